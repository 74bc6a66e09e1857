"""Finds the curve in an input: one equation, or the two coordinates of a parametrization."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.advice import advice
from flintalg.algebra.polys import degree
from flintalg.errors import InputError
from flintalg.reading.expansion import not_algebraic
from flintalg.reading.nodes import Node, difference, walk
from flintalg.reading.objects import tree_of
from flintalg.reading.parser import parse
from flintalg.reading.places import Source, refusal
from flintalg.reading.readers import formula_tree, names_of, statement_tree
from flintalg.reading.roles import Choices, NamingConvention, guessed, roles_of
from flintalg.reading.statements import Statement, statements
from flintalg.reading.vocabulary import GREEK_NAMES, key_of
from flintalg.reading.words import Words

from ..kinds import Parametrization
from ..parts import is_rational
from ..pieces import Definition, Pieces
from ..ring import PLANE, a, s, t, x, y
from .angles import half_angle_note, has_angle, likely_angle, only_angle
from .coordinates import named_variable, ordered_sides, start_of
from .formulas import definition_of, settled

FORMS = "give one equation in x and y, or the two equations x = ... and y = ..."
_IMPLICIT = NamingConvention("a family", ("x y", "X Y"), has_parameter=True)
_PARAMETRIC = NamingConvention("a family", ("t", "s", "u", "theta"), has_parameter=True)
_MOST_NOTES = 20


#: The lesser side and the greater one, as texts or objects.
Inequality = tuple[object, object]


class Reading(NamedTuple):
    """A family, with the user's names."""

    definition: Definition
    parameter: str | None
    variable: str
    coordinates: tuple[str, str]
    notes: tuple[str, ...]
    #: The user's SymPy symbols for those names.
    symbols: tuple[Any, ...] = ()
    #: A short input with roots as it was typed, since that is easier to read than its expansion.
    typed: str = ""


def read(
    items: Sequence[object], choices: Choices, count: int | None = None, bounds: Sequence[Inequality] = ()
) -> Reading:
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
    return _parametric(found, bounds, choices) if len(found) == 2 else _implicit(found[0], bounds, choices)


def _bound_trees(bounds: Sequence[Inequality], plane: Sequence[str], choices: Choices) -> list[Node]:
    sides = (
        [formula_tree(side, plane, choices.notes, choices.declared) for side in bound] for bound in bounds
    )
    return [difference(greater, lesser) for lesser, greater in sides]


def _implicit(formula: object, bounds: Sequence[Inequality], choices: Choices) -> Reading:
    written, (first, second) = _equation_tree(formula, choices)
    (tree, *cuts), names = settled([written, *_bound_trees(bounds, (first, second), choices)], choices)
    if call := next(
        (node for node in walk([tree, *cuts]) if node.kind == "function" and node.name != "abs"), None
    ):
        raise not_algebraic(call)
    absent = [name for name in (first, second) if key_of(name) not in names]
    if absent and "t" in names and "t" not in (*choices.declared, first, second):
        cause = (
            f"a parametrization needs two equations, and an implicit equation lacks {' and '.join(absent)}"
        )
        raise refusal(cause + advice("if t is the parameter, say", "parameter", "t"), names["t"].place)
    parameter = roles_of(names, _IMPLICIT, choices, (first, second)).parameter
    definition = definition_of([tree], cuts, {first: x, second: y, choices.other: s, parameter: a})
    if not _keeps_denominators(definition) and any(
        _divides(node) and names_of([node]) for node in walk([tree])
    ):
        choices.notes.append("denominators are cleared: the curve is where the reduced numerator is zero")
    if absent and parameter and not choices.parameter:
        is_a_word = len(parameter) > 3 and key_of(parameter) not in GREEK_NAMES
        if len(absent) == 2 and is_a_word:
            raise refusal(f"this is no curve: {FORMS}", names[key_of(parameter)].place)
        choices.notes.append(f"{parameter} is read as the parameter, though {absent[0]} does not occur")
    return Reading(definition, parameter, "t", (first, second), notes_of(choices))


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


def _keeps_denominators(definition: Definition) -> bool:
    """Whether an equation holds only where its denominators are not zero."""
    if not isinstance(definition, Pieces):
        return False
    formula = definition.parts[0].formula
    return not (is_rational(formula) and formula.fractions[0].denominator.is_one())


def _divides(node: Node) -> bool:
    return node.kind == "inverse" or (node.kind == "power" and node.children[1].number < 0)


def _parametric(pair: list[object], bounds: Sequence[Inequality], choices: Choices) -> Reading:
    heads, bodies = ordered_sides(pair, choices)
    named = choices.variable or named_variable(pair)
    trees, variable = _coordinate_trees(bodies, named, choices)
    plane = choices.coordinates or PLANE
    _check_no_coordinate([*heads, *plane], names_of(trees), variable, choices)
    (u, v, *cuts), names = settled([*trees, *_bound_trees(bounds, plane, choices)], choices)
    if key_of(variable) in names_of(cuts):
        raise InputError(
            f"an inequality cannot hold {variable}, unless it is a range such as 0 <= {variable} <= 1"
        )
    coordinates: dict[str | None, fmpz_mpoly] = dict(zip(plane, (x, y), strict=True)) if bounds else {}
    names = {key: node for key, node in names.items() if key not in map(key_of, filter(None, coordinates))}
    parameter = roles_of(names, _PARAMETRIC, choices, [variable]).parameter
    roles = {**coordinates, variable: t, choices.other: s, parameter: a}
    curve = definition_of(trees := [u, v], cuts, roles, variable)
    if has_angle(trees, variable):
        choices.notes.append(half_angle_note(variable))
    if parameter and not (choices.parameter or named) and isinstance(curve, Parametrization):
        choices.notes += _swapped_roles(curve, variable, parameter, key_of(variable) in names)
    return Reading(
        curve,
        parameter,
        variable,
        _spare_coordinates({parameter, choices.other, variable}, choices),
        notes_of(choices),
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


def notes_of(choices: Choices) -> tuple[str, ...]:
    """Each note once, and not too many."""
    notes = tuple(dict.fromkeys(choices.notes))
    if len(notes) <= _MOST_NOTES:
        return notes
    half = _MOST_NOTES // 2
    return (*notes[:half], f"and {len(notes) - 2 * half} more such notes", *notes[-half:])
