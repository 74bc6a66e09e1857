"""Exact real and complex algebraic numbers, and their written forms. Start with `real`.

- `real`: `RealAlgebraic`, an irreducible polynomial with an isolating interval, and `real_roots`.
- `complex`: `ComplexAlgebraic`, an irreducible polynomial with an isolating ball.
- `simplest`: short rational numbers between real algebraic ones, for sample points.
- `radicals`: numbers of degree 2 and 4 as sums and nests of square roots.
- `formatting`: Python's format specifications, with every digit right.
- `operators`: the decorator by which arithmetic with a float gives a float.
"""
