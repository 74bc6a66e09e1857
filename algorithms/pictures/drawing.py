"""A curve on matplotlib axes: alone in a given window, or as a portrait with its insets."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..shapes.shape import Shape
from .framing import framed, is_square, window_for
from .labels import number
from .polylines import depth, mean_width, nearest
from .portraits import GAP, Portrait
from .scenes import Scene, scene_of
from .style import BLUE, GREEN, GREY, LINE_WIDTH, LITERAL, RED, style_axes
from .ticks import compress_axes
from .tracing import Tracing
from .views import Points, View, Window

__all__ = ["Window", "draw_shape", "window_for"]

#: For each kind of singular point its marker, the marker's size and its name in a legend.
_MARKERS = {
    "crossing": ("o", 3.8, "crossing"),
    "tangency": ("D", 3.6, "tangency"),
    "cusp": ("^", 4.6, "cusp"),
    "multiple point": ("*", 7.5, "multiple point"),
    "junction": ("s", 3.6, "junction"),
    "inflection": ("X", 5.0, "inflection"),
    "isolated": ("o", 3.8, "isolated point"),
    "tip": (".", 4.0, "tip"),
}
_SMALL = 6.5
_RING = 7


def draw_shape(
    ax: Axes,
    shape: Shape,
    *,
    window: Sequence[float] | None = None,
    colour: str = BLUE,
    label: str | None = None,
    marks: bool = True,
    include: Iterable[Sequence[float]] = (),
    **line: Any,
) -> Window:
    """Draw the curve in a window (left, right, bottom, top), by default one that holds all its features.

    `include` has further points for that window. `line` goes to ``ax.plot``.
    """
    tracing = Tracing(shape)
    shown = framed([tracing], include) if window is None else Window(*map(float, window))
    scene = scene_of(tracing, replace(View.of(shown, 400), size=410))
    if not marks:
        scene = scene._replace(marks=[mark for mark in scene.marks if mark.kind == "isolated"])
    _draw_scene(ax, scene, True, **{"color": colour, "label": label, **line})
    ratio = (shown.right - shown.left) / (shown.top - shown.bottom)
    ax.set(xlim=shown[:2], ylim=shown[2:], aspect="equal" if 1 / 6 < ratio < 6 else "auto")
    return shown


def _draw_scene(ax: Axes, scene: Scene, in_plane: bool, **line: Any) -> None:
    """Draw in the curve's own coordinates, or else in those of the paper."""

    def plot(points: Points, **style: Any) -> None:
        points = scene.view.inverse(points) if in_plane else points
        ax.plot(points.real, points.imag, scalex=False, scaley=False, **style)

    parts = [np.append(strand.points, np.nan) for strand in scene.strands if not strand.is_point]
    line = {"color": BLUE, "linewidth": LINE_WIDTH, "solid_capstyle": "round", **line}
    plot(np.concatenate([np.zeros(0, complex), *parts]), **line)
    for kind in _MARKERS:
        if places := [mark.place for mark in scene.marks if mark.kind == kind]:
            plot(np.array(places), **_marker(kind, line["color"], min(max(scene.view.size / 200, 1), 1.4)))


def _marker(kind: str, colour: str = BLUE, scale: float = 1) -> dict[str, Any]:
    marker, size, _ = _MARKERS[kind]
    look = {"marker": marker, "markersize": size * scale, "markeredgewidth": 0, "linestyle": "none"}
    return {**look, "color": colour if kind == "isolated" else RED, "zorder": 4}


def legend_handles(shapes: Iterable[Shape]) -> list[Line2D]:
    """A legend's entries for the kinds of singular points that occur."""
    kinds = {kind for shape in shapes for kind in shape.singularities}
    named = [(kind, name) for kind, (_, _, name) in _MARKERS.items() if kind in kinds]
    return [Line2D([], [], label=name, **_marker(kind, scale=1.3)) for kind, name in named]


def explanation(drawn: Sequence[Portrait]) -> str:
    """A sentence on each thing in the portraits that does not explain itself."""
    scaled = [(p.whole.view, p.insets) for p in drawn if p.whole is not None]
    stretched = any(
        "by" in _enlargement(inset.scene.view, view) for view, insets in scaled for inset in insets
    )
    sentences = {
        "The grey curve is no part of a member.": any(p.backdrop for p in drawn),
        "An inset with two factors is enlarged more across its subject than along it.": stretched,
        "Compressed axes are linear near 0 and logarithmic beyond.": any(view.units for view, _ in scaled),
        "A schematic has the curve's type, but not its proportions.": any(p.diagram for p in drawn),
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)


def draw_portrait(ax: Axes, portrait: Portrait) -> None:
    """Fill square axes. Insets and a diagram stand outside them, on the right."""
    ax.set_box_aspect(1)
    style_axes(ax)
    if portrait.whole is not None:
        _draw_whole(ax, portrait.whole, portrait.backdrop)
        _draw_insets(ax, portrait.whole, portrait)
    if portrait.diagram is not None:
        beside = ax if portrait.whole is None else ax.inset_axes((1 + GAP, 0, 1, 1))
        _draw_on_paper(beside, portrait.diagram, "schematic", GREY)
    elif portrait.whole is None:
        ax.set(xticks=[], yticks=[], facecolor="#c5d8ec" if "plane" in portrait.note else "white")
        ax.text(0.5, 0.5, portrait.note, ha="center", va="center", color=GREY, transform=ax.transAxes)
    for axes in [ax, *ax.child_axes] if portrait.is_flipped else ():
        axes.invert_yaxis()


