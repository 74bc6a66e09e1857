"""The named sides of a curve, as arcs with a unit normal each.

A side at the distance d is P + d N, where N is a unit normal. In an arc's frame N is ±(-B, A)/sqrt(W), but
the sign can change along the arc: left of travel it does so at a cusp. So arcs are cut at *breakpoints* into
ranges that have one sign each.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import multivariate, substitute_fraction, univariate
from flintalg.errors import InputError
from flintalg.pipeline import storable

from ...curves.kinds import Parametrization
from ...curves.origins import Origin
from ...curves.pieces import Arc
from ...curves.ring import ONE, PARAMETER, a
from ..normals import frame_of
from .base import BaseCurve, fixed_ends, is_between
from .inside import Inside

SIDES = ("left", "right", "inside", "outside", "both")
ONLY_POINTS = "the curve is a single point, or several, which have no normals and so no sides"
_SIDE_NOUNS = {"left": "left side", "right": "right side", "inside": "inside", "outside": "outside"}
#: The sides that are found as the opposite of another.
_OPPOSITE_OF = {"right": "left", "outside": "inside"}


@storable
class ArcSide(NamedTuple):
    """One side of an arc: its range, with the unit normal `sign` * (-B, A)/sqrt(W) of its frame.

    It has a normal and no direction of travel, for the inside of a curve does not depend on one. A
    clearance's `OrientedArc` has a direction of travel, and discs on both hands.
    """

    X: Parametrization
    #: The ends of the range of t. None is infinite.
    low: RealAlgebraic | None
    high: RealAlgebraic | None
    sign: int
    #: Whether t is the tangent of half an angle, and the arc passes through its point for t = infinity.
    has_half_turn: bool = False

    @property
    def opposite(self) -> ArcSide:
        """The other side of the same arc."""
        return self._replace(sign=-self.sign)

    @property
    def finite_ends(self) -> list[RealAlgebraic]:
        """The ends of the range that are numbers."""
        return [end for end in (self.low, self.high) if end is not None]

    def holds(self, foot: RealAlgebraic) -> bool:
        """Whether a value of t is in the closed range."""
        return (self.low is None or self.low <= foot) and (self.high is None or foot <= self.high)


def check_side(side: str) -> None:
    """Refuse what names no side."""
    if side not in SIDES:
        raise InputError(f"there is no side {side!r}; choose one of {', '.join(SIDES)}")


def sides_of(base: BaseCurve, side: str) -> tuple[list[ArcSide], list[Origin]]:
    """The arcs' sides that make up one side of a curve, or both, and what each is the offset of.

    A cusp reverses the travel, and so cuts the left side in two:

    >>> from ...curves.ring import t
    >>> from .base import base_curve
    >>> arcs, _ = sides_of(base_curve(Parametrization(t**2, ONE, t**3, ONE)), "left")
    >>> [(str(arc.low), str(arc.high), arc.sign) for arc in arcs]
    [('None', '0', -1), ('0', 'None', 1)]
    """
    check_side(side)
    if side != "both":
        numbered = numbered_sides(base, side)
        return [arc for _, arc in numbered], [base.origins[number - 1] for number, _ in numbered]
    first, second = ("inside", "outside") if base.is_conic else ("left", "right")
    arcs, origins = sides_of(base, first)
    named_origins = []
    for name in first, second:
        named_origins += [origin._replace(side=_SIDE_NOUNS[name]) for origin in origins]
    return [*arcs, *(arc.opposite for arc in arcs)], named_origins


def numbered_sides(base: BaseCurve, side: str) -> list[tuple[int, ArcSide]]:
    """The arcs' sides that make up one side of a curve, each with the number of its piece."""
    if side in _OPPOSITE_OF:
        return [(number, arc.opposite) for number, arc in numbered_sides(base, _OPPOSITE_OF[side])]
    if base.is_conic and side == "left":
        raise InputError("an equation has no left or right; a conic has the sides inside and outside")

    arcs = base.with_normals
    inside = None
    if arcs and side == "inside" and not base.is_conic:
        inside = Inside(tuple(arc for _, arc in arcs), base.theta)
    numbered = []
    for number, arc in arcs:
        numbered += [(number, piece) for piece in _cut_by_sign(arc, base, inside)]
    if not numbered:
        raise InputError(ONLY_POINTS)
    return numbered


def _cut_by_sign(arc: Arc, base: BaseCurve, inside: Inside | None) -> Iterator[ArcSide]:
    """An arc's side towards the `inside`, if that is given; else towards a conic's foci; else its left."""
    frame = frame_of(arc.X)
    low, high = fixed_ends(arc)
    # (-B, A) is on the left where the travel is along (A, B). A conic's foci are where it turns to.
    orientation = frame.sense * frame.turning if base.is_conic else frame.sense
    # The norm over Q(θ) has rational coefficients, and the orientation's roots are among its own.
    norm = univariate(multivariate(base.theta.polynomial, a).resultant(orientation, PARAMETER))
    if not norm:  # At θ the speed is zero throughout: the arc is a point.
        return
    breakpoints = [root for root in real_roots(norm) if is_between(low, root, high)]

    def normal_sign(span: tuple[RealAlgebraic | None, RealAlgebraic | None]) -> int:
        sample = simplest_between(*span)
        value = substitute_fraction(orientation, "t", ONE * sample.p, ONE * sample.q)
        sign = base.theta.sign_of(univariate(value))
        return sign if inside is None else sign * inside.hand(arc.X, *span)

    # The sign need not change at a breakpoint, which may be a double root or that of a conjugate curve.
    for sign, group in groupby(pairwise([low, *breakpoints, high]), normal_sign):
        spans = list(group)
        start, _ = spans[0]
        _, stop = spans[-1]
        # The point for t = infinity goes to one piece: the last if that reaches it, and else the first.
        outer_end = stop if high is None else start
        yield ArcSide(arc.X, start, stop, sign, arc.has_half_turn and outer_end is None)
