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


@text_of.register
def _(found: Clearance, digits: int) -> str:
    rows = []
    for side, radius in found.radii.items():
        if radius is None:
            rows.append([side, "unbounded", ""])
        else:
            cause = _words(found.binding[side], as_pieces(found.curve.definition))
            rows.append([side, number_with_decimal(radius, digits), cause])
    is_slight = any(binding.angle and binding.angle < 5 for binding in found.binding.values())
    option = spelt("--ignore-joints DEGREES", "ignore_joints=DEGREES")
    hint = f"\n\nTo pass over slight corners, give {option}." if is_slight else ""
    return table(["side", "clearance", "bound by"], rows) + hint


def _words(binding: Binding, curve: Pieces) -> str:
    is_one = len(typed_once(curve.origins_of(binding.pieces))) == 1
    pieces, between = curve.named(binding.pieces), "of" if is_one else "between"
    foot = f"({', '.join(f'{round(c, 30) + 0:.6g}' for c in binding.foot)})"
    return _REASONS[binding.reason].format(pieces=pieces, between=between, foot=foot, angle=binding.angle)


@latex_of.register
def _(found: Clearance) -> Cells:
    sides = found.radii.items()
    return [[upright(side), r"\infty" if radius is None else number_latex(radius)] for side, radius in sides]
