"""Tokens that know where they stand, and errors that point there."""

from typing import NamedTuple

from ..errors import InputError

_REACH = 45


class Source(NamedTuple):
    """A text, and what to call it in a message: a file's name, "equation 2", or nothing."""

    text: str
    name: str = ""
    #: Whether its formulas are LaTeX, where letters side by side are always a product.
    latex: bool = False
    #: If the text was put together from a formula that was typed: where that begins there, and here.
    copied_from: "tuple[Token, int] | None" = None


class Token(NamedTuple):
    """A number, name, function, operator or bracket. `text` is its plain spelling."""

    kind: str
    text: str
    source: Source
    offset: int


def refusal(cause: str, place: Token | None = None) -> InputError:
    """The error for a cause, with the line, the column and a caret if the input was text."""
    if place is None:
        return InputError(cause)
    if place.source.copied_from:
        original, start = place.source.copied_from
        offset = original.offset + min(max(place.offset - start, 0), len(original.text))
        place = original._replace(offset=offset)
    text, name, offset = place.source.text, place.source.name, place.offset
    start = text.rfind("\n", 0, offset) + 1
    line, column = text.count("\n", 0, offset) + 1, offset - start + 1
    before = text[max(start, offset - _REACH) : offset]
    after, cut, _ = text[offset : offset + _REACH].partition("\n")
    before = ("..." if column > _REACH + 1 else "") + before
    after += "..." if not cut and offset + _REACH < len(text) else ""
    where = f"{name}, " if name else ""
    excerpt = f"  {printable(before + after)}\n  {' ' * len(before)}^"
    return InputError(f"{where}line {line}, column {column}: {cause}\n{excerpt}")


def printable(text: str) -> str:
    """The text with a space for each character that a terminal would act on."""
    return "".join(c if c.isprintable() else " " for c in text)


def brief(text: str) -> str:
    """The text, cut short for a message."""
    return printable(text if len(text) <= 40 else f"{text[:37]}...")
