"""Atlases in words and tables, for people."""

from flintalg.writing.numbers import closed_form, number_latex, number_text
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ..curves.ring import PARAMETER
from .atlas import Atlas, Cell
from .partition import cell_names, cells_latex, interval_name, short_form
from .values_report import within


def atlas_heading(atlas: Atlas) -> str:
    """How many types and values there are."""
    types = counted(len({cell.label for cell in atlas.cells}), "type")
    return f"{types} and {counted(len(atlas.values), 'critical value')}{within(atlas.values)}"


@text_of.register
def atlas_text(atlas: Atlas, digits: int) -> str:
    """A heading, one line a cell, and the square roots that are too long for it."""
    body = []
    for name, cell in zip(
        cell_names(atlas.cells, atlas.family.parameter or "", digits), atlas.cells, strict=True
    ):
        body.append([name, cell.label, cell.shape.description])
        if cell.event and cell.shape.kind == "curve":
            body.append(["", "", f"  ({cell.event})"])
    for k, shape in enumerate(atlas.morph_ends or ()):
        body.append(
            [f"{atlas.family.parameter} = {k}", "", f"the {('first', 'second')[k]} path: {shape.description}"]
        )
    nests = [
        (k, value) for k, value in enumerate(atlas.values, 1) if value.degree == 4 and not short_form(value)
    ]
    roots = "\n".join(f"c{k} = {text}" for k, value in nests if (text := closed_form(value, 100)))
    return "\n\n".join(
        filter(None, [atlas_heading(atlas), table(["cell", "label", "description"], body), roots])
    )


@latex_of.register
def _(atlas: Atlas) -> Cells:
    name = atlas.family.parameter or PARAMETER
    named = zip(cells_latex(atlas.cells, name), atlas.cells, strict=True)
    rows = [[text, upright(cell.label), upright(cell.shape.description)] for text, cell in named]
    return [list(map(upright, ("cell", "label", "description"))), *rows]


@text_of.register
def _(cell: Cell, digits: int) -> str:
    low, high = (None if end is None else number_text(end, digits) for end in (cell.low, cell.high))
    return f"{interval_name(low, 'value', high)}: {cell.label}, {cell.shape.description}"


@latex_of.register
def _(cell: Cell) -> Cells:
    low = r"-\infty" if cell.low is None else number_latex(cell.low)
    high = r"\infty" if cell.high is None else number_latex(cell.high)
    values = rf"\{{{low}\}}" if cell.is_point else rf"\left({low}, {high}\right)"
    return [[values + r"\colon\ " + upright(f"{cell.label}, {cell.shape.description}")]]
