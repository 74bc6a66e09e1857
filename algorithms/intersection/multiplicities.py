"""The multiplicity of a common point of two curves of any kind. docs/common-points.md has the definition.

Near the point each curve stands for a divisor. A polynomial equation is its own, as it was typed. An arc, or
an equation with roots, stands for the absolutely irreducible curves that carry its half-branches, each once.
The multiplicity is the intersection number of the two divisors.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import product

from flint import fmpz_mpoly

from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import substitute
from flintalg.algebra.rational import RationalFunction

from ..curves import ring
from ..curves.input.measures import with_constant
from ..curves.parts import Part, narrow
from ..curves.pieces import Pieces, as_pieces
from ..shapes.arcs.boxes import Box
from ..shapes.member import Member
from ..shapes.passages import Passage
from ..shapes.semialgebraic.boxes import box_of_part
from ..shapes.semialgebraic.supports import support_of
from .meetings import Contact, Overlap, Place, meetings
from .numbers import Divisor, intersection_numbers
from .real_components import real_components


def multiplicities(
    first: Sequence[Part],
    second: Sequence[Part],
    contacts: Sequence[Contact],
    theta: RealAlgebraic,
    proof: bool,
) -> list[int | None]:
    """The multiplicity of each common point of two resolved members, whose constants θ generates."""
    if not contacts:
        return []
    curves = _Curve(first, second, theta, proof), _Curve(second, first, theta, proof)
    totals: dict[Place, int | None] = {}
    # Most points belong to the same two polynomials, whose resultants then serve them all.
    pairs: list[tuple[Divisor, Divisor]] = []
    places: list[list[Place]] = []
    for contact in contacts:
        one = curves[0].divisors_at(contact.place, contact.passages[0])
        other = curves[1].divisors_at(contact.place, contact.passages[1])
        totals[contact.place] = 0 if one and other else None
        for pair in product(one, other):
            if pair not in pairs:
                pairs.append(pair)
                places.append([])
            places[pairs.index(pair)].append(contact.place)
    for pair, own in zip(pairs, places, strict=True):
        for place, number in zip(own, intersection_numbers(*pair, own, proof), strict=True):
            total = totals[place]
            totals[place] = None if total is None or number is None else total + number
    return [totals[contact.place] for contact in contacts]


def _is_polynomial(part: Part) -> bool:
    """Whether a resolved part is a polynomial equation, with or without inequalities."""
    return not part.is_arc and not part.formula.levels


class _Curve:
    """The parts of one of the two curves, and what has been worked out about them."""

    def __init__(
        self, parts: Sequence[Part], other: Sequence[Part], theta: RealAlgebraic, proof: bool
    ) -> None:
        self._parts, self._other, self._theta, self._proof = parts, other, theta, proof
        self._field = Specialization(theta)
        self._boxes = [box_of_part(part, theta) for part in parts] if len(parts) > 1 else []
        self._equations: dict[int, list[fmpz_mpoly]] = {}
        self._common_points: dict[int, set[Place]] = {}

    def divisors_at(self, place: Place, passages: Sequence[Passage]) -> list[Divisor]:
        """Divisors through a point of the curve, whose sum it stands for there. A joint has none."""
        holding = self._parts_holding(place, passages)
        typed = [f for k in holding if _is_polynomial(self._parts[k]) for f in self._equations_of(k)]
        traced = [k for k in holding if not _is_polynomial(self._parts[k])]
        supporting_curves = [f for k in traced for f in self._equations_of(k) if self._may_pass(f, place)]
        if not typed:
            return self._carrying(traced, self._field.basis(supporting_curves), place)
        # In a union, a component that several pieces have counts as often as in the one that has it most.
        equation = reduce(self._lcm, typed)
        further = [self._without_common(f, equation) for f in self._field.basis(supporting_curves)]
        further = [f for f in further if Divisor(f, self._theta).vanishes_at(place)]
        if not further:
            return [Divisor(equation, self._theta)]
        divisors = self._carrying(traced, further, place)
        return [Divisor(equation, self._theta), *divisors] if divisors else []

    def _parts_holding(self, place: Place, passages: Sequence[Passage]) -> list[int]:
        """The numbers, from 0, of the parts to which the point belongs."""
        if len(self._parts) == 1:
            return [0]
        spot = Box.around([place[0].ball(64)], [place[1].ball(64)])
        near = [
            k
            for k, box in enumerate(self._boxes)
            if box.meets(spot) and any(self._may_pass(f, place) for f in self._equations_of(k))
        ]
        passing = {passage.piece - 1 for passage in passages}
        return [k for k in near if len(near) == 1 or k in passing or place in self._common_points_of(k)]

    def _common_points_of(self, k: int) -> set[Place]:
        """The points that one part alone has in common with the other curve."""
        if k not in self._common_points:
            contacts, _ = meetings([self._parts[k]], self._other, self._theta, self._proof)
            self._common_points[k] = {contact.place for contact in contacts}
        return self._common_points[k]

    def _equations_of(self, k: int) -> list[fmpz_mpoly]:
        """A polynomial part's equation, in lowest terms; or the polynomials that carry another part."""
        if k not in self._equations:
            part = self._parts[k]
            if _is_polynomial(part):
                top, bottom = (self._field.trimmed(narrow(p)) for p in part.formula.fractions[0].pair)
                self._equations[k] = [self._without_common(top, bottom)]
            else:
                self._equations[k] = self._field.basis(support_of(part, self._field).supporting_curves)
        return self._equations[k]

    def _carrying(
        self, traced: Sequence[int], supporting_curves: Sequence[fmpz_mpoly], place: Place
    ) -> list[Divisor]:
        """The components of coprime square-free carriers that have a half-branch of these parts at the point.

        At least one of the carriers passes through it.
        """
        through = [Divisor(f, self._theta) for f in supporting_curves]
        if len(through) > 1:
            through = [curve for curve in through if curve.vanishes_at(place)]
        if len(through) == 1 and through[0].is_surely_smooth_at(place):
            return through
        components = [component for curve in through for component in _components_through(curve, place)]
        if len(components) == 1 and _has_degree_of(components[0], through):
            return through
        carrying, stops_here = [], False
        for component in components:
            contacts, overlaps = self._meetings_with(traced, component)
            # The point belongs to both, so it is listed unless an arc that they share reaches it.
            if all(contact.place != place for contact in contacts):
                carrying.append(component)
                stops_here = stops_here or any(place in overlap.tips for overlap in overlaps)
        if not carrying:  # The point is isolated.
            return through if len(components) <= 1 else []
        is_joint = len(carrying) > 1 and stops_here
        return [] if is_joint else carrying

    def _meetings_with(self, traced: Sequence[int], curve: Divisor) -> tuple[list[Contact], list[Overlap]]:
        """What some parts have in common with a curve, which may need a larger field."""
        whole = Part(with_constant(curve.generator, RationalFunction(substitute(curve.polynomial, a=ring.s))))
        parts = (*(self._parts[k] for k in traced), whole)
        union, gamma, _, _ = Member(Pieces(parts=parts), self._theta, self._proof).resolved()
        *own, resolved = as_pieces(union).all_parts
        return meetings(own, [resolved], gamma or RealAlgebraic(0), self._proof)

    def _may_pass(self, f: fmpz_mpoly, place: Place) -> bool:
        return Divisor(f, self._theta).may_vanish_at(place)

    def _without_common(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        return f if g.is_constant() else self._field.without(f, self._field.gcd(f, g))

    def _lcm(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        return self._field.trimmed(f * self._without_common(g, f))


def _components_through(curve: Divisor, place: Place) -> list[Divisor]:
    """The real components at a point of the curve. At a smooth point the curve may stand for its only one."""
    if curve.is_surely_smooth_at(place):
        return [curve]
    return [component for component in real_components(curve) if component.vanishes_at(place)]


def _has_degree_of(component: Divisor, curves: Sequence[Divisor]) -> bool:
    """Whether a component of some curves is all of them."""
    return ring.plane_degree(component.polynomial) == sum(ring.plane_degree(f) for f, _ in curves)
