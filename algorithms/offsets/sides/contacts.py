"""A critical set for sides, from the circles that touch their arcs. docs/theory/offsets.md gives the argument.

As in `feet`, (t, x) stands for the circle that touches an arc at t and has its centre at P + x (-B, A). A
side has a singular point where that circle osculates, or touches an arc again: these are curves in (t, x).
The events are few points of those curves, and balls discard all that are not on the lanes themselves.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import combinations, product
from typing import NamedTuple

from flint import arb, arb_poly, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import Enclosure, precision
from flintalg.algebra.elimination.resultants import resultant_parts
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field, root_ball
from flintalg.algebra.fields.tower import enclose
from flintalg.algebra.numbers.real import RealAlgebraic, identify, roots_of_irreducible
from flintalg.algebra.polys import (
    coefficients,
    degree,
    distinct_factors,
    multivariate,
    rows,
    union,
    univariate,
)
from flintalg.runtime.parallel import parallel_map

from ...curves.pieces import Arc
from ...curves.ring import Factors, Frozen, t, x
from ...families.candidates.loci import (
    Locus,
    Reasoned,
    collisions,
    crossings,
    escapes,
    real_values,
    square_roots,
    zeros,
)
from ...families.candidates.reach import narrowed, swept_box
from ...families.ranges import Range
from ...shapes.arcs.boxes import bernstein, has_one_sign
from ..algebraic.feet import both_sides, curvature_centres
from ..normals import Chords, frame_of, isolated_feet
from .sides import Lane

_BITS = 256


class _Partner(NamedTuple):
    """A lane that the circles of a curve may touch, its number, and the chords to it."""

    lane: Lane
    number: int
    chords: Chords


class _Centres(NamedTuple):
    """An irreducible curve in (t, x). That of the circles of curvature has no partners."""

    J: fmpz_mpoly
    partners: list[_Partner]


def side_candidates(lanes: list[Lane], range: Range, proof: bool) -> Reasoned:
    """The distances in the range between which the type of the union of the lanes is constant."""
    reasons = {RealAlgebraic(0): {"degenerate"}}
    for found in parallel_map(partial(_values_on, lanes, range, proof), [k for k, _ in enumerate(lanes)]):
        for value, names in found:
            reasons.setdefault(value, set()).update(names)
    return range.select([(value, tuple(sorted(reasons[value]))) for value in sorted(reasons)])


def _values_on(lanes: list[Lane], inside: Range, proof: bool, number: int) -> Reasoned:
    lane = lanes[number]
    frame, search = frame_of(lane.X), _Search(lane, inside, proof)
    partners = [
        _Partner(u, k, Chords(lane.X, u.X)) for k, u in enumerate(lanes) if _may_reach(lane, u, inside)
    ]
    curves, fixed = _curves(lane, partners)
    found = []
    for curve, foot in product(
        curves, {*search.feet(zeros(*fixed)), *(u for u in lane[1:3] if isinstance(u, RealAlgebraic))}
    ):
        found += search.distances(foot, [curve])
    for curve in curves:
        for feet, touching in _pauses(curve, lane, number, proof):
            found += (
                d for foot in search.feet(feet) for d in search.distances(foot, [touching], is_neck=True)
            )
        if any(partner.number == number for partner in curve.partners):
            twice = [curve, _Centres(curve.J.derivative("x"), [])]
            found += (
                d
                for foot in search.feet(_meetings(Frozen(curve.J), None, proof))
                for d in search.distances(foot, twice)
            )
    for pair in combinations(curves, 2):
        if _is_sought_here(pair, number):
            feet = _meetings(Frozen(pair[0].J), Frozen(pair[1].J), proof)
            found += (d for foot in search.feet(feet) for d in search.distances(foot, pair))
    poles = [f for f in distinct_factors([lane.X.X12, lane.X.X22]) if search.feet(zeros(f))]
    is_open = poles or lane.low is None or lane.high is None
    marks = distinct_factors(both_sides(u.J, frame.W) for u in curves if is_open or degree(u.J, "x") <= 2)
    leaving = (
        union(
            escapes(marks, "t"), crossings(product([f for f in marks if f not in poles], poles), "t", proof)
        )
        if is_open
        else []
    )
    constant = zeros(*(f for f in marks if degree(f, "t") == 0))
    return [
        *((d, ("marks_meet",)) for d in found),
        *real_values(degenerate=square_roots(constant), infinity=square_roots(leaving)),
    ]


def _may_reach(first: Lane, second: Lane, inside: Range) -> bool:
    if inside.low is None or inside.high is None:
        return True
    one, other = (swept_box(Arc(*lane[:3]), Range()) for lane in (first, second))
    return one.gap(other) <= 2.001 * float(max(abs(inside.low), abs(inside.high)))


def _curves(lane: Lane, partners: list[_Partner]) -> tuple[list[_Centres], Factors]:
    """The curves of centres, and the polynomials in t of the feet that are singular at every distance."""
    frame = frame_of(lane.X)
    found, fixed = dict[Frozen, _Centres](), [frame.rate.numerator]
    for partner in partners:
        for J in _touching(Frozen(partner.chords.again)):
            if degree(J, "x") > 0:
                found.setdefault(Frozen(J), _Centres(J, [])).partners.append(partner)
            else:
                fixed.append(J)
    cusps = [_Centres(J, []) for J in distinct_factors([curvature_centres(frame)]) if degree(J, "x") > 0]
    return [*cusps, *(curve for curve in found.values() if all(curve.J != cusp.J for cusp in cusps))], fixed


@lru_cache(maxsize=256)
def _touching(again: Frozen) -> Factors:
    f = again.polynomial
    return [J for J in distinct_factors([f.discriminant("s")]) if x != J] if degree(f, "s") > 1 else []


@lru_cache(maxsize=256)
def _meetings(first: Frozen, second: Frozen | None, proof: bool) -> Locus:
    J = first.polynomial
    return collisions([J], "x", proof) if second is None else crossings([(J, second.polynomial)], "x", proof)


def _pauses(curve: _Centres, lane: Lane, number: int, proof: bool) -> Iterator[tuple[Locus, _Centres]]:
    """The feet of a curve's own events: the vertices, or the double normals."""
    frame = frame_of(lane.X)
    if not curve.partners:
        yield zeros(frame.squared_radius.derivative("t").numerator), curve
    for partner in (partner for partner in curve.partners if partner.number >= number):
        yield (
            zeros(isolated_feet(partner.chords.along, partner.chords.parallel, proof)),
            curve._replace(partners=[partner]),
        )


