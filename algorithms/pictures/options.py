"""The options of a figure: one set for every command's flags and for the keywords of `plot`.

A drawing takes no argument for them. It asks `chosen` for those that it can honour, which counts them as
used. `figures.composed` then applies or refuses the others, so that none is passed over in silence.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from flintalg.advice import spelt
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.reading.places import brief
from flintalg.reading.readers import read_real

#: In 1/72 inch. A "pt" is TeX's.
_UNITS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 72 / 72.27, "bp": 1.0}
_LONGEST_TITLE = 500


def _window(given: Any) -> tuple[float, ...]:
    ends = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else []
    if len(ends) != 4:
        raise InputError(f"a window is four numbers, x0, x1, y0 and y1, not {brief(repr(given))}")
    exact = [end if isinstance(end, float) else read_real(end) for end in ends]
    if not all(-(10**100) < end < 10**100 for end in exact):
        raise InputError("a window must lie between -1e100 and 1e100")
    x0, x1, y0, y1 = window = tuple(map(float, exact))
    if not (x0 < x1 and y0 < y1):
        raise InputError(f"a window needs x0 < x1 and y0 < y1, unlike {x0:g} {x1:g} {y0:g} {y1:g}")
    if min(x1 - x0, y1 - y0) < 1e-100 or any(v - u < 1e-10 * abs(u) for u, v in ((x0, x1), (y0, y1))):
        raise InputError("the window is too narrow for floating point")
    return window


def _width(given: Any) -> float:
    match = isinstance(given, str) and re.fullmatch(r"\s*([0-9]*\.?[0-9]+)\s*(cm|mm|in|pt|bp)\s*", given)
    if not match:
        raise InputError(
            f"a width needs a unit, as in 9cm, 85mm, 3.5in or 240pt, unlike {brief(repr(given))}"
        )
    if not 5 * _UNITS["cm"] <= (width := float(match[1]) * _UNITS[match[2]]) <= 120 * _UNITS["cm"]:
        raise InputError(f"the width must be between 5cm and 120cm, unlike {brief(given)}")
    return width


def _title(given: Any) -> str:
    if not isinstance(given, str) or len(given) > _LONGEST_TITLE:
        raise InputError(f"a title must be text of at most {_LONGEST_TITLE} characters")
    return "".join(c if c.isprintable() or c == "\n" else " " for c in given)


def _cells(given: Any) -> tuple[object, ...]:
    items = given.split(",") if isinstance(given, str) else given if isinstance(given, Iterable) else [given]
    if not (found := tuple(item.strip() if isinstance(item, str) else item for item in items)) or "" in found:
        raise InputError("a choice of cells needs labels or values, as in A,c2,1/2")
    values_among(found)
    return found


def names_cells(item: object) -> bool:
    """Whether an item of the option `cells` is a label or a kind of cells."""
    return isinstance(item, str) and bool(re.fullmatch("[A-Z]+|types|values|intervals", item))


def values_among(cells: Iterable[object]) -> list[RealAlgebraic]:
    """The items of the option `cells` that are numbers, which need no atlas to be read."""
    values = []
    for item in cells:
        if isinstance(item, str) and re.fullmatch("c[0-9]{1,9}", item):
            if int(item[1:]) == 0:
                raise InputError(f"there is no critical value {item}: the first is c1")
        elif not names_cells(item):
            values.append(read_real(item))
    return values


def _switch(given: Any) -> bool:
    if given not in (True, False):
        raise InputError(f"legend, insets, overlay and rest are True or False, not {brief(repr(given))}")
    return bool(given)


class Option(NamedTuple):
    """`words` name the values of its flag. Without any it is a switch."""

    read: Callable[[Any], Any]
    default: object
    words: tuple[str, ...]
    help: str


OPTIONS = {
    "window": Option(_window, None, ("X0", "X1", "Y0", "Y1"), "the part of the plane to show"),
    "width": Option(_width, None, ("LENGTH",), "the exact width of the file, as in 9cm, 3.5in or 240pt"),
    "title": Option(_title, None, ("TEXT",), "plain text in place of the heading; '' for none"),
    "legend": Option(_switch, True, (), "leave out the legend"),
    "insets": Option(_switch, True, (), "leave out enlargements and schematics"),
    "rest": Option(_switch, False, (), "draw the rest of the algebraic curve in grey"),
    "columns": Option(lambda n: whole(n, "columns"), None, ("N",), "the panels in a row of a gallery"),
    "cells": Option(
        _cells, None, ("LIST",), "as in A,c2,1/2; or intervals, values, or types for one of each"
    ),
    "overlay": Option(_switch, False, (), "all members on one pair of axes"),
}
_choice: ContextVar[tuple[Mapping[str, Any], set[str]] | None] = ContextVar("choice", default=None)


def flag_of(name: str) -> str:
    """An option on the command line."""
    return f"--no-{name}" if OPTIONS[name].default is True else f"--{name}"


def read_options(keywords: Mapping[str, object]) -> dict[str, Any]:
    """The options that differ from their defaults, checked. The width is in 1/72 inch.

    >>> read_options({"width": "2in", "window": (0, "1/2", -1, 1), "legend": True})
    {'width': 144.0, 'window': (0.0, 0.5, -1.0, 1.0)}
    """
    if unknown := [name for name in keywords if name not in OPTIONS]:
        raise InputError(f"a figure has no option {unknown[0]!r}, but {', '.join(OPTIONS)}")
    read = {name: OPTIONS[name].read(given) for name, given in keywords.items() if given is not None}
    return {name: value for name, value in read.items() if value != OPTIONS[name].default}


@contextmanager
def choosing(options: Mapping[str, Any]) -> Iterator[None]:
    """Inside the block, drawings have these options, which `read_options` gave."""
    token = _choice.set((options, set()))
    try:
        yield
    finally:
        _choice.reset(token)


def is_choosing() -> bool:
    """Whether a figure is being drawn."""
    return _choice.get() is not None


def chosen(name: str) -> Any:
    """An option's value or its default. The caller takes it upon itself to honour it."""
    options, used = _choice.get() or ({}, set())
    used.add(name)
    return options.get(name, OPTIONS[name].default)


def unused() -> list[str]:
    """The options that are given, and that no drawing has asked for."""
    options, used = _choice.get() or ({}, set())
    return [name for name in options if name not in used]


def refuse_unused() -> None:
    """Refuse an option that has had no effect."""
    if names := unused():
        raise InputError(f"{spelt(flag_of(names[0]), names[0] + '=')} does not apply to this picture")
