"""A diagram on one sheet: the plane coloured by type, and beside or under it a thumbnail of each zone.

All lengths are in 1/72 inch, and heights count from the top.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import ceil
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch

from flintalg.writing.result import figure_of

from ...diagrams.diagram import Diagram, Zone
from ...diagrams.report import KINDS, diagram_heading, sample_text
from ..drawing.markers import legend_handles
from ..drawing.ticks import few_ticks
from ..labels import DIGITS, typeset
from ..layout.arrangement import LINE, explanation
from ..layout.portraits import Portrait, Sizes, portraits
from ..lettering import width_of, wrapped
from ..options import choosing, chosen
from ..output.markup import element, image, table
from ..style import INK, LITERAL, MARGIN, SOFT, Sheet, style_axes
from ..tracing.framing import chosen_window
from ..tracing.zones import Placer, ZoneMap, chart_of
from .gallery import draw_panel, refuse_crowded
from .single import shape_figure

#: Paul Tol's light scheme, which colour-blind readers tell apart. Further types repeat it with hatches.
_FILLS = "#77aadd", "#eedd88", "#ee8866", "#dddddd", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33"
_HATCHES = "", "//", "..", "\\\\", "xx"
THUMB, _GAP, _NAME, _WORDS = 66, 9, 8, 6.5
#: The least width of a column of thumbnails.
_NARROWEST = 0.7 * THUMB
_WIDTH, _LEFT, _BELOW = 620, 34, 28
_MOST_ZONES_SHOWN, _LONGEST = 25, 90


class Name(NamedTuple):
    """A zone's or a curve's name at its place. A curve has no zone."""

    text: str
    place: complex
    zone: int | None


def fills(found: Diagram) -> dict[str, tuple[str, str]]:
    """A colour and a hatch for each label of a region."""
    labels = dict.fromkeys(zone.label for zone in found.zones if zone.dimension == 2)
    n = len(_FILLS)
    return {label: (_FILLS[k % n], _HATCHES[k // n % len(_HATCHES)]) for k, label in enumerate(labels)}


def curve_name(k: int) -> str:
    """As in the text, with a lowered number."""
    return "f" + typeset(f"c{k + 1}")[1:]


def names_on(found: Diagram, chart: ZoneMap, side: float) -> Iterator[Name]:
    """Those that have room on a plane of this size. Points choose first, and curves last."""
    widest = max(width_of(zone.name, _NAME, bold=True) for zone in found.zones)
    placer = Placer(chart, (max(widest, _NAME) / 2 + 2) / side)
    for k, zone in sorted(enumerate(found.zones), key=lambda pair: (0, 2, 1)[pair[1].dimension]):
        place = (placer.beside_point, lambda k: placer.on_edges(zone=k), placer.in_region)[zone.dimension](k)
        yield from [] if place is None else [Name(zone.name, place, k)]
    for k, _ in enumerate(found.boundary):
        yield from [] if (place := placer.on_edges(curve=k)) is None else [Name(curve_name(k), place, None)]


def thumbnail(zone: Zone, side: float) -> Portrait:
    """The member in one small frame; a schematic where that would hide its type."""
    with choosing({"rest": chosen("rest")}):
        (found,) = portraits([zone.shape], Sizes(side, 0))
    return found._replace(whole=None) if found.diagram else found


def subject(found: Diagram) -> str:
    """The family, for a title."""
    equations = found._family.equations
    return typeset(
        found._family.typed or (found._family.pieces.caption if equations[2:] else ",   ".join(equations))
    )


def check_columns(columns: int, width: float | None) -> None:
    """Refuse more columns of thumbnails than the whole width has room for."""
    refuse_crowded(columns, ((width or _WIDTH) - MARGIN) / _NARROWEST)


def _plane_side(width: float, is_beside: bool) -> float:
    """The size of the plane, which leaves room for three thumbnails if they stand beside it."""
    return min(width - _LEFT - 2 * MARGIN - 3 * (THUMB + 2 * _GAP) * is_beside, 460)


def _room_beside(width: float) -> float:
    return width - MARGIN - _LEFT - _plane_side(width, True) - _GAP


@figure_of.register
def diagram_figure(found: Diagram) -> Figure:
    """The sheet."""
    width, chart = chosen("width") or _WIDTH, chart_of(found, chosen_window())
    check_columns(wanted := chosen("columns") or 1, width)
    is_beside = width > _WIDTH - 130 and len(found.zones) <= 9 and wanted * _NARROWEST <= _room_beside(width)
    side = _plane_side(width, is_beside)
    names, start = list(names_on(found, chart, side)), MARGIN + (_LEFT + side + _GAP) * is_beside
    fitting = max(int((width - start) / (THUMB + _GAP)), 1)
    columns = chosen("columns") or ceil(len(found.zones) / ceil(len(found.zones) / fitting))
    step = min((width - start) / columns, 1.5 * THUMB)
    thumb = min(step - _GAP, THUMB)
    drawn = [thumbnail(zone, thumb) for zone in found.zones]
    frames = [thumbnail_size(portrait, thumb) for portrait in drawn]
    words = [wrapped(_words(zone), step - 4, _WORDS, 7) for zone in found.zones]
    rows = [range(k, min(k + columns, len(drawn))) for k in range(0, len(drawn), columns)]
    heads = [13 + 8 * max(len(words[k]) for k in row) + LINE for row in rows]
    bodies = [max(frames[k].imag for k in row) + _GAP for row in rows]
    head = {"heading": typeset(diagram_heading(found)), "subtitle": subject(found)}
    top, handles = (
        0.0 if is_beside else side + _BELOW + 4,
        [*_edge_handles(found, chart), *legend_handles(drawn)],
    )
    height = max(top + sum(heads) + sum(bodies), side + _BELOW + 4)
    sheet = Sheet(width, height, _footnote(found, names, drawn), handles=handles, **head)
    left = _LEFT if is_beside else (width + _LEFT - side - MARGIN) / 2
    _draw_plane(sheet.axes(left, 2, side, side), found, chart, names)
    for row, rise, body in zip(rows, heads, bodies, strict=True):
        for place, k in enumerate(row):
            zone, left = found.zones[k], start + place * step
            sheet.text(left + 1.5, top + 8, zone.name, **_look(found, zone))
            sheet.lines(left, top + 13, words[k], 8, size=_WORDS, color=SOFT)
            draw_panel(sheet, drawn[k], left, top + rise, frames[k], has_ticks=False)
        top += rise + body
    return sheet.figure


@figure_of.register
def _(zone: Zone) -> Figure:
    return shape_figure(zone.shape, f"{zone.name}, at {typeset(sample_text(zone, DIGITS))}")


def thumbnail_size(portrait: Portrait, side: float) -> complex:
    """The width and the height of its frame."""
    scene = portrait.whole or portrait.diagram
    return complex(side, side) if scene is None else 2 * scene.view.half


def _words(zone: Zone) -> str:
    counts = re.sub(r"(\d) ", "\\1\N{NO-BREAK SPACE}", zone.shape.description)
    return f"{typeset(sample_text(zone, 3))}: {counts}"


def _first_terms(polynomial: str) -> str:
    """A long one is cut between two terms."""
    if len(polynomial) <= _LONGEST:
        return polynomial
    end = max(polynomial.rfind(sign, 0, _LONGEST) for sign in (" + ", " − "))
    return polynomial[: end + 3] + "…" if end > 0 else "…"


def _footnote(found: Diagram, names: list[Name], drawn: list[Portrait]) -> str:
    curves = [f"{curve_name(k)} = {_first_terms(typeset(f))}" for k, f in enumerate(found.boundary)]
    named = {name.zone for name in names}
    unnamed = ", ".join(zone.name for k, zone in enumerate(found.zones) if k not in named)
    sentences = [
        f"{',  '.join(curves)}." * bool(curves),
        f"Too small to name here, or out of sight: {unnamed}." * bool(unnamed),
        "Each thumbnail has its own window.",
        explanation(drawn),
    ]
    return " ".join(filter(None, sentences))


def _look(found: Diagram, zone: Zone | None) -> dict[str, Any]:
    """A name stands on its region's colour, or on white."""
    if zone is None:
        return {
            "size": _NAME,
            "style": "italic",
            "bbox": {"boxstyle": "round,pad=0.12", "fc": "white", "lw": 0},
        }
    colour = fills(found)[zone.label][0] if zone.dimension == 2 else "white"
    box = {"boxstyle": "round,pad=0.18", "fc": colour, "ec": INK, "lw": 0.5 * (zone.dimension < 2)}
    return {"size": _NAME, "weight": "bold", "bbox": box}


