"""Open intervals of the parameter, with exact or infinite ends."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Real
from typing import Any

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.pipeline import storable
from flintalg.reading.foreign import as_expression
from flintalg.reading.readers import read_real, warn

from .candidates.loci import Reasoned

_INFINITIES = {"inf", "infinity", "oo", "∞"}


@storable
@dataclass(frozen=True)
class Range:
    """The values strictly between `low` and `high`. None is an infinite end."""

    low: RealAlgebraic | None = None
    high: RealAlgebraic | None = None

    def __contains__(self, value: RealAlgebraic) -> bool:
        return (self.low is None or self.low < value) and (self.high is None or value < self.high)

    def select(self, found: Reasoned) -> Reasoned:
        """The values that lie inside."""
        return [pair for pair in found if pair[0] in self]

    def to_json(self, digits: int = 30) -> list[dict[str, Any] | None]:
        """The two ends, each a VALUE or null."""
        return [None if end is None else end.to_json(digits) for end in (self.low, self.high)]

    @staticmethod
    def from_json(ends: list[dict[str, Any] | None]) -> Range:
        """The range that `to_json` wrote."""
        return Range(*(None if end is None else RealAlgebraic.from_json(end) for end in ends))


def as_range(ends: Any) -> Range:
    """A range from None, or from a pair of numbers in any form; an end may be None or infinite."""
    if ends is None or isinstance(ends, Range):
        return ends or Range()
    if hasattr(ends, "left_open"):  # a SymPy Interval
        if not (ends.left_open and ends.right_open):
            warn([f"a range is an open interval, so the ends of {ends} are left out"])
        ends = ends.start, ends.end
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise InputError("a range is a pair (low, high)")
    low, high = _end(ends[0], "low"), _end(ends[1], "high")
    if low is not None and high is not None and high <= low:
        raise InputError(f"the range is empty: its low end {low} is not below its high end {high}")
    return Range(low, high)


ParameterBox = tuple[Range, Range]


def as_box(given: Any) -> ParameterBox:
    """A range for each of two parameters, from None or a pair."""
    if given is None:
        return Range(), Range()
    if (
        not isinstance(given, list | tuple)
        or len(given) != 2
        or any(isinstance(u, str | Real) for u in given)
    ):
        raise InputError("a diagram's range is an interval for each parameter, as in ((0, 1), (-2, 2))")
    return as_range(given[0]), as_range(given[1])


def _end(value: Any, side: str) -> RealAlgebraic | None:
    if value is None or isinstance(value, RealAlgebraic):
        return value
    value = as_expression(value)
    if isinstance(value, str | float) or getattr(value, "is_infinite", False):
        word = str(value).strip().lower().replace("−", "-")
        if word.lstrip("+-") in _INFINITIES:
            if word.startswith("-") != (side == "low"):
                raise InputError(f"the range is empty: its {side} end is {word}")
            return None
    return read_real(value)
