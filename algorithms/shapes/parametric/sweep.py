"""The sweep of a parametrized curve over Q(α), without its implicit equation.

Exact algebra finds the polynomials whose roots are the events' parameters. Everything after that is a
strict inequality between balls. docs/theory/certification.md gives the argument.

>>> from ...curves.ring import ONE, t
>>> sweep = parametric_sweep(Parametrization(t**2 - 1, ONE, t**3 - t, ONE), NumberField())
>>> sweep.shear, sweep.first, [(event.left, event.right, event.kind) for event in sweep.events]
(1, 1, [(0, 2, None), (3, 1, 'crossing')])
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from flint import arb, ctx, fmpq

from flintalg.algebra.balls import ascending, bounds, decided, precision, require_tight
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field

from ...curves.kinds import Parametrization
from ..shears import BadShearError, shears, under_a_good_shear
from ..sweep import Event, Sweep
from .member import ProperCurve, member_of
from .singular import Point, Singularities
from .stack import Chart, swept

_GUARD_BITS = 32
_BITS_A_SHEAR = 20


def parametric_sweep(
    parametrization: Parametrization, field: NumberField, bits: int = 53, alone: bool = False
) -> Sweep | Literal["undefined"]:
    """The sweep of the member at the field's generator."""

    def work(K: PolyRing) -> Sweep | Literal["undefined"]:
        if (member := member_of(parametrization, K, alone)) is None:
            return "undefined"
        return _sweep(member, bits) if member.degree else _one_point(member, bits)

    return over_field(field, work)


def _sweep(member: ProperCurve, bits: int) -> Sweep:
    singularities, poles = Singularities(member), member.Q.radical()

    def new_sweeper() -> Callable[[_View], Sweep]:
        accuracy = ctx.prec // 2
        singular, real_poles = singularities.real_points(accuracy), poles.real_roots(accuracy // 3)
        require_tight([ball for point in singular for ball in (point.x, point.y)], bits)
        return lambda view: view.sweep(singular, real_poles, accuracy, bits)

    def tries() -> int:
        accuracy = ctx.prec // 2
        return min(accuracy // _BITS_A_SHEAR + 1, accuracy.bit_length())

    # 0, 1, -1, 2 and so on: a shear costs a parametrization nothing but the length of its coefficients.
    smallest_first = shears(lambda k: k // 2)
    first_bits = 2 * (bits + _GUARD_BITS)
    return under_a_good_shear(smallest_first, partial(_View, member), new_sweeper, first_bits, tries)


class _View:
    """The member in the coordinates (w, y), with w = W/Q = x + shear*y."""

    def __init__(self, member: ProperCurve, shear: int) -> None:
        self.member, self.shear, self.W = member, shear, member.X + member.Y * shear if shear else member.X
        # w must be infinite at every pole, which rules out vertical lines and asymptotes.
        if max(self.W.degree, member.Q.degree) < member.degree or self.W.gcd(member.Q).degree > 0:
            raise BadShearError
        self.speed = member.speed(self.W)
        #: The finite parameters of the smooth points with a vertical tangent.
        self.folds = self.speed.without(member.Q).without(member.j).radical()

    def sweep(self, singular: list[Point], poles: list[arb], accuracy: int, bits: int) -> Sweep:
        _, Y, Q, _ = self.member
        n = self.member.degree
        top, height, bottom, speed = (p.ball(ctx.prec) for p in (self.W, Y, Q, self.speed))
        chart = Chart(top, height, bottom, speed, accuracy // 3)
        sheared = (point._replace(x=point.x + self.shear * point.y) for point in singular)
        points, tight = (list(sheared), 0) if self.shear else (list(singular), len(singular))
        for t in self.folds.real_roots(accuracy):
            points.append(Point(top(t) / (q := bottom(t)), height(t) / q, [t], None))
        at_infinity = None
        if Q.degree == n:
            points.append(at_infinity := Point(chart.W[n] / chart.Q[n], chart.Y[n] / chart.Q[n], [], None))
        require_tight([ball for point in points[tight:] for ball in (point.x, point.y)], bits)
        points = ascending(points, lambda point: point.x)
        with precision(accuracy + _GUARD_BITS):
            first, events = swept(chart, points, poles, at_infinity)
        idle = at_infinity if self.speed.degree == 2 * n - 2 else None
        kept = tuple(event for event, point in zip(events, points, strict=True) if point is not idle)
        return Sweep(self.shear, first, kept, partial(self.fibre, kept, bits))

    def fibre(self, events: tuple[Event, ...], bits: int, w: fmpq) -> list[arb]:
        """The y of the arcs over w, from the bottom."""
        if any(low <= w <= high for low, high in (bounds(e.w) for e in events if e.w.overlaps(arb(w)))):
            raise ValueError("a fibre is defined only between the events")
        n, level = self.member.degree, self.W - self.member.Q * w

        def heights() -> list[arb]:
            Y, Q = self.member.Y.ball(ctx.prec), self.member.Q.ball(ctx.prec)
            found = [Y(t) / Q(t) for t in level.real_roots(ctx.prec // 2)]
            found += [Y[n] / Q[n]] if level.degree < n else []
            require_tight(found, bits)
            return ascending(found, lambda y: y)

        return decided(heights, 2 * (bits + _GUARD_BITS))  # Ends: between events the arcs are apart.


def _one_point(member: ProperCurve, bits: int) -> Sweep:
    def point() -> Event:
        x, y = ((p // member.Q).ball(ctx.prec)[0] for p in (member.X, member.Y))
        require_tight([x, y], bits)
        return Event(x, y, 0, 0, 0, "isolated")

    return Sweep(0, 0, (decided(point, bits + _GUARD_BITS),), lambda w: [])  # Ends: the balls shrink.