def edge_style(found: Diagram, zone: int | None) -> str:
    """What an arc of the frontier is, in the legend's words."""
    if zone is None:
        return "arc left out"
    return "arc with a type of its own" if found.zones[zone].dimension == 1 else "arc of a region beside it"


_EDGES: dict[str, dict[str, Any]] = {
    "arc with a type of its own": {"linewidth": 1.3},
    "arc of a region beside it": {"linewidth": 0.8, "linestyle": (0, (4, 2))},
    "arc left out": {"linewidth": 0.8, "linestyle": (0, (1, 1.5))},
}


def _edge_handles(found: Diagram, chart: ZoneMap) -> list[Line2D]:
    styles = {edge_style(found, edge.zone) for edge in chart.edges}
    return [
        Line2D([], [], color=INK, label=words, **look) for words, look in _EDGES.items() if words in styles
    ]


def _draw_plane(ax: Axes, found: Diagram, chart: ZoneMap, names: list[Name]) -> None:
    """Everything is drawn in shares of the axes, whose limits give only the numbers."""
    ax.set(xlim=chart.window[:2], ylim=chart.window[2:])
    style_axes(ax, found.parameters)
    few_ticks(ax, 7, 7)
    inside: dict[str, Any] = {"transform": ax.transAxes}
    for k, path in chart.regions.items():
        colour, hatch = fills(found)[found.zones[k].label]
        ax.add_artist(PathPatch(path, facecolor=colour, edgecolor=colour, linewidth=0.3, **inside))
        if hatch:
            ax.add_artist(PathPatch(path, fill=False, edgecolor="white", linewidth=0, hatch=hatch, **inside))
    for edge in chart.edges:
        look = _EDGES[edge_style(found, edge.zone)]
        ax.add_artist(Line2D(edge.points.real, edge.points.imag, color=INK, snap=False, **look, **inside))
    points = np.array(list(chart.points.values()), complex)
    ax.add_artist(
        Line2D(points.real, points.imag, color=INK, ls="", marker="o", ms=4.5, mec="white", mew=0.6, **inside)
    )
    for text, place, zone in names:
        look = _look(found, None if zone is None else found.zones[zone])
        ax.text(
            place.real, place.imag, text, ha="center", va="center", color=INK, **look, **inside, **LITERAL
        )


def diagram_html(found: Diagram) -> str:
    """The sheet, unless it is large, and the table of the zones."""
    if len(found.zones) <= _MOST_ZONES_SHOWN:
        top = image(found.figure(), diagram_heading(found))
    else:
        top = element("p", f"{diagram_heading(found)}. ", element("code", ".plot()"), " draws them.")
    rows = [[z.name, KINDS[z.dimension], sample_text(z, DIGITS), z.shape.description] for z in found.zones]
    return element("div", top, table(["zone", "kind", "sample", "description"], rows))
