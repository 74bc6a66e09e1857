"""The search for a shear w = x + shear*y in which a curve is in general position.

A sweep needs a curve without vertical lines or asymptotes, and its events on distinct vertical lines. Only
finitely many shears fail that. Each kind of curve tries them in the order that is cheapest for it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import TypeVar

from flintalg.algebra.balls import UndecidedError, decided

V = TypeVar("V")
T = TypeVar("T")


class BadShearError(ArithmeticError):
    """An exact test has shown that the curve is not in general position under this shear."""


def shears(size: Callable[[int], int]) -> Iterator[int]:
    """-size(1), size(2), -size(3) and so on, for a size that grows."""
    for k in count(1):
        yield (-1) ** k * size(k)


def under_a_good_shear(
    candidates: Iterator[int],
    view_of: Callable[[int], V],
    new_sweeper: Callable[[], Callable[[V], T]],
    first_bits: int,
    tries: Callable[[], int],
) -> T:
    """The sweep of the first view that succeeds, at a precision that doubles from `first_bits`.

    A view is the exact work for one shear, and is kept. `new_sweeper` does the work in balls that all shears
    share at the current precision, and returns the function that sweeps one view.

    A shear that is known to be bad is dropped. But to balls a bad shear looks like too little precision, so
    `tries` says how many views get a turn at the current precision, and must grow with it.
    """
    views: list[V] = []

    def attempt() -> T:
        sweep, turn = new_sweeper(), 0
        while turn < tries():  # Ends: finitely many shears are bad.
            try:
                if turn == len(views):
                    views.append(view_of(next(candidates)))
                with suppress(UndecidedError):
                    return sweep(views[turn])
                turn += 1
            except BadShearError:
                del views[turn : turn + 1]
        raise UndecidedError

    # Ends: finitely many shears are bad, and a good one leaves only strict inequalities.
    return decided(attempt, first_bits)


def part_shears(is_drawing: bool) -> Iterator[int]:
    """Small ones keep the coefficients short, but a drawing has many points on lines of simple slopes."""
    return shears(lambda k: k * k + k + 1 + 100 * k * is_drawing)
