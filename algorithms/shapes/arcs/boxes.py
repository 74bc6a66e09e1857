"""Boxes that are certain to hold an arc. A rational Bézier curve whose weights have one sign lies in the hull
of its control points. The boxes only save work: where they cannot be had, they are the whole plane.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import comb, hypot, inf, nextafter
from typing import NamedTuple

from flint import arb, arb_mat, arb_poly, fmpq, fmpq_mat


class Box(NamedTuple):
    """A closed rectangle."""

    left: float = -inf
    right: float = inf
    bottom: float = -inf
    top: float = inf

    def meets(self, other: "Box") -> bool:
        """Whether the two share a point."""
        is_beside = self.right < other.left or other.right < self.left
        return not (is_beside or self.top < other.bottom or other.top < self.bottom)

    def gap(self, other: "Box") -> float:
        """The distance between the two."""
        across = max(self.left - other.right, other.left - self.right, 0)
        return hypot(across, max(self.bottom - other.top, other.bottom - self.top, 0))

    def overlap(self, other: "Box") -> "Box":
        """What the two share."""
        return Box(*(choose(u, v) for choose, u, v in zip((max, min, max, min), self, other, strict=True)))

    def may_reach(self, w: arb, shear: int) -> bool:
        """False if it has no point with x + shear*y = w."""
        return self == Box() or bool(
            w.overlaps(arb(self.left).union(self.right) + shear * arb(self.bottom).union(self.top))
        )

    @staticmethod
    def around(xs: Sequence[arb], ys: Sequence[arb]) -> "Box":
        """The box of some points."""
        if not all(value.is_finite() for value in (*xs, *ys)):
            return Box()
        left, bottom = (nextafter(min(float(value.lower()) for value in values), -inf) for values in (xs, ys))
        right, top = (nextafter(max(float(value.upper()) for value in values), inf) for values in (xs, ys))
        return Box(left, right, bottom, top)


@lru_cache(maxsize=64)
def _conversion(n: int) -> fmpq_mat:
    return fmpq_mat([[fmpq(comb(k, i), comb(n, i)) for i in range(n + 1)] for k in range(n + 1)])


def bernstein(p: arb_poly, low: arb, high: arb, n: int) -> list[arb]:
    """The coefficients of p in the Bernstein basis of degree n on an interval."""
    moved = p(arb_poly([low, high - low]))
    return list((arb_mat(_conversion(n)) * arb_mat(n + 1, 1, [moved[k] for k in range(n + 1)])).entries())


def has_one_sign(values: Sequence[arb]) -> bool:
    """Whether that is certain."""
    return all(value > 0 for value in values) or all(value < 0 for value in values)


def hull(X: Sequence[arb], Y: Sequence[arb], Q: Sequence[arb]) -> Box:
    """The box of the homogeneous control points."""
    if not has_one_sign(Q):
        return Box()
    return Box.around(*([top / weight for top, weight in zip(tops, Q, strict=True)] for tops in (X, Y)))


def box_of(forms: Sequence[arb_poly], low: arb, high: arb) -> Box:
    """A box of the curve (X/Q, Y/Q) between two values of t."""
    n = max(p.degree() for p in forms)
    return hull(*(bernstein(p, low, high, max(n, 0)) for p in forms))


def neighbours(boxes: Sequence[Box]) -> Iterator[tuple[int, int]]:
    """The pairs i < j whose boxes meet."""
    passing: list[int] = []
    for j in sorted(range(len(boxes)), key=lambda k: boxes[k].left):
        passing = [i for i in passing if boxes[i].right >= boxes[j].left]
        yield from ((min(i, j), max(i, j)) for i in passing if boxes[i].meets(boxes[j]))
        passing.append(j)
