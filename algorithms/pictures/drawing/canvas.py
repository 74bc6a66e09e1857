"""What the companions' figures share: curves, lines, circles, points, and labels that avoid each other.

A point of the plane is a complex float here. Whether it is real and finite was decided exactly before.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import numpy as np
from flint import fmpz_mpoly
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from flintalg.algebra.numbers.complex import as_complex
from flintalg.errors import InputError
from flintalg.writing.numbers import Exact

from ...curves import ring as curves
from ...shapes.shape import Shape, shape_of
from ..composing import set_title
from ..lettering import width_of, wrapped
from ..options import chosen
from ..style import BLUE, GREY, INK, LITERAL, style_axes
from ..tracing.views import Window

_LARGEST = 1e100
#: Where a label may stand, in 1/72 inch from its point. The nearer places come first.
_OFFSETS = [r * np.exp(2j * np.pi * (k / 12 + 1 / 8)) for r, k in product((11, 21, 32, 44), range(12))]
_ROOM = 15
#: So many cubic arcs follow a circle to within 2e-12 of its radius.
_DISC_ARCS = 128


def shape_of_form(f: fmpz_mpoly) -> Shape:
    """The finite real points of a form."""
    return shape_of(f.subs({"w": 1}).project_to_context(curves.RING))


def floating(number: Exact | int) -> complex:
    """A number that fits on paper."""
    if abs(value := complex(as_complex(number))) > _LARGEST:
        raise InputError("the picture would reach beyond 1e100, which cannot be drawn: scale the input")
    return value


def is_real(vector: Sequence[Exact | int]) -> bool:
    """Whether a point or a line is real."""
    return all(as_complex(c).is_real for c in vector)


def place_of(point: Sequence[Exact | int]) -> complex | None:
    """Where a point is drawn; None if it is not real or at infinity."""
    return complex(floating(point[0]).real, floating(point[1]).real) if point[2] and is_real(point) else None


def pairs_of(places: Iterable[complex | None]) -> list[tuple[float, float]]:
    """The places that exist, as (x, y)."""
    return [(place.real, place.imag) for place in places if place is not None]


def holds(window: Window, place: complex) -> bool:
    """Whether the window shows the place."""
    return window.left <= place.real <= window.right and window.bottom <= place.imag <= window.top


def draw_line(ax: Axes, line: Sequence[Exact], **style: Any) -> None:
    """Draw a x + b y + c = 0 across the axes, unless it is not real or at infinity."""
    if is_real(line):
        draw_floats(ax, [as_complex(c).ball(60).real for c in line], **style)


def draw_floats(ax: Axes, line: Sequence[Any], **style: Any) -> None:
    """The same for a real line whose coefficients are floats or balls."""
    if not (size := max(abs(float(c)) for c in line[:2])):
        return
    a, b, c = (float(k) / size for k in line)
    low, high = (complex(*corner) for corner in zip(ax.get_xlim(), ax.get_ylim(), strict=True))
    normal, centre = complex(a, b), (low + high) / 2
    foot = centre - (a * centre.real + b * centre.imag + c) / normal.conjugate()
    ends = foot + np.array([-1j, 1j]) * normal * abs(high - low)
    ax.plot(ends.real, ends.imag, scalex=False, scaley=False, **{"linewidth": 0.8, "zorder": 1.5, **style})


def draw_points(ax: Axes, places: Iterable[complex | None], **style: Any) -> None:
    """Mark the places that exist."""
    if pairs := pairs_of(places):
        look = {"marker": "o", "markersize": 5, "color": INK, "linestyle": "none", "zorder": 5, **style}
        ax.plot(*zip(*pairs, strict=True), scalex=False, scaley=False, **look)


def finish(figure: Figure, notes: Sequence[str]) -> None:
    """Add one legend below all axes, and the chosen title and the notes above them. Fix the layout."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        entries |= {label: handle for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)}
    if entries and chosen("legend"):
        entry = max(width_of(label, 7.5) for label in entries) + 40
        look: dict[str, Any] = {"frameon": False, "fontsize": 7.5, "handlelength": 2.6, "columnspacing": 1.2}
        columns = max(int(72 * figure.get_figwidth() / entry), 1)
        legend = figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns, **look)
        for text in legend.get_texts():
            text.set(**LITERAL)
    set_title(figure, notes)
    if len(figure.axes) == 1:
        _fit_height(figure, figure.axes[0])
    figure.draw_without_rendering()


