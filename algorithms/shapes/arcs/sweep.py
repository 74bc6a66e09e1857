"""The sweep of a union of arcs over Q(α). docs/theory/arcs.md gives the argument.

>>> from ...curves.family import Family
>>> sweep = arcs_sweep(Family.path("M 0 0 H 2 M 1 0 V 1").definition, NumberField())
>>> sorted((event.kind, event.pieces) for event in sweep.events)
[('junction', (1, 2)), ('tip', (1,)), ('tip', (1,)), ('tip', (2,))]
"""

from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection
from functools import partial
from typing import Literal, NamedTuple, TypeVar

from flint import arb, ctx, fmpq

from flintalg.algebra.balls import (
    ascending,
    is_positive,
    midpoint,
    precision,
    require_tight,
    samples_around,
)
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field

from ...curves.pieces import Pieces
from ..shears import shears, under_a_good_shear
from ..sweep import Event, Sweep, expect_fit
from .arrangement import Arrangement
from .half_branches import HalfBranch, kind_of_vertex, mark_of
from .monotone_arcs import Strand, strands_of
from .supporting_curves import supporting_curves_of

T = TypeVar("T")
_GUARD_BITS = 64


def arcs_sweep(
    pieces: Pieces, field: NumberField, bits: int = 53, alone: bool = False
) -> Sweep | Literal["undefined"]:
    """The sweep of the member at the field's generator. Each member is worked out alone."""
    return (
        with_arrangement(pieces, field, partial(_swept, marks=pieces.marks, bits=bits), bits) or "undefined"
    )


def with_arrangement(
    pieces: Pieces, field: NumberField, work: Callable[[Arrangement, int], T], bits: int
) -> T | None:
    """work(arrangement, shear), with other shears and more precision until it decides; None if undefined."""

    def over(K: PolyRing) -> T | None:
        if (supporting_curves := supporting_curves_of(pieces, K)) is None:
            return None

        def new_sweeper() -> Callable[[int], T]:
            return partial(work, Arrangement(supporting_curves, pieces.is_whole, ctx.prec // 2))

        # Large shears, since drawings have many points on lines of simple slopes.
        large = shears(lambda k: -(1009 * k**3 + 2 * (k - 1)))
        first_bits = 2 * (bits + _GUARD_BITS)
        return under_a_good_shear(large, int, new_sweeper, first_bits, lambda: ctx.prec.bit_length() - 6)

    return over_field(field, over)


class _Vertex(NamedTuple):
    w: arb
    y: arb
    branches: list[HalfBranch]
    #: The numbers of its places that count.
    places: list[int]


def _swept(found: Arrangement, shear: int, marks: Collection[str], bits: int) -> Sweep:
    strands, vertices = vertices_of(found, shear)
    require_tight([ball for vertex in vertices for ball in (vertex.w, vertex.y)], bits)
    samples = samples_around([vertex.w for vertex in vertices])
    stacks, events = [stacked([s for s in strands if s.start is None], samples[0])], []
    for vertex, beyond in zip(vertices, samples[1:], strict=True):
        stack = stacks[-1]
        old = {id(branch.strand) for branch in vertex.branches if not branch.goes_right}
        new = stacked([branch.strand for branch in vertex.branches if branch.goes_right], beyond)
        below = _count_below(vertex, stack, old)
        stacks.append([*stack[:below], *new, *stack[below + len(old) :]])
        events.append(_event(vertex, found, marks, below, len(old)))
    fibre = partial(_fibre, [midpoint(vertex.w) for vertex in vertices], stacks, ctx.prec)
    return Sweep(shear, len(stacks[0]), tuple(events), fibre)


def vertices_of(found: Arrangement, shear: int) -> tuple[list[Strand], list[_Vertex]]:
    """The strands, and the vertices from left to right."""
    strands, places = strands_of(found, shear, ctx.prec // 2)
    branches, members = defaultdict(list), defaultdict(list)
    for number in [*found.reached, *range(len(found.places), len(places))]:
        members[found.vertex(number) if number in found.reached else number].append(number)
    for strand in strands:
        for end, goes_right in (strand.start, True), (strand.end, False):
            if end is not None:
                branches[end].append(HalfBranch(strand, places[end], goes_right))
    vertices = [
        _Vertex((p := places[own[0]]).x + shear * p.y, p.y, [b for k in own for b in branches[k]], own)
        for own in members.values()
    ]
    return strands, ascending(vertices, lambda vertex: vertex.w)


def stacked(strands: list[Strand], w: arb) -> list[Strand]:
    """From the bottom."""
    if len(strands) < 2:
        return strands
    return [strand for _, strand in ascending([(s.height(w), s) for s in strands], lambda pair: pair[0])]


def _count_below(vertex: _Vertex, stack: list[Strand], ending: set[int]) -> int:
    if not ending:
        return bisect_left(stack, True, key=lambda strand: is_positive(strand.height(vertex.w) - vertex.y))
    ranks = [k for k, strand in enumerate(stack) if id(strand) in ending]
    expect_fit(len(ranks) == len(ending) == ranks[-1] - ranks[0] + 1)
    return ranks[0]


def _event(vertex: _Vertex, found: Arrangement, marks: Collection[str], below: int, left: int) -> Event:
    counts = below, left, len(vertex.branches) - left
    if vertex.places[0] not in found.reached:  # A fold.
        return Event(vertex.w, vertex.y, *counts, None)
    kind = kind_of_vertex(vertex.branches, "inflections" in marks)
    mark = mark_of(kind, marks)
    arcs = () if found.is_whole else tuple(sorted({arc for k in vertex.places for arc in found.reached[k]}))
    return Event(vertex.w, vertex.y, *counts, found.kinds.get(vertex.places[0]) or kind, 0, mark, arcs)


def _fibre(ws: list[fmpq], stacks: list[list[Strand]], working: int, w: fmpq) -> list[arb]:
    with precision(working):
        return [strand.height(arb(w)) for strand in stacks[bisect(ws, w)]]
