"""Arb balls: the working precision, and the way from a ball to exact numbers and digits."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from decimal import Decimal
from itertools import pairwise
from typing import TypeVar

from flint import arb, ctx, fmpq, fmpz

from ..runtime.threads import TURN

T = TypeVar("T")

#: Encloses one real number, ever more tightly as the precision in bits grows.
Enclosure = Callable[[int], arb]


class UndecidedError(ArithmeticError):
    """The balls are too wide to decide. `decided` tries again at a higher precision."""


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Set Arb's precision, and restore it afterwards. The whole process shares it, so threads take turns."""
    with TURN:
        saved, ctx.prec = ctx.prec, bits
        try:
            yield
        finally:
            ctx.prec = saved


def decided(work: Callable[[], T], bits: int = 128) -> T:
    """work(), at doubling precisions until it raises no UndecidedError."""
    while True:  # Ends: each caller says why enough precision decides its question.
        with precision(bits), suppress(UndecidedError):
            return work()
        bits *= 2


def sign(ball: arb) -> int:
    """The sign, 1 or -1, of all numbers in the ball. An UndecidedError if it holds zero."""
    if ball > 0:
        return 1
    if ball < 0:
        return -1
    raise UndecidedError


def midpoint(ball: arb) -> fmpq:
    """The exact centre of a finite ball."""
    mantissa, exponent = ball.mid().man_exp()
    return fmpq(mantissa) * fmpq(2) ** exponent


def bounds(ball: arb) -> tuple[fmpq, fmpq]:
    """The exact ends of a finite ball."""
    centre, radius = midpoint(ball), midpoint(ball.rad())
    return centre - radius, centre + radius


def rounded(value: fmpq, digits: int) -> str:
    """A rational number rounded to so many significant digits, halves away from zero.

    >>> rounded(fmpq(-16, 3), 5), rounded(fmpq(1, 8000), 2), rounded(fmpq(0), 5), rounded(fmpq(12345), 3)
    ('-5.3333', '0.00013', '0', '1.23e+4')
    """
    if value == 0:
        return "0"
    size = abs(value)
    # The lengths in bits, times log10(2) = 0.30103, give an exponent that is a little too low.
    exponent = (size.p.bit_length() - size.q.bit_length() - 1) * 30103 // 100000 - digits
    while True:  # Ends: each turn takes a digit off the mantissa.
        mantissa = (size / fmpq(10) ** exponent + fmpq(1, 2)).floor()
        if mantissa < fmpz(10) ** digits:
            break
        exponent += 1
    minus = "-" if value < 0 else ""
    number = Decimal(f"{minus}{mantissa}e{exponent}")
    return format(number, "f" if -digits - 20 <= exponent <= 0 else "e")


def decimal(enclose: Enclosure, digits: int) -> str:
    """An irrational number, correctly rounded to so many significant digits."""

    def common_digits() -> str:
        ball = enclose(ctx.prec)
        if not ball.is_finite():
            raise UndecidedError
        low, high = (rounded(end, digits) for end in bounds(ball))
        if low != high:
            raise UndecidedError
        return low

    # Ends: rounding changes only at rational numbers.
    return decided(common_digits, digits * 10 // 3 + 16)


def ascending(items: Sequence[T], ball: Callable[[T], arb]) -> list[T]:
    """The items in the order of their balls, which must be disjoint."""
    balls = list(map(ball, items))
    centres = list(map(arb.mid, balls))
    order = sorted(range(len(balls)), key=centres.__getitem__)
    if not all(balls[i] < balls[k] for i, k in pairwise(order)):
        raise UndecidedError
    return [items[i] for i in order]


def is_positive(ball: arb) -> bool:
    """Whether a number that is not zero is positive. An UndecidedError if its ball holds zero."""
    if 0 in ball:
        raise UndecidedError
    return bool(ball > 0)


def require_tight(balls: list[arb], bits: int) -> None:
    """An UndecidedError unless all radii are below 2^-bits."""
    limit = arb((1, -bits))
    for ball in balls:
        if not (ball.is_finite() and ball.rad() < limit):
            raise UndecidedError


def samples_around(balls: list[arb]) -> list[arb]:
    """An exact number in each of the intervals that disjoint ascending balls leave."""
    if not balls:
        return [arb(0)]
    inner = [((low + high) / 2).mid() for low, high in pairwise(balls)]
    below_all = (balls[0] - abs(balls[0]) - 1).mid()
    above_all = (balls[-1] + abs(balls[-1]) + 1).mid()
    samples = [below_all, *inner, above_all]
    if not all(low < ball < high for ball, (low, high) in zip(balls, pairwise(samples), strict=True)):
        raise UndecidedError
    return samples
