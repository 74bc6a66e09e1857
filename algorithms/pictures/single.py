"""One curve as a picture of its own, or on axes that the user gives."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..shapes.shape import Shape
from .drawing import draw_portrait, explanation, legend_handles
from .labels import shortened
from .portraits import Backdrop, Portrait, Sizes, portraits
from .style import GREY, Sheet, style_axes
from .ticks import few_ticks

_SIZES = Sizes(300, 4)
_LEFT, _RIGHT, _BELOW = 52, 14, 38
#: The share of given axes' width that the picture itself may count on, beside its insets.
_OWN_SHARE = 0.67


def shape_figure(
    shape: Shape, title: str = "", names: tuple[str, str] = ("x", "y"), backdrop: Backdrop = None
) -> Figure:
    """The curve with its description and a legend; `names` are its coordinates."""
    (portrait,), handles = portraits([shape], _SIZES, backdrop), legend_handles([shape])
    width, top = _SIZES.whole * portrait.width, 42 if title else 26
    height = top + _SIZES.whole + _BELOW + 18 * bool(handles)
    sheet = Sheet(_LEFT + width + _RIGHT, height, explanation([portrait]))
    draw_portrait(ax := sheet.axes(_LEFT, top, _SIZES.whole, _SIZES.whole), portrait)
    few_ticks(ax, 8, 6)
    if portrait.whole is not None:
        style_axes(ax, (shortened(names[0], 30), shortened(names[1], 30)))
    sheet.text(_LEFT, top - 23, shortened(title, int(width / 5.6)), size=10)
    sheet.text(
        _LEFT, top - 8, shape.description, size=min(8.5, 1.85 * width / len(shape.description)), color=GREY
    )
    sheet.legend(handles, sheet.width / 2, height - 12, "center")
    return sheet.figure


def draw_within(ax: Axes, shape: Shape) -> None:
    """Draw the curve and its insets within the place of the axes, which give up what the insets need."""
    width, height = (side * 72 / ax.figure.dpi for side in (ax.bbox.width, ax.bbox.height))
    (portrait,) = portraits([shape], Sizes(max(min(_OWN_SHARE * width, height), 90), 4))
    draw_portrait(ax, portrait)
    if portrait.width > 1:
        _make_room(ax, portrait)


def _make_room(ax: Axes, portrait: Portrait) -> None:
    def place(axes: Any, renderer: Any) -> Any:
        box, paper = axes.get_position(original=True), axes.figure.bbox
        box = box.shrunk_to_aspect(1 / portrait.width, fig_aspect=paper.height / paper.width).anchored(
            "C", box
        )
        return box.shrunk(1 / portrait.width, 1)

    ax.set_axes_locator(place)
