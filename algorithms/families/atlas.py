"""The atlas of a family: its minimal critical set, and the shape on every cell."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import count, product
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.pipeline import Run
from flintalg.pipeline.cache import Cache
from flintalg.reading.readers import read_rational
from flintalg.runtime.parallel import Workers
from flintalg.runtime.threads import lazy
from flintalg.writing.result import DISPLAY, Document, Result
from flintalg.writing.systems import Content

from ..curves.family import Family, as_varying_family, marked
from ..curves.table import kind_of
from ..shapes.member import Member
from ..shapes.naming import named_as
from ..shapes.shape import Shape, shape_of
from .candidates.loci import Reasoned
from .cells import atlas_pipeline
from .critical import chosen_method, default_range
from .events.pieces import describe_arcs
from .events.whole import describe_event
from .partition import Span, cell_at, cell_set, interleaved, merged, numbered_value, spans
from .ranges import Range, as_range
from .values import CriticalSet

if TYPE_CHECKING:
    from sympy import Set


@dataclass(frozen=True)
class Cell(Result):
    """An open interval of an atlas, or one critical value."""

    #: The lower end, or the value itself; None if it is infinite.
    low: RealAlgebraic | None
    #: The upper end, likewise.
    high: RealAlgebraic | None
    #: A rational number inside, or the value itself.
    sample: RealAlgebraic
    #: The shape of the member at the sample.
    shape: Shape
    #: A to Z, AA and so on. Cells have the same label exactly when their shapes have the same type.
    label: str
    #: What happens at the value, in words; None for an interval.
    event: str | None

    _keys = ("low", "high", "sample", "label", "event")
    _drawing = DISPLAY

    @property
    def is_point(self) -> bool:
        """Whether the cell is a single value."""
        return self.event is not None

    def to_sympy(self) -> Set:
        """A SymPy FiniteSet or open Interval."""
        return cell_set(self)

    def _more_keys(self, digits: int) -> Document:
        return {"shape": self.shape.to_json()}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Cell:
        ends, sample = Range.from_json([document["low"], document["high"]]), document["sample"]
        rest = Shape.from_json(document["shape"]), document["label"], document["event"]
        return Cell(ends.low, ends.high, RealAlgebraic.from_json(sample), *rest)

    def _content(self) -> Content:
        return self.sample


@dataclass(frozen=True, repr=False)
class Atlas(Result):
    """Where a family's type changes, and its shape everywhere. `plot` draws the gallery.

    There, `ax` may also be one Axes for each cell. Another system is given the values.
    """

    #: The minimal critical set.
    values: CriticalSet
    #: Its 2n + 1 cells, ascending.
    cells: tuple[Cell, ...]
    #: What a gallery names in place of the equations, for a family that was made from something else.
    _subject: str | None = field(default=None, compare=False, kw_only=True)

    _drawing = DISPLAY

    @property
    def family(self) -> Family:
        """The family that is described."""
        return self.values.family

    @property
    def run(self) -> Run | None:
        """The stages' results and times; None in a copy."""
        return self.values.run

    def at(self, value: object) -> Cell:
        """The cell that holds a real algebraic number, or the k-th critical value if it is given as "c1", ...

        The cell's `shape` is that of its sample. For the points or the picture at the number, ask `member`.

        >>> atlas("x^2 + y^2 = a^2 - 2").at("sqrt(2)").shape
        <Shape .: 1 component, 1 isolated point>
        """
        return cell_at(self.cells, value)

    def member(self, value: object) -> Shape:
        """The shape of the member at this very value, which is given as for `at`.

        >>> (circle,) = atlas("x^2 + y^2 = a^2").member(7).polylines()
        >>> round(float(circle.max()))
        7
        """
        number = numbered_value(value, lambda: self.values)
        cell = cell_at(self.cells, number)
        if number == cell.sample:
            return cell.shape
        return shape_of(self.family.definition, number, proof=cell.shape._source.proof, alone=True)

    @lazy
    def morph_ends(self) -> tuple[Shape, Shape] | None:
        """The shapes of a morph's two paths, at 0 and at 1; None for any other family."""
        definition, _, proof, _ = self.cells[0].shape._source
        if not self.family.curve.is_morph:
            return None
        first, last = (shape_of(definition, RealAlgebraic(k), proof=proof) for k in (0, 1))
        return first, last

    def _more_keys(self, digits: int) -> Document:
        document = self.values._document(digits)
        for value, cell in zip(document["values"], self.cells[1::2], strict=True):
            value["event"] = cell.event
        if self.morph_ends:
            document["morph_ends"] = [shape.to_json(member=False) for shape in self.morph_ends]
        proof = self.cells[0].shape._source.proof
        return {
            **document,
            "cells": list(map(_cell_json, self.cells)),
            "subject": self._subject,
            "proof": proof,
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> Atlas:
        values, cells = CriticalSet.from_json(document), document["cells"]
        if len(cells) != 2 * len(values) + 1:
            raise InputError(f"an atlas with {len(values)} values cannot have {len(cells)} cells")
        stored = spans(values, values.range, [read_rational(cell["sample"]) for cell in cells[::2]], cells)
        source = Member(values.family.definition, None, document.get("proof") is True)
        shapes = [span._replace(label=_stored_shape(span, source)) for span in stored]
        events = [value["event"] for value in document["values"]]
        return Atlas(values, _lettered(shapes, events), _subject=document.get("subject"))

    def _content(self) -> Content:
        return self.values._content()

    def __repr__(self) -> str:
        return f"<Atlas {self.family.parameter}: {' '.join(cell.label for cell in self.cells)}>"

    def _repr_html_(self) -> str:
        return str(import_module(DISPLAY).atlas_html(self))


def atlas(
    family: object,
    method: str = "auto",
    *,
    range: object = None,
    mark: object = None,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Atlas:
    """Where exactly the type of the family's members changes, and the shape everywhere.

    `range` is an open interval (low, high); no shape outside it is computed. `method` gives the
    critical set to start from, and does not change the answer. Other keywords are as for `critical_set`.
    `mark` is "cusps", "inflections" or both: the type then respects those points.

    >>> found = atlas("x = t^2 - a; y = t^3 - a*t")
    >>> found.values, [(cell.label, cell.shape.regions) for cell in found.cells]
    (<CriticalSet a: {0}>, [('A', 2), ('B', 2), ('C', 3)])
    >>> found.cells[1].event
    'an isolated point joins the curve, and a cusp opens into a loop'
    """
    given = marked(as_varying_family(family), mark)
    inside = default_range(given, as_range(range))
    chosen_method(given, method)
    return atlas_from(given, None, method, inside, proof, cache, workers)


def atlas_from(
    family: Family,
    candidates: Reasoned | None,
    method: str,
    inside: Range,
    proof: bool = False,
    cache: Cache = None,
    workers: Workers = None,
) -> Atlas:
    """The atlas from a critical set: the given candidates, or else those of the method.

    "auto" stands for the way of the family's kind. With given candidates, the method is only their name.
    """
    inputs: dict[str, object] = {"family": family.definition, "proof": bool(proof), "range": inside}
    if candidates is not None:
        inputs["candidates"] = inside.select(candidates)
    run = atlas_pipeline(family, method).run(inputs, cache, workers)
    shapes = named_as(interleaved(run["interval_shapes"], run["value_shapes"]), family.definition)
    cells = merged(spans([value for value, _ in run["candidates"]], inside, run["samples"], shapes))
    changes = {cell.sample for cell in cells[1::2]}
    kept = [(k, value, reasons) for k, (value, reasons) in enumerate(run["candidates"]) if value in changes]
    events = [
        describe_arcs(shapes[2 * k : 2 * k + 3])
        if family.curve.marks or not family.curve.is_whole
        else describe_event(shapes[2 * k : 2 * k + 3], reasons, _may_escape(value, reasons, method, run))
        for k, value, reasons in kept
    ]
    name = kind_of(family.definition).method if method == "auto" else method
    values = CriticalSet.of(family, name, inside, [(value, reasons) for _, value, reasons in kept], run)
    return Atlas(values, _lettered(cells, events))


def _may_escape(value: RealAlgebraic, reasons: Sequence[str], method: str, run: Run) -> bool:
    """Whether a mark meets a pole, or a point of the implicit method's curve M goes to infinity."""
    if "R" in reasons:
        escaping = run["shared_loci"]["infinity"] if method == "auto" else run["escaping"]
        return value.polynomial in escaping
    return "poles_meet" in reasons or "infinity" in reasons


def letters(shapes: Iterable[Shape]) -> dict[str, str]:
    """The types are called A to Z, then AA, AB and so on."""
    words = ("".join(word) for length in count(1) for word in product(ascii_uppercase, repeat=length))
    return dict(zip(dict.fromkeys(shape.type for shape in shapes), words, strict=False))


def _lettered(cells: Sequence[Span[Shape]], events: Sequence[str]) -> tuple[Cell, ...]:
    labels = letters(cell.label for cell in cells)
    return tuple(
        Cell(low, high, sample, shape, labels[shape.type], events[place // 2] if place % 2 else None)
        for place, (low, high, sample, shape) in enumerate(cells)
    )


def _cell_json(cell: Cell) -> Document:
    sample = {} if cell.is_point else {"sample": cell.sample.rational}
    return {**sample, "label": cell.label, "shape": cell.shape.to_json(member=False)}


def _stored_shape(span: Span[Document], source: Member) -> Shape:
    shape = Shape.from_json(span.label["shape"], (source.definition, span.sample))
    return replace(shape, _source=source._replace(value=span.sample))
