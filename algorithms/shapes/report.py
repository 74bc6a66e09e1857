"""A shape and its singular points for people."""

from flintalg.writing.numbers import number_text
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from .points import SingularPoint, distinct_places
from .shape import Shape


@text_of.register
def shape_text(
    shape: Shape, digits: int, coordinates: tuple[str, str] = ("x", "y"), with_passages: bool = False
) -> str:
    """All that there is to say, with the singular points to so many decimal places."""
    facts = [["shape", shape.description], ["type", shape.type], ["regions", str(shape.regions)]]
    summary = table(None, facts if shape.kind == "curve" else facts[:2])
    located = zip(shape.singular_points, distinct_places(shape.singular_points, digits), strict=True)
    points = [[p.kind, str(p.half_branches), *place] for p, place in located]
    header = ["singular point", "half-branches", *coordinates]
    if with_passages:
        header.append("segment at t")
        for row, point in zip(points, shape.singular_points, strict=True):
            row.append(", ".join(f"{k} at {number_text(t, digits)}" for k, t in point.passages))
    elif any(max(point.pieces, default=1) > 1 for point in shape.singular_points):
        header.append("segments")
        for row, point in zip(points, shape.singular_points, strict=True):
            row.append(", ".join(map(str, point.pieces)))
    return f"{summary}\n\n{table(header, points)}" if points else summary


@latex_of.register
def _(shape: Shape) -> Cells:
    escaped = shape.type.replace("{", r"\{").replace("}", r"\}")
    return [[rf"{upright(shape.description)}\quad\mathtt{{{escaped}}}"]]


@text_of.register
def _(point: SingularPoint, digits: int) -> str:
    return f"{point.kind} at ({', '.join(point.decimal(digits))})"


@latex_of.register
def _(point: SingularPoint) -> Cells:
    return [[upright(f"{point.kind} at ") + f"({', '.join(point.decimal(10))})"]]
