"""Polynomials whose variables are not known in advance, from anything that a public function takes."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from flint import fmpq_mpoly

from ..advice import taking
from ..errors import InputError
from .constants import simplified
from .nodes import Node
from .objects import is_sympy
from .places import brief, refusal
from .readers import formula_tree, names_of, polynomial_of, read_constant, warn
from .roles import Choices, NamingConvention, Roles, roles_of

T = TypeVar("T")
R = TypeVar("R")


def read_formulas(
    sources: Mapping[str, object], convention: NamingConvention, choices: Choices, *, gaussian: bool = False
) -> tuple[list[fmpq_mpoly], Roles]:
    """Polynomials in the same variables and then the parameter; with `gaussian`, also in I.

    Each source stands under the words that a message about it begins with. Notes become warnings.

    >>> conic = NamingConvention("a conic", ("x y",), (2,))
    >>> read_formulas({"": "q = b*p^2"}, conic, Choices.of([], set={"b": 3}))
    ([-3*p^2 + q], Roles(variables=('p', 'q'), parameter=None))
    """
    likely = list(choices.coordinates or convention.letters)
    if gaussian:
        likely += ["I", "i"]

    # Which names are the variables can be told only from all the formulas together.
    with taking(convention.keywords):
        trees = each(lambda source: formula_tree(source, likely, choices.notes, choices.declared), sources)
        names = names_of(trees)
        if gaussian:
            _drop_imaginary_unit(names, sources, choices)
        roles = roles_of(names, convention, choices, choices.coordinates)
    variables = list(roles.variables)
    if roles.parameter:
        variables.append(roles.parameter)

    def expand(tree: Node) -> fmpq_mpoly:
        return polynomial_of(simplified(tree, choices.values), variables, gaussian)

    polynomials = each(expand, dict(zip(sources, trees, strict=True)))
    warn(choices.notes)
    return polynomials, roles


def _drop_imaginary_unit(names: dict[str, Node], sources: Mapping[str, object], choices: Choices) -> None:
    """Remove the imaginary unit from `names`. It is I, and in a text also i, unless that is the only name."""
    if "I" in choices.symbols:
        raise InputError("a symbol called I would be taken for the imaginary unit: rename it")
    names.pop("I", None)
    if "j" in names and len(names) > 1 and "j" not in choices.declared:
        raise refusal("unknown name j: the imaginary unit is I", names["j"].place)
    if len(names) > 1 and not any(map(is_sympy, sources.values())):
        names.pop("i", None)


def each(work: Callable[[T], R], labelled: Mapping[str, T]) -> list[R]:
    """work(item) for each item. A refusal begins with the item's label."""
    results = []
    for label, item in labelled.items():
        try:
            results.append(work(item))
        except InputError as error:
            raise InputError(f"{label}{error}") from None
    return results


def read_settings(words: Iterable[str]) -> dict[str, str]:
    """The values that the arguments of --set give, by name.

    >>> read_settings(["b=1.5, c=sqrt(2)", "b=3/2"])
    {'b': '3/2', 'c': 'sqrt(2)'}
    """
    values: dict[str, str] = {}
    for word in words:
        # A comma separates only where another NAME= follows it.
        for setting in re.split(r",(?=[^,=]*=)", word):
            name, value = _read_setting(setting)
            if values.setdefault(name, value) != value:
                raise InputError(f"--set gives {brief(name)} two values")
    return values


def _read_setting(setting: str) -> tuple[str, str]:
    """The two sides of NAME=VALUE. A rational value is respelt, so that equal ones have the same text."""
    name, equals, text = map(str.strip, setting.partition("="))
    if not (name and equals):
        raise InputError(f"--set takes NAME=VALUE, as in b=3/2, not {brief(repr(setting))}")
    label = f"the value {brief(text)!r} of {brief(name)} is no number: "
    (tree,) = each(read_constant, {label: text})
    if tree.kind == "number":
        return name, str(tree.number)
    return name, text
