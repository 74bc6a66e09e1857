"""Takes the ranges and inequalities out of an input."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from flintalg.errors import InputError
from flintalg.reading.objects import is_sympy
from flintalg.reading.places import Source
from flintalg.reading.prose import without_comments

from .reading import Inequality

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
    """A range as it is written. Of a single inequality either side may be the variable."""

    low: str | None
    variable: str
    high: str | None

    def involves(self, names: Sequence[str]) -> bool:
        """Whether one of these names may stand in it."""
        text = re.sub(r"(?i)exp|inf(?:ini)?ty|sqrt|abs|frac|left|right", " ", " ".join(filter(None, self)))
        return any(name in text for name in names)

    @property
    def inequalities(self) -> list[Inequality]:
        """The one or two that it stands for."""
        if self.high is None and finite(self.variable, "+") is None:
            return []
        pairs = (finite(self.low, "-"), self.variable), (self.variable, finite(self.high, "+"))
        return [pair for pair in pairs if None not in pair]


def separated(items: Sequence[Any], notes: list[str]) -> tuple[list[object], list[Bounds], list[Inequality]]:
    """The rest of the input, the ranges and inequalities of its texts, and those that are SymPy's."""
    rest, written, objects = list[object](), list[Bounds](), list[Inequality]()
    for item in items:
        if isinstance(item, Source):
            item = _without_ranges(item, written, notes)
            rest += [item] if re.sub(rf"[\s,;$]|{_BREAK}", "", item.text) else []
        elif is_sympy(item) and hasattr(item, "gts"):
            notes += [_STRICT] * (item.rel_op in "<>")
            objects.append((item.lts, item.gts))
        else:
            rest.append(item)
    return rest, written, objects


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


def finite(text: str | None, sign: str) -> str | None:
    """An end as it is written; None if it is infinite, which it may be with this sign."""
    if text is None or not (infinite := _INFINITY.fullmatch(text)):
        return text
    if (infinite[1] in ("", "+")) != (sign == "+"):
        raise InputError("the range is empty")
    return None
