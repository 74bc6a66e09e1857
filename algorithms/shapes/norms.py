"""Numbers that are algebraic over Q(α), as real algebraic numbers over Q.

The norm of a polynomial p over Q(α) is the product of its conjugates: the resultant of p and α's minimal
polynomial. It has rational coefficients, and p's roots are among its own. Balls then pick the wanted root.
The ring's `a` stands for α throughout.
"""

from functools import lru_cache
from math import prod

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import Enclosure, precision
from flintalg.algebra.elimination.resultants import resultant_parts
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.keys import Frozen
from flintalg.algebra.numbers.real import RealAlgebraic, identify
from flintalg.algebra.polys import degree, multivariate, over_q, over_z, rows, univariate

from ..curves.ring import PARAMETER, ZERO, a, t

#: The precision at which a candidate is tried before its norm is taken.
_FILTER_BITS = 100


def norm_of(p: Poly) -> fmpz_poly:
    """An integer polynomial that has p's roots among its own. p must be over a field with `proof`.

    >>> from flintalg.algebra.fields.number_field import NumberField
    >>> K = PolyRing(NumberField(RealAlgebraic(2).root(2)))
    >>> norm_of(K.t - K.polynomial([fmpz_poly([1, 1])]))  # t - (1 + √2)
    x^2 + (-2)*x + (-1)
    """
    return univariate(over_z(lifted(p)).resultant(minimal_polynomial(p.ring), PARAMETER))


def root_among(K: PolyRing, candidates: list[fmpz_mpoly], enclose: Enclosure, proof: bool) -> RealAlgebraic:
    """The number that `enclose` converges to, a root at α of one of these irreducible polynomials in x and a.

    K only evaluates the candidates. `proof` says whether their norms are to be proved.
    """
    minimal = minimal_polynomial(K)
    product = fmpz_poly([1])
    for candidate in candidates:
        # A norm is costly, and one ball rules out most candidates.
        if degree(candidate, "x") > 0 and _may_vanish(K, candidate, enclose):
            product *= _squarefree_norm(Frozen(candidate), Frozen(minimal), proof)
    return identify(product, enclose)


def minimal_polynomial(K: PolyRing) -> fmpz_mpoly:
    """The minimal polynomial of the field's generator, in the variable a."""
    return multivariate(K.value.polynomial, a)


def lifted(p: Poly) -> fmpq_mpoly:
    """A polynomial over a field with `proof`, whose modular image is exact, as a polynomial in t and a."""
    total = over_q(ZERO)
    for power, element in enumerate(p.image.coeffs()):
        coefficient = fmpq_poly(element)
        total += over_q(multivariate(coefficient.numer(), a) * t**power) / coefficient.denom()
    return total


@lru_cache(maxsize=32)
def _squarefree_norm(p: Frozen, minimal: Frozen, proof: bool) -> fmpz_poly:
    """The norm of p without repeated factors. It is kept, since many points share one."""
    parts = resultant_parts(p.polynomial, minimal.polynomial, PARAMETER, proof=proof)
    return prod((part for part, _ in parts), start=fmpz_poly([1]))


def _may_vanish(K: PolyRing, p: fmpz_mpoly, enclose: Enclosure) -> bool:
    """False if p(x, α) is certainly not zero at the enclosed x."""
    with precision(_FILTER_BITS):
        at_alpha = K.polynomial(rows(p, "x", PARAMETER)).ball(_FILTER_BITS)
        return 0 in at_alpha(enclose(_FILTER_BITS))
