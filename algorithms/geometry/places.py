"""Quadratic forms over the completions of Q. A place is a prime, or REAL.

Reference: Serre, A Course in Arithmetic, chapters III and IV.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count
from math import gcd, prod

from flint import fmpz

from flintalg.algebra.factoring import prime_factors

REAL = -1
_SMALL_ODD_PRIMES = int(fmpz.primorial_ui(fmpz(2000))) // 2


def primes() -> Iterator[int]:
    """2, 3, 5, ..."""
    return (p for p in count(2) if fmpz(p).is_prime())


def split_power(n: int, p: int) -> tuple[int, int]:
    """k and u with n = p^k u and u prime to p."""
    k = 0
    while n % p == 0:
        n, k = n // p, k + 1
    return k, n


def coprime_part(n: int, m: int) -> int:
    """The largest divisor of n that is prime to m."""
    while (m := gcd(n, m)) > 1:
        n //= m
    return abs(n)


def bad_primes(n: int, hints: Sequence[int] = ()) -> Iterator[int]:
    """The primes of 2n, the cheap ones first. A hint may share a factor with n, which spares the sieve.

    >>> list(bad_primes(-45 * 10007 * 10009, [7 * 10009]))
    [3, 5, 2, 10007, 10009]
    """
    yield from prime_factors(gcd(n, _SMALL_ODD_PRIMES))
    yield 2
    pieces = [coprime_part(n, 2 * _SMALL_ODD_PRIMES)]
    for hint in hints:
        pieces = [part for m in pieces for part in (gcd(m, hint), m // gcd(m, hint)) if part > 1]
    done = 1
    for piece in sorted(pieces):
        yield from prime_factors(coprime_part(piece, done))
        done *= piece


def factors_easily(n: int, known: Iterable[int]) -> bool:
    """Whether n, without its small and its known primes, is short or a prime."""
    rest = fmpz(coprime_part(n, 2 * _SMALL_ODD_PRIMES * prod(known)))
    return bool(rest.bit_length() <= 64 or rest.is_probable_prime())


def legendre(a: int, p: int) -> int:
    """The Legendre symbol, for an odd prime."""
    return int(fmpz(a % p).jacobi(p))


def is_local_square(a: int, p: int) -> bool:
    """Whether a, not zero, is a square at the place."""
    if p == REAL:
        return a > 0
    k, u = split_power(a, p)
    return k % 2 == 0 and (u % 8 == 1 if p == 2 else legendre(u, p) == 1)


def hilbert(a: int, b: int, p: int) -> int:
    """The Hilbert symbol: 1 if a x^2 + b y^2 = z^2 has a solution other than zero at the place, else -1.

    >>> [hilbert(-1, 3, p) for p in (REAL, 2, 3, 5)]
    [1, -1, -1, 1]
    """
    if p == REAL:
        return -1 if a < 0 and b < 0 else 1
    (i, u), (j, v) = split_power(a, p), split_power(b, p)
    if p == 2:
        odd = (u % 4 == v % 4 == 3) + i * (v % 8 in (3, 5)) + j * (u % 8 in (3, 5))
        return -1 if odd % 2 else 1
    return legendre((-1) ** (i * j) * u ** (j % 2) * v ** (i % 2), p)


def is_isotropic(values: Sequence[int], p: int) -> bool:
    """Whether a regular diagonal form in two to four variables has a zero at the place."""
    det = prod(values)
    if len(values) == 2:
        return is_local_square(-det, p)
    hasse = prod(hilbert(a, b, p) for a, b in combinations(values, 2))
    if len(values) == 3:
        return hasse == hilbert(-1, -det, p)
    return not is_local_square(det, p) or hasse == hilbert(-1, -1, p)
