"""Whether a point with algebraic coordinates lies inside a polygon, on its boundary or outside, exactly."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from flintalg.algebra.balls import precision
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError
from flintalg.reading.points import point_items
from flintalg.reading.readers import read_real

RegionCorner: TypeAlias = tuple[RealAlgebraic, ...]
_FORMS = "a region is a rectangle [x0, x1] x [y0, y1], or a polygon of three or more points (x, y)"


def position(point: Sequence[RealAlgebraic], polygon: Sequence[RegionCorner]) -> str:
    """One of "inside", "boundary" and "outside", by the even-odd rule. A point at infinity is outside."""
    x, y, w = point
    if not w:
        return "outside"
    inside = False
    for start, end in pairwise([*polygon, polygon[0]]):
        low, high = sorted((start, end), key=lambda vertex: vertex[1])
        if not low[1] <= y <= high[1]:
            continue
        turn = _turn(*low, *high, x, y)
        if turn == 0 and min(low[0], high[0]) <= x <= max(low[0], high[0]):
            return "boundary"
        inside ^= turn > 0 and y < high[1]
    return "inside" if inside else "outside"


def _turn(*coordinates: RealAlgebraic) -> int:
    """1 if the third point is to the left of the line from the first to the second, 0 if it is on it."""
    with precision(128):
        left, right = _products(*(c.ball(128) for c in coordinates))
    if left.overlaps(right):
        left, right = _products(*coordinates)
    return int(left > right) - int(left < right)


def _products(x0: Any, y0: Any, x1: Any, y1: Any, x: Any, y: Any) -> tuple[Any, Any]:
    return (x1 - x0) * (y - y0), (y1 - y0) * (x - x0)


def read_region(source: Any) -> list[RegionCorner]:
    """The vertices of a rectangle, given by its two intervals, or of a polygon."""
    items = _pairs(source) if isinstance(source, str) else point_items(getattr(source, "vertices", source))
    if [len(item) for item in items] == [1] * 4:
        items = [items[0] + items[1], items[2] + items[3]]
    if len(items) < 2 or any(len(item) != 2 for item in items):
        raise InputError(_FORMS)
    try:
        pairs = [tuple(map(read_real, item)) for item in items]
    except InputError as error:
        raise InputError(f"the region: {error}") from None
    if len(pairs) > 2:
        return pairs
    (left, right), (bottom, top) = pairs
    if left >= right or bottom >= top:
        raise InputError("the region [x0, x1] x [y0, y1] needs x0 < x1 and y0 < y1")
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _pairs(text: str) -> list[list[Any]]:
    """The pairs in a text. Two bare pairs could be intervals or corners, so they are refused."""
    if len(sides := re.split(r"(?<=\])\s*[x×*]\s*(?=\[)", text)) == 2:
        return point_items(sides)
    items = point_items(text)
    return items if len(items) > 2 else []
