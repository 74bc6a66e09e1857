"""Exact coordinates of a vertex of a union of parts, and the exact t at which an arc passes it.

The vertex is a singular point of a carrier, a common point of two curves, or a point at which an arc stops.
So each coordinate is a root of one of their eliminants, and balls pick it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations

from flint import arb, ctx, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.field import NumberField
from flintalg.algebra.field_polys import PolyRing
from flintalg.algebra.polys import (
    degree,
    distinct_factors,
    leading,
    multivariate,
    substitute,
    substitute_fraction,
)
from flintalg.algebra.real import RealAlgebraic, identify
from flintalg.algebra.tower import enclose

from ..curves.parts import wide
from ..curves.pieces import Pieces
from ..curves.ring import PARAMETER, Frozen, x, y
from .coordinates import norm_of, root_among
from .discriminant import family_factors, field_roots
from .lines import Curves
from .passages import Passage
from .selection import Trace, point_of
from .supports import relations_of

_BITS = 128


class Locus:
    """The parts of a resolved member that hold a point. `ball(bits)` encloses that."""

    def __init__(
        self,
        pieces: Pieces,
        value: RealAlgebraic,
        numbers: Sequence[int],
        ball: Callable[[int], tuple[arb, arb]],
    ) -> None:
        own = pieces._replace(arcs=(), parts=tuple(pieces.all_parts[k - 1] for k in numbers))
        self._found, self._numbers, self._ball = (
            Curves(own, PolyRing(NumberField(value, proof=True))),
            numbers,
            ball,
        )

    def coordinate(self, axis: int, proof: bool) -> RealAlgebraic:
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
        return root_among(field.K, found, lambda bits: self._ball(bits)[axis], proof)

    def passages(self, point: tuple[RealAlgebraic, RealAlgebraic]) -> list[Passage]:
        """The t at which a formula gives the point. Where it only tends to the point, there is none."""
        arcs = ((k, part) for k, part in zip(self._numbers, self._found.parts, strict=True) if part.is_arc)
        traces = ((k, Trace(self._found.field, part, (1, 0))) for k, part in arcs)
        return sorted(Passage(k, t) for k, trace in traces for t in _preimages(trace, point))


def _preimages(trace: Trace, point: tuple[RealAlgebraic, RealAlgebraic]) -> list[RealAlgebraic]:
    field, pulled = trace.field, trace.field.K.zero
    minimal = [multivariate(u.polynomial, x) for u in point]
    for m, direction in zip(minimal, ((1, 0), (0, 1)), strict=True):
        p = field.K.one
        for f in relations_of(trace.part, direction, field.at):
            p *= field.in_t(m.resultant(f, "x"))
        pulled = pulled.gcd(p)
    pairs = zip(minimal, trace.part.formula.fractions, strict=True)
    tests = [substitute_fraction(wide(m), "x", *u.pair) for m, u in pairs]
    roots = field_roots([(pulled, 1)])

    def gives_point(k: int) -> bool:
        if (branch := trace.branch(trace.spot(roots[k], []))) is None:
            return False
        balls = point_of(trace.part.formula, branch)
        if not all(ball.overlaps(u.ball(ctx.prec)) for ball, u in zip(balls, point, strict=True)):
            return False
        pairs = zip(balls, point, strict=True)
        is_isolated = all(
            u.rational is not None or arb(u.interval[0]) < ball < arb(u.interval[1]) for ball, u in pairs
        )
        if not is_isolated or any(map(branch.sign, tests)):
            raise UndecidedError
        return True

    # Ends: a point that differs is told by balls.
    return [
        identify(norm_of(root.factor), root.ball)
        for k, root in enumerate(roots)
        if decided(partial(gives_point, k))
    ]
