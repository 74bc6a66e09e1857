"""The paths and basic shapes of an SVG file, as segments. No entity is expanded and nothing is fetched."""

import re
from collections.abc import Mapping, Sequence
from xml.parsers import expat

from flint import fmpq

from flintalg.errors import InputError
from flintalg.reading.places import Source, brief
from flintalg.reading.roles import Choices

from .paths import NUMBER, read_decimal, read_path
from .pieces import check_count
from .segments import Segment, half_tangent, rotation

#: The a, b, c, d, e and f of SVG's matrix.
Transform = tuple[fmpq, ...]
_IDENTITY: Transform = tuple(map(fmpq, (1, 0, 0, 1, 0, 0)))
_SHAPES = ("path", "line", "polyline", "polygon", "rect", "circle", "ellipse")
_GROUPS = ("svg", "g", "a")
_NEVER_DRAWN = ("title", "desc", "metadata", "namedview", "defs")
_COUNTS = {
    "matrix": (6,),
    "translate": (1, 2),
    "scale": (1, 2),
    "rotate": (1, 3),
    "skewX": (1,),
    "skewY": (1,),
}
_CALL = re.compile(r"[\s,]*(\w+)\s*\(([^()]*)\)[\s,]*")


def is_svg(text: str) -> bool:
    """Whether a text is XML with an svg element."""
    return text.lstrip().startswith("<") and re.search(r"<(\w+:)?svg\b", text) is not None


