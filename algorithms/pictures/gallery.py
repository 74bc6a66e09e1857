"""An atlas on one sheet: the parameter's line with the critical values, then a panel for each cell.

All lengths are in 1/72 inch, and heights count from the top.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import ceil
from textwrap import wrap
from typing import TYPE_CHECKING, Any

from matplotlib.figure import Figure

from ..topology.shape import Shape
from .drawing import draw_portrait, explanation, legend_handles
from .labels import cell_titles, cell_words, heading, member_title, shortened, typeset, value_texts
from .portraits import Portrait, Sizes, portraits
from .style import BLUE, GREY, INK, RED, Sheet, new_figure
from .ticks import few_ticks

if TYPE_CHECKING:
    from ..families.atlas import Atlas, Cell

SIZES = Sizes(144, 4)
#: The space to the left of a panel's frame, above it, and below it.
LEFT, _ABOVE, BELOW = 30, 38, 16
_MARGIN, _HEAD, _LINE = 12, 44, 52
_ROW = _ABOVE + SIZES.whole + BELOW + 4


def gallery(
    atlas: Atlas,
    drawn: Sequence[Portrait] | None = None,
    make: Callable[..., Figure] = new_figure,
) -> Figure:
    """The sheet, on a figure that `make` gives. `drawn` are the cells' portraits, if they are known."""
    drawn = drawn or cell_portraits(atlas)
    rows = _rows([panel_width(portrait) for portrait in drawn])
    width = max(380.0, *(sum(panel_width(drawn[k]) for k in row) for row in rows)) + 2 * _MARGIN
    stretches = _stretches(atlas, width)
    head = _head_height(atlas, width)
    top = head + _LINE * len(stretches)
    sheet = Sheet(width, top + _ROW * len(rows), make, explanation(drawn))
    _draw_head(sheet, atlas, head)
    for k, stretch in enumerate(stretches):
        _draw_line(sheet, atlas, stretch, head + _LINE * k + 18)
    titles = cell_titles(atlas)
    for i, row in enumerate(rows):
        left, y = float(_MARGIN), top + _ROW * i + _ABOVE
        for k in row:
            _draw_caption(
                sheet, atlas, atlas.cells[k], titles[k], left + LEFT, y, panel_width(drawn[k]) - LEFT
            )
            draw_panel(sheet, drawn[k], left + LEFT, y)
            left += panel_width(drawn[k])
    return sheet.figure


def cell_portraits(atlas: Atlas, backdrop: Shape | None = None) -> list[Portrait]:
    """A portrait of a panel's size for each cell."""
    return portraits([cell.shape for cell in atlas.cells], SIZES, backdrop)


def panel_width(portrait: Portrait) -> float:
    """With its ticks and its insets."""
    return LEFT + SIZES.whole * portrait.width + 8


def draw_panel(sheet: Sheet, portrait: Portrait, left: float, top: float) -> None:
    """A portrait whose frame has its upper left corner here."""
    draw_portrait(ax := sheet.axes(left, top, SIZES.whole, SIZES.whole), portrait)
    few_ticks(ax, 6.5, 4)


def _rows(widths: list[float]) -> list[range]:
    """Rows of panels, as even as may be, on a sheet that is wide for few panels and tall for many."""
    total = sum(widths)
    count = 1 if total < 950 else max(round((total / _ROW / 1.7) ** 0.5), ceil(total / 1150))
    limit = max(*widths, total / count)
    while len(rows := _filled(widths, limit)) > count:  # Ends: at the total width, one row will do.
        limit += 10
    return rows


def _filled(widths: list[float], limit: float) -> list[range]:
    rows, start = [], 0
    for k in range(1, len(widths) + 1):
        if k == len(widths) or sum(widths[start : k + 1]) > limit:
            rows.append(range(start, k))
            start = k
    return rows


def _head_height(atlas: Atlas, width: float) -> float:
    """The legend gets a line of its own unless it fits beside the heading."""
    legend = 72 * len({kind for cell in atlas.cells for kind in cell.shape.singularities})
    return _HEAD if not legend or 7 * len(heading(atlas)) + legend + 2 * _MARGIN < width else _HEAD + 14


