"""What a vertex of a union of arcs is, from the half-branches that leave it.

No tangent there is vertical, so a half-branch's direction is its side and its slope. Slopes are algebraic
over Q(α). Two whose balls overlap are equal if both overlap one and the same root of a common polynomial.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb, ctx

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.field_polys import Poly

from .arrangement import Place
from .carriers import image, image_of_infinity
from .parametric_stack import is_positive
from .strands import Strand
from .sweep import Kind


class HalfBranch(NamedTuple):
    """A strand at one of its ends."""

    strand: Strand
    place: Place
    goes_right: bool

    def slope(self) -> arb:
        slope, u = self.strand.chart.slope, self.place.u
        top, bottom = (p.ball(ctx.prec) for p in slope)
        found = top[slope.degree] / bottom[slope.degree] if u is None else top(u) / bottom(u)
        if not found.is_finite():
            raise UndecidedError
        return found

    def slope_polynomial(self) -> Poly:
        slope, p = self.strand.chart.slope, self.place.polynomial
        return image_of_infinity(slope) if p is None else image(p, slope)

    def turn(self) -> int:
        """1 if it turns left as it leaves, -1 if right, and 0 if it is straight."""
        if not (turning := self.place.carrier.turning):
            return 0
        runs_with_u = self.goes_right == self.strand.is_rising
        return 1 if is_positive(turning.ball(ctx.prec)(self.strand.sample)) == runs_with_u else -1


def are_parallel(first: HalfBranch, second: HalfBranch) -> bool:
    """Whether they have one tangent line."""
    if first.place is second.place:
        first.slope()  # The sides tell the directions only if this is finite.
        return True
    slopes = first.slope(), second.slope()
    if not slopes[0].overlaps(slopes[1]):
        return False
    roots = (
        (first.slope_polynomial() * second.slope_polynomial()).radical().real_roots(first.strand.chart.bits)
    )
    if sum(root.overlaps(slopes[0]) or root.overlaps(slopes[1]) for root in roots) != 1:
        raise UndecidedError
    return True


def kind_of_vertex(branches: Sequence[HalfBranch], with_inflections: bool) -> Kind | None:
    """None for a point at which the curve just goes on, smoothly or round a corner."""
    left, right = ([b for b in branches if b.goes_right == side] for side in (False, True))
    if len(branches) < 2:
        return "tip" if branches else "isolated"
    if len(branches) == 2 and len(left) != 1:
        return "cusp" if are_parallel(*branches) else None
    if len(branches) == 2:
        bends_back = with_inflections and left[0].turn() == right[0].turn() != 0
        return "inflection" if bends_back and are_parallel(*branches) else None
    if len(left) == len(right) == 2:
        for order in right, right[::-1]:
            if all(map(are_parallel, left, order)):
                return "tangency" if are_parallel(*left) else "crossing"
    return "junction"
