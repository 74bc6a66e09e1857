"""Finds the curve in an input: one equation, or the two coordinates of a parametrization."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.advice import advice
from flintalg.algebra.polys import degree
from flintalg.errors import InputError
from flintalg.reading.constants import simplified
from flintalg.reading.expansion import expanded, not_algebraic
from flintalg.reading.nodes import Node, walk
from flintalg.reading.objects import tree_of
from flintalg.reading.parser import parse
from flintalg.reading.places import Source, refusal
from flintalg.reading.readers import names_of, statement_tree
from flintalg.reading.roles import Choices, Habit, guessed, roles_of
from flintalg.reading.statements import Statement, statements
from flintalg.reading.vocabulary import GREEK_NAMES, key_of
from flintalg.reading.words import Words

from .angles import half_angle_note, has_angle, likely_angle, only_angle
from .kinds import Definition, Parametrization
from .pieces import Pieces
from .ring import PLANE, RING, a, t, x, y
from .sides import named_variable, ordered_sides, start_of

FORMS = "give one equation in x and y, or the two equations x = ... and y = ..."
_IMPLICIT = Habit("a family", ("x y", "X Y"), has_parameter=True)
_PARAMETRIC = Habit("a family", ("t", "s", "u", "theta"), has_parameter=True)
_MOST_NOTES = 20


class Reading(NamedTuple):
    """A family, with the user's names."""

    definition: Definition | Pieces
    parameter: str | None
    variable: str
    coordinates: tuple[str, str]
    notes: tuple[str, ...]
    #: The user's SymPy symbols for those names.
    symbols: tuple[Any, ...] = ()


def read(items: Sequence[object], choices: Choices, count: int | None = None) -> Reading:
    """The family in texts (as Sources) and objects. `count` is how many formulas there must be, if known."""
    known = [*"xyt", *(choices.coordinates or ()), *choices.declared, choices.variable or "t"]
    found: list[object] = []
    for item in items:
        found += statements(item, known, choices.notes) if isinstance(item, Source) else [item]
    if not found:
        raise InputError(f"the input is empty: {FORMS}")
    if len(found) > (count or 2):
        fix = advice("a name gets a value as in", "set", "b")
        raise refusal(f"too many formulas: {FORMS}{fix}", start_of(found[count or 2]))
    if count == 2 and len(found) == 1:
        raise InputError("a parametrization needs a formula for x and one for y")
    return _parametric(found, choices) if len(found) == 2 else _implicit(found[0], choices)


def _implicit(formula: object, choices: Choices) -> Reading:
    tree, (first, second) = _equation_tree(formula, choices)
    if call := next((node for node in walk([tree]) if node.kind == "function"), None):
        raise not_algebraic(call)
    names = names_of([tree])
    absent = [name for name in (first, second) if key_of(name) not in names]
    if absent and "t" in names and "t" not in (*choices.declared, first, second):
        cause = (
            f"a parametrization needs two equations, and an implicit equation lacks {' and '.join(absent)}"
        )
        raise refusal(cause + advice("if t is the parameter, say", "parameter", "t"), names["t"].place)
    tree = simplified(tree, choices.values)
    parameter = roles_of(names, _IMPLICIT, choices, (first, second)).parameter
    value = expanded(tree, RING, _generators({first: x, second: y, parameter: a}))
    if any(map(_divides, walk([tree]))):
        choices.notes.append("denominators are cleared: the curve is where the reduced numerator is zero")
    if absent and parameter and not choices.parameter:
        is_a_word = len(parameter) > 3 and key_of(parameter) not in GREEK_NAMES
        if len(absent) == 2 and is_a_word:
            raise refusal(f"this is no curve: {FORMS}", names[key_of(parameter)].place)
        choices.notes.append(f"{parameter} is read as the parameter, though {absent[0]} does not occur")
    return Reading(value.numerator, parameter, "t", (first, second), _notes(choices))


def _equation_tree(formula: object, choices: Choices) -> tuple[Node, Sequence[str]]:
    """The tree and the coordinates. In a text those are needed first, to split a word such as XY."""

    def coordinates(words: Iterable[str]) -> Sequence[str]:
        letters = "".join(word for word in words if len(word) <= 3 and word not in choices.declared)
        return choices.coordinates or guessed({letter: letter for letter in letters}, _IMPLICIT)

    if not isinstance(formula, Statement):
        tree = tree_of(formula, (choices.coordinates or "x")[0], choices.notes)
        return tree, coordinates(names_of([tree]))
    plane = coordinates(token.text for token in formula.equation or formula.body if token.kind == "name")
    return statement_tree(formula, plane, choices.notes, choices.declared), plane