def _is_sought_here(pair: Sequence[_Centres], number: int) -> bool:
    """A circle that touches three lanes is sought on the first of them alone."""
    numbers = [[partner.number for partner in curve.partners] or [number] for curve in pair]
    return any(number in own for own in numbers) or all(max(own) > number for own in numbers)


class _Search:
    """The circles at the feet of one lane."""

    def __init__(self, lane: Lane, inside: Range, proof: bool) -> None:
        self._lane, self._inside, self._proof, self._frame = lane, inside, proof, frame_of(lane.X)

    def feet(self, locus: Locus) -> list[RealAlgebraic]:
        """The roots in the closed range."""
        low, high = self._lane.low, self._lane.high
        roots = (root for p in locus for root in roots_of_irreducible(p))
        return [root for root in roots if (low is None or low <= root) and (high is None or root <= high)]

    def distances(
        self, foot: RealAlgebraic, curves: Sequence[_Centres], is_neck: bool = False
    ) -> list[RealAlgebraic]:
        """The signed radii of the circles at a foot that lie on all the curves, and may touch their lanes."""
        if not foot.sign_of(univariate(self._lane.X.X12 * self._lane.X.X22)):
            return []

        def work(K: PolyRing) -> list[RealAlgebraic]:
            common = K.zero
            for curve in curves:
                common = common.gcd(K.polynomial(rows(curve.J, "x", "t")))
            steps = common.without(K.t).radical()
            found = (partial(root_ball, steps, k) for k in range(len(steps.real_roots(_BITS))))
            kept = [step for step in found if self._may_count(foot, step(_BITS), curves, is_neck)]
            return [self._exact(foot, step, curves[0].J) for step in kept]

        return over_field(NumberField(foot, proof=self._proof), work)

    def _radius(self, foot: RealAlgebraic, step: Enclosure, bits: int) -> arb:
        with precision(2 * bits):
            return (
                self._lane.sign * step(bits) * arb_poly(univariate(self._frame.W))(foot.ball(2 * bits)).sqrt()
            )

    def _exact(self, foot: RealAlgebraic, step: Enclosure, J: fmpz_mpoly) -> RealAlgebraic:
        norm, radius = (
            _norm(
                Frozen(both_sides(J, self._frame.W)), Frozen(multivariate(foot.polynomial, t)), self._proof
            ),
            partial(self._radius, foot, step),
        )
        size = identify(norm, lambda bits: radius(bits) ** 2).root()
        return identify(size.polynomial * (-size).polynomial, radius)

    def _may_count(self, foot: RealAlgebraic, step: arb, curves: Sequence[_Centres], is_neck: bool) -> bool:
        with precision(_BITS):
            radius, values = self._radius(foot, lambda _: step, _BITS), {"t": foot.ball(_BITS), "x": step}
            low, high = self._inside.low, self._inside.high
            if (low is not None and radius < low.ball(_BITS)) or (
                high is not None and radius > high.ball(_BITS)
            ):
                return False
            return all(
                not u.partners or any(_may_touch(p, values, radius, is_neck) for p in u.partners)
                for u in curves
            )


@lru_cache(maxsize=64)
def _norm(mark: Frozen, minimal: Frozen, proof: bool) -> fmpz_poly:
    found = fmpz_poly([1])
    for part, _ in resultant_parts(minimal.polynomial, mark.polynomial, "t", proof=proof):
        found *= part
    return found


def _may_touch(partner: _Partner, values: dict[str, arb], radius: arb, is_neck: bool) -> bool:
    """False if the circle is sure not to touch the lane on its side; for a neck, not at a double normal."""
    lane, _, chords = partner
    low, high, side = lane.low, lane.high, lane.sign
    if low is None or high is None:
        return True
    again, parallel, facing = (
        arb_poly([enclose(c, values, arb(0)) for c in coefficients(p, "s")])
        for p in (chords.again, chords.parallel, chords.facing)
    )

    def may_hold(start: arb, stop: arb) -> bool:
        first, second, third, last = (
            bernstein(p, start, stop, max(p.degree(), 0))
            for p in (again, again.derivative(), parallel, facing * radius * side)
        )
        return not (
            has_one_sign(first)
            or has_one_sign(second)
            or (is_neck and has_one_sign(third))
            or all(c < 0 for c in last)
        )

    return bool(narrowed((low.ball(_BITS).lower(), high.ball(_BITS).upper()), may_hold))
