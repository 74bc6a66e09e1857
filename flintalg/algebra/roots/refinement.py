"""Narrowing the interval around a simple irrational root: Newton's method, kept safe by bisection.

An end moves only to a point where the sign has been decided, so the interval is always certain.
"""

from collections.abc import Callable

from flint import arb, arb_poly, fmpq, fmpz_poly

from ...runtime.threads import TURN
from ..balls import midpoint, precision
from ..polys import is_even
from .isolation import RationalInterval


class Refiner:
    """The best interval known so far for one root."""

    __slots__ = ("_rising", "guard_bits", "high", "low", "p")

    def __init__(self, p: fmpz_poly, interval: RationalInterval) -> None:
        self.p = p
        self.low, self.high = interval
        #: The precision beyond the bits that are asked for, which cancellation in p uses up.
        self.guard_bits = 48 + p.degree()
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
            wanted_bits = (max(-self.low, self.high) / width).ceil().bit_length()
            with precision(wanted_bits + self.guard_bits):
                self._iterate(arb(width / 4).mid())
            if self.high - self.low > width:
                self.guard_bits *= 2

    def _iterate(self, radius: arb) -> None:
        """Close in until the ends are within three radii, or the precision no longer decides."""
        f, slope = _evaluators(self.p if self.rising else -self.p)
        goal = 3 * radius
        low = first_low = arb(self.low)
        high = first_high = arb(self.high)
        x = ((low + high) / 2).mid()
        step_limit = high - low
        # Ends: each turn halves the interval or the limit on the next step.
        while low < x < high and not high - low < goal:
            value = f(x)
            if value < 0:
                low = x
            elif value > 0:
                high = x
            step = (value / slope(x)).mid()
            if abs(step) < radius:
                low, high = _bracketed(f, x - step, radius, low, high)
            x = (x - step).mid()
            if low < x < high and radius < abs(step) < step_limit / 2:  # Newton's method is converging.
                step_limit = abs(step)
            elif value < 0 or value > 0:  # It is not, so bisect.
                x = ((low + high) / 2).mid()
                step_limit = high - low
            else:
                break
        # An end that has moved is an exact ball. One that has not may have been rounded.
        if low is not first_low:
            self.low = midpoint(low)
        if high is not first_high:
            self.high = midpoint(high)


def _bracketed(f: Callable[[arb], arb], estimate: arb, radius: arb, low: arb, high: arb) -> tuple[arb, arb]:
    """The ends, moved to within a radius of the estimate where the sign of the rising f allows.

    Newton's points come from one side, and so would never move the other end.
    """
    left = (estimate - radius).mid()
    if low < left < high and f(left) < 0:
        low = left
    right = (estimate + radius).mid()
    if low < right < high and f(right) > 0:
        high = right
    return low, high


def _evaluators(p: fmpz_poly) -> tuple[Callable[[arb], arb], Callable[[arb], arb]]:
    """p and its derivative on balls. An even p, as a symmetric family gives, takes half the steps."""
    if not is_even(p):
        f = arb_poly(p)
        return f, f.derivative()
    half = arb_poly(fmpz_poly(p.coeffs()[::2]))
    slope = 2 * half.derivative()
    return lambda x: half(x * x), lambda x: x * slope(x * x)
