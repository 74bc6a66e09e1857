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

from flintalg.algebra.balls import ascending, decided, precision, require_tight
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field

from ...curves.kinds import Parametrization
from ..shears import BadShearError, shears, under_a_good_shear
from ..sweep import Event, Sweep, require_between
from .member import ProperCurve, member_of
from .singular import EventPoint, SingularBranches
from .stack import CurveInBalls, events_at

#: Spare bits for what evaluating a polynomial loses.
_GUARD_BITS = 32
#: At a low accuracy, one more shear gets a turn for so many bits.
_BITS_A_SHEAR = 20


def parametric_sweep(
    parametrization: Parametrization, field: NumberField, bits: int = 53, alone: bool = False
) -> Sweep | Literal["undefined"]:
    """The sweep of the member at the field's generator."""

    def sweep_over(K: PolyRing) -> Sweep | Literal["undefined"]:
        member = member_of(parametrization, K, alone)
        if member is None:
            return "undefined"
        if member.degree == 0:
            return _sweep_of_point(member, bits)
        return _sweep_of_curve(member, bits)

    return over_field(field, sweep_over)


def _root_accuracy() -> int:
    """The bits to which the events' parameters are sought: half of the working precision."""
    return ctx.prec // 2


def _ordering_accuracy(accuracy: int) -> int:
    """The bits for roots that are only put in order, and give no event its coordinates."""
    return accuracy // 3


def _sweep_of_curve(member: ProperCurve, bits: int) -> Sweep:
    """The sweep under the first shear that keeps the events apart."""
    singularities = SingularBranches(member)
    pole_polynomial = member.Q.radical()

    def new_sweeper() -> Callable[[_ShearedMember], Sweep]:
        # No shear changes the singular points or the poles, so they are found once at each precision.
        accuracy = _root_accuracy()
        singular = singularities.real_points(accuracy)
        poles = pole_polynomial.real_roots(_ordering_accuracy(accuracy))
        _require_tight_points(singular, bits)
        return lambda sheared: sheared.sweep(singular, poles, accuracy, bits)

    def tries() -> int:
        """Balls cannot tell a bad shear from too few bits, so more shears get a turn as the bits grow."""
        accuracy = _root_accuracy()
        return min(accuracy // _BITS_A_SHEAR + 1, accuracy.bit_length())

    # 0, 1, -1, 2 and so on: a shear costs a parametrization nothing but the length of its coefficients.
    smallest_first = shears(lambda k: k // 2)
    first_bits = 2 * (bits + _GUARD_BITS)
    return under_a_good_shear(smallest_first, partial(_ShearedMember, member), new_sweeper, first_bits, tries)


def _require_tight_points(points: list[EventPoint], bits: int) -> None:
    require_tight([ball for point in points for ball in (point.x, point.y)], bits)


class _ShearedMember:
    """The exact work for one shear: the member in the coordinates (w, y), with w = W/Q = x + shear*y."""

    def __init__(self, member: ProperCurve, shear: int) -> None:
        self.member = member
        self.shear = shear
        self.W = member.X + member.Y * shear if shear else member.X
        if member.has_vertical_asymptote(self.W):
            raise BadShearError
        #: It has the sign of dw/dt.
        self.speed = member.speed(self.W)
        #: Its roots are the finite parameters of the smooth points with a vertical tangent.
        self.folds = member.fold_polynomial(self.speed)

    def sweep(self, singular: list[EventPoint], poles: list[arb], accuracy: int, bits: int) -> Sweep:
        """The sweep, given the real singular points before the shear, and the real poles."""
        member = self.member
        n = member.degree
        W, Y, Q, speed = (p.ball(ctx.prec) for p in (self.W, member.Y, member.Q, self.speed))
        curve = CurveInBalls(W, Y, Q, speed, _ordering_accuracy(accuracy))

        if self.shear:
            singular = [point._replace(x=point.x + self.shear * point.y) for point in singular]
            _require_tight_points(singular, bits)
        smooth = [curve.smooth_point(t) for t in self.folds.real_roots(accuracy)]
        at_infinity = None
        if member.Q.degree == n:  # t = infinity gives a finite point, where the two outer segments join.
            at_infinity = EventPoint(W[n] / Q[n], Y[n] / Q[n], [], None)
            smooth.append(at_infinity)
        _require_tight_points(smooth, bits)

        # This is undecided if two points share a w, which is how a bad shear shows.
        points = ascending(singular + smooth, lambda point: point.x)
        with precision(accuracy + _GUARD_BITS):
            first, all_events = events_at(curve, points, poles, at_infinity)

        # The point of t = infinity is an event only if its tangent is vertical, which lowers speed's degree.
        left_out = at_infinity if self.speed.degree == 2 * n - 2 else None
        events = tuple(
            event for event, point in zip(all_events, points, strict=True) if point is not left_out
        )
        return Sweep(self.shear, first, events, partial(self.fibre, events, bits))

    def fibre(self, events: tuple[Event, ...], bits: int, w: fmpq) -> list[arb]:
        """The y of the arcs over w, from the bottom."""
        require_between(events, w)
        n = self.member.degree
        level = self.W - self.member.Q * w

        def ordered_heights() -> list[arb]:
            Y = self.member.Y.ball(ctx.prec)
            Q = self.member.Q.ball(ctx.prec)
            heights = [Y(t) / Q(t) for t in level.real_roots(_root_accuracy())]
            if level.degree < n:  # t = infinity is a root too.
                heights.append(Y[n] / Q[n])
            require_tight(heights, bits)
            return ascending(heights, lambda y: y)

        return decided(ordered_heights, 2 * (bits + _GUARD_BITS))  # Ends: between events the arcs are apart.


def _sweep_of_point(member: ProperCurve, bits: int) -> Sweep:
    """The sweep of a member whose coordinates are both constant."""

    def isolated_point() -> Event:
        x = (member.X // member.Q).ball(ctx.prec)[0]
        y = (member.Y // member.Q).ball(ctx.prec)[0]
        require_tight([x, y], bits)
        return Event(x, y, below=0, left=0, right=0, kind="isolated")

    event = decided(isolated_point, bits + _GUARD_BITS)  # Ends: the balls shrink.
    return Sweep(0, 0, (event,), lambda w: [])
