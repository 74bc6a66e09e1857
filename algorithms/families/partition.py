"""A range of the parameter, cut at n values into 2n + 1 cells, each with a label of any kind.

An atlas labels its cells with shapes, a family of cubics with types, and a linkage with its motions.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Generic, NamedTuple, Protocol, TypeVar

from flint import fmpq, fmpz

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.errors import InputError
from flintalg.reading.readers import read_real
from flintalg.writing.numbers import closed_form, distinct_decimals, distinct_latex
from flintalg.writing.polynomials import latex_name
from flintalg.writing.tables import upright

from .ranges import Range

if TYPE_CHECKING:
    from sympy import Set

L = TypeVar("L")
C = TypeVar("C", bound="Bounded")


class Bounded(Protocol):
    """An open interval, whose infinite ends are None, or one value that is both its ends."""

    @property
    def low(self) -> RealAlgebraic | None: ...

    @property
    def high(self) -> RealAlgebraic | None: ...


class Span(NamedTuple, Generic[L]):
    """A cell, a number in it, and the label there."""

    low: RealAlgebraic | None
    high: RealAlgebraic | None
    sample: RealAlgebraic
    label: L


def samples_between(values: Sequence[RealAlgebraic], inside: Range) -> list[fmpq]:
    """The simplest rational in each interval."""
    return [simplest_between(low, high) for low, high in pairwise([inside.low, *values, inside.high])]


def interleaved(on_intervals: Sequence[L], at_values: Sequence[L]) -> list[L]:
    """One item for each cell, from left to right."""
    return [on_intervals[0], *chain.from_iterable(zip(at_values, on_intervals[1:], strict=True))]


def spans(
    values: Sequence[RealAlgebraic], inside: Range, samples: Sequence[fmpq], labels: Sequence[L]
) -> list[Span[L]]:
    """The cells, from a sample for each interval and a label for each cell."""
    ends = pairwise([inside.low, *values, inside.high])
    between = zip(ends, map(RealAlgebraic, samples), labels[::2], strict=True)
    at = zip(values, labels[1::2], strict=True)
    intervals = [Span(low, high, sample, label) for (low, high), sample, label in between]
    return interleaved(intervals, [Span(value, value, value, label) for value, label in at])


def labelled(
    values: Sequence[RealAlgebraic], inside: Range, label_at: Callable[[RealAlgebraic], L]
) -> list[Span[L]]:
    """The cells of a label that is constant between the values."""
    samples = samples_between(values, inside)
    points = interleaved(list(map(RealAlgebraic, samples)), values)
    return spans(values, inside, samples, list(map(label_at, points)))


def merged(cells: Sequence[Span[L]]) -> list[Span[L]]:
    """Without the values at which the label stays the same. Joined intervals keep the simplest sample.

    >>> cuts = list(map(RealAlgebraic, [0, 3]))
    >>> [(str(cell.sample), cell.label) for cell in merged(labelled(cuts, Range(), lambda a: a < 3))]
    [('-1', True), ('3', False), ('4', False)]
    """
    kept = [cells[0]]
    for at, above in zip(cells[1::2], cells[2::2], strict=True):
        if (below := kept[-1]).label == at.label == above.label:
            kept[-1] = min(below, above, key=_height)._replace(low=below.low, high=above.high)
        else:
            kept += [at, above]
    return kept


def _height(cell: Span[L]) -> fmpz:
    return sum(map(abs, cell.sample.polynomial.coeffs()), fmpz(0))


def values_of(cells: Sequence[Bounded]) -> list[RealAlgebraic]:
    """The values between the intervals."""
    return [cell.low for cell in cells[1::2] if cell.low is not None]


def numbered_value(given: object, values: Callable[[], Sequence[RealAlgebraic]]) -> RealAlgebraic:
    """The real number that is given, or the k-th of the values for "ck". They are asked for only then."""
    if not (isinstance(given, str) and (match := re.fullmatch(r"\s*c([0-9]{1,9})\s*", given))):
        return read_real(given)
    k, known = int(match[1]), values()
    if not 1 <= k <= len(known):
        few = {0: "its minimal critical set is empty", 1: "its only value is c1"}
        raise InputError(
            f"the family has no critical value c{k}: "
            + few.get(len(known), f"its values are c1 to c{len(known)}")
        )
    return known[k - 1]


def cell_at(cells: Sequence[C], given: object) -> C:
    """The cell that holds a value."""
    values = values_of(cells)
    value = numbered_value(given, lambda: values)
    if value not in Range(cells[0].low, cells[-1].high):
        low, high = (None if end is None else str(end) for end in (cells[0].low, cells[-1].high))
        raise InputError(f"{value} is outside the open range from {low or '-inf'} to {high or 'inf'}")
    k = bisect_left(values, value)
    return cells[2 * k + (k < len(values) and values[k] == value)]


def cell_set(cell: Bounded) -> Set:
    """A SymPy FiniteSet or open Interval."""
    from sympy import FiniteSet, Interval, oo

    low = -oo if cell.low is None else cell.low.to_sympy()
    high = oo if cell.high is None else cell.high.to_sympy()
    return FiniteSet(low) if cell.low is not None and cell.low == cell.high else Interval.open(low, high)


def interval_name(low: str | None, name: str, high: str | None) -> str:
    """An inequality, or an equation if the ends are the same."""
    if low is None:
        return f"all {name}".strip() if high is None else f"{name} < {high}"
    if high is None:
        return f"{name} > {low}"
    return f"{name} = {low}" if low == high else f"{low} < {name} < {high}"


def short_form(value: RealAlgebraic) -> str | None:
    """A closed form that is short enough to stand in the name of a cell."""
    return closed_form(value, 18 if value.degree == 4 else 16)


def cell_names(cells: Sequence[Bounded], name: str, digits: int) -> list[str]:
    """Each cell as an inequality or an equation. A value without a short closed form goes by c1, c2, ..."""
    values = values_of(cells)
    short = list(map(short_form, values))
    low, high = (None if end is None else str(end) for end in (cells[0].low, cells[-1].high))
    cuts = [low, *(text or f"c{k}" for k, text in enumerate(short, 1)), high]
    decimals = enumerate(distinct_decimals(values, digits), 1)
    at = [f"{name} = {short[k - 1] or f'c{k} = {decimal}...'}" for k, decimal in decimals]
    return interleaved([interval_name(low, name, high) for low, high in pairwise(cuts)], at)


def cells_latex(cells: Sequence[Bounded], name: str) -> list[str]:
    """The same in LaTeX, with decimals for the values that have no short closed form."""
    ends = sorted({end for cell in cells for end in (cell.low, cell.high) if end is not None})
    shown = dict[RealAlgebraic | None, str](zip(ends, distinct_latex(ends), strict=True))
    names = (interval_name(shown.get(cell.low), latex_name(name), shown.get(cell.high)) for cell in cells)
    return [re.sub("^all ", lambda _: upright("all "), text) for text in names]
