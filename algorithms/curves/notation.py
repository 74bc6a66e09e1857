"""Parts, with their roots written out: as text, as LaTeX and in SymPy.

Each writer goes up a formula's tower. What it writes for a level then serves as that level's name, in the
levels above and in the fractions.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from flintalg.algebra.fields.tower import Constant, Root
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula
from flintalg.writing.naming import Naming
from flintalg.writing.numbers import number_latex
from flintalg.writing.polynomials import latex_name, to_latex, to_sympy, to_text

from .ends import range_sympy, range_text
from .parts import Part

if TYPE_CHECKING:
    from sympy import Basic

#: The roots that have a function of their own, by their order.
_ROOT_FUNCTIONS = {2: "sqrt", 3: "cbrt"}
_SINE_OR_COSINE = re.compile(r"(?P<function>sin|cos)\((?P<top>-?\d*)\*?pi/(?P<bottom>\d+)\)")


def formula_texts(formula: Formula, names: Mapping[str, str]) -> list[str]:
    """Each fraction as text, which can be read again unless a constant has no closed form."""
    spellings = dict(names)
    for level in formula.levels:
        if isinstance(level, Constant):
            spellings[level.name] = level.text
        else:
            spellings[level.name] = _root_text(level, spellings)
    return [to_text(fraction, spellings) for fraction in formula.fractions]


def _root_text(level: Root, spellings: Mapping[str, str]) -> str:
    """The text of bottom * (top/bottom)^(1/order), which is what the level stands for."""
    radicand = to_text(RationalFunction(level.top, level.bottom), spellings)
    if level.is_absolute:
        root = f"abs({radicand})"
    elif level.order in _ROOT_FUNCTIONS:
        root = f"{_ROOT_FUNCTIONS[level.order]}({radicand})"
    else:
        root = f"(({radicand})^(1/{level.order}))"
    if level.bottom.is_one():
        return root
    return f"(({to_text(level.bottom, spellings)})*{root})"


def formula_latex(formula: Formula, names: Mapping[str, str]) -> list[str]:
    """Each fraction in LaTeX, without dollars."""
    spellings = _latex_names(names)
    for level in formula.levels:
        if isinstance(level, Constant):
            spellings[level.name] = _constant_latex(level)
        else:
            spellings[level.name] = _root_latex(level, spellings)
    return [to_latex(fraction, spellings, str) for fraction in formula.fractions]


def _latex_names(names: Mapping[str, str]) -> dict[str, str]:
    return {role: latex_name(name) for role, name in names.items()}


def _constant_latex(level: Constant) -> str:
    call = _SINE_OR_COSINE.fullmatch(level.text)
    if call:
        latex = rf"\{call['function']}\frac{{{call['top']}\pi}}{{{call['bottom']}}}"
    else:
        latex = number_latex(level.value)
    # The reader makes each quadratic level a bare square root, which needs no brackets.
    return latex if level.value.degree == 2 else rf"\left({latex}\right)"


def _root_latex(level: Root, spellings: Mapping[str, str]) -> str:
    radicand = to_latex(RationalFunction(level.top, level.bottom), spellings, str)
    if level.is_absolute:
        return rf"\left|{radicand}\right|"
    index = f"[{level.order}]" if level.order > 2 else ""
    root = rf"\sqrt{index}{{{radicand}}}"
    if level.bottom.is_one():
        return root
    return rf"\left(({to_latex(level.bottom, spellings, str)}) {root}\right)"


def part_text(part: Part, names: Mapping[str, str], is_whole: bool) -> str:
    """A part as one line of text. A whole curve has no range."""
    return _line(part, names, is_whole, lambda formula: formula_texts(formula, names))


def _line(part: Part, names: Mapping[str, str], is_whole: bool, write: Callable[[Formula], list[str]]) -> str:
    """The equations, the range and the inequalities, with commas between them."""
    sides = write(part.formula)
    if part.is_arc:
        clauses = [f"{names['x']} = {sides[0]}", f"{names['y']} = {sides[1]}"]
        if not is_whole:
            clauses.append(range_text(part.low, part.high, names))
    else:
        clauses = [f"{sides[0]} = 0"]
    for bound in part.bounds:
        clauses.append(f"0 <= {write(bound)[0]}")
    return ", ".join(clauses)


def part_latex(part: Part, names: Mapping[str, str], is_whole: bool) -> str:
    """A part as one line of LaTeX."""
    line = _line(part, _latex_names(names), is_whole, lambda formula: formula_latex(formula, names))
    # The signs and the range are still plain text.
    line = line.replace("<=", r"\le")
    line = re.sub(r"\binf\b", r"\\infty", line)
    return r"\displaystyle " + line.replace("*", " ").replace(", ", r",\quad ")


def part_sympy(part: Part, naming: Naming, is_whole: bool) -> list[Basic]:
    """The expression of an equation, or the coordinates and any range of an arc; then the inequalities."""
    from sympy import Ge

    items = _formula_sympy(part.formula, naming)
    if part.is_arc and not is_whole:
        items += range_sympy(part.low, part.high, naming)
    for bound in part.bounds:
        items.append(Ge(_formula_sympy(bound, naming)[0], 0, evaluate=False))
    return items


def _formula_sympy(formula: Formula, naming: Naming) -> list[Basic]:
    expressions: dict[str, Any] = dict(naming.variables)
    for level in formula.levels:
        if isinstance(level, Constant):
            expressions[level.name] = level.value.to_sympy()
        else:
            expressions[level.name] = _root_sympy(level, expressions)
    return [to_sympy(fraction, expressions) for fraction in formula.fractions]


def _root_sympy(level: Root, expressions: Mapping[str, Any]) -> Basic:
    from sympy import Abs, Rational, sign

    radicand = to_sympy(RationalFunction(level.top, level.bottom), expressions)
    exponent = Rational(1, level.order)
    if level.is_absolute:
        root = Abs(radicand)
    elif level.order % 2:
        # SymPy's odd root of a negative number is not the real one.
        root = sign(radicand) * Abs(radicand) ** exponent
    else:
        root = radicand**exponent
    return to_sympy(level.bottom, expressions) * root
