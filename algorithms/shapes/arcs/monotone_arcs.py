"""An arrangement's edges in the sheared plane, cut at their folds into graphs over w."""

from __future__ import annotations

from functools import cache
from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly, ctx

from flintalg.algebra.balls import UndecidedError, is_positive, samples_around
from flintalg.runtime.threads import lazy

from ..parametric.member import Coordinate
from .arrangement import Arrangement, Edge, Place
from .supporting_curves import SupportingCurve


class Chart:
    """A carrier in the coordinates (w, y), with w = W/Q = x + shear*y. A bad shear is an UndecidedError."""

    def __init__(self, supporting_curve: SupportingCurve, shear: int, bits: int) -> None:
        X, Y, Q, j = member = supporting_curve.member
        W = X + Y * shear
        if max(W.degree, Q.degree) < member.degree or W.gcd(Q).degree > 0 or not (speed := member.speed(W)):
            raise UndecidedError
        self.supporting_curve, self.shear, self.bits = supporting_curve, shear, bits
        self.W, self.Y, self.Q, self.speed = (p.ball(ctx.prec) for p in (W, Y, Q, speed))
        self.folds = speed.without(Q).without(j).radical().real_roots(bits)

    @lazy
    def slope(self) -> Coordinate:
        """dy/dw."""
        A, B = self.supporting_curve.direction
        return Coordinate(B, A + B * self.shear)


class Strand(NamedTuple):
    """A part of an edge on which w rises or falls with u.

    It runs from the place `start` to `end` as w rises.
    """

    chart: Chart
    low: arb | None
    high: arb | None
    #: An exact u inside.
    sample: arb
    is_rising: bool
    start: int | None
    end: int | None

    def height(self, w: arb) -> arb:
        """Its y over a w that lies strictly between its ends."""
        chart = self.chart
        level = chart.W - chart.Q * w
        f = level if is_positive(chart.Q(self.sample)) == self.is_rising else -level
        u = _root(f, self._bracket(f, self.low, -1), self._bracket(f, self.high, 1), chart.bits)
        return chart.Y(u) / chart.Q(u)

    def _bracket(self, f: arb_poly, cut: arb | None, side: int) -> arb:
        """An exact u of the strand at which f has this sign."""
        if cut is None:
            far = ((self.sample + side * arb((1, k * k))).mid() for k in range(ctx.prec))
            found = next((u for u in far if side * f(u) > 0), None)
        else:
            found = u if side * f(u := cut.upper() if side < 0 else cut.lower()) > 0 else None
        if found is None:
            raise UndecidedError
        return found


def _root(f: arb_poly, low: arb, high: arb, bits: int) -> arb:
    """A ball around the one sign change of f, from minus to plus: Newton's steps, kept inside the bracket."""
    slope, u = f.derivative(), ((low + high) / 2).mid()
    for _ in range(4 * ctx.prec):
        value = f(u)
        step = value / slope(u)
        if 0 in value or abs(step) < (abs(u) + 1) * arb((1, -bits)):
            reach = 4 * step.abs_upper() + (abs(u) + 1) * arb((1, -bits))
            left, right = (u - reach).mid(), (u + reach).mid()
            low = left if low < left < high and f(left) < 0 else low
            high = right if low < right < high and f(right) > 0 else high
            break
        low, high = (u, high) if value < 0 else (low, u)
        u = following if low < (following := (u - step).mid()) < high else ((low + high) / 2).mid()
    return low.union(high)


def strands_of(found: Arrangement, shear: int, bits: int) -> tuple[list[Strand], list[Place]]:
    """The strands, and the arrangement's places followed by the folds."""
    chart_of = cache(lambda supporting_curve: Chart(supporting_curve, shear, bits))
    places, strands = list(found.places), []
    for edge in found.edges:
        chart = chart_of(edge.supporting_curve)
        folds = [u for u in chart.folds if _is_inside(u, edge)]
        numbers = [edge.ends[0], *range(len(places), len(places) + len(folds)), edge.ends[1]]
        for u in folds:
            y = chart.Y(u) / chart.Q(u)
            places.append(Place(edge.supporting_curve, u, chart.W(u) / chart.Q(u) - shear * y, y))
        for (low, high), ends in zip(pairwise([edge.low, *folds, edge.high]), pairwise(numbers), strict=True):
            sample = samples_around([u for u in (low, high) if u is not None])[low is not None]
            is_rising = is_positive(chart.speed(sample))
            strands.append(Strand(chart, low, high, sample, is_rising, *(ends if is_rising else ends[::-1])))
    return strands, places


def _is_inside(u: arb, edge: Edge) -> bool:
    return (edge.low is None or is_positive(u - edge.low)) and (
        edge.high is None or is_positive(edge.high - u)
    )
