"""`plot` for every result, the figures of those that are no companion's, and their display in Jupyter."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.patches import Circle

from flintalg.errors import InputError
from flintalg.writing.numbers import number_text
from flintalg.writing.result import Result, figure_of

from ..curves.family import Family
from ..curves.pieces import Pieces, as_pieces
from ..families.atlas import Atlas, Cell, atlas
from ..families.check import Check
from ..families.intersection import Intersection
from ..families.member import topology
from ..families.offsets.clearance import Clearance
from ..families.partition import interleaved
from ..families.roots import RealRoots
from ..families.values import CriticalSet
from ..shapes.points import SingularPoint
from ..shapes.shape import Shape, shape_of
from .canvas import corners, draw_points, finished, pairs_of, place_of
from .drawing import draw_shape
from .files import rendered
from .framing import window_for
from .gallery import gallery
from .labels import DIGITS, cell_titles, heading, member_title, typeset
from .markup import element, image, table
from .ruler import Ruler, ruler_figure
from .single import draw_within, shape_figure
from .style import BLUE, GREEN, LITERAL, ORANGE, RED, new_figure, on_pyplot

#: A larger gallery takes too long to appear unasked in a notebook.
_MOST_CELLS_SHOWN = 25


def plotted(result: Result, ax: Axes | Sequence[Axes] | None) -> Any:
    """The figure that the result is drawn on: a new one, or that of the given axes."""
    if ax is None:
        with on_pyplot():
            return result.figure()
    if isinstance(result, Atlas) and not isinstance(ax, Axes):
        return _plot_cells(result, list(np.ravel(np.array(ax, dtype=object))))
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    if isinstance(result, Shape | Cell):
        draw_within(ax, result.shape if isinstance(result, Cell) else result)
    else:  # As an image, since its text would not shrink with the axes.
        ax.imshow(imread(BytesIO(rendered(result.figure(), "png"))))
        ax.set_axis_off()
    return ax.figure


def _plot_cells(atlas: Atlas, axes: list[Axes]) -> Any:
    if len(axes) < len(atlas.cells) or not all(isinstance(ax, Axes) for ax in axes):
        raise InputError(f"ax must be one matplotlib Axes, or one for each of the {len(atlas.cells)} cells")
    for ax, cell, title in zip(axes, atlas.cells, cell_titles(atlas), strict=False):
        draw_within(ax, cell.shape)
        ax.set_title(f"{cell.label}:  {title}", size=10, **LITERAL)
    return axes[0].figure


figure_of.register(Shape, shape_figure)
figure_of.register(Atlas, gallery)


@figure_of.register
def _(point: SingularPoint) -> Figure:
    source = point._locator.source
    shape = shape_of(source.definition, source.value, proof=source.proof, alone=True)
    return shape_figure(shape, typeset(point.format("text", 6)))


@figure_of.register
def _(cell: Cell) -> Figure:
    return shape_figure(cell.shape, f"{cell.label}, at {typeset(number_text(cell.sample, DIGITS))}")


@figure_of.register
def _(family: Family) -> Figure:
    if family.parameter is not None:
        return gallery(atlas(family))
    return shape_figure(topology(family), member_title(family, None), family.coordinates)


@figure_of.register
def _values_figure(values: CriticalSet, title: str = "Critical values") -> Figure:
    blank = [""] * (2 * len(values) + 1)
    return ruler_figure(title, Ruler(values.family.parameter or "", values, blank, values.range))


@figure_of.register
def _(report: Check) -> Figure:
    return _values_figure(report.special, "Special values")


@figure_of.register
def _(found: RealRoots) -> Figure:
    labels = interleaved([""] * (len(found) + 1), [f"×{k}" * (k > 1) for _, k in found])
    return ruler_figure("Real roots", Ruler(found.variable, found.values, labels))


@figure_of.register
def _(found: Clearance) -> Figure:
    ax, shape = (figure := new_figure(6, 6.3)).add_subplot(), topology(found.curve)
    radii = {"left": found.left, "right": found.right}
    discs = {
        side: (complex(*binding.center), float(radii[side] or 0)) for side, binding in found.binding.items()
    }
    draw_shape(
        ax, shape, marks=False, label="curve", include=[p for disc in discs.values() for p in corners(*disc)]
    )
    for side, (center, radius) in discs.items():
        colour, label = (
            GREEN if side == "left" else RED,
            f"{side}: {radius:.6g} ({found.binding[side].reason})",
        )
        ax.add_patch(Circle((center.real, center.imag), radius, color=colour, alpha=0.25, linewidth=0))
        ax.plot(*found.binding[side].foot, "o", color=colour, markersize=4, label=label, zorder=6)
    if isinstance(found.curve.definition, Pieces) and found.curve.definition.is_flipped:
        ax.invert_yaxis()
    return finished(figure, found.curve.coordinates)


@figure_of.register
def _(found: Intersection) -> Figure:
    ax, shapes = (figure := new_figure(6, 6.3)).add_subplot(), list(map(topology, found.curves))
    kinds = {
        ("common point", "o"): [(p.x, p.y) for p in found.points if not p.is_tangency],
        ("tangency", "D"): [(p.x, p.y) for p in found.points if p.is_tangency],
        ("tip of a shared arc", "s"): [tip for arc in found.shared for tip in arc.tips],
    }
    places = {key: [place_of((*point, 1)) for point in points] for key, points in kinds.items()}
    window = window_for(shapes, pairs_of(place for own in places.values() for place in own))
    for shape, name, colour, dashes in zip(
        shapes, ("first", "second"), (BLUE, ORANGE), ("-", "--"), strict=True
    ):
        draw_shape(ax, shape, window=window, colour=colour, marks=False, label=name, linestyle=dashes)
    for (label, marker), own in places.items():
        draw_points(ax, own, marker=marker, label=label)
    if as_pieces(found.curves[0].definition).is_flipped:
        ax.invert_yaxis()
    return finished(figure, found.curves[0].coordinates)


def shape_html(shape: Shape) -> str:
    """The picture, and the type under it."""
    picture = image(shape_figure(shape), shape.description)
    return element("div", picture, element("p", "type ", element("code", shape.type)))


def atlas_html(atlas: Atlas) -> str:
    """The gallery, unless it is large, and the table of the cells."""
    if len(atlas.cells) <= _MOST_CELLS_SHOWN:
        top = image(gallery(atlas), heading(atlas))
    else:
        top = element("p", f"{heading(atlas)}. ", element("code", ".plot()"), " draws the gallery.")
    rows = [
        [title, cell.label, cell.shape.description, cell.event or ""]
        for title, cell in zip(cell_titles(atlas), atlas.cells, strict=True)
    ]
    return element("div", top, table(["cell", "label", "description", "event"], rows))
