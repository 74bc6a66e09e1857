"""The vertices and edges of a union of arcs, from the real roots of its carriers' cuts.

Two places are made one vertex only by elimination. A cut that is tagged with another carrier lies on that
curve exactly. So it is one of that curve's singular points, or its point at u = infinity, or one of its cuts
with the opposite tag. These are distinct points, and the balls must leave just one of them.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from flint import arb, ctx

from flintalg.algebra.balls import UndecidedError, ascending, midpoint, samples_around
from flintalg.algebra.fields.polynomials import Poly

from ..planar.front import Partition
from ..sweep import Kind, expect_fit
from .supporting_curves import POINT, POLE, SINGULAR, SupportingCurve, Tag


class Place(NamedTuple):
    """A finite point of a carrier. `u` is None at u = infinity and at an isolated point."""

    supporting_curve: SupportingCurve
    u: arb | None
    x: arb
    y: arb
    #: The cut that u is a root of.
    polynomial: Poly | None = None
    tags: frozenset[Tag] = frozenset()


class Edge(NamedTuple):
    """The part of a carrier between two cuts, which are None if infinite, and the arcs that cover it."""

    supporting_curve: SupportingCurve
    low: arb | None
    high: arb | None
    #: The numbers of the places at both ends; None where the curve goes to infinity.
    ends: tuple[int | None, int | None]
    arcs: tuple[int, ...]


class Arrangement:
    """`places` of all carriers, the `edges` that count, and the places that count without one."""

    def __init__(self, supporting_curves: Sequence[SupportingCurve], is_whole: bool, bits: int) -> None:
        self.places: list[Place] = []
        self.edges: list[Edge] = []
        #: For each place that counts, the arcs that reach it.
        self.reached: dict[int, set[int]] = {}
        #: For a whole curve, the kinds of its singular points.
        self.kinds: dict[int, Kind | None] = {}
        self._same, self._bits, self.is_whole = Partition(0), bits, is_whole
        own = [self._add_carrier(supporting_curve) for supporting_curve in supporting_curves]
        for i, numbers in enumerate(own):
            for number in filter(self.reached.__contains__, numbers):
                for j in (tag for tag in self.places[number].tags if isinstance(tag, int)):
                    self._identify(number, [k for k in own[j] if self._may_lie_on(k, i)])
        self._join_far_ends([k for k in self.reached if self.places[k].u is None and not is_whole])

    def vertex(self, place: int) -> int:
        """One number for all places that are the same point."""
        return self._same.find(place)

    def _add(self, place: Place) -> int:
        self.places.append(place)
        return self._same.add()

    def _add_carrier(self, supporting_curve: SupportingCurve) -> range:
        first, n = len(self.places), supporting_curve.member.degree
        X, Y, Q = (p.ball(ctx.prec) for p in supporting_curve.member[:3])
        roots = [(u, p, tags) for p, tags in supporting_curve.cuts for u in p.real_roots(self._bits)]
        roots = ascending(roots, lambda root: root[0])
        far = self._add(Place(supporting_curve, None, X[n] / Q[n], Y[n] / Q[n])) if Q.degree() == n else None
        numbers = [
            None if POLE in tags else self._add(Place(supporting_curve, u, X(u) / Q(u), Y(u) / Q(u), p, tags))
            for u, p, tags in roots
        ]
        cuts = [u for u, _, _ in roots]
        parts = pairwise([None, *cuts, None]), pairwise([far, *numbers, far]), samples_around(cuts)
        for (low, high), ends, sample in zip(*parts, strict=True):
            if arcs := tuple(
                cover.number
                for cover in supporting_curve.covers
                if cover.senses(midpoint(sample), self._bits)
            ):
                self.edges.append(Edge(supporting_curve, low, high, ends, arcs))
                for end in (end for end in ends if end is not None):
                    self.reached.setdefault(end, set()).update(arcs)
        self._add_points(supporting_curve, range(first, len(self.places)))
        if supporting_curve.member.j.degree > 0:
            self._add_singular_points(supporting_curve, range(first, len(self.places)))
        return range(first, len(self.places))

    def _add_points(self, supporting_curve: SupportingCurve, numbers: range) -> None:
        """An arc that is a point lies on a level line at t = 0, where φ is linear."""
        for cover in (cover for cover in supporting_curve.covers if cover.is_point):
            top, bottom = (p.ball(ctx.prec)[0] for p in cover.phi) if cover.phi else (arb(0), arb(1))
            number = self._only([k for k in numbers if self._is_cut(k, POINT, top / bottom)])
            self.reached.setdefault(number, set()).add(cover.number)

    def _add_singular_points(self, supporting_curve: SupportingCurve, numbers: range) -> None:
        for point in supporting_curve.singularities.real_points(self._bits):
            found = [
                self._only([k for k in numbers if self._is_cut(k, SINGULAR, u)]) for u in point.parameters
            ]
            found = found or [self._add(Place(supporting_curve, None, point.x, point.y))]
            for number in found:
                self._same.join(number, found[0])
                if self.is_whole:
                    self.kinds[number] = point.kind
                    self.reached.setdefault(number, {1})

    def _is_cut(self, number: int, tag: Tag, ball: arb) -> bool:
        place = self.places[number]
        return tag in place.tags and place.u is not None and bool(place.u.overlaps(ball))

    def _may_lie_on(self, number: int, supporting_curve: int) -> bool:
        place = self.places[number]
        return place.u is None or supporting_curve in place.tags or SINGULAR in place.tags

    def _identify(self, number: int, candidates: list[int]) -> None:
        near = {self.vertex(k) for k in candidates if _overlap(self.places[k], self.places[number])}
        self._same.join(number, self._only(list(near)))

    def _join_far_ends(self, numbers: list[int]) -> None:
        """The points at u = infinity have their coordinates in the field, so they are compared there."""
        for i, j in combinations(numbers, 2):
            if _overlap(self.places[i], self.places[j]):
                P, Q = (
                    [p.coefficient(m.degree) for p in m[:3]]
                    for m in (self.places[k].supporting_curve.member for k in (i, j))
                )
                if not (P[0] * Q[2] - Q[0] * P[2] or P[1] * Q[2] - Q[1] * P[2]):
                    self._same.join(i, j)

    @staticmethod
    def _only(candidates: list[int]) -> int:
        expect_fit(bool(candidates))
        if len(candidates) > 1:
            raise UndecidedError
        return candidates[0]


def _overlap(first: Place, second: Place) -> bool:
    return bool(first.x.overlaps(second.x) and first.y.overlaps(second.y))
