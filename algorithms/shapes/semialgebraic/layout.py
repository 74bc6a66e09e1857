"""Follows the carriers of one member from line to line, and keeps the stretches and the points that count."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from flint import arb, arb_mat, arb_poly, ctx, fmpq, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, ascending, bounds, midpoint, samples_around, sign
from flintalg.algebra.elimination.subresultants import level
from flintalg.algebra.fields.polynomials import root_ball
from flintalg.algebra.numbers.simplest import simplest_in
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.reading.radicals import Formula

from ..arcs.boxes import Box
from ..implicit.discriminant import FieldRoot, vanishes_at
from ..implicit.fibres import Height
from ..implicit.sweep import rows_over
from ..sweep import expect_fit
from .lines import ARC, Line, View
from .selection import Spot
from .vertices import Ray, Stretch, Vertex

_NO_LEVELS = Formula(())


class _Regions(NamedTuple):
    """The regions between the carriers of one part, in one gap."""

    #: The carrier and the rank of each arc, from the bottom.
    arcs: list[tuple[int, int]]
    #: Whether the part's equation holds below each arc, and at last above all.
    solved: list[bool]


class Layout:
    """Gap k lies before line k. `counted` has, for each gap, the ranks of each carrier's arcs that count.

    `vertices` are those that matter, each with the number of such arcs below it. They lie on distinct lines.
    """

    def __init__(self, view: View) -> None:
        self.view, self.found, self.lines = view, view.found, view.lines()
        ends = [None, *(end for line in self.lines for end in bounds(line.w)), None]
        self._gaps = list(zip(ends[::2], ends[1::2], strict=True))
        self._sample, self._heights = cache(self._find_sample), cache(self._find_heights)
        self._traced, self._points = cache(self._find_traced), cache(self._find_points)
        self._regions = cache(self._find_regions)
        self._spans = {i: self._span(i) for i in self.found.owners}
        self._stacks = {i: self._all(i, span.start) for i, span in self._spans.items() if span.start == 0}
        self._lone = [
            (k, x + view.shear * y, y) for k, trace in view.traces.items() for x, y in trace.points()
        ]
        if any(sum(w.overlaps(line.w) for line in self.lines) != 1 for _, w, _ in self._lone):
            raise UndecidedError
        self.first = [stretch for stack in self._stacks.values() for stretch in stack if stretch.parts]
        self.counted = [self._ranks({}, set(self._stacks))]
        self.vertices: list[tuple[Vertex, int]] = []
        for k, line in enumerate(self.lines):
            self._cross(k, line)

    def _span(self, supporting_curve: int) -> range:
        """The lines outside which none of its points counts."""
        boxes = [self.found.boxes[k] for k in self.found.owners[supporting_curve]]
        if Box() in boxes:
            return range(len(self.lines))
        near = [
            k
            for k, line in enumerate(self.lines)
            if any(box.may_reach(line.w, self.view.shear) for box in boxes)
        ]
        return range(near[0], near[-1] + 1) if near else range(-1, -1)

    def _all(self, supporting_curve: int, gap: int) -> list[Stretch]:
        return self._stretches(supporting_curve, gap, range(len(self._heights(supporting_curve, gap))))

    def _find_sample(self, gap: int) -> fmpq:
        """From the middle of the gap, where the arcs are well apart."""
        low, high = self._gaps[gap]
        if low is None or high is None:
            return simplest_in(None if low is None else low + 1, None if high is None else high - 1)
        return simplest_in((3 * low + high) / 4, (low + 3 * high) / 4)

    def _find_heights(self, i: int, gap: int) -> list[arb]:
        return level(self.view.rows[i], self._sample(gap)).real_roots(ctx.prec // 2)

    def _find_points(self, i: int, k: int) -> list[Height]:
        line, projection = self.lines[k], self.view.projections[i]
        if order := line.orders[i, i]:
            return projection.critical_fibre(line.root._replace(multiplicity=order), ctx.prec, ctx.prec // 3)
        return [Height(y, 1) for y in simple_real_roots(projection.over(line.w), ctx.prec // 3)]

    def _find_traced(self, part: int, gap: int) -> set[tuple[int, int]]:
        """The carriers and ranks of an arc's points in a gap."""
        found: set[tuple[int, int]] = set()
        if not self.found.boxes[part].may_reach(arb(self._sample(gap)), self.view.shear):
            return found
        for y in self.view.traces[part].heights(self._sample(gap)):
            arcs = (
                (i, rank, u)
                for i in self.found.supporting_curves[part]
                for rank, u in enumerate(self._heights(i, gap))
            )
            if len(near := [(i, rank) for i, rank, u in arcs if u.overlaps(y)]) != 1:
                expect_fit(bool(near))
                raise UndecidedError
            found.update(near)
        return found

    def _spot(self, w: fmpq, root: FieldRoot, y: arb, on: list[fmpz_mpoly]) -> Spot:
        K, shear = self.found.field.K, self.view.shear

        def is_zero(f: fmpz_mpoly) -> bool:
            return not (g := rows_over(K, f, shear)) or vanishes_at(level(g, w), root)

        return Spot.of(self.found.field, on, is_zero, x=w - shear * y, y=y)

    def _stretches(self, i: int, gap: int, ranks: range) -> list[Stretch]:
        return [self._stretch(i, gap, rank) for rank in ranks]

    def _stretch(self, i: int, gap: int, rank: int) -> Stretch:
        parts, hessian = self.found.parts, self.found.hessians.get(i)

        @cache
        def spot() -> Spot:
            line = level(self.view.rows[i], w := self._sample(gap))
            root = FieldRoot(line, 1, partial(root_ball, line, rank))
            return self._spot(w, root, self._heights(i, gap)[rank], [self.found.curves[i]])

        def is_on(k: int) -> bool:
            if parts[k].is_arc:
                return (i, rank) in self._traced(k, gap)
            return spot().solves(parts[k].formula) or self._borders_solid(k, gap, (i, rank))

        on = frozenset(filter(is_on, self.found.owners[i]))
        kept = frozenset(k for k in on if not parts[k].bounds or spot().obeys(parts[k].bounds))
        if not (kept and hessian and (branch := self.found.field.branch(_NO_LEVELS, spot()))):
            return Stretch(i, on, kept, 0)
        slope = self.view.projections[i].over(arb(self._sample(gap))).derivative()(spot().balls["y"])
        return Stretch(i, on, kept, -branch.sign(hessian) * sign(slope))

    def _ranks(self, earlier: dict[int, list[int]], changed: set[int]) -> dict[int, list[int]]:
        new = {i: [rank for rank, stretch in enumerate(self._stacks[i]) if stretch.parts] for i in changed}
        return {i: ranks for i, ranks in (earlier | new).items() if ranks}

    def _cross(self, k: int, line: Line) -> None:
        arcs = [part for first, part in line.orders if first == ARC]
        cut = {i for part in arcs for i in self.found.supporting_curves[part]}
        involved = cut | {i for tag in line.orders if tag[0] != ARC for i in tag if i in self.found.owners}
        involved = {i for i in involved if k in self._spans[i]}
        for i in (i for i in involved if i not in self._stacks):
            self._stacks[i] = self._all(i, k)
        places, stacks = self._places(k, line, involved), {}
        for i in involved:
            stacks[i] = self._attach(i, k, places[i], is_cut=i in cut)
        vertices = list({id(vertex): vertex for row in places.values() for vertex in row}.values())
        for vertex in vertices:
            vertex.parts = {part for ray in vertex.counted for part in ray.stretch.parts}
            vertex.parts |= set(self._holding(vertex, k, vertices, places))
        kept = [vertex for vertex in vertices if _matters(vertex, self.found.is_whole)]
        if len(kept) > 1:
            raise UndecidedError
        self.vertices += [(vertex, self._count_below(vertex, k, places, self.counted[-1])) for vertex in kept]
        for vertex in (vertex for vertex in vertices if vertex.parts and vertex not in kept):
            before, after = vertex.counted
            before.stretch.on, stacks[after.stretch.supporting_curve][after.rank] = (
                after.stretch.on,
                before.stretch,
            )
        self._stacks |= stacks
        self.counted.append(self._ranks(self.counted[-1], involved))

    def _places(self, k: int, line: Line, involved: set[int]) -> dict[int, list[Vertex]]:
        """For each carrier the vertices of its real points. Where two carriers meet they share one."""
        room = min(
            [
                arb(1),
                *(
                    abs(other.w - line.w).lower()
                    for other in self.lines[max(k - 1, 0) : k + 2]
                    if other is not line
                ),
            ]
        )
        places = {i: [Vertex(self.view, line, y, room) for y, _ in self._points(i, k)] for i in involved}
        for i, row in places.items():
            for vertex, (_, order) in zip(row, self._points(i, k), strict=True):
                vertex.orders[i], vertex.through = order, {i}
        for i, j in (tag for tag in line.orders if tag[0] in involved and tag[0] != tag[1]):
            if (rank := self._common_point(i, j, k)) is None:
                continue
            vertex = places[i][rank]
            vertex.through.add(j)
            near = [other for other in places.get(j, ()) if other.y.overlaps(vertex.y)]
            if j in places and len(near) != 1:
                raise UndecidedError
            for other in (other for other in near if other is not vertex):
                vertex.orders, vertex.through = vertex.orders | other.orders, vertex.through | other.through
                places = {n: [vertex if u is other else u for u in row] for n, row in places.items()}
        return places

    def _common_point(self, i: int, j: int, k: int) -> int | None:
        """Which real point of a carrier is the one complex point that it shares with a curve on this line."""
        line, points = self.lines[k], self._points(i, k)
        g, h = (self.view.projections[n].over(line.w) for n in (i, j))
        if not (near := [rank for rank, (y, _) in enumerate(points) if 0 in h(y)]):
            return None
        y, order = points[near[0]]
        if near[1:] or (line.orders[i, j] > 1 and 0 in _resultant(g // arb_poly([-y, 1]) ** order, h)):
            raise UndecidedError
        return near[0]

    def _spread(self, i: int, k: int, arcs: int) -> list[range]:
        """For each point of a carrier on a line, which of so many arcs on one side reach it."""
        points = self._points(i, k)
        counts = [1 if order == 1 else arcs - len(points) + 1 for _, order in points]
        expect_fit(
            sum(counts) == arcs and all(0 <= n <= order for n, (_, order) in zip(counts, points, strict=True))
        )
        return [range(*pair) for pair in pairwise([0, *accumulate(counts)])]

    def _attach(self, i: int, k: int, vertices: list[Vertex], is_cut: bool) -> list[Stretch]:
        """Give a carrier's vertices their rays, and return its stack beyond the line."""
        old, new = self._stacks[i], list[Stretch]()
        points = self._points(i, k)
        order = max((order for _, order in points), default=1)
        if order == 2 and self.lines[k].orders[i, i] % 2:  # The curve is like y^2 = ±w^m, with an odd m.
            beyond = self._spread(i, k, 2 * len(points) - len(old))
        else:
            beyond = self._spread(i, k, len(old if order <= 2 else self._heights(i, k + 1)))
        for vertex, left, right in zip(vertices, self._spread(i, k, len(old)), beyond, strict=True):
            may_change = is_cut or vertex.orders[i] > 1 or len(vertex.through) > 1
            new += self._stretches(i, k + 1, right) if may_change else [old[left[0]]]
            vertex.rays += [Ray(vertex, old[rank], False, rank) for rank in left]
            vertex.rays += [Ray(vertex, new[rank], True, rank) for rank in right]
        return new

    def _holding(
        self, vertex: Vertex, line: int, vertices: list[Vertex], places: dict[int, list[Vertex]]
    ) -> Iterator[int]:
        """The parts that hold the point, though none of their half-branches leaves it."""
        is_special = len(vertex.through) > 1 or any(
            n > 1 and not vertex.is_fold_of(i) for i, n in vertex.orders.items()
        )
        for k in {k for i in vertex.orders for k in self.found.owners[i]} - vertex.parts:
            part, is_limit = self.found.parts[k], any(k in ray.stretch.on for ray in vertex.rays)
            if part.is_arc:
                is_on = is_limit or self._is_lone(k, vertex, vertices)
            else:
                is_on = is_special and (
                    is_limit or vertex.spot.solves(part.formula) or self._is_in_solid(k, vertex, line, places)
                )
            if is_on and vertex.spot.obeys(part.bounds):
                yield k

    def _is_lone(self, part: int, vertex: Vertex, vertices: list[Vertex]) -> bool:
        own = [other for other in vertices if not self.found.supporting_curves[part].isdisjoint(other.orders)]
        for k, w, y in self._lone:
            if k == part and w.overlaps(vertex.line.w) and y.overlaps(vertex.y):
                if sum(y.overlaps(other.y) for other in own) > 1:
                    raise UndecidedError
                return True
        return False

    def _count_below(
        self, vertex: Vertex, k: int, places: dict[int, list[Vertex]], ranks_of: Mapping[int, Iterable[int]]
    ) -> int:
        """How many arcs of the gap before line k pass below the vertex, of these ranks of these carriers."""
        below = 0
        for i, ranks in ranks_of.items():
            for n, arcs in enumerate(self._spread(i, k, len(self._stacks[i]))):
                if (count := sum(rank in arcs for rank in ranks)) and not (
                    i in places and places[i][n] is vertex
                ):
                    below += count * (sign(vertex.y - self._points(i, k)[n].y) > 0)
        return below

    def _find_regions(self, part: int, gap: int) -> _Regions:
        arcs = [
            (y, (i, rank))
            for i in self.found.supporting_curves[part]
            for rank, y in enumerate(self._heights(i, gap))
        ]
        arcs = ascending(arcs, lambda arc: arc[0])
        spots = self._spots_around([y for y, _ in arcs], gap)
        return _Regions(
            [arc for _, arc in arcs], [spot.solves(self.found.parts[part].formula) for spot in spots]
        )

    def _spots_around(self, heights: list[arb], gap: int) -> Iterator[Spot]:
        """A point of each region that arcs at these heights cut out of a gap, from the bottom."""
        for y in samples_around(heights):
            line = self.found.field.K.t - midpoint(y)
            yield self._spot(self._sample(gap), FieldRoot(line, 1, partial(root_ball, line, 0)), y, [])

    def _borders_solid(self, part: int, gap: int, arc: tuple[int, int]) -> bool:
        """Whether a part's equation holds on a region beside an arc, whose points are then limits."""
        if part not in self.found.solid:
            return False
        regions = self._regions(part, gap)
        below = regions.arcs.index(arc)
        return regions.solved[below] or regions.solved[below + 1]

    def _is_in_solid(self, part: int, vertex: Vertex, line: int, places: dict[int, list[Vertex]]) -> bool:
        """Whether a part's equation holds all around an isolated point of its carriers."""
        supporting_curves = self.found.supporting_curves[part]
        if part not in self.found.solid or any(
            ray.stretch.supporting_curve in supporting_curves for ray in vertex.rays
        ):
            return False
        below = self._count_below(
            vertex, line, places, {i: range(len(self._stacks[i])) for i in supporting_curves}
        )
        return self._regions(part, line).solved[below]

    def open_sets(self) -> set[bool]:
        """Whether some open set belongs to the member, and whether some does not."""
        parts, found = [self.found.parts[k] for k in self.found.solid], set[bool]()
        supporting_curves = {i for k in self.found.solid for i in self.found.supporting_curves[k]}
        for gap in range(len(self._gaps) if parts else 0):
            arcs = ascending([y for i in supporting_curves for y in self._heights(i, gap)], lambda y: y)
            for spot in self._spots_around(arcs, gap):
                found.add(any(spot.solves(part.formula) and spot.obeys(part.bounds) for part in parts))
        return found


def _matters(vertex: Vertex, is_whole: bool) -> bool:
    """Whether it counts, and is more than a point at which one stretch goes on as it was."""
    if len(rays := vertex.counted) != 2:
        return bool(vertex.parts)
    if is_whole and len(vertex.orders) > 1:  # An isolated point of another factor makes it singular.
        return True
    before, after = (ray.stretch for ray in rays)
    is_smooth = (
        before.supporting_curve == after.supporting_curve and vertex.orders[before.supporting_curve] == 1
    )
    return not (is_smooth and before.bend == after.bend and before.parts == after.parts == vertex.parts)


def _resultant(g: arb_poly, h: arb_poly) -> arb:
    """The product of the values of h at the roots of g."""
    n = g.degree()
    multiples = [h.left_shift(k) % g for k in range(n)]
    return arb_mat(n, n, [p[k] for p in multiples for k in range(n)]).det() if n else arb(1)
