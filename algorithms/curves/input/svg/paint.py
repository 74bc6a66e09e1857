"""Whether the fill or the stroke of a shape leaves any trace."""

from enum import Enum

from flintalg.reading.places import brief

from .css import is_transparent
from .document import MOST_DEPTH, SvgDocument, SvgElement
from .lengths import is_positive
from .properties import SERVER, SvgStyle, plain_colour
from .remarks import Remarks
from .styles import Cascade

_GRADIENTS = ("linearGradient", "radialGradient")


class Paint(Enum):
    """How a fill or a stroke shows."""

    NONE = "not at all"
    VISIBLE = "wherever it is put"
    #: A gradient in units of the bounding box is undefined for a horizontal or vertical line.
    IN_BOX = "only on a shape that has both a width and a height"


class Palette:
    """Judges the paints of one document."""

    def __init__(self, document: SvgDocument, cascade: Cascade, remarks: Remarks) -> None:
        self._document = document
        self._cascade = cascade
        self._remarks = remarks
        self._gradients: dict[SvgElement, Paint] = {}
        self._has_visible_stop: dict[SvgElement, bool] = {}

    def fill(self, style: SvgStyle) -> Paint:
        """How the fill shows."""
        return self._paint(style["fill"], style) if is_positive(style["fill-opacity"]) else Paint.NONE

    def stroke(self, style: SvgStyle) -> Paint:
        """How the stroke shows."""
        if is_positive(style["stroke-opacity"]) and is_positive(style["stroke-width"]):
            return self._paint(style["stroke"], style)
        return Paint.NONE

    def _paint(self, value: str, style: SvgStyle) -> Paint:
        if reference := SERVER.fullmatch(value):
            address = reference[1].strip().strip("\"'")
            server = self._document.target(address)
            if server is not None and server.name in _GRADIENTS:
                if server not in self._gradients:
                    self._gradients[server] = self._gradient(server)
                return self._gradients[server]
            if server is not None and server.name == "pattern":
                self._remarks.pass_over("<pattern>")
                return Paint.VISIBLE
            self._remarks.pass_over(f"the missing paint {brief(address)}")
            value = reference[2].strip() or "none"
        return Paint.VISIBLE if value.lower() != "none" and _shows(value, style) else Paint.NONE

    def _gradient(self, gradient: SvgElement) -> Paint:
        """How a gradient shows. It takes the stops and the units that it lacks from the one that it names."""
        chain = [gradient]
        for _ in range(MOST_DEPTH):
            template = self._document.target(chain[-1].attributes.get("href", ""))
            if template is None or template.name not in _GRADIENTS or template in chain:
                break
            chain.append(template)
        holder = next((link for link in chain if any(child.name == "stop" for child in link.children)), None)
        if holder is None or not self._any_stop_shows(holder):
            return Paint.NONE
        units = [link.attributes["gradientUnits"] for link in chain if "gradientUnits" in link.attributes]
        return Paint.VISIBLE if units[:1] == ["userSpaceOnUse"] else Paint.IN_BOX

    def _any_stop_shows(self, gradient: SvgElement) -> bool:
        if gradient not in self._has_visible_stop:
            outer = self._style_in_place(gradient)
            stops = [self._cascade.style(stop, outer) for stop in gradient.children if stop.name == "stop"]
            self._has_visible_stop[gradient] = any(
                is_positive(stop["stop-opacity"]) and _shows(stop["stop-color"], stop) for stop in stops
            )
        return self._has_visible_stop[gradient]

    def _style_in_place(self, element: SvgElement) -> SvgStyle:
        """The style of an element that inherits from its ancestors in the file, as a gradient does."""
        lineage = [element]
        while (parent := lineage[-1].parent) is not None:  # Ends: at the root.
            lineage.append(parent)
        style = self._cascade.style(lineage.pop(), None)
        for descendant in reversed(lineage):
            style = self._cascade.style(descendant, style)
        return style


def _shows(value: str, style: SvgStyle) -> bool:
    """Whether a colour has any opacity."""
    colour = plain_colour(value)
    return not is_transparent(plain_colour(style["color"]) if colour == "currentcolor" else colour)
