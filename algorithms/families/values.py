"""A critical set as users hold it, and its way to and from JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import decimal_cell
from flintalg.pipeline import Run
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ..curves.family import Family
from .candidates.loci import Reasoned
from .ranges import Range

if TYPE_CHECKING:
    from sympy import Set


@dataclass(frozen=True, repr=False)
class CriticalSet(Result, Sequence[RealAlgebraic]):
    """An ascending sequence of exact values."""

    #: The family that they belong to.
    family: Family
    #: The method that found them.
    method: str
    #: The open interval that was searched, with the ends `low` and `high`; None is an infinite end.
    range: Range
    _values: tuple[RealAlgebraic, ...]
    #: For each value, the names of the conditions that gave it, such as "poles_meet".
    reasons: tuple[tuple[str, ...], ...]
    #: The stages' results and times. They belong to this process: None after `copy`, `pickle` or JSON.
    run: Run | None = field(default=None, compare=False)

    _report = ".values_report"
    _drawing = DISPLAY

    @staticmethod
    def of(
        family: Family, method: str, inside: Range, candidates: Reasoned, run: Run | None = None
    ) -> CriticalSet:
        """The set of those candidates that lie in the range."""
        kept = inside.select(candidates)
        values = tuple(value for value, _ in kept)
        reasons = tuple(of_value for _, of_value in kept)
        return CriticalSet(family, method, inside, values, reasons, run)

    @overload
    def __getitem__(self, index: int) -> RealAlgebraic: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[RealAlgebraic]: ...

    def __getitem__(self, index: int | slice) -> RealAlgebraic | Sequence[RealAlgebraic]:
        return self._values[index]

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<CriticalSet {self.family.parameter}: {{{', '.join(map(str, self))}}}>"

    def __str__(self) -> str:
        return repr(self)

    def to_sympy(self) -> Set:
        """A SymPy FiniteSet of exact numbers."""
        from sympy import FiniteSet

        return FiniteSet(*(value.to_sympy() for value in self))

    def _more_keys(self, digits: int) -> Document:
        pairs = zip(isolated_json(self, digits), self.reasons, strict=True)
        values = [{**value, "reasons": reasons} for value, reasons in pairs]
        return {
            "parameter": self.family.parameter,
            "method": self.method,
            "values": values,
            "range": self.range,
            "family": self.family,
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> CriticalSet:
        family = Family.from_json(document["family"])
        inside = Range.from_json(document["range"])
        return CriticalSet.of(family, document["method"], inside, reasoned(document["values"]))

    def _content(self) -> Content:
        return self._values


def isolated_json(values: Sequence[RealAlgebraic], digits: int) -> Iterator[Document]:
    """The documents of ascending values, each with a short interval that also keeps its neighbours out."""
    for i, value in enumerate(values):
        neighbours = [values[k] for k in (i - 1, i + 1) if 0 <= k < len(values)]
        interval = decimal_cell(value, neighbours)
        yield {**value.to_json(digits), "interval": interval}


def reasoned(values: Sequence[Mapping[str, Any]]) -> Reasoned:
    """The values of a document, with their reasons."""
    return [(RealAlgebraic.from_json(value), tuple(value["reasons"])) for value in values]
