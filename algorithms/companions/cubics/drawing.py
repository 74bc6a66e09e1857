"""A cubic with its flexes, their line, its singular point and the region; and a family's types."""

from __future__ import annotations

from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from flintalg.writing.result import figure_of

from ...geometry.display import point_text
from ...pictures.drawing import canvas
from ...pictures.drawing.curves import draw_shape
from ...pictures.drawing.ruler import Ruler, ruler_figure
from ...pictures.style import GREEN, GREY, ORANGE, RED, new_figure, style_axes
from .analysis import CubicAnalysis
from .family import CubicTypes


@figure_of.register
def cubic_figure(found: CubicAnalysis) -> Figure:
    """Flexes are dots with their numbers, and the singular point is a diamond."""
    places = [canvas.place_of(flex) for flex in found.flexes or ()]
    singular = canvas.place_of(found.singular_point) if found.singular_point else None
    corners = [canvas.place_of((*vertex, 1)) for vertex in found.region.vertices] if found.region else []
    ax, names = (figure := new_figure(5.8, 6.4)).add_subplot(), found._naming.names
    shown = canvas.pairs_of([*places, singular, *corners])
    draw_shape(ax, canvas.shape_of_form(found._form.f), label="cubic", marks=False, include=shown)
    if corners:
        ax.add_patch(Polygon(canvas.pairs_of(corners), color=ORANGE, alpha=0.25, label="region"))
    if found.line:
        canvas.draw_line(ax, found.line, color=GREY, linestyle="--", label="line of flexes")
    canvas.draw_points(ax, places, color=GREEN, markersize=6, label="flex")
    canvas.draw_points(ax, [singular], color=RED, marker="D", label=found.type)
    style_axes(ax, (names["x"], names["y"]))
    canvas.finish(figure, _notes(found))
    canvas.label_points(ax, [(place, str(k)) for k, place in enumerate(places, 1) if place is not None])
    return figure


def _notes(found: CubicAnalysis) -> list[str]:
    points = {f"flex {k}": flex for k, flex in enumerate(found.flexes or (), 1)}
    points |= {f"the {found.type}": found.singular_point} if found.singular_point else {}
    far = ", ".join(f"{name} {point_text(point, 4)}" for name, point in points.items() if not point[2])
    kind = f"Type: {found.type}" + (f" ({found.splits_into})" if found.splits_into else "")
    return [f"{kind}. At infinity: {far}." if far else f"{kind}."]


@figure_of.register
def _(found: CubicTypes) -> Figure:
    return ruler_figure(
        "The types of the cubics", Ruler(found.parameter, found.values, [c.type for c in found.cells])
    )
