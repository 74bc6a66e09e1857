"""The discs that touch a union of arcs on one side and pass through another of its points.

At the foot P with the unit normal N, the disc through P + D has the radius |D|^2 / (2 N.D). The least one has
its foot where the curvature is extreme, or where the normal is a normal of another place or passes through an
end or a cusp, or at an end, a cusp or a crossing. docs/theory/offsets.md gives the argument.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from math import prod
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import (
    Enclosure,
    UndecidedError,
    ascending,
    decided,
    is_positive,
    precision,
    samples_around,
)
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing, over_field, root_ball
from flintalg.algebra.numbers.real import RealAlgebraic, identify, roots_of_irreducible
from flintalg.algebra.polys import (
    degree,
    distinct_factors,
    multivariate,
    rows,
    substitute,
    univariate,
)
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.pieces import Arc
from ...curves.ring import Frozen, s, t, x
from ...families.candidates.loci import zeros
from ...families.candidates.reach import swept_box
from ...families.ranges import Range
from ...shapes.arcs.boxes import Box
from ...shapes.arcs.supporting_curves import image
from ...shapes.implicit.points import norm_of
from ...shapes.parametric.member import Coordinate, cancelled
from ..normals import Chords, Frame, frame_of, isolated_feet

BITS = 128


class Disc(NamedTuple):
    """A disc on the left (1) or the right (-1) of a track, and what stops it from growing."""

    side: int
    reason: str
    track: Track
    foot: RealAlgebraic
    #: The number of the other arc that it reaches.
    other: int
    #: The sign that makes (-B, A) its normal.
    sign: int
    radius: Enclosure
    #: Gives a polynomial that vanishes at the squared radius; None if the radius is zero.
    square: Callable[[], fmpz_poly] | None
    #: At a corner, by how many degrees the curve turns.
    angle: float | None = None


class Track:
    """An arc between two finite ends, which is not a point."""

    def __init__(self, number: int, X: Parametrization, low: RealAlgebraic, high: RealAlgebraic) -> None:
        self.number, self.X, self.ends = number, X, (low, high)
        self.frame: Frame = frame_of(X)
        self.forms = X.homogeneous()
        self.box: Box = swept_box(Arc(X, *self.ends), Range())
        self.poles: list[RealAlgebraic] = []
        self.poles = self.roots(self.forms[2])

    def roots(self, *polynomials: fmpz_mpoly) -> list[RealAlgebraic]:
        """The roots in the closed range, of those polynomials in t that are not zero; but for poles."""
        found = (root for p in zeros(*polynomials) for root in roots_of_irreducible(p))
        return [root for root in found if self.ends[0] <= root <= self.ends[1] and root not in self.poles]

    def ends_over(self, K: PolyRing) -> Poly:
        """It vanishes at both ends."""
        return K.rational(self.ends[0].polynomial * self.ends[1].polynomial)

    @property
    def stops(self) -> list[RealAlgebraic]:
        """Where the speed is zero."""
        return self.roots(self.frame.rate.numerator)

    def senses_around(self, foot: RealAlgebraic) -> tuple[int, int]:
        """Whether the travel is along (A, B) or against it, just before and just after the foot."""
        rate = univariate(self.frame.rate.numerator * self.frame.rate.denominator)
        order = 0
        while not (after := foot.sign_of(rate)):  # Ends: the rate is not zero throughout.
            rate, order = rate.derivative(), order + 1
        return after * (-1) ** order, after

    def senses(self, foot: RealAlgebraic) -> set[int]:
        """Those of the two senses that are in the range."""
        return {sense for sense, end in zip(self.senses_around(foot), self.ends, strict=True) if foot != end}


def curvature_discs(track: Track) -> Iterator[Disc]:
    """The circles of curvature where that is extreme."""
    if not (turning := track.frame.turning):
        return
    square, rate = track.frame.squared_radius, track.frame.rate
    for foot in track.roots(square.derivative("t").numerator):
        if (side := foot.sign_of(univariate(turning))) and foot.sign_of(univariate(rate.numerator)):
            (sense,), (top, bottom) = track.senses(foot), square.pair
            radius = partial(_radius_at, foot, square)
            yield Disc(
                side,
                "curvature",
                track,
                foot,
                track.number,
                side * sense,
                radius,
                partial(norm_at, x * bottom - top, foot),
            )


def point_discs(track: Track, number: int, point: Parametrization) -> Iterator[Disc]:
    """The discs through a lone point, at the ends, at the cusps, and where the point is on the normal."""
    (U, V, q), (u, v, w), frame = track.forms, point.homogeneous(), track.frame
    dx, dy = u * q - U * w, v * q - V * w
    along, height = frame.A * dx + frame.B * dy, 2 * (frame.A * dy - frame.B * dx) * q * w
    for foot in sorted({*track.ends, *track.stops, *track.roots(along)}):
        if sign := foot.sign_of(univariate(height)):
            square = RationalFunction(frame.W * (dx * dx + dy * dy) ** 2, height * height)
            radius = partial(_radius_at, foot, square)
            exact = partial(norm_at, x * square.denominator - square.numerator, foot)
            for sense in track.senses(foot):
                yield Disc(sign * sense, "neck", track, foot, number, sign, radius, exact)


def _radius_at(foot: RealAlgebraic, square: RationalFunction, bits: int) -> arb:
    with precision(2 * bits):
        top, bottom = (arb_poly(univariate(p))(foot.ball(2 * bits)) for p in square.pair)
        return (top / bottom).sqrt()


def norm_at(relation: fmpz_mpoly, foot: RealAlgebraic) -> fmpz_poly:
    """It vanishes at the x of a relation in x and t, where t is the foot."""
    return _eliminated(Frozen(relation), Frozen(multivariate(foot.polynomial, t)))


@lru_cache(maxsize=16)
def _eliminated(relation: Frozen, minimal: Frozen) -> fmpz_poly:
    """The feet of a symmetric curve share it."""
    return univariate(minimal.polynomial.resultant(relation.polynomial, "t"))


class Reach(Chords):
    """The discs with a foot on one track that reach another, or the same."""

    def __init__(self, track: Track, other: Track, proof: bool) -> None:
        super().__init__(track.X, other.X)
        self.track, self.other, self.proof = track, other, proof

    def crossings(self) -> list[RealAlgebraic]:
        """The feet that may lie on the other track, apart from a shared stretch."""
        return (
            self.track.roots(isolated_feet(self.dx, self.dy, self.proof))
            if self.track.box.meets(self.other.box)
            else []
        )

    def necks(self) -> Iterator[Disc]:
        """The discs whose diameter is normal here, and ends on the other at a normal, an end or a cusp."""
        rate = substitute(self.other.frame.rate.numerator, t=s)
        stops = distinct_factors([rate, *(multivariate(end.polynomial, s) for end in self.other.ends)])
        relations = [
            isolated_feet(self.along, self.parallel, self.proof),
            *(self.along.resultant(f, "s") for f in stops),
        ]
        for foot in self.track.roots(*relations):
            yield from over_field(NumberField(foot, proof=self.proof), partial(self.on_normal, foot))

    def on_normal(self, foot: RealAlgebraic, K: PolyRing) -> list[Disc]:
        """The discs whose diameter runs along the normal to the other track."""
        along, across, square, w = (at_foot(K, p) for p in (self.along, self.across, self.square, self.w))
        if not along:  # The other track lies on the normal.
            return self._from_foot(foot, K)
        found = []
        for point in self._reached(foot, K, along.without(square).without(w)):
            sign = _sign(across * w, point)
            radius = partial(_root_of_value, Coordinate(square, w * w * 4), point)
            found += self._discs("neck", foot, sign, radius, partial(self._neck_square, foot))
        return found

    def _reached(self, foot: RealAlgebraic, K: PolyRing, candidates: Poly) -> list[Enclosure]:
        """Those roots of a polynomial on the other track whose discs count: here, all."""
        return roots_on(self.other, candidates)

    def _neck_square(self, foot: RealAlgebraic) -> fmpz_poly:
        def exactly(K: PolyRing) -> fmpz_poly:
            along, square, w = (at_foot(K, p) for p in (self.along, self.square, self.w))
            return norm_of(image(along.without(square).without(w), cancelled(square, w * w * 4)))

        top, bottom = RationalFunction(self.square, 4 * self.w**2).pair
        curves = [f for f in distinct_factors([self.along]) if degree(f, "s") > 0]
        norms = [norm_at(f.resultant(x * bottom - top, "s"), foot) for f in curves]
        return prod(norms, start=fmpz_poly([1])) or over_field(NumberField(foot, proof=True), exactly)

    def from_foot(self, foot: RealAlgebraic) -> list[Disc]:
        """The discs at one foot that reach the other track first, on either side."""
        return over_field(NumberField(foot, proof=self.proof), partial(self._from_foot, foot))

    def _bend(self, K: PolyRing) -> tuple[Coordinate, Coordinate, Poly]:
        """|(A, B)| over the signed radius, the squared radius, and the polynomial of its extremes."""
        across, square, w, W = (at_foot(K, p) for p in (self.across, self.square, self.w, self.track.frame.W))
        top, bottom = bend = cancelled(across * w * 2, square)
        extreme = (bend.speed() or K.one) * self.other.ends_over(K)
        return (
            bend,
            Coordinate(W * bottom * bottom, top * top),
            extreme.without(top * bottom) if top else K.one,
        )

    def _from_foot(self, foot: RealAlgebraic, K: PolyRing) -> list[Disc]:
        def exactly(K: PolyRing) -> fmpz_poly:
            _, square, extreme = self._bend(K)
            return norm_of(image(extreme, square))

        (top, bottom), square, extreme = self._bend(K)
        found = []
        for point in self._reached(foot, K, extreme):
            reason = "curvature" if self._is_foot(foot, point) else "neck"
            radius, exact = (
                partial(_root_of_value, square, point),
                partial(over_field, NumberField(foot), exactly),
            )
            found += self._discs(reason, foot, _sign(top * bottom, point), radius, exact)
        return found + (self._vanishing(foot, K, top, bottom) if top else [])

    def _vanishing(self, foot: RealAlgebraic, K: PolyRing, top: Poly, bottom: Poly) -> list[Disc]:
        """The discs that shrink to nothing as the other place runs into the foot, where the bend has a pole.

        The other track comes in at an angle, which may yet prove to be a corner's, or else along the tangent
        with a curvature that has no bound.
        """
        if not roots_on(self.other, bottom):
            return []
        parallel = at_foot(K, self.parallel)
        at_an_angle = bottom.without(parallel) if parallel else K.one
        discs = []
        for reason, poles in ("crossing", at_an_angle), ("curvature", bottom // at_an_angle):
            for point in roots_on(self.other, poles):
                for sign in _signs_beside(top * bottom, point, self.other):
                    discs += self._discs(reason, foot, sign, lambda bits: arb(0), None)
        return discs

    def _is_foot(self, foot: RealAlgebraic, point: Enclosure) -> bool:
        """It only chooses a reason's wording."""
        return self.other is self.track and bool(point(BITS).overlaps(foot.ball(BITS)))

    def _discs(
        self,
        reason: str,
        foot: RealAlgebraic,
        sign: int,
        radius: Enclosure,
        square: Callable[[], fmpz_poly] | None,
    ) -> list[Disc]:
        track, number = self.track, self.other.number
        return [
            Disc(sign * sense, reason, track, foot, number, sign, radius, square)
            for sense in track.senses(foot)
        ]


