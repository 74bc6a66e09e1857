"""A parametrized arc of one member, seen along a linear form w: where it may stop, and its points over a w.

An equation can be tested at any point of the plane, but an arc cannot. So its points on a vertical line are
found from the values of t that give that w, and then matched with those of its supporting curves.

An arc's *breakpoints* are the t at which its range ends or its formula may not be analytic. If it was given
by an angle θ, its t is tan(θ/2). No t then gives the *half turn* θ = π, which is tested apart.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, ascending, bounds, decided, precision, sign
from flintalg.algebra.fields.tower import Branch
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_in
from flintalg.algebra.polys import degree, leading, multivariate, substitute, substitute_fraction
from flintalg.reading.radicals import Formula

from ...curves.parts import Part
from ...curves.ring import ONE, t, y
from ..implicit.discriminant import FieldRoot, field_roots, vanishes_at
from .samples import MemberField, MemberSample
from .supports import LinearForm, breakpoints_of, projection_equation, relations_of

_ZERO = fmpq(0)
#: The precision of a test that only spares work.
_ROUGH_BITS = 64


class _Breakpoint(NamedTuple):
    """A value of t, as a root of a polynomial in t and a."""

    polynomial: fmpz_mpoly
    root: FieldRoot


class ArcTrace:
    """An arc of one member, projected along a linear form w. In all its polynomials, x stands for w.

    Whether an x-monotone arc of a supporting curve belongs to it can change only at the w that are roots of
    the `w_polynomials`, or of the eliminants in y of the `groups`.
    """

    def __init__(self, field: MemberField, part: Part, form: LinearForm) -> None:
        self.field = field
        self.part = part
        self._equation = projection_equation(part.formula, form)
        relations = relations_of(part, form, field.specialization)
        self._relations_with_t = [f for f in relations if degree(f, "t") > 0]
        constant_values = [f for f in relations if degree(f, "t") == 0]

        polynomials = field.specialization.basis(breakpoints_of(part, field.specialization))
        self._breakpoints = self._roots_near_range(polynomials)
        if constant_values:
            # The arc may stand still between two breakpoints. Any one t in between then gives its point.
            self._breakpoints += self._roots_near_range(self._between_breakpoints())

        #: Pairs, whose resultant gives the w of a breakpoint; and single relations, whose discriminant gives
        #: the w at which the arc may turn back. In all of them y stands for t.
        self.groups = self._groups()
        #: Their roots are the w at which the arc stands still, and its limits as t goes to infinity.
        self.w_polynomials = constant_values
        if part.low is None or part.high is None:
            self.w_polynomials += [leading(f, "t") for f in self._relations_with_t]

    def _groups(self) -> list[tuple[fmpz_mpoly, ...]]:
        relations = [_with_y_for_t(f) for f in self._relations_with_t]
        # A polynomial is listed once for each of its roots.
        distinct = {id(polynomial): polynomial for polynomial, _ in self._breakpoints}
        breakpoints = [_with_y_for_t(polynomial) for polynomial in distinct.values()]
        groups: list[tuple[fmpz_mpoly, ...]] = list(product(relations, breakpoints))
        if self.part.supporting_curve is None:  # An arc that brings its supporting curve never turns back.
            groups += [(f,) for f in relations if degree(f, "y") > 1]
        return groups

    def _roots_near_range(self, polynomials: Sequence[fmpz_mpoly]) -> list[_Breakpoint]:
        """The real roots of polynomials in t, but for those that are clearly outside the arc's range."""
        near = []
        for polynomial in polynomials:
            in_t = self.field.in_t(polynomial)
            with precision(_ROUGH_BITS):
                for root in field_roots([(in_t, 1)]):
                    if not self._is_surely_outside(root.ball(_ROUGH_BITS)):
                        near.append(_Breakpoint(polynomial, root))
        return near

    def _is_surely_outside(self, ball: arb) -> bool:
        low, high = self.part.low, self.part.high
        if isinstance(low, RealAlgebraic) and ball < low.ball(ctx.prec):
            return True
        return isinstance(high, RealAlgebraic) and ball > high.ball(ctx.prec)

    def _between_breakpoints(self) -> list[fmpz_mpoly]:
        """For each interval that the breakpoints leave, a linear polynomial in t with its root there."""

        def in_order() -> list[arb]:
            return ascending([root.ball(ctx.prec) for _, root in self._breakpoints], lambda ball: ball)

        balls = decided(in_order)  # Ends: the breakpoints are distinct.
        values = [simplest_in(low, high) for low, high in gaps_around(balls)]
        return [t * value.q - value.p for value in values]

    def sample(self, root: FieldRoot, curves: Sequence[fmpz_mpoly], w: fmpq = _ZERO) -> MemberSample:
        """The sample point with t = root and x = w, at which the `curves` are known to vanish."""

        def is_zero(polynomial: fmpz_mpoly) -> bool:
            return vanishes_at(self.field.in_t(_over(polynomial, w)), root)

        return MemberSample.of(self.field, curves, is_zero, t=root.ball(ctx.prec), x=arb(w))

    def branch(self, sample: MemberSample) -> Branch | None:
        """The values of the arc's roots at a sample point; None outside its range or its domain."""
        low, high = self.part.low, self.part.high
        if isinstance(low, RealAlgebraic) and _compare_with_end(sample, low) < 0:
            return None
        if isinstance(high, RealAlgebraic) and _compare_with_end(sample, high) > 0:
            return None
        return self.field.branch(self.part.formula, sample)

    def half_turn(self) -> Branch | None:
        """The values of the part's `half_turn` at t = 0; None unless θ = π is in its range and its domain."""
        if self.part.half_turn is None or None not in (self.part.low, self.part.high):
            return None
        zero = FieldRoot(self.field.K.t, 1, lambda _: arb(0))
        return self.field.branch(self.part.half_turn, self.sample(zero, [t]))

    def heights(self, w: fmpq) -> Iterator[arb]:
        """The y of the arc's points over a w in a gap between lines. One that is passed twice comes twice."""
        for relation in self._relations_with_t:
            in_t = self.field.in_t(_over(relation, w))
            for root in field_roots([(in_t, 1)], ctx.prec):
                branch = self.branch(self.sample(root, [relation], w))
                # A relation also has the t at which only another conjugate of the arc reaches this w.
                if branch is not None and branch.sign(self._equation) == 0:
                    _, height = point_of(self.part.formula, branch)
                    yield height

    def points_at_breakpoints(self) -> list[tuple[arb, arb]]:
        """The arc's points at its breakpoints and at θ = π. All its isolated points are among them."""
        points = []
        for polynomial, root in self._breakpoints:
            branch = self.branch(self.sample(root, [polynomial]))
            if branch is not None:
                points.append(point_of(self.part.formula, branch))
        turned = self.half_turn()
        if self.part.half_turn is not None and turned is not None:
            points.append(point_of(self.part.half_turn, turned))
        return points


