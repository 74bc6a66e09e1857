"""Exact numbers, points and equations as text, LaTeX and JSON."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from flintalg import RealAlgebraic
from flintalg.algebra.complex import ComplexAlgebraic, as_complex

from .forms import integral

Exact: TypeAlias = ComplexAlgebraic | RealAlgebraic
_LONGEST_CLOSED_FORM = 60


def number_text(number: Exact, digits: int) -> str:
    """A short closed form, or else decimals."""
    value = as_complex(number)
    exact = value.exact
    return exact if exact is not None and len(exact) <= _LONGEST_CLOSED_FORM else value.approximation(digits)


def number_latex(number: Exact) -> str:
    """A closed form, or else ten digits."""
    value = as_complex(number)
    if value.exact is None:
        decimals = re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", value.approximation(10))
        return decimals.replace("*I", r"\,i")
    real = value.real.format("latex")
    if value.is_real:
        return real
    size = abs(value.imag).format("latex")
    factor = "" if size == "1" else rf"\left({size}\right)" if " " in size else size
    sign = "-" if value.imag < 0 else "+" if value.real else ""
    return f"{real if value.real else ''} {sign} {factor} i".strip()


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


def sum_text(terms: Iterable[tuple[Exact | int, str]], digits: int) -> str:
    """The sum of the numbers times their monomials.

    >>> sum_text([(1, "y^2"), (0, "y"), (ComplexAlgebraic(-2).sqrt() + 1, "x"), (-3, "")], 5)
    'y^2 + (1 + sqrt(2)*I)*x - 3'
    """
    text = ""
    for number, monomial in terms:
        if number:
            text += _term(number_text(as_complex(number), digits), monomial)
    return f"-{text[3:]}" if text.startswith(" -") else text[3:] or "0"


def _term(number: str, monomial: str) -> str:
    size = f"({number})" if " " in number else number.removeprefix("-")
    factors = [monomial] if monomial and size == "1" else filter(None, (size, monomial))
    return (" - " if number == f"-{size}" else " + ") + "*".join(factors)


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


def point_json(point: Sequence[ComplexAlgebraic], digits: int) -> dict[str, Any]:
    """A point with its exact description."""
    return {
        "point": pairs_json(point, digits),
        "real": all(c.is_real for c in point),
        "at_infinity": not point[2],
        "exact": [c.exact for c in point],
        "polynomials": [[str(k) for k in c.polynomial.coeffs()] for c in point],
    }


def array_latex(rows: Iterable[tuple[str, str]]) -> str:
    """A display of two columns."""
    body = r" \\ ".join(f"{left} & {right}" for left, right in rows)
    return rf"$\displaystyle \begin{{array}}{{ll}} {body} \end{{array}}$"
