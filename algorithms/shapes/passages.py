"""What is known exactly of one point of a curve: its coordinates, and the passages of arcs through it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple, Protocol

from flint import arb

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import number_text
from flintalg.writing.result import Document

from ..curves.ends import End

#: Balls around x and y, with radii below 2^-bits.
PointEnclosure = Callable[[int], tuple[arb, arb]]
#: An exact x and y.
Coordinates = tuple[RealAlgebraic, RealAlgebraic]


class ExactPoint(Protocol):
    """One vertex of a member's sweep. Each kind of curve finds polynomials for it in its own way."""

    def coordinate(self, axis: int) -> RealAlgebraic:
        """The x (axis 0) or the y (axis 1)."""

    def passages(self, point: Coordinates) -> list[Passage]:
        """Each passage of an arc through the point, whose coordinates are given."""


class Passage(NamedTuple):
    """One passage of an arc through a point: the arc's number, counted from 1, and its variable's value.

    For an angle θ that is tan(θ/2), so θ = ±π has the float ±inf.
    """

    piece: int
    t: RealAlgebraic | float

    def t_text(self, digits: int) -> str:
        """The value of t as text for people."""
        if isinstance(self.t, float):
            return str(self.t)
        return number_text(self.t, digits)

    def to_json(self, digits: int) -> Document:
        """The passage as JSON. Its "t" has the keys of a VALUE even if it is infinite."""
        if isinstance(self.t, float):
            value = {"approx": str(self.t), "polynomial": None, "interval": None, "exact": None}
            return {"piece": self.piece, "t": value}
        return {"piece": self.piece, "t": self.t.to_json(digits)}


def with_half_turn(values: Sequence[RealAlgebraic | float], high: End) -> list[RealAlgebraic | float]:
    """Ascending values of t = tan(θ/2), with the passage at θ = ±π added.

    A range without a `high` end runs up to θ = π, which comes last. Any other starts from θ = -π.
    """
    if high is None:
        return [*values, inf]
    return [-inf, *values]
