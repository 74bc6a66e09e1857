"""The real singular points of a proper parametrization, from the images of the roots of j.

Each root is one complex branch. Branches whose images overlap are grouped, and a group is accepted only
when it is known to be one point: by its size, or because the groups are as many as the points. The image
of (x, y) is one ball around x + πy. Since x and y are algebraic, that tells points apart, and is real only if
they are.

A *crossing* here is any point with just two smooth branches and two tangents, real or not. So it may be an
isolated point of the real curve.
"""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.fields.polynomials import Poly
from flintalg.algebra.roots.proposals import connected
from flintalg.runtime.threads import lazy

from ..sweep import PointKind
from .member import ProperCurve


class EventPoint(NamedTuple):
    """A real point of a parametrized curve at which the sweep stops. After a shear, `x` holds its w."""

    x: arb
    y: arb
    #: The finite real t that give the point.
    parameters: list[arb]
    #: None for a smooth point.
    kind: PointKind | None
    milnor: int = 0


class _BranchFactor(NamedTuple):
    """A square-free factor of j whose branches all have one order and one multiplicity."""

    polynomial: Poly
    order: int
    multiplicity: int


class _ComplexBranch(NamedTuple):
    """The curve near one root t of j."""

    t: acb
    #: A ball around x(t) + π y(t).
    image: acb
    #: The multiplicity of t in j: 1 just at a crossing of two smooth branches.
    order: int
    #: The multiplicity of the branch itself: 1 if it is smooth.
    multiplicity: int
    #: False if the point is certainly not real.
    may_be_real: bool

    def meets(self, other: "_ComplexBranch") -> bool:
        """Whether the two may pass through one point."""
        return self.image.overlaps(other.image)


class SingularBranches:
    """The exact work on a member's singular points, which serves every precision.

    The curve (t^2, t^3 + t) has an isolated point, which it passes at t = ±i:

    >>> from flintalg.algebra.fields.number_field import NumberField
    >>> from flintalg.algebra.fields.polynomials import PolyRing
    >>> from .member import Coordinate, proper_member
    >>> K = PolyRing(NumberField())
    >>> curve = proper_member(Coordinate(K.t**2, K.one), Coordinate(K.t**3 + K.t, K.one))
    >>> [(point.kind, -1 in point.x, point.parameters) for point in SingularBranches(curve).real_points(30)]
    [('isolated', True, [])]
    """

    def __init__(self, member: ProperCurve) -> None:
        self._member = member
        self._factors: list[_BranchFactor] = []
        for part, order in member.j.squarefree_parts():
            if order > 1:  # The branch of a simple root is smooth.
                for stationary, vanishing_order in self._stationary:
                    common = part.gcd(stationary)
                    self._factors.append(_BranchFactor(common, order, vanishing_order + 1))
                    part //= common
            self._factors.append(_BranchFactor(part, order, 1))

    @lazy
    def _stationary(self) -> list[tuple[Poly, int]]:
        """Polynomials for the t at which x' and y' both vanish, each with the order to which they do."""
        member = self._member
        return member.speed(member.X).gcd(member.speed(member.Y)).without(member.Q).squarefree_parts()

    def real_points(self, bits: int) -> list[EventPoint]:
        """The real singular points, from roots with so many bits."""
        if not self._factors:
            return []
        X, Y, Q = (acb_poly(p.ball(ctx.prec)) for p in self._member.forms)
        groups = connected(list(self._branches(X + Y * arb.pi(), Q, bits)), _ComplexBranch.meets)
        near_real = [group for group in groups if any(branch.may_be_real for branch in group)]
        if any(map(_may_split, near_real)):
            self._require_one_point_each(groups)
        # Each group is one point, so a single branch that is certainly not real rules it out.
        return [_point(group, X, Y, Q) for group in near_real if all(branch.may_be_real for branch in group)]

    def _branches(self, image_top: acb_poly, Q: acb_poly, bits: int) -> Iterator[_ComplexBranch]:
        """A branch for each root t of j, with the image image_top(t)/Q(t)."""
        for polynomial, order, multiplicity in self._factors:
            for t in polynomial.roots(bits):
                imaginary = t.imag
                if imaginary < 0:  # It comes with its conjugate, without another evaluation.
                    continue
                image = image_top(t) / Q(t)
                if not image.is_finite():
                    raise UndecidedError
                may_be_real = 0 in image.imag
                if may_be_real and imaginary > 0:
                    # The ball is made to hold its mirror image, so that conjugates fall into one group.
                    image = image.union(image.conjugate())
                yield _ComplexBranch(t, image, order, multiplicity, may_be_real)
                if imaginary > 0:
                    yield _ComplexBranch(t.conjugate(), image.conjugate(), order, multiplicity, may_be_real)

    def _require_one_point_each(self, groups: list[list[_ComplexBranch]]) -> None:
        """Raise an UndecidedError unless every group is certainly one point."""
        non_crossings = 0
        for group in groups:
            # A crossing has just two branches, so a large group with one of them holds several points.
            if _may_split(group) and any(branch.order == 1 for branch in group):
                raise UndecidedError
            if any(branch.order > 1 for branch in group):
                non_crossings += 1
        if non_crossings != self._non_crossing_count:
            raise UndecidedError

    @lazy
    def _non_crossing_count(self) -> int:
        """The number of complex singular points other than crossings.

        That is the dimension of the algebra which x and y generate modulo the polynomial of those points'
        parameters. The forms of degree k in X, Y and Q span it once their dimension stops growing with k.
        """
        one = self._member.Q.ring.one
        modulus = prod((factor.polynomial for factor in self._factors if factor.order > 1), start=one)
        generators = [p % modulus for p in self._member.forms]
        basis = [one]
        while True:  # Ends: the dimension grows, and is at most the degree of the modulus.
            larger = _echelon([form * generator % modulus for form in basis for generator in generators])
            if len(larger) <= len(basis):
                return len(basis)
            basis = larger


def _echelon(polynomials: list[Poly]) -> list[Poly]:
    """A basis of the span, monic and with distinct degrees: Gaussian elimination on the coefficients."""
    by_degree: dict[int, Poly] = {}
    for p in polynomials:
        while p.degree in by_degree:
            p %= by_degree[p.degree]
        if p:
            by_degree[p.degree] = p // p.coefficient(p.degree)
    return list(by_degree.values())


def _may_split(group: list[_ComplexBranch]) -> bool:
    """Whether there are branches enough for two singular points.

    Each takes two smooth branches, or one that is not smooth.
    """
    return sum(min(branch.multiplicity, 2) for branch in group) >= 4


def _point(group: list[_ComplexBranch], X: acb_poly, Y: acb_poly, Q: acb_poly) -> EventPoint:
    """The real point through which a group's branches pass."""
    parameters = [branch.t.real for branch in group if branch.t.imag.is_zero()]
    kind = _kind(group) if parameters else "isolated"
    # The orders add up to 2δ, and Milnor's formula is 2δ - branches + 1.
    milnor = sum(branch.order for branch in group) - len(group) + 1
    # Every branch gives the same point, and this one gives it most accurately.
    t = max(group, key=lambda branch: branch.image.rel_one_accuracy_bits()).t
    weight = Q(t)
    return EventPoint((X(t) / weight).real, (Y(t) / weight).real, parameters, kind, milnor)


def _kind(group: list[_ComplexBranch]) -> PointKind:
    """The kind of a singular point that has a real branch."""
    if sum(branch.multiplicity for branch in group) > 2:
        return "multiple point"
    if len(group) == 1:
        return "cusp"
    return "crossing" if group[0].order == 1 else "tangency"
