"""The atlas of a family: its minimal critical set, and the shape on every cell."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count, product
from string import ascii_uppercase
from typing import Any, TypeVar

from flint import fmpq

from flintalg import InputError, RealAlgebraic
from flintalg.parallel import Workers
from flintalg.pipeline import Run
from flintalg.pipeline.cache import Cache
from flintalg.text import read_rational

from ..topology.shape import Shape
from .cells import atlas_pipeline
from .critical import chosen_method
from .events import describe_event
from .family import Family, as_varying_family
from .loci import Reasoned, escapes
from .ranges import as_range
from .values import CriticalSet, reading

T = TypeVar("T")


@dataclass(frozen=True)
class Cell:
    """An open interval with a rational `sample`, or a critical value with its `event` in words.

    For a value, `low`, `high` and `sample` are all that value. None is an infinite end.
    Cells have the same `label` exactly when their shapes have the same type.
    """

    low: RealAlgebraic | None
    high: RealAlgebraic | None
    sample: RealAlgebraic
    shape: Shape
    label: str
    event: str | None

    @property
    def is_point(self) -> bool:
        """Whether the cell is a single value."""
        return self.event is not None

    def to_sympy(self) -> Any:
        """A SymPy FiniteSet or open Interval."""
        from sympy import FiniteSet, Interval, oo

        if self.is_point:
            return FiniteSet(self.sample.to_sympy())
        low, high = (None if end is None else end.to_sympy() for end in (self.low, self.high))
        return Interval.open(-oo if low is None else low, oo if high is None else high)

    def _repr_latex_(self) -> str:
        from .report import cell_latex

        return rf"${cell_latex(self)}\colon\ \text{{{self.label}, {self.shape.description}}}$"


@dataclass(frozen=True, repr=False)
class Atlas:
    """`values` is the minimal critical set, and `cells` are its 2n + 1 cells in ascending order."""

    values: CriticalSet
    cells: tuple[Cell, ...]
    #: What a gallery names in place of the equations, for a family that was made from something else.
    _subject: str | None = field(default=None, compare=False, kw_only=True)

    @property
    def family(self) -> Family:
        """The family that is described."""
        return self.values.family

    @property
    def run(self) -> Run | None:
        """The stages' results and times; None in a copy."""
        return self.values.run

    def __repr__(self) -> str:
        return f"<Atlas {self.family.parameter}: {' '.join(cell.label for cell in self.cells)}>"

    def __str__(self) -> str:
        from .report import atlas_text

        return atlas_text(self)

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document that `flintalg shapes --json` prints."""
        document = self.values.to_json(digits)
        for value, cell in zip(document["values"], self.cells[1::2], strict=True):
            value["event"] = cell.event
        return {**document, "cells": [_cell_json(cell) for cell in self.cells]}

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> Atlas:
        """The atlas that `to_json` wrote."""
        values = CriticalSet.from_json(document)
        with reading("atlas", document):
            cells = document["cells"]
            if len(cells) != 2 * len(values) + 1:
                raise InputError(f"an atlas with {len(values)} values cannot have {len(cells)} cells")
            samples = [read_rational(cell["sample"]) for cell in cells[::2]]
            points = _interleaved(list(map(RealAlgebraic, samples)), values)
            members = ((values.family.definition, point) for point in points)
            shapes = list(map(Shape.from_json, (cell["shape"] for cell in cells), members))
            return _assemble(values, samples, shapes, [value["event"] for value in document["values"]])

    def _repr_latex_(self) -> str:
        from .report import atlas_latex

        return atlas_latex(self)

    def _repr_html_(self) -> str:
        from ..pictures.display import atlas_html

        return atlas_html(self)

    def plot(self, ax: Any = None) -> Any:
        """Draw the gallery, and return its figure. `ax` may be one matplotlib Axes, or one for each cell."""
        from ..pictures.display import plot_atlas

        return plot_atlas(self, ax)


def atlas(
    family: Any,
    method: str = "auto",
    *,
    range: Any = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Atlas:
    """Where exactly the type of the family's members changes, and the shape everywhere.

    `range` is an open interval (low, high); no shape outside it is computed. `method` gives the
    critical set to start from, and does not change the answer.

    >>> found = atlas("x = t^2 - a; y = t^3 - a*t")
    >>> found.values, [(cell.label, cell.shape.regions) for cell in found.cells]
    (<CriticalSet a: {0}>, [('A', 2), ('B', 2), ('C', 3)])
    >>> found.cells[1].event
    'an isolated point joins the curve, and a cusp opens into a loop'
    """
    family = as_varying_family(family)
    return atlas_from(family, None, chosen_method(family, method), range, proof, cache, workers)


def atlas_from(
    family: Family,
    candidates: Reasoned | None,
    method: str,
    range: Any = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Atlas:
    """The atlas from a critical set: the given candidates, or else those of the method."""
    inside = as_range(range)
    inputs: dict[str, Any] = {"family": family.definition, "proof": bool(proof), "range": inside}
    if candidates is not None:
        inputs["candidates"] = inside.select(candidates)
    run = atlas_pipeline(method).run(inputs, cache, workers)
    return _minimal(CriticalSet.of(family, method, inside, run["candidates"], run), run)


def _minimal(candidates: CriticalSet, run: Run) -> Atlas:
    """Drop the values at which nothing changes, and join the intervals beside them."""
    samples, between, at = run["samples"], run["interval_shapes"], run["value_shapes"]
    kept = [i for i, shape in enumerate(at) if not between[i].type == shape.type == between[i + 1].type]
    joined = zip([0, *(i + 1 for i in kept)], [*kept, len(at)], strict=True)
    chosen = [min(range(first, last + 1), key=lambda i: _size(samples[i])) for first, last in joined]
    shapes = _interleaved([between[k] for k in chosen], [at[i] for i in kept])
    found = [(candidates[i], candidates.reasons[i]) for i in kept]
    events = [
        describe_event(between[i], at[i], between[i + 1], reasons, _may_escape(value, reasons, run))
        for i, (value, reasons) in zip(kept, found, strict=True)
    ]
    values = CriticalSet.of(candidates.family, candidates.method, candidates.range, found, run)
    return _assemble(values, [samples[k] for k in chosen], shapes, events)


def _may_escape(value: RealAlgebraic, reasons: Sequence[str], run: Run) -> bool:
    """Whether a mark meets a pole, or a point of the implicit method's curve M goes to infinity."""
    if "R" in reasons:
        return value.polynomial in escapes(run["M_factors"], "x")
    return "poles_meet" in reasons


