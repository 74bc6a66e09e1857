"""Numbers and names as they are printed in pictures: plain Unicode, so that no text needs TeX."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import floor, log10
from typing import TYPE_CHECKING

from ..families.partition import cell_names, short_form
from ..families.report import atlas_heading

if TYPE_CHECKING:
    from flintalg.algebra.numbers.real import RealAlgebraic

    from ..curves.family import Family
    from ..families.atlas import Atlas, Cell

RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
DIGITS = 5


def typeset(text: str) -> str:
    """A formula of flintalg's output, for the eye.

    >>> typeset("-3*sqrt(3) < d^2"), typeset("a = c12 = -0.89770...")
    ('−3√3 < d²', 'a = c₁₂ ≈ −0.89770')
    """
    text = re.sub(r"\*?\bsqrt\((\d+)\)", r"√\1", text)
    text = re.sub(r"\*?\bsqrt\(", "√(", text)
    text = re.sub(r"= (\S+)\.\.\.$", r"≈ \1", text)
    text = re.sub(r"\^(\d+)", lambda match: match[1].translate(RAISED), text)
    text = re.sub(r"\bc\d+\b", lambda match: match[0].translate(LOWERED), text)
    return text.replace("*", "\N{THIN SPACE}").replace("-", "−")


def shortened(text: str, longest: int) -> str:
    """The text, or its beginning and an ellipsis."""
    return text if len(text) <= longest else text[: longest - 1] + "…"


def number(value: float, step: float = 0) -> str:
    """A tick's label, with the digits that tell it from a tick `step` away.

    >>> number(-0.25, 0.25), number(2e8, 1e8), number(1e-30), number(1000000.002, 0.002)
    ('−0.25', '2×10⁸', '10⁻³⁰', '1000000.002')
    """
    if abs(value) <= step / 1e6:
        return "0"
    exponent = floor(log10(abs(value)) + 1e-12)
    digits = exponent - floor(log10(step or abs(value))) + 2
    if -4 < exponent < max(4, digits - 2):
        return f"{value:.{max(digits, exponent + 1)}g}".replace("-", "−")
    factor = f"{value / 10.0**exponent:.{digits}g}×"
    return re.sub(r"^(-?)1×", r"\1", factor).replace("-", "−") + "10" + str(exponent).translate(RAISED)


def heading(atlas: Atlas) -> str:
    """How many types and values there are."""
    return typeset(atlas_heading(atlas))


def member_title(family: Family, value: RealAlgebraic | None) -> str:
    """The parameter's value, if there is one, and the equations."""
    equations = typeset(",   ".join(family._caption))
    return equations if value is None else f"{assignment(family.parameter, value)}:   {equations}"


def subject_of(atlas: Atlas) -> str:
    """What the family was made from, or else its equations."""
    return typeset(atlas._subject) if atlas._subject else member_title(atlas.family, None)


def assignment(name: str | None, value: RealAlgebraic, digits: int = 9, is_exact: bool = True) -> str:
    """The parameter's value: exactly if that is wanted and short."""
    exact = short_form(value) if is_exact else None
    return f"{name} {'=' if exact else '≈'} {typeset(exact or value.decimal(digits))}"


def cell_titles(atlas: Atlas) -> list[str]:
    """Each cell as an inequality or an equation."""
    return [
        typeset(name) or "the curve" for name in cell_names(atlas.cells, atlas.family.parameter or "", DIGITS)
    ]


def cell_words(cell: Cell, parameter: str | None) -> str:
    """The shape's description; on an interval, also which member is drawn."""
    if cell.is_point or parameter is None:
        return cell.shape.description
    return f"at {assignment(parameter, cell.sample)}: {cell.shape.description}"


def value_names(values: Sequence[RealAlgebraic]) -> list[str]:
    """For each value its short exact form, or else c₁, c₂, ..."""
    return [typeset(short_form(value) or f"c{k}") for k, value in enumerate(values, 1)]
