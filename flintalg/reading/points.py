"""The coordinates of points, not yet read, in the forms in which people list them."""

import re
from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from .foreign import as_expression
from .objects import is_sympy

BRACKETED = re.compile(r"\s*[(\[].*[,:].*[)\]]\s*", re.DOTALL)


def point_items(source: object) -> list[list[Any]]:
    """The coordinates of each point in a list, or in a text such as "(0, 1), (1:2:0)"."""
    if isinstance(source, str):
        items: list[Any] = _split(source, ",;")
        inner = _split(items[0][1:-1], ",;") if len(items) == 1 else []
        items = inner if len(inner) > 1 and all(map(BRACKETED.fullmatch, inner)) else items
    else:
        items = list(source) if isinstance(source, Iterable) else [source]
    return [coordinates_of(getattr(item, "point", item)) for item in items]


def coordinates_of(point: object) -> list[Any]:
    """The coordinates of one point.

    >>> coordinates_of("(1, 1/2)"), coordinates_of("1,2"), coordinates_of((1, 2))
    (['1', '1/2'], ['1', '2'], [1, 2])
    """
    if isinstance(point, str):
        return _split(point.strip()[1:-1] if BRACKETED.fullmatch(point) else point, ",:")
    item = as_expression(point)
    if is_sympy(item):
        return list(item.args) if type(item).__name__ in ("Point2D", "Point3D", "Tuple") else _entries(item)
    return list(item) if isinstance(item, Iterable) and not isinstance(item, dict | set) else [item]


def _entries(item: Any) -> list[Any]:
    return list(item) if item.is_Matrix else [item]


def pair_of(point: object, what: str) -> tuple[Any, Any]:
    """The two coordinates of a point of the plane."""
    if len(items := coordinates_of(point)) != 2:
        raise InputError(f"{what} is a pair of coordinates, such as (1, '1/2')")
    return items[0], items[1]


def _split(text: str, separators: str) -> list[str]:
    """The parts between separators outside all brackets. A bracket after a closed point also separates."""
    parts, depth = [""], 0
    for character in text:
        if depth == 0 and character in separators:
            parts.append("")
            continue
        if depth == 0 and character in "([" and ";" in separators and BRACKETED.fullmatch(parts[-1]):
            parts.append("")
        depth += (character in "([") - (character in ")]")
        parts[-1] += character
    return [part.strip() for part in parts if part.strip()]
