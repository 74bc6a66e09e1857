"""The vertices and edges of a union of arcs, from the real breakpoints of its supporting curves.

A *place* is a value of a supporting curve's parameter u, with its point. Several places may be one point of
the plane, and so one vertex: on one curve at a singular point, and on two curves where they meet.

Overlapping balls prove no equality, so two places are made one vertex only by ruling out the alternatives.
A breakpoint whose reason is another supporting curve lies on that curve exactly. So it is one of that curve's
singular points, or its point at u = infinity, or one of its breakpoints with the opposite reason. These are
distinct points, and the balls must leave just one of them.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from flint import arb, ctx

from flintalg.algebra.balls import UndecidedError, ascending, midpoint, samples_around
from flintalg.algebra.fields.polynomials import Poly

from ..planar.front import Partition
from ..sweep import PointKind, expect_fit
from .supporting_curves import POINT, POLE, SINGULAR, BreakReason, SupportingCurve


class CurvePlace(NamedTuple):
    """A value u of a supporting curve's parameter, with the finite point that it gives."""

    curve: SupportingCurve
    #: None at u = infinity, and at an isolated point, which no real u gives.
    u: arb | None
    x: arb
    y: arb
    #: At a breakpoint, the polynomial that u is a root of, and its reasons.
    polynomial: Poly | None = None
    reasons: frozenset[BreakReason] = frozenset()

    def may_be_at(self, x: arb, y: arb) -> bool:
        """False if the place's point is certainly not the one in these balls."""
        return bool(self.x.overlaps(x) and self.y.overlaps(y))


class CoveredEdge(NamedTuple):
    """The part of a supporting curve between two neighbouring breakpoints, which some arcs cover."""

    curve: SupportingCurve
    #: The range of u. None is an infinite end.
    low: arb | None
    high: arb | None
    #: The indices of the places at `low` and at `high`; None where the curve goes to infinity.
    low_place: int | None
    high_place: int | None


