"""From balls to exact points and lines of the projective plane.

A vector of balls is scaled by its last coordinate that is certainly not zero. Each ratio is then recognized
among the roots of a polynomial that is known to vanish at it, so a coordinate is zero only if it really is.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import groupby
from typing import Any, TypeAlias, TypeVar

from flint import acb, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.complex import ComplexAlgebraic, compare, locate
from flintalg.algebra.polys import multivariate, ring, univariate

from .forms import units

T = TypeVar("T")
#: Forms in x, y and w. A pencil's parameter is t, and a family's is a.
FORMS = ring("t", "x", "y", "w", "a")
t, x, y, w, a = FORMS.gens()
NAMES, VARIABLES = ("x", "y", "w"), (x, y, w)
Triple: TypeAlias = tuple[ComplexAlgebraic, ...]
#: For i and j: irreducible polynomials, one of which vanishes at coordinate i divided by coordinate j.
Ratios: TypeAlias = Callable[[int, int], Sequence[fmpz_poly]]
_ONE = ComplexAlgebraic(1)


def cross(u: Sequence[Any], v: Sequence[Any]) -> list[Any]:
    """The line through two points, or the common point of two lines."""
    return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]


def pivot(v: Sequence[Any]) -> int:
    """The place of the last nonzero coordinate of an exact vector."""
    return max(k for k, c in enumerate(v) if c)


def scaled(v: Sequence[Any]) -> tuple[Any, ...]:
    """The multiple of an exact vector whose last nonzero coordinate is 1."""
    last = v[pivot(v)]
    return tuple(c / last for c in v)


def recognized(v: Sequence[acb], ratios: Ratios) -> Triple:
    """The exact vector that the balls enclose, scaled so that its last nonzero coordinate is 1."""
    j = max((k for k in range(3) if not v[k].contains(0)), default=None)
    if j is None:
        raise UndecidedError
    exact = tuple(_ONE if i == j else locate(ratios(i, j), v[i] / v[j]) for i in range(3))
    if any(exact[j + 1 :]):
        raise UndecidedError
    return exact


def component_ratios(pencil: fmpz_mpoly, minimal: fmpz_poly) -> Ratios:
    """For the lines in the member of a pencil at a root t of an irreducible polynomial."""
    modulus = multivariate(minimal, t)
    member = pencil * minimal.leading_coefficient() % modulus if minimal.degree() == 1 else pencil

    @cache
    def ratios(i: int, j: int) -> list[fmpz_poly]:
        k, rest = 3 - i - j, member
        while (trace := rest.subs({NAMES[k]: 0})).is_zero():
            rest /= VARIABLES[k]
        return irreducible_factors(univariate(modulus.resultant(trace.subs({NAMES[i]: -1}), "t")))

    return ratios


def compare_points(u: Triple, v: Triple) -> int:
    """Finite points come before those at infinity, and real ones before the others; then by coordinates."""
    first, second = ((not p[2], not all(c.is_real for c in p)) for p in (u, v))
    if first != second:
        return -1 if first < second else 1
    return compare(u[0], v[0]) or compare(u[1], v[1])


def tally(ordered: Iterable[T]) -> list[tuple[T, int]]:
    """The distinct items of a sorted list, each with the number of its copies."""
    return [(item, len(list(copies))) for item, copies in groupby(ordered)]


def linear_coefficients(line: fmpz_mpoly) -> list[int]:
    """The coefficients of x, y and w in a linear form."""
    return [int(line[0, *unit, 0]) for unit in units(3)]
