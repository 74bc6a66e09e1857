"""The exact images, or shadows, that decide degrees and zero tests for polynomials over Q(α).

A shadow is an `fmpq_poly` for a rational α, an `fmpz_mod_poly` at a random prime, or an `ExactPoly`.
docs/certification.md bounds the chance that the prime misleads.
"""

import secrets
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq_poly, fmpz, fmpz_mod_poly_ctx, fmpz_poly

from ..advice import spelt
from ..errors import NotCertifiedError
from .field_exact import ExactPoly
from .real import RealAlgebraic

#: Takes coefficients that are polynomials in α, the constant term first, and gives the shadow.
Caster = Callable[[Sequence[fmpz_poly]], Any]
PRIME_BITS = 192
_DRAWS = 2**16
_WITNESSES = 70


def caster(value: RealAlgebraic, proof: bool) -> Caster:
    """The map from polynomials over Z[α] to their shadows."""
    if (rational := value.rational) is not None:
        return lambda rows: fmpq_poly([row(rational) for row in rows])
    if proof:
        modulus = fmpq_poly(value.polynomial)
        return lambda rows: ExactPoly([fmpq_poly(row) for row in rows], modulus)
    ring, root = place(tuple(value.polynomial.coeffs()))
    return lambda rows: ring([row(root) for row in rows])


@lru_cache(maxsize=256)
def place(minimal: tuple[fmpz, ...]) -> tuple[fmpz_mod_poly_ctx, fmpz]:
    """The polynomials modulo a random prime, and a simple root there of an irreducible polynomial."""
    for prime, ring in map(_drawn, range(_DRAWS)):
        image, z = ring(list(minimal)), ring.gen()
        if image.degree() == len(minimal) - 1 and image.is_squarefree():
            linear = image.gcd(z.pow_mod(int(prime), image) - z)
            if linear.degree() > 0:
                return ring, fmpz(int(linear.roots()[0][0]))
    fix = spelt("--proof", "proof=True")
    raise NotCertifiedError(f"no prime was found at which the value's polynomial has a root; use {fix}")


@lru_cache(maxsize=64)
def _drawn(turn: int) -> tuple[fmpz, fmpz_mod_poly_ctx]:
    """No input depends on the primes, so every polynomial may try the same ones."""
    while not _is_surely_prime(prime := draw_prime()):  # Ends: no composite is known to be drawn.
        pass
    return prime, fmpz_mod_poly_ctx(prime)


def forget_places() -> None:
    """After a bad prime, new ones are drawn."""
    place.cache_clear()
    _drawn.cache_clear()


def draw_prime() -> fmpz:
    """A prime drawn uniformly, with the operating system's randomness."""
    # Ends: about one draw in 67 is a prime.
    while not (p := fmpz(secrets.randbits(PRIME_BITS) | 2 ** (PRIME_BITS - 1) | 1)).is_probable_prime():
        pass
    return p


def _is_surely_prime(p: fmpz) -> bool:
    """Miller and Rabin's test, which an odd composite passes with a chance below 2^-140."""
    odd, twos = p - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    for _ in range(_WITNESSES):
        power = pow(fmpz(1 + secrets.randbelow(int(p) - 1)), odd, p)
        if power != 1 and all(pow(power, 2**k, p) != p - 1 for k in range(twos)):
            return False
    return True
