"""A curve as a map on the sphere, with infinity as the marked vertex 0.

An edge is a pair of darts, one leaving each of its ends. Vertices of degree two are dissolved, except for
infinity and for one vertex on each closed loop that has no other. A face is a region of the plane; several
connected pieces of the map may border it.

>>> circle = planar_map(0, [(0, 0, 2), (0, 2, 0)])
>>> circle.rotations, circle.faces, circle.components
({0: [], 2: [9, 5]}, 2, 1)
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .front import Front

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


def planar_map(first: int, steps: Iterable[Step], marks: Mapping[int, str] = {}) -> PlanarMap:
    """The map of a sweep that starts with `first` arcs.

    The arc e has the dart 2e, which points right, and the dart 2e + 1, which points left.
    """
    front = Front(first)
    cells, on_the_curve = front.cells, front.arcs
    rotations = {INFINITY: [2 * arc for arc in front.arcs]}
    left, around = _faces_on_the_left(front.column), dict[int, int]()
    for number, step in enumerate(steps, 1):
        change = front.cross(*step)
        ending, starting = change.ending, change.starting
        rotations[number] = [2 * arc for arc in starting] + [2 * arc + 1 for arc in reversed(ending)]
        left |= _faces_on_the_left(change.after)
        if not rotations[number]:
            around[number] = change.before[0]
        # Joined to their arcs, the vertices make up the curve's components.
        on_the_curve.append(change.vertex)
        for arc in ending + starting:
            cells.join(arc, change.vertex)
    rotations[INFINITY] += [2 * arc + 1 for arc in reversed(front.arcs)]
    if not rotations[INFINITY]:
        around[INFINITY] = 0

    components = len(set(map(cells.find, on_the_curve)))
    faces = len({cells.find(face) for face in (0, *left.values())})
    opposite = {dart: dart ^ 1 for dart in left}
    _dissolve(rotations, opposite, {INFINITY, *marks})
    left = {dart: cells.find(left[dart]) for dart in opposite}
    around = {vertex: cells.find(face) for vertex, face in around.items()}
    return PlanarMap(rotations, opposite, left, around, faces, components, marks)


def _faces_on_the_left(column: list[int]) -> dict[int, int]:
    """For the darts of a column's arcs: the face above an arc is left of its rightward dart."""
    left = {}
    for k in range(1, len(column), 2):
        arc = column[k]
        left[2 * arc], left[2 * arc + 1] = column[k + 1], column[k - 1]
    return left


def _dissolve(rotations: dict[int, list[int]], opposite: dict[int, int], kept: set[int]) -> None:
    for vertex, darts in list(rotations.items()):
        if vertex not in kept and len(darts) == 2 and opposite[darts[0]] != darts[1]:
            one, other = map(opposite.pop, rotations.pop(vertex))
            opposite[one], opposite[other] = other, one