def _fit_height(figure: Figure, ax: Axes) -> None:
    """Make the figure as high as its axes need at its whole width, but not much higher than wide."""
    for _ in range(2):
        figure.draw_without_rendering()
        place, shown = ax.get_position(original=True), ax.bbox
        needed = place.width * figure.get_figwidth() * min(shown.height / shown.width, 1.25)
        figure.set_figheight(figure.get_figheight() * (1 - place.height) + needed)


def title_axes(ax: Axes, words: str) -> None:
    """Write a title that is no wider than the axes' share of the figure."""
    room = 72 * ax.figure.bbox.width / ax.figure.dpi / len(ax.figure.axes) - 50
    ax.set_title("\n".join(wrapped(words, room, 8.5, 3)), size=8.5, color=INK, pad=11, **LITERAL)


def label_points(ax: Axes, labels: Sequence[tuple[complex, str]]) -> None:
    """Write each label beside its place, clear of the other labels and, if possible, of all ink.

    The layout must be fixed. The labels are ours, not the user's, so they may hold mathtext.
    """
    merged: dict[complex, list[str]] = {}
    for place, label in labels:
        merged.setdefault(place, []).append(label)
    taken, ink = [_on_paper(ax, np.array([place]))[0] for place in merged], _ink(ax)
    for anchor, (place, names) in zip(taken[:], merged.items(), strict=True):
        offset = min(_OFFSETS, key=lambda offset: _cost(ax, anchor + offset, taken, ink) + abs(offset) / 4)
        taken.append(anchor + offset)
        leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 2}
        ax.annotate(
            " = ".join(names),
            (place.real, place.imag),
            (offset.real + np.sign(offset.real) * 11 * (len(names) - 1), offset.imag),
            textcoords="offset points",
            arrowprops=leader if abs(offset) > 12 else None,
            ha="center",
            va="center",
            fontsize=9,
            color=INK,
            zorder=6,
            in_layout=False,
        )


def _on_paper(ax: Axes, places: Any) -> Any:
    pixels = ax.transData.transform(np.column_stack([places.real, places.imag]))
    return (pixels[:, 0] + 1j * pixels[:, 1]) * 72 / ax.figure.dpi


def _ink(ax: Axes) -> Any:
    """Points along all that is drawn."""
    parts = [np.zeros(0, complex)]
    for line in ax.lines:
        points = _on_paper(ax, np.asarray(line.get_xdata()) + 1j * np.asarray(line.get_ydata()))
        if line.get_linestyle() != "None":
            steps = np.linspace(0, 1, 400 if len(points) == 2 else 4)
            parts.append((points[:-1, None] + np.diff(points)[:, None] * steps).ravel())
    ink = np.concatenate(parts)
    return ink[np.isfinite(ink)]


def _cost(ax: Axes, centre: complex, taken: Sequence[complex], ink: Any) -> float:
    frame = ax.bbox.padded(-7 * ax.figure.dpi / 72)
    outside = not frame.contains(centre.real * ax.figure.dpi / 72, centre.imag * ax.figure.dpi / 72)
    crowding = sum(max(0.0, _ROOM - abs(centre - other)) for other in taken)
    return float(1000 * outside + 3 * crowding + max(0, 7 - np.abs(ink - centre).min(initial=7)))


def corners(center: complex, radius: float) -> list[tuple[float, float]]:
    """Two points that a window must hold to show a circle."""
    return [(center.real + r, center.imag + r) for r in (-radius, radius)]


def draw_circle(ax: Axes, center: complex, radius: float) -> None:
    """The circle of inversion, or only its centre if the radius is zero."""
    ax.plot(center.real, center.imag, "+", color=BLUE, zorder=8, label=None if radius else "centre")
    if radius:
        rim = center + radius * np.exp(1j * np.linspace(0, 2 * np.pi, 361))
        ax.plot(rim.real, rim.imag, color=BLUE, linewidth=0.9, label="circle of inversion")


def draw_disc(ax: Axes, center: complex, radius: float, colour: str) -> None:
    """A pale disc. Matplotlib's `Circle` has only eight arcs, whose error a narrow window would show."""
    placed = Affine2D().scale(radius).translate(center.real, center.imag)
    rim = Path.arc(0, 360, _DISC_ARCS).transformed(placed)
    ax.add_artist(PathPatch(rim, color=colour, alpha=0.25, linewidth=0))


def finished(figure: Figure, names: tuple[str, str]) -> Figure:
    """A figure of one pair of axes, with these names on them, and its legend."""
    style_axes(figure.axes[0], names)
    finish(figure, [])
    return figure
