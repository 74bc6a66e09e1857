"""The joints of a union of tracks, as points of the curve: how it is cut into tracks changes none of them.

A corner is a point that the curve leaves in just two directions, which are not opposite. A break is an end of
a track that no other continues, with the same direction of travel: a corner, a cusp or a tip.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpq, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import Enclosure, decided, precision, sign
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import multivariate, univariate

from ...curves.kinds import Parametrization
from ...curves.ring import x
from ...shapes.arcs.boxes import Box
from .discs import BITS, Reach, Track, at_foot, is_root, norm_at, roots_on

Position = tuple[RealAlgebraic, RealAlgebraic]
_ZERO = RealAlgebraic(0)


class Direction(NamedTuple):
    """The direction of sign * (1, slope), or of (0, sign) if there is no slope."""

    slope: RealAlgebraic | None
    sign: int

    @property
    def opposite(self) -> Direction:
        """The direction half a turn away."""
        return Direction(self.slope, -self.sign)

    @property
    def vector(self) -> Position:
        """A vector in this direction."""
        if self.slope is None:
            return RealAlgebraic(0), RealAlgebraic(self.sign)
        return RealAlgebraic(self.sign), self.slope * self.sign


class HalfBranch(NamedTuple):
    """A track just before or just after it passes a point."""

    travel: Direction
    is_arriving: bool

    @property
    def outwards(self) -> Direction:
        """The direction in which it lies, seen from the point."""
        return self.travel.opposite if self.is_arriving else self.travel


class Corner(NamedTuple):
    """The cross and the dot product of the directions before and after a corner; the first is positive."""

    cross: RealAlgebraic
    dot: RealAlgebraic

    def degrees(self, bits: int) -> arb:
        """The angle by which the curve turns."""
        with precision(bits):
            return arb.atan2(self.cross.ball(bits), self.dot.ball(bits)) * 180 / arb.pi()

    def is_at_most(self, limit: fmpq) -> bool:
        """Whether the curve turns by no more than so many degrees, which are below 90."""
        if self._equals(limit):
            return True
        # Ends: the angle is not the limit.
        return decided(lambda: sign(self.degrees(ctx.prec) - limit) < 0, BITS)

    def _equals(self, limit: fmpq) -> bool:
        """If the limit is k/n of a half turn, 2 cos(2 limit) is a conjugate of 2 cos(2π/n)."""
        n = int((limit / 180).q)
        with precision(BITS + 2 * n.bit_length()):
            if not self.degrees(ctx.prec).overlaps(arb(limit)):
                return False
        # The balls are too tight for another multiple of 180°/n to fit in, so any conjugate is the limit's.
        twice_cosine = 4 / (1 + (self.cross / self.dot) ** 2) - 2
        # The degree of 2 cos(2π/n) is at least sqrt(n/8).
        return n <= 8 * twice_cosine.degree**2 and twice_cosine.polynomial == fmpz_poly.cos_minpoly(n)


class Joints:
    """Finds what the curve does at a point, when that is first asked for."""

    def __init__(self, tracks: Sequence[Track]) -> None:
        self._tracks = tracks
        self._half_branches: dict[Position, list[HalfBranch]] = {}
        self._breaks: dict[Track, list[RealAlgebraic]] = {}

    def half_branches(self, position: Position) -> list[HalfBranch]:
        """Those of all tracks at a point; none if the curve misses it."""
        if position not in self._half_branches:
            self._half_branches[position] = [
                branch
                for track in self._tracks
                for passage in _passages(track, position)
                for branch in _half_branches_at(track, passage)
            ]
        return self._half_branches[position]

    def corner(self, track: Track, foot: RealAlgebraic) -> Corner | None:
        """The corner at a point of a track, if there is one."""
        if foot not in track.ends:
            return None
        directions = {branch.outwards for branch in self.half_branches(position_at(track.X, foot))}
        if len(directions) != 2:
            return None
        (a, b), (c, d) = (direction.vector for direction in directions)
        cross = abs(a * d - b * c)
        return Corner(cross, -(a * c + b * d)) if cross else None

    def breaks(self, track: Track) -> list[RealAlgebraic]:
        """The ends of a track that are breaks."""
        if track not in self._breaks:
            self._breaks[track] = [end for end in track.ends if self._is_break(track, end)]
        return self._breaks[track]

    def _is_break(self, track: Track, end: RealAlgebraic) -> bool:
        if end in track.poles:
            return False
        (own,) = _half_branches_at(track, end)
        branches = self.half_branches(position_at(track.X, end))
        return branches.count(HalfBranch(own.travel, True)) != branches.count(HalfBranch(own.travel, False))


class StationaryReach(Reach):
    """Only the discs whose radius is stationary in both places, as far as these can move.

    The chord is normal at the foot, unless that is a break; and the disc is tangent at the other place,
    unless that is one. Circles of curvature are among them. The tracks must have been cut at their cusps.
    """

    def __init__(self, track: Track, other: Track, proof: bool, joints: Joints) -> None:
        super().__init__(track, other, proof)
        self._joints = joints

    def _reached(self, foot: RealAlgebraic, K: PolyRing, candidates: Poly) -> list[Enclosure]:
        if foot not in self._joints.breaks(self.track):
            candidates = _common_roots(candidates, at_foot(K, self.along))
        tangencies = roots_on(self.other, _common_roots(candidates, at_foot(K, self.tangency)))
        return tangencies + [end.ball for end in self._joints.breaks(self.other) if is_root(candidates, end)]


def _common_roots(p: Poly, q: Poly) -> Poly:
    return p.gcd(q) if q else p


def position_at(X: Parametrization, t: RealAlgebraic = _ZERO) -> Position:
    """The point at a t that is no pole."""
    u, v = X.formulas
    return _quotient_at(*u.pair, t), _quotient_at(*v.pair, t)


def _quotient_at(top: fmpz_mpoly, bottom: fmpz_mpoly, t: RealAlgebraic) -> RealAlgebraic:
    """The value of a rational function whose denominator is not zero at t."""
    numerator, denominator = univariate(top), univariate(bottom)
    if t.rational is not None:
        return RealAlgebraic(numerator(t.rational) / denominator(t.rational))

    def enclose(bits: int) -> arb:
        return arb_poly(numerator)(t.ball(bits)) / arb_poly(denominator)(t.ball(bits))

    return identify(norm_at(x * bottom - top, t), enclose)


def _passages(track: Track, position: Position) -> list[RealAlgebraic]:
    """The t at which a track is at a point."""
    with precision(BITS):
        if not track.box.meets(Box.around([position[0].ball(BITS)], [position[1].ball(BITS)])):
            return []
    # Each vanishes where one coordinate is a conjugate of the point's, and is zero if that is so throughout.
    first, second = (
        multivariate(value.polynomial, x).resultant(x * formula.denominator - formula.numerator, "x")
        for value, formula in zip(position, track.X.formulas, strict=True)
    )
    return [t for t in track.roots(first.gcd(second)) if position_at(track.X, t) == position]


def _half_branches_at(track: Track, t: RealAlgebraic) -> Iterator[HalfBranch]:
    A, B = track.frame.A, track.frame.B
    if rightwards := t.sign_of(univariate(A)):
        tangent = Direction(_quotient_at(B, A, t), rightwards)
    else:
        tangent = Direction(None, t.sign_of(univariate(B)))
    before, after = track.senses_around(t)
    if t != track.ends[0]:
        yield HalfBranch(tangent if before > 0 else tangent.opposite, is_arriving=True)
    if t != track.ends[1]:
        yield HalfBranch(tangent if after > 0 else tangent.opposite, is_arriving=False)
