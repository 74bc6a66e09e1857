"""Exact real and complex algebraic numbers, and their written forms. Start with `real`."""