def point_of(coordinates: Formula, branch: Branch) -> tuple[arb, arb]:
    """Balls around the x and the y of an arc, from the values of its roots."""
    X, Y = coordinates.fractions
    return (
        branch.value(X.numerator) / branch.value(X.denominator),
        branch.value(Y.numerator) / branch.value(Y.denominator),
    )


def gaps_around(balls: Sequence[arb]) -> list[tuple[fmpq | None, fmpq | None]]:
    """The ends of the intervals that disjoint ascending balls leave. None is an infinite end.

    >>> gaps_around([arb(1), arb(3)])
    [(None, 1), (1, 3), (3, None)]
    """
    gaps: list[tuple[fmpq | None, fmpq | None]] = []
    previous = None
    for ball in balls:
        low, high = bounds(ball)
        gaps.append((previous, low))
        previous = high
    return [*gaps, (previous, None)]


def is_isolated_by(number: RealAlgebraic, ball: arb) -> bool:
    """Whether the number is the only root of its minimal polynomial that the ball can hold."""
    if number.rational is not None:
        return True
    low, high = number.interval
    return bool(arb(low) < ball < arb(high))


def _with_y_for_t(polynomial: fmpz_mpoly) -> fmpz_mpoly:
    """The sweep's eliminants always eliminate y, so t takes that name in order to be eliminated."""
    return substitute(polynomial, t=y)


def _over(polynomial: fmpz_mpoly, w: fmpq) -> fmpz_mpoly:
    """A multiple of the polynomial with this value for x."""
    return substitute_fraction(polynomial, "x", ONE * w.p, ONE * w.q)


def _compare_with_end(sample: MemberSample, end: RealAlgebraic) -> int:
    """The exact sign of the sample's t minus an end of the range."""
    ball = sample.balls["t"]
    difference = ball - end.ball(ctx.prec)
    if 0 not in difference:
        return sign(difference)
    if is_isolated_by(end, ball) and sample.is_zero(multivariate(end.polynomial, t)):
        return 0
    raise UndecidedError
