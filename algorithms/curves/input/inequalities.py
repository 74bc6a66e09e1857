"""Takes the ranges and inequalities out of an input."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from flintalg.errors import InputError
from flintalg.reading.objects import is_sympy, symbols_of
from flintalg.reading.places import Source
from flintalg.reading.prose import without_comments
from flintalg.reading.vocabulary import key_of

from .equations import Inequality

_PLAIN = r"[^,;\n<>≤≥=\[\]{}$&]"
_GROUP = rf"[\[{{]{_PLAIN}*+[\]}}]"
for _ in range(3):
    _GROUP = rf"[\[{{](?:{_PLAIN}|{_GROUP})*+[\]}}]"
_BREAK = r"&&|\band\b|\\q?quad\b|\\\\"
_END = rf"(?:(?!{_BREAK}){_PLAIN}|{_GROUP}){{1,200}}?"
_NAME = r"\\?[^\W\d]\w{0,20}"
_SIGN = r"<=|>=|[<>≤≥]|\\[lg]eq?(?:slant)?(?![a-zA-Z])"
_BEFORE = r"(?:^|(?<=[,;\n\[{$])|(?<=&&)|(?<=\band )|(?<=quad )|(?<=\\\\))[^\S\n]*"
_AFTER = rf"[^\S\n]*(?:(?=\.?\s*$|[,;\n\]}}$]|{_BREAK}))"
_INEQUALITY = re.compile(rf"{_BEFORE}({_END}(?:(?:{_SIGN}){_END}){{1,2}}){_AFTER}")


_INTERVALS = [
    re.compile(_BEFORE + pattern + _AFTER)
    for pattern in (
        rf"({_NAME})\s*(?:∈|\\?in\b)\s*[\[(]({_END}),({_END})[\])]",
        rf"({_NAME})\s*=({_END})\.\.\.?({_END})",
        rf"\{{\s*({_NAME})\s*,({_END}),({_END})\}}",
    )
]


_INFINITY = re.compile(r"\s*([-+−]?)\s*\\?(?:inf|infty|infinity|oo|∞)\s*", re.IGNORECASE)
_STRICT = "< is read as <=, since a curve is a closed set"


class Bounds(NamedTuple):
    """A range or an inequality as it is written, in texts or in SymPy: low <= middle <= high.

    A single inequality has no `high`.
    """

    low: object
    middle: object
    high: object

    def involves(self, names: Sequence[str | None]) -> bool:
        """Whether one of these names may stand in it. In a text, a name may be part of a word, as in 2ax."""
        wanted = [name for name in names if name]
        if is_sympy(self.middle):
            return any(name in symbols_of(list(self)) for name in wanted)
        text = " ".join(str(side) for side in self if side is not None)
        text = re.sub(r"(?i)exp|inf(?:ini)?ty|sqrt|abs|frac|left|right", " ", text)
        return any(name in text for name in wanted)

    def ends_for(self, name: str) -> tuple[object, object] | None:
        """The low and the high end, of which one may be missing, if this is a range of that name."""
        if is_name(self.middle, name):
            return self.low, self.high
        if self.high is None and is_name(self.low, name):
            return None, self.middle
        return None

    @property
    def inequalities(self) -> list[Inequality]:
        """The one or two that it stands for."""
        if self.high is None and finite(self.middle, "+") is None:
            return []
        pairs = (finite(self.low, "-"), self.middle), (self.middle, finite(self.high, "+"))
        return [(lesser, greater) for lesser, greater in pairs if lesser is not None and greater is not None]


def is_name(side: object, name: str) -> bool:
    """Whether a text or a SymPy object is just this name."""
    text = side if isinstance(side, str) else getattr(side, "name", "")
    return key_of(text.strip().removeprefix("\\")) == key_of(name)


def separated(items: Sequence[Any], notes: list[str]) -> tuple[list[object], list[Bounds]]:
    """The rest of the input, and its ranges and inequalities."""
    rest, found = list[object](), list[Bounds]()
    for item in items:
        if isinstance(item, Source):
            item = _without_ranges(item, found, notes)
            rest += [item] if re.sub(rf"[\s,;$]|{_BREAK}", "", item.text) else []
            continue
        for term in _conjuncts(item):
            if is_sympy(term) and hasattr(term, "gts"):
                notes += [_STRICT] * (term.rel_op in "<>")
                found.append(Bounds(term.lts, term.gts, None))
            else:
                rest.append(term)
    return rest, found


def _conjuncts(item: Any) -> list[Any]:
    """The terms of SymPy's And, or the inequalities of its Contains(t, Interval); else the item alone."""
    kind = type(item).__name__ if is_sympy(item) else ""
    if kind == "Contains" and item.args[1].is_Interval:
        return _conjuncts(item.args[1].as_relational(item.args[0]))
    if kind == "And":
        return [term for argument in item.args for term in _conjuncts(argument)]
    return [item]


def _without_ranges(source: Source, ranges: list[Bounds], notes: list[str]) -> Source:
    """The text with spaces in place of its ranges, which are collected."""

    def interval(match: re.Match[str]) -> str:
        ranges.append(Bounds(match[2], match[1], match[3]))
        return " " * len(match[0])

    def inequality(match: re.Match[str]) -> str:
        signs, sides = re.findall(_SIGN, match[1]), [side.strip() for side in re.split(_SIGN, match[1])]
        rising = {sign[0] in "<≤" or sign.startswith("\\l") for sign in signs}
        if len(rising) > 1 or "->" in match[1]:
            return match[0]
        if {"<", ">"} & set(signs):
            notes.append(_STRICT)
        sides = sides if True in rising else sides[::-1]
        ranges.append(Bounds(sides[0], sides[1], sides[2] if sides[2:] else None))
        return " " * len(match[0])

    text = without_comments(source.text)
    for pattern in _INTERVALS:
        text = pattern.sub(interval, text)
    return source._replace(text=_INEQUALITY.sub(inequality, text))


def finite(end: object, sign: str) -> object:
    """An end as it is written; None if it is infinite, which it may be with this sign."""
    is_text = isinstance(end, str) or getattr(end, "is_infinite", False)
    if not is_text or not (infinite := _INFINITY.fullmatch(str(end))):
        return end
    if (infinite[1] in ("", "+")) != (sign == "+"):
        raise InputError("the range is empty")
    return None
