"""The canonical text of a map: equal exactly for curves that a homeomorphism of the plane carries over.

A connected piece is written from a corner by walking around the spanning tree that the walk itself grows:
"(" and ")" go down and up a tree edge, "[" and "]" step over the two ends of any other edge. The word
determines the piece with its corner (Walsh and Lehman, 1972). Each "[" enters a new face, and the pieces
that lie in that face follow it, sorted, each in braces. A nested piece takes the least word from a corner of
its outer face; the piece at infinity the least from a corner at infinity. All walks turn the same way, and
the text is the lesser of the two for the two ways. docs/topology.md describes the format, which is fixed.

>>> from .maps import planar_map
>>> canonical_text(planar_map(0, [(0, 0, 2), (1, 0, 0), (0, 2, 0), (0, 0, 2), (0, 2, 0)]))
'o{[.]}'
"""

from collections import defaultdict

from .maps import INFINITY, PlanarMap

_SHORT = {"": ".", "[]": "o"}


def canonical_text(curve: PlanarMap) -> str:
    """The type."""
    origin = curve.origins()
    nested = _nesting(curve, origin)
    return min(_Walker(curve, origin, nested, turn).text() for turn in (1, -1)) or "empty"


def _nesting(curve: PlanarMap, origin: dict[int, int]) -> dict[int, list[list[int]]]:
    """The pieces, as lists of darts, that lie in each face as seen from infinity."""
    whole, *pieces = _pieces(curve, origin)
    bordering, nested = defaultdict(list), defaultdict(list)
    for faces, darts in pieces:
        for face in faces:
            bordering[face].append((faces, darts))
    pending = [(face, whole[1]) for face in whole[0]]
    for face, parent in pending:
        for faces, darts in bordering[face]:
            if darts is not parent:
                nested[face].append(darts)
                pending += [(inner, darts) for inner in faces if inner != face]
    return nested


def _pieces(curve: PlanarMap, origin: dict[int, int]) -> list[tuple[set[int], list[int]]]:
    """The faces and the darts of each connected piece, first that of infinity."""
    pieces, seen = [], set()
    for start in curve.rotations:
        if start not in seen:
            seen.add(start)
            darts = list(curve.rotations[start])
            for dart in darts:
                if (vertex := origin[curve.opposite[dart]]) not in seen:
                    seen.add(vertex)
                    darts += curve.rotations[vertex]
            pieces.append(({curve.left[dart] for dart in darts} or {curve.around[start]}, darts))
    return pieces


class _Walker:
    """Writes the map, turning counterclockwise (1) or clockwise (-1) around every vertex."""

    def __init__(
        self, curve: PlanarMap, origin: dict[int, int], nested: dict[int, list[list[int]]], turn: int
    ) -> None:
        self.curve, self.origin, self.nested = curve, origin, nested
        self.following = {
            dart: darts[(k + turn) % len(darts)]
            for darts in curve.rotations.values()
            for k, dart in enumerate(darts)
        }
        #: The face that a turn enters when it steps over each dart.
        self.beyond = curve.left if turn == 1 else {d: curve.left[e] for d, e in curve.opposite.items()}
        self.known: dict[int, str] = {}

    def text(self) -> str:
        if INFINITY in self.curve.around:
            return self.contents(self.curve.around[INFINITY])
        corners = self.curve.rotations[INFINITY]
        return min(self.contents(self.beyond[dart]) + self.word(dart) for dart in corners)

    def contents(self, face: int) -> str:
        if face not in self.known:
            self.known[face] = "".join(sorted(self.piece(darts, face) for darts in self.nested[face]))
        return self.known[face]

    def piece(self, darts: list[int], outer: int) -> str:
        word = min((self.word(dart) for dart in darts if self.beyond[dart] == outer), default="")
        return _SHORT.get(word) or f"{{{word}}}"

    def word(self, corner: int) -> str:
        """The walk from the corner just beyond a dart."""
        following, opposite, origin = self.following, self.curve.opposite, self.origin
        start = dart = following[corner]
        marks = self.curve.marks
        visited, letters = {origin[start]}, [marks.get(origin[start], "")]
        closing: dict[int, str] = {}
        while True:  # Ends: the walk passes each dart once.
            other = opposite[dart]
            if (letter := closing.get(dart)) is not None:
                dart = other if letter == ")" else dart
            elif origin[other] in visited:
                letter, closing[other] = "[" + self.contents(self.beyond[dart]), "]"
            else:
                visited.add(origin[other])
                letter, closing[other], dart = "(" + marks.get(origin[other], ""), ")", other
            letters.append(letter)
            if (dart := following[dart]) == start:
                return "".join(letters)