def at_foot(K: PolyRing, p: fmpz_mpoly) -> Poly:
    """A polynomial in s and t as one in s, with the field's generator for t."""
    return K.polynomial(rows(p, "s", "t"))


def roots_on(track: Track, p: Poly) -> list[Enclosure]:
    """The real roots in the closed range."""
    found: list[Enclosure] = []
    p = p.radical()
    for end in track.ends:
        if (common := p.gcd(p.ring.rational(end.polynomial))).degree > 0:
            p //= common
            found += [
                root.ball for root in _conjugates(end, common) if track.ends[0] <= root <= track.ends[1]
            ]

    def inside() -> list[int]:
        low, high = (end.ball(ctx.prec) for end in track.ends)
        roots = enumerate(p.real_roots(ctx.prec))
        return [k for k, root in roots if is_positive(root - low) and is_positive(high - root)]

    # Ends: no root is an end.
    return found + [partial(root_ball, p, k) for k in decided(inside, BITS)]


def is_root(p: Poly, number: RealAlgebraic) -> bool:
    """Whether a polynomial that is not zero vanishes at a number."""
    common = p.gcd(p.ring.rational(number.polynomial))
    return common.degree > 0 and number in _conjugates(number, common)


def _conjugates(number: RealAlgebraic, factor: Poly) -> list[RealAlgebraic]:
    """The real roots of a factor of the number's minimal polynomial."""
    count = len(factor.real_roots(BITS))
    return [identify(number.polynomial, partial(root_ball, factor, k)) for k in range(count)]


def _sign(p: Poly, point: Enclosure) -> int:
    # Ends: p is not zero there.
    return decided(lambda: 1 if is_positive(p.ball(ctx.prec)(point(ctx.prec))) else -1, BITS)


def _signs_beside(p: Poly, point: Enclosure, track: Track) -> set[int]:
    """The signs that p has in the range, just beside one of its roots."""
    roots = roots_on(track, p * track.ends_over(p.ring))

    def signs() -> set[int]:
        cuts = ascending([root(ctx.prec) for root in roots], lambda ball: ball)
        k, *others = (k for k, cut in enumerate(cuts) if cut.overlaps(point(ctx.prec)))
        if others:
            raise UndecidedError
        samples, balls = samples_around(cuts), p.ball(ctx.prec)
        return {1 if is_positive(balls(samples[j])) else -1 for j in (k, k + 1) if 0 < j < len(cuts)}

    return decided(signs, BITS)  # Ends: the roots are distinct.


def _root_of_value(f: Coordinate, point: Enclosure, bits: int) -> arb:
    with precision(2 * bits):
        top, bottom = (p.ball(2 * bits)(point(2 * bits)) for p in f)
        return (top / bottom).sqrt()
