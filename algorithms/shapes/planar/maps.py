"""A curve as a map on the sphere, with infinity as the marked vertex 0.

An edge is a pair of darts, one leaving each of its ends. Vertices of degree two are dissolved, except for
infinity and for one vertex on each closed loop that has no other. A face is a region of the plane; several
connected pieces of the map may border it.

>>> circle = planar_map(0, [(0, 0, 2), (0, 2, 0)])
>>> circle.rotations, circle.faces, circle.components
({0: [], 2: [3, 1]}, 2, 1)
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

INFINITY = 0
#: An event's `below`, `left` and `right`.
Step = tuple[int, int, int]


class PlanarMap(NamedTuple):
    """The k-th event, counted from 1, is the vertex k unless it was dissolved."""

    #: The darts that leave each vertex, counterclockwise on the sphere.
    rotations: dict[int, list[int]]
    #: The other dart of the same edge.
    opposite: dict[int, int]
    #: The face on the left of each dart.
    left: dict[int, int]
    #: The face around each vertex that has no darts.
    around: dict[int, int]
    faces: int
    #: The connected components in the plane, where nothing is joined through infinity.
    components: int
    #: The letter of each marked vertex, which is never dissolved.
    marks: Mapping[int, str] = {}

    def origins(self) -> dict[int, int]:
        """The vertex that each dart leaves."""
        return {dart: vertex for vertex, darts in self.rotations.items() for dart in darts}


class Partition:
    """Union-find on the numbers that `add` hands out."""

    def __init__(self, size: int) -> None:
        self.parent, self.classes = list(range(size)), size

    def add(self) -> int:
        self.parent.append(len(self.parent))
        self.classes += 1
        return self.parent[-1]

    def find(self, item: int) -> int:
        while (parent := self.parent[item]) != item:
            self.parent[item] = self.parent[parent]
            item = parent
        return item

    def join(self, first: int, second: int) -> None:
        if (first := self.find(first)) != (second := self.find(second)):
            self.parent[first] = second
            self.classes -= 1


class _Front:
    """The sweep line. Arc e has the dart 2e, which points right, and the dart 2e + 1, which points left."""

    def __init__(self, first: int) -> None:
        self.faces, self.arcs = Partition(first + 1), Partition(first)
        self.stack, self.gaps = list(range(first)), list(range(first + 1))
        self.left = [face for k in range(first) for face in (k + 1, k)]
        self.rotations = {INFINITY: [2 * arc for arc in self.stack]}
        self.around: dict[int, int] = {}

    def cross(self, vertex: int, below: int, left: int, right: int) -> None:
        bottom, top = self.gaps[below], self.gaps[below + left]
        old, new = self.stack[below : below + left], [self.arcs.add() for _ in range(right)]
        gaps = [bottom, *(self.faces.add() for _ in new[1:]), top] if new else [bottom]
        if not new:
            self.faces.join(bottom, top)
        self.stack[below : below + left], self.gaps[below : below + left + 1] = new, gaps
        self.left += [face for k in range(right) for face in (gaps[k + 1], gaps[k])]
        darts = self.rotations[vertex] = [2 * arc for arc in new] + [2 * arc + 1 for arc in reversed(old)]
        for dart in darts[1:]:
            self.arcs.join(dart // 2, darts[0] // 2)
        if not darts:
            self.around[vertex] = bottom


def planar_map(first: int, steps: Iterable[Step], marks: Mapping[int, str] = {}) -> PlanarMap:
    """The map of a sweep that starts with `first` arcs."""
    front = _Front(first)
    for vertex, step in enumerate(steps, 1):
        front.cross(vertex, *step)
    components = front.arcs.classes + len(front.around)
    front.rotations[INFINITY] += [2 * arc + 1 for arc in reversed(front.stack)]
    if not front.rotations[INFINITY]:
        front.around[INFINITY] = 0
    opposite = {dart: dart ^ 1 for dart in range(len(front.left))}
    _dissolve(front.rotations, opposite, {INFINITY, *marks})
    left = {dart: front.faces.find(front.left[dart]) for dart in opposite}
    around = {vertex: front.faces.find(face) for vertex, face in front.around.items()}
    return PlanarMap(front.rotations, opposite, left, around, front.faces.classes, components, marks)


def _dissolve(rotations: dict[int, list[int]], opposite: dict[int, int], kept: set[int]) -> None:
    for vertex, darts in list(rotations.items()):
        if vertex not in kept and len(darts) == 2 and opposite[darts[0]] != darts[1]:
            one, other = map(opposite.pop, rotations.pop(vertex))
            opposite[one], opposite[other] = other, one
