"""The look that all pictures share. The colours stay distinct for colour-blind readers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from io import BytesIO
from textwrap import wrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

BLUE, RED, GREEN, ORANGE, PURPLE, SKY = "#0b5394", "#d1410c", "#008a65", "#e69f00", "#a8508a", "#56b4e9"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
INK, GREY, FAINT = "#222222", "#777777", "#dddddd"
LINE_WIDTH = 1.3
#: Keywords for any text that a user wrote, so that neither $...$ nor TeX is interpreted in it.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}
_is_on_pyplot = ContextVar("is_on_pyplot", default=False)


class Picture(Figure):
    """A figure that shows itself in Jupyter even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        self.savefig(data := BytesIO(), format="png")
        return data.getvalue()


def new_figure(width: float = 5.5, height: float = 5.5, *, layout: Any = "constrained") -> Figure:
    """A figure of so many inches. Outside `on_pyplot` it needs neither pyplot nor a display."""
    if not _is_on_pyplot.get():
        return Picture(figsize=(width, height), facecolor="white", layout=layout)
    from matplotlib import pyplot

    return pyplot.figure(figsize=(width, height), facecolor="white", layout=layout)


@contextmanager
def on_pyplot() -> Iterator[None]:
    """Inside the block, new figures are known to pyplot."""
    token = _is_on_pyplot.set(True)
    try:
        yield
    finally:
        _is_on_pyplot.reset(token)


def style_axes(ax: Axes, names: tuple[str, str] | None = None) -> None:
    """A quiet frame and small ticks; `names` label the two axes."""
    for spine in ax.spines.values():
        spine.set(color=GREY, linewidth=0.6)
    ax.tick_params(color=GREY, labelcolor=INK, labelsize=8, length=2.5, width=0.6)
    if names is not None:
        ax.set_xlabel(names[0], style="italic", color=INK, **LITERAL)
        ax.set_ylabel(names[1], style="italic", color=INK, rotation=0 if len(names[1]) < 3 else 90, **LITERAL)


class Sheet:
    """A figure on which things are placed by hand, in 1/72 inch from its upper left corner."""

    def __init__(self, width: float, height: float, footnote: str = "") -> None:
        lines = wrap(footnote, int(width / 4.2))
        self.width, self.height = width, height + (9.5 * len(lines) + 6 if lines else 0)
        self.figure = new_figure(width / 72, self.height / 72, layout="none")
        if lines:
            self.text(12, height, "\n".join(lines), size=7.5, color=GREY, va="top")

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        """New axes."""
        x, y = left / self.width, 1 - (top + height) / self.height
        return self.figure.add_axes((x, y, width / self.width, height / self.height))

    def text(self, x: float, y: float, words: str, **look: Any) -> None:
        """Write text as it is."""
        self.figure.text(x / self.width, 1 - y / self.height, words, **{"color": INK, **look, **LITERAL})

    def legend(self, handles: Sequence[Line2D], x: float, y: float, anchor: Any) -> None:
        """A legend in one row, if there are handles. `anchor` names its point that lies at (x, y)."""
        look: dict[str, Any] = {"frameon": False, "handletextpad": 0, "columnspacing": 0.6, "fontsize": 8}
        if handles:
            place = x / self.width, 1 - y / self.height
            self.figure.legend(
                handles=handles, loc=anchor, bbox_to_anchor=place, ncols=len(handles), borderaxespad=0, **look
            )

    def line(self, xs: Sequence[float], ys: Sequence[float], **look: Any) -> None:
        """Draw a line or markers."""
        shares = [x / self.width for x in xs], [1 - y / self.height for y in ys]
        self.figure.add_artist(Line2D(*shares, transform=self.figure.transFigure, **look))
