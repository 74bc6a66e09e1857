"""The sides of arcs, as a family of parts in the distance a.

A side is P + a N, where N is a unit normal. It is cut into lanes, on each of which N keeps one formula.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import groupby, pairwise
from math import prod
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, ascending, bounds, decided, sign
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algebra.fields.tower import Level, Root, generator
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.numbers.simplest import simplest_between, simplest_in
from flintalg.algebra.polys import (
    coefficient,
    degree,
    distinct_factors,
    multivariate,
    rows,
    substitute,
    substitute_fraction,
    univariate,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.pipeline import storable
from flintalg.reading.radicals import Formula, constant_level

from ...curves.kinds import Parametrization
from ...curves.origins import Origin
from ...curves.parts import WIDE, Part, wide
from ...curves.pieces import Arc, Definition, Pieces, as_pieces
from ...curves.ring import HALF_TURN, ONE, PARAMETER, a, composed, plane_degree, x, y
from ...shapes.member import Member
from ...shapes.shape import shape_of
from ...shapes.sweep import Sweep
from ..normals import frame_of
from .conics import conic_arc

SIDES = ("left", "right", "inside", "outside", "both")
ONLY_POINTS = "the curve is a single point, or several, which have no normals and so no sides"
_SIDE_NOUNS = {"left": "left side", "right": "right side", "inside": "inside", "outside": "outside"}


@storable
class Lane(NamedTuple):
    """An arc with fixed ends, whose unit normal is `sign` times (-B, A)/sqrt(W) in its frame."""

    X: Parametrization
    low: RealAlgebraic | None
    high: RealAlgebraic | None
    sign: int
    #: As for an `Arc`.
    has_half_turn: bool = False


class Base(NamedTuple):
    """The arcs of one curve, in which a stands for the number `theta`."""

    arcs: tuple[Arc, ...]
    theta: RealAlgebraic
    #: What each arc was typed as.
    origins: tuple[Origin, ...]
    #: Whether it was given as a conic's equation.
    is_conic: bool = False


def base_of(definition: Definition) -> Base:
    """A parametrization stands for its traced curve."""
    plain, value, _, _ = Member(definition, None, proof=True).resolved()
    theta = value or RealAlgebraic(0)
    if isinstance(plain, fmpz_mpoly):
        X, theta = conic_arc(plain, theta)
        return Base((Arc(X),), theta, (Origin("the conic"),), is_conic=True)
    if isinstance(plain, Pieces) and plain.parts:
        raise InputError(
            "a curve with roots or inequalities has no offsets here: give it as arcs or as a path"
        )
    pieces = as_pieces(plain)
    return Base(pieces.arcs, theta, tuple(pieces.origins_of()))


def check_side(side: object) -> None:
    """Refuse what names no side."""
    if side not in SIDES:
        raise InputError(f"there is no side {side!r}; choose one of {', '.join(SIDES)}")


def lanes_of(base: Base, side: str) -> tuple[list[Lane], list[Origin]]:
    """The lanes of one side or of both, and what each is the offset of."""
    check_side(side)
    if side != "both":
        numbered = numbered_lanes(base, side)
        return [lane for _, lane in numbered], [base.origins[number - 1] for number, _ in numbered]
    names = ("inside", "outside") if base.is_conic else ("left", "right")
    lanes, origins = lanes_of(base, names[0])
    sided = [origin._replace(side=_SIDE_NOUNS[name]) for name in names for origin in origins]
    return [*lanes, *map(_opposite, lanes)], sided


def numbered_lanes(base: Base, side: str) -> list[tuple[int, Lane]]:
    """The lanes of one side, each with the number of its arc. An arc that is one point has none."""
    if side in ("right", "outside"):
        facing = numbered_lanes(base, "left" if side == "right" else "inside")
        return [(number, _opposite(lane)) for number, lane in facing]
    if base.is_conic and side == "left":
        raise InputError("an equation has no left or right; a conic has the sides inside and outside")
    arcs = {number: arc for number, arc in enumerate(base.arcs, 1) if not arc.X.is_point}
    has_parity = arcs and side == "inside" and not base.is_conic
    parity = _Parity(tuple(arcs.values()), base.theta) if has_parity else None
    lanes = [(number, lane) for number, arc in arcs.items() for lane in _lanes(arc, base, parity)]
    if not lanes:
        raise InputError(ONLY_POINTS)
    return lanes


def _opposite(lane: Lane) -> Lane:
    return lane._replace(sign=-lane.sign)


def _lanes(arc: Arc, base: Base, parity: _Parity | None) -> Iterator[Lane]:
    """Left of travel, the sign is that of the rate. Towards a conic's foci it has the turning's sign too."""
    frame, (low, high) = (
        frame_of(arc.X),
        (u if isinstance(u, RealAlgebraic) else None for u in (arc.low, arc.high)),
    )
    telling = frame.rate.numerator * frame.rate.denominator * (frame.turning if base.is_conic else ONE)
    norm = univariate(multivariate(base.theta.polynomial, a).resultant(telling, PARAMETER))
    if not norm:
        return
    cuts = [u for u in real_roots(norm) if (low is None or low < u) and (high is None or u < high)]

    def sign_on(ends: tuple[RealAlgebraic | None, RealAlgebraic | None]) -> int:
        sample = simplest_between(*ends)
        rate = base.theta.sign_of(
            univariate(substitute_fraction(telling, "t", ONE * sample.p, ONE * sample.q))
        )
        return rate * (parity.left_is_inside(arc.X, *ends) if parity else 1)

    for own, group in groupby(pairwise([low, *cuts, high]), sign_on):
        spans = list(group)
        start, stop = spans[0][0], spans[-1][1]
        holds_pi = arc.has_half_turn and (stop if high is None else start) is None
        yield Lane(arc.X, start, stop, own, holds_pi)


class _Parity:
    """The inside of disjoint closed curves: the points with an odd number of arcs below them."""

    def __init__(self, arcs: tuple[Arc, ...], theta: RealAlgebraic) -> None:
        shape = shape_of(Pieces(arcs), theta, proof=True)
        if shape.ends or shape.tips or shape.branch_points or shape.isolated_points:
            raise InputError(
                f"only a closed curve without crossings has an inside, and this has {shape.description}; "
                "choose the side left or right"
            )
        self._K = PolyRing(NumberField(theta, proof=True))
        self._sweep: Callable[[int], Sweep | None] = cache(shape._sweep)

    def left_is_inside(
        self, X: Parametrization, low: RealAlgebraic | None, high: RealAlgebraic | None
    ) -> int:
        """1 or -1, for an arc that does not turn back."""
        first = simplest_between(low, high)
        # Ends: w lies between the events, where the arcs are apart and none is vertical.
        return decided(partial(self._parity, X, first, simplest_between(first, high)))

    def _parity(self, X: Parametrization, start: fmpq, stop: fmpq) -> int:
        sweep, (U, V, Q) = (
            self._sweep(ctx.prec // 2),
            (self._K.polynomial(rows(p, "t", PARAMETER)) for p in X.homogeneous()),
        )
        assert sweep is not None
        W, bottom = U + V * sweep.shear, Q.ball(ctx.prec)
        stop = start + (stop - start) / ctx.prec
        left, right = ascending(
            [W.ball(ctx.prec)(arb(u)) / bottom(arb(u)) for u in (start, stop)], lambda w: w
        )
        low = bounds(left)[1]
        high = min(
            [bounds(right)[0], *(end for event in sweep.events for end in bounds(event.w) if end > low)]
        )
        w = simplest_in((2 * low + high) / 3, (low + 2 * high) / 3)
        level = W - Q * w
        roots = [u for u in level.radical().real_roots(ctx.prec // 2) if start < u < stop]
        if not roots or any(event.w.overlaps(arb(w)) for event in sweep.events):
            raise UndecidedError
        height = V.ball(ctx.prec)(roots[0]) / bottom(roots[0])
        rank, *others = (k for k, u in enumerate(sweep.fibre(w)) if u.overlaps(height))
        if others:
            raise UndecidedError
        return sign(level.derivative().ball(ctx.prec)(roots[0]) * bottom(roots[0])) * (-1 if rank % 2 else 1)


def part_of(lane: Lane, theta: RealAlgebraic) -> Part:
    """The lane at the distance a."""
    frame, d = frame_of(lane.X), wide(a)
    u, v = (_with_constant(c) for c in (frame.u, frame.v))
    A, B = (_with_constant(RationalFunction(p)) for p in (frame.A, frame.B))
    dx, dy = RationalFunction(wide(x)) - u, RationalFunction(wide(y)) - v
    circle, normal = (
        dx * dx + dy * dy - RationalFunction(d * d),
        dx * A + dy * B,
    )
    factors = distinct_factors([circle.numerator.resultant(normal.numerator, "t")])
    supporting_curve = prod(
        (f for f in factors if degree(f, PARAMETER) > 0 and plane_degree(f) > 0), start=d**0
    )
    part = Part(_moved_along_normal(u, v, A.numerator, B.numerator, lane.sign, theta), lane.low, lane.high)
    if not lane.has_half_turn:
        return part._replace(supporting_curve=supporting_curve)

    # At θ = π the direction (A, B) is its limit, as the lane's t tends to infinity.
    n = max(degree(frame.A, "t"), degree(frame.B, "t"))
    towards = 1 if lane.high is None else (-1) ** n
    far_A, far_B = (towards * coefficient(c.numerator, "t", n) for c in (A, B))
    turned_u, turned_v = (_with_constant(composed(c, HALF_TURN)) for c in (frame.u, frame.v))
    half_turn = _moved_along_normal(turned_u, turned_v, far_A, far_B, lane.sign, theta)
    return part._replace(supporting_curve=supporting_curve, half_turn=half_turn)


def _with_constant(fraction: RationalFunction) -> RationalFunction:
    """The fraction in `WIDE`, with the level r1 for the number that a stood for."""
    constant = generator("r1", WIDE.constant(1))
    return RationalFunction(*(substitute(wide(p), a=constant) for p in fraction.pair))


def _moved_along_normal(
    u: RationalFunction, v: RationalFunction, A: fmpz_mpoly, B: fmpz_mpoly, sign: int, theta: RealAlgebraic
) -> Formula:
    """(u, v) + a sign (-B, A)/r2, where r2 is the length of (A, B)."""
    d, length = wide(a), generator("r2", WIDE.constant(1))
    fractions = u + RationalFunction(-sign * d * B, length), v + RationalFunction(sign * d * A, length)
    constants = [constant_level("r1", theta)] if theta.degree > 1 else []
    levels: tuple[Level, ...] = (*constants, Root("r2", 2, A * A + B * B, WIDE.constant(1)))
    return Formula(fractions, levels, tuple(distinct_factors([u.denominator, v.denominator, length])))
