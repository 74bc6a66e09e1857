"""Finds the curve in an input: its form, and which name is the variable, a coordinate or the parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq, fmpz_mpoly

from flintalg import InputError
from flintalg.advice import advice
from flintalg.algebra.polys import degree
from flintalg.algebra.rational import RationalFunction
from flintalg.text import read_rational
from flintalg.text.constants import simplified
from flintalg.text.doubts import doubt_about
from flintalg.text.expansion import expanded, not_algebraic
from flintalg.text.foreign import as_expression
from flintalg.text.nodes import Node, walk
from flintalg.text.objects import is_sympy, tree_of
from flintalg.text.parser import parse
from flintalg.text.places import Source, Token, brief, refusal
from flintalg.text.readers import check_not_constant, equation_of, names_of
from flintalg.text.statements import Statement, statements
from flintalg.text.tokens import plain, plain_name
from flintalg.text.vocabulary import GREEK_NAMES, TRIGONOMETRIC, key_of
from flintalg.text.words import Words

from ..curves import RING, Definition, Parametrization, a, t, x, y

_FORMS = "give one equation in x and y, or the two equations x = ... and y = ..."
_OTHER_VARIABLES = ("s", "u", "theta")
_MOST_NOTES = 20


class Reading(NamedTuple):
    """A family, with the user's names."""

    definition: Definition
    parameter: str | None
    variable: str
    coordinates: tuple[str, str]
    notes: tuple[str, ...]


@dataclass
class Choices:
    """What the user has settled, and the notes on what the rules settled."""

    parameter: str | None = None
    variable: str | None = None
    coordinates: tuple[str, str] | None = None
    values: dict[str, fmpq] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @staticmethod
    def of(parameter: Any, variable: Any, coordinates: Any, values: Mapping[Any, Any] | None) -> "Choices":
        """The choices, from names or SymPy symbols."""
        if coordinates is not None and (not isinstance(coordinates, Sequence) or len(coordinates) != 2):
            raise InputError("the coordinates are a pair of names, such as ('u', 'v')")
        if not isinstance(values, Mapping | None):
            raise InputError("set maps names to numbers, as in {'b': '3/2'}")
        return Choices(
            None if parameter is None else name_of(parameter),
            None if variable is None else name_of(variable),
            None if coordinates is None else (name_of(coordinates[0]), name_of(coordinates[1])),
            {key_of(name_of(name)): read_rational(value) for name, value in (values or {}).items()},
        )

    @property
    def declared(self) -> list[str]:
        """The names that are given as the parameter or a value."""
        return [*self.values, *([key_of(self.parameter)] if self.parameter else [])]


def name_of(symbol: Any) -> str:
    """The name of a SymPy symbol, or the plain spelling of a name."""
    if is_sympy(symbol := as_expression(symbol)) and symbol.is_Symbol:
        return str(symbol.name)
    name = plain_name(plain(symbol).strip().removeprefix("\\")) if isinstance(symbol, str) else ""
    if not name.isidentifier():
        raise InputError(f"{brief(repr(symbol))} is not a name")
    return name


def read(items: Sequence[Any], choices: Choices, count: int | None = None) -> Reading:
    """The family in texts (as Sources) and objects. `count` is how many formulas there must be, if known."""
    known = [*"xyt", *(choices.coordinates or ()), *choices.declared, choices.variable or "t"]
    found: list[Any] = []
    for item in items:
        found += statements(item, known, choices.notes) if isinstance(item, Source) else [item]
    if not found:
        raise InputError(f"the input is empty: {_FORMS}")
    if len(found) > (count or 2):
        raise refusal(f"too many formulas: {_FORMS}{_setting()}", _start(found[count or 2]))
    if count == 2 and len(found) == 1:
        raise InputError("a parametrization needs a formula for x and one for y")
    return _parametric(found, choices) if len(found) == 2 else _implicit(found[0], choices)


def _setting() -> str:
    return advice("a name gets a value as in", "set", "b")


def _start(formula: Any) -> Token | None:
    return (formula.head or formula.body[0]) if isinstance(formula, Statement) else None


def _implicit(formula: Any, choices: Choices) -> Reading:
    if isinstance(formula, Statement):
        words = {token.text for token in formula.equation or formula.body if token.kind == "name"}
        coordinates = choices.coordinates or _usual_coordinates({w for w in words if len(w) <= 3}, choices)
        tokens = equation_of(formula, coordinates, choices.notes, choices.declared)
        tree = parse(
            Words(tokens, coordinates, choices.declared, choices.notes).resolve(tokens), equation=True
        )
    else:
        tree = tree_of(formula, (choices.coordinates or "x")[0], choices.notes)
        coordinates = choices.coordinates or _usual_coordinates(set(names_of([tree])), choices)
    if call := next((node for node in walk([tree]) if node.kind == "function"), None):
        raise not_algebraic(call)
    names = names_of([tree])
    absent = [name for name in coordinates if key_of(name) not in names]
    if absent and "t" in names and "t" not in choices.declared and "t" not in coordinates:
        cause = (
            f"a parametrization needs two equations, and an implicit equation lacks {' and '.join(absent)}"
        )
        raise refusal(cause + advice("if t is the parameter, say", "parameter", "t"), names["t"].place)
    parameter, (value,) = _expand([tree], dict(zip(coordinates, (x, y), strict=True)), None, choices)
    if absent and parameter and not choices.parameter:
        if len(absent) == 2 and len(parameter) > 3 and key_of(parameter) not in GREEK_NAMES:
            raise refusal(f"this is no curve: {_FORMS}", names[key_of(parameter)].place)
        choices.notes.append(f"{parameter} is read as the parameter, though {absent[0]} does not occur")
    return Reading(value.numerator, parameter, "t", coordinates, _notes(choices))


