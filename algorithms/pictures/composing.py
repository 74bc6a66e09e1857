"""The one way to a figure: any drawing gets the options and the user's matplotlib style from here.

Drawings use the house colours and sizes. Where the user's style differs from matplotlib's default, its
colours replace those afterwards, and its font size scales the whole figure.
"""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from matplotlib import rcParams, rcParamsDefault
from matplotlib.artist import Artist
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text

from .lettering import wrapped
from .options import choosing, chosen, refuse_unused, unused
from .settings import changed, turn
from .style import BLUE, INK, LINE_WIDTH, LITERAL, SOFT

_HOUSE_SIZE, _LEGIBLE = 10, 5


def composed(draw: Callable[[], Figure], options: Mapping[str, Any]) -> Figure:
    """The figure, with options that `read_options` gave. A drawing that knows none of them will do."""
    ((figure, _),) = composed_frames(lambda: iter([(draw(), 0)]), options)
    return figure


def composed_frames(
    draw: Callable[[], Iterator[tuple[Figure, int]]], options: Mapping[str, Any]
) -> Iterator[tuple[Figure, int]]:
    """The same for the frames of a film, each with its time."""
    with turn():
        scale, width = rcParams["font.size"] / _HOUSE_SIZE, options.get("width")
        with choosing({**options, "width": house_width(options)} if width else options), house_type():
            frames = list(draw())
            _apply_unused(frames[0][0])
            refuse_unused()
        for figure, _ in frames:
            restyle(figure)
            _enlarge(figure, width / 72 / figure.get_figwidth() if width else scale)
    return iter(frames)


def house_width(options: Mapping[str, Any]) -> float | None:
    """The width at which to draw a figure, which has the chosen one after the font size has scaled it."""
    with turn():
        scale = float(rcParams["font.size"]) / _HOUSE_SIZE
    return options["width"] / scale if "width" in options else None


@contextmanager
def house_type() -> Iterator[None]:
    """The user's fonts, at the house size, without TeX, and with a font behind them that has √ and ₁."""
    with turn():
        ours: dict[str, Any] = {"font.size": _HOUSE_SIZE, "text.usetex": False}
        if _is_set("font.family") or _is_set("font.sans-serif"):
            ours["font.family"] = [*rcParams["font.family"], "DejaVu Sans"]
        with changed(ours):
            yield


def _is_set(key: Any) -> bool:
    return bool(rcParams[key] != rcParamsDefault[key])


def _apply_unused(figure: Figure) -> None:
    """The options that need no help from the drawing."""
    chosen("width"), chosen("insets")
    if "title" in unused():
        set_title(figure, [])
    if "legend" in unused() and not chosen("legend"):
        for legend in figure.findobj(Legend):
            legend.remove()


def set_title(figure: Figure, notes: Sequence[str]) -> None:
    """Write the chosen title, which replaces that of a lone pair of axes, and the notes under it."""
    if (title := chosen("title")) is not None and len(figure.axes) == 1:
        figure.axes[0].set_title("")
    room = 72 * figure.get_figwidth() - 12
    if lines := [line for text in [title or "", *notes] for line in wrapped(text, room, 9)]:
        figure.suptitle("\n".join(lines), fontsize=9, color=INK, **LITERAL)


def restyle(drawn: Artist) -> None:
    """Give the text, and the main curve, the colours and the line width that the user's style has set."""
    colours = dict.fromkeys((INK, SOFT), rcParams["text.color"]) if _is_set("text.color") else {}
    if _is_set("axes.prop_cycle"):
        colours[BLUE] = rcParams["axes.prop_cycle"].by_key().get("color", [BLUE])[0]
    if not colours and not _is_set("lines.linewidth"):
        return
    for artist in drawn.findobj():
        if isinstance(artist, Text | Line2D) and (colour := colours.get(to_hex(artist.get_color()))):
            artist.set_color(colour)
        if isinstance(artist, Line2D) and artist.get_linewidth() == LINE_WIDTH and _is_set("lines.linewidth"):
            artist.set_linewidth(rcParams["lines.linewidth"])


def _enlarge(figure: Figure, factor: float) -> None:
    """Scale a figure with all that is on it."""
    if abs(factor - 1) < 1e-9:
        return
    figure.set_size_inches(factor * figure.get_figwidth(), factor * figure.get_figheight())
    sizes = []
    for artist in set(figure.findobj()):
        if isinstance(artist, Text):
            artist.set_fontsize(size := factor * float(artist.get_fontsize()))
            sizes += [size] if artist.get_text() else []
        if isinstance(artist, Line2D | Patch):
            artist.set_linewidth(factor * artist.get_linewidth())
        if isinstance(artist, Line2D):
            artist.set_markersize(factor * artist.get_markersize())
    if sizes and min(sizes) < _LEGIBLE:
        warnings.warn(f"the figure's smallest type has only {min(sizes):.1f} points", stacklevel=2)
