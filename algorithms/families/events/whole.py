"""Words for what happens at a critical value, read from the shapes just below, at and just above it.

Near the value, each singular point either tends to a singular point of the member there, whose Milnor number
is at least the sum of theirs, or leaves every bounded set. So a point that takes in others shows it, even if
its kind stays the same. A phrase is used only if all points but its own keep their Milnor numbers, and if
nothing else can have come from infinity. Otherwise the counts are given.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...shapes.shape import Shape

#: Reasons that rule out a base point, a repeated component and a member traced twice.
_REGULAR = {"marks_meet", "poles_meet", "infinity", "R"}

#: A singular point's half-branches and its Milnor number.
Germ = tuple[int, int]

_GERMS = {
    "isolated": (0, 1),
    "crossing": (4, 1),
    "cusp": (2, 2),
    "tangency": (4, 3),
    "isolated-tangency": (0, 3),
    "triple": (6, 4),
    "isolated-on-branch": (2, 4),
    "swallowtail": (2, 6),
}


class Pattern(NamedTuple):
    """The singular points before, at and after an event, and its words read forwards and backwards."""

    points: str
    forwards: str
    backwards: str = ""


FINITE = [
    Pattern(
        "isolated | cusp | crossing",
        "an isolated point joins the curve, and a cusp opens into a loop",
        "a loop shrinks to a cusp, which sheds an isolated point",
    ),
    Pattern("| cusp | crossing", "a cusp opens into a loop", "a loop shrinks to a cusp"),
    Pattern("crossing | cusp | crossing", "a loop shrinks to a cusp and opens again"),
    Pattern(
        "| tangency | crossing crossing",
        "two branches touch, then cross twice",
        "two crossings merge; two branches touch and part",
    ),
    Pattern("| tangency |", "two branches touch"),
    Pattern("crossing crossing | tangency | crossing crossing", "two branches touch and cross again"),
    Pattern(
        "crossing crossing crossing | triple | crossing crossing crossing",
        "three branches pass through one point",
    ),
    Pattern("isolated | isolated-on-branch | isolated", "an isolated point meets a branch"),
    Pattern(
        "isolated | swallowtail | crossing cusp cusp",
        "an isolated point meets a branch, which folds into two cusps and a crossing",
        "two cusps and a crossing merge, and shed an isolated point",
    ),
    Pattern("| crossing |", "two branches meet in a crossing"),
    Pattern(
        "| isolated-tangency | isolated isolated",
        "an isolated point appears and splits in two",
        "two isolated points merge and vanish",
    ),
    Pattern(
        "isolated isolated | isolated-tangency | isolated isolated",
        "two isolated points pass through each other",
    ),
]
AT_INFINITY = [
    Pattern("crossing | | crossing", "a crossing passes through infinity"),
    Pattern("crossing | |", "a crossing leaves through infinity", "a crossing arrives from infinity"),
    Pattern("isolated | | isolated", "an isolated point passes through infinity"),
    Pattern(
        "isolated | |", "an isolated point leaves through infinity", "an isolated point arrives from infinity"
    ),
]


def describe_event(shapes: Sequence[Shape], reasons: Collection[str], may_escape: bool) -> str:
    """A phrase if the singular points change as in one known event, or else the change in the counts.

    `may_escape` is false if no singular point and no oval can go to infinity at this value.
    """
    below, at, above = shapes
    if solid := without_a_curve(shapes):
        return solid
    is_regular = set(reasons) <= _REGULAR
    if at.components == 1 and list(map(_is_points, shapes)) == [False, True, False]:
        stays_near = is_regular and not may_escape
        return "the curve shrinks to a point" if stays_near else "the member is a single point"
    if is_regular:
        ends = _changes({"ends": tuple(shape.ends for shape in shapes)})
        if words := _phrase(shapes, may_escape):
            return f"{words}; {ends}" if ends else words
        if ends and germs(below) == germs(at) == germs(above):
            return f"the curve changes at infinity; {ends}"
    return count_changes(*shapes) or "the same parts are arranged in another way"


def without_a_curve(shapes: Sequence[Shape]) -> str:
    """Which of the members below, at and above a value are no curves; nothing if all are."""
    below, at, above = shapes
    if at.kind != "curve":
        return f"the member is {at.description}"
    sides = (("below", below), ("above", above))
    return "; ".join(
        f"{side} it the member is {shape.description}" for side, shape in sides if shape.kind != "curve"
    )


def _phrase(shapes: Sequence[Shape], may_escape: bool) -> str | None:
    seen = list(map(germs, shapes))
    if not may_escape:
        return _singular_event(seen, FINITE) or _oval_event(*shapes) or _cusp_event(*shapes)
    # A finite event is sure only if its sides have no singular point that may have come from afar.
    if not (seen[0] or seen[2]):
        return _singular_event(seen, FINITE)
    # A singular point at the value may be a new one, which would hide in the counts one more that has left.
    return None if seen[1] else _singular_event(seen, AT_INFINITY)


def _is_points(shape: Shape) -> bool:
    return shape.components == shape.isolated_points


def germs(shape: Shape) -> Counter[Germ]:
    """The singular points by their half-branches and Milnor numbers."""
    return Counter((event.left + event.right, event.milnor) for event in shape._outline.events if event.kind)


def pattern_germs(points: str) -> list[Counter[Germ]]:
    """The three parts of a pattern."""
    return [Counter(_GERMS[word] for word in part.split()) for part in points.split("|")]


def _copies(seen: list[Counter[Germ]], parts: list[Counter[Germ]]) -> int:
    """How many copies of the parts, beside points that stay as they are, give what is seen; or 0."""
    room = (counts[germ] // n for counts, part in zip(seen, parts, strict=True) for germ, n in part.items())
    for k in range(1, min(room, default=0) + 1):
        moved = [Counter({germ: k * n for germ, n in part.items()}) for part in parts]
        first, *others = (s - m for m, s in zip(moved, seen, strict=True))
        if others == [first, first]:
            return k
    return 0


def _times(words: str, k: int) -> str:
    return words if k == 1 else f"{words} (in {k} places)"


def _singular_event(seen: list[Counter[Germ]], patterns: list[Pattern]) -> str | None:
    for pattern in patterns:
        parts = pattern_germs(pattern.points)
        for words, order in ((pattern.forwards, parts), (pattern.backwards, parts[::-1])):
            if words and (k := _copies(seen, order)):
                return _times(words, k)
    return None


def _passing(below: Shape, at: Shape, above: Shape) -> Counter[Germ]:
    """The points that are singular only at the value, if nothing else changes in the points or the ends."""
    before, there, after = map(germs, (below, at, above))
    is_all = before == after and before <= there and below.ends == at.ends == above.ends
    return there - before if is_all else Counter()


def _oval_event(below: Shape, at: Shape, above: Shape) -> str | None:
    """Points that are isolated only at the value: each side has an oval for every one of them, or nothing."""
    passing = _passing(below, at, above)
    k = passing.total()
    # A node gives one oval at most; a single point of any kind has all the ovals to itself.
    are_isolated = all(half_branches == 0 and 1 in (k, milnor) for half_branches, milnor in passing)
    if not k or not are_isolated:
        return None
    phrases = {
        (0, k): "an isolated point appears and grows into an oval",
        (k, 0): "an oval shrinks to a point and vanishes",
        (k, k): "an oval shrinks to a point and grows again",
        (0, 0): "an isolated point appears at this value only",
    }
    words = phrases.get((below.regions - at.regions, above.regions - at.regions))
    return words and _times(words, k)


def _cusp_event(below: Shape, at: Shape, above: Shape) -> str | None:
    """One cusp that is there at the value only, with an oval beside its branch on one side."""
    if _passing(below, at, above) != {_GERMS["cusp"]: 1}:
        return None
    phrases: dict[tuple[int, ...], str] = {
        (1, 1, 0, 0): "an oval shrinks into a branch, at a cusp",
        (0, 0, 1, 1): "a cusp forms and sheds an oval",
    }
    gains = [(side.components - at.components, side.regions - at.regions) for side in (below, above)]
    return phrases.get(gains[0] + gains[1])


def count_changes(*shapes: Shape) -> str:
    """The counts that are not the same in all the shapes."""
    counts = [
        {
            "components": shape.components,
            "isolated points": shape.isolated_points,
            "branch points": len(shape.branch_points),
            "ends": shape.ends,
            "regions": shape.regions,
            "tips": shape.tips,
            "cusps": shape.cusps or 0,
            "inflections": shape.inflections or 0,
        }
        for shape in shapes
    ]
    return _changes({name: tuple(count[name] for count in counts) for name in counts[0]})


def _changes(counts: dict[str, tuple[int, ...]]) -> str:
    return ", ".join(f"{name} {' -> '.join(map(str, ns))}" for name, ns in counts.items() if len(set(ns)) > 1)
