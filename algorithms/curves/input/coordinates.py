"""The two formulas of a parametrization: which is x, and what stands before the equals signs."""

from collections.abc import Sequence
from typing import Any

from flintalg.advice import advice
from flintalg.errors import InputError
from flintalg.reading.objects import is_sympy
from flintalg.reading.places import Token, brief, refusal
from flintalg.reading.roles import Choices, name_of
from flintalg.reading.statements import Statement
from flintalg.reading.vocabulary import key_of

_FORMS = "two equations must be a parametrization, x = ... and y = ...; a single one is an implicit curve"


def start_of(formula: object) -> Token | None:
    """Where a formula begins, if it is text."""
    return (formula.head or formula.body[0]) if isinstance(formula, Statement) else None


def ordered_sides(pair: Sequence[object], choices: Choices) -> tuple[list[str], list[object]]:
    """The names on the left, if there are any, and the right sides: tokens or objects, that of x first."""
    (first, u), (second, v) = map(_head_and_body, pair)
    if first is None and second is None:
        return [], [u, v]
    if first is None or second is None:
        cause = (
            "this is neither x = ... nor y = ...; a line that continues another must begin with an operator"
        )
        raise refusal(cause, start_of(pair[second is None]))
    given = [key_of(head) if choices.coordinates else key_of(head).lower() for head in (first, second)]
    usual = [list(map(key_of, choices.coordinates))] if choices.coordinates else [["x", "y"], ["u", "v"]]
    if given not in usual and given[::-1] not in usual:
        cause = f"expected {' and '.join(usual[0])}, not {brief(first)} and {brief(second)}"
        fixes = advice("if these are the coordinates, say", "coordinates", first, second)
        raise refusal(cause + fixes + advice("a name gets a value as in", "set", "b"), start_of(pair[1]))
    return [first, second], [u, v] if given in usual else [v, u]


def _head_and_body(formula: Any) -> tuple[str | None, object]:
    if isinstance(formula, Statement):
        if formula.head is None and any(token.kind == "=" for token in formula.body):
            raise refusal(_FORMS, formula.body[0])
        return None if formula.head is None else formula.head.text, formula.body
    if is_sympy(formula) and formula.is_Equality:
        if not (formula.lhs.is_Symbol or formula.lhs.is_Function):
            raise InputError(_FORMS)
        return getattr(formula.lhs, "name", str(formula.lhs.func)), formula.rhs
    return None, formula


def named_variable(pair: Sequence[object]) -> str | None:
    """The variable in x(s) = ... or u(t, d) = ..."""
    lists = [arguments for arguments in map(_arguments, pair) if arguments]
    named = {"t" if "t" in arguments else arguments[0] for arguments in lists}
    if len(set(map(key_of, named))) > 1:
        cause = f"x and y are functions of different variables, {' and '.join(sorted(named))}"
        raise refusal(cause, start_of(pair[1]))
    return min(named, default=None)


def _arguments(formula: Any) -> tuple[str, ...]:
    if is_sympy(formula) and formula.is_Equality:
        return tuple(map(name_of, formula.lhs.args))
    return formula.arguments if isinstance(formula, Statement) else ()
