"""Parts, with their roots written out: as text, as LaTeX and in SymPy."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from flintalg.algebra.fields.tower import Constant, Level
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula
from flintalg.writing.naming import Naming
from flintalg.writing.numbers import number_latex
from flintalg.writing.polynomials import latex_name, to_latex, to_sympy, to_text

from .ends import range_sympy, range_text
from .parts import Part

if TYPE_CHECKING:
    from sympy import Basic

#: The fractions of a formula, with the user's names.
Writer = Callable[[Formula, Mapping[str, str]], list[str]]


def formula_texts(formula: Formula, names: Mapping[str, str]) -> list[str]:
    """Text that can be read again, unless a constant has no closed form."""
    known = dict(names)
    for level in formula.levels:
        if isinstance(level, Constant):
            known[level.name] = level.text
            continue
        inside = to_text(RationalFunction(level.top, level.bottom), known)
        function = "abs" if level.is_absolute else {2: "sqrt", 3: "cbrt"}.get(level.order)
        root = f"{function}({inside})" if function else f"(({inside})^(1/{level.order}))"
        known[level.name] = root if level.bottom.is_one() else f"(({to_text(level.bottom, known)})*{root})"
    return [to_text(fraction, known) for fraction in formula.fractions]


def formula_latex(formula: Formula, names: Mapping[str, str]) -> list[str]:
    """LaTeX, without dollars."""
    known = {role: latex_name(name) for role, name in names.items()}
    for level in formula.levels:
        known[level.name] = _level_latex(level, known)
    return [to_latex(fraction, known, str) for fraction in formula.fractions]


def _level_latex(level: Level, known: Mapping[str, str]) -> str:
    if isinstance(level, Constant):
        call = re.fullmatch(r"(sin|cos)\((-?\d*)\*?pi/(\d+)\)", level.text)
        shown = rf"\{call[1]}\frac{{{call[2]}\pi}}{{{call[3]}}}" if call else number_latex(level.value)
        return shown if level.value.degree == 2 else rf"\left({shown}\right)"
    inside = to_latex(RationalFunction(level.top, level.bottom), known, str)
    if level.is_absolute:
        return rf"\left|{inside}\right|"
    root = rf"\sqrt{f'[{level.order}]' * (level.order > 2)}{{{inside}}}"
    return root if level.bottom.is_one() else rf"\left(({to_latex(level.bottom, known, str)}) {root}\right)"


def part_text(part: Part, names: Mapping[str, str], is_whole: bool, write: Writer = formula_texts) -> str:
    """The equations, the range and the inequalities, with commas between them."""
    shown = names if write is formula_texts else {role: latex_name(name) for role, name in names.items()}
    first, *second = write(part.formula, names)
    found = [f"{shown['x']} = {first}", f"{shown['y']} = {second[0]}"] if second else [f"{first} = 0"]
    if second and not is_whole:
        found.append(range_text(part.low, part.high, shown))
    return ", ".join([*found, *(f"0 <= {write(bound, names)[0]}" for bound in part.bounds)])


def part_latex(part: Part, names: Mapping[str, str], is_whole: bool) -> str:
    """The same as one line of LaTeX."""
    text = part_text(part, names, is_whole, formula_latex).replace("<=", r"\le")
    text = re.sub(r"\binf\b", r"\\infty", text)
    return r"\displaystyle " + text.replace("*", " ").replace(", ", r",\quad ")


def part_sympy(part: Part, naming: Naming, is_whole: bool) -> list[Basic]:
    """The expression of an equation, or the coordinates and any range of an arc; then the inequalities."""
    from sympy import Ge

    ends = range_sympy(part.low, part.high, naming) if part.is_arc and not is_whole else []
    bounds = (Ge(_sympy(bound, naming)[0], 0, evaluate=False) for bound in part.bounds)
    return [*_sympy(part.formula, naming), *ends, *bounds]


def _sympy(formula: Formula, naming: Naming) -> list[Basic]:
    from sympy import Abs, Rational, sign

    known: dict[str, Any] = dict(naming.variables)
    for level in formula.levels:
        if isinstance(level, Constant):
            known[level.name] = level.value.to_sympy()
            continue
        u, power = to_sympy(RationalFunction(level.top, level.bottom), known), Rational(1, level.order)
        root = Abs(u) if level.is_absolute else sign(u) * Abs(u) ** power if level.order % 2 else u**power
        known[level.name] = to_sympy(level.bottom, known) * root
    return [to_sympy(fraction, known) for fraction in formula.fractions]
