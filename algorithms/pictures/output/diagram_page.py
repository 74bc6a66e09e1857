"""A diagram as one HTML page that loads nothing. Without JavaScript, a click leads to the zone's card."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...diagrams.diagram import Diagram
from ...diagrams.report import KINDS, LEFT_OUT, diagram_heading, sample_text
from ..figures.diagram import curve_name, edge_style, fills, names_on, subject, thumbnail, thumbnail_size
from ..figures.gallery import SIDE, draw_panel
from ..labels import DIGITS, typeset
from ..options import choosing
from ..style import Sheet
from ..tracing.views import Points, Window
from ..tracing.zones import chart_of
from .markup import Markup, element, image, table
from .page import document, formula

_SIZE = 500


@choosing({})
def diagram_page(found: Diagram, window: Window | None = None) -> str:
    """The page."""
    names = [zone.name for zone in found.zones]
    steps = [
        [
            " | ".join(names[k] for k in step[:3] if k is not None),
            curve_name(step.curve),
            step.event.replace("->", "→"),
        ]
        for step in found.crossings
    ]
    return document(
        subject(found),
        "diagram.js",
        element("h1", typeset(diagram_heading(found))),
        element("div", formula(subject(found)), class_="equation"),
        element("section", _plane(found, window), element("div", id="stage", aria_live="polite"), id="chart"),
        element("p", LEFT_OUT * found.open, class_="note"),
        element("h2", "Boundary"),
        table(["", "polynomial"], ([curve_name(k), formula(f)] for k, f in enumerate(found.boundary))),
        element("h2", "Crossings"),
        table(["zones", "across", "what happens"], steps),
        element("h2", "Zones"),
        element("div", *_cards(found), id="gallery"),
    )


def _link(zone: int | None, *children: str) -> Markup:
    return (
        element("g", *children)
        if zone is None
        else element("a", *children, href=f"#zone{zone}", data_zone=zone)
    )


def _steps(points: Points) -> str:
    return "M" + " ".join(f"{_SIZE * z.real:.2f},{_SIZE * (1 - z.imag):.2f}" for z in points)


def _plane(found: Diagram, window: Window | None) -> Markup:
    """Arcs and points lie on top, under wider and unseen shapes that take a click."""
    chart, shapes = chart_of(found, window), []
    for k, path in chart.regions.items():
        rings = "".join(_steps(np.dot(ring, [1, 1j])) + "Z" for ring in path.to_polygons())
        colour = fills(found)[found.zones[k].label][0]
        shapes.append(_link(k, element("path", d=rings, fill=colour, stroke=colour, class_="region")))
    for edge in chart.edges:
        kind = "own" if "own" in edge_style(found, edge.zone) else "shared"
        shapes.append(
            _link(edge.zone, *(element("path", d=_steps(edge.points), class_=c) for c in (kind, "reach")))
        )
    for k, z in chart.points.items():
        shapes.append(
            _link(k, element("circle", cx=f"{_SIZE * z.real:.2f}", cy=f"{_SIZE * (1 - z.imag):.2f}", r=4))
        )
    for text, z, zone in names_on(found, chart, _SIZE / 1.7):
        shapes.append(
            _link(zone, element("text", text, x=f"{_SIZE * z.real:.1f}", y=f"{_SIZE * (1 - z.imag):.1f}"))
        )
    (first, second), (left, right, bottom, top) = found.parameters, chart.window
    sides = f"{first} from {left:.4g} to {right:.4g} across; {second} from {bottom:.4g} to {top:.4g} upwards"
    picture = element("svg", *shapes, viewBox=f"0 0 {_SIZE} {_SIZE}", role="group", aria_label="the plane")
    return element("div", picture, element("p", sides, class_="note"), id="plane")


def _cards(found: Diagram) -> Iterator[Markup]:
    for k, zone in enumerate(found.zones):
        portrait, sheet = thumbnail(zone, SIDE), Sheet(SIDE + 8, SIDE + 22)
        draw_panel(sheet, portrait, 4, 18, thumbnail_size(portrait, SIDE), False)
        near = (part for j in zone.neighbours for part in (" ", _link(j, found.zones[j].name)))
        caption = element(
            "figcaption",
            element("h3", element("b", zone.name), f" {KINDS[zone.dimension]}"),
            element("p", f"at {typeset(sample_text(zone, DIGITS))}: {zone.shape.description}"),
            element("p", "neighbours:", *near),
            element("p", "type ", element("code", zone.shape.type), class_="type"),
        )
        picture = image(sheet.figure, zone.shape.description)
        yield element(
            "figure", picture, caption, id=f"zone{k}", data_zone=k, style=f"--width:{sheet.width:.0f}"
        )
