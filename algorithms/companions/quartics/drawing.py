"""Figures of a pencil: two conics with their real line pairs and common points, and a quartic's roots."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from flint import fmpq_mpoly
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.algebra.polys import coefficient, homogenized, over_q, over_z
from flintalg.writing.numbers import number_text, sum_text
from flintalg.writing.result import figure_of

from ...curves import ring as curves
from ...curves.ring import PARAMETER, PLANE
from ...geometry.plane import FORMS, VARIABLES, w
from ...pictures.drawing import canvas
from ...pictures.drawing.curves import draw_shape, stretch_axes
from ...pictures.style import BLUE, FAINT, GREEN, ORANGE, PURPLE, RED, new_figure, style_axes
from ...pictures.tracing.framing import chosen_window, framed, window_for
from ...pictures.tracing.views import Window
from ...shapes.shape import Shape, shape_of
from .equation import Monic
from .intersection import ConicIntersection
from .report import plane_names
from .solution import QuarticSolution
from .steps import LinePair, pencil_steps

_PAIR_STYLES = (GREEN, (0, (5, 2))), (ORANGE, (0, (6, 1.5, 1, 1.5))), (PURPLE, (0, (1.5, 1.5)))


def draw_conics(ax: Axes, shapes: Sequence[Shape], window: Window, names: tuple[str, str]) -> None:
    """C1 and C2. The second is thinner, so that a common component shows both colours."""
    for shape, label, colour, width in zip(shapes, ("C1", "C2"), (BLUE, RED), (2.1, 0.9), strict=True):
        label += "" if shape.components else " (no finite real point)"
        draw_shape(ax, shape, window=window, colour=colour, label=label, marks=False, linewidth=width)
    style_axes(ax, names)


@figure_of.register
def intersection_figure(result: ConicIntersection) -> Figure:
    """The conics, the real line pairs and the real common points."""
    places = [canvas.place_of(point) for point, _ in result.points]
    shapes, names = [canvas.shape_of_form(form.f) for form in result._forms], result._naming.names
    ax = (figure := new_figure(5.8, 6.4)).add_subplot()
    draw_conics(ax, shapes, window_for(shapes, canvas.pairs_of(places)), (names["x"], names["y"]))
    _draw_pairs(ax, result.steps.pairs)
    canvas.draw_points(ax, places, label="common point")
    canvas.finish(figure, _hidden_points(result))
    canvas.label_points(ax, _multiplicities(places, [count for _, count in result.points]))
    return figure


def _hidden_points(result: ConicIntersection) -> list[str]:
    counts = {
        "not real": sum(not p.is_real for p in result.points),
        "real and at infinity": sum(p.is_real and p.at_infinity for p in result.points),
    }
    hidden = ", ".join(f"{count} {kind}" for kind, count in counts.items() if count)
    notes = [f"Common points that cannot be drawn: {hidden}."] if hidden else []
    return notes if result._common is None else ["The conics have a common component.", *notes]


def _draw_pairs(ax: Axes, pairs: Sequence[LinePair]) -> None:
    for pair, (colour, dashes) in zip(pairs, _PAIR_STYLES, strict=False):
        for line in pair.lines:
            label = f"lines at L = {_short(pair.L)}"
            canvas.draw_line(ax, line, color=colour, linestyle=dashes, linewidth=1.0, label=label)


def _multiplicities(places: Sequence[complex | None], counts: Sequence[int]) -> list[tuple[complex, str]]:
    return [(p, f"×{count}") for p, count in zip(places, counts, strict=True) if p is not None and count > 1]


def _short(number: ComplexAlgebraic) -> str:
    return text if len(text := number_text(number, 4)) <= 8 else number.approximation(4)


@figure_of.register
def quartic_figure(solution: QuarticSolution) -> Figure:
    """The pencil in the real plane, if the quartic is real, and the roots in the complex plane."""
    is_real = not any(c[1] for c in solution._quartic)
    figure = new_figure(10 if is_real else 5.5, 5.6)
    axes = [figure.add_subplot(1, 1 + is_real, k + 1) for k in range(1 + is_real)]
    roots = [canvas.floating(value) for value, _ in solution.roots]
    if is_real:
        _draw_pencil(axes[0], solution)
    _draw_roots(axes[-1], roots, solution.variable)
    canvas.finish(
        figure, [] if is_real else ["The coefficients are not real, so the conics cannot be drawn."]
    )
    canvas.label_points(axes[-1], _multiplicities(roots, [count for _, count in solution.roots]))
    return figure


def _draw_pencil(ax: Axes, solution: QuarticSolution) -> None:
    """A shift that is not real is left out. The pencil then has the same L, and real conics."""
    steps, (x, y) = solution.steps, plane_names(solution.variable)
    m = steps.shift if steps.shift.is_real else ComplexAlgebraic(0)
    C2 = _second_conic(solution._quartic)
    shapes = [shape_of(curves.x**2 - curves.y), shape_of(over_z(C2), m.real)]
    moved = [canvas.floating(value) + canvas.floating(m) for value, _ in solution.roots]
    draw_conics(ax, shapes, chosen_window() or _parabola_window(moved), (x, y))
    stretch_axes(ax)
    _draw_pairs(ax, steps.pairs if steps.shift.is_real else _unshifted_pairs(C2))
    real = [u.real for u, (value, _) in zip(moved, solution.roots, strict=True) if value.is_real]
    canvas.draw_points(ax, [complex(u, u * u) for u in real], label="root")
    shift = f"{solution.variable} = {sum_text([(1, x), (-m, '')], 4)}"
    note = "" if steps.shift.is_real else " (the shift is not real, and is left out)"
    canvas.title_axes(ax, f"The pencil for {shift}{note}")


def _second_conic(quartic: Monic) -> fmpq_mpoly:
    """C2 for the shift a. Any quadratic term is shared between x^2 and y so that the cubic stays the same."""
    x, y, a = map(over_q, (curves.x, curves.y, curves.a))
    shifted = sum((c[0] * (x - a) ** k for k, c in enumerate(quartic)), (x - a) ** 4)
    a0, a1, a2, a3 = (shifted // x**k % x for k in range(4))
    conic: fmpq_mpoly = y * y + a3 * x * y + a2 * (2 * x * x + y) / 3 + a1 * x + a0
    return conic


def _unshifted_pairs(C2: fmpq_mpoly) -> tuple[LinePair, ...]:
    """Both conics get the same multiplier, which leaves L as it is."""
    g = homogenized(over_z(C2.subs({PARAMETER: 0})).project_to_context(FORMS), PLANE, w)
    x, y, _ = VARIABLES
    return pencil_steps(coefficient(g, "y", 2) * (x * x - y * w), g).pairs


def _parabola_window(roots: Sequence[complex]) -> Window:
    """The parabola from its vertex to beyond all roots."""
    ends = [0.0, *(root.real + sign * abs(root.imag) for root in roots for sign in (1, -1))]
    low, high = (min(ends), max(ends)) if max(map(abs, ends)) > 1e-100 else (-1, 1)
    margin, top = (high - low) / 4, max(low * low, high * high)
    below = 0.25 if all(root.imag == 0 for root in roots) else 1.1
    return Window(low - margin, high + margin, -below * top, 1.3 * top)


def _draw_roots(ax: Axes, roots: Sequence[complex], variable: str) -> None:
    window = framed([], canvas.pairs_of(roots))
    half = max(np.diff(window)[::2]) * 0.6
    centre = window.corners.mean()
    ax.set(xlim=(centre.real - half, centre.real + half), ylim=(centre.imag - half, centre.imag + half))
    ax.set_aspect("equal")
    ax.axhline(0, color=FAINT, linewidth=0.8)
    ax.axvline(0, color=FAINT, linewidth=0.8)
    canvas.draw_points(ax, roots, label="root")
    style_axes(ax, (f"Re {variable}", f"Im {variable}"))
    canvas.title_axes(ax, "The roots in the complex plane")