def _draw_whole(ax: Axes, scene: Scene, backdrop: Scene | None) -> None:
    window, units = scene.view.window, scene.view.units
    ax.set(xlim=window[:2], ylim=window[2:])
    if backdrop is not None:
        _draw_scene(ax, backdrop._replace(marks=[]), True, color="#b5b5b5", linewidth=0.8)
    _draw_scene(ax, scene, True)
    if units is not None:
        compress_axes(ax, window, units)
    if units is not None or not is_square(window):
        _note_in_corner(ax, scene, "unequal scales" if units is None else "compressed axes")


def _note_in_corner(ax: Axes, scene: Scene, words: str) -> None:
    """Write in the first corner that the curve leaves free."""

    def room(corner: tuple[int, int]) -> float:
        offsets = scene.view.size / 2 - np.linspace(2, 55, 9), scene.view.size / 2 - 5
        places = corner[0] * offsets[0] + 1j * corner[1] * offsets[1]
        return float(min([8, *(np.abs(nearest(places, s.points) - places).min() for s in scene.strands)]))

    x, y = max([(1, -1), (-1, 1), (-1, -1), (1, 1)], key=room)
    sides = {"ha": "right" if x > 0 else "left", "va": "top" if y > 0 else "bottom"}
    look: dict[str, Any] = {"size": _SMALL - 0.5, "color": GREY, "transform": ax.transAxes, **sides}
    ax.text(0.5 + 0.485 * x, 0.5 + 0.485 * y, words, **look)


def _draw_insets(ax: Axes, whole: Scene, portrait: Portrait) -> None:
    side, frames = (1 - GAP) / 2, []
    for k, (scene, parent) in enumerate(portrait.insets):
        frames.append(ax.inset_axes((1 + GAP + k // 2 * (side + GAP), (1 - k % 2) * (1 - side), side, side)))
        _draw_on_paper(frames[k], scene, f"{k + 1}:  {_enlargement(scene.view, whole.view)}", GREEN)
        if parent is None:
            _point_out(ax, whole, scene.view, str(k + 1), True)
        else:
            _point_out(frames[parent], portrait.insets[parent].scene, scene.view, str(k + 1), False)


def _draw_on_paper(ax: Axes, scene: Scene, caption: str, colour: str) -> None:
    half = scene.view.size / 2
    ax.set(xlim=(-half, half), ylim=(-half, half), xticks=[], yticks=[])
    for spine in ax.spines.values():
        spine.set(color=colour, linewidth=0.6)
    _draw_scene(ax, scene, False, linewidth=0.85 * LINE_WIDTH)
    box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}
    size = min(_SMALL if half < 60 else 8, 3.3 * half / len(caption))
    corner = 1.25 / half, 1 - 1.25 / half
    ax.text(
        *corner,
        caption,
        va="top",
        size=size,
        color=colour,
        bbox=box,
        zorder=5,
        transform=ax.transAxes,
        **LITERAL,
    )


def _enlargement(inner: View, whole: View) -> str:
    """The factor, or the least and the greatest if the inset is stretched."""
    factors = np.linalg.svd(inner.matrix @ np.linalg.inv(whole.matrix), compute_uv=False)[::-1]
    texts = [number(float(f"{f:.2g}" if f < 1e4 else f"{f:.1g}")).replace("×", "·") for f in factors]
    return " by ".join(f"×{text}" for text in dict.fromkeys(texts))


def _point_out(ax: Axes, outer: Scene, inner: View, name: str, in_plane: bool) -> None:
    """Outline what an inset shows, and write its number beside that, where there is least ink."""
    outline = _outline(outer.view(inner.inverse(inner.frame)))
    places = outline + 5 * np.exp(1j * np.angle(outline - outline[1:].mean()))
    rooms = [np.abs(nearest(places, strand.points) - places) for strand in outer.strands]
    best = np.minimum.reduce([*rooms, outer.view.size / 2 - depth(places)]).argmax()
    points = np.append(outline, places[best])
    points = outer.view.inverse(points) if in_plane else points
    ax.plot(
        points[:-1].real, points[:-1].imag, color=GREEN, linewidth=0.6, scalex=False, scaley=False, zorder=3
    )
    ax.text(
        points[-1].real, points[-1].imag, name, ha="center", va="center", size=7, color=GREEN, weight="bold"
    )


def _outline(corners: Points) -> Points:
    """The quadrangle itself, or an oval around it if it is too small or too thin to be seen."""
    closed, centre = np.append(corners, corners[0]), corners.mean()
    axis, reach = max(np.diff(closed), key=abs), max(np.abs(corners - centre).max(), _RING)
    if mean_width(closed) > _RING:
        return closed
    angles = np.linspace(0, 2 * np.pi, 33)
    return np.asarray(
        centre + (reach * np.cos(angles) + 1j * _RING * np.sin(angles)) * np.exp(1j * np.angle(axis))
    )
