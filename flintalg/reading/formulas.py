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
    likely = [*(choices.coordinates or convention.letters), *["I", "i"] * gaussian]
    with taking(convention.keywords):
        trees = each(lambda source: formula_tree(source, likely, choices.notes, choices.declared), sources)
        names = names_of(trees)
        if gaussian:
            _drop_imaginary_unit(names, sources, choices)
        roles = roles_of(names, convention, choices, choices.coordinates)
    variables = [*roles.variables, *filter(None, [roles.parameter])]
    labelled = dict(zip(sources, trees, strict=True))
    found = each(lambda tree: polynomial_of(simplified(tree, choices.values), variables, gaussian), labelled)
    warn(choices.notes)
    return found, roles


def _drop_imaginary_unit(names: dict[str, Node], sources: Mapping[str, object], choices: Choices) -> None:
    """It is I, and in a text also i, unless that is the only name."""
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
    """The values in texts such as "b=3/2" and "b=1, c=2"."""
    values: dict[str, str] = {}
    for setting in (part for word in words for part in re.split(r",(?=[^,=]*=)", word)):
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not (name and equals):
            raise InputError(f"--set takes NAME=VALUE, as in b=3/2, not {brief(repr(setting))}")
        (tree,) = each(read_constant, {f"the value {brief(text)!r} of {brief(name)} is no number: ": text})
        value = str(tree.number) if tree.kind == "number" else text
        if values.setdefault(name, value) != value:
            raise InputError(f"--set gives {brief(name)} two values")
    return values
