"""Short rational numbers beside and between real algebraic ones."""

from collections.abc import Sequence

from flint import fmpq

from .operators import Rational
from .real import RealAlgebraic, as_real


def simplest_in(low: fmpq | None, high: fmpq | None) -> fmpq:
    """The simplest rational strictly between two rationals; None is an infinite end.

    It has the least denominator, and then the least size. Its continued fraction follows those of the
    ends for as long as they agree.

    >>> simplest_in(fmpq(1, 3), fmpq(1, 2)), simplest_in(None, fmpq(-2))
    (2/5, -3)
    """
    if low is None or low < 0:
        if high is None or high > 0:
            return fmpq(0)
        return -simplest_in(-high, None if low is None else -low)
    if high is not None and high <= low:
        raise ValueError("the interval is empty")
    quotients = []
    whole = low.floor()
    # While no integer lies inside, take the whole part off and invert, which exchanges the ends.
    while high is not None and whole + 1 >= high:  # Ends: a rational's continued fraction is finite.
        quotients.append(whole)
        inverted_low = None if low == whole else 1 / (low - whole)
        low = 1 / (high - whole)
        high = inverted_low
        whole = low.floor()
    value = fmpq(whole + 1)
    for quotient in reversed(quotients):
        value = quotient + 1 / value
    return value


def simplest_between(low: RealAlgebraic | Rational | None, high: RealAlgebraic | Rational | None) -> fmpq:
    """The simplest rational strictly between two real algebraic numbers; None is an infinite end."""
    below = None if low is None else as_real(low)
    above = None if high is None else as_real(high)
    if below is not None and above is not None and above <= below:
        raise ValueError("the interval is empty")
    bits = 4
    while True:  # Ends: finitely many simpler numbers lie near the interval, and none is an irrational end.
        # The simplest number of a wider interval is the answer as soon as it lies in the true one.
        outer_low = None if below is None else below._refiner.low
        outer_high = None if above is None else above._refiner.high
        candidate = simplest_in(outer_low, outer_high)
        if (below is None or below < candidate) and (above is None or above > candidate):
            return candidate
        bits *= 2
        for end in (below, above):
            if end is not None:
                end.refined(bits)


def decimal_cell(number: RealAlgebraic, neighbours: Sequence[RealAlgebraic]) -> tuple[fmpq, fmpq]:
    """The widest isolating interval between consecutive decimals that holds none of the neighbours.

    >>> decimal_cell(RealAlgebraic(27).root(), [RealAlgebraic(fmpq(16, 3))])
    (51/10, 26/5)
    """
    if number.rational is not None:
        return number.interval
    least, most = number.interval
    places = 0
    while True:  # Ends: the number is irrational, so inside its interval, and differs from its neighbours.
        low = _floor(number, 10**places)
        high = low + fmpq(1, 10**places)
        if least <= low and high <= most and not any(low <= other <= high for other in neighbours):
            return low, high
        places += 1 + places // 8


def _floor(number: RealAlgebraic, scale: int) -> fmpq:
    """The greatest multiple of 1/scale below an irrational number."""
    bits = 16
    while True:  # Ends: the number is irrational.
        low, high = ((end * scale).floor() for end in number.refined(bits))
        if low == high:
            return fmpq(low, scale)
        bits *= 2
