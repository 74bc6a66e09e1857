"""Whether the words of an event are true, judged from where the singular points are very near the value.

Each singular point of a member 2^-200 away is put with the nearest singular point of the member at the value,
or with infinity. The places at which anything changes must be those that the phrase names.
"""

import re
from collections import Counter

from flint import fmpq

from flintalg import RealAlgebraic
from flintalg.algorithms import Atlas, topology
from flintalg.algorithms.families.events.whole import AT_INFINITY, FINITE, pattern_singularities

_BITS = 200
_NEAR = 1e-4

#: For each phrase, the half-branches of its points below, at and above the value.
_CLAIMS = {
    words: tuple(tuple(sorted(branches for branches, _ in part.elements())) for part in parts)
    for pattern in FINITE + AT_INFINITY
    for words, parts in [
        (pattern.forwards, pattern_singularities(pattern.points)),
        (pattern.backwards, pattern_singularities(pattern.points)[::-1]),
    ]
    if words
}


def _points(shape) -> list[tuple[complex, int]]:
    return [(complex(*map(float, p.decimal(30))), p.half_branches) for p in shape.singular_points]


def _changes(found: Atlas, cell) -> Counter:
    """For each place that changes: whether it is infinity, and its points' half-branches on each cell."""
    low, high = cell.sample.refined(_BITS + 64)
    beside = (RealAlgebraic(end) for end in (low - fmpq(1, 2**_BITS), high + fmpq(1, 2**_BITS)))
    below, above = (_points(topology(found.family, at=value)) for value in beside)
    at = _points(cell.shape)
    places: dict[int | None, list[list[int]]] = {}
    for side, points in enumerate([below, at, above]):
        for z, half_branches in points:
            nearest = min(range(len(at)), key=lambda k: abs(at[k][0] - z), default=None)
            is_near = nearest is not None and abs(at[nearest][0] - z) < _NEAR * (1 + abs(at[nearest][0]))
            places.setdefault(nearest if is_near else None, [[], [], []])[side].append(half_branches)
    sides = {place: tuple(tuple(sorted(side)) for side in sides) for place, sides in places.items()}
    return Counter((place is None, triple) for place, triple in sides.items() if len(set(triple)) > 1)


def check_phrases(found: Atlas) -> int:
    """How many phrases about singular points the atlas has. A false one is an AssertionError."""
    checked = 0
    for cell in found.cells[1::2]:
        words, copies = re.fullmatch(r"(.*?)(?: \(in (\d+) places\))?(?:; ends .*)?", cell.event).groups("1")
        if (claim := _CLAIMS.get(words)) is not None:
            if "infinity" in words:
                expected = {(True, tuple(side * int(copies) for side in claim)): 1}
            else:
                expected = {(False, claim): int(copies)}
            changes = _changes(found, cell)
            assert changes == expected, f"at {cell.sample}, {cell.event!r} is false: {dict(changes)}"
            checked += 1
    return checked
