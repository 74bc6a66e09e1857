"""A certified sweep as polygonal lines.

The sweep says which arcs there are and where each one starts and ends, and its fibres give points that
are known to lie on a given arc. Floating point only chooses where to ask for more of them. So no line joins
two branches or crosses a pole, and no point or oval is missed.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import floor, inf, ldexp, log2, nextafter
from typing import NamedTuple

import numpy as np
from flint import arb, fmpq
from numpy.typing import NDArray

from flintalg.algebra.balls import bounds, midpoint, precision
from flintalg.errors import InputError

from ..shapes.member import BITS
from ..shapes.shape import Shape
from ..shapes.sweep import Kind, Sweep
from .polylines import depth, turns
from .views import Points, Reals, View

#: Features of a size beyond this, or below its inverse, cannot be drawn to scale.
_RANGE = 1e100
#: Segments shorter than this, relative to their coordinates, have no reliable direction.
GRAIN = 1e-13
_SURVEY_TURN = 0.5
_MOST_POINTS = 20_000


class OutOfRangeError(InputError):
    """The curve's coordinates do not fit into floating point."""


class Mark(NamedTuple):
    """A singular point."""

    place: complex
    kind: Kind


@dataclass(eq=False)
class Arc:
    """A graph over w between two events; None is infinity. `ranks` has its place in each slab's stack."""

    start: int | None
    end: int | None = None
    ranks: dict[int, int] = field(default_factory=dict)
    ws: Reals = field(default_factory=lambda: np.zeros(0))
    points: Points = field(default_factory=lambda: np.zeros(0, complex))


class Edge(NamedTuple):
    """The curve between two singular points. An end is None at infinity, and both are on a smooth oval."""

    ends: tuple[int | None, int | None]
    is_closed: bool
    arcs: list[tuple[Arc, bool]]

    @property
    def points(self) -> Points:
        """The points found so far, in order."""
        lines = [arc.points if forward else arc.points[::-1] for arc, forward in self.arcs]
        return np.concatenate([lines[0], *(line[1:] for line in lines[1:])])

    @property
    def tails(self) -> tuple[bool, bool]:
        """Whether each end goes to infinity."""
        return self.ends[0] is None and not self.is_closed, self.ends[1] is None and not self.is_closed


class Tracing:
    """A curve's `edges` and its singular points, the `marks`, by the number of their event."""

    def __init__(self, shape: Shape) -> None:
        self.sweep = sweep = _accurate_sweep(shape)
        self._fibres: dict[float, list[complex]] = {}
        self._ws = [float(event.w) for event in sweep.events]
        self._gaps = [_enclosure(event.w) for event in sweep.events]
        self.places = [self._point(event.w, event.y) for event in sweep.events]
        self.marks = {k: Mark(self.places[k], e.kind) for k, e in enumerate(sweep.events) if e.kind}
        self._arcs = arcs_of(sweep)
        self.edges = list(_edges(self._arcs, set(self.marks)))
        for arc in self._arcs:
            self._seed(arc)
            self._divide(arc, _bent)

    def refine(self, view: View, tolerance: float) -> None:
        """Add points until the lines in the view are off by about `tolerance` at most, on the paper."""
        reach = 4 * (1 + abs(self.sweep.shear)) * float(np.abs(view.window.corners).max())
        for arc in self._arcs:
            self._extend(arc, reach)
            self._divide(arc, lambda points: _coarse(view(points), view.size, tolerance))

    def _seed(self, arc: Arc) -> None:
        ends = [k for k in (arc.start, arc.end) if k is not None]
        arc.ws = np.array([self._ws[k] for k in ends])
        arc.points = np.array([self.places[k] for k in ends], complex)
        if not ends and (middle := self._sample(arc, -1.0, 1.0, 0.5)):
            arc.ws, arc.points = np.array(middle[:1]), np.array(middle[1:])
        self._extend(arc, 2.0**24 * max([1.0, *map(abs, self.places)]))
        for _ in range(2 if len(ends) == 2 else 0):
            self._split(arc, np.ones(len(arc.ws) - 1, bool))

    def _extend(self, arc: Arc, reach: float) -> None:
        """Follow the ends at infinity as far as |w| = reach."""
        for end, sign, at in (arc.start, -1, 0), (arc.end, 1, -1):
            # Ends: each turn multiplies |w|.
            while end is None and sign * (w := float(arc.ws[at])) < reach:
                beyond = w + sign * 32 * max(abs(w), 1 / 32)
                if (found := self._sample(arc, min(w, beyond), max(w, beyond), 0.5)) is None:
                    raise OutOfRangeError("the curve's features are too close together to be drawn to scale")
                place = len(arc.ws) if at else 0
                arc.ws, arc.points = (
                    np.insert(arc.ws, place, found[0]),
                    np.insert(arc.points, place, found[1]),
                )

    def _divide(self, arc: Arc, wanted: Callable[[Points], NDArray[np.bool_]]) -> None:
        while len(arc.ws) < _MOST_POINTS and self._split(arc, wanted(arc.points) & _reliable(arc.points)):
            pass

    def _split(self, arc: Arc, flags: NDArray[np.bool_]) -> bool:
        """Put a point into each flagged segment; nearer to an event, where y may be like a square root."""
        shares = {0: 0.3, len(flags) - 1: 0.7} if len(flags) > 1 else {}
        ws, segments = arc.ws.tolist(), np.flatnonzero(flags).tolist()
        samples = ((i + 1, self._sample(arc, ws[i], ws[i + 1], shares.get(i, 0.5))) for i in segments)
        if found := [(i, *sample) for i, sample in samples if sample]:
            places, new_ws, points = zip(*found, strict=True)
            arc.ws, arc.points = np.insert(arc.ws, places, new_ws), np.insert(arc.points, places, points)
        return bool(found)

    def _sample(self, arc: Arc, low: float, high: float, share: float) -> tuple[float, complex] | None:
        """A point of the arc between two w. Short binary fractions let the arcs share their fibres."""
        if high - low < 1 / _RANGE**2:
            return None
        for finer in range(2, 6):
            step = ldexp(1, floor(log2(high - low)) - finer)
            w = round((low + share * (high - low)) / step) * step
            slab = bisect(self._ws, w)
            if low < w < high and not any(u <= w <= v for u, v in self._gaps[max(slab - 1, 0) : slab + 1]):
                return w, self._fibre(w)[arc.ranks[slab]]
            share += 1 / 16
        return None

    def _fibre(self, w: float) -> list[complex]:
        if w not in self._fibres:
            self._fibres[w] = [self._point(arb(w), y) for y in self.sweep.fibre(fmpq(*w.as_integer_ratio()))]
        return self._fibres[w]

    def _point(self, w: arb, y: arb) -> complex:
        with precision(4 * BITS):
            x = w - y * self.sweep.shear
        if max(abs(x), abs(y)) > _RANGE**1.4:
            raise OutOfRangeError("the curve is too large to be drawn to scale")
        return complex(*(0.0 if 0 in u else float(u) for u in (x, y)))


