"""The real points of the supporting curves on the event lines, and their x-monotone arcs in between.

Lines and gaps are numbered from 0, and gap k lies just before line k. In a gap each supporting curve is a
stack of disjoint arcs, and the *rank* of one is its place in that stack, from the bottom. Nothing here asks
whether a point belongs to a part.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial

from flint import arb, arb_mat, arb_poly, ctx, fmpq, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, midpoint, samples_around, sign
from flintalg.algebra.elimination.subresultants import on_vertical_line
from flintalg.algebra.fields.polynomials import Poly, root_ball
from flintalg.algebra.numbers.simplest import simplest_in
from flintalg.algebra.roots.complex_roots import simple_real_roots

from ..implicit.discriminant import FieldRoot, vanishes_at
from ..implicit.fibres import Height
from ..implicit.sweep import rows_over
from ..sweep import expect_fit
from .lines import ShearedBasis
from .samples import MemberSample
from .traces import gaps_around
from .vertices import CurveVertex


class CurveFibres:
    """The fibres of the supporting curves at the current precision. Each is found when it is first needed."""

    def __init__(self, sheared: ShearedBasis) -> None:
        self.sheared = sheared
        self.lines = sheared.lines()
        self.gaps = gaps_around([line.w for line in self.lines])
        # These memories last only as long as this object, since their balls have its precision.
        self.w_in_gap = cache(self._w_in_gap)
        self.heights = cache(self._heights)
        self.points = cache(self._points)
        self.sample_on_arc = cache(self._sample_on_arc)

    # Between the lines

    def _w_in_gap(self, gap: int) -> fmpq:
        """A simple rational w from the middle of the gap, where the arcs are well apart."""
        low, high = self.gaps[gap]
        if low is not None and high is not None:
            return simplest_in((3 * low + high) / 4, (low + 3 * high) / 4)
        if low is not None:
            return simplest_in(low + 1, None)
        if high is not None:
            return simplest_in(None, high - 1)
        return fmpq(0)

    def _heights(self, curve: int, gap: int) -> list[arb]:
        """The y of a curve's arcs over the gap's w, from the bottom."""
        in_y: Poly = on_vertical_line(self.sheared.rows[curve], self.w_in_gap(gap))
        return in_y.real_roots(ctx.prec // 2)

    def _sample_on_arc(self, curve: int, gap: int, rank: int) -> MemberSample:
        """The point of an arc over the gap's w."""
        w = self.w_in_gap(gap)
        in_y = on_vertical_line(self.sheared.rows[curve], w)
        root = FieldRoot(in_y, 1, partial(root_ball, in_y, rank))
        return self._sample(w, root, self.heights(curve, gap)[rank], [self.sheared.basis.curves[curve]])

    def samples_between(self, heights: list[arb], gap: int) -> Iterator[MemberSample]:
        """A rational point of each region that arcs at these ascending heights cut out of a gap."""
        for y in samples_around(heights):
            in_y = self.sheared.basis.field.K.t - midpoint(y)
            root = FieldRoot(in_y, 1, partial(root_ball, in_y, 0))
            yield self._sample(self.w_in_gap(gap), root, y, [])

    def _sample(self, w: fmpq, exact_y: FieldRoot, y: arb, curves: list[fmpz_mpoly]) -> MemberSample:
        """The sample point (w, y), which is known to lie on these curves."""
        field = self.sheared.basis.field
        shear = self.sheared.shear

        def is_zero(f: fmpz_mpoly) -> bool:
            rows = rows_over(field.K, f, shear)
            return not rows or vanishes_at(on_vertical_line(rows, w), exact_y)

        return MemberSample.of(field, curves, is_zero, x=w - shear * y, y=y)

    # On the lines

    def _points(self, curve: int, line: int) -> list[Height]:
        """A curve's real points on a line, from the bottom. In a good shear at most one is multiple."""
        event_line = self.lines[line]
        projection = self.sheared.projections[curve]
        order = event_line.discriminant_order(curve)
        if order:
            root = event_line.root._replace(multiplicity=order)
            return projection.critical_fibre(root, ctx.prec, ctx.prec // 3)
        return [Height(y, 1) for y in simple_real_roots(projection.over(event_line.w), ctx.prec // 3)]

    def common_point(self, curve: int, other: int, line: int) -> int | None:
        """The place among a curve's `points` of the one that it shares with another; None if none is real.

        The line must be a root of their resultant, so they share some complex point. If balls cannot show
        that it is the only one, that is an UndecidedError.
        """
        event_line = self.lines[line]
        points = self.points(curve, line)
        g = self.sheared.projections[curve].over(event_line.w)
        h = self.sheared.projections[other].over(event_line.w)
        candidates = [place for place, point in enumerate(points) if 0 in h(point.y)]
        if not candidates:
            return None
        if len(candidates) > 1:
            raise UndecidedError
        (place,) = candidates
        # Over a simple root there is one common point, which is then real. Over a multiple root the
        # candidate is certain only if h is zero at no other complex root of g.
        if event_line.orders[curve, other] > 1:
            y, multiplicity = points[place]
            other_roots = g // arb_poly([-y, 1]) ** multiplicity
            if 0 in _product_at_roots(other_roots, h):
                raise UndecidedError
        return place

    def ranks_reaching(self, curve: int, line: int, arcs: int) -> list[range]:
        """For each of a curve's points on a line, the ranks that reach it, of so many arcs on one side."""
        points = self.points(curve, line)
        ranks = []
        start = 0
        for _, multiplicity in points:
            # A simple root goes on as one arc, which leaves all the other arcs to the multiple root.
            count = 1 if multiplicity == 1 else arcs - (len(points) - 1)
            expect_fit(0 <= count <= multiplicity)
            ranks.append(range(start, start + count))
            start += count
        expect_fit(start == arcs)
        return ranks

    def arcs_after(self, curve: int, line: int, arcs_before: int) -> int:
        """How many arcs a curve has just after a line. Only a triple or higher root y needs a new fibre."""
        points = self.points(curve, line)
        multiplicity = max((point.multiplicity for point in points), default=1)
        if multiplicity > 2:
            return len(self.heights(curve, line + 1))
        # At a double root the curve is like y^2 = ±w^m, where m is the order of the discriminant. For an
        # odd m two arcs reach the point from one side and none from the other. So the two sides have
        # one arc more and one arc fewer than there are points.
        if multiplicity == 2 and self.lines[line].discriminant_order(curve) % 2:
            return 2 * len(points) - arcs_before
        return arcs_before

    def count_below(self, vertex: CurveVertex, curve: int, line: int, arcs: int, ranks: Sequence[int]) -> int:
        """How many arcs with these ranks, of all that a curve has before a line, pass below its vertex."""
        below = 0
        own_place = vertex.places.get(curve)
        for place, reaching in enumerate(self.ranks_reaching(curve, line, arcs)):
            count = sum(rank in reaching for rank in ranks)
            # Any other point of the curve differs from the vertex, so balls can compare the two.
            if count and place != own_place and sign(vertex.y - self.points(curve, line)[place].y) > 0:
                below += count
        return below

    def free_distance(self, line: int) -> arb:
        """A distance, at most 1, within which a line has no neighbour."""
        w = self.lines[line].w
        distances = [arb(1)]
        for neighbour in line - 1, line + 1:
            if 0 <= neighbour < len(self.lines):
                distances.append(abs(self.lines[neighbour].w - w).lower())
        return min(distances)


def _product_at_roots(g: arb_poly, h: arb_poly) -> arb:
    """The product of the values of h at the roots of g: the determinant of multiplying by h modulo g.

    >>> _product_at_roots(arb_poly([-1, 0, 1]), arb_poly([3, 1])).unique_fmpz()  # (3 + 1)(3 - 1)
    8
    """
    size = g.degree()
    if size == 0:
        return arb(1)
    entries = []
    for power in range(size):
        multiple = h.left_shift(power) % g
        entries += [multiple[column] for column in range(size)]
    return arb_mat(size, size, entries).det()
