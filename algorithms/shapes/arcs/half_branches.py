"""What a vertex of a union of arcs is, from the half-branches that leave it.

No tangent there is vertical, so a half-branch's direction is its side and its slope. Slopes are algebraic
over Q(α). Two whose balls overlap are equal if both overlap one and the same root of a common polynomial.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple, Protocol, Self, TypeVar

from flint import arb, ctx

from flintalg.algebra.balls import UndecidedError, is_positive
from flintalg.algebra.fields.polynomials import Poly

from ..sweep import Kind
from .arrangement import Place
from .monotone_arcs import Strand
from .supporting_curves import image, image_of_infinity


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
        if not (turning := self.place.supporting_curve.turning):
            return 0
        runs_with_u = self.goes_right == self.strand.is_rising
        return 1 if is_positive(turning.ball(ctx.prec)(self.strand.sample)) == runs_with_u else -1

    def is_parallel(self, other: HalfBranch) -> bool:
        """Whether they have one tangent line."""
        if self.place is other.place:
            self.slope()  # The sides tell the directions only if this is finite.
            return True
        slopes = self.slope(), other.slope()
        if not slopes[0].overlaps(slopes[1]):
            return False
        roots = (
            (self.slope_polynomial() * other.slope_polynomial()).radical().real_roots(self.strand.chart.bits)
        )
        if sum(root.overlaps(slopes[0]) or root.overlaps(slopes[1]) for root in roots) != 1:
            raise UndecidedError
        return True


class Germ(Protocol):
    """A half-branch of any kind of curve."""

    @property
    def goes_right(self) -> bool: ...

    def turn(self) -> int: ...

    def is_parallel(self, other: Self) -> bool: ...


G = TypeVar("G", bound=Germ)


def kind_of_vertex(branches: Sequence[G], with_inflections: bool) -> Kind | None:
    """None for a point at which the curve just goes on, smoothly or round a corner."""
    left, right = ([b for b in branches if b.goes_right == side] for side in (False, True))
    if len(branches) < 2:
        return "tip" if branches else "isolated"
    if len(branches) == 2 and len(left) != 1:
        return "cusp" if branches[0].is_parallel(branches[1]) else None
    if len(branches) == 2:
        bends_back = with_inflections and left[0].turn() == right[0].turn() != 0
        return "inflection" if bends_back and branches[0].is_parallel(branches[1]) else None
    if len(left) == len(right) == 2:
        for order in right, right[::-1]:
            if all(u.is_parallel(v) for u, v in zip(left, order, strict=True)):
                return "tangency" if left[0].is_parallel(left[1]) else "crossing"
    return "junction"


def mark_of(kind: Kind | None, marks: Collection[str]) -> Kind | None:
    """The kind, if the type is to respect it."""
    return kind if f"{kind}s" in marks else None
