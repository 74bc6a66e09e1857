"""Exact coordinates of a vertex of a union of parts, and the exact t at which an arc passes it.

The vertex is a singular point of a carrier, a common point of two curves, or a point at which an arc stops.
So each coordinate is a root of one of their eliminants, and balls pick it.
"""

from __future__ import annotations

from functools import partial
from itertools import combinations
from typing import Protocol

from flint import arb, ctx, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algebra.fields.tower import Branch, enclose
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
from ...curves.ring import PARAMETER, Frozen, x, y
from ..implicit.discriminant import FieldRoot, family_factors, field_roots
from ..implicit.points import norm_of, root_among
from ..member import Member
from ..passages import Coordinates, Passage, PointEnclosure, with_half_turn
from .lines import Curves
from .selection import Trace, point_of
from .supports import relations_of

_BITS = 128


class HeldPoint(Protocol):
    """An event of a sweep, or any other point that knows which parts hold it."""

    @property
    def pieces(self) -> tuple[int, ...]:
        """Their numbers, from 1."""


class PointOfParts:
    """The `ExactPoint` of a union of parts. Only the parts that hold the point are looked at."""

    def __init__(self, member: Member, ball: PointEnclosure, event: HeldPoint) -> None:
        pieces, self._numbers = as_pieces(member.definition), event.pieces or (1,)
        own = pieces._replace(arcs=(), parts=tuple(pieces.all_parts[k - 1] for k in self._numbers))
        self._found = Curves(own, PolyRing(NumberField(member.value)))
        self._ball, self._proof = ball, member.proof

    def coordinate(self, axis: int) -> RealAlgebraic:
        """The x (axis 0) or the y (axis 1)."""
        field = self._found.field
        with precision(2 * _BITS):
            u, v = self._ball(_BITS)
            values = {"x": u, "y": v, PARAMETER: field.K.generator()}
            near = [
                substitute(f, x=y, y=x) if axis else f
                for f in self._found.curves
                if 0 in enclose(f, values, arb(0))
            ]
        groups: list[tuple[fmpz_mpoly, ...]] = [*combinations(near, 1), *combinations(near, 2)]
        found = [leading(f, "y") for f in near]
        for part in (part for part in self._found.parts if part.is_arc):
            trace = Trace(field, part, (1 - axis, axis))
            groups, found = groups + trace.groups, found + trace.flat
        found = distinct_factors(found)
        for group in (group for group in groups if all(degree(f, "y") > 0 for f in group)):
            found += [f for f, _ in family_factors(tuple(map(Frozen, group)), True)]
        return root_among(field.K, found, lambda bits: self._ball(bits)[axis], self._proof)

    def passages(self, point: Coordinates) -> list[Passage]:
        """The t at which a formula gives the point. Where it only tends to the point, there is none."""
        arcs = ((k, part) for k, part in zip(self._numbers, self._found.parts, strict=True) if part.is_arc)
        traces = ((k, Trace(self._found.field, part, (1, 0))) for k, part in arcs)
        return [Passage(k, t) for k, trace in traces for t in _preimages(trace, point)]


def _preimages(trace: Trace, point: Coordinates) -> list[RealAlgebraic | float]:
    """The t at which the arc gives the point, ascending."""
    # Each such t makes both coordinates roots of their minimal polynomials.
    field, pulled = trace.field, trace.field.K.zero
    for u, direction in zip(point, ((1, 0), (0, 1)), strict=True):
        p = field.K.one
        for f in relations_of(trace.part, direction, field.at):
            p *= field.in_t(multivariate(u.polynomial, x).resultant(f, "x"))
        pulled = pulled.gcd(p)

    def is_preimage(root: FieldRoot) -> bool:
        return _gives(trace.part.formula, trace.branch(trace.spot(root, [])), point)

    def is_at_half_turn(turned: Formula) -> bool:
        return _gives(turned, trace.half_turn(), point)

    # Ends: a point that differs is told by balls.
    roots = [root for root in field_roots([(pulled, 1)]) if decided(partial(is_preimage, root))]
    found: list[RealAlgebraic | float] = [
        *sorted(identify(norm_of(root.factor), root.ball) for root in roots)
    ]
    if trace.part.half_turn and decided(partial(is_at_half_turn, trace.part.half_turn)):  # Ends: likewise.
        return with_half_turn(found, trace.part.high)
    return found


def _gives(coordinates: Formula, branch: Branch | None, point: Coordinates) -> bool:
    """Whether the coordinates are defined on the branch, and are those of the point."""
    if branch is None:
        return False
    pairs = list(zip(point_of(coordinates, branch), point, strict=True))
    if not all(ball.overlaps(u.ball(ctx.prec)) for ball, u in pairs):
        return False
    # Inside a number's isolating interval, a root of its minimal polynomial is that number.
    for (ball, u), fraction in zip(pairs, coordinates.fractions, strict=True):
        is_isolated = u.rational is not None or arb(u.interval[0]) < ball < arb(u.interval[1])
        minimal = wide(multivariate(u.polynomial, x))
        if not is_isolated or branch.sign(substitute_fraction(minimal, "x", *fraction.pair)):
            raise UndecidedError
    return True
