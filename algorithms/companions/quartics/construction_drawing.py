"""The figure of the ruler-and-compass construction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from flintalg.algebra.roots.proposals import connected
from flintalg.writing.result import figure_of

from ...geometry.display import name_latex
from ...geometry.plane import cross
from ...pictures.drawing import canvas
from ...pictures.style import GREEN, GREY, INK, ORANGE, PURPLE, SKY, new_figure
from ...pictures.tracing.framing import window_for
from ...pictures.tracing.views import Window
from .drawing import draw_conics
from .intersection import ConicConstruction

_LINES = {"r": (GREEN, "-"), "r'": (GREEN, "--"), "s": (INK, "-"), "p2": (ORANGE, "-."), "q1": (PURPLE, "-.")}
#: The auxiliary lines, each by two of its points.
_TANGENTS = ("I1", "P1"), ("I2", "P1"), ("I1", "Q2"), ("I2", "Q2")
_TO_T = ("I2", "I1'"), ("I2", "I1''")
_TO_J = ("I1", "H1"), ("I1", "H2"), ("I2", "H1"), ("I2", "H2")
#: Points nearer than this share of a window's width form a crowd, and a crowd of four gets a close-up.
_NEAR = 0.045
_SIZES = (6.5, 7.3), (11.5, 6.4), (15.5, 5.9)


@figure_of.register
def construction_figure(built: ConicConstruction) -> Figure:
    """Every named point that is real and finite, with close-ups where they crowd."""
    found = built._intersection
    shapes, names = [canvas.shape_of_form(form.f) for form in found._forms], found._naming.names
    places = {name: p for name, point in built.points.items() if (p := canvas.place_of(point)) is not None}
    windows = _windows(window_for(shapes, canvas.pairs_of(places.values())), places)
    figure = new_figure(*_SIZES[len(windows) - 1])
    for k, window in enumerate(windows):
        ax = figure.add_subplot(1, len(windows), k + 1)
        draw_conics(ax, shapes, window, (names["x"], names["y"]))
        _draw_steps(ax, built, places)
        if k:
            _frame(figure.axes[k - 1], window)
    canvas.finish(figure, _notes(built))
    for ax, window, closer in zip(figure.axes, windows, [*windows[1:], None], strict=True):
        mine = {n: p for n, p in places.items() if canvas.holds(window, p)}
        labels = [
            (p, f"${name_latex(n)}$") for n, p in mine.items() if not (closer and canvas.holds(closer, p))
        ]
        canvas.label_points(ax, labels)
    return figure


def _windows(whole: Window, places: Mapping[str, complex]) -> list[Window]:
    """The whole, and ever closer views of its largest crowd."""
    windows = [whole]
    while len(windows) < len(_SIZES) and len(crowd := _crowd(windows[-1], places)) >= 4:
        windows.append(window_for([], canvas.pairs_of(crowd)))
    return windows


def _crowd(window: Window, places: Mapping[str, complex]) -> list[complex]:
    shown = list(dict.fromkeys(p for p in places.values() if canvas.holds(window, p)))
    reach = _NEAR * max(window.right - window.left, window.top - window.bottom)
    return max(connected(shown, lambda p, q: abs(p - q) < reach), key=len, default=[])


def _draw_steps(ax: Axes, built: ConicConstruction, places: Mapping[str, complex]) -> None:
    for name, line in built.lines.items():
        canvas.draw_line(ax, line, color=_LINES[name][0], linestyle=_LINES[name][1], label=name)
    _draw_joins(ax, built, _TANGENTS, GREY, "-", "tangents at I1 and I2")
    _draw_joins(ax, built, _TO_T, GREY, ":", "lines that give T1 and T2")
    _draw_joins(ax, built, _TO_J, SKY, "-", "lines that give J1 and J2")
    canvas.draw_points(ax, places.values(), markersize=3.5)
    canvas.draw_points(ax, map(places.get, ("I1", "I2")), markersize=6.5, label="known")
    canvas.draw_points(
        ax, map(places.get, ("J1", "J2")), markersize=6.5, markerfacecolor="white", label="constructed"
    )


def _draw_joins(
    ax: Axes, built: ConicConstruction, joins: Sequence[tuple[str, str]], colour: str, dashes: str, label: str
) -> None:
    for start, end in joins:
        if end in built.points and canvas.is_real([*built.points[start], *built.points[end]]):
            U, V = ([canvas.floating(c).real for c in built.points[name]] for name in (start, end))
            canvas.draw_floats(ax, cross(U, V), color=colour, linestyle=dashes, linewidth=0.6, label=label)


def _frame(ax: Axes, window: Window) -> None:
    low, high = window.corners
    size = high - low
    ax.add_patch(Rectangle((low.real, low.imag), size.real, size.imag, fill=False, color=INK, zorder=4))


def _notes(built: ConicConstruction) -> list[str]:
    kinds = {
        "Not real": [name for name, p in built.points.items() if not canvas.is_real(p)],
        "At infinity": [name for name, p in built.points.items() if canvas.is_real(p) and not p[2]],
    }
    notes = [f"{kind}: {', '.join(names)}." for kind, names in kinds.items() if names]
    notes += [] if built.complete else ["The conics touch at a known point, so the line r' gives J1 and J2."]
    return [" ".join(notes)] if notes else []