def _divides(node: Node) -> bool:
    return node.kind == "inverse" or (node.kind == "power" and node.children[1].number < 0)


def _parametric(pair: list[object], choices: Choices) -> Reading:
    heads, bodies = ordered_sides(pair, choices)
    named = choices.variable or named_variable(pair)
    trees, variable = _coordinate_trees(bodies, named, choices)
    names = names_of(trees)
    _check_no_coordinate([*heads, *(choices.coordinates or PLANE)], names, variable, choices)
    trees = [simplified(tree, choices.values) for tree in trees]
    parameter = roles_of(names, _PARAMETRIC, choices, [variable]).parameter
    generators = _generators({variable: t, parameter: a})
    curve = Parametrization.of(*(expanded(tree, RING, generators, variable) for tree in trees))
    if has_angle(trees, variable):
        choices.notes.append(half_angle_note(variable))
    if parameter and not (choices.parameter or named):
        choices.notes += _swapped_roles(curve, variable, parameter, key_of(variable) in names)
    return Reading(
        curve, parameter, variable, _spare_coordinates({parameter, variable}, choices), _notes(choices)
    )


def _coordinate_trees(
    bodies: Sequence[object], named: str | None, choices: Choices
) -> tuple[list[Node], str]:
    """The two trees, and the variable along the curve: the one named, or t, an angle, s, u or θ."""
    tokens = [token for body in bodies if isinstance(body, list) for token in body]
    variable = named or likely_angle(tokens, choices) or "t"
    words = Words(tokens, [variable, *(choices.coordinates or PLANE)], choices.declared, choices.notes)
    trees = [
        parse(words.resolve(body)) if isinstance(body, list) else tree_of(body, variable, choices.notes)
        for body in bodies
    ]
    names = {key: node.name for key, node in names_of(trees).items()}
    if named or key_of(variable) in names:
        return trees, variable
    if angle := only_angle(trees):
        return trees, angle
    (other,) = guessed({key: name for key, name in names.items() if key not in choices.declared}, _PARAMETRIC)
    if other != "t":
        choices.notes.append(f"t does not occur, so {other} is read as the variable along the curve")
    return trees, other


def _check_no_coordinate(
    coordinates: list[str], names: dict[str, Node], variable: str, choices: Choices
) -> None:
    for key in map(key_of, coordinates):
        if key in names and key not in (key_of(variable), *choices.declared):
            raise refusal(
                f"the coordinate {key} cannot stand in a parametrization: {FORMS}", names[key].place
            )


def _swapped_roles(curve: Parametrization, variable: str, parameter: str, variable_occurs: bool) -> list[str]:
    """A note, if the name that is read as the parameter seems to be meant as the variable."""
    fix = advice(f"if {parameter} runs along the curve, say", "variable", parameter)
    if not variable_occurs:
        return [f"{variable} does not occur, so each member is one point{fix}"]
    is_a_usual_variable = variable == "t" and key_of(parameter) in _PARAMETRIC.usual
    is_flat = any(degree(u.numerator * u.denominator, "t") < 1 for u in curve.formulas)
    if is_a_usual_variable and is_flat:
        return [f"{parameter} is read as the parameter, so each member lies on a line{fix}"]
    return []


def _spare_coordinates(taken: set[str | None], choices: Choices) -> tuple[str, str]:
    first, second = choices.coordinates or PLANE
    return next(
        pair for pair in [(first, second), ("X", "Y"), ("u", "v"), ("p", "q")] if not taken & set(pair)
    )


def _generators(roles: Mapping[str | None, fmpz_mpoly]) -> dict[str, fmpz_mpoly]:
    return {key_of(name): generator for name, generator in roles.items() if name is not None}


def _notes(choices: Choices) -> tuple[str, ...]:
    notes = tuple(dict.fromkeys(choices.notes))
    if len(notes) <= _MOST_NOTES:
        return notes
    half = _MOST_NOTES // 2
    return (*notes[:half], f"and {len(notes) - 2 * half} more such notes", *notes[-half:])
