"""The faces, arcs and vertices into which curves and points cut the (s, a) plane, each with an exact site.

They come from the sweep that serves any union of parts, along w = s + shear a.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from flint import arb, fmpq_poly, fmpz_mpoly

from flintalg.algebra.elimination.subresultants import Rows, pseudo_remainder, subresultants
from flintalg.algebra.fields.number_field import THETA, NumberField, quotient_modulo, real_field
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import dense, embedded, over_q, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.pipeline import storable

from ..curves.parts import Part, plain_formula
from ..curves.pieces import Pieces
from ..curves.ring import ONE, Factors, x, y
from ..families.partition import samples_between
from ..families.ranges import Range
from ..shapes.planar.front import Front
from ..shapes.semialgebraic.layout import Layout
from ..shapes.semialgebraic.sweep import with_layout
from ..shapes.semialgebraic.vertices import Vertex
from .projection import Points

Point = tuple[RealAlgebraic, RealAlgebraic]


@storable
class SamplePoint(NamedTuple):
    """The point (first(γ), second(γ))."""

    gamma: RealAlgebraic
    first: fmpq_poly
    second: fmpq_poly

    @staticmethod
    def of(point: Point) -> SamplePoint:
        """The site of two numbers."""
        gamma, elements = real_field(point)
        return SamplePoint(gamma, *(elements[u] for u in point))

    def point(self, proof: bool) -> Point:
        """Its coordinates, each with a minimal polynomial of its own."""
        return self.value(self.first, proof), self.value(self.second, proof)

    def ball(self, p: fmpq_poly, bits: int) -> arb:
        """p(γ), with so many correct bits."""
        return NumberField(self.gamma).ball(p % self.gamma.polynomial, bits)

    def value(self, p: fmpq_poly, proof: bool) -> RealAlgebraic:
        """p(γ)."""
        if p == THETA:
            return self.gamma
        return NumberField(self.gamma, proof=proof).real(p % self.gamma.polynomial)


@storable
class Stratum(NamedTuple):
    """A face, an arc or a vertex. An arc knows its `curve`, and the faces on its two `sides`."""

    dimension: int
    site: SamplePoint
    curve: int | None = None
    sides: tuple[int, ...] = ()


@storable
class Plane(NamedTuple):
    """The `columns` lie between and on the `lines` in turn. Each lists the strata that it meets, upwards.

    Those are a face, and then a root of the curves and a face as often as need be.
    """

    curves: Factors
    shear: int
    lines: list[RealAlgebraic]
    columns: list[list[int]]
    strata: list[Stratum]
    #: For each line its vertex, unless the curves merely turn back there.
    vertices: list[int | None]
    #: The pairs of which the first lies in the closure of the second.
    touching: list[tuple[int, int]]

    def frontier(self, owners: Mapping[int, int]) -> list[tuple[int, Stratum]]:
        """The arcs between faces that have a zone, unless they lie within one zone."""
        arcs = (
            (k, u) for k, u in enumerate(self.strata) if u.sides and all(face in owners for face in u.sides)
        )
        return [(k, arc) for k, arc in arcs if any(owners[face] != owners.get(k) for face in arc.sides)]


def on_line(f: fmpz_mpoly, first: fmpq_poly, second: fmpq_poly) -> fmpq_poly:
    """A curve's polynomial at (first(u), second(u))."""
    return dense(substitute(over_q(f), s=embedded(first, over_q(x)), a=embedded(second, over_q(x))))


def crossings_of(curves: Factors, first: fmpq_poly, second: fmpq_poly) -> list[tuple[RealAlgebraic, int]]:
    """Where such a line meets the curves that do not hold it, by u and the curve's number."""
    members = (on_line(f, first, second) for f in curves)
    return sorted((root, k) for k, p in enumerate(members) if p for root in real_roots(p))


class _Event(NamedTuple):
    w: RealAlgebraic
    below: int
    left: int
    right: int
    is_on_curve: bool
    #: None at a fold.
    site: SamplePoint | None


