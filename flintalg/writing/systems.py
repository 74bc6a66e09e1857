"""Exact numbers, formulas and lists of them, as Maple, Mathematica and Sage read them.

Without a closed form, a number is a root of its minimal polynomial. Mathematica counts the real roots first,
from 1 upwards. Maple orders roots by their argument, so it gets an isolating interval. Sage gets the place in
the sorted list of real roots, in a form that needs no variable to be declared.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from keyword import iskeyword
from typing import TypeAlias

from ..algebra.complex import ComplexAlgebraic
from ..algebra.polys import multivariate, ring
from ..algebra.real import RealAlgebraic
from ..errors import InputError
from .numbers import real_latex
from .polynomials import linear_text, to_text


@dataclass(frozen=True)
class Sum:
    """Numbers, each times a monomial."""

    terms: list[tuple[RealAlgebraic, str]]


#: A number, the text of a formula, a polynomial with algebraic coefficients, or a list of such.
Content: TypeAlias = "RealAlgebraic | ComplexAlgebraic | str | Sum | Sequence[Content]"

SYSTEMS = ("maple", "mathematica", "sage")
FORMATS = ("text", "latex", *SYSTEMS)
#: Likely names that a system does not let a variable have.
_RESERVED = {
    "maple": "D O Pi gamma Beta Chi Psi Zeta",
    "mathematica": "C D E K N O Pi Beta Gamma Zeta",
    "sage": "",
}


def check_format(system: str) -> None:
    """Refuse what is none of the `FORMATS`."""
    if system not in FORMATS:
        raise InputError(f"unknown system {system!r}: choose one of {', '.join(FORMATS)}")


def format_number(number: RealAlgebraic, system: str) -> str:
    """One exact number, in any of the `FORMATS`."""
    check_format(system)
    if system in SYSTEMS:
        return for_system(number, system)
    return real_latex(number) if system == "latex" else str(number)


def for_system(content: Content, system: str) -> str:
    """The content as input for one of the `SYSTEMS`.

    >>> for_system([RealAlgebraic(27).root(), RealAlgebraic(2).root(3)], "mathematica")
    '{3*Sqrt[3], Root[#^3 - 2 &, 1]}'
    """
    if isinstance(content, str):
        _check_names(content, system)
        return _mathematica(content) if system == "mathematica" else content
    if isinstance(content, RealAlgebraic):
        return for_system(content.radicals, system) if content.radicals else _root(content, system)
    if isinstance(content, ComplexAlgebraic):
        if content.exact:
            return for_system(content.exact, system)
        real, imag = (for_system(part, system) for part in (content.real, content.imag))
        return real if content.is_real else f"{real} + I*({imag})"
    if isinstance(content, Sum):
        return linear_text((for_system(c, system), for_system(m, system)) for c, m in content.terms)
    items = ", ".join(for_system(item, system) for item in content)
    return f"{{{items}}}" if system == "mathematica" else f"[{items}]"


def _check_names(formula: str, system: str) -> None:
    for name in re.findall(r"[^\W\d]\w*", formula):
        if name in _RESERVED[system].split() or (system == "sage" and iskeyword(name)):
            raise InputError(f"{name} has a meaning of its own in {system.title()}: give it another name")


def _mathematica(formula: str) -> str:
    """A function's argument stands in square brackets, and an underscore would be a pattern."""
    closing, parts = [], []
    for part in re.split(r"(sqrt\(|[()])", formula.replace("_", "$")):
        if part.endswith("("):
            closing.append(")" if part == "(" else "]")
        parts.append(closing.pop() if part == ")" else part.replace("sqrt(", "Sqrt["))
    return "".join(parts)


def _root(number: RealAlgebraic, system: str) -> str:
    p = multivariate(number.polynomial, ring("x").gen(0))
    if system == "mathematica":
        return f"Root[{to_text(p, {'x': '#'})} &, {number.index + 1}]"
    if system == "maple":
        return f"RootOf({to_text(p, {'x': '_Z'})}, {number.interval[0]} .. {number.interval[1]})"
    coefficients = ", ".join(map(str, number.polynomial.coeffs()))
    return f"sorted(ZZ['x']([{coefficients}]).roots(AA, multiplicities=False))[{number.index}]"
