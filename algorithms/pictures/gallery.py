"""An atlas on one sheet: the parameter's line with the critical values, then a panel for each cell.

All lengths are in 1/72 inch, and heights count from the top.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil
from textwrap import wrap

from matplotlib.figure import Figure

from ..families.atlas import Atlas, Cell
from .drawing import draw_portrait, explanation, legend_handles
from .labels import cell_titles, cell_words, heading, member_title, shortened, typeset
from .portraits import Backdrop, Portrait, Sizes, portraits
from .ruler import Ruler, label_look
from .style import GREY, Sheet
from .ticks import few_ticks

SIZES = Sizes(144, 4)
#: The space to the left of a panel's frame, above it, and below it.
LEFT, _ABOVE, BELOW = 30, 38, 16
_MARGIN, _HEAD = 12, 44
_ROW = _ABOVE + SIZES.whole + BELOW + 4


def gallery(atlas: Atlas, drawn: Sequence[Portrait] | None = None) -> Figure:
    """The sheet. `drawn` are the cells' portraits, if they are known."""
    drawn = drawn or cell_portraits(atlas)
    rows = _rows([panel_width(portrait) for portrait in drawn])
    width = max(380.0, *(sum(panel_width(drawn[k]) for k in row) for row in rows)) + 2 * _MARGIN
    name, labels = atlas.family.parameter, [cell.label for cell in atlas.cells]
    ruler = None if name is None else Ruler(name, atlas.values, labels, atlas.values.range)
    head = _head_height(atlas, width)
    top = head + (ruler.height(width) if ruler else 0)
    sheet = Sheet(width, top + _ROW * len(rows), explanation(drawn))
    _draw_head(sheet, atlas, head)
    if ruler:
        ruler.draw(sheet, head)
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


def cell_portraits(atlas: Atlas, backdrop: Backdrop = None) -> list[Portrait]:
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


def _draw_caption(
    sheet: Sheet, atlas: Atlas, cell: Cell, title: str, x: float, y: float, width: float
) -> None:
    words = cell_words(cell, atlas.family.parameter)
    lines = wrap(words.replace(", ", ",\t").replace(" ", "\xa0").replace("\t", " "), int(width / 3.55))
    size = min(9.5, 1.75 * (width - 9 * len(cell.label)) / len(title))
    rise = 8 * max(len(lines), 2)
    sheet.text(x, y - rise - 7, cell.label, size=9.5, **label_look(cell.is_point))
    sheet.text(
        x + 8 * len(cell.label) + 5, y - rise - 7, shortened(title, int(width / 3.4)), size=max(size, 5.5)
    )
    sheet.text(x, y - rise - 3, "\n".join(lines), size=6.5, color="#555555", va="top")
