"""What two curves have in common, from the sweep of their union."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from flint import arb, fmpz_mpoly

from flintalg.algebra.balls import require_tight
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError

from ..curves.parts import Part
from ..curves.pieces import Pieces
from ..shapes.arcs.boxes import neighbours
from ..shapes.member import Member
from ..shapes.passages import Passage
from ..shapes.planar.front import Partition
from ..shapes.semialgebraic.boxes import box_of_part
from ..shapes.semialgebraic.layout import Layout
from ..shapes.semialgebraic.points import PointOfParts
from ..shapes.semialgebraic.sweep import with_layout
from ..shapes.semialgebraic.vertices import Stretch, Vertex

_BITS = 128
Place = tuple[RealAlgebraic, RealAlgebraic]


class Contact(NamedTuple):
    """A common point that is on no shared arc. Each curve has its own passages."""

    place: Place
    is_tangency: bool
    passages: tuple[list[Passage], list[Passage]]


class Overlap(NamedTuple):
    """A connected set of shared arcs: the curves that carry it, its tips, and its ends at infinity."""

    supporting_curves: list[fmpz_mpoly]
    tips: list[Place]
    ends: int


def meetings(
    first: Sequence[Part], second: Sequence[Part], value: RealAlgebraic, proof: bool
) -> tuple[list[Contact], list[Overlap]]:
    """Of the parts of two resolved members. Those that are far from the other curve are left out."""
    given, count = [*first, *second], len(first)
    near = (
        pair
        for pair in neighbours([box_of_part(part, value) for part in given])
        if pair[0] < count <= pair[1]
    )
    if not (numbers := sorted({k for pair in near for k in pair})):
        return [], []
    union = _Union(
        Pieces(parts=tuple(given[k] for k in numbers)), sum(k < count for k in numbers), value, proof
    )

    def renumbered(passages: list[Passage]) -> tuple[list[Passage], list[Passage]]:
        found = [Passage(numbers[k - 1] + 1, t) for k, t in passages]
        return [p for p in found if p.piece <= count], [Passage(k - count, t) for k, t in found if k > count]

    points, overlaps = union.found(_BITS)
    contacts = []
    for point in (point for point in points if not point.shared):
        place = union.place(point)
        contacts.append(Contact(place, point.is_tangency, renumbered(union.locus(point).passages(place))))
    shared = [Overlap(curves, sorted(map(union.place, tips)), ends) for curves, tips, ends in overlaps]
    return sorted(contacts, key=lambda contact: contact.place), sorted(
        shared, key=lambda overlap: overlap.tips
    )


class _Point(NamedTuple):
    x: arb
    y: arb
    pieces: tuple[int, ...]
    #: The half-branches that belong to both curves.
    shared: list[Stretch]
    is_tangency: bool


_Found = tuple[list[_Point], list[tuple[list[fmpz_mpoly], list[_Point], int]]]


class _Union:
    """The first `count` parts are those of the first curve."""

    def __init__(self, pieces: Pieces, count: int, value: RealAlgebraic, proof: bool) -> None:
        self._pieces, self._count, self._value, self._proof = pieces, count, value, proof
        field = NumberField(value, proof=proof)
        self.found = cache(
            lambda bits: with_layout(pieces, field, partial(self._read, bits), bits, alone=False)
        )

    def _sides(self, parts: frozenset[int] | set[int]) -> set[bool]:
        return {k < self._count for k in parts}

    def _read(self, bits: int, layout: Layout) -> _Found:
        if True in layout.open_sets():
            raise InputError("one of the two holds an open set of the plane, so it is no curve")
        points = [self._point(vertex) for vertex, _ in layout.vertices if len(self._sides(vertex.parts)) == 2]
        require_tight([ball for point in points for ball in (point.x, point.y)], bits)
        touched = [stretch for point in points for stretch in point.shared]
        arcs = list(dict.fromkeys([*touched, *(u for u in layout.first if len(self._sides(u.parts)) == 2)]))
        joined, numbers = Partition(len(arcs)), {arc: k for k, arc in enumerate(arcs)}
        for point in points:
            for stretch in point.shared[1:]:
                joined.join(numbers[stretch], numbers[point.shared[0]])
        overlaps = []
        for leader in dict.fromkeys(map(joined.find, range(len(arcs)))):
            own = [arc for arc in arcs if joined.find(numbers[arc]) == leader]
            curves = [layout.found.curves[i] for i in sorted({arc.supporting_curve for arc in own})]
            tips = [point for point in points if len(point.shared) == 1 and point.shared[0] in own]
            overlaps.append((curves, tips, 2 * len(own) - sum(arc in own for arc in touched)))
        return points, overlaps

    def _point(self, vertex: Vertex) -> _Point:
        numbers, rays = tuple(sorted(k + 1 for k in vertex.parts)), vertex.counted
        if shared := [ray.stretch for ray in rays if len(self._sides(ray.stretch.parts)) == 2]:
            return _Point(vertex.x, vertex.y, numbers, shared, False)
        own = [[ray for ray in rays if side in self._sides(ray.stretch.parts)] for side in (True, False)]
        owners = vertex.view.found.owners
        first, second = (
            {ray.stretch.supporting_curve for ray in mine}
            or {i for i in vertex.orders if side in self._sides(vertex.parts & set(owners[i]))}
            for side, mine in zip((True, False), own, strict=True)
        )
        order = sum(vertex.line.orders[min(pair), max(pair)] for pair in product(first, second))
        is_tangency = (bool(first & second) or order > 1) and any(u.is_parallel(v) for u, v in product(*own))
        return _Point(vertex.x, vertex.y, numbers, [], is_tangency)

    def _ball(self, point: _Point, bits: int) -> tuple[arb, arb]:
        working, near = _BITS, [point]
        while working < bits or len(near) != 1:  # Ends: the balls of the common points are disjoint.
            working *= 2
            near = [u for u in self.found(working)[0] if u.x.overlaps(point.x) and u.y.overlaps(point.y)]
        return near[0].x, near[0].y

    def locus(self, point: _Point) -> PointOfParts:
        return PointOfParts(Member(self._pieces, self._value, self._proof), partial(self._ball, point), point)

    def place(self, point: _Point) -> Place:
        locus = self.locus(point)
        return locus.coordinate(0), locus.coordinate(1)
