"""The text of a rational function."""

from flintalg.algebra.polys import ring
from flintalg.algebra.rational import RationalFunction


def test_the_repr_shows_lowest_terms_with_a_positive_denominator():
    x, y = ring("x", "y").gens()
    quotient = RationalFunction(2 * x**2 * y - 6 * y + 2, 2 - 4 * x)
    assert repr(quotient) == "RationalFunction(-x^2*y + 3*y - 1, 2*x - 1)"
    assert repr(RationalFunction(0 * x, y)) == "RationalFunction(0, 1)"
