"""The circles that touch one side of an arc at a given foot and lie on given curves of centres.

The algebra sees whole curves, with both their sides and their complex points. Balls discard the circles whose
second contact is surely not on the arcs' sides themselves, and only the others get an exact radius. A circle
that is kept in doubt does no harm: a critical set may hold superfluous values.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from flint import arb, arb_poly, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import Enclosure, precision
from flintalg.algebra.elimination.resultants import resultant_parts
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field, root_ball
from flintalg.algebra.fields.tower import enclose
from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic, identify, roots_of_irreducible
from flintalg.algebra.polys import coefficients, multivariate, rows, univariate

from ...curves.ring import t
from ...families.candidates.loci import Locus
from ...families.candidates.reach import narrowed
from ...families.ranges import Range
from ...shapes.arcs.boxes import bernstein, has_one_sign
from ..normals import Chords, distance_relation, frame_of
from ..variables import STEP_NAME
from .sides import ArcSide

_BITS = 256


class Partner(NamedTuple):
    """An arc's side that circles may touch a second time, and the chords to it."""

    arc: ArcSide
    #: Its index, from 0, in the list of all the arcs' sides. It is not the number of a piece.
    number: int
    chords: Chords


class CurveOfCentres(NamedTuple):
    """An irreducible curve in (t, step), and the partners one of which its circles touch.

    Without partners nothing is asked of a second contact, as for the circles of curvature.
    """

    equation: fmpz_mpoly
    partners: list[Partner]


class TouchingCircles:
    """The circles that touch one side of an arc, with a signed radius in the range of `distances`.

    A radius is positive if the centre is on that side. It is the distance of the offset through the centre.
    """

    def __init__(self, arc: ArcSide, distances: Range, proof: bool) -> None:
        self._arc = arc
        self._distances = distances
        self._proof = proof
        self._W = frame_of(arc.X).W

    def feet(self, locus: Locus) -> list[RealAlgebraic]:
        """The real points of a locus of t that are in the arc's closed range."""
        feet: list[RealAlgebraic] = []
        for polynomial in locus:
            feet += filter(self._arc.holds, roots_of_irreducible(polynomial))
        return feet

    def radii_over(
        self, locus: Locus, curves: Sequence[CurveOfCentres], is_neck: bool = False
    ) -> list[RealAlgebraic]:
        """The `radii_at` all the feet of a locus."""
        radii = []
        for foot in self.feet(locus):
            radii += self.radii_at(foot, curves, is_neck)
        return radii

    def radii_at(
        self, foot: RealAlgebraic, curves: Sequence[CurveOfCentres], is_neck: bool = False
    ) -> list[RealAlgebraic]:
        """The signed radii of the circles at a foot that lie on all the curves, and may touch their partners.

        If `is_neck`, the second contact must be opposite the foot.
        """
        is_pole = not foot.sign_of(univariate(self._arc.X.X12 * self._arc.X.X22))
        if is_pole:
            return []
        field = NumberField(foot, proof=self._proof)
        return over_field(field, partial(self._radii_in_field, foot, curves, is_neck))

    def _radii_in_field(
        self, foot: RealAlgebraic, curves: Sequence[CurveOfCentres], is_neck: bool, K: PolyRing
    ) -> list[RealAlgebraic]:
        """The same, in the polynomials over the foot's field. Their variable `K.t` is the step."""
        common = K.zero
        for curve in curves:
            common = common.gcd(K.polynomial(rows(curve.equation, STEP_NAME, "t")))
        nonzero_steps = common.without(K.t).radical()
        radii = []
        for rank in range(len(nonzero_steps.real_roots(_BITS))):
            step = partial(root_ball, nonzero_steps, rank)
            if self._may_count(foot, step(_BITS), curves, is_neck):
                radii.append(self._exact_radius(foot, step, curves[0].equation))
        return radii

    def _radius_ball(self, foot: RealAlgebraic, step: Enclosure, bits: int) -> arb:
        with precision(2 * bits):
            normal_length = arb_poly(univariate(self._W))(foot.ball(2 * bits)).sqrt()
            return self._arc.sign * step(bits) * normal_length

    def _exact_radius(self, foot: RealAlgebraic, step: Enclosure, centres: fmpz_mpoly) -> RealAlgebraic:
        """The signed radius of the circle (foot, step), which lies on a curve of centres."""
        relation = distance_relation(centres, self._W)
        squares = _norm(Frozen(relation), Frozen(multivariate(foot.polynomial, t)), self._proof)
        radius = partial(self._radius_ball, foot, step)
        # The square is identified first, since its polynomial has half the degree to factor.
        size = identify(squares, lambda bits: radius(bits) ** 2).root()
        return identify(size.polynomial * (-size).polynomial, radius)

    def _may_count(
        self, foot: RealAlgebraic, step: arb, curves: Sequence[CurveOfCentres], is_neck: bool
    ) -> bool:
        """False if the radius is surely out of range, or the circle surely misses a curve's partners."""
        with precision(_BITS):
            radius = self._radius_ball(foot, lambda _: step, _BITS)
            low, high = self._distances.low, self._distances.high
            if low is not None and radius < low.ball(_BITS):
                return False
            if high is not None and radius > high.ball(_BITS):
                return False
            circle = {"t": foot.ball(_BITS), STEP_NAME: step}
            for curve in curves:
                may_touch = (_may_touch(partner, circle, radius, is_neck) for partner in curve.partners)
                if curve.partners and not any(may_touch):
                    return False
            return True


@lru_cache(maxsize=64)
def _norm(relation: Frozen, minimal: Frozen, proof: bool) -> fmpz_poly:
    """A polynomial for the squared distances at all the conjugates of a foot, which share it."""
    norm = fmpz_poly([1])
    for part, _ in resultant_parts(minimal.polynomial, relation.polynomial, "t", proof=proof):
        norm *= part
    return norm


def _may_touch(partner: Partner, circle: dict[str, arb], radius: arb, is_neck: bool) -> bool:
    """False if a circle is sure not to touch the partner on its side; for a neck, not opposite the foot.

    The partner's range is bisected, and an interval goes if the signs of Bernstein coefficients rule it out.
    """
    arc = partner.arc
    if arc.low is None or arc.high is None:  # An infinite range cannot be bisected.
        return True
    on_circle = _in_second_point(partner.chords.on_circle, circle)
    # A contact is a double root.
    vanishing = [on_circle, on_circle.derivative()]
    if is_neck:
        vanishing.append(_in_second_point(partner.chords.parallel, circle))
    # This is positive if the centre is on the partner's offset at the same signed distance.
    same_side = _in_second_point(partner.chords.facing, circle) * radius * arc.sign

    def may_hold(start: arb, stop: arb) -> bool:
        if any(has_one_sign(_bernstein(p, start, stop)) for p in vanishing):
            return False
        return not all(c < 0 for c in _bernstein(same_side, start, stop))

    span = arc.low.ball(_BITS).lower(), arc.high.ball(_BITS).upper()
    return bool(narrowed(span, may_hold))


def _in_second_point(p: fmpz_mpoly, circle: dict[str, arb]) -> arb_poly:
    """A polynomial in t, s and the step, at one circle."""
    return arb_poly([enclose(c, circle, arb(0)) for c in coefficients(p, "s")])


def _bernstein(p: arb_poly, start: arb, stop: arb) -> list[arb]:
    return bernstein(p, start, stop, max(p.degree(), 0))
