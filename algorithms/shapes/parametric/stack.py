"""The order of a parametrized curve's arcs, carried from each event to the next.

The poles, the parameters of the events and t = infinity divide the real t-line into segments, numbered from
the left. On each one w is strictly monotone, so a segment is an x-monotone arc, and over a w it holds exactly
one root of W - w Q. The *stack* lists the segments that the sweep line meets, from the bottom.

Finding those roots is the costly step, so it is avoided wherever the new order follows from the old.
"""

from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly

from flintalg.algebra.balls import ascending, is_positive, samples_around
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.algebra.roots.isolation import variations

from ..implicit.fibres import remainders
from ..sweep import Event, expect_fit
from .singular import EventPoint

#: In place of a point's index, for the end of a segment at which the curve goes to infinity.
#: As an index it picks the extra, last entry of the lists in `_Segments`.
_POLE = -1


class CurveInBalls(NamedTuple):
    """The sheared curve (W/Q, Y/Q). `speed` has the sign of dw/dt; roots are sought to `bits`."""

    W: arb_poly
    Y: arb_poly
    Q: arb_poly
    speed: arb_poly
    bits: int

    def smooth_point(self, t: arb) -> EventPoint:
        """The point of a parameter that is neither a pole nor singular."""
        weight = self.Q(t)
        return EventPoint(self.W(t) / weight, self.Y(t) / weight, [t], None)

    def heights(self, w: arb, segments: list[int]) -> list[tuple[arb, int]]:
        """The y over w of each segment, with its number. The segments must be all that are there."""
        if not segments:
            return []
        roots = simple_real_roots(self.W - self.Q * w, self.bits)
        expect_fit(len(roots) == len(segments))
        # The roots ascend, and so do the segments' numbers along the t-line.
        return [(self.Y(t) / self.Q(t), segment) for t, segment in zip(roots, sorted(segments), strict=True)]

    def stacked(self, w: arb, segments: list[int]) -> list[int]:
        """All the segments over w, from the bottom."""
        if len(segments) < 2:
            return list(segments)
        return [segment for _, segment in ascending(self.heights(w, segments), lambda pair: pair[0])]

    def count_below(self, point: EventPoint, others: int) -> int | None:
        """How many of the other arcs over a fold or an isolated point are below it; None if undecided.

        Sylvester's theorem sums the signs of y(t) - y at the real roots of w(t) - w, without finding them.
        The point itself gives two roots of w(t) - w: a double one at a fold, and a conjugate pair if it is
        isolated. All of Sylvester's remainders share them, so one of degree 2 is the last.
        """
        if not others:
            return 0
        level = self.W - self.Q * point.x
        rise = (self.Y - self.Q * point.y) * self.Q  # It has the sign of y(t) - y.
        if 0 in level[level.degree()]:
            return None
        chain = remainders(level, level.derivative() * rise % level, 2)
        if chain is None:
            return None
        # The sum is the number of sign changes at t = -infinity less that at +infinity. Neighbours differ by
        # one in degree, so each pair changes sign at just one of the two.
        changes_far_right = variations([f[f.degree()] for f in chain])
        surplus_above = len(chain) - 1 - 2 * changes_far_right
        expect_fit(surplus_above in range(-others, others + 1, 2))
        return (others - surplus_above) // 2

    def rises(self, point: EventPoint) -> bool:
        """Whether y grows with t at a fold."""
        (t,) = point.parameters
        return is_positive((self.Y - self.Q * point.y).derivative()(t) * self.Q(t))


class _Segments(NamedTuple):
    """How the segments of the t-line join the points."""

    #: For each segment, whether w rises with t on it.
    is_rising: list[bool]
    #: For each point, and last for `_POLE`, the segments whose right end it is, ascending.
    ending: list[list[int]]
    #: Likewise, those whose left end it is.
    starting: list[list[int]]


def events_at(
    curve: CurveInBalls, points: list[EventPoint], poles: list[arb], at_infinity: EventPoint | None
) -> tuple[int, list[Event]]:
    """The number of arcs at the far left, and one event for each point. The points' x is w, and ascends.

    `at_infinity` is the one of the points that t = infinity gives, unless that is a pole.
    """
    is_rising, ending, starting = _segments(curve, points, poles, at_infinity)
    samples = samples_around([point.x for point in points])
    stack = curve.stacked(samples[0], starting[_POLE])
    events = []
    for index, point in enumerate(points):
        old = ending[index]
        new = starting[index]
        # The arcs that end in the point are neighbours in the stack.
        below = min(map(stack.index, old), default=0)
        above = below + len(old)
        expect_fit(sorted(stack[below:above]) == old)

        insertion = None
        if not old and point is not at_infinity:
            insertion = _insertion(curve, point, new, stack)
        if insertion is not None:
            below, inserted = insertion
            stack[below:below] = inserted
        elif point.kind == "crossing" and len(old) == 2:
            # Each arc goes on as the neighbouring segment of the t-line, and the two change places.
            swapped = reversed(stack[below:above])
            stack[below:above] = [segment + 1 if is_rising[segment] else segment - 1 for segment in swapped]
        else:
            stack[below:above] = new
            if len(new) > 1:  # Nothing cheaper tells their order.
                stack = curve.stacked(samples[index + 1], stack)
                below = min(map(stack.index, new))
        events.append(Event(point.x, point.y, below, len(old), len(new), point.kind, point.milnor))
    return len(starting[_POLE]), events


def _insertion(
    curve: CurveInBalls, point: EventPoint, new: list[int], stack: list[int]
) -> tuple[int, list[int]] | None:
    """For a point in which no arc ends: how many arcs are below it, and its new arcs from the bottom.

    None if the whole stack must be ordered anew.
    """
    if not new:  # An isolated point.
        below = curve.count_below(point, len(stack))
        if below is None:
            below = sum(is_positive(point.y - height) for height, _ in curve.heights(point.x, stack))
        return below, []
    if point.kind is not None:
        return None
    below = curve.count_below(point, len(stack))
    if below is None:
        return None
    # At a fold where y grows with t, the earlier segment is the lower one.
    return below, new if curve.rises(point) else new[::-1]


def _segments(
    curve: CurveInBalls, points: list[EventPoint], poles: list[arb], at_infinity: EventPoint | None
) -> _Segments:
    """Divide the t-line at the special parameters, and join each segment to the points at its ends."""
    special = [(t, _POLE) for t in poles]
    outer = _POLE
    for index, point in enumerate(points):
        special += [(t, index) for t in point.parameters]
        if point is at_infinity:
            outer = index
    special = ascending(special, lambda pair: pair[0])
    is_rising = [is_positive(curve.speed(t)) for t in samples_around([t for t, _ in special])]

    ending: list[list[int]] = [[] for _ in range(len(points) + 1)]
    starting: list[list[int]] = [[] for _ in range(len(points) + 1)]
    visited = [outer, *(index for _, index in special), outer]
    for segment, (before, after) in enumerate(pairwise(visited)):
        left, right = (before, after) if is_rising[segment] else (after, before)
        starting[left].append(segment)
        ending[right].append(segment)
    return _Segments(is_rising, ending, starting)
