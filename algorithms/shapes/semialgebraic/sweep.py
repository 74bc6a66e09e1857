"""The sweep of a union of parts over Q(α). docs/theory/parts.md gives the argument.

>>> from ...curves.family import Family
>>> sweep = parts_sweep(Family.parse("y = sqrt(9 - x^2)").definition, NumberField())
>>> [event.kind for event in sweep.events if event.kind]
['tip', 'tip']
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal, TypeVar

from flint import arb, ctx, fmpq

from flintalg.algebra.balls import UndecidedError, bounds, require_tight
from flintalg.algebra.elimination.subresultants import level
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field

from ...curves.parts import narrow
from ...curves.pieces import Pieces
from ...curves.ring import plane_degree
from ..arcs.half_branches import kind_of_vertex, mark_of
from ..implicit.sweep import implicit_sweep
from ..shears import part_shears, under_a_good_shear
from ..sweep import Event, Sweep
from .layout import Layout
from .lines import Curves, View
from .vertices import Vertex

T = TypeVar("T")


def parts_sweep(
    pieces: Pieces, field: NumberField, bits: int = 53, alone: bool = False
) -> Sweep | Literal["plane", "area"]:
    """The sweep of a member that has been `resolved`, or what it is if it holds an open set."""

    def swept(layout: Layout) -> Sweep | Literal["plane", "area"]:
        if True in (open_sets := layout.open_sets()):
            return "area" if False in open_sets else "plane"
        require_tight([ball for vertex, _ in layout.vertices for ball in (vertex.line.w, vertex.y)], bits)
        events = [_event(vertex, below, pieces) for vertex, below in layout.vertices]
        if pieces.is_whole:
            f = narrow(pieces.parts[0].formula.fractions[0].numerator)
            whole = implicit_sweep(f, field, ctx.prec // 4, alone)
            events = _with_kinds(events, layout.view.shear, whole) if isinstance(whole, Sweep) else events
        return Sweep(layout.view.shear, len(layout.first), tuple(events), partial(_fibre, layout, bits))

    return with_layout(pieces, field, swept, bits, alone)


def with_layout(pieces: Pieces, field: NumberField, work: Callable[[Layout], T], bits: int, alone: bool) -> T:
    """work(layout), with other shears and more precision until it decides."""

    def over(K: PolyRing) -> T:
        curves = Curves(pieces, K)
        first_bits = 3 * bits + 64 + 32 * max(map(plane_degree, curves.curves), default=0)

        def sweep(view: View) -> T:
            return work(Layout(view))

        return under_a_good_shear(
            part_shears(is_drawing=len(pieces.parts) > 2),
            lambda shear: View(curves, shear, alone),
            lambda: sweep,
            first_bits,
            tries=lambda: (ctx.prec // first_bits).bit_length(),
        )

    return over_field(field, over)


def _event(vertex: Vertex, below: int, pieces: Pieces) -> Event:
    rays, kind = vertex.counted, None
    supporting_curves = {ray.stretch.supporting_curve for ray in rays}
    if not (len(rays) == 2 and len(supporting_curves) == 1 and vertex.is_fold_of(*supporting_curves)):
        if rays[1:]:
            vertex.require_slanted()
        kind = kind_of_vertex(rays, "inflections" in pieces.marks)
    left = sum(not ray.goes_right for ray in rays)
    is_numbered = pieces.parts[1:] or pieces.parts[0].is_arc
    numbers = tuple(sorted(k + 1 for k in vertex.parts)) if is_numbered else ()
    return Event(
        vertex.line.w, vertex.y, below, left, len(rays) - left, kind, 0, mark_of(kind, pieces.marks), numbers
    )


def _with_kinds(events: list[Event], shear: int, whole: Sweep) -> list[Event]:
    """The singular points of a whole curve keep their kinds when it is marked."""
    found = [replace(event, kind=event.mark) for event in events]
    for point in (point for point in whole.events if point.kind):
        w = point.w + (shear - whole.shear) * point.y
        k, *others = (k for k, event in enumerate(events) if event.w.overlaps(w))
        if others:
            raise UndecidedError
        found[k] = replace(
            events[k],
            kind="inflection" if events[k].mark == "inflection" else point.kind,
            milnor=point.milnor,
        )
    return found


def _fibre(layout: Layout, bits: int, w: fmpq) -> list[arb]:
    """On a line that holds no event, an arc that does not count may fold. So the fibre is taken beside it."""
    gap = bisect(layout.lines, w, key=lambda line: bounds(line.w)[0])
    if gap and w <= (edge := bounds(layout.lines[gap - 1].w)[1]):
        following = bounds(layout.lines[gap].w)[0] if layout.lines[gap:] else edge + 1
        w = edge + min(following - edge, fmpq(1)) / 2 ** (2 * bits)
    found = []
    for i, ranks in layout.counted[gap].items():
        heights = level(layout.view.rows[i], w).real_roots(bits)
        found += [heights[rank] for rank in ranks]
    return sorted(found, key=arb.mid)
