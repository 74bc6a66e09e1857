"""Diagrams of two-parameter families: python -m benchmarks.campaigns.diagrams [COUNT [FIRST]].

The coefficients are tiny, so that members degenerate along curves and at points. On lines through the plane,
the diagram must agree with the atlas. Its zones must survive a swap and an affine change of the parameters.
"""

import re
import sys
import warnings
from collections import Counter
from itertools import product
from random import Random

from flint import fmpq

from flintalg import Family, InputError, RealAlgebraic, atlas, diagram

from .harness import search

_COEFFICIENTS = [
    "0",
    "1",
    "1",
    "-1",
    "2",
    "a",
    "b",
    "a",
    "b",
    "a + b",
    "a - 1",
    "b + 1",
    "-a",
    "a*b",
    "a^2 - b",
]
_CURVED = ["a^2 + b^2 - 1", "a^2 - b^2", "a^2 - 2", "b^2 - a^3", "a*b - 1"]
#: Each K is a coefficient. The second entry says whether the family is sometimes marked.
_FORMS = [
    ("K*x^2 + K*x*y + K*y^2 + K*x + K*y + K = 0", False),
    ("K*y^2 = K*x^3 + K*x^2 + K*x + K", True),
    ("(x^2 + y^2 - K)*(K*x + K*y + K) = K", False),
    ("(y - K*x^2 - K)*(x^2 + K*y^2 - K) = 0", False),
    ("x^4 + K*y^4 + K*x^2 + K*y^2 + K = 0", False),
    ("x = K*t^2 + K*t; y = K*t^3 + K*t^2 + K*t", True),
    ("x = (t^2 + K)/(K*t + K); y = (t^3 + K*t)/(t^2 + K)", False),
    ("x = t^3 + K*t; y = K*t^4 + K*t^2", False),
    ("M 0 0 C K 1 1 K K K", True),
    ("M 0 0 Q 1 K 2 0 L K K", False),
    ("M 0 0 L K K M 1 0 L K 1 L 0 K", False),
    ("x = t^2 + K*t; y = t^3 - t; K <= t <= K", True),
    ("x = 1/(t - K) + t; y = K*t^2; 0 <= t", False),
    ("sqrt(x^2 + K*y + K) = K*x + K", False),
    ("|x - K| + K*|y| = K", False),
    ("x^2 + K*y^2 = K; K*x + y <= K", False),
    ("y^2 = x^3 + K*x + sqrt(2)*K", False),
    ("y^2 = sqrt(K)*x^2 + K", False),
]


def family(seed):
    """The text of a family in a and b, and its marks."""
    random = Random(seed)
    form, is_marked = _FORMS[seed % len(_FORMS)]
    choices = _COEFFICIENTS + _CURVED * (seed // len(_FORMS) % 3 == 2)
    while True:  # Ends: with probability 1.
        picked = [
            random.choice(choices if random.random() < 0.7 else ["0", "1"]) for _ in range(form.count("K"))
        ]
        if {"a", "b"} <= set("".join(picked)):
            break
    text = form.replace("K", "({})").format(*picked)
    return text, random.choice([None, "cusps", "cusps,inflections"]) if is_marked else None


def _with(text, first, second):
    return re.sub(r"\b[ab]\b", lambda name: f"({first if name[0] == 'a' else second})", text)


def _zones(found):
    """Each zone with its neighbours, whatever their order."""
    kinds = [(zone.dimension, zone.shape.type) for zone in found.zones]
    return sorted(
        (kind, sorted(kinds[k] for k in z.neighbours)) for kind, z in zip(kinds, found.zones, strict=True)
    )


def _lines(found, random):
    """Through the origin, anywhere, and through the rational vertices and samples."""
    vertices = (
        stratum.sample.point(proof=False) for stratum in found.run["plane"].strata if stratum.dimension == 0
    )
    points = [(u.rational, v.rational) for u, v in (*vertices, *(zone.sample for zone in found.zones))]
    points = [p for p in points if None not in p]
    starts = [(0, 0), (fmpq(random.randint(-9, 9), 7), fmpq(random.randint(-9, 9), 5))]
    for start in starts + random.sample(points, min(4, len(points))):
        yield start, random.choice([(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (3, -5)])


def agrees_on_line(found, text, mark, start, step):
    """The number of members that were compared with the atlas of the line."""
    line = _with(text, *(f"{p} + {q}*c" for p, q in zip(start, step, strict=True)))
    try:
        other = atlas(Family.parse(line, parameter="c"), mark=mark, cache=False)
    except InputError:  # No member on the line is defined.
        return 0
    values = {cell.sample for cell in other.cells} | {RealAlgebraic(fmpq(k, 2)) for k in range(-4, 5)}
    for value in values:
        point = [value * q + p for p, q in zip(start, step, strict=True)]
        ours, theirs = found.at(*point).shape, other.at(value).shape
        assert ours == theirs or ours.kind == "undefined", f"at {point} on {line}: {ours!r}, {theirs!r}"
    return len(values)


def examine(seed):
    """Run the checks on one family, and count what was checked. A fault is an AssertionError."""
    warnings.simplefilter("ignore")
    (text, mark), random = family(seed), Random(seed)
    try:
        found = diagram(text, ("a", "b"), mark=mark, cache=False)
    except InputError as error:
        assert re.search("zero denominator|no real|not below|negative|not real", str(error)), error
        return Counter()
    tally = Counter({"families": 1, "zones": len(found.zones)})
    for start, step in _lines(found, random):
        tally["members compared with the atlas of a line"] += agrees_on_line(found, text, mark, start, step)
    assert _zones(diagram(text, ("b", "a"), mark=mark, cache=False)) == _zones(found), "differs when swapped"
    moved = diagram(_with(text, "2*a + b - 1", "a - b + 2"), ("a", "b"), mark=mark, cache=False)
    assert _zones(moved) == _zones(found), "differs after an affine change"
    assert len(moved.boundary) == len(found.boundary), "the boundary differs after an affine change"
    regions = diagram(text, ("a", "b"), mark=mark, open=True, cache=False)
    assert all(found.at(*zone.sample).shape == zone.shape for zone in regions.zones), "the regions differ"
    box = diagram(text, ("a", "b"), mark=mark, range=((-1, "sqrt(2)"), (0, None)), cache=False)
    for point in product((0, 1), (1, 2)):
        assert box.at(*point).shape == found.at(*point).shape, f"the box differs at {point}"
    return tally


if __name__ == "__main__":
    sys.exit(search(examine, family, 540))