def _usual_coordinates(words: set[str], choices: Choices) -> tuple[str, str]:
    letters = set("".join(words - set(choices.declared)))
    return ("X", "Y") if letters & {"X", "Y"} and not letters & {"x", "y"} else ("x", "y")


def _parametric(pair: list[Any], choices: Choices) -> Reading:
    heads, bodies = zip(*map(_head_and_body, pair), strict=True)
    if _is_reversed(heads, pair, choices):
        heads, bodies = heads[::-1], bodies[::-1]
    tokens = [token for body in bodies if isinstance(body, list) for token in body]
    variable = choices.variable or _named_variable(pair) or _angle(tokens, choices) or "t"
    words = Words(tokens, [variable, *(choices.coordinates or "xy")], choices.declared, choices.notes)
    trees = [
        parse(words.resolve(b)) if isinstance(b, list) else tree_of(b, variable, choices.notes)
        for b in bodies
    ]
    names = names_of(trees)
    if not (choices.variable or _named_variable(pair) or key_of(variable) in names):
        variable = _angle_of_trees(trees) or _other_variable(names, choices) or variable
    coordinates = choices.coordinates or ("x", "y")
    for name in map(key_of, filter(None, (*heads, *coordinates))):
        if name in names and name not in (key_of(variable), *choices.declared):
            raise refusal(
                f"the coordinate {name} cannot stand in a parametrization: {_FORMS}", names[name].place
            )
    parameter, (u, v) = _expand(trees, {variable: t}, variable, choices)
    if key_of(variable) not in names and parameter and not (choices.parameter or choices.variable):
        fix = advice(f"if {parameter} runs along the curve, say", "variable", parameter)
        choices.notes.append(f"{variable} does not occur, so each member is one point{fix}")
    elif parameter and key_of(parameter) in _OTHER_VARIABLES and variable == "t":
        is_flat = any(degree(p.numerator * p.denominator, "t") < 1 for p in (u, v))
        if is_flat and not (choices.parameter or choices.variable or _named_variable(pair)):
            fix = advice(f"if {parameter} runs along the curve, say", "variable", parameter)
            choices.notes.append(f"{parameter} is read as the parameter, so each member lies on a line{fix}")
    if {parameter, variable} & set(coordinates):
        coordinates = next(
            c for c in (("X", "Y"), ("u", "v"), ("p", "q")) if not {parameter, variable} & set(c)
        )
    return Reading(Parametrization(*u.pair, *v.pair), parameter, variable, coordinates, _notes(choices))


def _head_and_body(formula: Any) -> tuple[str | None, Any]:
    if isinstance(formula, Statement):
        if formula.head is None and any(token.kind == "=" for token in formula.body):
            raise refusal(f"two equations must be a parametrization: {_FORMS}", formula.body[0])
        return None if formula.head is None else formula.head.text, formula.body
    if is_sympy(formula) and formula.is_Equality:
        if not (formula.lhs.is_Symbol or formula.lhs.is_Function):
            raise InputError(f"two equations must be a parametrization: {_FORMS}")
        return getattr(formula.lhs, "name", str(formula.lhs.func)), formula.rhs
    return None, formula


def _is_reversed(heads: Sequence[str | None], pair: list[Any], choices: Choices) -> bool:
    first, second = heads
    if first is None and second is None:
        return False
    if first is None or second is None:
        cause = (
            "this is neither x = ... nor y = ...; a line that continues another must begin with an operator"
        )
        raise refusal(cause, _start(pair[second is None]))
    given = (key_of(first), key_of(second))
    usual = [tuple(map(key_of, choices.coordinates))] if choices.coordinates else [("x", "y"), ("u", "v")]
    given = given if choices.coordinates else (given[0].lower(), given[1].lower())
    if given not in usual and given[::-1] not in usual:
        cause = f"expected {' and '.join(usual[0])}, not {brief(first)} and {brief(second)}"
        fix = advice("if these are the coordinates, say", "coordinates", first, second)
        raise refusal(cause + fix + _setting(), _start(pair[1]))
    return given not in usual


def _named_variable(pair: list[Any]) -> str | None:
    """The variable in x(s) = ... or u(t, d) = ..."""
    lists = [arguments for arguments in map(_arguments, pair) if arguments]
    named = {"t" if "t" in arguments else arguments[0] for arguments in lists}
    if len(set(map(key_of, named))) > 1:
        raise refusal(
            f"x and y are functions of different variables, {' and '.join(sorted(named))}", _start(pair[1])
        )
    return min(named, default=None)


