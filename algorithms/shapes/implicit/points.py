"""Exact coordinates of a singular point.

Its x is a root of the discriminant in y of any square-free equation of the member, and so of the norm of
that from Q(α) down to Q. Balls pick the root. The same holds for y.
"""

from functools import lru_cache
from math import prod

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import Enclosure, precision
from flintalg.algebra.elimination.resultants import resultant_parts
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import (
    content,
    degree,
    distinct_factors,
    leading,
    multivariate,
    over_q,
    over_z,
    rows,
    substitute,
    univariate,
)

from ...curves.eliminants import eliminated, groups
from ...curves.kinds import Parametrization, WholeDefinition
from ...curves.pieces import Pieces
from ...curves.ring import PARAMETER, ZERO, Frozen, a, components, t, x, y
from ..member import Member
from ..passages import Coordinates, Passage, PointEnclosure
from ..sweep import Event

_FILTER_BITS = 100


class PointOfWholeCurve:
    """The `ExactPoint` of an equation or a whole parametrization."""

    def __init__(self, member: Member, ball: PointEnclosure, event: Event) -> None:
        self._curve, self._field, self._ball = member.definition, member.field, ball

    def coordinate(self, axis: int) -> RealAlgebraic:
        assert not isinstance(self._curve, Pieces)
        return exact_coordinate(self._curve, self._field, axis, lambda bits: self._ball(bits)[axis])

    def passages(self, point: Coordinates) -> list[Passage]:
        return []


def exact_coordinate(f: WholeDefinition, field: NumberField, axis: int, enclose: Enclosure) -> RealAlgebraic:
    """The x (axis 0) or y (axis 1) of the singular point that `enclose` converges to."""
    K = PolyRing(NumberField(field.theta))  # An equation over the field needs its exact arithmetic.
    f = _implicitized(K, f) if isinstance(f, Parametrization) else f
    minimal = multivariate(K.value.polynomial, a)
    f = substitute(f, x=y, y=x) if axis else f
    f = over_z(over_q(f) % over_q(minimal)) if K.is_rational else f
    if not (candidates := _abscissas(f, minimal)):
        # A factor is repeated or the degree drops. The norm has the member among its components.
        candidates = _abscissas(f.resultant(minimal, PARAMETER), minimal)
    return root_among(K, candidates, enclose, field.proof)


def root_among(K: PolyRing, candidates: list[fmpz_mpoly], enclose: Enclosure, proof: bool) -> RealAlgebraic:
    """The number that `enclose` converges to, a root at α of one of these irreducible polynomials."""
    minimal = multivariate(K.value.polynomial, a)
    near = [p for p in candidates if degree(p, "x") > 0 and _may_vanish(K, p, enclose)]
    norms = (_norm(Frozen(p), Frozen(minimal), proof) for p in near)
    return identify(prod(norms, start=fmpz_poly([1])), enclose)


@lru_cache(maxsize=32)
def _norm(p: Frozen, minimal: Frozen, proof: bool) -> fmpz_poly:
    """Without repeated factors. Many points share one norm."""
    parts = resultant_parts(p.polynomial, minimal.polynomial, PARAMETER, proof=proof)
    return prod((part for part, _ in parts), start=fmpz_poly([1]))


def _abscissas(f: fmpz_mpoly, minimal: fmpz_mpoly) -> list[fmpz_mpoly]:
    """Polynomials in x and a, one of which is zero at each singular point; none if one is zero throughout."""
    found = _projected(Frozen(f))
    return [] if minimal in found else [p for p in found if degree(p, "x") > 0]


@lru_cache(maxsize=8)
def _projected(key: Frozen) -> list[fmpz_mpoly]:
    """The factors of the vertical lines, the discriminant and the leading coefficient."""
    f = key.polynomial
    curves = [p for p in components(f) if degree(p, "y") > 0]
    eliminants = [eliminated(*group) for group in groups(curves)]
    return distinct_factors([content(f, "y"), *eliminants, *(leading(p, "y") for p in curves)])


def _may_vanish(K: PolyRing, p: fmpz_mpoly, enclose: Enclosure) -> bool:
    with precision(_FILTER_BITS):
        return 0 in K.polynomial(rows(p, "x", PARAMETER)).ball(_FILTER_BITS)(enclose(_FILTER_BITS))


def _implicitized(K: PolyRing, parametrization: Parametrization) -> fmpz_mpoly:
    """An equation that holds at α, from the fractions in their lowest terms there."""
    X11, X12, X21, X22 = (K.polynomial(rows(p, "t", PARAMETER)) for p in parametrization)
    first, second = _relation(x, X11, X12), _relation(y, X21, X22)
    if degree(first, "t") == degree(second, "t") == 0:
        return first**2 + second**2
    return first.resultant(second, "t")


def _relation(coordinate: fmpz_mpoly, top: Poly, bottom: Poly) -> fmpz_mpoly:
    common = top.gcd(bottom)
    return over_z(over_q(coordinate) * _lifted(bottom // common) - _lifted(top // common))


def _lifted(p: Poly) -> fmpq_mpoly:
    terms = (fmpq_poly(term) for term in p.image.coeffs())
    powers = (over_q(multivariate(c.numer(), a) * t**k) / c.denom() for k, c in enumerate(terms))
    return sum(powers, start=over_q(ZERO))


def norm_of(p: Poly) -> fmpz_poly:
    """An integer polynomial with the roots of p, which comes from a field with `proof`."""
    lifted = over_z(_lifted(p))
    return univariate(lifted.resultant(multivariate(p.ring.value.polynomial, a), PARAMETER))
