"""A critical set for sides, from the circles that touch their arcs.

An offset at the distance d has a singular point at the centre of a circle of radius d that osculates an arc,
or that touches twice. Such circles form curves in the (t, step) plane of each arc (see `normals`). The type
can change only at the radius of one of these circles:

1. one at a foot that is special at every distance, such as an end or a cusp;
2. one at which the radius is stationary along its curve: at a vertex, or on a double normal;
3. one with two conditions: it touches three times, or osculates and touches again;
4. all those of a curve along which the radius is constant;
5. the limit of circles whose foot goes to infinity.

`_Events` has a method for each. docs/theory/offsets.md gives the argument.
"""

from __future__ import annotations

from functools import lru_cache, partial
from itertools import combinations, product

from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import degree, distinct_factors, union
from flintalg.runtime.parallel import parallel_map

from ...curves.pieces import Arc
from ...curves.ring import Factors
from ...families.candidates.loci import (
    Locus,
    Reasoned,
    collisions,
    crossings,
    escapes,
    real_values,
    square_roots,
    zeros,
)
from ...families.candidates.reach import swept_box
from ...families.ranges import Range
from ..normals import DIAMETER_BOUND, Chords, Frame, distance_relation, frame_of, isolated_feet
from ..variables import STEP, STEP_NAME
from .circles import CurveOfCentres, Partner, TouchingCircles
from .sides import ArcSide


def side_candidates(arcs: list[ArcSide], distances: Range, proof: bool) -> Reasoned:
    """The distances in a range between which the type of the union of the sides' offsets is constant.

    Inside the parabola y = x^2, cusps are born at the radius of curvature of the vertex:

    >>> from ...curves.kinds import Parametrization
    >>> from ...curves.ring import ONE, t
    >>> inside = ArcSide(Parametrization(t, ONE, t**2, ONE), None, None, sign=1)
    >>> [str(distance) for distance, _ in side_candidates([inside], Range(), proof=True)]
    ['0', '1/2']
    """
    reasons = {RealAlgebraic(0): {"degenerate"}}
    on_one_arc = partial(_candidates_on, arcs, distances, proof)
    for candidates in parallel_map(on_one_arc, list(range(len(arcs)))):
        for distance, names in candidates:
            reasons.setdefault(distance, set()).update(names)
    return distances.select([(distance, tuple(sorted(reasons[distance]))) for distance in sorted(reasons)])


def _candidates_on(arcs: list[ArcSide], distances: Range, proof: bool, number: int) -> Reasoned:
    """The candidates from the circles that have their foot on the arc with this number."""
    events = _Events(arcs, number, distances, proof)
    radii = [*events.at_special_feet(), *events.stationary(), *events.with_two_conditions()]
    of_whole_curves = real_values(
        degenerate=square_roots(events.constant_squares()),
        infinity=square_roots(events.squares_at_infinity()),
    )
    return [*((radius, ("marks_meet",)) for radius in radii), *of_whole_curves]


