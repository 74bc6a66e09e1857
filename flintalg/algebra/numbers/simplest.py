"""Short rational numbers beside and between real algebraic ones."""

from collections.abc import Sequence

from flint import fmpq

from .real import Rational, RealAlgebraic, as_real


def simplest_in(low: fmpq | None, high: fmpq | None) -> fmpq:
    """The simplest rational strictly between two rationals; None is an infinite end.

    >>> simplest_in(fmpq(1, 3), fmpq(1, 2)), simplest_in(None, fmpq(-2))
    (2/5, -3)
    """
    if low is None or low < 0:
        return fmpq(0) if high is None or high > 0 else -simplest_in(-high, None if low is None else -low)
    if high is not None and high <= low:
        raise ValueError("the interval is empty")
    quotients = []
    # Ends: the continued fraction of a rational number is finite.
    while high is not None and (whole := low.floor()) + 1 >= high:
        quotients.append(whole)
        low, high = 1 / (high - whole), None if low == whole else 1 / (low - whole)
    value = fmpq(low.floor() + 1)
    for whole in reversed(quotients):
        value = whole + 1 / value
    return value


def simplest_between(low: RealAlgebraic | Rational | None, high: RealAlgebraic | Rational | None) -> fmpq:
    """The simplest rational strictly between two real algebraic numbers; None is an infinite end."""
    below, above = (None if end is None else as_real(end) for end in (low, high))
    if below is not None and above is not None and above <= below:
        raise ValueError("the interval is empty")
    bits = 4
    while True:  # Ends: finitely many simpler numbers lie near the interval, and none is an irrational end.
        # The simplest number of a wider interval is the answer as soon as it lies in the true one.
        candidate = simplest_in(
            None if below is None else below._refiner.low, None if above is None else above._refiner.high
        )
        if (below is None or below < candidate) and (above is None or above > candidate):
            return candidate
        bits *= 2
        for end in (end for end in (below, above) if end is not None):
            end.refined(bits)


def decimal_cell(number: RealAlgebraic, neighbours: Sequence[RealAlgebraic]) -> tuple[fmpq, fmpq]:
    """The widest isolating interval between consecutive decimals that holds none of the neighbours.

    >>> decimal_cell(RealAlgebraic(27).root(), [RealAlgebraic(fmpq(16, 3))])
    (51/10, 26/5)
    """
    if number.rational is not None:
        return number.interval
    (least, most), places = number.interval, 0
    while True:  # Ends: the number is irrational, so inside its interval, and differs from its neighbours.
        low = _floor(number, 10**places)
        high = low + fmpq(1, 10**places)
        if least <= low and high <= most and not any(low <= other <= high for other in neighbours):
            return low, high
        places += 1 + places // 8


def _floor(number: RealAlgebraic, scale: int) -> fmpq:
    bits = 16
    while True:  # Ends: the number is irrational.
        low, high = ((end * scale).floor() for end in number.refined(bits))
        if low == high:
            return fmpq(low, scale)
        bits *= 2
