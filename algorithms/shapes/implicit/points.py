"""Exact coordinates of a singular point of a whole curve.

Its x is a root of the discriminant in y of any square-free equation of the member, and so of the norm of
that from Q(α) down to Q. Balls pick the root. The same holds for y. A parametrization is implicitized first.
"""

from functools import lru_cache

from flint import fmpz_mpoly

from flintalg.algebra.balls import Enclosure
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import (
    content,
    degree,
    distinct_factors,
    leading,
    over_q,
    over_z,
    rows,
    substitute,
)

from ...curves.eliminants import eliminated, groups
from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.pieces import Pieces
from ...curves.ring import PARAMETER, components, x, y
from ..member import Member
from ..norms import lifted, minimal_polynomial, root_among
from ..passages import Coordinates, Passage, PointEnclosure
from ..sweep import Event


class PointOfWholeCurve:
    """The `ExactPoint` of an equation or a whole parametrization."""

    def __init__(self, member: Member, ball: PointEnclosure, event: Event) -> None:
        self._curve = member.definition
        self._field = member.field
        self._ball = ball

    def coordinate(self, axis: int) -> RealAlgebraic:
        """The x (axis 0) or the y (axis 1)."""
        assert not isinstance(self._curve, Pieces)
        return exact_coordinate(self._curve, self._field, axis, lambda bits: self._ball(bits)[axis])

    def passages(self, point: Coordinates) -> list[Passage]:
        """No passages, since a whole curve has no numbered arcs."""
        return []


def exact_coordinate(
    curve: WholeDefinition, field: NumberField, axis: int, enclose: Enclosure
) -> RealAlgebraic:
    """The x (axis 0) or y (axis 1) of the singular point that `enclose` converges to."""
    K = PolyRing(NumberField(field.theta))  # An equation over the field needs its exact arithmetic.
    minimal = minimal_polynomial(K)
    f = _implicitized(K, curve) if isinstance(curve, Parametrization) else curve
    if axis == 1:
        f = _with_axes_swapped(f)
    if K.is_rational:  # The minimal polynomial is linear, so the remainder is the member.
        f = over_z(over_q(f) % over_q(minimal))
    candidates = _abscissa_polynomials(f, minimal)
    if not candidates:
        # A factor is repeated or the degree drops. The norm has the member among its components.
        candidates = _abscissa_polynomials(f.resultant(minimal, PARAMETER), minimal)
    return root_among(K, candidates, enclose, field.proof)


def _with_axes_swapped(f: fmpz_mpoly) -> fmpz_mpoly:
    """The curve mirrored in the diagonal, so that what finds an x finds the y."""
    return substitute(f, x=y, y=x)


def _abscissa_polynomials(f: fmpz_mpoly, minimal: fmpz_mpoly) -> list[fmpz_mpoly]:
    """Polynomials in x and a, one of which is zero at each singular point.

    The list is empty if a discriminant, resultant or leading coefficient vanishes identically at α.
    """
    factors = _projection_factors(Frozen(f))
    if minimal in factors:
        return []
    return [factor for factor in factors if degree(factor, "x") > 0]


@lru_cache(maxsize=8)
def _projection_factors(key: Frozen) -> list[fmpz_mpoly]:
    """The irreducible factors of a curve's vertical lines, its discriminant and its leading coefficient."""
    f = key.polynomial
    curves = [factor for factor in components(f) if degree(factor, "y") > 0]
    eliminants = [eliminated(*group) for group in groups(curves)]
    leading_coefficients = [leading(curve, "y") for curve in curves]
    return distinct_factors([content(f, "y"), *eliminants, *leading_coefficients])


def _implicitized(K: PolyRing, parametrization: Parametrization) -> fmpz_mpoly:
    """An equation that holds at α, from the fractions in their lowest terms there."""
    x_top, x_bottom, y_top, y_bottom = (K.polynomial(rows(p, "t", PARAMETER)) for p in parametrization)
    x_relation = _relation(x, x_top, x_bottom)
    y_relation = _relation(y, y_top, y_bottom)
    if degree(x_relation, "t") == degree(y_relation, "t") == 0:  # The member is one point.
        return x_relation**2 + y_relation**2
    return x_relation.resultant(y_relation, "t")


def _relation(coordinate: fmpz_mpoly, top: Poly, bottom: Poly) -> fmpz_mpoly:
    """The equation coordinate = top/bottom, cancelled and cleared of its denominator."""
    common = top.gcd(bottom)
    return over_z(over_q(coordinate) * lifted(bottom // common) - lifted(top // common))
