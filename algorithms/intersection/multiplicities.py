"""The multiplicity of a common point of any two curves, as docs/theory/common-points.md defines it.

Near the point each curve stands for a divisor. A polynomial equation is its own, as it was typed. An arc, or
an equation with roots, stands for the absolutely irreducible curves on which its half-branches lie,
each once. The multiplicity is the intersection number of the two divisors.

At a *joint*, such as the origin of y = |x|, the half-branches lie on several of those curves and stop on one.
There is no divisor there, nor at an isolated point on several real ones, and the multiplicity is None.

Below, the polynomial equations are called `typed`, and the numbers of all other parts `traced`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import product

from flint import fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.specialization import Specialization

from ..curves.parts import Part, narrow
from ..curves.pieces import Pieces, as_pieces
from ..curves.ring import plane_degree
from ..shapes.arcs.boxes import Box
from ..shapes.member import Member
from ..shapes.passages import Coordinates, Passage
from ..shapes.semialgebraic.boxes import box_of_part
from ..shapes.semialgebraic.supports import support_of
from .meetings import MeetingPoint, Overlap, meetings
from .numbers import Divisor, formula_over, intersection_numbers
from .real_components import real_components


def multiplicities(
    first: Sequence[Part], second: Sequence[Part], common_points: Sequence[MeetingPoint], field: NumberField
) -> list[int | None]:
    """The multiplicity of each common point of two resolved members, whose constants lie in the field."""
    if not common_points:
        return []
    first_curve = _CurveOfParts(first, second, field)
    second_curve = _CurveOfParts(second, first, field)
    totals: dict[Coordinates, int | None] = {}
    # Most points belong to the same two polynomials, whose resultants then serve them all.
    pairs: list[tuple[Divisor, Divisor]] = []
    points_of_pairs: list[list[Coordinates]] = []
    for point, _, (first_passages, second_passages) in common_points:
        first_divisors = first_curve.divisors_at(point, first_passages)
        second_divisors = second_curve.divisors_at(point, second_passages)
        totals[point] = 0 if first_divisors and second_divisors else None
        for pair in product(first_divisors, second_divisors):
            if pair not in pairs:
                pairs.append(pair)
                points_of_pairs.append([])
            points_of_pairs[pairs.index(pair)].append(point)
    # The intersection number of two sums is the sum over all pairs.
    for pair, points in zip(pairs, points_of_pairs, strict=True):
        for point, number in zip(points, intersection_numbers(*pair, points, field.proof), strict=True):
            total = totals[point]
            totals[point] = None if total is None or number is None else total + number
    return [totals[common.point] for common in common_points]


def _is_polynomial(part: Part) -> bool:
    """Whether a resolved part is a polynomial equation, with or without inequalities."""
    return not part.is_arc and not part.formula.levels


class _CurveOfParts:
    """The parts of one of the two curves, and what has been worked out about them."""

    def __init__(self, parts: Sequence[Part], other: Sequence[Part], field: NumberField) -> None:
        self._parts = parts
        self._other = other
        self._field = field
        self._theta = field.real_theta
        self._specialization = Specialization(self._theta)
        self._boxes = [box_of_part(part, self._theta) for part in parts] if len(parts) > 1 else []
        self._equations: dict[int, list[fmpz_mpoly]] = {}
        self._common_points: dict[int, set[Coordinates]] = {}

    def divisors_at(self, point: Coordinates, passages: Sequence[Passage]) -> list[Divisor]:
        """Divisors through a point of the curve, whose sum it stands for there; none at a joint."""
        typed = []
        traced = []
        supporting_curves = []
        for part in self._parts_holding(point, passages):
            if _is_polynomial(self._parts[part]):
                typed += self._equations_of(part)
            else:
                traced.append(part)
                supporting_curves += [f for f in self._equations_of(part) if self._may_pass(f, point)]
        supporting_curves = self._specialization.basis(supporting_curves)
        if not typed:
            return self._supporting_components(traced, supporting_curves, point)
        # In a union, a component that several pieces have counts as often as in the one that has it most.
        return self._with_equation(reduce(self._lcm, typed), traced, supporting_curves, point)

    def _with_equation(
        self,
        equation: fmpz_mpoly,
        traced: Sequence[int],
        supporting_curves: Sequence[fmpz_mpoly],
        point: Coordinates,
    ) -> list[Divisor]:
        """A typed equation, and those components of the other parts at the point that it lacks.

        If those parts have a joint there, the union has one too, and the list is empty.
        """
        further = [self._without_common(f, equation) for f in supporting_curves]
        further = [f for f in further if Divisor(f, self._theta).vanishes_at(point)]
        if not further:
            return [Divisor(equation, self._theta)]
        divisors = self._supporting_components(traced, further, point)
        return [Divisor(equation, self._theta), *divisors] if divisors else []

    def _parts_holding(self, point: Coordinates, passages: Sequence[Passage]) -> list[int]:
        """The numbers, from 0, of the parts to which the point belongs."""
        if len(self._parts) == 1:
            return [0]
        around_point = Box.around([point[0].ball(64)], [point[1].ball(64)])
        near = []
        for part, box in enumerate(self._boxes):
            if box.meets(around_point) and any(self._may_pass(f, point) for f in self._equations_of(part)):
                near.append(part)
        if len(near) == 1:
            return near
        # A passage proves that a part holds the point. Any other part needs a sweep of its own.
        passing = {passage.piece - 1 for passage in passages}
        return [part for part in near if part in passing or point in self._common_points_of(part)]

    def _common_points_of(self, part: int) -> set[Coordinates]:
        """The points that one part alone has in common with the other curve."""
        if part not in self._common_points:
            common_points, _ = meetings([self._parts[part]], self._other, self._field)
            self._common_points[part] = {common.point for common in common_points}
        return self._common_points[part]

    def _equations_of(self, number: int) -> list[fmpz_mpoly]:
        """A polynomial part's equation, in lowest terms; or the supporting curves of another part."""
        if number not in self._equations:
            part = self._parts[number]
            if _is_polynomial(part):
                fraction = part.formula.fractions[0]
                top = self._specialization.trimmed(narrow(fraction.numerator))
                bottom = self._specialization.trimmed(narrow(fraction.denominator))
                self._equations[number] = [self._without_common(top, bottom)]
            else:
                support = support_of(part, self._specialization)
                self._equations[number] = self._specialization.basis(support.supporting_curves)
        return self._equations[number]

    def _supporting_components(
        self, traced: Sequence[int], supporting_curves: Sequence[fmpz_mpoly], point: Coordinates
    ) -> list[Divisor]:
        """The components of some curves on which these parts have a half-branch at the point.

        The curves are coprime and square-free, and at least one of them passes through it.
        """
        through = [Divisor(f, self._theta) for f in supporting_curves]
        if len(through) > 1:
            through = [curve for curve in through if curve.vanishes_at(point)]
        if len(through) == 1 and through[0].is_surely_smooth_at(point):
            return through
        components = _components_through(through, point)
        if len(components) == 1 and _has_degree_of(components[0], through):
            return through
        supporting, has_tip = self._with_half_branches(traced, components, point)
        if not supporting:  # The point is isolated.
            return through if len(components) <= 1 else []
        is_joint = len(supporting) > 1 and has_tip
        return [] if is_joint else supporting

    def _with_half_branches(
        self, traced: Sequence[int], components: Sequence[Divisor], point: Coordinates
    ) -> tuple[list[Divisor], bool]:
        """The components that share an arc with these parts at the point, and whether one such ends there."""
        supporting = []
        has_tip = False
        for component in components:
            common_points, overlaps = self._meetings_with(traced, component)
            # The point belongs to both, so it is listed unless an arc that they share reaches it.
            if all(common.point != point for common in common_points):
                supporting.append(component)
                has_tip = has_tip or any(point in overlap.tips for overlap in overlaps)
        return supporting, has_tip

    def _meetings_with(
        self, traced: Sequence[int], curve: Divisor
    ) -> tuple[list[MeetingPoint], list[Overlap]]:
        """What some parts have in common with a curve, which may need a larger field."""
        parts = [self._parts[part] for part in traced]
        parts.append(Part(formula_over(curve.generator, [curve.polynomial])))
        union = Member(Pieces(parts=tuple(parts)), self._theta, self._field.proof).resolved()
        *resolved_parts, resolved_curve = as_pieces(union.definition).all_parts
        return meetings(resolved_parts, [resolved_curve], union.field)

    def _may_pass(self, f: fmpz_mpoly, point: Coordinates) -> bool:
        return Divisor(f, self._theta).may_vanish_at(point)

    def _without_common(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        return f if g.is_constant() else self._specialization.without(f, self._specialization.gcd(f, g))

    def _lcm(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        return self._specialization.trimmed(f * self._without_common(g, f))


def _components_through(curves: Sequence[Divisor], point: Coordinates) -> list[Divisor]:
    """The real components at a point of the curves. A curve that is smooth there stands for its only one."""
    components = []
    for curve in curves:
        if curve.is_surely_smooth_at(point):
            components.append(curve)
        else:
            components += [component for component in real_components(curve) if component.vanishes_at(point)]
    return components


def _has_degree_of(component: Divisor, curves: Sequence[Divisor]) -> bool:
    """Whether a component of some curves is all of them."""
    return plane_degree(component.polynomial) == sum(plane_degree(f) for f, _ in curves)
