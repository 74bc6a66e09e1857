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
