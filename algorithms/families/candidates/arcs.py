"""A critical set for a union of rational arcs. docs/theory/arcs.md gives the argument.

Each arc's t-line has special parameters, which move with the family's parameter: the arc's ends, poles and
stationary points, and where its curve meets itself or another arc's. The type can change only where two of
them meet at a point that the arcs really reach, where one goes to infinity on an unbounded range, or where a
polynomial vanishes identically. `reach` rules out the meetings that the arcs do not reach.

A vertical segment that slides along a horizontal one, from (0, 0) to (2, 0), has events at its two ends:

>>> from flintalg import Family
>>> family = Family.path("M 0 0 H 2 M (a) -1 v 2").definition
>>> [(str(value), reasons) for value, reasons in piece_values(family, Range(), proof=True)]
[('0', ('marks_meet',)), ('2', ('marks_meet',))]
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple, TypeAlias

from flint import fmpz_mpoly

from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic, roots_of_irreducible
from flintalg.algebra.polys import content, degree, distinct_factors, leading, multivariate, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.runtime.parallel import parallel_map

from ...curves.ends import Moving
from ...curves.kinds import Parametrization
from ...curves.pieces import Arc, Pieces
from ...curves.ring import PARAMETER, s, t
from ...shapes.arcs.boxes import neighbours
from ..ranges import Range
from .loci import Locus, Reasoned, collisions, crossings, escapes, zeros
from .reach import is_idle_end, may_meet, swept_box

#: The irreducible polynomials in t and a whose roots are an arc's special parameters, each with its sources:
#: the indices of the other arcs that are met there, and None if it comes from the arc alone.
_SpecialFactors: TypeAlias = dict[Frozen, set[int | None]]


class _Search(NamedTuple):
    """What the searches on all the arcs of a family share."""

    arcs: list[Arc]
    with_inflections: bool
    inside: Range
    proof: bool


def piece_values(family: Pieces, range: Range, proof: bool) -> Reasoned:
    """The values in the range between which the type is constant."""
    arcs = [_with_extent(arc) for arc in family.arcs]
    reasons: dict[RealAlgebraic, set[str]] = defaultdict(set)

    # An arc that is a point has lost its range in `arcs`. It is empty where its ends have passed each other.
    for arc in family.arcs:
        if arc.X.is_point:
            pairs_of_ends = combinations(distinct_factors(_breakpoints(arc)), 2)
            for value in _roots_in(crossings(pairs_of_ends, "t", proof), range):
                reasons[value].add("marks_meet")

    search = _Search(arcs, "inflections" in family.marks, range, proof)
    tasks = list(enumerate(_neighbour_lists(arcs, range)))
    for values_on_arc in parallel_map(partial(_values_on, search), tasks):
        for value, reason in values_on_arc:
            reasons[value].add(reason)
    return [(value, tuple(sorted(reasons[value]))) for value in sorted(reasons)]


def special_factors_by_arc(family: Pieces) -> list[list[fmpz_mpoly]]:
    """For each arc, the irreducible polynomials of its special parameters, with nothing ruled out.

    After them comes one more list for each arc that is a point, with the polynomials of its ends. A diagram
    of two parameters starts from these lists.
    """
    arcs = [_with_extent(arc) for arc in family.arcs]
    with_inflections = "inflections" in family.marks
    by_arc = []
    for index in range(len(arcs)):
        others = [other for other in range(len(arcs)) if other != index]
        special = _special_factors(arcs, index, others, with_inflections)
        by_arc.append([factor.polynomial for factor in special])
    return by_arc + [distinct_factors(_breakpoints(arc)) for arc in family.arcs if arc.X.is_point]


def _with_extent(arc: Arc) -> Arc:
    """The arc itself; or, if its formulas are free of t, its point as the t = 0 of a horizontal line."""
    if not arc.X.is_point:
        return arc
    u, v = arc.X.formulas
    line = Parametrization.of(u + RationalFunction(t), v)
    return Arc(line, RealAlgebraic(0), RealAlgebraic(0))


def _neighbour_lists(arcs: list[Arc], inside: Range) -> list[list[int]]:
    """For each arc, the indices of the others that it may meet at some value in the range."""
    near: list[list[int]] = [[] for _ in arcs]
    for i, j in neighbours([swept_box(arc, inside) for arc in arcs]):
        near[i].append(j)
        near[j].append(i)
    return near


def _values_on(search: _Search, task: tuple[int, list[int]]) -> list[tuple[RealAlgebraic, str]]:
    """The candidates from one arc, each with a reason. The task is the arc's index and its neighbours'."""
    index, others = task
    arc = search.arcs[index]
    special = _special_factors(search.arcs, index, others, search.with_inflections)

    candidates = []
    for reason, locus in _degenerations(arc, special, search.proof).items():
        candidates += [(value, reason) for value in _roots_in(locus, search.inside)]
    with_t = [factor for factor in special if degree(factor.polynomial, "t") > 0]
    for first, second in combinations_with_replacement(with_t, 2):
        candidates += [
            (value, "marks_meet") for value in _meeting_values(search, arc, special, first, second)
        ]
    return candidates


def _degenerations(arc: Arc, special: Iterable[Frozen], proof: bool) -> dict[str, Locus]:
    """An arc's loci other than the meetings of its special parameters, by reasons."""
    polynomials = [factor.polynomial for factor in special]
    with_t = [f for f in polynomials if degree(f, "t") > 0]
    free_of_t = [f for f in polynomials if degree(f, "t") <= 0]
    cancelling = []
    for formula in arc.X.formulas:
        cancelling += [(formula.numerator, pole) for pole in distinct_factors([formula.denominator])]
    return {
        "degenerate": zeros(*free_of_t),
        "base_points": crossings(cancelling, "t", proof),
        "infinity": [] if arc.is_bounded else escapes([*with_t, *arc.X], "t"),
    }


