"""Factorization of integers, and of integer polynomials in one variable."""

import os
from collections.abc import Sequence
from math import prod

from flint import fmpz, fmpz_poly, nmod_poly

from ..errors import LimitError
from .polys import is_even, union

_SMALL_PRIMES = [p for p in range(3, 400) if fmpz(p).is_prime()]
#: The test for irreducibility gives up after so many factorizations modulo primes.
_TRIALS = 12
#: Unless a polynomial has so many bits in all, only a few primes are tried before FLINT.
_LONG_BITS = 50_000
_FEW_PRIMES = 9
#: FLINT's quadratic sieve writes here, whatever TMPDIR says, and aborts the process if it cannot.
_SIEVE_FOLDER = "/tmp" if os.name == "posix" else os.curdir
#: Without the sieve, elliptic curves seek prime factors of up to so many bits.
_CURVE_BITS = 32, 48, 64


def prime_factors(n: int) -> list[int]:
    """The distinct primes of a number that is not zero, ascending."""
    if n.bit_length() <= 64 or _can_sieve():
        return sorted({int(p) for p, _ in fmpz(n).factor()})
    for bits in _CURVE_BITS:
        divisors = {p for p, _ in fmpz(n).factor_smooth(bits)}
        if all(p.is_prime() for p in divisors):
            return sorted(map(int, divisors))
    raise LimitError(
        f"factoring a number of {len(str(fmpz(n)))} digits needs temporary files, "
        f"but {_SIEVE_FOLDER} cannot be written"
    )


def _can_sieve() -> bool:
    """Whether the sieve's temporary files can be written."""
    from tempfile import TemporaryFile

    try:
        with TemporaryFile(dir=_SIEVE_FOLDER, buffering=0) as file:
            return bool(file.write(b"?"))
    except OSError:
        return False


def irreducible_factors(p: fmpz_poly, likely: Sequence[fmpz_poly] = ()) -> list[fmpz_poly]:
    """The distinct irreducible factors of positive degree: primitive, with positive leading coefficients.

    Such polynomials that are `likely` are tried by division.

    >>> irreducible_factors(fmpz_poly([0, 0, 4, 0, -2]))
    [x, x^2 + (-2)]
    """
    known = [f for f in likely if not p % f]
    if known:
        cofactor = p // prod(known[1:], start=known[0])
        return union(known, irreducible_factors(cofactor))
    if p.degree() > 8 and p[0] and is_even(p):
        return _factors_of_even(p)
    if _is_evidently_irreducible(p):
        return [primitive_dense(p)]
    return [factor for factor, _ in p.factor()[1]]


def primitive_dense(p: fmpz_poly) -> fmpz_poly:
    """The multiple of a nonzero p with coprime coefficients and a positive leading one."""
    return p / (p.content() if p.leading_coefficient() > 0 else -p.content())


def _factors_of_even(p: fmpz_poly) -> list[fmpz_poly]:
    """The irreducible factors of p = h(x^2), from those of h, which has half the degree."""
    factors = []
    for half in irreducible_factors(fmpz_poly(p.coeffs()[::2])):
        inflated = half.inflate(2)
        if _root_is_no_square(half):
            factors.append(inflated)
        else:
            factors += [factor for factor, _ in inflated.factor()[1]]
    return factors


def _root_is_no_square(half: fmpz_poly) -> bool:
    """Whether small primes show that an irreducible polynomial's root is no square in its field.

    Then half(x^2) is irreducible, by Capelli's lemma. Of a square, each simple root modulo a prime would be
    a square too, which Euler's criterion tests.
    """
    for prime in _SMALL_PRIMES[: 3 * _TRIALS]:
        for root, multiplicity in nmod_poly(half, prime).roots():
            if multiplicity == 1 and pow(int(root), prime // 2, prime) > 1:
                return True
    return False


def _is_evidently_irreducible(p: fmpz_poly) -> bool:
    """Whether the degrees of the factors modulo small primes leave no degree for a factor over Z.

    This is Musser's test. It spares the Hensel lifting on which FLINT spends its time.
    """
    n = p.degree()
    if n <= 1 or not p[0]:
        return n == 1
    is_long = n * p.height_bits() > _LONG_BITS
    # A set of degrees is an integer, in which bit d stands for the degree d. At first: 1 to n - 1.
    possible_degrees = 2**n - 2
    trials = 0
    for prime in _SMALL_PRIMES if is_long else _SMALL_PRIMES[:_FEW_PRIMES]:
        image = nmod_poly(p, prime)
        if image.degree() < n or image.gcd(image.derivative()).degree() > 0:
            continue
        # The image of a factor over Z is a product of some of the image's factors.
        subset_sums = 1
        for factor, _ in image.factor()[1]:
            subset_sums |= subset_sums << factor.degree()
        possible_degrees &= subset_sums
        trials += 1
        if not possible_degrees or trials == _TRIALS:
            break
    return not possible_degrees
