"""Critical sets and atlases in words and tables, for people."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flintalg import RealAlgebraic
from flintalg.cli.layout import table

from .values import CriticalSet

if TYPE_CHECKING:
    from .atlas import Atlas, Cell


def counted(n: int, noun: str) -> str:
    """A number with its noun."""
    return f"{n or 'no'} {noun}{'' if n == 1 else 's'}"


def within(values: CriticalSet) -> str:
    """Words for the set's range, to follow a noun; none for the whole line."""
    low, high = (None if end is None else str(end) for end in (values.range.low, values.range.high))
    return f" for {_between(low, values.family.parameter or '', high)}" if low or high else ""


def _between(low: str | None, name: str, high: str | None) -> str:
    if high is None:
        return f"all {name}".strip() if low is None else f"{name} > {low}"
    return f"{name} < {high}" if low is None else f"{low} < {name} < {high}"


def closed_form(value: RealAlgebraic, longest: int = 40) -> str | None:
    """The exact text of a value, if it has one short enough for a table."""
    return exact if (exact := value.exact) is not None and len(exact) <= longest else None


def distinct_decimals(values: CriticalSet, digits: int) -> list[str]:
    """The values as decimals, with more digits if neighbours would look alike."""
    # Ends: the values are distinct.
    while len(set(shown := [value.decimal(digits) for value in values])) < len(values):
        digits += 1 + digits // 8
    return shown


def value_table(values: CriticalSet, digits: int) -> str:
    """One line a value."""
    lines = zip(values, distinct_decimals(values, digits), values.reasons, strict=True)
    body = [
        [f"c{k}", text, closed_form(value) or _long_form(value), ", ".join(reasons)]
        for k, (value, text, reasons) in enumerate(lines, 1)
    ]
    return table(["", values.family.parameter or "", "exact", "from"], body)


def _long_form(value: RealAlgebraic) -> str:
    return "a long fraction" if value.degree == 1 else f"root of degree {value.degree}"


def cell_names(atlas: Atlas, digits: int = 12) -> list[str]:
    """Each cell as an inequality or an equation. A value without a short closed form goes by c1, c2, ..."""
    values, name = atlas.values, atlas.family.parameter or ""
    short = [closed_form(value, 16) for value in values]
    low, high = (None if end is None else str(end) for end in (values.range.low, values.range.high))
    cuts = [low, *(text or f"c{k}" for k, text in enumerate(short, 1)), high]
    names = [_between(cuts[0], name, cuts[1])]
    for k, decimal in enumerate(distinct_decimals(values, digits), 1):
        names.append(f"{name} = {cuts[k]}" if short[k - 1] else f"{name} = c{k} = {decimal}...")
        names.append(_between(cuts[k], name, cuts[k + 1]))
    return names


def atlas_heading(atlas: Atlas) -> str:
    """How many types and values there are."""
    types = counted(len({cell.label for cell in atlas.cells}), "type")
    return f"{types} and {counted(len(atlas.values), 'critical value')}{within(atlas.values)}"


def atlas_text(atlas: Atlas, digits: int = 12) -> str:
    """A heading, then one line a cell."""
    body = []
    for name, cell in zip(cell_names(atlas, digits), atlas.cells, strict=True):
        body.append([name, cell.label, cell.shape.description])
        if cell.event and cell.shape.kind == "curve":
            body.append(["", "", f"  ({cell.event})"])
    return f"{atlas_heading(atlas)}\n\n{table(['cell', 'label', 'description'], body)}"


def atlas_latex(atlas: Atlas) -> str:
    """The same table as a LaTeX array."""
    lines = [rf"{cell_latex(c)} & \mathrm{{{c.label}}} & \text{{{c.shape.description}}}" for c in atlas.cells]
    return "$\\begin{array}{lll}" + r" \\ ".join(lines) + "\\end{array}$"


def cell_latex(cell: Cell) -> str:
    """The cell as a set."""
    if cell.is_point:
        return rf"\{{{_latex_value(cell.sample)}\}}"
    low = r"-\infty" if cell.low is None else _latex_value(cell.low)
    high = r"\infty" if cell.high is None else _latex_value(cell.high)
    return rf"\left({low}, {high}\right)"


def _latex_value(value: RealAlgebraic) -> str:
    return value.format("latex") if closed_form(value) else rf"\text{{{value.decimal(12)}}}\ldots"
