"""Points and lines as text, LaTeX and JSON."""

import re
from collections.abc import Sequence

from flintalg.algebra.numbers.complex import ComplexAlgebraic, as_complex
from flintalg.writing.numbers import Exact, number_latex, number_text, sum_text
from flintalg.writing.result import Document

from .forms import integral


def name_latex(name: str) -> str:
    """A name of the construction, such as I1', in LaTeX."""
    return re.sub(r"(\d)('*)", r"\2_\1", name)


def point_text(point: Sequence[Exact], digits: int) -> str:
    """(x, y) for a finite point, and (x : y : 0) for one at infinity."""
    shown = [number_text(c, digits) for c in point]
    return f"({shown[0]}, {shown[1]})" if point[2] else f"({' : '.join(shown)})"


def point_decimals(point: Sequence[Exact], digits: int) -> str:
    """The decimals of a finite point that is shown with square roots; else nothing."""
    if not point[2] or "sqrt" not in point_text(point, digits):
        return ""
    return f"({', '.join(as_complex(c).approximation(digits) for c in point[:2])})"


def point_latex(point: Sequence[Exact]) -> str:
    """The same in LaTeX."""
    shown = [number_latex(c) for c in point]
    return r"\left(" + (r",\ ".join(shown[:2]) if point[2] else " : ".join(shown)) + r"\right)"


def line_text(line: Sequence[Exact], names: dict[str, str], digits: int) -> str:
    """The equation of a line, with integer coefficients if it is rational."""
    if not (line[0] or line[1]):
        return f"{names['w']} = 0 (at infinity)"
    coefficients: Sequence[Exact | int] = line
    if all(c.rational is not None for c in line):
        whole = integral([c.rational for c in line])
        coefficients = [-c for c in whole] if whole < [0, 0, 0] else whole
    return sum_text(zip(coefficients, (names["x"], names["y"], ""), strict=True), digits) + " = 0"


def pairs_json(vector: Sequence[ComplexAlgebraic], digits: int) -> list[list[str]]:
    """Each coordinate as [re, im]."""
    return [list(c.decimal(digits)) for c in vector]


def point_json(point: Sequence[ComplexAlgebraic], digits: int) -> Document:
    """A point with its exact description."""
    return {
        "point": pairs_json(point, digits),
        "real": all(c.is_real for c in point),
        "at_infinity": not point[2],
        "exact": [c.exact for c in point],
        "polynomials": [[str(k) for k in c.polynomial.coeffs()] for c in point],
    }
