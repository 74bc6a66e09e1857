"""Which name is a coordinate or a variable, and which the parameter: the one rule for every kind of input."""

from __future__ import annotations

from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..advice import advice, spelt
from ..errors import InputError
from .doubts import doubt_about
from .foreign import as_expression
from .inputs import Settings
from .nodes import Node
from .objects import is_sympy, symbols_of
from .places import brief, refusal
from .readers import check_not_constant, read_constant
from .tokens import plain, plain_name
from .vocabulary import CONSTANTS, key_of


class NamingConvention(NamedTuple):
    """How people write one kind of input, such as a conic."""

    noun: str
    #: The usual names of the variables, best first. After a "|" come the names that a further one may have.
    usual: tuple[str, ...]
    #: If no usual names occur, any so many names are the variables, in alphabetical order.
    unnamed: Container[int] = ()
    has_parameter: bool = False
    #: The keywords on reading that its Python functions take.
    keywords: frozenset[str] = frozenset({"set"})

    @property
    def letters(self) -> list[str]:
        """The names that are likely enough to be split off a word, as in xy."""
        return self.usual[0].replace("|", " ").split() if self.usual else list("xyzw")


class Roles(NamedTuple):
    """The user's names for the variables and for the parameter."""

    variables: tuple[str, ...]
    parameter: str | None


@dataclass
class Choices:
    """What the user has settled, the user's SymPy symbols, and the notes on what the rules settled."""

    parameter: str | None = None
    variable: str | None = None
    coordinates: tuple[str, ...] | None = None
    values: dict[str, Node] = field(default_factory=dict)
    symbols: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    #: The significant digits to which constants that are not algebraic are rounded.
    rounding: int | None = None
    #: The parameter that comes before `parameter`, in a family with two.
    other: str | None = None

    @staticmethod
    def of(
        sources: Sequence[object],
        parameter: object = None,
        variable: object = None,
        coordinates: Sequence[object] | None = None,
        set: Settings = None,
        dimensions: Collection[int] = (2,),
    ) -> Choices:
        """The choices for these sources, from names or symbols. There may be so many coordinates."""
        if coordinates is not None and not (
            isinstance(coordinates, Sequence) and len(coordinates) in dimensions
        ):
            raise InputError(
                f"the coordinates are {' or '.join(map(str, dimensions))} names, such as ('u', 'v')"
            )
        if not isinstance(set, Mapping | None):
            raise InputError("set maps names to numbers, as in {'b': '3/2'}")
        return Choices(
            None if parameter is None else name_of(parameter),
            None if variable is None else name_of(variable),
            None if coordinates is None else tuple(map(name_of, coordinates)),
            {key_of(name_of(name)): read_constant(value) for name, value in (set or {}).items()},
            symbols_of([list(sources), parameter, variable, coordinates]),
        )

    @property
    def declared(self) -> list[str]:
        """The names that are given as a parameter or a value."""
        return [*self.values, *(key_of(name) for name in (self.parameter, self.other) if name)]


class SurplusError(InputError):
    """There is one parameter too many."""

    #: The one that was accepted, and that one.
    names: tuple[str, str]


def surplus_error(message: str, parameter: str, name: str) -> SurplusError:
    """The refusal of a name beside a parameter."""
    error = SurplusError(message)
    error.names = parameter, name
    return error


def surplus_cause(name: str, parameter: str, noun: str, choices: Choices) -> str:
    """Why a name cannot stand beside a parameter, and for a curve what takes two."""
    if choices.other:
        return f"{brief(name)} is a third parameter, besides {choices.other} and {parameter}"
    hint = f" ({spelt('flintalg diagram', 'diagram() of a text')} takes two)" * (
        noun in ("a family", "a path")
    )
    return f"{brief(name)} is a second parameter, besides {brief(parameter)}, and {noun} has one{hint}"


