"""The exact work on a union of arcs over Q(α): the algebraic curves that carry them, and where those are cut.

A carrier is properly parametrized by u. An arc on it is a rational map u = φ(t) with a range of t, so arcs
that retrace themselves or overlap each other need no further care. A carrier is cut at its poles and singular
points, where an arc ends or turns back, and where it meets another carrier.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import prod
from typing import NamedTuple, TypeAlias

from flint import arb, ctx, fmpq, fmpz_poly

from flintalg.algebra.balls import is_positive, precision
from flintalg.algebra.coprime import refined
from flintalg.algebra.elimination.subresultants import pseudo_remainder, resultant_of, trimmed
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import rows, univariate
from flintalg.runtime.threads import lazy

from ...curves.ends import End, Moving
from ...curves.pieces import Arc, Pieces
from ...curves.ring import PARAMETER
from ..parametric.member import Coordinate, ProperCurve, cancelled, common_forms, proper_member
from ..parametric.singular import Singularities
from ..planar.front import Partition
from .boxes import Box, box_of, neighbours

#: Why a carrier is cut: one of these, or the number of the carrier that it meets.
Tag: TypeAlias = str | int
POLE, SINGULAR, POINT, OTHER = "pole", "singular", "point", "other"


class Limit(NamedTuple):
    """A finite end of a range, and a square-free polynomial that vanishes there."""

    value: RealAlgebraic
    polynomial: Poly


class Cover(NamedTuple):
    """An arc on its carrier. `phi` is None if u is t. An arc that is one point has low = high."""

    number: int
    phi: Coordinate | None
    low: Limit | None
    high: Limit | None

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low is self.high

    def cuts(self, K: PolyRing) -> Poly:
        """Its roots are the u at which the arc may begin, end or turn back."""
        ends = prod((limit.polynomial for limit in (self.low, self.high) if limit), start=K.one)
        if self.phi is None:
            return ends
        cuts = image(ends * self.phi.speed(), self.phi)
        return cuts if self.low and self.high else cuts * image_of_infinity(self.phi)

    def senses(self, u: fmpq, bits: int) -> set[int]:
        """How the arc passes a u that is no cut: 1 as u rises, and -1 as it falls. Empty if it does not."""
        if self.is_point or self.phi is None:
            return {1} if not self.is_point and self._has_inside(arb(u), bits) else set()
        level = self.phi.top - self.phi.bottom * u
        slope = (level.derivative() * self.phi.bottom).ball(ctx.prec)
        return {
            1 if is_positive(slope(t)) else -1 for t in level.real_roots(bits) if self._has_inside(t, bits)
        }

    def _has_inside(self, t: arb, bits: int) -> bool:
        is_above = self.low is None or is_positive(t - self.low.value.ball(bits))
        return is_above and (self.high is None or is_positive(self.high.value.ball(bits) - t))


class SupportingCurve:
    """An algebraic curve with the arcs on it. `cuts` are coprime square-free polynomials with their tags."""

    def __init__(self, member: ProperCurve) -> None:
        self.member, self.ring = member, member.Q.ring
        self.coordinates = cancelled(member.X, member.Q), cancelled(member.Y, member.Q)
        self.covers: list[Cover] = []
        self.cuts: list[tuple[Poly, frozenset[Tag]]] = []

    @lazy
    def singularities(self) -> Singularities:
        return Singularities(self.member)

    @lazy
    def direction(self) -> Coordinate:
        """Coprime polynomials A and B, such that the tangent has the direction (A, B)."""
        return cancelled(self.member.speed(self.member.X), self.member.speed(self.member.Y))

    @lazy
    def turning(self) -> Poly:
        """It is positive where the curve turns left as u rises, and zero throughout on a line."""
        A, B = self.direction
        return A * B.derivative() - B * A.derivative()

    def cut(self, p: Poly, tag: Tag) -> None:
        """Cut the carrier at the roots of p, too."""
        if p.degree > 0:
            tags = frozenset([tag])
            self.cuts = refined(self.cuts, p.radical(), tags, frozenset.union, is_constant=Poly.is_constant)


class _Piece(NamedTuple):
    """An arc in its own parameter, with the carrier that it would have alone."""

    coordinates: tuple[Coordinate, Coordinate]
    cover: Cover
    supporting_curve: SupportingCurve
    box: Box


def supporting_curves_of(pieces: Pieces, K: PolyRing) -> list[SupportingCurve] | None:
    """The carriers of the member at K's generator, cut; None if it is undefined."""
    found = []
    for number, arc in enumerate(pieces.arcs, 1):
        parts = [K.polynomial(rows(p, "t", PARAMETER)) for p in arc.X]
        if not parts[1] or not parts[3]:
            return None
        if piece := _piece(number, arc, cancelled(*parts[:2]), cancelled(*parts[2:])):
            found.append(piece)
    pairs, alike = list(neighbours([piece.box for piece in found])), Partition(len(found))
    meeting = cache(
        lambda i, j: _meeting(found[i].supporting_curve.coordinates, found[j].supporting_curve.coordinates)
    )
    for i, j in pairs:
        if not meeting(i, j):
            alike.join(j, i)
    places = {first: k for k, first in enumerate(dict.fromkeys(map(alike.find, range(len(found)))))}
    for k, piece in enumerate(found):
        supporting_curve = found[alike.find(k)].supporting_curve
        phi = None if pieces.is_whole else _map_onto(supporting_curve, piece.coordinates)
        supporting_curve.covers.append(piece.cover._replace(phi=phi))
    supporting_curves = [found[first].supporting_curve for first in places]
    for supporting_curve in supporting_curves:
        _cut_alone(supporting_curve, "inflections" in pieces.marks)
    for i, j in {(alike.find(i), alike.find(j)) for pair in pairs for i, j in (pair, pair[::-1])}:
        if i != j:
            found[i].supporting_curve.cut(
                meeting(i, j).without(found[i].supporting_curve.member.Q), places[j]
            )
    return supporting_curves


