"""The algebraic curves that carry a part, and those across which a point may begin or cease to count.

Each function serves one member, which `at` gives, or with None the whole family.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Root, Tower
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import degree, distinct_factors, multivariate, substitute, union
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula

from ...curves.ends import Moving
from ...curves.kinds import Parametrization
from ...curves.parts import Part, narrow, wide
from ...curves.ring import ONE, Factors, Frozen, plane_degree, t, x, y

#: A linear form in x and y, by its two coefficients.
Direction = tuple[int, int]


class Support(NamedTuple):
    """The part lies on its `supporting_curves`, unless it `may_be_solid` and holds an open set."""

    supporting_curves: Factors
    boundaries: Factors
    may_be_solid: bool = False


def _zeros(formula: Formula, polynomials: Iterable[fmpz_mpoly], at: Specialization | None) -> Factors:
    tower, is_zero = Tower(formula.levels), at.is_zero if at else fmpz_mpoly.is_zero
    return union(narrow(f) for p in polynomials for f in tower.zeros(p, is_zero)[1])


def _edges_of_domain(formula: Formula, at: Specialization | None) -> Factors:
    return _zeros(formula, [*formula.poles, *(u.top for u in formula.levels if isinstance(u, Root))], at)


def support_of(part: Part, at: Specialization | None) -> Support:
    """Those of a family include its factors in the parameter alone."""
    boundaries = union(
        *(_edges_of_domain(bound, at) for bound in part.bounds),
        *(_zeros(bound, [bound.fractions[0].numerator], at) for bound in part.bounds),
    )
    if part.is_arc:
        return Support(_carriers_of_arc(part, at), boundaries)
    formula, is_zero = part.formula, at.is_zero if at else fmpz_mpoly.is_zero
    vanishing, supporting_curves = Tower(formula.levels).zeros(formula.fractions[0].numerator, is_zero)
    boundaries = union(boundaries, _edges_of_domain(formula, at))
    return Support(
        union(map(narrow, supporting_curves), boundaries if vanishing else []), boundaries, vanishing > 0
    )


def height(formula: Formula, direction: Direction) -> fmpz_mpoly:
    """It vanishes where x is the value of the linear form at the arc's point for t."""
    u, v = formula.fractions
    return (u * direction[0] + v * direction[1] - RationalFunction(wide(x))).numerator


def relations_of(part: Part, direction: Direction, at: Specialization | None) -> Factors:
    """The zeros of `height` and its conjugates. Each factor is free of t or of x, or has no such factor."""
    found = _zeros(part.formula, [height(part.formula, direction)], at)
    if at is None:
        return found
    found = at.basis(found)
    for variable in "t", "x":
        contents = [at.content(f, variable) if degree(f, variable) > 0 else f**0 for f in found]
        found = [*contents, *map(at.without, found, contents)]
    return [f for f in found if degree(f, "x") > 0]


def stops_of(part: Part, at: Specialization | None) -> Factors:
    """They vanish at the ends of an arc's range, and wherever its formula may cease to be analytic."""
    ends = (end for end in (part.low, part.high) if end is not None)
    lines = [u.bottom * t - u.top if isinstance(u, Moving) else multivariate(u.polynomial, t) for u in ends]
    return union(_zeros(part.formula, map(wide, lines), None), _edges_of_domain(part.formula, at))


def _carriers_of_arc(part: Part, at: Specialization | None) -> Factors:
    """Eliminating t also pairs the x of one conjugate with the y of another.

    A second elimination drops those.
    """
    if part.supporting_curve is not None and not (at and at.is_zero(part.supporting_curve)):
        return _zeros(part.formula, [part.supporting_curve], at)
    across = relations_of(part, (1, 0), at)

    def with_form(direction: Direction) -> Factors:
        form = x * direction[0] + y * direction[1]
        other = [substitute(f, x=form) for f in relations_of(part, direction, at) if degree(f, "x") > 0]
        lines = [f for f in (*across, *other) if degree(f, "t") == 0]
        pairs = product(
            *([f for f in side if f not in lines and plane_degree(f) > 0] for side in (across, other))
        )
        return union(lines, *(_eliminated(Frozen(f), Frozen(g)) for f, g in pairs))

    found = with_form((0, 1))
    if not part.formula.levels:
        return found
    pairs = product(found, with_form((1, 3)))
    return union(at.gcd(at.trimmed(f), at.trimmed(g)) if at and f != g else f.gcd(g) for f, g in pairs)


@lru_cache(maxsize=256)
def _eliminated(f: Frozen, g: Frozen) -> Factors:
    return distinct_factors([f.polynomial.resultant(g.polynomial, "t")])


def hessian(f: fmpz_mpoly) -> fmpz_mpoly:
    """At a smooth point of f it has the sign of -df/dy times the second derivative of y along the curve.

    The multiple of f cancels the terms of the two highest degrees.
    """
    n, fx, fy = plane_degree(f), f.derivative("x"), f.derivative("y")
    fxx, fxy, fyy = fx.derivative("x"), fx.derivative("y"), fy.derivative("y")
    return (n - 1) * (fxx * fy**2 - 2 * fxy * fx * fy + fyy * fx**2) - n * f * (fxx * fyy - fxy**2)


def equation_of(X: Parametrization, value: RealAlgebraic) -> fmpz_mpoly:
    """The equation of the whole member at a value; a constant if that is a point."""
    at = Specialization(value)
    relations = [at.trimmed(u * bottom - top) for u, (top, bottom) in ((x, X[:2]), (y, X[2:]))]
    first, second = (at.without(f, at.content(f, name)) for f, name in zip(relations, "xy", strict=True))
    return prod(at.basis([first.resultant(second, "t")]), start=ONE)
