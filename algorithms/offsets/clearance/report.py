"""A clearance for people."""

from flintalg.advice import spelt
from flintalg.writing.numbers import number_latex, number_with_decimal
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from ...curves.origins import typed_once
from ...curves.pieces import Pieces, as_pieces
from .clearance import Binding, Clearance

_REASONS = {
    "curvature": "the curvature of {pieces} at {foot}",
    "neck": "a neck of {pieces}, from {foot}",
    "corner": "a corner of {angle:.3g}° {between} {pieces} at {foot}",
    "crossing": "a crossing of {pieces} at {foot}",
    "contact": "a cusp or a contact of {pieces} at {foot}",
    "infinity": "two ends of {pieces} that go to infinity side by side, beyond {foot}",
}
#: A corner of fewer degrees may well be meant to be smooth.
_SLIGHT_ANGLE = 5


@text_of.register
def _text(clearance: Clearance, digits: int) -> str:
    rows = []
    for side, radius in clearance.radii.items():
        if radius is None:
            rows.append([side, "unbounded", ""])
        else:
            cause = _cause(clearance.binding[side], as_pieces(clearance.curve.definition))
            rows.append([side, number_with_decimal(radius, digits), cause])
    text = table(["side", "clearance", "bound by"], rows)
    if any(binding.angle and binding.angle < _SLIGHT_ANGLE for binding in clearance.binding.values()):
        option = spelt("--ignore-joints DEGREES", "ignore_joints=DEGREES")
        text += f"\n\nTo pass over slight corners, give {option}."
    return text


def _cause(binding: Binding, curve: Pieces) -> str:
    """What binds a clearance, in words that name the pieces as they were typed."""
    is_one_piece = len(typed_once(curve.origins_of(binding.pieces))) == 1
    return _REASONS[binding.reason].format(
        pieces=curve.named(binding.pieces),
        between="of" if is_one_piece else "between",
        foot=f"({', '.join(map(_coordinate, binding.foot))})",
        angle=binding.angle,
    )


def _coordinate(value: float) -> str:
    # Rounding turns the midpoint of a ball around zero into zero, and adding 0 drops the sign of -0.0.
    return f"{round(value, 30) + 0:.6g}"


@latex_of.register
def _latex(clearance: Clearance) -> Cells:
    sides = clearance.radii.items()
    return [[upright(side), r"\infty" if radius is None else number_latex(radius)] for side, radius in sides]
