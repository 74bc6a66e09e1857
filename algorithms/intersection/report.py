"""The common points of two curves, for people."""

from __future__ import annotations

import re

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import number_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ..curves.notation import formula_latex
from ..curves.pieces import as_pieces
from ..geometry.display import point_decimals, point_latex, point_text
from .intersection import Intersection, Meeting, SharedArc

_ONE = RealAlgebraic(1)
_COMMA = r",\ "
#: What the name of a piece may hold, as in "<circle> on line 4", but words in LaTeX may not.
_MARKUP = re.compile(r"[^A-Za-z0-9() ]")


@text_of.register
def _(found: Intersection, digits: int) -> str:
    header = ["point", "multiplicity", "", "t on the first", "t on the second", ""]
    rows = [_row(found, point, digits) for point in found.points]
    kept = [k for k in range(len(header)) if any(row[k] for row in rows)]
    lines = [table([header[k] for k in kept], [[row[k] for k in kept] for row in rows])] if rows else []
    lines += [_shared_text(arc, digits) for arc in found.shared]
    return "\n".join(lines) or "The curves have no real point in common."


def _row(found: Intersection, point: Meeting, digits: int) -> list[str]:
    along = []
    for curve, passages in zip(found.curves, point.passages, strict=True):
        pieces = as_pieces(curve.definition)
        named = [(pieces.passage_name(passage.piece), passage.t_text(digits)) for passage in passages]
        along.append(", ".join(f"{name} at {t}" if name else t for name, t in named))
    place, order = (point.x, point.y, _ONE), str(point.multiplicity or "")
    return [
        point_text(place, digits),
        order,
        "tangency" * point.is_tangency,
        *along,
        point_decimals(place, digits),
    ]


def _shared_text(arc: SharedArc, digits: int) -> str:
    stops = [point_text((*tip, _ONE), digits) for tip in arc.tips]
    stops += [f"{counted(arc.ends, 'end')} at infinity"] * bool(arc.ends)
    supporting_curves = " or ".join(f"{equation} = 0" for equation in arc.equations)
    return (
        f"shared: {'an arc' if stops else 'a closed curve'} on {supporting_curves}"
        + f", with {' and '.join(stops)}" * bool(stops)
    )


@latex_of.register
def _(found: Intersection) -> Cells:
    rows = [_point_cells(found, point) for point in found.points]
    for arc, formula in zip(found.shared, found._supporting_curves, strict=True):
        equations = [f"{side} = 0" for side in formula_latex(formula, found.curves[0].names)]
        stops = [point_latex((*tip, _ONE)) for tip in arc.tips]
        if arc.ends:
            stops.append(upright(f"{counted(arc.ends, 'end')} at infinity"))
        kind = upright("shared arc" if stops else "shared closed curve")
        rows.append([upright(" or ").join(equations), kind, _COMMA.join(stops)])
    if not any(row[-1] for row in rows):
        rows = [row[:-1] for row in rows]
    return rows or [[r"\emptyset"]]


def _point_cells(found: Intersection, point: Meeting) -> list[str]:
    """The point, its kind with its multiplicity, and the values of t that give it."""
    kind = "tangency" if point.is_tangency else "point"
    if point.multiplicity is not None:
        kind += f" of multiplicity {point.multiplicity}"
    along = []
    for which, curve, passages in zip(("first", "second"), found.curves, point.passages, strict=True):
        for k, t in passages:
            name = _MARKUP.sub("", as_pieces(curve.definition).passage_name(k))
            where = f"{name} of the {which}" if name else f"the {which}"
            value = str(t).replace("inf", r"\infty") if isinstance(t, float) else number_latex(t)
            along.append(f"t = {value}" + upright(f" on {where}"))
    return [point_latex((point.x, point.y, _ONE)), upright(kind), _COMMA.join(along)]
