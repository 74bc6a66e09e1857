"""A critical set for a union of arcs. docs/theory/arcs.md gives the argument.

Each arc's t-line gets marks, which move with the parameter: its ends, poles and stationary points, and where
its curve meets its own or another arc's. The type can change only where two marks meet at a point that the
arcs really reach, where a mark goes to infinity on an unbounded range, or where a polynomial vanishes
identically.
"""

from collections import defaultdict
from functools import partial
from itertools import combinations, combinations_with_replacement
from typing import TypeAlias

from flint import fmpz_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic, roots_of_irreducible
from flintalg.algebra.polys import (
    content,
    degree,
    distinct_factors,
    leading,
    multivariate,
    substitute,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.runtime.parallel import parallel_map

from ...curves.ends import Moving
from ...curves.kinds import Parametrization
from ...curves.pieces import Arc, Pieces
from ...curves.ring import PARAMETER, Frozen, s, t
from ...shapes.arcs.boxes import neighbours
from ..ranges import Range
from .loci import Locus, Reasoned, collisions, crossings, escapes, zeros
from .reach import is_idle_end, may_meet, swept_box

#: For each irreducible polynomial in t and a, the other arcs that it comes from; None if it is the arc's own.
Marks: TypeAlias = dict[Frozen, set[int | None]]


def piece_values(family: Pieces, range: Range, proof: bool) -> Reasoned:
    """The values in the range between which the type is constant."""
    arcs = list(map(_with_extent, family.arcs))
    near: dict[int, list[int]] = defaultdict(list)
    for i, j in neighbours([swept_box(arc, range) for arc in arcs]):
        near[i].append(j)
        near[j].append(i)
    work = partial(_values_on, arcs, "inflections" in family.marks, range, proof)
    reasons: dict[RealAlgebraic, set[str]] = defaultdict(set)
    for arc in (
        arc for arc in family.arcs if arc.X.is_point
    ):  # It is empty where its ends have passed each other.
        for value in _roots_in(crossings(combinations(distinct_factors(_stops(arc)), 2), "t", proof), range):
            reasons[value].add("marks_meet")
    for found in parallel_map(work, [(i, near[i]) for i, _ in enumerate(arcs)]):
        for value, reason in found:
            reasons[value].add(reason)
    return [(value, tuple(sorted(reasons[value]))) for value in sorted(reasons)]


def marks_along(family: Pieces) -> list[list[fmpz_mpoly]]:
    """The irreducible marks of each arc, with nothing ruled out."""
    arcs, with_inflections = list(map(_with_extent, family.arcs)), "inflections" in family.marks
    others = ([j for j, _ in enumerate(arcs) if j != i] for i, _ in enumerate(arcs))
    found = [[f.polynomial for f in _marks(arcs, i, near, with_inflections)] for i, near in enumerate(others)]
    return found + [distinct_factors(_stops(arc)) for arc in family.arcs if arc.X.is_point]


def _with_extent(arc: Arc) -> Arc:
    """An arc that is always a point becomes the place t = 0 of a level line."""
    if not arc.X.is_point:
        return arc
    u, v = arc.X.formulas
    line = Parametrization.of(u + RationalFunction(t), v)
    return Arc(line, RealAlgebraic(0), RealAlgebraic(0))


def _values_on(
    arcs: list[Arc], with_inflections: bool, inside: Range, proof: bool, task: tuple[int, list[int]]
) -> list[tuple[RealAlgebraic, str]]:
    i, others = task
    arc, marks = arcs[i], _marks(arcs, i, others, with_inflections)
    moving = {key: key.polynomial for key in marks if degree(key.polynomial, "t") > 0}
    fractions = [u.pair for u in arc.X.formulas]
    loci = {
        "degenerate": zeros(*(key.polynomial for key in marks if key not in moving)),
        "base_points": crossings(
            [(top, f) for top, bottom in fractions for f in distinct_factors([bottom])], "t", proof
        ),
        "infinity": [] if arc.is_bounded else escapes([*moving.values(), *arc.X], "t"),
    }
    found = [(value, reason) for reason, locus in loci.items() for value in _roots_in(locus, inside)]
    for first, second in combinations_with_replacement(moving, 2):
        f, g = moving[first], moving[second]
        if degree(f * g, PARAMETER) > 0:
            locus = collisions([f], "t", proof) if first == second else crossings([(f, g)], "t", proof)
            pair = f, f.derivative("t") if first == second else g
            sources = [[None if j is None else arcs[j] for j in marks[key]] for key in {first, second}]
            partners = [arcs[j] for j in marks[first] | marks[second] if j is not None]
            near = [value for value in _roots_in(locus, inside) if may_meet(pair, arc, sources, value)]
            kept = (
                value for value in near if with_inflections or not is_idle_end(arc, partners, (f, g), value)
            )
            found += [(value, "marks_meet") for value in kept]
    return found


def _roots_in(locus: Locus, inside: Range) -> list[RealAlgebraic]:
    return [root for p in locus for root in roots_of_irreducible(p) if root in inside]


def _marks(arcs: list[Arc], i: int, others: list[int], with_inflections: bool) -> Marks:
    arc = arcs[i]
    own = [*_stops(arc), arc.X.X12, arc.X.X22, *([_turning(arc.X)] if with_inflections else [])]
    groups = [(None, own), *((None if j == i else j, _meetings(arc, arcs[j])) for j in (i, *others))]
    marks: Marks = defaultdict(set)
    for source, polynomials in groups:
        for f in distinct_factors(polynomials):
            marks[Frozen(f)].add(source)
    return marks


def _stops(arc: Arc) -> list[fmpz_mpoly]:
    """They vanish where the arc ends or stands still."""
    u, v = (formula.derivative("t").numerator for formula in arc.X.formulas)
    ends = (end for end in (arc.low, arc.high) if end is not None)
    lines = (
        end.bottom * t - end.top if isinstance(end, Moving) else multivariate(end.polynomial, t)
        for end in ends
    )
    return [u.gcd(v), *lines]


def _turning(X: Parametrization) -> fmpz_mpoly:
    u, v = (formula.derivative("t") for formula in X.formulas)
    return (u * v.derivative("t") - v * u.derivative("t")).numerator


def _meetings(arc: Arc, other: Arc) -> list[fmpz_mpoly]:
    """They vanish at the t of the isolated common points, and where a shared part begins or ends."""
    X, Y = arc.X, [substitute(p, t=s) for p in other.X]
    first, second = X[0] * Y[1] - X[1] * Y[0], X[2] * Y[3] - X[3] * Y[2]
    shared = first.gcd(second)
    first, second = first / shared, second / shared
    found = [content(shared, "s")]
    if first and second:
        is_free = degree(first, "s") == degree(second, "s") == 0
        found += [first, second] if is_free else [first.resultant(second, "s")]
    if degree(shared, "s") > 0:
        stops = distinct_factors(substitute(p, t=s) for p in _stops(other))
        found += [leading(shared, "s"), *(shared.resultant(f, "s") for f in stops)]
    return found
