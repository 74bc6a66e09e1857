"""The common points of two curves, for people."""

from __future__ import annotations

from flintalg.algebra.real import RealAlgebraic
from flintalg.writing.numbers import number_text
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ..curves.pieces import as_pieces
from ..geometry.display import point_decimals, point_latex, point_text
from .intersection import Intersection, Meeting, SharedArc

_ONE = RealAlgebraic(1)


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
        is_numbered = len(as_pieces(curve.definition).all_parts) > 1
        along.append(
            ", ".join(f"segment {k} at " * is_numbered + number_text(t, digits) for k, t in passages)
        )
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
    carriers = " or ".join(f"{equation} = 0" for equation in arc.equations)
    return (
        f"shared: {'an arc' if stops else 'a closed curve'} on {carriers}"
        + f", with {' and '.join(stops)}" * bool(stops)
    )


@latex_of.register
def _(found: Intersection) -> Cells:
    rows = [
        [point_latex((p.x, p.y, _ONE)), upright("tangency" if p.is_tangency else "point")]
        for p in found.points
    ]
    rows += [[upright(counted(len(found.shared), "shared arc")), upright("")]] * bool(found.shared)
    return rows or [[r"\emptyset"]]
