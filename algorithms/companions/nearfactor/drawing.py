"""A plane curve, drawn thick, with its near-factors, drawn thin: the paper's Figures 3 and 5."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from flint import fmpq_mpoly
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flintalg.algebra.polys import over_z
from flintalg.errors import InputError
from flintalg.writing.result import figure_of

from ...curves.ring import x, y
from ...pictures.drawing.canvas import finish, title_axes
from ...pictures.drawing.curves import draw_shape
from ...pictures.style import BLUE, DASHES, GREEN, INK, ORANGE, PURPLE, RED, SKY, new_figure, style_axes
from ...pictures.tracing.framing import window_for
from ...shapes.shape import Shape, shape_of
from .display import error_decimal
from .problem import Problem, rounded_factors
from .result import NearFactorization

_THIN: dict[str, Any] = {"linewidth": 0.8, "marks": False, "zorder": 3}


@figure_of.register
def result_figure(found: NearFactorization) -> Figure:
    """One curve with its factors."""
    curve, *factors = shapes = _shapes(found)
    ax, window = _axes(found), window_for(shapes)
    draw_shape(ax, curve, window=window, colour="#f0a58a", label="the curve", marks=False, linewidth=3.4)
    for k, factor in enumerate(factors):
        colour = (BLUE, GREEN, INK, PURPLE, SKY)[k % 5]
        draw_shape(
            ax,
            factor,
            window=window,
            colour=colour,
            label=f"factor {k + 1}",
            linestyle=DASHES[k % 6],
            **_THIN,
        )
    title_axes(ax, _caption(found))
    return _finished(ax)


def family_figure(parameter: str, members: Mapping[str, NearFactorization]) -> Figure:
    """Five members of a family, each in one colour with its factors."""
    shapes = [_shapes(found) for found in members.values()]
    ax, window = _axes(next(iter(members.values()))), window_for([s for some in shapes for s in some])
    colours = RED, ORANGE, GREEN, BLUE, PURPLE
    for (t, found), (curve, *factors), colour, dashes in zip(
        members.items(), shapes, colours, DASHES, strict=False
    ):
        label = f"{parameter} = {t}: {_caption(found)}"
        draw_shape(
            ax, curve, window=window, colour=colour, label=label, marks=False, linewidth=1.8, linestyle=dashes
        )
        for factor in factors:
            draw_shape(ax, factor, window=window, colour=colour, linestyle=dashes, **_THIN)
    return _finished(ax)


def check_drawable(problem: Problem) -> None:
    """Refuse a polynomial that is no plane curve."""
    if problem.n != 2:
        raise InputError(f"a picture needs two variables, and the polynomial has {problem.n}")


def _shapes(found: NearFactorization) -> list[Shape]:
    check_drawable(found._problem)
    factors = rounded_factors(found._point) if found._point else []
    return [_shape(f) for f in (found._problem.q, *factors) if not f.is_constant()]


def _shape(f: fmpq_mpoly) -> Shape:
    return shape_of(over_z(f).compose(x, y))


def _axes(found: NearFactorization) -> Axes:
    ax = new_figure(5.5, 6.2).add_subplot()
    style_axes(ax, (found._variables.names[0], found._variables.names[1]))
    return ax


def _caption(found: NearFactorization) -> str:
    if found._point is None:
        return "no such factors exist" if found.proved else "no factors were found"
    return f"{'least error' if found.proved else 'error at most'} {error_decimal(found._point, 4)}"


def _finished(ax: Axes) -> Figure:
    assert isinstance(ax.figure, Figure)
    finish(ax.figure, [])
    return ax.figure
