"""The inside of disjoint closed curves, by the even-odd rule.

A point is inside if an odd number of arcs lie below it on its line of the sweep. As in a `Sweep`, that line
is x + shear y = w.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

from flint import arb, ctx, fmpq

from flintalg.algebra.balls import UndecidedError, ascending, bounds, decided, sign
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_between, simplest_in
from flintalg.algebra.polys import rows
from flintalg.errors import InputError

from ...curves.kinds import Parametrization
from ...curves.pieces import Arc, Pieces
from ...curves.ring import PARAMETER
from ...shapes.shape import shape_of
from ...shapes.sweep import Sweep


class Inside:
    """The inside of some arcs, in which a stands for `theta`. Arcs that have none are refused."""

    def __init__(self, arcs: tuple[Arc, ...], theta: RealAlgebraic) -> None:
        shape = shape_of(Pieces(arcs), theta, proof=True)
        if shape.ends or shape.tips or shape.branch_points or shape.isolated_points:
            raise InputError(
                f"only a closed curve without crossings has an inside, and this has {shape.description}; "
                "choose the side left or right"
            )
        self._K = PolyRing(NumberField(theta, proof=True))
        self._sweep_with_bits: Callable[[int], Sweep | None] = cache(shape._sweep)

    def hand(self, curve: Parametrization, low: RealAlgebraic | None, high: RealAlgebraic | None) -> int:
        """1 if the inside is left of an arc and -1 if right, on a range where the arc's speed is not zero."""
        start = simplest_between(low, high)
        stop = simplest_between(start, high)
        # Ends: the line lies between the events, where the arcs are apart and none is vertical.
        return decided(partial(self._hand_near, curve, start, stop))

    def _hand_near(self, curve: Parametrization, start: fmpq, limit: fmpq) -> int:
        """The hand, read off a line of the sweep that the arc crosses soon after t = start."""
        bits = ctx.prec
        sweep = self._sweep_with_bits(bits // 2)
        assert sweep is not None
        top_x, top_y, bottom = (self._K.polynomial(rows(p, "t", PARAMETER)) for p in curve.homogeneous())
        top_w = top_x + top_y * sweep.shear
        top_w_balls, bottom_balls = top_w.ball(bits), bottom.ball(bits)

        # The range shrinks as the precision rises, until the arc is monotone on it.
        stop = start + (limit - start) / bits
        w = _line_between(sweep, [top_w_balls(arb(end)) / bottom_balls(arb(end)) for end in (start, stop)])
        on_line = top_w - bottom * w
        passages = [root for root in on_line.radical().real_roots(bits // 2) if start < root < stop]
        if not passages or any(event.w.overlaps(arb(w)) for event in sweep.events):
            raise UndecidedError

        passage = passages[0]
        arcs_below = _arcs_below(sweep, w, top_y.ball(bits)(passage) / bottom_balls(passage))
        rightwards = sign(on_line.derivative().ball(bits)(passage) * bottom_balls(passage))
        # An arc that runs rightwards has its left above it, where it counts as one more arc below.
        return rightwards if arcs_below % 2 == 0 else -rightwards


def _line_between(sweep: Sweep, abscissae: list[arb]) -> fmpq:
    """A simple w between two balls, before the first event that follows the left one."""
    left, right = ascending(abscissae, lambda ball: ball)
    _, low = bounds(left)
    high, _ = bounds(right)
    for event in sweep.events:
        for end in bounds(event.w):
            if low < end < high:
                high = end
    return simplest_in((2 * low + high) / 3, (low + 2 * high) / 3)


def _arcs_below(sweep: Sweep, w: fmpq, height: arb) -> int:
    """How many arcs the line at w meets below the one at this height."""
    rank, *others = (rank for rank, ball in enumerate(sweep.fibre(w)) if ball.overlaps(height))
    if others:
        raise UndecidedError
    return rank
