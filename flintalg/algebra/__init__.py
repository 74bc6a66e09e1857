"""Polynomials, real and complex algebraic numbers, number fields and elimination, over python-flint."""

from . import pickling  # noqa: F401 (whatever holds a polynomial or a ball can travel from here on)