def _interleaved(on_intervals: Sequence[T], at_values: Sequence[T]) -> list[T]:
    return [on_intervals[0], *chain.from_iterable(zip(at_values, on_intervals[1:], strict=True))]


def _size(sample: fmpq) -> int:
    return int(abs(sample.p) + sample.q)


def _assemble(
    values: CriticalSet, samples: Sequence[fmpq], shapes: Sequence[Shape], events: Sequence[str]
) -> Atlas:
    labels = dict(zip(dict.fromkeys(shape.type for shape in shapes), _labels(), strict=False))
    cuts, cells = [values.range.low, *values, values.range.high], []
    for place, shape in enumerate(shapes):
        i, label = place // 2, labels[shape.type]
        if place % 2:
            cells.append(Cell(values[i], values[i], values[i], shape, label, events[i]))
        else:
            cells.append(Cell(cuts[i], cuts[i + 1], RealAlgebraic(samples[i]), shape, label, None))
    return Atlas(values, tuple(cells))


def _labels() -> Iterator[str]:
    """A to Z, then AA, AB and so on."""
    return ("".join(letters) for length in count(1) for letters in product(ascii_uppercase, repeat=length))


def _cell_json(cell: Cell) -> dict[str, Any]:
    sample = {} if cell.is_point else {"sample": str(cell.sample.rational)}
    return {**sample, "label": cell.label, "shape": cell.shape.to_json(member=False)}
