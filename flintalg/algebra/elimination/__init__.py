"""Resultants and discriminants, mostly from their images modulo primes. Start with `resultants`."""
