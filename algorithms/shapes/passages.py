"""Exact coordinates of a point of a union of arcs, and the exact t at which the arcs pass it.

The point is a vertex of the arcs that reach it, so each of its places is a root of a cut over Q(α). The norm
of a polynomial that comes from that cut has the wanted number among its roots, and balls pick it.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import prod
from typing import NamedTuple

from flint import arb, ctx

from flintalg.algebra.balls import Enclosure, UndecidedError, decided
from flintalg.algebra.field import NumberField
from flintalg.algebra.field_polys import Poly, PolyRing
from flintalg.algebra.real import RealAlgebraic, identify

from ..curves.pieces import Pieces
from .arrangement import Arrangement, Place
from .carriers import Cover, carriers_of, image, image_of_infinity
from .coordinates import norm_of
from .parametric_member import Coordinate


class Passage(NamedTuple):
    """An arc's number, counted from 1, and a value of its variable."""

    piece: int
    t: RealAlgebraic


def places_at(
    pieces: Pieces,
    value: RealAlgebraic | None,
    numbers: Sequence[int],
    ball: Callable[[int], tuple[arb, arb]],
) -> list[Place]:
    """The places, on the arcs with these numbers, of the vertex that the balls converge to."""
    own = pieces._replace(arcs=tuple(pieces.arcs[k - 1] for k in numbers))
    carriers = carriers_of(own, PolyRing(NumberField(value, proof=True))) or []

    def located() -> list[Place]:
        found, (x, y) = Arrangement(carriers, pieces.is_whole, ctx.prec // 2), ball(ctx.prec // 4)
        near = [k for k in found.reached if found.places[k].x.overlaps(x) and found.places[k].y.overlaps(y)]
        if len(set(map(found.vertex, near))) > 1:
            raise UndecidedError
        return [found.places[k] for k in near]

    return decided(located, 256)  # Ends: the vertices are distinct points.


def place_coordinate(place: Place, axis: int, enclose: Enclosure) -> RealAlgebraic:
    """The x (axis 0) or y (axis 1) of a place that is no isolated point of its carrier."""
    f = place.carrier.coordinates[axis]
    return identify(
        norm_of(image_of_infinity(f) if place.polynomial is None else image(place.polynomial, f)), enclose
    )


def passages_at(places: Sequence[Place], numbers: Sequence[int]) -> list[Passage]:
    """All finite t in the arcs' ranges that give one of the places."""
    found = [
        Passage(numbers[cover.number - 1], t)
        for place in places
        for cover in place.carrier.covers
        if not cover.is_point
        for t in _preimages(place, cover)
        if (cover.low is None or cover.low.value <= t) and (cover.high is None or t <= cover.high.value)
    ]
    return sorted(found)


def _preimages(place: Place, cover: Cover) -> list[RealAlgebraic]:
    K, p, u = place.carrier.ring, place.polynomial, place.u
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


def root_ball(p: Poly, k: int, bits: int) -> arb:
    """The k-th real root, from 0."""
    return p.real_roots(bits)[k]
