"""The walk from a sweep's events to the cells of the plane: its faces, arcs and vertices.

The sweep line meets a face, and then an arc and a face as often as there are arcs. At a fold of a circle, the
face 0 goes on above and below the new arcs 2 and 4, and the face 3 opens between them:

>>> front = Front(0)
>>> front.cross(below=0, left=0, right=2), front.column
(Change(vertex=1, before=[0], after=[0, 2, 3, 4, 0]), [0, 2, 3, 4, 0])
"""

from typing import NamedTuple


class Partition:
    """Union-find on the numbers that `add` hands out."""

    def __init__(self, size: int) -> None:
        self.parent = list(range(size))

    def add(self) -> int:
        """A new number, in a class of its own."""
        self.parent.append(len(self.parent))
        return self.parent[-1]

    def find(self, item: int) -> int:
        """The number that stands for an item's class."""
        parent = self.parent[item]
        while parent != item:
            # Each item on the way is hung from its grandparent, which keeps later searches short.
            self.parent[item] = self.parent[parent]
            item = parent
            parent = self.parent[item]
        return item

    def join(self, first: int, second: int) -> None:
        """Make one class of two. The number that stood for the second stands for it."""
        self.parent[self.find(first)] = self.find(second)


class Change(NamedTuple):
    """The cells around one vertex. Each list goes upwards, from the face below it to the face above it."""

    #: The vertex's number as a cell, which is not the number of its event.
    vertex: int
    before: list[int]
    after: list[int]

    @property
    def ending(self) -> list[int]:
        """The arcs that come from the left."""
        return self.before[1::2]

    @property
    def starting(self) -> list[int]:
        """The arcs that go to the right."""
        return self.after[1::2]


class Front:
    """The sweep line. All cells are numbered as they appear, and `cells` joins the faces that are one."""

    def __init__(self, first: int) -> None:
        """The line at the far left, where it meets so many arcs."""
        self.cells = Partition(2 * first + 1)
        #: The faces and arcs that the line meets, in turn, from the bottom. An event makes a new list.
        self.column = list(range(2 * first + 1))

    @property
    def arcs(self) -> list[int]:
        """The arcs that the line meets, from the bottom."""
        return self.column[1::2]

    def cross(self, below: int, left: int, right: int) -> Change:
        """Pass a vertex with so many arcs below it, ending in it, and starting from it."""
        # The slice of the column from the face below the vertex to the face above it.
        start = 2 * below
        stop = 2 * (below + left) + 1
        before = self.column[start:stop]
        vertex = self.cells.add()
        if right:
            # The outer faces go on. Between them are the new arcs, and a new face between each two of those.
            new_cells = [self.cells.add() for _ in range(2 * right - 1)]
            after = [before[0], *new_cells, before[-1]]
        else:
            # Nothing goes on, so the faces below and above flow together.
            self.cells.join(before[0], before[-1])
            after = before[:1]
        self.column = [*self.column[:start], *after, *self.column[stop:]]
        return Change(vertex, before, after)
