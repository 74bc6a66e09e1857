"""Narrowing the interval around a simple irrational root: Newton's method, kept safe by bisection.

An end moves only to a point where the sign has been decided, so the interval is always certain.
"""

from collections.abc import Callable

from flint import arb, arb_poly, fmpq, fmpz_poly

from ...runtime.threads import TURN
from ..balls import midpoint, precision
from ..polys import is_even
from .isolation import Interval


class Refiner:
    """The best interval known so far for one root."""

    __slots__ = ("_rising", "guard", "high", "low", "p")

    def __init__(self, p: fmpz_poly, interval: Interval) -> None:
        self.p, (self.low, self.high) = p, interval
        self.guard = 48 + p.degree()
        self._rising: bool | None = None

    @property
    def rising(self) -> bool:
        """Whether the polynomial is negative below the root."""
        if self._rising is None:
            self._rising = self.p(self.low) < 0
        return self._rising

    def bisect(self) -> None:
        """Keep the half that holds the root."""
        with TURN:  # Another thread must never see the interval grow.
            middle = (self.low + self.high) / 2
            if (self.p(middle) < 0) == self.rising:
                self.low = middle
            else:
                self.high = middle

    def narrow(self, width: fmpq) -> None:
        """Refine until the interval is at most this wide."""
        while self.high - self.low > width:  # Ends: the root is simple, so enough guard bits decide.
            with precision(self.guard + (max(-self.low, self.high) / width).ceil().bit_length()):
                self._iterate(arb(width / 4).mid())
            if self.high - self.low > width:
                self.guard *= 2

    def _iterate(self, radius: arb) -> None:
        """Close in until the ends are within three radii, or the precision no longer decides."""
        (f, slope), goal = _evaluators(self.p if self.rising else -self.p), 3 * radius
        low, high = start = arb(self.low), arb(self.high)
        x, limit = ((low + high) / 2).mid(), high - low
        # Ends: each turn halves the interval or the limit on the next step.
        while low < x < high and not high - low < goal:
            value = f(x)
            if value < 0:
                low = x
            elif value > 0:
                high = x
            step = (value / slope(x)).mid()
            if abs(step) < radius:
                left, right = (x - step - radius).mid(), (x - step + radius).mid()
                low = left if low < left < high and f(left) < 0 else low
                high = right if low < right < high and f(right) > 0 else high
            x, limit = (x - step).mid(), limit / 2
            if low < x < high and radius < abs(step) < limit:
                limit = abs(step)
            elif value < 0 or value > 0:
                x, limit = ((low + high) / 2).mid(), high - low
            else:
                break
        self.low = self.low if low is start[0] else midpoint(low)
        self.high = self.high if high is start[1] else midpoint(high)


def _evaluators(p: fmpz_poly) -> tuple[Callable[[arb], arb], Callable[[arb], arb]]:
    """p and its derivative on balls. An even p, as a symmetric family gives, takes half the steps."""
    if not is_even(p):
        return (f := arb_poly(p)), f.derivative()
    half = arb_poly(fmpz_poly(p.coeffs()[::2]))
    slope = 2 * half.derivative()
    return lambda x: half(x * x), lambda x: x * slope(x * x)
