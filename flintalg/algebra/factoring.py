"""Factorization of integers, and of integer polynomials in one variable."""

import os
from collections.abc import Sequence
from math import prod

from flint import fmpz, fmpz_poly, nmod_poly

from ..errors import LimitError
from .polys import is_even, union

_SMALL_PRIMES = [p for p in range(3, 400) if fmpz(p).is_prime()]
_TRIALS = 12
#: Unless a polynomial has so many bits in all, only a few primes are tried before FLINT.
_LONG, _FEW = 50_000, 9
#: FLINT's quadratic sieve writes here, whatever TMPDIR says, and aborts the process if it cannot.
_SIEVE_FOLDER = "/tmp" if os.name == "posix" else os.curdir
#: Without the sieve, elliptic curves seek prime factors of up to so many bits.
_CURVE_BITS = 32, 48, 64


def prime_factors(n: int) -> list[int]:
    """The distinct primes of a number that is not zero, ascending."""
    if n.bit_length() <= 64 or _can_sieve():
        return sorted({int(p) for p, _ in fmpz(n).factor()})
    for bits in _CURVE_BITS:
        found = {p for p, _ in fmpz(n).factor_smooth(bits)}
        if all(p.is_prime() for p in found):
            return sorted(map(int, found))
    raise LimitError(
        f"factoring a number of {len(str(fmpz(n)))} digits needs temporary files, "
        f"but {_SIEVE_FOLDER} cannot be written"
    )


def _can_sieve() -> bool:
    from tempfile import TemporaryFile

    try:
        with TemporaryFile(dir=_SIEVE_FOLDER, buffering=0) as file:
            return bool(file.write(b"?"))
    except OSError:
        return False


def irreducible_factors(p: fmpz_poly, likely: Sequence[fmpz_poly] = ()) -> list[fmpz_poly]:
    """The distinct irreducible factors of positive degree: primitive, with positive leading coefficients.

    Such polynomials that are `likely` are tried by division.
    """
    if known := [f for f in likely if not p % f]:
        return union(known, irreducible_factors(p // prod(known[1:], start=known[0])))
    if p.degree() > 8 and p[0] and is_even(p):
        return [
            f for half in irreducible_factors(fmpz_poly(p.coeffs()[::2])) for f in _inflated_factors(half)
        ]
    primes = _SMALL_PRIMES if p.degree() * p.height_bits() > _LONG else _SMALL_PRIMES[:_FEW]
    if p.degree() == 1 or (p.degree() > 1 and p[0] and _is_evidently_irreducible(p, primes)):
        return [p / (p.content() if p.leading_coefficient() > 0 else -p.content())]
    return [factor for factor, _ in p.factor()[1]]


def _inflated_factors(half: fmpz_poly) -> list[fmpz_poly]:
    """half(x^2) splits only if a root of `half` is a square in its field.

    Then each simple root modulo a prime is a square too.
    """
    images = (nmod_poly(half, prime) for prime in _SMALL_PRIMES[: 3 * _TRIALS])
    simple = ((root, image.modulus()) for image in images for root, order in image.roots() if order == 1)
    if any(pow(int(root), prime // 2, prime) > 1 for root, prime in simple):
        return [half.inflate(2)]
    return [factor for factor, _ in half.inflate(2).factor()[1]]


def _is_evidently_irreducible(p: fmpz_poly, primes: list[int]) -> bool:
    """Whether the degrees of the factors modulo small primes leave no degree for a factor over Z.

    This spares the Hensel lifting on which FLINT spends its time.
    """
    n, trials = p.degree(), 0
    possible = 2**n - 2
    for prime in primes:
        image = nmod_poly(p, prime)
        if image.degree() < n or image.gcd(image.derivative()).degree() > 0:
            continue
        sums = 1
        for factor, _ in image.factor()[1]:
            sums |= sums << factor.degree()
        possible, trials = possible & sums, trials + 1
        if not possible or trials == _TRIALS:
            break
    return not possible
