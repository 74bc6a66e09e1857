"""Checks of the points: where each way meets some lines, what two ways share, and what is drawn."""

from itertools import pairwise

import numpy as np
from sympy import Rational

from flintalg import Shape

from . import formulas
from .entries import Classic
from .shapes import is_close, same_points
from .trial import Trial
from .ways import Way

#: Each line's equation, a point and its direction. The first two hold most of the singular points.
_LINES = [
    ("y = 0", (0, 0), (1, 0)),
    ("x = 0", (0, 0), (0, 1)),
    ("y = 1/3 - 2*x/7", (0, Rational(1, 3)), (7, -2)),
]
#: Half the width of the window, and a margin in which a line may be cut off.
_REACH, _MARGIN = 6.5, 0.25
#: The gap that the chords of two drawings of one curve may leave.
_GAP = 0.02
#: The points of each arc that are sought on another drawing.
_PROBES = 40


def _common_points(document: dict) -> list[complex]:
    """The real, finite points of `intersect`. For two conics it gives the others too."""
    points = [p["point"] for p in document["points"] if p["real"] and not p["at_infinity"]]
    return [complex(float(x[0]), float(y[0])) for x, y, _ in points]


def _check_lines(trial: Trial, classic: Classic, member: str) -> None:
    f = formulas.polynomial(classic, member)
    if f is None:
        return
    isolated = [formulas.point(text) for text in classic.members[member].isolated]
    for line, base, direction in _LINES:
        zeros = formulas.points_on_line(f, base, direction)
        if zeros is None:
            continue
        traced = [p for p in zeros if not any(is_close(p, q) for q in isolated)]
        for ways, expected in ((classic.whole_ways, zeros), (classic.traced_ways, traced)):
            for way in ways:
                with trial.step():
                    document = trial.document("intersect", way.with_range, line, *classic.settings(member))
                    agree = same_points(_common_points(document), expected)
                    trial.expect(agree, "sections by a line", f"SymPy gives {expected}")


def _check_sharing(trial: Trial, first: Way, second: Way, options: list[str]) -> None:
    """Two ways to write one curve share all of its arcs, and meet elsewhere only in its isolated points."""
    shape = trial.document("topology", *first.words, *options)["shape"]
    document = trial.document("intersect", first.with_range, second.with_range, *options)
    if "shared" not in document:  # Two equations of one conic have an answer of their own.
        return
    actual = len(document["points"]), sum(arc["ends"] for arc in document["shared"]), bool(document["shared"])
    expected = shape["isolated_points"], shape["ends"], shape["components"] > shape["isolated_points"]
    trial.expect_equal(actual, expected, "arcs that two ways share", "the shape's (points, ends, any arc)")


def _drawn(trial: Trial, way: Way, options: list[str]) -> list[np.ndarray]:
    shape = Shape.from_json(trial.document("topology", *way.words, *options))
    lines = shape.polylines((-_REACH, _REACH, -_REACH, _REACH))
    return [line[:, 0] + 1j * line[:, 1] for line in lines]


def strays(points: np.ndarray, lines: list[np.ndarray]) -> np.ndarray:
    """The points well inside the window that lie on none of the polylines."""
    points = points[np.maximum(abs(points.real), abs(points.imag)) < _REACH - _MARGIN]
    for line in lines:
        # An isolated point has one row, and becomes a chord of length zero.
        starts, chords = line, np.diff(line, append=line[-1])
        offsets = points[:, None] - starts
        shares = (offsets * chords.conjugate()).real / np.maximum(abs(chords) ** 2, np.finfo(float).tiny)
        gaps = abs(offsets - np.clip(shares, 0, 1) * chords).min(axis=1)
        points = points[gaps > _GAP]
    return points


def _expect_within(trial: Trial, inner: list[np.ndarray], outer: list[np.ndarray], names: str) -> None:
    spread = [line[np.linspace(0, len(line) - 1, min(len(line), _PROBES), dtype=int)] for line in inner]
    outside = strays(np.concatenate([np.empty(0, complex), *spread]), outer)
    trial.expect(not outside.size, "drawings that lie on another", f"{names} lacks {outside[:3]}")


def _check_drawings(trial: Trial, classic: Classic, member: str) -> None:
    options = classic.settings(member)
    drawings = {way: _drawn(trial, way, options) for way in classic.ways}
    whole = classic.whole_ways[0]
    for way, drawing in drawings.items():
        with trial.step():
            if way != whole:
                _expect_within(trial, drawing, drawings[whole], f"of {way}, {whole}")
            if way in classic.traced_ways:
                arcs = [line for line in drawings[whole] if len(line) > 1]
                _expect_within(trial, arcs, drawing, f"of {whole}, {way}")
            if way.is_polar or way.is_parametric:
                reached = formulas.traced_points(way, classic.values(member))
                _expect_within(trial, [reached], drawing, f"of the points that NumPy finds, {way}")
    for group in classic.groups:
        for first, second in pairwise(group):
            with trial.step():
                _expect_within(trial, drawings[first], drawings[second], f"of {first}, {second}")
                _expect_within(trial, drawings[second], drawings[first], f"of {second}, {first}")


def check_points(classic: Classic, trial: Trial) -> None:
    """All ways have the same points, but for those that the catalogue says are not traced."""
    for member, known in classic.members.items():
        _check_lines(trial, classic, member)
        if member == classic.first_member or known.isolated:
            with trial.step():
                _check_drawings(trial, classic, member)
    for group in classic.groups:
        for first, second in pairwise(group):
            with trial.step():
                _check_sharing(trial, first, second, classic.settings(classic.first_member))
