"""An arrangement's edges in the sheared plane, divided at their folds into x-monotone arcs: graphs over w."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly, ctx

from flintalg.algebra.balls import UndecidedError, is_positive, samples_around
from flintalg.runtime.threads import lazy

from ..parametric.member import Coordinate
from .arrangement import ArcArrangement, CoveredEdge, CurvePlace
from .supporting_curves import SupportingCurve


class ShearedCurve:
    """A supporting curve in balls, in the coordinates (w, y) with w = W/Q = x + shear*y.

    A bad shear is an UndecidedError. Roots are sought to `bits`.
    """

    def __init__(self, curve: SupportingCurve, shear: int, bits: int) -> None:
        member = curve.member
        W = member.X + member.Y * shear
        if member.has_vertical_asymptote(W):
            raise UndecidedError
        speed = member.speed(W)
        if not speed:  # w is constant.
            raise UndecidedError
        self.curve = curve
        self.shear = shear
        self.bits = bits
        self.W = W.ball(ctx.prec)
        self.Y = member.Y.ball(ctx.prec)
        self.Q = member.Q.ball(ctx.prec)
        #: It has the sign of dw/du.
        self.speed = speed.ball(ctx.prec)
        #: The ascending u of the smooth points with a vertical tangent.
        self.folds = member.fold_polynomial(speed).real_roots(bits)

    @lazy
    def slope(self) -> Coordinate:
        """The exact dy/dw, as a function of u."""
        dx, dy = self.curve.direction
        return Coordinate(dy, dx + dy * self.shear)

    def place_at(self, u: arb) -> CurvePlace:
        """The place of a u, with its point in the plane before the shear."""
        y = self.Y(u) / self.Q(u)
        return CurvePlace(self.curve, u, self.W(u) / self.Q(u) - self.shear * y, y)


class MonotoneArc(NamedTuple):
    """An x-monotone arc: a part of an edge on which w only rises or only falls with u."""

    sheared: ShearedCurve
    #: The range of u. None is an infinite end.
    low: arb | None
    high: arb | None
    #: An exact u inside.
    sample: arb
    #: Whether w rises with u.
    is_rising: bool
    #: The indices of the places at the left and the right end; None where the arc goes to infinity.
    left_place: int | None
    right_place: int | None

    def height(self, w: arb) -> arb:
        """The arc's y over a w that lies strictly between its ends."""
        sheared = self.sheared
        # The arc has one u with W - w Q = 0. The sign is chosen so that the polynomial rises through it.
        level = sheared.W - sheared.Q * w
        if is_positive(sheared.Q(self.sample)) != self.is_rising:
            level = -level
        negative_at = self._bracket(level, self.low, -1)
        positive_at = self._bracket(level, self.high, 1)
        u = _bracketed_root(level, negative_at, positive_at, sheared.bits)
        return sheared.Y(u) / sheared.Q(u)

    def _bracket(self, f: arb_poly, end: arb | None, sign: int) -> arb:
        """An exact u of the arc at which f has a sign: -1 towards the low end, or 1 towards the high end."""
        if end is None:
            # Go outwards in strides that grow quickly.
            for k in range(ctx.prec):
                u = (self.sample + sign * arb((1, k * k))).mid()
                if sign * f(u) > 0:
                    return u
        else:
            # The inner edge of the end's ball is certainly on the arc.
            u = end.upper() if sign < 0 else end.lower()
            if sign * f(u) > 0:
                return u
        raise UndecidedError


def _bracketed_root(f: arb_poly, low: arb, high: arb, bits: int) -> arb:
    """A ball around the one root of f between two exact numbers, with f(low) < 0 < f(high).

    Newton's method proposes, and bisection takes over where that would leave the bracket. An end of the
    bracket moves only to where f's sign is certain, so the answer is right even if it is not tight.

    >>> root = _bracketed_root(arb_poly([-2, 0, 1]), arb(0), arb(100), 30)
    >>> root.overlaps(arb(2).sqrt()), root.rad() < 1e-7
    (True, True)
    """
    slope = f.derivative()
    u = ((low + high) / 2).mid()
    for _ in range(4 * ctx.prec):
        value = f(u)
        step = value / slope(u)
        accuracy = (abs(u) + 1) * arb((1, -bits))
        if 0 in value or abs(step) < accuracy:
            # Newton's steps have come from one side, so close in from both.
            reach = 4 * step.abs_upper() + accuracy
            left = (u - reach).mid()
            right = (u + reach).mid()
            if low < left < high and f(left) < 0:
                low = left
            if low < right < high and f(right) > 0:
                high = right
            break
        if value < 0:
            low = u
        else:
            high = u
        u = (u - step).mid()
        if not low < u < high:
            u = ((low + high) / 2).mid()
    return low.union(high)


def monotone_arcs_of(
    arrangement: ArcArrangement, shear: int, bits: int
) -> tuple[list[MonotoneArc], list[CurvePlace]]:
    """The x-monotone arcs, and the places that they refer to: the arrangement's, followed by the folds."""
    sheared_curves: dict[SupportingCurve, ShearedCurve] = {}
    places = list(arrangement.places)
    arcs = []
    for edge in arrangement.edges:
        if edge.curve not in sheared_curves:
            sheared_curves[edge.curve] = ShearedCurve(edge.curve, shear, bits)
        sheared = sheared_curves[edge.curve]
        folds = [u for u in sheared.folds if _is_inside(u, edge)]
        fold_places = range(len(places), len(places) + len(folds))
        places += [sheared.place_at(u) for u in folds]

        ranges = pairwise([edge.low, *folds, edge.high])
        ends = pairwise([edge.low_place, *fold_places, edge.high_place])
        for (low, high), (low_place, high_place) in zip(ranges, ends, strict=True):
            sample = _sample_between(low, high)
            is_rising = is_positive(sheared.speed(sample))
            left, right = (low_place, high_place) if is_rising else (high_place, low_place)
            arcs.append(MonotoneArc(sheared, low, high, sample, is_rising, left, right))
    return arcs, places


def _sample_between(low: arb | None, high: arb | None) -> arb:
    """An exact number in a range, of which None is an infinite end."""
    samples = samples_around([end for end in (low, high) if end is not None])
    return samples[0] if low is None else samples[1]


def _is_inside(u: arb, edge: CoveredEdge) -> bool:
    """Whether a fold lies on an edge. A fold at a breakpoint stays undecided, so another shear is tried."""
    if edge.low is not None and not is_positive(u - edge.low):
        return False
    return edge.high is None or is_positive(edge.high - u)
