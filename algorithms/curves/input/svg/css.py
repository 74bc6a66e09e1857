"""The syntax of CSS, through tinycss2: rules, declarations and colours."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import tinycss2
from tinycss2.color4 import parse_color

from flintalg.errors import InputError
from flintalg.reading.places import brief

from .remarks import Remarks

#: A token or a block of tinycss2.
CssToken: TypeAlias = Any
#: Brackets inside one another. tinycss2 writes them out by recursion.
_MOST_BRACKETS = 32
#: At-rules that style nothing by themselves.
_IDLE_AT_RULES = ("charset", "font-face", "keyframes", "-webkit-keyframes", "page")


class Declaration(NamedTuple):
    """A property in small letters, and its value without comments."""

    name: str
    value: str
    is_important: bool


def text_of(tokens: Sequence[CssToken]) -> str:
    """The tokens as text, without the empty comments that tinycss2 puts between some of them."""
    return str(tinycss2.serialize(tokens)).replace("/**/", "").strip()


def read_rules(text: str, remarks: Remarks) -> Iterator[tuple[list[CssToken], list[Declaration]]]:
    """The selectors and the declarations of each plain rule of a style sheet."""
    for rule in tinycss2.parse_stylesheet(_tokens(text), skip_whitespace=True):
        if rule.type == "qualified-rule":
            yield rule.prelude, _declarations(rule.content, remarks)
        elif rule.type == "at-rule" and rule.lower_at_keyword not in _IDLE_AT_RULES:
            remarks.pass_over(f"@{brief(rule.at_keyword)}")


def read_declarations(text: str, remarks: Remarks) -> list[Declaration]:
    """The declarations of a style attribute."""
    return _declarations(_tokens(text), remarks)


def _declarations(tokens: list[CssToken], remarks: Remarks) -> list[Declaration]:
    """The declarations of a block. A malformed one is dropped, as CSS demands."""
    declarations = []
    for item in tinycss2.parse_blocks_contents(tokens, skip_whitespace=True):
        if item.type == "declaration":
            declarations.append(Declaration(item.lower_name, text_of(item.value), item.important))
        elif item.type != "error":
            remarks.pass_over("a nested style rule")
    return declarations


def _tokens(text: str) -> list[CssToken]:
    try:
        tokens: list[CssToken] = tinycss2.parse_component_value_list(text, skip_comments=True)
    except ValueError:  # Python refuses to read an integer of thousands of digits.
        raise InputError("a number in a style is too long") from None
    level = tokens
    for _ in range(_MOST_BRACKETS + 1):
        level = [inner for token in level for inner in _inside(token)]
        if not level:
            return tokens
    raise InputError(f"the brackets of a style are nested deeper than the limit of {_MOST_BRACKETS}")


def _inside(token: CssToken) -> Sequence[CssToken]:
    return getattr(token, "content", None) or getattr(token, "arguments", ())


def is_transparent(colour: str) -> bool | None:
    """Whether a colour has no opacity at all; None if the text is no colour.

    >>> [is_transparent(colour) for colour in ("red", "#fff0", "rgb(0 0 0 / 0%)", "rouge")]
    [False, True, True, None]
    """
    try:
        parsed = parse_color(colour)
    except (ValueError, OverflowError):  # tinycss2 raises these for color() and for huge numbers.
        return None
    return None if parsed is None or isinstance(parsed, str) else bool(parsed.alpha == 0)
