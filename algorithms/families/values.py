"""A critical set as users hold it, and its way to and from JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, overload

from flintalg import InputError, RealAlgebraic
from flintalg.algebra.simplest import decimal_cell
from flintalg.arguments import checked_digits
from flintalg.pipeline import Run

from .family import Family
from .loci import Reasoned
from .ranges import Range

FORMAT = 1


@dataclass(frozen=True, repr=False)
class CriticalSet(Sequence[RealAlgebraic]):
    """An ascending sequence of exact values. `reasons[i]` names the stages that gave the i-th.

    `run` holds the stages' results and times. It belongs to this process: it is None in a copy.
    """

    family: Family
    method: str
    range: Range
    _values: tuple[RealAlgebraic, ...]
    reasons: tuple[tuple[str, ...], ...]
    run: Run | None = field(default=None, compare=False)

    @staticmethod
    def of(
        family: Family, method: str, inside: Range, found: Reasoned, run: Run | None = None
    ) -> CriticalSet:
        """The values of `found` that lie in the range."""
        kept = inside.select(found)
        return CriticalSet(family, method, inside, tuple(v for v, _ in kept), tuple(r for _, r in kept), run)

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

    def __reduce__(self) -> tuple[Any, ...]:
        return CriticalSet, (self.family, self.method, self.range, self._values, self.reasons)

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document that `flintalg critical --json` prints."""
        digits = checked_digits(digits)
        return {
            "format": FORMAT,
            "parameter": self.family.parameter,
            "method": self.method,
            "values": [self._value_json(i, digits) for i, _ in enumerate(self)],
            "range": self.range.to_json(digits),
            "family": self.family.to_json(),
        }

    def _value_json(self, i: int, digits: int) -> dict[str, Any]:
        cell = decimal_cell(self[i], [*self[max(i - 1, 0) : i], *self[i + 1 : i + 2]])
        return {**self[i].to_json(digits), "interval": list(map(str, cell)), "reasons": list(self.reasons[i])}

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> CriticalSet:
        """The set that `to_json` wrote."""
        with reading("critical set", document):
            family, inside = Family.from_json(document["family"]), Range.from_json(document["range"])
            return CriticalSet.of(family, document["method"], inside, reasoned(document["values"]))

    def to_sympy(self) -> Any:
        """A SymPy FiniteSet of exact numbers."""
        from sympy import FiniteSet

        return FiniteSet(*(value.to_sympy() for value in self))

    def format(self, system: str) -> str:
        """The exact values as a list that "latex", "maple", "mathematica" or "sage" reads."""
        from flintalg.bridge.formats import format_numbers

        return format_numbers(self, system)

    def _repr_latex_(self) -> str:
        return f"${self.format('latex')}$"


def reasoned(values: Sequence[Mapping[str, Any]]) -> Reasoned:
    """The values of a document, with their reasons."""
    return [(RealAlgebraic.from_json(value), tuple(value["reasons"])) for value in values]


@contextmanager
def reading(what: str, document: Mapping[str, Any]) -> Iterator[None]:
    """Refuse a document of another format, or one that lacks what the body looks for."""
    version = document.get("format") if isinstance(document, Mapping) else None
    if version != FORMAT:
        raise InputError(f"this is no {what} of format {FORMAT}: its format is {version!r}")
    try:
        yield
    except (KeyError, IndexError, TypeError) as error:
        raise InputError(f"this is no complete {what}: {type(error).__name__} {error}") from error
