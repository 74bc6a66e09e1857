"""The canonical text of a map: equal exactly for curves that a homeomorphism of the plane carries over.

A connected piece is written from a corner by walking around the spanning tree that the walk itself grows:
"(" and ")" go down and up a tree edge, "[" and "]" step over the two ends of any other edge. The word
determines the piece with its corner (Walsh and Lehman, 1972). Each "[" enters a new face, and the pieces
that lie in that face follow it, sorted, each in braces. A nested piece takes the least word from a corner of
its outer face; the piece at infinity the least from a corner at infinity. All walks turn the same way, and
the text is the lesser of the two for the two ways. A marked vertex adds its letter where the walk first
reaches it. docs/reference/shapes.md describes the format, which is fixed.

An oval around an isolated point, and an empty oval beside it:

>>> from .maps import planar_map
>>> canonical_text(planar_map(0, [(0, 0, 2), (1, 0, 0), (0, 2, 0), (0, 0, 2), (0, 2, 0)]))
'o{[.]}'
"""

from collections import defaultdict
from typing import NamedTuple

from .maps import INFINITY, PlanarMap

#: The short forms of two nested pieces: an isolated point, and an oval with nothing in it.
_SHORT = {"": ".", "[]": "o"}
_COUNTERCLOCKWISE = 1
_CLOCKWISE = -1


class _ConnectedPiece(NamedTuple):
    """A connected component of the map on the sphere, with the faces that border it."""

    darts: list[int]
    faces: set[int]


def canonical_text(curve: PlanarMap) -> str:
    """The curve's type."""
    origin = curve.origins()
    nested = _nesting(curve, origin)
    # A reflection reverses the way of turning, and keeps the type.
    texts = [_Walker(curve, origin, nested, turn).text() for turn in (_COUNTERCLOCKWISE, _CLOCKWISE)]
    return min(texts) or "empty"


def _nesting(curve: PlanarMap, origin: dict[int, int]) -> dict[int, list[_ConnectedPiece]]:
    """The pieces that lie in each face, as seen from infinity."""
    at_infinity, *bounded = _connected_pieces(curve, origin)
    bordering = defaultdict(list)
    for piece in bounded:
        for face in piece.faces:
            bordering[face].append(piece)

    # Pieces and faces form a tree, which is searched from its root at infinity. `pending` grows meanwhile.
    nested = defaultdict(list)
    pending = [(face, at_infinity) for face in at_infinity.faces]
    for face, enclosing in pending:
        for piece in bordering[face]:
            if piece is not enclosing:
                nested[face].append(piece)
                pending += [(inner, piece) for inner in piece.faces if inner != face]
    return nested


def _connected_pieces(curve: PlanarMap, origin: dict[int, int]) -> list[_ConnectedPiece]:
    """The pieces of the map, first that of infinity."""
    pieces = []
    seen = set()
    for start in curve.rotations:
        if start in seen:
            continue
        seen.add(start)
        darts = list(curve.rotations[start])
        for dart in darts:  # A breadth-first search: the list grows meanwhile.
            neighbour = origin[curve.opposite[dart]]
            if neighbour not in seen:
                seen.add(neighbour)
                darts += curve.rotations[neighbour]
        faces = {curve.left[dart] for dart in darts} if darts else {curve.around[start]}
        pieces.append(_ConnectedPiece(darts, faces))
    return pieces


class _Walker:
    """Writes the map, turning one way around every vertex. A corner is known by the dart just before it."""

    def __init__(
        self, curve: PlanarMap, origin: dict[int, int], nested: dict[int, list[_ConnectedPiece]], turn: int
    ) -> None:
        self.curve = curve
        self.origin = origin
        self.nested = nested
        #: The next dart around the same vertex.
        self.following: dict[int, int] = {}
        for darts in curve.rotations.values():
            for position, dart in enumerate(darts):
                self.following[dart] = darts[(position + turn) % len(darts)]
        #: The face that a turn enters when it steps over each dart: that on its left, or that on its right.
        self.beyond = curve.left
        if turn == _CLOCKWISE:
            self.beyond = {dart: curve.left[other] for dart, other in curve.opposite.items()}
        self._contents_by_face: dict[int, str] = {}

    def text(self) -> str:
        """The text of the whole map."""
        if INFINITY in self.curve.around:  # The curve is bounded.
            return self.contents(self.curve.around[INFINITY])
        corners = self.curve.rotations[INFINITY]
        return min(self.contents(self.beyond[corner]) + self.word(corner) for corner in corners)

    def contents(self, face: int) -> str:
        """The texts of the pieces that lie in a face, sorted. It is kept, since every walk asks for it."""
        if face not in self._contents_by_face:
            texts = sorted(self.nested_text(piece, face) for piece in self.nested[face])
            self._contents_by_face[face] = "".join(texts)
        return self._contents_by_face[face]

    def nested_text(self, piece: _ConnectedPiece, outer_face: int) -> str:
        """The text of a bounded piece."""
        corners = [dart for dart in piece.darts if self.beyond[dart] == outer_face]
        word = min(map(self.word, corners), default="")
        return _SHORT.get(word) or "{" + word + "}"

    def word(self, corner: int) -> str:
        """The word of the walk around a piece that starts in this corner."""
        following = self.following
        opposite = self.curve.opposite
        origin = self.origin
        marks = self.curve.marks

        start = following[corner]
        visited = {origin[start]}
        letters = [marks.get(origin[start], "")]
        # For the second dart of each edge that has been met, the bracket that is still to be closed.
        closing: dict[int, str] = {}
        dart = start
        while True:  # Ends: the walk passes each dart once.
            other = opposite[dart]
            letter = closing.get(dart)
            if letter == ")":  # Go back up a tree edge.
                dart = other
            elif letter is not None:  # Step over the second end of an edge outside the tree.
                pass
            elif origin[other] in visited:  # The edge would close a cycle, so step over it, into a new face.
                letter = "[" + self.contents(self.beyond[dart])
                closing[other] = "]"
            else:  # Go down a new tree edge.
                visited.add(origin[other])
                letter = "(" + marks.get(origin[other], "")
                closing[other] = ")"
                dart = other
            letters.append(letter)
            dart = following[dart]
            if dart == start:
                return "".join(letters)
