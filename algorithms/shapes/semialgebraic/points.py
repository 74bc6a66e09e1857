"""Exact coordinates of a vertex of a union of parts, and the exact t at which an arc passes it.

The vertex is a singular point of a supporting curve, a common point of two curves, or a point at which an arc
stops. So each coordinate is a root of one of their eliminants, and balls pick it.
"""

from __future__ import annotations

from functools import partial
from itertools import combinations
from typing import Protocol

from flint import arb, ctx, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.fields.tower import Branch, enclose
from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import (
    degree,
    distinct_factors,
    leading,
    multivariate,
    substitute,
    substitute_fraction,
)
from flintalg.reading.radicals import Formula

from ...curves.parts import wide
from ...curves.pieces import as_pieces
from ...curves.ring import PARAMETER, Factors, x, y
from ..implicit.discriminant import FieldRoot, family_factors, field_roots
from ..member import Member
from ..norms import norm_of, root_among
from ..passages import Coordinates, Passage, PointEnclosure, with_half_turn
from .basis import CurveBasis
from .supports import ABSCISSA, ORDINATE, relations_of
from .traces import ArcTrace, is_isolated_by, point_of

_BITS = 128
#: The linear form of each axis.
_COORDINATES = ABSCISSA, ORDINATE


class HeldPoint(Protocol):
    """An event of a sweep, or any other point that knows which parts hold it."""

    @property
    def pieces(self) -> tuple[int, ...]:
        """The numbers of those parts, from 1."""


class PointOfParts:
    """The `ExactPoint` of a union of parts. Only the parts that hold the point are looked at."""

    def __init__(self, member: Member, ball: PointEnclosure, event: HeldPoint) -> None:
        self._ball = ball
        self._proof = member.proof
        # The events of a single equation have no numbers.
        self._numbers = event.pieces or (1,)
        pieces = as_pieces(member.definition)
        holding = tuple(pieces.all_parts[number - 1] for number in self._numbers)
        # This field is exact whatever the member asks for, since nothing here could retry after a bad prime.
        K = PolyRing(NumberField(member.value, proof=True))
        self._basis = CurveBasis(pieces._replace(arcs=(), parts=holding), K)

    def coordinate(self, axis: int) -> RealAlgebraic:
        """The x (axis 0) or the y (axis 1)."""
        candidates = self._polynomials_for(axis)
        return root_among(self._basis.field.K, candidates, lambda bits: self._ball(bits)[axis], self._proof)

    def _polynomials_for(self, axis: int) -> Factors:
        """Polynomials in x and a, one of which has the coordinate as a root. So x may stand for the y."""
        curves = self._curves_near()
        if axis == 1:
            # Eliminants always eliminate y, so the wanted coordinate takes the name x.
            curves = [substitute(f, x=y, y=x) for f in curves]
        groups: list[tuple[fmpz_mpoly, ...]] = [*combinations(curves, 1), *combinations(curves, 2)]
        # A curve that is free of y has no eliminant, and is its own leading coefficient.
        polynomials = [leading(f, "y") for f in curves]
        for part in self._basis.parts:
            if part.is_arc:
                trace = ArcTrace(self._basis.field, part, _COORDINATES[axis])
                groups += trace.groups
                polynomials += trace.w_polynomials
        polynomials = distinct_factors(polynomials)
        for group in groups:
            if all(degree(f, "y") > 0 for f in group):
                # The second argument asks for a proof, for the same reason as the field does.
                polynomials += [f for f, _ in family_factors(tuple(map(Frozen, group)), True)]
        return polynomials

    def _curves_near(self) -> Factors:
        """The curves that balls cannot show to miss the point."""
        with precision(2 * _BITS):
            x_ball, y_ball = self._ball(_BITS)
            values = {"x": x_ball, "y": y_ball, PARAMETER: self._basis.field.K.generator()}
            return [f for f in self._basis.curves if 0 in enclose(f, values, arb(0))]

    def passages(self, point: Coordinates) -> list[Passage]:
        """The t at which a formula gives the point. Where it only tends to the point, there is none."""
        passages = []
        for number, part in zip(self._numbers, self._basis.parts, strict=True):
            if part.is_arc:
                trace = ArcTrace(self._basis.field, part, ABSCISSA)
                passages += [Passage(number, t) for t in _preimages(trace, point)]
        return passages


def _preimages(trace: ArcTrace, point: Coordinates) -> list[RealAlgebraic | float]:
    """The t at which the arc gives the point, ascending."""

    def is_preimage(root: FieldRoot) -> bool:
        return _gives(trace.part.formula, trace.branch(trace.sample(root, [])), point)

    def is_at_half_turn(turned: Formula) -> bool:
        return _gives(turned, trace.half_turn(), point)

    values = []
    for root in field_roots([(_preimage_polynomial(trace, point), 1)]):
        if decided(partial(is_preimage, root)):  # Ends: balls tell a point that differs.
            values.append(identify(norm_of(root.factor), root.ball))
    values.sort()
    if trace.part.half_turn and decided(partial(is_at_half_turn, trace.part.half_turn)):  # Ends: likewise.
        return with_half_turn(values, trace.part.high)
    return [*values]


def _preimage_polynomial(trace: ArcTrace, point: Coordinates) -> Poly:
    """A polynomial that is zero at each t for which both coordinates are conjugates of the point's."""
    field = trace.field
    common = field.K.zero
    for coordinate, form in zip(point, _COORDINATES, strict=True):
        minimal = multivariate(coordinate.polynomial, x)
        pulled_back = field.K.one
        for relation in relations_of(trace.part, form, field.specialization):
            pulled_back *= field.in_t(minimal.resultant(relation, "x"))
        common = common.gcd(pulled_back)
    return common


def _gives(coordinates: Formula, branch: Branch | None, point: Coordinates) -> bool:
    """Whether an arc's coordinates are defined on the branch, and are those of the point."""
    if branch is None:
        return False
    balls = point_of(coordinates, branch)
    if not all(ball.overlaps(number.ball(ctx.prec)) for ball, number in zip(balls, point, strict=True)):
        return False
    # Inside a number's isolating interval, a root of its minimal polynomial is that number.
    for ball, number, fraction in zip(balls, point, coordinates.fractions, strict=True):
        if not is_isolated_by(number, ball):
            raise UndecidedError
        minimal = wide(multivariate(number.polynomial, x))
        if branch.sign(substitute_fraction(minimal, "x", *fraction.pair)) != 0:
            raise UndecidedError
    return True
