"""A curve together with the curve that was made from it."""

from __future__ import annotations

from math import pi, tan

from flint import fmpq, fmpz_mpoly
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flintalg.algebra.polys import univariate
from flintalg.writing.result import figure_of

from ...curves.kinds import whole_curve
from ...pictures.drawing.canvas import corners, draw_circle, finished
from ...pictures.drawing.curves import draw_shape
from ...pictures.style import BLUE, COLOURS, DASHES, GREEN, GREY, RED, new_figure
from ...pictures.tracing.framing import window_for
from ...pictures.tracing.views import Window
from ...shapes.shape import shape_of
from .centers import InversionCenters
from .operations import invert
from .report import TITLES
from .result import TransformedCurve
from .tangents import lines_of

_LINES = 61


@figure_of.register
def transformed_figure(found: TransformedCurve) -> Figure:
    """The source in red or as grey lines, the circle in blue, and the result in green."""
    figure = new_figure(6, 6.3)
    ax, result = figure.add_subplot(), shape_of(found._polynomial)
    if found.center is None:
        window = window_for([result])
        _draw_lines(ax, whole_curve(found.source._whole).equation(), window)
    else:
        center, radius = complex(*map(float, found.center)), float(found.radius or 0)
        source = shape_of(found.source._whole)
        window = window_for([source, result], corners(center, radius))
        draw_shape(ax, source, window=window, colour=RED, label="curve", marks=False, linestyle=DASHES[1])
        draw_circle(ax, center, radius)
    draw_shape(ax, result, window=window, colour=GREEN, label=TITLES[found.operation], marks=False)
    return finished(figure, found.source.coordinates)


@figure_of.register
def centers_figure(found: InversionCenters) -> Figure:
    """The curve in red, and each centre in the colour of its conic."""
    figure = new_figure(6, 6.3)
    ax, source = figure.add_subplot(), shape_of(found.source._whole)
    rational = [c for c in found.centers if c.equation]
    conics = {c: shape_of(invert(found.source, c[:2], found.radius)._polynomial) for c in rational}
    window = window_for([source, *conics.values()])
    draw_shape(ax, source, window=window, colour=RED, label="curve", marks=False, linestyle=DASHES[1])
    for k, c in enumerate(found.centers):
        colour = (GREEN, BLUE, *COLOURS[3:])[k % 5]
        ax.plot(float(c.x), float(c.y), "osD^v"[k % 5], color=colour, zorder=5, label=f"centre: {c.conic}")
        if c in conics:
            draw_shape(
                ax,
                conics[c],
                window=window,
                colour=colour,
                marks=False,
                label=f"its {c.conic}",
                linestyle=(DASHES[0], *DASHES[2:])[k % 5],
            )
    return finished(figure, found.source.coordinates)


def _draw_lines(ax: Axes, f: fmpz_mpoly, window: Window) -> None:
    """Members from all over the parameter's line, each through its point nearest to the window's middle."""
    middle, label = complex(window.left + window.right, window.bottom + window.top) / 2, "lines"
    for k in range(_LINES):
        value = fmpq(round(1000 * tan(pi * ((k + 0.5) / _LINES - 0.5))), 1000)
        exact = [fmpq(univariate(p)(value)) for p in lines_of(f)]
        if scale := max(map(abs, exact[:2])):
            A, B, C = (float(c / scale) for c in exact)
            near = middle - (A * middle.real + B * middle.imag + C) / complex(A, -B)
            far = near + complex(-B, A) * (window.right - window.left)
            ax.axline((near.real, near.imag), (far.real, far.imag), color=GREY, linewidth=0.3, label=label)
            label = ""
