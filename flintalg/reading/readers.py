"""One polynomial or one number, from anything that a public function takes."""

import sys
import warnings
from collections.abc import Collection, Sequence

from flint import fmpq, fmpq_mpoly

from ..advice import READING, withholding
from ..algebra.fields.surds import Surds
from ..algebra.numbers.real import RealAlgebraic
from ..algebra.polys import over_q, ring
from ..errors import InputError
from .constants import ZERO_DENOMINATOR, real_value, simplified
from .expansion import expanded
from .irrationals import PI_NAMES, Irrationals
from .nodes import Node, walk
from .objects import tree_of
from .parser import parse
from .places import Source, Token, brief, refusal
from .statements import DECIMAL_COMMA, Statement, is_tight, statements
from .vocabulary import CONSTANTS, POLYNOMIAL_NAMES, key_of
from .words import Words


def read_polynomial(source: object, variables: Sequence[str], *, gaussian: bool = False) -> fmpq_mpoly:
    """A polynomial in the given variables; of an equation, left minus right.

    If `gaussian`, the ring has one more variable, "I", whose square is -1. FLINT's names are ASCII,
    so in the ring λ is called lambda, and another such name is called by its place, as _0.

    >>> read_polynomial("y² = x(x - .5)", ["x", "y"])
    -x^2 + 1/2*x + y^2
    """
    notes: list[str] = []
    with withholding(*READING):
        tree = formula_tree(source, [*map(key_of, variables), *["I", "i"] * gaussian], notes)
    found = polynomial_of(simplified(tree, {}), variables, gaussian)
    warn(notes)
    return found


def polynomial_of(tree: Node, variables: Sequence[str], gaussian: bool) -> fmpq_mpoly:
    """The value of a simplified formula, in the ring that `read_polynomial` describes."""
    names = [*variables, "I"] if gaussian else list(variables)
    context = ring(*(key_of(n) if key_of(n).isascii() else f"_{k}" for k, n in enumerate(names or "x")))
    generators = {key_of(name): g for name, g in zip(names, context.gens(), strict=False)}
    if gaussian:
        generators.setdefault("i", generators["I"])
    for key, node in names_of([tree]).items():
        if key not in generators:
            check_not_constant(node)
            raise refusal(
                f"unknown name {brief(node.name)}: the variables are {', '.join(variables)}", node.place
            )
    top, bottom = map(over_q, expanded(tree, context, generators).pair)
    if gaussian:
        K = Surds(top.context(), wanted=False)
        if not K.reduce(bottom):
            raise InputError(ZERO_DENOMINATOR)
        top, bottom = K.quotient(top, bottom)
    if not bottom.is_constant():
        divisions = (n for n in walk([tree]) if n.kind == "inverse" and names_of([n]))
        cause = "this is not a polynomial: a variable is in a denominator; multiply through by it"
        raise refusal(cause, next(divisions, tree).place)
    return top / bottom


def read_rational(source: object) -> fmpq:
    """A rational number. A decimal is exact.

    >>> read_rational("-1.25"), read_rational("3/2")
    (-5/4, 3/2)
    """
    number = read_real(source)
    if number.rational is None:
        raise InputError(f"{brief(str(number))} is irrational, and a rational number is needed here")
    return number.rational


def read_real(source: object) -> RealAlgebraic:
    """A real number, written with rational numbers, radicals, and sines or cosines such as cos(pi/5).

    >>> read_real("sqrt(27)")
    <RealAlgebraic 3*sqrt(3)>
    """
    tree = constant_tree(source)
    if any(node.kind == "function" for node in walk([tree])):
        tree = Irrationals((), None, []).exact(simplified(tree, {}, with_roots=True))
    return real_value(tree)


def read_constant(source: object) -> Node:
    """The simplified formula of a value for a name. It may hold π, and no other name."""
    tree = simplified(constant_tree(source), {}, with_roots=True)
    for key, node in names_of([tree]).items():
        if key not in PI_NAMES:
            raise refusal(f"{brief(node.name)} is not allowed here: write a number", node.place)
    return tree


def constant_tree(source: object) -> Node:
    """The tree of a formula that is meant to be a number."""
    if not isinstance(source, str):
        tree = tree_of(source, "x", notes := list[str]())
        warn(notes)
        return tree
    tokens = _only_statement(source, (), notes := []).equation
    if tokens is None:
        raise InputError("expected a number, not a definition")
    with withholding(*READING):
        tree = parse(Words(tokens, (), (), []).resolve(tokens))
    warn(notes)
    return tree


def formula_tree(
    source: object, variables: Sequence[str], notes: list[str], declared: Collection[str] = ()
) -> Node:
    """The tree of one formula or equation. The likely `variables` let a word such as xy split."""
    if not isinstance(source, str):
        return tree_of(source, variables[0] if variables else "x", notes)
    return statement_tree(_only_statement(source, [*variables, *declared], notes), variables, notes, declared)


def statement_tree(
    statement: Statement, variables: Sequence[str], notes: list[str], declared: Collection[str]
) -> Node:
    """The tree of a lone statement, as an equation."""
    tokens = _equation_of(statement, variables, notes, declared)
    return parse(Words(tokens, variables, declared, notes).resolve(tokens), equation=True)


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


def _equation_of(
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
            found.setdefault(key_of(node.name), node)
    return found


def check_not_constant(name: Node, fix: str = "") -> None:
    """Refuse pi, I and their kin."""
    if meaning := CONSTANTS.get(key_of(name.name)):
        raise refusal(
            f"{name.name} is {meaning}, and only rational coefficients are supported{fix}", name.place
        )


def warn(notes: Sequence[str]) -> None:
    """Echo the rules that were applied to ambiguous input, as warnings at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("flintalg."):
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(notes):
        warnings.warn(note, stacklevel=level)
