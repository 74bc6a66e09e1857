"""The common points of two curves, for people."""

from __future__ import annotations

import re

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.reading.radicals import Formula
from flintalg.writing.numbers import number_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ..curves.family import Family
from ..curves.notation import formula_latex
from ..curves.pieces import as_pieces
from ..geometry.display import point_decimals, point_latex, point_text
from ..shapes.passages import Passage
from .intersection import Intersection, Meeting, SharedArc

#: The third coordinate of a finite point, since points are written by the code for projective ones.
_ONE = RealAlgebraic(1)
_COMMA = r",\ "
#: What the name of a piece may hold, as in "<circle> on line 4", but words in LaTeX may not.
_MARKUP = re.compile(r"[^A-Za-z0-9() ]")


@text_of.register
def _intersection_text(found: Intersection, digits: int) -> str:
    """A table of the points, and a line for each shared arc."""
    lines = [_table_of_points(found, digits)] if found.points else []
    lines += [_shared_text(arc, digits) for arc in found.shared]
    return "\n".join(lines) or "The curves have no real point in common."


def _table_of_points(found: Intersection, digits: int) -> str:
    """One row a point, without the columns that would be empty."""
    header = ["point", "multiplicity", "", "t on the first", "t on the second", ""]
    rows = [_point_row(found, point, digits) for point in found.points]
    columns = [column for column in range(len(header)) if any(row[column] for row in rows)]

    def kept(row: list[str]) -> list[str]:
        return [row[column] for column in columns]

    return table(kept(header), list(map(kept, rows)))


def _point_row(found: Intersection, point: Meeting, digits: int) -> list[str]:
    projective = point.x, point.y, _ONE
    return [
        point_text(projective, digits),
        str(point.multiplicity or ""),
        "tangency" if point.is_tangency else "",
        _passages_text(found.curves[0], point.passages[0], digits),
        _passages_text(found.curves[1], point.passages[1], digits),
        point_decimals(projective, digits),
    ]


def _passages_text(curve: Family, passages: list[Passage], digits: int) -> str:
    """The values of t, each after the name of its piece if that has one."""
    pieces = as_pieces(curve.definition)
    texts = []
    for passage in passages:
        name = pieces.passage_name(passage.piece)
        value = passage.t_text(digits)
        texts.append(f"{name} at {value}" if name else value)
    return ", ".join(texts)


def _shared_text(arc: SharedArc, digits: int) -> str:
    extremities = [point_text((*tip, _ONE), digits) for tip in arc.tips]
    if arc.ends:
        extremities.append(f"{counted(arc.ends, 'end')} at infinity")
    supporting_curves = " or ".join(f"{equation} = 0" for equation in arc.equations)
    if extremities:
        return f"shared: an arc on {supporting_curves}, with {' and '.join(extremities)}"
    return f"shared: a closed curve on {supporting_curves}"


@latex_of.register
def _intersection_latex(found: Intersection) -> Cells:
    """A row for each point and each shared arc. The last column is left out if it would be empty."""
    rows = [_point_cells(found, point) for point in found.points]
    for arc, formula in zip(found.shared, found._supporting_curves, strict=True):
        rows.append(_shared_cells(found, arc, formula))
    if not any(row[-1] for row in rows):
        rows = [row[:-1] for row in rows]
    return rows or [[r"\emptyset"]]


def _shared_cells(found: Intersection, arc: SharedArc, supporting_curves: Formula) -> list[str]:
    """The equations of a shared arc, its kind, and its tips and ends."""
    equations = [f"{side} = 0" for side in formula_latex(supporting_curves, found.curves[0].names)]
    extremities = [point_latex((*tip, _ONE)) for tip in arc.tips]
    if arc.ends:
        extremities.append(upright(f"{counted(arc.ends, 'end')} at infinity"))
    kind = upright("shared arc" if extremities else "shared closed curve")
    return [upright(" or ").join(equations), kind, _COMMA.join(extremities)]


def _point_cells(found: Intersection, point: Meeting) -> list[str]:
    """The point, its kind with its multiplicity, and the values of t that give it."""
    kind = "tangency" if point.is_tangency else "point"
    if point.multiplicity is not None:
        kind += f" of multiplicity {point.multiplicity}"
    along = []
    for which, curve, passages in zip(("first", "second"), found.curves, point.passages, strict=True):
        for piece, t in passages:
            name = _MARKUP.sub("", as_pieces(curve.definition).passage_name(piece))
            where = f"{name} of the {which}" if name else f"the {which}"
            value = str(t).replace("inf", r"\infty") if isinstance(t, float) else number_latex(t)
            along.append(f"t = {value}" + upright(f" on {where}"))
    return [point_latex((point.x, point.y, _ONE)), upright(kind), _COMMA.join(along)]