def _arguments(formula: Any) -> tuple[str, ...]:
    if is_sympy(formula) and formula.is_Equality:
        return tuple(map(name_of, formula.lhs.args))
    return formula.arguments if isinstance(formula, Statement) else ()


def _angle(tokens: list[Token], choices: Choices) -> str | None:
    """θ, if the text has sines or cosines, and θ but no t. Knowing it early lets 2cosθ split."""
    names = {token.text for token in tokens if token.kind == "name"}
    if "t" in names or not any(name.lower()[:3] in TRIGONOMETRIC for name in names):
        return None
    angles = (angle for angle in ("θ", "theta") if any(name.endswith(angle) for name in names))
    return None if "theta" in choices.declared else next(angles, None)


def _angle_of_trees(trees: list[Node]) -> str | None:
    names = names_of([node for node in walk(trees, into_functions=False) if node.kind == "function"])
    return str(next(iter(names.values())).value) if len(names) == 1 else None


def _other_variable(names: dict[str, Node], choices: Choices) -> str | None:
    """s, u or θ, for a parametrization without t."""
    for key in _OTHER_VARIABLES:
        if key in names and key not in choices.declared:
            name = str(names[key].value)
            choices.notes.append(f"t does not occur, so {name} is read as the variable along the curve")
            return name
    return None


def _expand(
    trees: list[Node], variables: dict[str, fmpz_mpoly], angle: str | None, choices: Choices
) -> tuple[str | None, list[RationalFunction]]:
    """The parameter's name, and the formulas in the ring's own variables."""
    generators = {key_of(name): generator for name, generator in variables.items()}
    roles = [*map(key_of, variables), *choices.declared]
    if len(set(roles)) < len(roles) or len(generators) < (1 if angle else 2):
        twice = next((name for name in roles if roles.count(name) > 1), roles[0])
        raise InputError(
            f"{twice} has two roles: it can be only one of variable, coordinate, parameter and value"
        )
    names = names_of(trees)
    trees = [simplified(tree, choices.values) for tree in trees]
    parameter = _parameter(
        {key: node for key, node in names.items() if key not in generators}, list(variables), choices
    )
    if parameter is not None:
        generators[key_of(parameter)] = a
    values = [expanded(tree, RING, generators, angle) for tree in trees]
    if angle is not None:
        _check_angle(trees, angle, choices)
    elif any(map(_divides, walk(trees))):
        choices.notes.append("denominators are cleared: the curve is where the reduced numerator is zero")
    return parameter, values


def _divides(node: Node) -> bool:
    return node.kind == "inverse" or (node.kind == "power" and node.children[1].value < 0)


def _parameter(names: dict[str, Node], variables: list[str], choices: Choices) -> str | None:
    choices.notes += [
        f"{name} is given a value, but does not occur" for name in choices.values if name not in names
    ]
    free = [node for key, node in names.items() if key not in choices.declared]
    for node in free:
        check_not_constant(node, advice("if it is the parameter, say", "parameter", node.value))
    if choices.parameter is not None and key_of(choices.parameter) not in names and not free:
        choices.notes.append(f"the parameter {choices.parameter} does not occur, so all members are the same")
    doubts = [doubt for node in free for doubt in doubt_about(node.value, variables)]
    first = choices.parameter or (free.pop(0).value if free else None)
    if free:
        second = brief(free[0].value)
        cause = f"{second} is a second parameter, besides {brief(str(first))}, and a family has one"
        fixes = advice("give one a value, as in", "set", second)
        if len(variables) == 1:
            fixes += advice(f"if it runs along the curve in place of {variables[0]}, say", "variable", second)
        else:
            fixes += advice("other coordinates are named as in", "coordinates", "u", "v")
        raise refusal("; ".join([cause, *doubts]) + fixes, free[0].place)
    choices.notes += doubts
    return first


def _check_angle(trees: list[Node], angle: str, choices: Choices) -> None:
    outer = list(walk(trees, into_functions=False))
    calls = [node for node in outer if node.kind == "function"]
    inner = [node for node in walk([call.children[0] for call in calls]) if node.kind == "function"]
    if inner:
        raise refusal(f"{inner[0].value} inside a sine or cosine is not algebraic", inner[0].place)
    if calls := [call for call in calls if names_of([call])]:
        if any(node.kind == "name" and key_of(node.value) == key_of(angle) for node in outer):
            name = calls[0].value
            raise refusal(
                f"{angle} is both inside and outside {name}, so the curve is not algebraic", calls[0].place
            )
        choices.notes.append(half_angle_note(angle))


def half_angle_note(angle: str) -> str:
    """The note of a parametrization in sines and cosines. Stored families are recognized by it."""
    return f"sines and cosines are made rational: {angle} now stands for tan({angle}/2)"


def _notes(choices: Choices) -> tuple[str, ...]:
    notes = tuple(dict.fromkeys(choices.notes))
    if len(notes) <= _MOST_NOTES:
        return notes
    half = _MOST_NOTES // 2
    return (*notes[:half], f"and {len(notes) - 2 * half} more such notes", *notes[-half:])
