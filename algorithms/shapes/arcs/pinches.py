"""Where two half-branches of a union of arcs leave a point in one direction, with no room between."""

from itertools import pairwise

from flintalg.algebra.balls import midpoint, samples_around
from flintalg.algebra.fields.number_field import NumberField

from ...curves.pieces import Pieces
from .arrangement import Arrangement
from .monotone_arcs import Strand
from .sweep import stacked, vertices_of, with_arrangement

#: The side, 1 for the left of travel and -1 for the right; the numbers of the arcs there; and the point.
Pinch = tuple[int, tuple[int, ...], tuple[float, float]]


def pinches(pieces: Pieces) -> list[Pinch]:
    """Those of a single curve."""
    return with_arrangement(pieces, NumberField(), _pinches, bits=64) or []


def _pinches(found: Arrangement, shear: int) -> list[Pinch]:
    _, vertices = vertices_of(found, shear)
    samples, result = samples_around([vertex.w for vertex in vertices]), []
    for k, vertex in enumerate(vertices):
        for goes_right in (False, True) if vertex.places[0] in found.reached else ():
            branches = {id(b.strand): b for b in vertex.branches if b.goes_right == goes_right}
            stack = stacked([b.strand for b in branches.values()], samples[k + goes_right])
            for lower, upper in pairwise(stack):
                if branches[id(lower)].is_parallel(branches[id(upper)]):
                    arcs = tuple(sorted({arc for place in vertex.places for arc in found.reached[place]}))
                    sides = _travels(lower) | {-sense for sense in _travels(upper)}
                    point = float(vertex.w - shear * vertex.y), float(vertex.y)
                    result += [(side, arcs, point) for side in sides]
    return result


def _travels(strand: Strand) -> set[int]:
    """1 if an arc runs along it towards greater w, and so has its left side above; -1 if one runs back."""
    covers, u = strand.chart.supporting_curve.covers, midpoint(strand.sample)
    return {
        sense if strand.is_rising else -sense
        for cover in covers
        for sense in cover.senses(u, strand.chart.bits)
    }
