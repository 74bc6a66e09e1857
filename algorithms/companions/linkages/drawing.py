"""A linkage in one position with its coupler curve, and for an antiparallelogram the paper's Figure 1.

The curves come from their certified sweeps. Only the position of the bars is computed in floating point.
"""

from __future__ import annotations

from cmath import phase, rect
from math import acos, sin
from typing import Any, NamedTuple

from flint import fmpq
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flintalg.errors import InputError
from flintalg.writing.result import figure_of

from ...curves.ring import PARAMETER, PLANE
from ...families.atlas import Cell
from ...pictures.drawing.canvas import corners, draw_circle, finished, label_points, title_axes
from ...pictures.drawing.curves import draw_shape
from ...pictures.figures.changes import singular_places
from ...pictures.figures.gallery import unreached_places
from ...pictures.figures.overlay import atlas_figure
from ...pictures.style import BLUE, DASHES, GREEN, GREY, INK, PURPLE, RED, new_figure
from ...pictures.tracing.framing import window_for
from ...pictures.tracing.views import Window
from ...shapes.shape import shape_of
from .antiparallelogram import Antiparallelogram
from .curve import CouplerCurve, flat_trace_point
from .family import CouplerAtlas, rests_alone
from .linkage import Linkage, number
from .motion import slacks

_TRIALS = 40


class Pose(NamedTuple):
    """The four joints and the trace point."""

    A: complex
    B: complex
    C: complex
    D: complex
    E: complex


@figure_of.register
def linkage_figure(found: CouplerCurve) -> Figure:
    """The bars in black, the coupler triangle shaded, and the curve in red."""
    try:
        position = clear_position(found._linkage, found.antiparallelogram)
    except OverflowError:
        raise InputError("the linkage is too large to be drawn to scale") from None
    figure = new_figure(6.5, 6.8)
    ax = figure.add_subplot()
    joints = [(z.real, z.imag) for z in position]
    if found.antiparallelogram:
        _draw_crossed(ax, found, found.antiparallelogram, position)
    else:
        draw_shape(ax, found.shape, colour=RED, label="coupler curve", marks=False, include=joints)
    if unreachable := [tuple(map(float, point.decimal())) for point in found.unreachable_points]:
        label = "isolated point, never reached"
        ax.plot(*zip(*unreachable, strict=True), "x", color=RED, markersize=8, zorder=7, label=label)
    _draw_linkage(ax, position)
    title_axes(ax, found._linkage.description)
    finished(figure, PLANE)
    centre = [complex(*map(float, found.antiparallelogram.center))] if found.antiparallelogram else []
    label_points(
        ax, [(place, f"${name}$") for place, name in zip([*position, *centre], "ABCDEF", strict=False)]
    )
    return figure


figure_of.register(CouplerAtlas, atlas_figure)


@unreached_places.register
def _(found: CouplerAtlas, cell: Cell) -> list[complex]:
    """The isolated points, but for the one at which a rigid linkage rests."""
    isolated = [
        p
        for singularity, places in singular_places(cell.shape).items()
        if singularity[0] == "isolated"
        for p in places
    ]
    if rests_alone(found._linkage, cell):
        at: dict[Any, fmpq] = {
            PARAMETER: cell.sample.refined(200)[0],
            "s": found._linkage.theta.refined(200)[0],
        }
        bars = {bar: number(slack.subs(at)) for bar, slack in slacks(found._linkage).items()}
        measures = flat_trace_point(found._linkage, min(bars, key=lambda bar: abs(bars[bar])))
        rest = complex(*(float(number(measure.subs(at))) for measure in measures))
        return sorted(isolated, key=lambda place: abs(place - rest))[1:]
    return isolated


def clear_position(linkage: Linkage, crossed: Antiparallelogram | None) -> Pose:
    """Of some positions, the one whose bars and named points are furthest from lying on each other."""
    ground, crank, coupler, rocker = _rational(linkage)[:4]
    low, high = max(abs(ground - crank), abs(coupler - rocker)), min(ground + crank, coupler + rocker)
    diagonals = (low + (high - low) * fmpq(k, _TRIALS) for k in range(1, _TRIALS))
    fixed = [complex(*map(float, crossed.center))] if crossed else []
    positions = (_position(linkage, diagonal, bool(crossed)) for diagonal in diagonals)
    return max(positions, key=lambda position: _clearness(position, fixed))