def _meeting_values(
    search: _Search, arc: Arc, special: _SpecialFactors, first: Frozen, second: Frozen
) -> list[RealAlgebraic]:
    """Where a root of one factor meets a root of the other, unless that is shown to change nothing.

    The two factors may be the same.
    """
    f = first.polynomial
    g = second.polynomial
    if degree(f, PARAMETER) == 0 and degree(g, PARAMETER) == 0:
        return []
    if first == second:
        locus = collisions([f], "t", search.proof)
        equations = f, f.derivative("t")
    else:
        locus = crossings([(f, g)], "t", search.proof)
        equations = f, g

    sources = [_arcs_at(special[factor], search.arcs) for factor in {first, second}]
    partners = [search.arcs[index] for index in special[first] | special[second] if index is not None]
    values = []
    for value in _roots_in(locus, search.inside):
        if not may_meet(equations, arc, sources, value):
            continue
        # An inflection can enter through an end at which nothing else happens.
        if search.with_inflections or not is_idle_end(arc, partners, (f, g), value):
            values.append(value)
    return values


def _arcs_at(sources: Iterable[int | None], arcs: list[Arc]) -> list[Arc | None]:
    """The arcs with these indices; None stays None."""
    return [None if index is None else arcs[index] for index in sources]


def _roots_in(locus: Locus, inside: Range) -> list[RealAlgebraic]:
    """The real points of a locus that lie in the range."""
    return [root for p in locus for root in roots_of_irreducible(p) if root in inside]


def _special_factors(
    arcs: list[Arc], index: int, others: list[int], with_inflections: bool
) -> _SpecialFactors:
    """The special parameters of one arc: its own, and those at which it meets the `others`."""
    arc = arcs[index]
    of_arc_alone = [*_breakpoints(arc), arc.X.X12, arc.X.X22]
    if with_inflections:
        of_arc_alone.append(_curvature_numerator(arc.X))
    of_arc_alone += _common_points(arc, arc)

    special: _SpecialFactors = defaultdict(set)
    for f in distinct_factors(of_arc_alone):
        special[Frozen(f)].add(None)
    for other in others:
        for f in distinct_factors(_common_points(arc, arcs[other])):
            special[Frozen(f)].add(other)
    return special


def _breakpoints(arc: Arc) -> list[fmpz_mpoly]:
    """Polynomials that vanish at the t where the arc stands still or ends."""
    dx, dy = (formula.derivative("t").numerator for formula in arc.X.formulas)
    polynomials = [dx.gcd(dy)]
    for end in arc.low, arc.high:
        if isinstance(end, Moving):
            polynomials.append(end.bottom * t - end.top)
        elif end is not None:
            polynomials.append(multivariate(end.polynomial, t))
    return polynomials


def _curvature_numerator(X: Parametrization) -> fmpz_mpoly:
    """The numerator of x' y'' - y' x'', which vanishes at the inflections."""
    dx, dy = (formula.derivative("t") for formula in X.formulas)
    return (dx * dy.derivative("t") - dy * dx.derivative("t")).numerator


def _common_points(arc: Arc, other: Arc) -> list[fmpz_mpoly]:
    """Polynomials that vanish at the t of the isolated common points, and where a shared part begins or ends.

    The other arc is traced by s. It may be the arc itself, which then shares the part s = t.
    """
    X = arc.X
    Y = Parametrization(*(substitute(p, t=s) for p in other.X))
    same_x = X.X11 * Y.X12 - X.X12 * Y.X11
    same_y = X.X21 * Y.X22 - X.X22 * Y.X21

    # A common factor pairs the parameters of a shared part. What is left gives the isolated common points.
    shared = same_x.gcd(same_y)
    same_x = same_x / shared
    same_y = same_y / shared
    polynomials = [content(shared, "s")]
    if same_x and same_y:
        if degree(same_x, "s") == degree(same_y, "s") == 0:
            # The resultant of two polynomials without s is 1, which would lose their common roots.
            polynomials += [same_x, same_y]
        else:
            polynomials.append(same_x.resultant(same_y, "s"))

    # A shared part can end at s = infinity, and where the other arc ends or turns back.
    if degree(shared, "s") > 0:
        polynomials.append(leading(shared, "s"))
        for f in distinct_factors(substitute(p, t=s) for p in _breakpoints(other)):
            polynomials.append(shared.resultant(f, "s"))
    return polynomials
