"""Isolation and refinement of roots.

Start with `isolation` for the real roots of an integer polynomial, and with `complex_roots` for a polynomial
whose coefficients are balls.
"""