class ArcArrangement:
    """The places and the covered edges of all supporting curves, and which places are one vertex.

    A place is known by its index in `places`. Roots are sought to `bits`, and if that is too few for the
    balls to decide, it is an UndecidedError.
    """

    def __init__(self, curves: Sequence[SupportingCurve], is_whole: bool, bits: int) -> None:
        #: Whether the curve is a whole parametrization, whose isolated points belong to it.
        self.is_whole = is_whole
        self.places: list[CurvePlace] = []
        self.edges: list[CoveredEdge] = []
        #: For each place that lies on the union of arcs, the numbers of the arcs that reach it.
        self.reached: dict[int, set[int]] = {}
        #: For a whole curve, the kinds of its singular places.
        self.kinds: dict[int, PointKind | None] = {}
        self._vertices = Partition(0)
        self._bits = bits

        places_by_curve = [self._add_curve(curve) for curve in curves]
        self._join_meetings(places_by_curve)
        if not is_whole:
            self._join_far_ends()

    def vertex(self, place: int) -> int:
        """One number for all places that are the same point."""
        return self._vertices.find(place)

    def arcs_through(self, places: Iterable[int]) -> tuple[int, ...]:
        """The numbers of the arcs that reach any of these places, ascending."""
        return tuple(sorted({arc for place in places for arc in self.reached[place]}))

    # One supporting curve.

    def _add_curve(self, curve: SupportingCurve) -> range:
        """Add a curve's places and edges, and return the indices of those places."""
        first = len(self.places)
        far_place, breakpoints, places = self._add_places(curve)
        self._add_edges(curve, breakpoints, [far_place, *places, far_place])
        indices = range(first, len(self.places))
        self._reach_point_arcs(curve, indices)
        if curve.member.j.degree > 0:
            self._join_singular_places(curve, indices)
        return range(first, len(self.places))  # Isolated points may have been added.

    def _add_place(self, place: CurvePlace) -> int:
        self.places.append(place)
        return self._vertices.add()

    def _add_places(self, curve: SupportingCurve) -> tuple[int | None, list[arb], list[int | None]]:
        """The place of u = infinity, the ascending real breakpoints, and their places. A pole has None."""
        n = curve.member.degree
        X, Y, Q = (p.ball(ctx.prec) for p in curve.member.forms)
        roots = []
        for polynomial, reasons in curve.breakpoints:
            roots += [(u, polynomial, reasons) for u in polynomial.real_roots(self._bits)]

        far_place = None
        if Q.degree() == n:
            far_place = self._add_place(CurvePlace(curve, None, X[n] / Q[n], Y[n] / Q[n]))
        breakpoints = []
        places: list[int | None] = []
        for u, polynomial, reasons in ascending(roots, lambda root: root[0]):
            breakpoints.append(u)
            if POLE in reasons:
                places.append(None)
            else:
                place = CurvePlace(curve, u, X(u) / Q(u), Y(u) / Q(u), polynomial, reasons)
                places.append(self._add_place(place))
        return far_place, breakpoints, places

    def _add_edges(self, curve: SupportingCurve, breakpoints: list[arb], places: list[int | None]) -> None:
        """Add the covered parts between the breakpoints. `places` has that of u = infinity at both ends."""
        ranges = pairwise([None, *breakpoints, None])
        for (low, high), ends, sample in zip(
            ranges, pairwise(places), samples_around(breakpoints), strict=True
        ):
            # An arc covers such a part throughout or not at all, so one u tells.
            u = midpoint(sample)
            arcs = [cover.number for cover in curve.covers if cover.senses(u, self._bits)]
            if not arcs:
                continue
            self.edges.append(CoveredEdge(curve, low, high, *ends))
            for place in ends:
                if place is not None:
                    self.reached.setdefault(place, set()).update(arcs)

    def _reach_point_arcs(self, curve: SupportingCurve, indices: range) -> None:
        """Note the places of the arcs that are one point. Such an arc has t = 0, so it is at u = φ(0)."""
        for cover in curve.covers:
            if not cover.is_point:
                continue
            u = arb(0)
            if cover.phi is not None:
                u = cover.phi.top.ball(ctx.prec)[0] / cover.phi.bottom.ball(ctx.prec)[0]
            self.reached.setdefault(self._breakpoint_at(u, POINT, indices), set()).add(cover.number)

    def _join_singular_places(self, curve: SupportingCurve, indices: range) -> None:
        """Make one vertex of the places of each singular point. An isolated point gets a place of its own."""
        for point in curve.singularities.real_points(self._bits):
            places = [self._breakpoint_at(u, SINGULAR, indices) for u in point.parameters]
            if not places:
                places = [self._add_place(CurvePlace(curve, None, point.x, point.y))]
            for place in places:
                self._vertices.join(place, places[0])
                if self.is_whole:
                    self.kinds[place] = point.kind
                    self.reached.setdefault(place, {1})  # A whole curve is its own arc number 1.

    def _breakpoint_at(self, u: arb, reason: BreakReason, indices: range) -> int:
        """The place, among these, of a u that is known to be a breakpoint for this reason."""
        candidates = []
        for index in indices:
            place = self.places[index]
            if reason in place.reasons and place.u is not None and place.u.overlaps(u):
                candidates.append(index)
        return _the_only(candidates)

    # Places of different supporting curves.

    def _join_meetings(self, places_by_curve: list[range]) -> None:
        """Join each reached place to the vertex that it is on every other curve that it lies on."""
        for own_curve, indices in enumerate(places_by_curve):
            for index in indices:
                if index not in self.reached:
                    continue
                for reason in self.places[index].reasons:
                    if isinstance(reason, int):  # It is the index of a curve that is met here.
                        self._join_meeting(index, own_curve, places_by_curve[reason])

    def _join_meeting(self, index: int, own_curve: int, other_places: range) -> None:
        """Join a place to the one vertex of another curve that it can be."""
        place = self.places[index]
        candidates = set()
        for other_index in other_places:
            other = self.places[other_index]
            # A place without u is the other curve's point at u = infinity, or an isolated point of it.
            may_lie_on_own = other.u is None or own_curve in other.reasons or SINGULAR in other.reasons
            if may_lie_on_own and other.may_be_at(place.x, place.y):
                candidates.add(self.vertex(other_index))
        self._vertices.join(index, _the_only(list(candidates)))

    def _join_far_ends(self) -> None:
        """Join the curves that have one point at u = infinity, which is a breakpoint of neither."""
        far_places = [index for index in self.reached if self.places[index].u is None]
        for i, j in combinations(far_places, 2):
            first = self.places[i]
            second = self.places[j]
            if first.may_be_at(second.x, second.y) and _have_one_far_point(first.curve, second.curve):
                self._vertices.join(i, j)


def _have_one_far_point(first: SupportingCurve, second: SupportingCurve) -> bool:
    """Whether u = infinity gives one point on both. Its coordinates lie in the field, so this is exact."""
    X1, Y1, Q1 = (p.coefficient(first.member.degree) for p in first.member.forms)
    X2, Y2, Q2 = (p.coefficient(second.member.degree) for p in second.member.forms)
    return not (X1 * Q2 - X2 * Q1) and not (Y1 * Q2 - Y2 * Q1)


def _the_only(candidates: list[int]) -> int:
    """The right one of some candidates, once the balls have ruled out all the others."""
    expect_fit(bool(candidates))
    if len(candidates) > 1:
        raise UndecidedError
    return candidates[0]