def _draw_head(sheet: Sheet, atlas: Atlas, height: float) -> None:
    equations = typeset(atlas._subject) if atlas._subject else member_title(atlas.family, None)
    sheet.text(_MARGIN, 21, shortened(heading(atlas), int(sheet.width / 7.5)), size=11.5, weight="bold")
    sheet.text(_MARGIN, 35, shortened(equations, int(sheet.width / 5.2)), size=8.5, color=GREY)
    handles = legend_handles(cell.shape for cell in atlas.cells)
    sheet.legend(handles, sheet.width - _MARGIN, 17 if height == _HEAD else height - 10, "center right")


def _stretches(atlas: Atlas, width: float) -> list[range]:
    """The critical values of each piece of the line, which is broken where they would crowd."""
    if atlas.family.parameter is None:
        return []
    n, longest = len(atlas.values), max((len(t) for pair in value_texts(atlas) for t in pair), default=0)
    pieces = max(ceil(n / max((width - 90) // max(5.4 * longest + 10, 56) - 1, 1)), 1)
    return [range(n * k // pieces, n * (k + 1) // pieces) for k in range(pieces)]


def _draw_line(sheet: Sheet, atlas: Atlas, stretch: range, y: float) -> None:
    """The values stand at equal distances. The types' labels are above the line."""
    left, right = _MARGIN + LEFT, sheet.width - _MARGIN - 30
    step, texts = (right - left) / (len(stretch) + 1), value_texts(atlas)
    places = [left + step * (i + 1) for i in range(len(stretch))]
    sheet.line([left, right], [y, y], color=INK, linewidth=0.9, marker=">", markevery=[1], markersize=4)
    sheet.line(places, [y] * len(places), linestyle="none", marker="o", markersize=5, color=RED)
    sheet.text(right + 7, y + 3, shortened(atlas.family.parameter or "", 6), size=10, style="italic")
    for i, cell in enumerate(atlas.cells[2 * stretch.start : 2 * stretch.stop + 1]):
        sheet.text(left + step * (i + 1) / 2, y - 7, cell.label, ha="center", size=9, **_label_look(cell))
    for x, k in zip(places, stretch, strict=True):
        sheet.text(x, y + 14, texts[k][0], ha="center", size=9)
        sheet.text(x, y + 24, texts[k][1], ha="center", size=7.5, color=GREY)
    if stretch.start == 0 and (low := atlas.values.range.low) is not None:
        sheet.line([left], [y], marker="o", markersize=5, color=INK, markerfacecolor="white")
        sheet.text(left, y + 14, shortened(typeset(str(low)), 12), ha="center", size=9)
    if stretch.stop == len(texts) and (high := atlas.values.range.high) is not None:
        sheet.line([right - 12], [y], marker="o", markersize=5, color=INK, markerfacecolor="white")
        sheet.text(right - 12, y + 14, shortened(typeset(str(high)), 12), ha="center", size=9)


def _label_look(cell: Cell) -> dict[str, Any]:
    return {"weight": "bold", "color": RED if cell.is_point else BLUE}


def _draw_caption(
    sheet: Sheet, atlas: Atlas, cell: Cell, title: str, x: float, y: float, width: float
) -> None:
    words = cell_words(cell, atlas.family.parameter)
    lines = wrap(words.replace(", ", ",\t").replace(" ", "\xa0").replace("\t", " "), int(width / 3.55))
    size = min(9.5, 1.75 * (width - 9 * len(cell.label)) / len(title))
    rise = 8 * max(len(lines), 2)
    sheet.text(x, y - rise - 7, cell.label, size=9.5, **_label_look(cell))
    sheet.text(
        x + 8 * len(cell.label) + 5, y - rise - 7, shortened(title, int(width / 3.4)), size=max(size, 5.5)
    )
    sheet.text(x, y - rise - 3, "\n".join(lines), size=6.5, color="#555555", va="top")
