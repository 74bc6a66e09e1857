"""A shape and its singular points for people."""

from collections.abc import Sequence

from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from ..curves.origins import common_noun, short_name, typed_once
from ..curves.pieces import Pieces, as_pieces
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
    curve = as_pieces(shape._source.definition)
    if with_passages or _has_several_origins(curve, shape.singular_points):
        if with_passages:
            title, entries = _passages_column(curve, shape.singular_points, digits)
        else:
            title, entries = _pieces_column(curve, shape.singular_points)
        header.append(title)
        for row, entry in zip(points, entries, strict=True):
            row.append(entry)
    return f"{summary}\n\n{table(header, points)}" if points else summary


def _has_several_origins(curve: Pieces, points: Sequence[SingularPoint]) -> bool:
    """Whether a point lies on anything but the first thing that was typed."""
    reached = [1, *(number for point in points for number in point.pieces)]
    return len(typed_once(curve.origins_of(reached))) > 1


def _pieces_column(curve: Pieces, points: Sequence[SingularPoint]) -> tuple[str, list[str]]:
    """The title, and what reaches each point. A noun that all the names share goes into the title."""
    noun = common_noun(typed_once(curve.origins_of()))
    entries = []
    for point in points:
        typed = typed_once(curve.origins_of(point.pieces))
        entries.append(", ".join(short_name(origin) if noun else origin.text for origin in typed))
    return f"{noun}s" if noun else "on", entries


def _passages_column(curve: Pieces, points: Sequence[SingularPoint], digits: int) -> tuple[str, list[str]]:
    """The title, and the passages through each point. A t belongs to one part of an elliptical arc."""
    origins = curve.origins_of()
    noun = common_noun(origins)
    names = [short_name(origin) if noun else origin.text for origin in origins]
    entries = []
    for point in points:
        passages = (f"{names[passage.piece - 1]} at {passage.t_text(digits)}" for passage in point.passages)
        entries.append(", ".join(passages))
    return f"{noun or 'piece'} at t", entries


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