def name_of(symbol: object) -> str:
    """The name of a SymPy symbol, or the plain spelling of a name."""
    converted = as_expression(symbol)
    if is_sympy(converted) and converted.is_Symbol:
        return str(converted.name)
    name = plain_name(plain(symbol).strip().removeprefix("\\")) if isinstance(symbol, str) else ""
    if not name.isidentifier():
        raise InputError(f"{brief(repr(symbol))} is not a name")
    return name


def roles_of(
    names: Mapping[str, Node], convention: NamingConvention, choices: Choices, chosen: Sequence[str] | None
) -> Roles:
    """The roles of the names that occur, given by their keys. The variables are guessed unless `chosen`.

    One further name is the parameter, where the habit has one. Any other is refused.
    """
    free = {key: node for key, node in names.items() if key not in choices.declared}
    # A symbol that is called I or pi is not that constant.
    constants = {key for key, node in free.items() if key in CONSTANTS and node.name not in choices.symbols}
    plain_names = {key: node.name for key, node in free.items() if key not in constants}
    variables = guessed(plain_names, convention) if chosen is None else tuple(chosen)
    _check_distinct([*map(key_of, variables), *choices.declared])
    rest = [node for key, node in free.items() if key not in map(key_of, variables)]
    for node in (node for node in rest if key_of(node.name) in constants):
        fix = advice("if it is the parameter, say", "parameter", node.name) * convention.has_parameter
        check_not_constant(node, fix)
    doubts = [doubt for node in rest for doubt in doubt_about(node.name, variables)]
    parameter = choices.parameter or (rest.pop(0).name if rest and convention.has_parameter else None)
    if rest:
        name = rest[0].name
        unknown = f"unknown name {brief(name)}: {convention.noun} in {', '.join(variables)}"
        unknown += " has rational coefficients"
        cause = surplus_cause(name, parameter, convention.noun, choices) if parameter else unknown
        error = refusal("; ".join([cause, *doubts]) + _fixes(brief(name), variables), rest[0].place)
        raise surplus_error(str(error), parameter, name) if parameter else error
    if chosen is None and not convention.usual:
        doubts += [doubt for name in variables for doubt in doubt_about(name, filter(str.islower, variables))]
    choices.notes += [
        f"{name} is given a value, but does not occur" for name in choices.values if name not in names
    ]
    if choices.parameter is not None and key_of(choices.parameter) not in names and not choices.other:
        choices.notes.append(f"the parameter {choices.parameter} does not occur, so all members are the same")
    choices.notes += doubts
    return Roles(variables, parameter)


def guessed(names: Mapping[str, str], convention: NamingConvention) -> tuple[str, ...]:
    """The variables among names, which are given by their keys.

    >>> conic = NamingConvention("a conic", ("x y|w z", "u v|w"), (2, 3))
    >>> [guessed(dict(zip(names, names)), conic) for names in ("ax", "xyz", "uva", "qp")]
    [('x', 'y'), ('x', 'y', 'z'), ('u', 'v'), ('p', 'q')]
    """
    groups = [[part.split() for part in group.partition("|")[::2]] for group in convention.usual]
    # Where any names may be the variables, a part of a less usual group is no evidence for it.
    tests = [any, *[all if convention.unnamed else any] * len(groups)]
    occurring = (
        group for group, test in zip(groups, tests, strict=False) if test(n in names for n in group[0])
    )
    if (group := next(occurring, None)) is None:
        if len(names) in convention.unnamed or not groups:
            return tuple(sorted(names.values()))
        group = groups[0]
    main, further = group
    return tuple(names.get(key, key) for key in [*main, *[key for key in further if key in names][:1]])


def _check_distinct(roles: list[str]) -> None:
    if twice := [name for name in roles if roles.count(name) > 1]:
        raise InputError(
            f"{twice[0]} has two roles: it can be only one of variable, coordinate, parameter and value"
        )


def _fixes(name: str, variables: Sequence[str]) -> str:
    fixes = advice("give one a value, as in", "set", name)
    if len(variables) == 1:
        return fixes + advice(f"if it runs along the curve in place of {variables[0]}, say", "variable", name)
    return fixes + advice("other coordinates are named as in", "coordinates", "u", "v")
