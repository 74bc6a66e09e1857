"""The parameter's line with some values on it, at equal distances, and the labels of the cells above it.

All lengths are in 1/72 inch, and heights count from the top.
"""

import re
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from matplotlib.figure import Figure

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import distinct_decimals

from ...families.ranges import Range
from ..labels import DIGITS, shortened, typeset, value_names
from ..lettering import width_of, wrapped
from ..options import chosen
from ..style import BLUE, INK, RED, SOFT, Sheet

_LEFT, _RIGHT, _HEIGHT = 12, 24, 44


class Ruler(NamedTuple):
    """n values of the named parameter, and 2n + 1 labels."""

    name: str
    values: Sequence[RealAlgebraic]
    labels: Sequence[str]
    inside: Range = Range()

    def height(self, width: float) -> float:
        """The room that it needs on a sheet of this width."""
        return _HEIGHT * len(self._stretches(width))

    def draw(self, sheet: Sheet, top: float, pointer: float | None = None) -> None:
        """Draw it across the sheet. A pointer at k stands on the k-th value, and one at k + 1/2 after it."""
        texts = self._texts()
        for k, stretch in enumerate(self._stretches(sheet.width)):
            self._draw_stretch(sheet, stretch, texts, y := top + _HEIGHT * k + 14)
            if pointer is not None and stretch.start <= pointer < stretch.stop + 1:
                x = _LEFT + (sheet.width - _RIGHT - _LEFT) * (pointer - stretch.start) / (len(stretch) + 1)
                sheet.line([x], [y], marker="D", markersize=6, color=INK, markerfacecolor="none")
                pointer = None

    def _texts(self) -> list[tuple[str, str]]:
        """For each value its name or short exact form, and its decimal unless that is plain to see."""
        pairs = zip(value_names(self.values), distinct_decimals(self.values, DIGITS), strict=True)
        return [(name, "" if re.fullmatch(r"−?\d+(/[24])?", name) else typeset(text)) for name, text in pairs]

    def _stretches(self, width: float) -> list[range]:
        """The values of each piece of the line, which is broken where they would crowd."""
        needs = [max(width_of(name, 8), width_of(decimal, 6.5)) + 6 for name, decimal in self._texts()]
        needs += [2 * width_of(label, 8, bold=True) + 8 for label in self.labels]
        room = max((width - _LEFT - _RIGHT) // max(needs) - 1, 1)
        n = len(self.values)
        pieces = max(ceil(n / room), 1)
        return [range(n * k // pieces, n * (k + 1) // pieces) for k in range(pieces)]

    def _draw_stretch(self, sheet: Sheet, stretch: range, texts: list[tuple[str, str]], y: float) -> None:
        left, right = _LEFT, sheet.width - _RIGHT
        step = (right - left) / (len(stretch) + 1)
        places = [left + step * (i + 1) for i in range(len(stretch))]
        sheet.line([left, right], [y, y], color=INK, linewidth=0.9, marker=">", markevery=[1], markersize=4)
        sheet.line(places, [y] * len(places), linestyle="none", marker="o", markersize=4, color=RED)
        sheet.text(
            right + 5, y + 3, shortened(self.name, 3), size=9 if len(self.name) < 3 else 6.5, style="italic"
        )
        for i, label in enumerate(self.labels[2 * stretch.start : 2 * stretch.stop + 1]):
            sheet.text(left + step * (i + 1) / 2, y - 5, label, ha="center", size=8, **label_look(i % 2 == 1))
        for x, k in zip(places, stretch, strict=True):
            sheet.text(x, y + 12, texts[k][0], ha="center", size=8)
            sheet.text(x, y + 21, texts[k][1], ha="center", size=6.5, color=SOFT)
        ends = (
            (left, self.inside.low, stretch.start == 0),
            (right - 8, self.inside.high, stretch.stop == len(texts)),
        )
        for x, end, is_on_stretch in ends:
            if end is not None and is_on_stretch:
                sheet.line([x], [y], marker="o", markersize=4, color=INK, markerfacecolor="white")
                (words,) = wrapped(typeset(str(end)), step / 2, 8, 1)
                half = width_of(words, 8) / 2
                sheet.text(min(max(x, half + 2), sheet.width - half - 2), y + 12, words, ha="center", size=8)


def label_look(is_point: bool) -> dict[str, str]:
    """The label of a value is red, and that of an interval blue."""
    return {"weight": "bold", "color": RED if is_point else BLUE}


def ruler_figure(title: str, ruler: Ruler) -> Figure:
    """A ruler on a sheet of its own."""
    width = chosen("width") or 480
    note = (
        "The values stand at equal distances, not to scale; cₖ is the k-th."
        if ruler.values
        else "There are none."
    )
    sheet = Sheet(width, ruler.height(width), note, heading=title)
    ruler.draw(sheet, 0)
    return sheet.figure
