"""One polynomial or one number, from anything that a public function takes."""

import sys
import warnings
from collections.abc import Collection, Sequence
from typing import Any

from flint import fmpq, fmpq_mpoly

from ..advice import READING, withholding
from ..algebra.polys import over_q, ring
from ..algebra.real import RealAlgebraic
from ..errors import InputError
from .constants import ZERO_DENOMINATOR, real_value, simplified
from .expansion import expanded
from .nodes import Node, walk
from .objects import tree_of
from .parser import parse
from .places import Source, Token, brief, refusal
from .statements import DECIMAL_COMMA, Statement, is_tight, statements
from .vocabulary import CONSTANTS, POLYNOMIAL_NAMES, key_of
from .words import Words


def read_polynomial(source: Any, variables: Sequence[str], *, gaussian: bool = False) -> fmpq_mpoly:
    """A polynomial in the given variables; of an equation, left minus right.

    If `gaussian`, the ring has one more variable, "I", whose square is -1. FLINT's names are ASCII,
    so in the ring λ is called lambda, and another such name is called by its place, as _0.

    >>> read_polynomial("y² = x(x - .5)", ["x", "y"])
    -x^2 + 1/2*x + y^2
    """
    names, notes = [*variables, "I"] if gaussian else list(variables), list[str]()
    context = ring(*(key_of(n) if key_of(n).isascii() else f"_{k}" for k, n in enumerate(names)))
    generators = {key_of(name): g for name, g in zip(names, context.gens(), strict=True)}
    if gaussian and isinstance(source, str):
        generators.setdefault("i", generators["I"])
    tree = _tree(source, list(generators), notes, notes)
    for key, node in names_of([tree]).items():
        if key not in generators:
            check_not_constant(node)
            raise refusal(
                f"unknown name {brief(node.value)}: the variables are {', '.join(variables)}", node.place
            )
    top, bottom = map(over_q, expanded(simplified(tree, {}), context, generators).pair)
    if gaussian:
        top, bottom = _gaussian(top, bottom)
    if not bottom.is_constant():
        divisions = (n for n in walk([tree]) if n.kind == "inverse" and names_of([n]))
        place = next(divisions, tree).place
        raise refusal(
            "this is not a polynomial: a variable is in a denominator; multiply through by it", place
        )
    warn(notes)
    return top / bottom


def _gaussian(top: fmpq_mpoly, bottom: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    *others, I = top.context().gens()
    conjugate = bottom.compose(*others, -I)
    top, bottom = top * conjugate % (I * I + 1), bottom * conjugate % (I * I + 1)
    if bottom.is_zero():
        raise InputError(ZERO_DENOMINATOR)
    return top, bottom


def read_rational(source: Any) -> fmpq:
    """A rational number. A decimal is exact.

    >>> read_rational("-1.25"), read_rational("3/2")
    (-5/4, 3/2)
    """
    number = read_real(source)
    if number.rational is None:
        raise InputError(f"{brief(str(number))} is irrational, and a rational number is needed here")
    return number.rational


def read_real(source: Any) -> RealAlgebraic:
    """A real number, written with rational numbers and radicals.

    >>> read_real("sqrt(27)")
    <RealAlgebraic 3*sqrt(3)>
    """
    notes: list[str] = []
    if isinstance(source, str):
        tokens = _only_statement(source, (), notes).equation
        if tokens is None:
            raise InputError("expected a number, not a definition")
        with withholding(*READING):
            tree = parse(Words(tokens, (), (), []).resolve(tokens))
    else:
        tree = tree_of(source, "x", notes, algebraic=True)
    number = real_value(tree)
    warn(notes)
    return number


def names_in(source: Any, variables: Sequence[str] = ()) -> list[str]:
    """The names in a formula, sorted. The likely `variables` let a word such as xy split.

    Doubts about words are warnings here, since `read_polynomial` has none about the names that it is given.

    >>> names_in("xy + z^2 = 1", ["x", "y", "z", "w"])
    ['x', 'y', 'z']
    """
    doubts: list[str] = []
    tree = _tree(source, variables, [], doubts)
    warn(doubts)
    return sorted(node.value for node in names_of([tree]).values())


def _tree(source: Any, variables: Sequence[str], notes: list[str], doubts: list[str]) -> Node:
    if not isinstance(source, str):
        return tree_of(source, variables[0] if variables else "x", notes)
    tokens = equation_of(_only_statement(source, variables, notes), variables, notes)
    with withholding(*READING):
        return parse(Words(tokens, variables, (), doubts).resolve(tokens), equation=True)


def _only_statement(text: str, variables: Sequence[str], notes: list[str]) -> Statement:
    found = statements(Source(text), variables, notes)
    if not found:
        raise InputError("the input is empty: there is no formula")
    if len(found) > 1:
        second = (found[1].equation or found[1].body)[0]
        comma = second._replace(kind=",", offset=second.offset - 1)
        raise (
            refusal(DECIMAL_COMMA, comma)
            if is_tight(comma)
            else refusal("expected one formula, not two", second)
        )
    return found[0]


def equation_of(
    statement: Statement, variables: Collection[str], notes: list[str], declared: Collection[str] = ()
) -> list[Token]:
    """The tokens of a lone statement as an equation. A head such as f(x, y) = or f := only names it."""
    head, body = statement.head, statement.body
    if head is None:
        return body
    if key_of(head.text) in map(key_of, variables):
        if statement.equation is not None and statement.arguments:
            ways = f"{head.text} = ... or {head.text}*{statement.arguments[0]} = ..."
            raise refusal(f"{head.text}(...) = is ambiguous in a single equation: write {ways}", head)
        return statement.equation or [head, head._replace(kind="=", text="="), *body]
    if statement.arguments or statement.equation is None:
        return body
    if key_of(head.text) in declared or any(
        head.text in token.text for token in body if token.kind == "name"
    ):
        return statement.equation
    if head.text in POLYNOMIAL_NAMES:
        notes.append(f"{head.text} is read as the name of the polynomial, which is set to zero")
        return body
    if not any(variable in head.text for variable in variables):
        notes.append(f"{brief(head.text)} is read as part of the equation; to name a polynomial, write :=")
    return statement.equation


def names_of(trees: Sequence[Node]) -> dict[str, Node]:
    """The first occurrence of each name, by its key."""
    found: dict[str, Node] = {}
    for node in walk(trees):
        if node.kind == "name":
            found.setdefault(key_of(node.value), node)
    return found


def check_not_constant(name: Node, fix: str = "") -> None:
    """Refuse pi, I and their kin."""
    if meaning := CONSTANTS.get(key_of(name.value)):
        raise refusal(
            f"{name.value} is {meaning}, and only rational coefficients are supported{fix}", name.place
        )


def warn(notes: Sequence[str]) -> None:
    """Echo the rules that were applied to ambiguous input, as warnings at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("flintalg."):
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(notes):
        warnings.warn(note, stacklevel=level)
