"""A path with small coordinates that looks the same on the sheet, for TeX, which has no large numbers.

A segment is halved until each piece lies near the sheet, or wholly beyond one of its sides. A piece of the
second kind is replaced by a line that stays beyond that side. So the path winds around each point of the
sheet as before, and both its filling and its stroke are the same there. Points are complex numbers.
"""

from collections.abc import Iterator
from itertools import pairwise

#: The control points of a Bézier segment: two for a line, and four for a cubic.
ControlPoints = list[complex]
#: No stroke reaches the sheet from `_BEYOND` it, and no coordinate lies more than `MARGIN` outside.
_BEYOND, MARGIN = 20, 40


def is_near(point: complex, size: complex) -> bool:
    """Whether the point lies within the margin of the sheet, whose corners are 0 and `size`."""
    return -MARGIN <= point.real <= size.real + MARGIN and -MARGIN <= point.imag <= size.imag + MARGIN


def nearest(point: complex, size: complex) -> complex:
    """The nearest point within that margin."""
    x = min(max(point.real, -MARGIN), size.real + MARGIN)
    y = min(max(point.imag, -MARGIN), size.imag + MARGIN)
    return complex(x, y)


def confined(segment: ControlPoints, size: complex) -> Iterator[ControlPoints]:
    """The segments that replace one. They lead from the `nearest` point of its start to that of its end.

    >>> [end for _, end in confined([5 + 5j, 165 + 85j], 10 + 10j)]
    [(45+25j), (50+45j), (50+50j)]
    """
    waiting = [segment]
    while waiting:  # Ends: a piece that is shorter than MARGIN - _BEYOND is near the sheet or beyond it.
        piece = waiting.pop()
        if all(is_near(point, size) for point in piece):
            yield piece
        elif _is_beyond(piece, size) or piece in (halves := _halves(piece)):
            # A piece is its own half only where floating point has no numbers between its points.
            yield [nearest(piece[0], size), nearest(piece[-1], size)]
        else:
            waiting += reversed(halves)


def _is_beyond(segment: ControlPoints, size: complex) -> bool:
    """Whether all control points, and so the whole segment, lie beyond one side of the sheet."""
    xs, ys = [point.real for point in segment], [point.imag for point in segment]
    distance = max(-max(xs), min(xs) - size.real, -max(ys), min(ys) - size.imag)
    return distance >= _BEYOND


def _halves(segment: ControlPoints) -> tuple[ControlPoints, ControlPoints]:
    """De Casteljau's subdivision at the middle."""
    rows = [segment]
    for _ in segment[1:]:
        rows.append([p / 2 + q / 2 for p, q in pairwise(rows[-1])])
    return [row[0] for row in rows], [row[-1] for row in reversed(rows)]
