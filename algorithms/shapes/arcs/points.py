"""Exact coordinates of a point of a union of arcs, and the exact t at which the arcs pass it.

The point is a vertex of the arcs that reach it, so each of its places is a root of a cut over Q(α). The norm
of a polynomial that comes from that cut has the wanted number among its roots, and balls pick it.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import prod

from flint import arb, ctx

from flintalg.algebra.balls import Enclosure, UndecidedError, decided
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing, root_ball
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.runtime.threads import lazy

from ...curves.pieces import Pieces, as_pieces
from ..implicit.points import exact_coordinate, norm_of
from ..member import Member
from ..parametric.member import Coordinate
from ..passages import Coordinates, Passage, PointEnclosure, with_half_turn
from ..sweep import Event
from .arrangement import Arrangement, Place
from .supporting_curves import Cover, image, image_of_infinity, supporting_curves_of


class PointOfArcs:
    """The `ExactPoint` of a union of rational arcs."""

    def __init__(self, member: Member, ball: PointEnclosure, event: Event) -> None:
        self._pieces, self._field = as_pieces(member.definition), member.field
        self._ball, self._event = ball, event

    @lazy
    def _places(self) -> list[Place]:
        return places_at(self._pieces, self._field.real_theta, self._event.pieces or (1,), self._ball)

    def coordinate(self, axis: int) -> RealAlgebraic:
        def enclose(bits: int) -> arb:
            return self._ball(bits)[axis]

        if self._pieces.is_whole and self._event.kind == "isolated":  # No real t gives it.
            return exact_coordinate(self._pieces.arcs[0].X, self._field, axis, enclose)
        return place_coordinate(self._places[0], axis, enclose)

    def passages(self, point: Coordinates) -> list[Passage]:
        return passages_at(self._places, self._pieces, self._event.pieces)


def places_at(
    pieces: Pieces,
    value: RealAlgebraic | None,
    numbers: Sequence[int],
    ball: Callable[[int], tuple[arb, arb]],
) -> list[Place]:
    """The places, on the arcs with these numbers, of the vertex that the balls converge to."""
    own = pieces._replace(arcs=tuple(pieces.arcs[k - 1] for k in numbers))
    supporting_curves = supporting_curves_of(own, PolyRing(NumberField(value))) or []

    def located() -> list[Place]:
        found, (x, y) = Arrangement(supporting_curves, pieces.is_whole, ctx.prec // 2), ball(ctx.prec // 4)
        near = [k for k in found.reached if found.places[k].x.overlaps(x) and found.places[k].y.overlaps(y)]
        if len(set(map(found.vertex, near))) > 1:
            raise UndecidedError
        return [found.places[k] for k in near]

    return decided(located, 256)  # Ends: the vertices are distinct points.


def place_coordinate(place: Place, axis: int, enclose: Enclosure) -> RealAlgebraic:
    """The x (axis 0) or y (axis 1) of a place that is no isolated point of its carrier."""
    f = place.supporting_curve.coordinates[axis]
    return identify(
        norm_of(image_of_infinity(f) if place.polynomial is None else image(place.polynomial, f)), enclose
    )


def passages_at(places: Sequence[Place], pieces: Pieces, numbers: Sequence[int]) -> list[Passage]:
    """All t in the ranges of the arcs with these numbers that give one of the places."""
    passages = []
    for k, number in enumerate(numbers, 1):
        arc = pieces.arcs[number - 1]
        covers = [
            (place, cover) for place in places for cover in place.supporting_curve.covers if cover.number == k
        ]
        covers = [(place, cover) for place, cover in covers if not cover.is_point]
        finite = (t for place, cover in covers for t in _preimages(place, cover) if _is_in_range(t, cover))
        values: list[RealAlgebraic | float] = [*sorted(finite)]
        if arc.has_half_turn and any(_is_at_infinity(place, cover) for place, cover in covers):
            values = with_half_turn(values, arc.high)
        passages += [Passage(number, t) for t in values]
    return passages


def _is_in_range(t: RealAlgebraic, cover: Cover) -> bool:
    return (cover.low is None or cover.low.value <= t) and (cover.high is None or t <= cover.high.value)


def _is_at_infinity(place: Place, cover: Cover) -> bool:
    """Whether the arc tends to the place as t tends to infinity."""
    K, p, u = place.supporting_curve.ring, place.polynomial, place.u
    limit = image_of_infinity(cover.phi or Coordinate(K.t, K.one))
    if p is None or u is None:
        return limit.degree < 1
    if limit.degree < 1 or p % limit:
        return False

    def is_this_root() -> bool:
        """The limit is a root of p, and the ball u holds just one of those."""
        (value,), roots = limit.real_roots(ctx.prec // 2), p.real_roots(ctx.prec // 2)
        near = [root for root in roots if root.overlaps(value)]
        if len(near) != 1 or sum(root.overlaps(u) for root in roots) != 1:
            raise UndecidedError
        return bool(near[0].overlaps(u))

    return decided(is_this_root, 256)  # Ends: the roots of p are distinct.


def _preimages(place: Place, cover: Cover) -> list[RealAlgebraic]:
    K, p, u = place.supporting_curve.ring, place.polynomial, place.u
    top, bottom = phi = cover.phi or Coordinate(K.t, K.one)
    if p is None or u is None:
        pulled, wanted = bottom.radical(), list(range(len(bottom.radical().real_roots(53))))
    else:
        terms = (
            p.coefficient(k) * prod([top] * k + [bottom] * (p.degree - k), start=K.one)
            for k in range(p.degree + 1)
        )
        pulled = sum(terms, K.zero).radical()
        wanted = decided(partial(_over, pulled, phi, p, u), 256)  # Ends: the roots of p are distinct.
    return [identify(norm_of(pulled), partial(root_ball, pulled, k)) for k in wanted]


def _over(pulled: Poly, phi: Coordinate, p: Poly, u: arb) -> list[int]:
    """Which real roots of p(φ) lie over the root of p that the ball u holds, as it holds no other."""
    top, bottom = (q.ball(ctx.prec) for q in phi)
    roots = p.real_roots(ctx.prec // 2)
    images = [
        [root for root in roots if root.overlaps(top(t) / bottom(t))]
        for t in pulled.real_roots(ctx.prec // 2)
    ]
    if any(len(near) != 1 for near in images) or sum(root.overlaps(u) for root in roots) != 1:
        raise UndecidedError
    return [k for k, (root,) in enumerate(images) if root.overlaps(u)]
