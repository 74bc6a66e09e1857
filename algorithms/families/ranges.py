"""Open intervals of the parameter, with exact or infinite ends."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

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

    def select(self, candidates: Reasoned) -> Reasoned:
        """The candidates that lie inside."""
        return [(value, reasons) for value, reasons in candidates if value in self]

    def end_texts(self) -> tuple[str | None, str | None]:
        """The two ends as text; None for an infinite one."""
        low = None if self.low is None else str(self.low)
        high = None if self.high is None else str(self.high)
        return low, high

    def to_json(self, digits: int = 30) -> list[dict[str, Any] | None]:
        """The two ends, each as `RealAlgebraic.to_json` writes it, or None if it is infinite."""
        return [None if end is None else end.to_json(digits) for end in (self.low, self.high)]

    @staticmethod
    def from_json(ends: list[dict[str, Any] | None]) -> Range:
        """The range that `to_json` wrote."""
        return Range(*(None if end is None else RealAlgebraic.from_json(end) for end in ends))


def as_range(ends: Any) -> Range:
    """A range from None, or from a pair of numbers in any form; an end may be None or infinite.

    >>> as_range(("sqrt(2)", "inf")).end_texts()
    ('sqrt(2)', None)
    """
    if ends is None:
        return Range()
    if isinstance(ends, Range):
        return ends
    if hasattr(ends, "left_open"):  # a SymPy Interval
        if not (ends.left_open and ends.right_open):
            warn([f"a range is an open interval, so the ends of {ends} are left out"])
        ends = ends.start, ends.end
    if not _is_pair(ends):
        raise InputError("a range is a pair (low, high)")
    low = _read_end(ends[0], "low")
    high = _read_end(ends[1], "high")
    if low is not None and high is not None and high <= low:
        raise InputError(f"the range is empty: its low end {low} is not below its high end {high}")
    return Range(low, high)


#: A range for each parameter of a two-parameter family.
ParameterBox: TypeAlias = tuple[Range, Range]


def as_box(given: Any) -> ParameterBox:
    """A range for each of two parameters, from None or a pair."""
    if given is None:
        return Range(), Range()
    # A pair of numbers is one range, which is an easy slip.
    if not _is_pair(given) or any(isinstance(item, str | Real) for item in given):
        raise InputError("a diagram's range is an interval for each parameter, as in ((0, 1), (-2, 2))")
    first, second = given
    return as_range(first), as_range(second)


def _is_pair(given: object) -> bool:
    return isinstance(given, tuple | list) and len(given) == 2


def _read_end(value: Any, side: str) -> RealAlgebraic | None:
    """The "low" or the "high" end of a range; None if it is infinite."""
    if value is None or isinstance(value, RealAlgebraic):
        return value
    value = as_expression(value)
    # Text, floats and SymPy can all say infinity, and each prints it as one of the known words.
    if isinstance(value, str | float) or getattr(value, "is_infinite", False):
        word = str(value).strip().lower().replace("−", "-")
        if word.lstrip("+-") in _INFINITIES:
            infinite_side = "low" if word.startswith("-") else "high"
            if side != infinite_side:
                raise InputError(f"the range is empty: its {side} end is {word}")
            return None
    return read_real(value)
