"""The parameter's line with some values on it, at equal distances, and the labels of the cells above it.

All lengths are in 1/72 inch, and heights count from the top.
"""

import re
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from matplotlib.figure import Figure

from flintalg.algebra.real import RealAlgebraic
from flintalg.writing.numbers import distinct_decimals

from ..families.ranges import Range
from .labels import DIGITS, shortened, typeset, value_names
from .style import BLUE, GREY, INK, RED, Sheet

_LEFT, _RIGHT, _HEIGHT = 42, 42, 52


class Ruler(NamedTuple):
    """n values of the named parameter, and 2n + 1 labels."""

    name: str
    values: Sequence[RealAlgebraic]
    labels: Sequence[str]
    inside: Range = Range()

    def height(self, width: float) -> float:
        """The room that it needs on a sheet of this width."""
        return _HEIGHT * len(self._stretches(width))

    def draw(self, sheet: Sheet, top: float) -> None:
        """Draw it across the sheet."""
        for k, stretch in enumerate(self._stretches(sheet.width)):
            self._draw_stretch(sheet, stretch, top + _HEIGHT * k + 18)

    def _texts(self) -> list[tuple[str, str]]:
        """For each value its name or short exact form, and its decimal unless that is plain to see."""
        pairs = zip(value_names(self.values), distinct_decimals(self.values, DIGITS), strict=True)
        return [(name, "" if re.fullmatch(r"−?\d+(/[24])?", name) else typeset(text)) for name, text in pairs]

    def _stretches(self, width: float) -> list[range]:
        """The values of each piece of the line, which is broken where they would crowd."""
        lengths = [len(text) for pair in self._texts() for text in pair] + [2 * len(t) for t in self.labels]
        room = max((width - 90) // max(5.4 * max(lengths) + 10, 56) - 1, 1)
        n = len(self.values)
        pieces = max(ceil(n / room), 1)
        return [range(n * k // pieces, n * (k + 1) // pieces) for k in range(pieces)]

    def _draw_stretch(self, sheet: Sheet, stretch: range, y: float) -> None:
        left, right = _LEFT, sheet.width - _RIGHT
        step, texts = (right - left) / (len(stretch) + 1), self._texts()
        places = [left + step * (i + 1) for i in range(len(stretch))]
        sheet.line([left, right], [y, y], color=INK, linewidth=0.9, marker=">", markevery=[1], markersize=4)
        sheet.line(places, [y] * len(places), linestyle="none", marker="o", markersize=5, color=RED)
        sheet.text(right + 7, y + 3, shortened(self.name, 6), size=10, style="italic")
        for i, label in enumerate(self.labels[2 * stretch.start : 2 * stretch.stop + 1]):
            sheet.text(left + step * (i + 1) / 2, y - 7, label, ha="center", size=9, **label_look(i % 2 == 1))
        for x, k in zip(places, stretch, strict=True):
            sheet.text(x, y + 14, texts[k][0], ha="center", size=9)
            sheet.text(x, y + 24, texts[k][1], ha="center", size=7.5, color=GREY)
        ends = (
            (left, self.inside.low, stretch.start == 0),
            (right - 12, self.inside.high, stretch.stop == len(texts)),
        )
        for x, end, is_on_stretch in ends:
            if end is not None and is_on_stretch:
                sheet.line([x], [y], marker="o", markersize=5, color=INK, markerfacecolor="white")
                sheet.text(x, y + 14, shortened(typeset(str(end)), 12), ha="center", size=9)


def label_look(is_point: bool) -> dict[str, str]:
    """The label of a value is red, and that of an interval blue."""
    return {"weight": "bold", "color": RED if is_point else BLUE}


def ruler_figure(title: str, ruler: Ruler) -> Figure:
    """A ruler on a sheet of its own."""
    width = 620
    note = (
        "The values stand at equal distances, not to scale; cₖ is the k-th."
        if ruler.values
        else "There are none."
    )
    sheet = Sheet(width, 34 + ruler.height(width), note)
    sheet.text(12, 21, shortened(title, 80), size=11.5, weight="bold")
    ruler.draw(sheet, 34)
    return sheet.figure