def decompose(curves: Factors, points: Sequence[Points], proof: bool) -> Plane:
    """The plane of these irreducible curves and further points."""

    def part(f: fmpz_mpoly, *bounds: fmpz_mpoly) -> Part:
        first, *others = (plain_formula(RationalFunction(substitute(p, s=x, a=y))) for p in (f, *bounds))
        return Part(first, bounds=tuple(others))

    def swept(layout: Layout) -> tuple[int, int, list[_Event]]:
        @cache
        def chain(i: int, j: int) -> dict[int, Rows]:
            g, h = layout.view.rows[i], layout.view.rows[j]
            return subresultants(g, None if i == j else pseudo_remainder(h, g))

        events = []
        for vertex, below in layout.vertices:
            rays, w = vertex.counted, vertex.line.root.exact
            assert w is not None
            left, is_on_curve = sum(not ray.goes_right for ray in rays), min(vertex.parts) < len(curves)
            is_fold = (
                len(rays) == 2
                and len(vertex.parts) == 1
                and vertex.is_fold_of(rays[0].stretch.supporting_curve)
            )
            site = None if is_fold else _site(w, chain(*_pair_of(vertex)), layout.view.shear)
            events.append(_Event(w, below, left, len(rays) - left, is_on_curve, site))
        return layout.view.shear, len(layout.first), events

    parts = (*map(part, curves), *(part(f, *(-g * g for g in others)) for f, *others in points)) or (
        part(ONE),
    )
    return _assembled(curves, *with_layout(Pieces(parts=parts), NumberField(proof=proof), swept, 53, True))


def _pair_of(vertex: Vertex) -> tuple[int, int]:
    """Two curves, or one twice, that meet on the vertex's line only there. Low degrees are the quickest."""
    pairs = ((i, j) for i, j in vertex.line.orders if i in vertex.orders and j in vertex.through)
    meeting = (pair for pair in pairs if pair[0] != pair[1] or vertex.orders[pair[0]] > 1)
    return min(meeting, key=lambda pair: sum(len(vertex.view.rows[k]) for k in pair))


def _site(w: RealAlgebraic, chain: dict[int, Rows], shear: int) -> SamplePoint:
    """The gcd over w is the first subresultant that keeps its degree there, and has one root."""
    m = w.polynomial
    k = next(k for k in sorted(chain) if k and chain[k][-1].image % m)
    top, bottom = (fmpq_poly(row.image) % m for row in chain[k][-2:])
    height = quotient_modulo(-top, k * bottom, m)
    return SamplePoint(w, (THETA - shear * height) % m, height)


def _assembled(curves: Factors, shear: int, first: int, events: Sequence[_Event]) -> Plane:
    """The cells of neighbouring columns are joined, except across a vertex."""
    front = Front(first)
    cells, touching, centres, columns = front.cells, list[tuple[int, int]](), list[int](), [front.column]
    for event in events:
        column = front.column
        change = front.cross(event.below, event.left, event.right)
        centres.append(change.vertex)
        if event.site is None:
            for arc in (*change.ending, *change.starting):
                cells.join(change.vertex, arc)
        else:
            touching += [(change.vertex, cell) for cell in (*change.before, *change.after)]
        if event.is_on_curve:
            # On the event's own line, the vertex takes the place of the arcs that end in it.
            column = [
                *column[: 2 * event.below + 1],
                change.vertex,
                *column[2 * (event.below + event.left) :],
            ]
        columns += [column, front.column]
    numbers = {root: k for k, root in enumerate(dict.fromkeys(map(cells.find, range(len(cells.parent)))))}
    columns = [[numbers[cells.find(cell)] for cell in column] for column in columns]
    vertices = [
        numbers[centre] if event.site else None for centre, event in zip(centres, events, strict=True)
    ]
    lines = [event.w for event in events]
    strata = _open_strata(curves, shear, lines, columns[::2])
    strata |= {
        k: Stratum(0, e.site) for k, e in zip(vertices, events, strict=True) if k is not None and e.site
    }
    pairs = {(numbers[vertex], numbers[cells.find(cell)]) for vertex, cell in touching}
    pairs |= {(k, face) for k, stratum in strata.items() for face in stratum.sides}
    return Plane(curves, shear, lines, columns, [strata[k] for k in sorted(strata)], vertices, sorted(pairs))


def _open_strata(
    curves: Factors, shear: int, lines: list[RealAlgebraic], columns: Sequence[list[int]]
) -> dict[int, Stratum]:
    """Each face and each arc gets its site on the simplest vertical line that it meets."""
    found: dict[int, Stratum] = {}
    gaps = zip(samples_between(lines, Range()), columns, strict=True)
    for w, column in sorted(gaps, key=lambda gap: abs(gap[0].p) + gap[0].q):
        if all(k in found for k in column):
            continue
        roots = crossings_of(curves, across := w - shear * THETA, THETA)
        for k, (root, curve) in enumerate(roots):
            site, sides = SamplePoint(root, across, THETA), (column[2 * k], column[2 * k + 2])
            found.setdefault(column[2 * k + 1], Stratum(1, site, curve, sides))
        for k, sample in zip(column[::2], samples_between([root for root, _ in roots], Range()), strict=True):
            found.setdefault(k, Stratum(2, SamplePoint(RealAlgebraic(sample), across, THETA)))
    return found
