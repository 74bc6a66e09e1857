"""Isolation and refinement of the roots of a polynomial in one variable.

- `isolation`: rational intervals around the real roots of an integer polynomial. Start here.
- `refinement`: narrows such an interval.
- `complex_roots`: certified balls around the roots of a polynomial whose coefficients are balls.
- `proposals`: the approximations, not yet certified, that `complex_roots` tests.
- `cardano`: the roots of a cubic by its formula, on balls.
"""
