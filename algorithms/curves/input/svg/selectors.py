"""Simple CSS selectors: types, classes, ids, attributes, :root, :first-child, children and descendants.

cssselect2 knows more of them, but it turns each selector into Python and evaluates that.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .css import CssToken
from .document import SvgElement

_PSEUDO_CLASSES = ("root", "first-child", "last-child")
#: The states of an element that a still picture never has.
_STATES = ("hover", "focus", "active", "visited")


class Condition(NamedTuple):
    """A simple selector. Its kind is "type", "#", ".", ":", "[]" for any value of an attribute, or "[=]"."""

    kind: str
    name: str
    value: str = ""


class Compound(NamedTuple):
    """Conditions on one element, and how it stands to that of the compound before."""

    conditions: frozenset[Condition]
    is_child: bool


class Selector(NamedTuple):
    """Compounds from the outermost element to the one that is styled."""

    compounds: list[Compound]
    specificity: tuple[int, int, int]


def conditions_met(element: SvgElement) -> set[Condition]:
    """Every simple selector that holds for an element."""
    met = {Condition("type", element.name), Condition("#", element.attributes.get("id", ""))}
    met.update(Condition(".", name) for name in element.attributes.get("class", "").split())
    for name, value in element.attributes.items():
        met.update([Condition("[]", name), Condition("[=]", name, value)])
    siblings = element.parent.children if element.parent else [element]
    places = element.parent is None, element is siblings[0], element is siblings[-1]
    met.update(Condition(":", name) for name, holds in zip(_PSEUDO_CLASSES, places, strict=True) if holds)
    return met


def matches(selector: Selector, lineage: Sequence[set[Condition]]) -> bool:
    """Whether a selector holds for an element. `lineage` has the conditions met from the root down to it."""
    # The depths at which the compounds so far can end. Keeping all of them spares any backtracking.
    depths = [-1]
    for compound in selector.compounds:
        if compound.is_child:
            candidates = [depth + 1 for depth in depths if depth + 1 < len(lineage)]
        else:
            candidates = list(range(depths[0] + 1, len(lineage)))
        depths = [depth for depth in candidates if compound.conditions <= lineage[depth]]
        if not depths:
            return False
    return depths[-1] == len(lineage) - 1


def split_at(separator: str, tokens: Sequence[CssToken]) -> Iterator[list[CssToken]]:
    """The runs of tokens between the separators."""
    run: list[CssToken] = []
    for token in tokens:
        if token == separator:
            yield run
            run = []
        else:
            run.append(token)
    yield run


def read_selector(tokens: Sequence[CssToken]) -> Selector | None:
    """One selector of a list; None if it is not simple."""
    compounds = []
    kinds: list[str] = []
    for position, chain in enumerate(split_at(">", tokens)):
        words = _words(chain)
        if not words:
            return None
        for index, word in enumerate(words):
            conditions = _conditions(word)
            if conditions is None:
                return None
            compounds.append(Compound(frozenset(conditions), is_child=position > 0 and index == 0))
            kinds += [condition.kind for condition in conditions]
    ids, types = kinds.count("#"), kinds.count("type")
    return Selector(compounds, (ids, len(kinds) - ids - types, types))


def _words(tokens: Sequence[CssToken]) -> list[list[CssToken]]:
    """The runs of tokens between spaces."""
    words: list[list[CssToken]] = [[]]
    for token in tokens:
        if token.type == "whitespace":
            words.append([])
        else:
            words[-1].append(token)
    return [word for word in words if word]


def _conditions(word: Sequence[CssToken]) -> list[Condition] | None:
    """The conditions of a compound such as path.a:first-child; None if one of them is not simple."""
    conditions = []
    tokens = iter(word)
    for token in tokens:
        if token is word[0] and token == "*":
            continue
        if token is word[0] and token.type == "ident":
            condition: Condition | None = Condition("type", token.value)
        elif token.type == "hash" and token.is_identifier:
            condition = Condition("#", token.value)
        elif token.type == "[] block":
            condition = _attribute([inner for inner in token.content if inner.type != "whitespace"])
        else:
            condition = _class(token, next(tokens, None))
        if condition is None:
            return None
        conditions.append(condition)
    return conditions


def _class(sign: CssToken, name: CssToken | None) -> Condition | None:
    """The condition of a class or a pseudo-class."""
    if name is None or name.type != "ident":
        return None
    if sign == ".":
        return Condition(".", name.value)
    if sign == ":" and name.lower_value in _PSEUDO_CLASSES + _STATES:
        return Condition(":", name.lower_value)
    return None


def _attribute(tokens: Sequence[CssToken]) -> Condition | None:
    """The condition of [name] or [name=value]."""
    types = [token.type for token in tokens]
    if types == ["ident"]:
        return Condition("[]", tokens[0].value)
    if types in (["ident", "literal", "ident"], ["ident", "literal", "string"]) and tokens[1] == "=":
        return Condition("[=]", tokens[0].value, tokens[2].value)
    return None
