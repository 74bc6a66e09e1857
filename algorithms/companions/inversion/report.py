"""Transformed curves and centres of inversion in words, for people."""

from __future__ import annotations

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import number_text
from flintalg.writing.polynomials import to_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table

from ...geometry.circles import is_round
from ...geometry.display import point_latex
from .centers import InversionCenters
from .result import TransformedCurve

TITLES = {
    "inverse": "inverse",
    "pedal": "pedal curve",
    "orthotomic": "orthotomic curve",
    "reciprocal": "polar reciprocal",
    "envelope": "envelope",
}
_CASES = {
    1: "case 1: the curve is a line or a circle",
    2: "case 2: the curve is a bicircular quartic, a circular cubic or a line pair, singular at the centre",
    None: "neither case holds",
}


@text_of.register
def transformed_text(found: TransformedCurve, digits: int) -> str:
    """The equation, the circle, and whether it is a conic."""
    rows = [[TITLES[found.operation], f"{found.equation} = 0" if found.degree else "none"]]
    if found.center:
        rows.append(["centre", f"({found.center[0]}, {found.center[1]})"])
    if found.radius:
        rows.append(["radius", str(found.radius)])
    if found.degree:
        circle = " (a circle)" if found.conic == "ellipse" and is_round(found._polynomial) else ""
        rows.append(
            ["conic", f"{found.conic}{circle}" if found.conic else f"no: the degree is {found.degree}"]
        )
    if found.degree and found.operation == "inverse":
        rows.append(["Theorem 3.2", _CASES[found.case]])
    return table(None, rows + [["note", note] for note in found.notes])


@text_of.register
def centers_text(found: InversionCenters, digits: int) -> str:
    """One line a centre, or a sentence if there are none or infinitely many."""
    if found.locus == "plane":
        return "The curve is a line or a circle, so it inverts to one about every centre (case 1)."
    if found.locus:
        return f"The curve inverts to a double line about every point of {found.locus} = 0 (case 2)."
    if not found.centers:
        return "There is no centre about which the curve inverts to a conic."
    body = [
        [
            f"({number_text(c.x, digits)}, {number_text(c.y, digits)})",
            str(c.case),
            c.conic,
            f"{c.equation} = 0" if c.equation else "(it has irrational coefficients)",
        ]
        for c in found.centers
    ]
    heading = f"The curve inverts to a conic about {counted(len(body), 'centre')}."
    return (
        f"{heading}\n\n{table(['centre', 'case', 'conic', f'inverse for the radius {found.radius}'], body)}"
    )


@latex_of.register
def _(found: TransformedCurve) -> Cells:
    return [[f"{to_latex(found._polynomial, found.source.names)} = 0"]]


@latex_of.register
def _(found: InversionCenters) -> Cells:
    if found.locus == "plane":
        return [[r"\mathbf{R}^2"]]
    if found.locus:
        return [[f"{to_latex(found._reduced, found.source.names)} = 0"]]
    pairs = ", ".join(point_latex([c.x, c.y, RealAlgebraic(1)]) for c in found.centers)
    return [[rf"\left\{{{pairs}\right\}}" if pairs else r"\emptyset"]]
