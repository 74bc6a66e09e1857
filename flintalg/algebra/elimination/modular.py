"""Word-size primes, the roots of a polynomial modulo them, and Chinese remaindering."""

import secrets
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import comb, gcd, prod
from typing import NamedTuple

from flint import fmpz, fmpz_poly, nmod_poly

from ...advice import spelt
from ...errors import NotCertifiedError

#: Every prime here lies between 2^(PRIME_BITS - 1) and 2^PRIME_BITS.
PRIME_BITS = 62
#: Modulo each of the `word_primes`, a root is unique if its order has only prime factors of this number.
UNIQUE_ROOTS = 3 * 5 * 7
#: So many random primes are tried in search of those at which a polynomial has a root.
_DRAWS = 2**16
#: Each prime makes an error so many bits less likely, and so many are wanted.
_BITS_A_PRIME = 26
_ERROR_BITS = 120


def word_primes() -> Iterator[int]:
    """A fixed descending sequence of primes, modulo which 3rd, 5th and 7th roots are unique."""
    p = 2**PRIME_BITS + 1
    while True:  # Ends: with its caller, long before the 2^53 such primes are used up.
        p = _prime_below(p)
        yield p


@lru_cache(maxsize=4096)
def _prime_below(odd: int) -> int:
    """The next of the `word_primes`. Modulo p, a k-th power has one root if k is prime to p - 1."""
    return next(p for p in range(odd - 2, 0, -2) if gcd(p - 1, UNIQUE_ROOTS) == 1 and fmpz(p).is_prime())


def random_prime() -> int:
    """A prime drawn uniformly, with the operating system's randomness."""
    while True:  # Ends: about one draw in 21 is a prime.
        odd: int = secrets.randbits(PRIME_BITS - 1) | 2 ** (PRIME_BITS - 1) | 1
        if fmpz(odd).is_prime():
            return odd


def simple_root(f: fmpz_poly, p: int) -> int | None:
    """A simple root modulo a prime at which f keeps its degree, if there is one.

    >>> simple_root(fmpz_poly([-2, 0, 0, 1]), 5), simple_root(fmpz_poly([-2, 0, 0, 1]), 7)
    (3, None)
    """
    image = nmod_poly(f, p)
    if image.degree() < f.degree():
        return None
    # z^p - z is the product of all the linear polynomials.
    z = nmod_poly([0, 1], p)
    linear_factors = image.gcd(z.pow_mod(p, image) - z)
    slope = image.derivative()
    for root, _ in linear_factors.roots():
        if slope(root):
            return int(root)
    return None


def chinese_remainder(residues: Mapping[int, int]) -> int:
    """The least number with these residues modulo these primes.

    >>> chinese_remainder({3: 2, 5: 3, 7: 2})
    23
    """
    modulus = prod(residues)
    total = 0
    for p, residue in residues.items():
        other_primes = modulus // p
        total += residue * other_primes * pow(other_primes, -1, p)
    return total % modulus


def lifted(p: nmod_poly) -> fmpz_poly:
    """The integer polynomial with the same coefficients, from 0 up."""
    return fmpz_poly(list(map(int, p.coeffs())))


class ModularRoot(NamedTuple):
    """Primes, and one integer that is a simple root of a polynomial modulo each of them."""

    primes: list[int]
    root: fmpz


@lru_cache(maxsize=256)
def modular_root(minimal: tuple[fmpz, ...]) -> ModularRoot:
    """A stand-in for a root of the irreducible polynomial with these coefficients, at enough random primes.

    A polynomial that vanishes at the true root vanishes at this one. docs/theory/certification.md bounds
    the chance that another does.
    """
    f = fmpz_poly(list(minimal))
    roots: dict[int, int] = {}
    for turn in range(_DRAWS):
        p = _drawn(turn)
        root = simple_root(f, p)
        if root is None:
            continue
        roots[p] = root
        # The bound must hold for any choice of so many among the draws, so rare roots need more primes.
        choices = comb(turn + 1, len(roots))
        if choices.bit_length() <= _BITS_A_PRIME * len(roots) - _ERROR_BITS:
            return ModularRoot(list(roots), fmpz(chinese_remainder(roots)))
    fix = spelt("--proof", "proof=True")
    raise NotCertifiedError(f"no prime was found at which the value's polynomial has a root; use {fix}")


@lru_cache(maxsize=_DRAWS)
def _drawn(turn: int) -> int:
    """The random prime of this turn. No input depends on them, so every polynomial may try the same ones."""
    return random_prime()


def forget_modular_roots() -> None:
    """After a bad prime, new ones are drawn."""
    modular_root.cache_clear()
    _drawn.cache_clear()