class _Events:
    """The circles with their foot on one of the arcs at whose radius the type may change."""

    def __init__(self, arcs: list[ArcSide], number: int, distances: Range, proof: bool) -> None:
        self._arc = arcs[number]
        self._number = number
        self._proof = proof
        self._frame = frame_of(self._arc.X)
        self._circles = TouchingCircles(self._arc, distances, proof)
        partners = [
            Partner(other, other_number, Chords(self._arc.X, other.X))
            for other_number, other in enumerate(arcs)
            if _may_reach(self._arc, other, distances)
        ]
        self._curves, self._special_feet = _curves_of_centres(self._frame, partners)

    def at_special_feet(self) -> list[RealAlgebraic]:
        """The radii at the ends, and at the feet that are special at every distance."""
        feet = {*self._circles.feet(zeros(*self._special_feet)), *self._arc.finite_ends}
        radii = []
        for curve, foot in product(self._curves, feet):
            radii += self._circles.radii_at(foot, [curve])
        return radii

    def stationary(self) -> list[RealAlgebraic]:
        """The radii of curvature at the vertices, and half the lengths of the double normals."""
        radii = []
        for curve in self._curves:
            if not curve.partners:
                vertices = zeros(self._frame.squared_radius.derivative("t").numerator)
                radii += self._circles.radii_over(vertices, [curve])
            for partner in curve.partners:
                if partner.number >= self._number:  # A double normal is sought from its first arc alone.
                    feet = zeros(isolated_feet(partner.chords.along, partner.chords.parallel, self._proof))
                    radii += self._circles.radii_over(
                        feet, [curve._replace(partners=[partner])], is_neck=True
                    )
        return radii

    def with_two_conditions(self) -> list[RealAlgebraic]:
        """The radii where two curves of centres meet, or one meets itself."""
        radii = []
        for curve in self._curves:
            # A circle that touches another arc twice is found from there, where two curves meet.
            if self._number in _numbers(curve):
                feet = _feet_of_double_steps(Frozen(curve.equation), self._proof)
                double_step = CurveOfCentres(curve.equation.derivative(STEP_NAME), [])
                radii += self._circles.radii_over(feet, [curve, double_step])
        for first, second in combinations(self._curves, 2):
            if self._is_sought_here(first, second):
                feet = _feet_of_meetings(Frozen(first.equation), Frozen(second.equation), self._proof)
                radii += self._circles.radii_over(feet, [first, second])
        return radii

    def _is_sought_here(self, first: CurveOfCentres, second: CurveOfCentres) -> bool:
        """Whether this arc is in charge: a circle that touches three arcs is sought on the first of them."""
        for curve in first, second:
            if not curve.partners or self._number in _numbers(curve):
                return True  # The circle osculates this arc, or may touch it twice.
        # It is not known which of a curve's partners the circle touches, so one later partner is enough.
        return max(_numbers(first)) > self._number and max(_numbers(second)) > self._number

    def constant_squares(self) -> Locus:
        """The squared radii that whole curves of circles have, as between parallel lines."""
        # Such a curve divides step^2 W - constant.
        relations = self._relations(
            [curve for curve in self._curves if degree(curve.equation, STEP_NAME) <= 2]
        )
        return zeros(*(relation for relation in relations if degree(relation, "t") == 0))

    def squares_at_infinity(self) -> Locus:
        """The limits of the squared radii as t goes to infinity, or to a pole in the range."""
        denominators = distinct_factors([self._arc.X.X12, self._arc.X.X22])
        poles = [factor for factor in denominators if self._circles.feet(zeros(factor))]
        if not poles and self._arc.low is not None and self._arc.high is not None:
            return []
        relations = self._relations(self._curves)
        # A relation that is itself a pole's polynomial has the resultant zero with it.
        coprime = [relation for relation in relations if relation not in poles]
        return union(escapes(relations, "t"), crossings(product(coprime, poles), "t", self._proof))

    def _relations(self, curves: list[CurveOfCentres]) -> Factors:
        """The irreducible relations between t and the squared radius along some curves."""
        return distinct_factors(distance_relation(curve.equation, self._frame.W) for curve in curves)


def _numbers(curve: CurveOfCentres) -> list[int]:
    return [partner.number for partner in curve.partners]


def _may_reach(first: ArcSide, second: ArcSide, distances: Range) -> bool:
    """False if two arcs are too far apart for a circle with a radius in the range."""
    if distances.low is None or distances.high is None:
        return True
    first_box = swept_box(Arc(first.X, first.low, first.high), Range())
    second_box = swept_box(Arc(second.X, second.low, second.high), Range())
    largest_radius = float(max(abs(distances.low), abs(distances.high)))
    return first_box.gap(second_box) <= DIAMETER_BOUND * largest_radius


def _curves_of_centres(frame: Frame, partners: list[Partner]) -> tuple[list[CurveOfCentres], Factors]:
    """An arc's curves of centres, and polynomials in t for the feet that are special at every distance.

    Those are its cusps, and the feet at which every circle touches a partner's curve.
    """
    special_feet = [frame.rate.numerator]
    # Partners that lie on one algebraic curve share their curves of centres.
    bitangent: dict[Frozen, CurveOfCentres] = {}
    for partner in partners:
        for equation in _second_contacts(Frozen(partner.chords.on_circle)):
            if degree(equation, STEP_NAME) > 0:
                bitangent.setdefault(Frozen(equation), CurveOfCentres(equation, [])).partners.append(partner)
            else:
                special_feet.append(equation)

    osculating = [f for f in distinct_factors([frame.curvature_centres]) if degree(f, STEP_NAME) > 0]
    curves = [CurveOfCentres(equation, []) for equation in osculating]
    curves += [curve for curve in bitangent.values() if curve.equation not in osculating]
    return curves, special_feet


# These eliminations are kept, since both sides of an arc and all its ranges ask for the same ones.


@lru_cache(maxsize=256)
def _second_contacts(on_circle: Frozen) -> Factors:
    """The curves in (t, step) on which a circle meets the far curve in a double point, but for step = 0."""
    if degree(on_circle.polynomial, "s") <= 1:
        return []
    return [factor for factor in distinct_factors([on_circle.polynomial.discriminant("s")]) if factor != STEP]


@lru_cache(maxsize=256)
def _feet_of_double_steps(centres: Frozen, proof: bool) -> Locus:
    return collisions([centres.polynomial], STEP_NAME, proof)


@lru_cache(maxsize=256)
def _feet_of_meetings(first: Frozen, second: Frozen, proof: bool) -> Locus:
    return crossings([(first.polynomial, second.polynomial)], STEP_NAME, proof)
