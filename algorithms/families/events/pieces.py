"""What happens to a union of pieces at a critical value, in words.

Like those of `events`, they are not certified.
"""

from collections import Counter
from collections.abc import Sequence

from ...curves.origins import typed_once
from ...curves.pieces import Pieces, as_pieces
from ...shapes.shape import Shape
from .whole import count_changes, without_a_curve

_Germ = tuple[str | None, int, tuple[int, ...]]


_WORDS = {
    "tangency": "the curve touches itself",
    "cusp": "the curve has a cusp",
    "isolated": "an isolated point forms",
    "crossing": "two branches meet in a crossing",
}


def describe_arcs(shapes: Sequence[Shape]) -> str:
    """The points that only the member at the value has, and then the counts that change."""
    if solid := without_a_curve(shapes):
        return solid
    below, at, above = map(_germs, shapes)
    curve = as_pieces(shapes[1]._source.definition)
    words = dict.fromkeys(filter(None, (_phrase(curve, *germ) for germ in at - (below | above))))
    counts = count_changes(*shapes) or "the same parts are arranged in another way"
    return "; ".join([*list(words)[:3], *["and more"] * (len(words) > 3), counts])


def _germs(shape: Shape) -> Counter[_Germ]:
    return Counter((e.kind, e.left + e.right, e.pieces) for e in shape._outline.events if e.kind)


def _phrase(curve: Pieces, kind: str | None, half_branches: int, pieces: tuple[int, ...]) -> str | None:
    if kind == "junction" and half_branches == 3:
        return "an end reaches the curve"
    if kind in ("junction", "tangency") and len(typed_once(curve.origins_of(pieces))) > 1:
        return f"{curve.named(pieces)} {'touch' if kind == 'tangency' else 'meet in one point'}"
    return None if kind == "crossing" and pieces else _WORDS.get(kind or "")
