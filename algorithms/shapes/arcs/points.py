"""Exact coordinates of a point of a union of arcs, and the exact t at which the arcs pass it.

The point is a vertex of the arcs that reach it, so each of its places is a breakpoint, a root of a polynomial
over Q(α), or else u = infinity. The norm of a polynomial that comes from that one has the wanted number among
its roots, and balls pick it.
"""

from collections.abc import Sequence
from functools import partial
from math import prod

from flint import arb, ctx

from flintalg.algebra.balls import Enclosure, UndecidedError, decided
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing, root_ball
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.runtime.threads import lazy

from ...curves.pieces import Arc, Pieces, as_pieces
from ..implicit.points import exact_coordinate
from ..member import Member
from ..norms import norm_of
from ..parametric.member import Coordinate
from ..passages import Coordinates, Passage, PointEnclosure, with_half_turn
from ..sweep import Event
from .arrangement import ArcArrangement, CurvePlace
from .supporting_curves import Cover, image, image_of_infinity, supporting_curves_of

_FIRST_BITS = 256


class PointOfArcs:
    """The `ExactPoint` of a union of rational arcs."""

    def __init__(self, member: Member, ball: PointEnclosure, event: Event) -> None:
        self._pieces = as_pieces(member.definition)
        self._field = member.field
        self._ball = ball
        self._event = event

    @lazy
    def _places(self) -> list[CurvePlace]:
        """The point's places on the arcs that reach it. Their covers number just those arcs, from 1."""
        numbers = self._event.pieces or (1,)  # A whole curve is its one arc.
        reaching = self._pieces._replace(arcs=tuple(self._pieces.arcs[number - 1] for number in numbers))
        return _places_at(reaching, self._field, self._ball)

    def coordinate(self, axis: int) -> RealAlgebraic:
        """The x (axis 0) or the y (axis 1)."""

        def enclose(bits: int) -> arb:
            return self._ball(bits)[axis]

        if self._pieces.is_whole and self._event.kind == "isolated":  # No real t gives it.
            return exact_coordinate(self._pieces.arcs[0].X, self._field, axis, enclose)
        return _coordinate_of(self._places[0], axis, enclose)

    def passages(self, point: Coordinates) -> list[Passage]:
        """Each t in the range of an arc that gives the point, by arc and then ascending."""
        passages = []
        for cover_number, number in enumerate(self._event.pieces, 1):
            values = _parameters_on(self._pieces.arcs[number - 1], cover_number, self._places)
            passages += [Passage(number, t) for t in values]
        return passages


def _places_at(pieces: Pieces, field: NumberField, ball: PointEnclosure) -> list[CurvePlace]:
    """The places of the vertex that the balls converge to."""
    K = PolyRing(NumberField(field.real_theta))  # Norms need the field's exact arithmetic.
    curves = supporting_curves_of(pieces, K) or []

    def located() -> list[CurvePlace]:
        arrangement = ArcArrangement(curves, pieces.is_whole, ctx.prec // 2)
        x, y = ball(ctx.prec // 4)
        near = [index for index in arrangement.reached if arrangement.places[index].may_be_at(x, y)]
        if len(set(map(arrangement.vertex, near))) > 1:
            raise UndecidedError
        return [arrangement.places[index] for index in near]

    return decided(located, _FIRST_BITS)  # Ends: the vertices are distinct points.


def _coordinate_of(place: CurvePlace, axis: int, enclose: Enclosure) -> RealAlgebraic:
    """The x (axis 0) or y (axis 1) of a place that is no isolated point of its supporting curve."""
    f = place.curve.coordinates[axis]
    over_field = image_of_infinity(f) if place.polynomial is None else image(place.polynomial, f)
    return identify(norm_of(over_field), enclose)


def _parameters_on(arc: Arc, cover_number: int, places: Sequence[CurvePlace]) -> list[RealAlgebraic | float]:
    """All t in an arc's range that give one of the places, in the order in which the arc passes them."""
    finite = []
    passes_half_turn = False
    for place in places:
        for cover in place.curve.covers:
            if cover.number != cover_number or cover.is_point:
                continue
            phi = cover.phi or Coordinate(place.curve.ring.t, place.curve.ring.one)
            finite += [t for t in _preimages(place, phi) if _is_in_range(t, cover)]
            if arc.has_half_turn and _is_limit_at_infinity(place, phi):
                passes_half_turn = True
    values: list[RealAlgebraic | float] = [*sorted(finite)]
    return with_half_turn(values, arc.high) if passes_half_turn else values


def _is_in_range(t: RealAlgebraic, cover: Cover) -> bool:
    if cover.low is not None and t < cover.low.value:
        return False
    return cover.high is None or t <= cover.high.value


def _is_limit_at_infinity(place: CurvePlace, phi: Coordinate) -> bool:
    """Whether φ(t) tends to the place's u as t tends to infinity."""
    polynomial = place.polynomial
    u = place.u
    limit_polynomial = image_of_infinity(phi)
    is_limit_infinite = limit_polynomial.degree < 1
    if polynomial is None or u is None:
        return is_limit_infinite
    if is_limit_infinite or polynomial % limit_polynomial:
        return False

    def is_this_root() -> bool:
        """The limit and u are both roots of the polynomial. Balls tell whether they are the same one."""
        (limit,) = limit_polynomial.real_roots(ctx.prec // 2)
        roots = polynomial.real_roots(ctx.prec // 2)
        return _rank_among(roots, limit) == _rank_among(roots, u)

    return decided(is_this_root, _FIRST_BITS)  # Ends: the polynomial's roots are distinct.


def _preimages(place: CurvePlace, phi: Coordinate) -> list[RealAlgebraic]:
    """The real t at which φ(t) is the place's u, ascending."""
    if place.polynomial is None or place.u is None:  # u is infinite at the poles of φ.
        candidates = phi.bottom.radical()
        ranks = list(range(len(candidates.real_roots(53))))
    else:
        candidates = _composed(place.polynomial, phi).radical()
        # Ends: the polynomial's roots are distinct.
        ranks = decided(partial(_ranks_over, candidates, phi, place.polynomial, place.u), _FIRST_BITS)
    return [identify(norm_of(candidates), partial(root_ball, candidates, rank)) for rank in ranks]


def _composed(p: Poly, phi: Coordinate) -> Poly:
    """The numerator of p(φ(t))."""
    total = p.ring.zero
    for k in range(p.degree + 1):
        factors = [phi.top] * k + [phi.bottom] * (p.degree - k)
        total += p.coefficient(k) * prod(factors, start=p.ring.one)
    return total


def _ranks_over(candidates: Poly, phi: Coordinate, p: Poly, u: arb) -> list[int]:
    """The ranks of the real roots of `candidates`, which is p(φ(t)), that φ takes to p's root in u."""
    top = phi.top.ball(ctx.prec)
    bottom = phi.bottom.ball(ctx.prec)
    roots = p.real_roots(ctx.prec // 2)
    wanted = _rank_among(roots, u)
    ranks = []
    for rank, t in enumerate(candidates.real_roots(ctx.prec // 2)):
        if _rank_among(roots, top(t) / bottom(t)) == wanted:
            ranks.append(rank)
    return ranks


def _rank_among(roots: list[arb], ball: arb) -> int:
    """The index of the root that a ball is known to hold; an UndecidedError if it overlaps several."""
    near = [rank for rank, root in enumerate(roots) if root.overlaps(ball)]
    if len(near) != 1:
        raise UndecidedError
    return near[0]
