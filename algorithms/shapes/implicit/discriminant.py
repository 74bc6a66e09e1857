"""The real roots of a curve's discriminant in y, with their multiplicities.

The discriminant of a product is that of each factor times the squares of their resultants. At an irrational
value it comes from the family's discriminant, which is factored once for each shear.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from flint import arb, ctx, fmpz, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import UndecidedError, decided
from flintalg.algebra.coprime import refined
from flintalg.algebra.elimination.eliminant import Parts
from flintalg.algebra.elimination.resultants import eliminant_parts
from flintalg.algebra.elimination.subresultants import resultant_of, trimmed
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import RealAlgebraic, roots_of_irreducible
from flintalg.algebra.polys import coefficients, degree, factors, rows, univariate

from ...curves.eliminants import eliminated, groups
from ...curves.ring import PARAMETER, Frozen, sheared_equation
from .sampled import sampled_parts

#: Below this degree, FLINT's subresultants are quicker than interpolation.
_SAMPLED_DEGREE = 9
#: With longer coefficients, or a discriminant from more terms, interpolation wins one degree earlier.
_SAMPLED_BITS, _SAMPLED_TERMS = 200, 250


class FieldRoot(NamedTuple):
    """A simple root of `factor`. `ball(bits)` has a radius of about 2^-bits max(1, |root|) or below."""

    factor: Poly
    multiplicity: int
    ball: Callable[[int], arb]
    #: Its multiplicity in each of the polynomials that it was found from, by their places in a list.
    orders: Mapping[int, int] = {}
    #: The number itself, if the field is Q.
    exact: RealAlgebraic | None = None


def _integer_roots(K: PolyRing, powers: list[tuple[int, tuple[fmpz_poly, int]]]) -> list[FieldRoot]:
    orders: dict[tuple[fmpz, ...], Counter[int]] = defaultdict(Counter)
    for k, (p, e) in powers:
        for factor in irreducible_factors(p):
            orders[tuple(factor.coeffs())][k] += e
    found = []
    for key, counts in orders.items():
        p = fmpz_poly(list(key))
        found += [
            FieldRoot(K.rational(p), counts.total(), root.ball, counts, root)
            for root in roots_of_irreducible(p)
        ]
    return found


@lru_cache(maxsize=32)
def family_discriminant(
    pieces: tuple[Frozen, ...], shear: int, proof: bool
) -> list[tuple[list[fmpz_poly], int]]:
    """The factors that contain w, with their exponents, each as its coefficients in w."""
    curves = [sheared_equation(piece.polynomial, shear) for piece in pieces]
    orders: dict[Frozen, int] = defaultdict(int)
    for group in groups(curves):
        for f, e in family_factors(tuple(map(Frozen, group)), proof):
            orders[Frozen(f)] += e * len(group)
    return [(rows(f.polynomial, "x", PARAMETER), e) for f, e in orders.items()]


@lru_cache(maxsize=1024)
def family_factors(key: tuple[Frozen, ...], proof: bool) -> list[tuple[fmpz_mpoly, int]]:
    """Coprime factors that hold x of the eliminant of one curve or two, with their exponents."""
    group = [f.polynomial for f in key]
    if is_large(group) and not proof:
        return sampled_parts(*group)
    return [(f, e) for f, e in factors(eliminated(*group)) if degree(f, "x") > 0]


def is_large(group: Sequence[fmpz_mpoly]) -> bool:
    """Whether their eliminant is quicker to interpolate."""
    degrees = [degree(f, "y") for f in group]
    is_long = any(c.bit_length() > _SAMPLED_BITS for f in group for c in f.coeffs())
    is_long |= len(group) == 1 and len(group[0]) > _SAMPLED_TERMS
    return sum(degrees) >= _SAMPLED_DEGREE - is_long and min(degrees) > 2


def eliminant_roots(K: PolyRing, given: list[tuple[fmpz_mpoly, ...]], alone: bool) -> list[FieldRoot]:
    """The roots of the eliminants of square-free curves and of coprime pairs; one without y is its own.

    The first of each group keeps its degree in y at α.
    """
    if K.is_rational:
        return _integer_roots(
            K, [(k, part) for k, group in enumerate(given) for part in _rational_parts(K, group)]
        )
    powers = [(k, power) for k, group in enumerate(given) for power in _field_parts(K, group, alone)]
    found = []
    for root in field_roots([power for _, power in powers]):
        orders = Counter[int]()
        for n, order in root.orders.items():
            orders[powers[n][0]] += order
        found.append(root._replace(orders=orders))
    return found


def _rational_parts(K: PolyRing, group: tuple[fmpz_mpoly, ...]) -> Parts:
    member = Specialization(K.value).trimmed
    if not K.proof and any(degree(f, PARAMETER) > 0 for f in group) and is_large(group):
        found = family_factors(tuple(map(Frozen, group)), K.proof)
        return [(p, e * int(k)) for f, e in found for p, k in univariate(member(f)).factor_squarefree()[1]]
    if len(members := list(map(member, group))) == 1 and degree(members[0], "y") <= 0:
        return [(univariate(members[0]), 1)]
    return eliminant_parts(members, "y", proof=K.proof)


def _field_parts(K: PolyRing, group: tuple[fmpz_mpoly, ...], alone: bool) -> list[tuple[Poly, int]]:
    if len(group) == 1 and degree(group[0], "y") <= 0:
        return [(K.polynomial(rows(group[0], "x", PARAMETER)), 1)]
    if K.proof or not alone:
        found = family_factors(tuple(map(Frozen, group)), K.proof)
        return [(K.polynomial(rows(f, "x", PARAMETER)), e) for f, e in found]
    g, *other = (
        trimmed([K.polynomial(rows(c, "x", PARAMETER)) for c in coefficients(f, "y")]) for f in group
    )
    return [(resultant_of(g, other[0] if other else [row * k for k, row in enumerate(g) if k]), 1)]


_FIRST_BITS = 512


def field_roots(powers: list[tuple[Poly, int]], bits: int = _FIRST_BITS) -> list[FieldRoot]:
    """The roots of a product of powers of polynomials that are not zero, found at first to so many bits."""
    basis: list[tuple[Poly, Counter[int]]] = []
    for n, (p, e) in enumerate(powers):
        for part, k in p.squarefree_parts():
            basis = refined(basis, part, Counter({n: e * k}), gcd=shared, is_constant=Poly.is_constant)
    found = []
    for p, orders in basis:
        solve = cache(p.real_roots)
        found += [
            FieldRoot(p, orders.total(), partial(_pick, solve, k, bits), orders)
            for k in range(len(solve(bits)))
        ]
    return found


def _pick(solve: Callable[[int], list[arb]], k: int, least: int, bits: int) -> arb:
    return solve(max(bits, least))[k]


def shared(p: Poly, q: Poly) -> Poly:
    """A gcd; one of the two if that will do, since its balls cost nothing more."""
    common = p.gcd(q)
    return p if common.degree == p.degree else q if common.degree == q.degree else common


def vanishes_at(p: Poly, root: FieldRoot) -> bool:
    """Whether p is zero at the root, which belongs to exactly one of two coprime factors."""
    common = shared(root.factor, p % root.factor)
    if common.degree in (0, root.factor.degree):
        return common.degree > 0
    parts = common, root.factor // common

    def is_in_common() -> bool:
        inside, outside = (0 in f.ball(ctx.prec)(root.ball(ctx.prec)) for f in parts)
        if inside == outside:
            raise UndecidedError
        return inside

    return decided(is_in_common, 64)  # Ends: one of the two values is not zero.