def _position(linkage: Linkage, diagonal: fmpq, crossed: bool) -> Pose:
    """The position in which |BD| is the diagonal. If it is crossed, A and C are on one side of BD."""
    ground, crank, coupler, rocker, u, v, x, y, cos, sin = _rational(linkage)
    A, turn = complex(float(x), float(y)), complex(float(cos), float(sin))
    B, D = A + turn * float(ground), A + turn * rect(float(crank), _angle(ground, crank, diagonal))
    n = rect(1, phase(B - D) + _angle(diagonal, coupler, rocker) * (-1 if crossed else 1))
    return Pose(A, B, D + float(coupler) * n, D, D + complex(float(u), float(v)) * n)


def _rational(linkage: Linkage) -> list[fmpq]:
    """The measures, of which the irrational ones are rounded."""
    theta = linkage.theta.refined(1024)[0]
    return [number(measure.subs({"s": theta})) for measure in linkage.measures]


def _angle(first: fmpq, second: fmpq, opposite: fmpq) -> float:
    return acos(max(-1, min(1, float((first**2 + second**2 - opposite**2) / (2 * first * second)))))


def _clearness(position: Pose, fixed: list[complex]) -> float:
    A, B, C, D, E = position
    bars = [B - A, C - B, D - C, A - D]
    sines = [abs(sin(phase(bars[k]) - phase(bars[k - 1]))) for k in range(4)]
    gaps = [abs(moving - still) for moving in (C, D, E) for still in (A, B, *fixed)]
    return min(sines) * min(4 * min(gaps), *map(abs, bars))


def _draw_crossed(ax: Axes, found: CouplerCurve, crossed: Antiparallelogram, position: Pose) -> None:
    gear, quartic, inverse = map(shape_of, crossed._polynomials)
    F = complex(*map(float, crossed.center))
    points = [*corners(F, 1), *((z.real, z.imag) for z in position)]
    near, wide = window_for([found.shape, gear], points), window_for([found.shape, gear, inverse], points)
    window = wide if wide.right - wide.left < 2 * (near.right - near.left) else near
    other = "circle of the parallelogram"
    draw_shape(ax, quartic, window=window, colour=RED, label="coupler curve", marks=False)
    draw_shape(
        ax, found.shape, window=window, colour=RED, label=other, marks=False, linewidth=0.9, linestyle=":"
    )
    draw_shape(
        ax, gear, window=window, colour=PURPLE, label=f"gear conic: {crossed.gear_kind}", linestyle=DASHES[3]
    )
    draw_shape(
        ax,
        inverse,
        window=window,
        colour=GREEN,
        label=f"inverse: {crossed.inverse_kind}",
        linestyle=DASHES[4],
    )
    draw_circle(ax, F, 1)
    _draw_triangle(ax, [position.A, position.B, F], BLUE)
    _draw_mirror(ax, position, window)


def _draw_mirror(ax: Axes, position: Pose, window: Window) -> None:
    H = (position.B + position.D) / 2
    far = H + rect(window.right - window.left, phase(1j * (position.B - position.D)))
    style: dict[str, Any] = {"color": GREY, "linewidth": 0.7, "linestyle": "--"}
    ax.axline((H.real, H.imag), (far.real, far.imag), label="axis of symmetry", **style)


def _draw_linkage(ax: Axes, position: Pose) -> None:
    A, B, C, D, E = position
    _draw_triangle(ax, [D, C, E], RED)
    ax.plot(*_coordinates([A, B]), color=INK, linewidth=3.2, zorder=4, solid_capstyle="round")
    ax.plot(*_coordinates([A, D, C, B]), color=INK, linewidth=1.8, zorder=4, label="linkage")
    ax.plot(*_coordinates([A, B]), "s", color=INK, markersize=6, zorder=5)
    ax.plot(*_coordinates([C, D]), "o", color=INK, mfc="white", markersize=6, zorder=5)
    ax.plot(*_coordinates([E]), "o", color=RED, markersize=6, zorder=6)


def _draw_triangle(ax: Axes, vertices: list[complex], colour: str) -> None:
    ax.fill(*_coordinates(vertices), color=colour, alpha=0.15, linewidth=0.6, zorder=1)


def _coordinates(points: list[complex]) -> tuple[list[float], list[float]]:
    return [z.real for z in points], [z.imag for z in points]
