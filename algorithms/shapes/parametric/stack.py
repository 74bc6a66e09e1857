"""The order of a parametrized curve's arcs, carried from each event to the next.

The poles, the parameters of the events and t = infinity cut the real t-line into segments, numbered from
the left. On each one w is strictly monotone, so a segment over w holds exactly one root of W - w Q.
"""

from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly

from flintalg.algebra.balls import ascending, is_positive, samples_around
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.algebra.roots.isolation import variations

from ..implicit.fibres import remainders
from ..sweep import Event, expect_fit
from .singular import Point


class Chart(NamedTuple):
    """The curve (W/Q, Y/Q) in balls. `speed` has the sign of dw/dt; roots are sought to `bits`."""

    W: arb_poly
    Y: arb_poly
    Q: arb_poly
    speed: arb_poly
    bits: int

    def heights(self, w: arb, segments: list[int]) -> list[tuple[arb, int]]:
        """The y over w of the segments, which must be all that are there."""
        roots = simple_real_roots(self.W - self.Q * w, self.bits) if segments else []
        expect_fit(len(roots) == len(segments))
        return [(self.Y(t) / self.Q(t), i) for t, i in zip(roots, sorted(segments), strict=True)]

    def stacked(self, w: arb, segments: list[int]) -> list[int]:
        """The same segments from the bottom."""
        if len(segments) < 2:
            return list(segments)
        return [i for _, i in ascending(self.heights(w, segments), lambda pair: pair[0])]

    def count_below(self, point: Point, others: int) -> int | None:
        """How many of the other arcs over a fold or an isolated point are below it, if Sturm's way tells.

        Sylvester's theorem sums the signs of y(t) - y at the real roots of w(t) - w. The point's own two
        parameters are roots of both, so a remainder of degree 2 is the last.
        """
        if not others:
            return 0
        level, rise = self.W - self.Q * point.x, (self.Y - self.Q * point.y) * self.Q
        if 0 in level[level.degree()]:
            return None
        if (chain := remainders(level, level.derivative() * rise % level, 2)) is None:
            return None
        surplus_above = len(chain) - 1 - 2 * variations([f[f.degree()] for f in chain])
        expect_fit(surplus_above in range(-others, others + 1, 2))
        return (others - surplus_above) // 2

    def rises(self, point: Point) -> bool:
        """Whether y grows with t at a fold."""
        (t,) = point.parameters
        return is_positive((self.Y - self.Q * point.y).derivative()(t) * self.Q(t))


def swept(
    chart: Chart, points: list[Point], poles: list[arb], at_infinity: Point | None
) -> tuple[int, list[Event]]:
    """The number of arcs at the far left, and one event for each point. The points' x is w, and ascends."""
    rising, ending, starting = _segments(chart, points, poles, at_infinity)
    samples = samples_around([point.x for point in points])
    stack = chart.stacked(samples[0], starting[-1])
    events = []
    for k, point in enumerate(points):
        old, new = ending[k], starting[k]
        below = min(map(stack.index, old), default=0)
        expect_fit(sorted(stack[below : below + len(old)]) == old)
        is_fold = point.kind is None and not old and point is not at_infinity
        if point.kind == "crossing" and len(old) == 2:
            swapped = reversed(stack[below : below + 2])
            stack[below : below + 2] = [i + 1 if rising[i] else i - 1 for i in swapped]
        elif not old and (is_fold or not new) and (place := chart.count_below(point, len(stack))) is not None:
            below = place
            stack[below:below] = new if not new or chart.rises(point) else new[::-1]
        elif not old and not new:
            below = sum(is_positive(point.y - height) for height, _ in chart.heights(point.x, stack))
        else:
            stack[below : below + len(old)] = new
            if len(new) > 1:
                stack = chart.stacked(samples[k + 1], stack)
                below = min(map(stack.index, new))
        events.append(Event(point.x, point.y, below, len(old), len(new), point.kind, point.milnor))
    return len(starting[-1]), events


def _segments(
    chart: Chart, points: list[Point], poles: list[arb], at_infinity: Point | None
) -> tuple[list[bool], list[list[int]], list[list[int]]]:
    """Whether w rises on each segment, and those that end and that start at each point, or last at a pole."""
    cuts = [(t, k) for k, point in enumerate(points) for t in point.parameters] + [(t, -1) for t in poles]
    cuts = ascending(cuts, lambda cut: cut[0])
    rising = [is_positive(chart.speed(t)) for t in samples_around([t for t, _ in cuts])]
    outer = next((k for k, point in enumerate(points) if point is at_infinity), -1)
    ending: list[list[int]] = [[] for _ in range(len(points) + 1)]
    starting: list[list[int]] = [[] for _ in range(len(points) + 1)]
    for i, (before, after) in enumerate(pairwise([outer, *(k for _, k in cuts), outer])):
        starting[before if rising[i] else after].append(i)
        ending[after if rising[i] else before].append(i)
    return rising, ending, starting
