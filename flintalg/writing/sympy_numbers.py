"""Real algebraic numbers to and from SymPy."""

from functools import reduce
from typing import Any

from flint import fmpz, fmpz_poly

from ..algebra.numbers.operators import Rational
from ..algebra.numbers.real import RealAlgebraic, as_real
from ..errors import InputError
from ..reading.objects import is_sympy
from ..reading.readers import read_real

#: In bits. SymPy tries to factor a radicand in every product, which takes minutes for a long one.
_LONGEST_RADICAND = 1000
#: Longer prime factors are not sought, for the same reason.
_FACTOR_BITS = 32


def to_sympy(number: RealAlgebraic | Rational) -> Any:
    """A Rational, a square root, or a CRootOf.

    >>> to_sympy(read_real("1 - sqrt(8)")), to_sympy(read_real("2^(1/3)"))
    (1 - 2*sqrt(2), CRootOf(x**3 - 2, 0))
    """
    import sympy

    number = as_real(number)
    if number.rational is not None:
        return sympy.Rational(int(number.rational.p), int(number.rational.q))
    if number.degree == 2:
        u, v, n = number.surd()
        if n.bit_length() <= _LONGEST_RADICAND:
            return to_sympy(u) + to_sympy(v) * sympy.sqrt(int(n))
    scale, degree = _scale(number.polynomial), number.degree
    scaled = [int(c // scale ** (degree - k)) for k, c in enumerate(number.polynomial.coeffs())]
    polynomial = sympy.PurePoly(scaled[::-1], sympy.Symbol("x"), domain="ZZ")
    # CRootOf(...) would factor the polynomial and isolate all its roots again. It is irreducible, and
    # SymPy also counts the real roots first, in ascending order.
    return int(scale) * sympy.CRootOf._new(polynomial, number.index)


def _scale(p: fmpz_poly) -> fmpz:
    """The whole number that SymPy takes out of a root, so that ours equals the user's own CRootOf.

    If the leading coefficient is below the constant one, it is the largest d that leaves p(d x) / d^n whole.
    """
    *lower, lead = p.coeffs()
    terms = [(c, len(lower) - k) for k, c in enumerate(lower) if c]
    if lead >= abs(lower[0]):
        return fmpz(1)
    if len(terms) == 1:  # Of a binomial, SymPy takes out only an exact root.
        root = abs(lower[0]).root(len(lower))
        return root if root ** len(lower) == abs(lower[0]) else fmpz(1)
    scale = fmpz(1)
    for prime, most in reduce(fmpz.gcd, lower).factor_smooth(_FACTOR_BITS):
        exponents = (e for e in range(most, -1, -1) if all(c % prime ** (e * k) == 0 for c, k in terms))
        scale *= prime ** next(exponents)
    return scale


def from_sympy(number: Any) -> RealAlgebraic:
    """The value of an expression of rational numbers, radicals and real CRootOfs."""
    if not is_sympy(number):
        raise InputError(f"expected a SymPy number, not a {type(number).__name__}")
    return read_real(number)