def read_svg(source: Source, notes: list[str]) -> list[Segment]:
    """The outlines in the file's own coordinates, after its transforms. What is passed over gets a note."""
    parser, drawing = expat.ParserCreate(), _Drawing(notes)

    def refuse_entity(name: str, *_: object) -> None:
        raise InputError(f"the entity {brief(name)} is not expanded; save the file as plain SVG")

    parser.StartElementHandler, parser.EndElementHandler = drawing.enter, drawing.leave
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(source.text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(f"{source.name or 'the drawing'} is no well-formed XML: {error}") from None
    except InputError as error:
        raise InputError(
            f"{source.name or 'the drawing'}, line {parser.CurrentLineNumber}: {error}"
        ) from None
    if drawing.passed:
        notes.append(f"passed over: {', '.join(sorted(drawing.passed))}")
    return drawing.segments


class _Drawing:
    """Collects the segments. Each open element has its transform, or None if it is passed over."""

    def __init__(self, notes: list[str]) -> None:
        self.segments: list[Segment] = []
        self.passed: set[str] = set()
        self._open: list[Transform | None] = [_IDENTITY]
        self._notes = notes

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        name, outer = tag.rpartition(":")[2], self._open[-1]
        styles = (part.partition(":") for part in attributes.get("style", "").split(";") if ":" in part)
        look = attributes | {key.strip(): value.replace("!important", "").strip() for key, _, value in styles}
        is_inner_svg = name == "svg" and len(self._open) > 1
        if outer is None or name not in _SHAPES + _GROUPS or is_inner_svg or look.get("display") == "none":
            if outer is not None and name not in _NEVER_DRAWN:
                self.passed.add(f"{'hidden ' * (look.get('display') == 'none')}<{brief(name)}>")
            self._open.append(None)
            return
        if look.get("transform") and look.get("transform-origin", "0 0") not in ("0", "0 0", "0px 0px"):
            raise InputError("transform-origin is not supported; apply the transforms in the editor first")
        self.passed |= {key for key in ("clip-path", "mask") if look.get(key, "none") != "none"}
        self._open.append(transform := _composed(outer, self._transform(look.get("transform", ""))))
        if name in _SHAPES:
            choices = Choices(notes=self._notes)
            segments, parameter, theta = read_path(Source(_path_data(name, look), f"its <{name}>"), choices)
            if parameter or theta:
                raise InputError("a formula may stand in path data, but not in a file")
            self.segments += [_moved(segment, transform) for segment in segments]
            check_count(len(self.segments))

    def leave(self, tag: str) -> None:
        self._open.pop()

    def _transform(self, text: str) -> Transform:
        if _CALL.sub("", text).strip() not in ("", "none"):
            raise InputError(f"cannot read the transform {brief(text)!r}")
        found = _IDENTITY
        for name, arguments in _CALL.findall(text):
            arguments = re.sub(r"(?<=[0-9])(?:px|deg)", "", arguments)
            numbers = list(map(read_decimal, NUMBER.findall(arguments)))
            if len(numbers) not in _COUNTS.get(name, ()) or NUMBER.sub("", arguments).strip(", \t\r\n"):
                raise InputError(f"cannot read the transform {brief(f'{name}({arguments})')!r}")
            found = _composed(found, tuple(map(fmpq, self._matrix(name, numbers))))
        return found

    def _matrix(self, name: str, numbers: list[fmpq]) -> Sequence[fmpq | int]:
        if name == "matrix":
            return numbers
        if name == "translate":
            return [1, 0, 0, 1, numbers[0], numbers[1] if numbers[1:] else 0]
        if name == "scale":
            return [numbers[0], 0, 0, numbers[-1], 0, 0]
        if name == "rotate":
            (cos, sin), (u, v) = rotation(numbers[0], self._notes), numbers[1:] or (fmpq(0), fmpq(0))
            return [cos, sin, -sin, cos, u - cos * u + sin * v, v - sin * u - cos * v]
        if ((numbers[0] - 90) / 180).q == 1:
            raise InputError("a skew by 90° is undefined")
        slope = half_tangent(2 * numbers[0], self._notes)
        return [1, 0, slope, 1, 0, 0] if name == "skewX" else [1, slope, 0, 1, 0, 0]


def _composed(outer: Transform, inner: Transform) -> Transform:
    a, b, c, d, e, f = outer
    columns = [(a * u + c * v, b * u + d * v) for u, v in zip(inner[::2], inner[1::2], strict=True)]
    return (*columns[0], *columns[1], columns[2][0] + e, columns[2][1] + f)


def _moved(segment: Segment, transform: Transform) -> Segment:
    a, b, c, d, e, f = transform
    return segment._replace(points=tuple((a * u + c * v + e, b * u + d * v + f) for u, v in segment.points))


def _path_data(name: str, look: Mapping[str, str]) -> str:
    """The path that the specification gives for a basic shape. One without an extent has none."""

    def length(key: str, other: str = "") -> fmpq:
        text = next((look[k] for k in (key, other) if look.get(k, "auto") != "auto"), "0")
        if not NUMBER.fullmatch(number := text.strip().removesuffix("px")):
            raise InputError(f"{key}={brief(text)!r} is no number in the drawing's own unit")
        return read_decimal(number)

    def data(*items: object) -> str:
        return " ".join(f"({item})" if isinstance(item, fmpq) else str(item) for item in items)

    if name == "path":
        return look.get("d", "").replace("none", "")
    if name == "line":
        return data("M", *map(length, ("x1", "y1", "x2", "y2")))
    if name in ("polyline", "polygon"):
        return f"M{look['points']}{'Z' * (name == 'polygon')}" if look.get("points", "").strip() else ""
    rx, ry = (length("r"),) * 2 if name == "circle" else (length("rx", "ry"), length("ry", "rx"))
    if name == "rect":
        x, y, width, height = map(length, ("x", "y", "width", "height"))
        rx, ry = (min(rx, width / 2), min(ry, height / 2)) if min(rx, ry) > 0 else (fmpq(0), fmpq(0))
    else:
        x, y, width, height = length("cx") - rx, length("cy") - ry, 2 * rx, 2 * ry
    items: list[object] = ["M", x + rx, y]
    for sign in (1, -1):
        for line, size, step in ("h", width - 2 * rx, (rx, ry)), ("v", height - 2 * ry, (-rx, ry)):
            items += [line, sign * size] if size else []
            items += ["a", rx, ry, "0 0 1", sign * step[0], sign * step[1]] if rx else []
    return data(*items) if min(width, height) > 0 else ""
