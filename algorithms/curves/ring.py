"""The ring in which the algorithms see every curve and family.

Whatever the user calls them, the variables are t (along the curve), s (a second copy of t), x and y, and a
(the family's parameter, the paper's λ). A single curve is a family without a.
Of two parameters the first is s. No code reads an exponent by its place, so the ring can gain a variable.
"""

from collections.abc import Iterable
from math import prod
from typing import TypeAlias

from flint import fmpz_mpoly

from flintalg.algebra.keys import Frozen as Frozen
from flintalg.algebra.polys import degree, exponents, factors, over_z, ring, substitute, substitute_fraction
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.readers import read_polynomial

PLANE, PARAMETER = ("x", "y"), "a"
RING = ring("t", "s", *PLANE, PARAMETER)
t, s, x, y, a = RING.gens()
ONE, ZERO = RING.constant(1), RING.constant(0)
#: What t = tan(θ/2) becomes if π is added to θ.
HALF_TURN = RationalFunction(-ONE, t)

Factors: TypeAlias = list[fmpz_mpoly]


def plane_degree(f: fmpz_mpoly) -> int:
    """The degree in x and y together; -1 for zero."""
    return max(map(sum, exponents(f, *PLANE)), default=-1)


def product(polynomials: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
    """The product, which is 1 for none."""
    return prod(polynomials, start=ONE)


def components(f: fmpz_mpoly) -> Factors:
    """The irreducible factors.

    FLINT lifts them from an axis, on which x^30 + y^30 - 1 has far too many. So the origin is moved.
    """
    found = factors(substitute(f, x=x + 3, y=y + 5))
    return [substitute(p, x=x - 3, y=y - 5) for p, _ in found]


def same_value(top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """The numerator of f(t) - f(s) for f = top/bottom."""
    return top * substitute(bottom, t=s) - bottom * substitute(top, t=s)


def sheared_equation(f: fmpz_mpoly, shear: int) -> fmpz_mpoly:
    """The equation of the image under (x, y) -> (x + shear y, y)."""
    return substitute(f, x=x - shear * y) if shear else f


def stored_polynomial(text: str) -> fmpz_mpoly:
    """The polynomial of the ring that a document holds."""
    return over_z(read_polynomial(text, RING.names()))


def composed(g: RationalFunction, T: RationalFunction) -> RationalFunction:
    """g at t = T."""
    top, bottom = (
        RationalFunction(substitute_fraction(p, "t", *T.pair), T.denominator ** max(degree(p, "t"), 0))
        for p in g.pair
    )
    return top / bottom
