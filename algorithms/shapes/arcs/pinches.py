"""Where two half-branches of a union of arcs leave a point in one direction, with no room between.

An offset to the side that faces such a gap collides with the curve at every distance, however small.
"""

from itertools import pairwise

from flint import arb

from flintalg.algebra.balls import midpoint, samples_around
from flintalg.algebra.fields.number_field import NumberField

from ...curves.pieces import Pieces
from .arrangement import ArcArrangement
from .half_branches import HalfBranch
from .monotone_arcs import MonotoneArc
from .sweep import stacked, vertices_of, with_arrangement

#: The side, 1 for the left of travel and -1 for the right; the numbers of the arcs there; and the point.
Pinch = tuple[int, tuple[int, ...], tuple[float, float]]


def pinches(pieces: Pieces) -> list[Pinch]:
    """The pinches of a curve without a parameter.

    A segment runs east to the origin, and a parabola leaves it to the west. The gap between them is on the
    left of the one and on the left of the other:

    >>> from ...curves.family import Family
    >>> [(side, arcs) for side, arcs, _ in pinches(Family.path("M -1 0 H 0 Q -1 0 -1 1").definition)]
    [(1, (1, 2))]
    """
    return with_arrangement(pieces, NumberField(), _pinches, bits=64) or []


def _pinches(arrangement: ArcArrangement, shear: int) -> list[Pinch]:
    _, vertices = vertices_of(arrangement, shear)
    samples = samples_around([vertex.w for vertex in vertices])
    all_pinches = []
    for vertex, (w_before, w_after) in zip(vertices, pairwise(samples), strict=True):
        if vertex.is_fold:
            continue
        left = [branch for branch in vertex.branches if not branch.goes_right]
        right = [branch for branch in vertex.branches if branch.goes_right]
        for side in _pinched_sides(left, w_before) + _pinched_sides(right, w_after):
            point = float(vertex.w - shear * vertex.y), float(vertex.y)
            all_pinches.append((side, arrangement.arcs_through(vertex.places), point))
    return all_pinches


def _pinched_sides(branches: list[HalfBranch], w: arb) -> list[int]:
    """The sides of travel that face a gap between tangent neighbours, among half-branches over w."""
    branch_of = {id(branch.arc): branch for branch in branches}
    sides: list[int] = []
    for lower, upper in pairwise(stacked([branch.arc for branch in branches], w)):
        if branch_of[id(lower)].is_parallel(branch_of[id(upper)]):
            # The gap is above the one and below the other.
            sides += _sides_above(lower) | {-side for side in _sides_above(upper)}
    return sides


def _sides_above(arc: MonotoneArc) -> set[int]:
    """The sides of travel above an x-monotone arc: 1 if a piece runs along it to greater w, -1 if back."""
    u = midpoint(arc.sample)
    sides = set()
    for cover in arc.sheared.curve.covers:
        for sense in cover.senses(u, arc.sheared.bits):
            sides.add(sense if arc.is_rising else -sense)
    return sides
