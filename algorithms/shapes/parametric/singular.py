"""The real singular points of a proper parametrization, from the images of the roots of j.

Each root is one complex branch. Branches whose images overlap are grouped, and a group is accepted only
when it is known to be one point: by its size, or because the groups are as many as the points. The image
of (x, y) is one ball around x + πy. Since x and y are algebraic, that tells points apart, and is real only if
they are.
"""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.fields.polynomials import Poly
from flintalg.algebra.roots.proposals import connected
from flintalg.runtime.threads import lazy

from ..sweep import Kind
from .member import ProperCurve


class Point(NamedTuple):
    """A real point of the curve, with its finite real parameters."""

    x: arb
    y: arb
    parameters: list[arb]
    kind: Kind | None
    milnor: int = 0


class _Branch(NamedTuple):
    t: acb
    image: acb
    #: The multiplicity of t in j: 1 just at a crossing of two smooth branches.
    order: int
    #: The multiplicity of the branch itself: 1 if it is smooth.
    multiplicity: int
    may_be_real: bool

    def meets(self, other: "_Branch") -> bool:
        return self.image.overlaps(other.image)


class Singularities:
    """The exact work on a member's singular points, which serves every precision."""

    def __init__(self, member: ProperCurve) -> None:
        self._member = member
        #: Coprime square-free factors of j, each with the order and the multiplicity of its branches.
        self._parts: list[tuple[Poly, int, int]] = []
        for f, order in member.j.squarefree_parts():
            for stationary, e in self._stationary if order > 1 else ():
                common = f.gcd(stationary)
                self._parts.append((common, order, e + 1))
                f //= common
            self._parts.append((f, order, 1))

    @lazy
    def _stationary(self) -> list[tuple[Poly, int]]:
        member = self._member
        return member.speed(member.X).gcd(member.speed(member.Y)).without(member.Q).squarefree_parts()

    def real_points(self, bits: int) -> list[Point]:
        """The real singular points, from roots with so many bits."""
        if not self._parts:
            return []
        X, Y, Q = (acb_poly(p.ball(ctx.prec)) for p in self._member[:3])
        groups = connected(list(self._branches(X + Y * arb.pi(), Q, bits)), _Branch.meets)
        real = [group for group in groups if any(branch.may_be_real for branch in group)]
        if any(map(_may_split, real)):
            self._confirm(groups)
        return [_point(group, X, Y, Q) for group in real if all(branch.may_be_real for branch in group)]

    def _branches(self, top: acb_poly, Q: acb_poly, bits: int) -> Iterator[_Branch]:
        """An image that meets the real axis is made to hold its mirror image, so conjugates are grouped."""
        for f, order, multiplicity in self._parts:
            for t in f.roots(bits):
                if (height := t.imag) < 0:
                    continue
                if not (image := top(t) / Q(t)).is_finite():
                    raise UndecidedError
                if (may_be_real := 0 in image.imag) and height > 0:
                    image = image.union(image.conjugate())
                yield _Branch(t, image, order, multiplicity, may_be_real)
                if height > 0:
                    yield _Branch(t.conjugate(), image.conjugate(), order, multiplicity, may_be_real)

    def _confirm(self, groups: list[list[_Branch]]) -> None:
        """Make sure that every group is one point."""
        special = [group for group in groups if any(branch.order > 1 for branch in group)]
        has_crossing = (any(branch.order == 1 for branch in group) for group in groups if _may_split(group))
        if any(has_crossing) or len(special) != self._special_points:
            raise UndecidedError

    @lazy
    def _special_points(self) -> int:
        """The number of complex singular points other than crossings.

        That is the dimension of the algebra which x and y generate modulo the square-free f. The forms of
        degree k in X, Y and Q span it as soon as their dimension stops growing with k.
        """
        one = self._member.Q.ring.one
        f = prod((f for f, order, _ in self._parts if order > 1), start=one)
        generators, basis = [p % f for p in self._member[:3]], [one]
        # Ends: the dimension grows, and is at most f's degree.
        while len(larger := _echelon([b * g % f for b in basis for g in generators])) > len(basis):
            basis = larger
        return len(basis)


def _echelon(polynomials: list[Poly]) -> list[Poly]:
    """A basis of the span, with distinct degrees."""
    basis: dict[int, Poly] = {}
    for p in polynomials:
        while p.degree in basis:
            p %= basis[p.degree]
        if p:
            basis[p.degree] = p // p.coefficient(p.degree)
    return list(basis.values())


def _may_split(group: list[_Branch]) -> bool:
    """A singular point takes two smooth branches or one that is not smooth. Are there enough for two?"""
    return sum(min(branch.multiplicity, 2) for branch in group) >= 4


def _point(group: list[_Branch], X: acb_poly, Y: acb_poly, Q: acb_poly) -> Point:
    parameters = [branch.t.real for branch in group if branch.t.imag.is_zero()]
    t = max(group, key=lambda branch: branch.image.rel_one_accuracy_bits()).t
    # The orders add up to 2δ, and Milnor's formula is 2δ - branches + 1.
    milnor = sum(branch.order for branch in group) - len(group) + 1
    x, y = (X(t) / (q := Q(t))).real, (Y(t) / q).real
    return Point(x, y, parameters, _kind(group) if parameters else "isolated", milnor)


def _kind(group: list[_Branch]) -> Kind:
    if sum(branch.multiplicity for branch in group) > 2:
        return "multiple point"
    return "cusp" if len(group) == 1 else "crossing" if group[0].order == 1 else "tangency"