def _piece(number: int, arc: Arc, x: Coordinate, y: Coordinate) -> _Piece | None:
    """None if the arc is empty. One that is a point is put on a level line."""
    K = x.top.ring
    low, high = _limit(arc.low, K), _limit(arc.high, K)
    if low and high and low.value > high.value:
        return None
    if low and high and low.value == high.value:
        at = min(low.polynomial, high.polynomial, key=lambda p: p.degree)
        if not x.bottom % at or not y.bottom % at:
            return None
        x, y = (Coordinate(u.top % at, u.bottom % at) for u in (x, y))
    if x.degree == y.degree == 0:
        x, low = Coordinate(x.top + x.bottom * K.t, x.bottom), Limit(RealAlgebraic(0), K.t)
        high = low
    box = Box()
    if low and high:
        with precision(64):
            box = box_of([p.ball(64) for p in common_forms(x, y)], low.value.ball(64), high.value.ball(64))
    return _Piece((x, y), Cover(number, None, low, high), SupportingCurve(proper_member(x, y)), box)


def _limit(end: End, K: PolyRing) -> Limit | None:
    if not isinstance(end, Moving):
        return None if end is None else Limit(end, K.rational(end.polynomial))
    return Limit(end.at(K.value), K.polynomial([-univariate(end.top), fmpz_poly([end.bottom])]))


def _cut_alone(supporting_curve: SupportingCurve, at_inflections: bool) -> None:
    for cover in supporting_curve.covers:
        supporting_curve.cut(cover.cuts(supporting_curve.ring), POINT if cover.is_point else OTHER)
    supporting_curve.cut(supporting_curve.member.Q, POLE)
    supporting_curve.cut(supporting_curve.member.j, SINGULAR)
    if at_inflections:
        supporting_curve.cut(supporting_curve.turning, OTHER)


def _difference(of_s: Coordinate, of_t: Coordinate) -> list[Poly]:
    """The numerator of one coordinate at s minus another at t, by the powers of s."""
    top, bottom = of_s
    return [
        top.coefficient(k) * of_t.bottom - bottom.coefficient(k) * of_t.top for k in range(of_s.degree + 1)
    ]


def _meeting(own: Sequence[Coordinate], other: Sequence[Coordinate]) -> Poly:
    """The other curve's implicit equation along one's own: zero if they are the same curve."""
    full = list(map(_difference, other, own))
    A, B = (trimmed(list(row)) for row in full)
    if not A or not B:
        return own[0].top.ring.zero
    found = resultant_of(A, B)
    # A degree drops on a line through the other's point at s = infinity, which the resultant would lose.
    return found * B[-1] if len(A) < len(full[0]) else found * A[-1] if len(B) < len(full[1]) else found


def _map_onto(supporting_curve: SupportingCurve, coordinates: Sequence[Coordinate]) -> Coordinate | None:
    """The φ of a curve that lies on the carrier. As that is proper, the two differences share one root s."""
    pairs = list(zip(supporting_curve.coordinates, coordinates, strict=True))
    if not any(u.top * v.bottom - v.top * u.bottom for u, v in pairs):
        return None
    A, B = sorted((trimmed(_difference(*pair)) for pair in pairs), key=len, reverse=True)
    while B:
        A, B = B, pseudo_remainder(A, B)
    return cancelled(-A[0], A[1])


def image(p: Poly, f: Coordinate) -> Poly:
    """A polynomial that vanishes at the finite values of f at the roots of p."""
    if f.degree == 0:
        return image_of_infinity(f)
    own = [p.coefficient(k) for k in range(p.degree + 1)]
    return resultant_of(own, _difference(f, Coordinate(p.ring.t, p.ring.one)))


def image_of_infinity(f: Coordinate) -> Poly:
    """The same for t = infinity."""
    return f.top.coefficient(f.degree) - f.bottom.coefficient(f.degree) * f.top.ring.t