def _accurate_sweep(shape: Shape) -> Sweep:
    """The sweep, with more bits if its events are very close together."""
    sweep = shape._sweep() or Sweep(0, 0, (), lambda w: [])
    gaps = [midpoint(high.w) - midpoint(low.w) for low, high in pairwise(sweep.events)]
    if any(abs(u) > _RANGE for event in sweep.events for u in (event.w, event.y)):
        raise OutOfRangeError("the curve is too large to be drawn to scale")
    if (gap := float(arb(min([fmpq(1), *gaps])))) < 1 / _RANGE:
        raise OutOfRangeError("the curve's features are too close together to be drawn to scale")
    return (gap < 2**-10 and shape._sweep(BITS - 2 * floor(log2(gap)))) or sweep


def _enclosure(ball: arb) -> tuple[float, float]:
    low, high = (float(arb(end)) for end in bounds(ball))
    return nextafter(nextafter(low, -inf), -inf), nextafter(nextafter(high, inf), inf)


def arcs_of(sweep: Sweep) -> list[Arc]:
    """The sweep's arcs, without points yet. Slab k lies just before event k."""
    stack = [Arc(None, ranks={0: rank}) for rank in range(sweep.first)]
    found = list(stack)
    for k, event in enumerate(sweep.events):
        for arc in stack[event.below : event.below + event.left]:
            arc.end = k
        stack[event.below : event.below + event.left] = new = [Arc(k) for _ in range(event.right)]
        found += new
        for rank, arc in enumerate(stack):
            arc.ranks[k + 1] = rank
    return found


def _edges(arcs: list[Arc], singular: set[int]) -> Iterator[Edge]:
    """Join the arcs at the smooth events. What is left after the edges with ends are the smooth ovals."""
    leaving: dict[int | None, list[tuple[Arc, bool]]] = {}
    for arc in arcs:
        leaving.setdefault(arc.start, []).append((arc, True))
        leaving.setdefault(arc.end, []).append((arc, False))
    stops, used = {None, *singular}, set()
    for start in sorted(leaving, key=lambda k: k not in stops):
        for step in leaving[start]:
            path, here = [], start
            while step[0] not in used:
                used.add(step[0])
                path.append(step)
                if (here := step[0].end if step[1] else step[0].start) not in stops:
                    step = next(other for other in leaving[here] if other[0] is not step[0])
            if path:
                ends = (start, here) if start in stops else (None, None)
                yield Edge(ends, start is not None and start == here, path)


def _reliable(line: Points) -> NDArray[np.bool_]:
    return np.asarray(np.abs(np.diff(line)) > GRAIN * np.abs(line[1:]))


def bends(line: Points) -> Reals:
    """The turns of a line, without those that rounding can explain."""
    angles, steps = turns(line), np.abs(np.diff(line))
    angles[1:-1] *= angles[1:-1] * np.minimum(steps[:-1], steps[1:]) > GRAIN * np.abs(line[1:-1])
    return np.where(angles > 1e-9, angles, 0)


def _bent(line: Points) -> NDArray[np.bool_]:
    """The segments beside a turn that is large, or large for this line. This finds features of any size."""
    angles = bends(line)
    sharp = angles > min(_SURVEY_TURN, angles.sum() / 3)
    return np.asarray(sharp[:-1] | sharp[1:])


def _coarse(line: Points, size: float, tolerance: float) -> NDArray[np.bool_]:
    """The segments near the view that are long, or whose turns suggest that the arc strays from them."""
    angles, steps = turns(line), np.abs(np.diff(line))
    before, after = (steps * angles[1:] / 4, steps * angles[:-1] / 4)
    shares = steps[:-1] / np.maximum(steps[:-1] + steps[1:], 1e-300)
    before[:-1] *= shares
    after[1:] *= 1 - shares
    near = depth((line[:-1] + line[1:]) / 2) < size / 2 + 0.75 * steps
    return np.asarray(near & ((np.maximum(before, after) > tolerance) | (steps > size / 6)))
