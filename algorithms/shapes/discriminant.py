"""The real roots of a curve's discriminant in y, with their multiplicities.

The discriminant of a product is that of each factor times the squares of their resultants. At an irrational
value it comes from the family's discriminant, which is factored once for each shear.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, lru_cache, partial
from itertools import combinations
from typing import NamedTuple

from flint import arb, fmpz, fmpz_mpoly, fmpz_poly

from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.field_polys import Poly, PolyRing
from flintalg.algebra.polys import degree, factors, rows
from flintalg.algebra.real import roots_of_irreducible
from flintalg.algebra.resultants import discriminant_parts, resultant_parts

from ..curves.ring import PARAMETER, Frozen, frozen, sheared_equation, thawed
from .sampled import sampled_parts

#: Below this degree, FLINT's subresultants are quicker than interpolation.
_SAMPLED_DEGREE = 9
#: With coefficients longer than this, interpolation wins one degree earlier.
_SAMPLED_BITS = 200


class Root(NamedTuple):
    """A simple root of `factor`. `ball(bits)` has a radius of about 2^-bits max(1, |root|) or below."""

    factor: Poly
    multiplicity: int
    ball: Callable[[int], arb]


def rational_roots(K: PolyRing, pieces: list[fmpz_mpoly], proof: bool) -> list[Root]:
    """The roots for the product of irreducible polynomials over Q that lead with constants in y."""
    parts = [part for f in pieces for part in discriminant_parts(f, "y", proof=proof)]
    for f, g in combinations(pieces, 2):
        parts += [(p, 2 * e) for p, e in resultant_parts(f, g, "y", proof=proof)]
    orders: dict[tuple[fmpz, ...], int] = defaultdict(int)
    for p, e in parts:
        for factor in irreducible_factors(p):
            orders[tuple(factor.coeffs())] += e
    found = []
    for coefficients, e in orders.items():
        p = fmpz_poly(list(coefficients))
        found += [Root(K.rational(p), e, root.ball) for root in roots_of_irreducible(p)]
    return found


@lru_cache(maxsize=32)
def family_discriminant(
    pieces: tuple[Frozen, ...], shear: int, proof: bool
) -> list[tuple[list[fmpz_poly], int]]:
    """The irreducible factors that contain w, with their exponents, each as its coefficients in w."""
    curves = [sheared_equation(thawed(piece), shear) for piece in pieces]
    orders: dict[Frozen, int] = defaultdict(int)
    for group in groups(curves):
        is_long = any(c.bit_length() > _SAMPLED_BITS for f in group for c in f.coeffs())
        is_large = sum(degree(f, "y") for f in group) >= _SAMPLED_DEGREE - is_long
        for p, k in sampled_parts(*group) if is_large and not proof else [(eliminated(*group), 1)]:
            for f, e in factors(p):
                orders[frozen(f)] += e * k * len(group)
    found = [(rows(thawed(f), "x", PARAMETER), e) for f, e in orders.items()]
    return [(f, e) for f, e in found if len(f) > 1]


def groups(curves: list[fmpz_mpoly]) -> list[tuple[fmpz_mpoly, ...]]:
    """Each curve, and each pair."""
    return [*combinations(curves, 1), *combinations(curves, 2)]


def eliminated(f: fmpz_mpoly, g: fmpz_mpoly | None = None) -> fmpz_mpoly:
    """The discriminant in y of one curve, or the resultant of two."""
    return f.discriminant("y") if g is None else f.resultant(g, "y")


def field_roots(powers: list[tuple[Poly, int]]) -> list[Root]:
    """The roots of a product of powers of polynomials that are not zero."""
    basis: list[tuple[Poly, int]] = []
    for p, e in powers:
        for part, k in p.squarefree_parts():
            basis = _merged(basis, part, e * k)
    found = []
    for p, e in basis:
        solve = cache(p.real_roots)
        found += [Root(p, e, partial(_pick, solve, k)) for k in range(len(solve(_FIRST_BITS)))]
    return found


_FIRST_BITS = 512


def _pick(solve: Callable[[int], list[arb]], k: int, bits: int) -> arb:
    return solve(max(bits, _FIRST_BITS))[k]


def _merged(basis: list[tuple[Poly, int]], p: Poly, e: int) -> list[tuple[Poly, int]]:
    """Coprime square-free powers whose product is that of the basis times p^e."""
    merged = []
    for q, k in basis:
        common = shared(q, p)
        merged += [(common, k + e), (q // common, k)]
        p //= common
    return [(q, k) for q, k in [*merged, (p, e)] if q.degree > 0]


def shared(p: Poly, q: Poly) -> Poly:
    """A gcd; one of the two if that will do, since its balls cost nothing more."""
    common = p.gcd(q)
    return p if common.degree == p.degree else q if common.degree == q.degree else common
