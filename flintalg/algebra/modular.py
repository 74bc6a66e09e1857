"""Work modulo word-size primes, and the way back to the integers."""

import secrets
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import gcd
from operator import mul
from random import Random

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_poly

#: Every prime here lies between 2^(PRIME_BITS - 1) and 2^PRIME_BITS.
PRIME_BITS = 62
_LATTICE_WIDTH = 6


def word_primes() -> Iterator[int]:
    """A fixed descending sequence of primes, modulo which 3rd, 5th and 7th roots are unique."""
    for p in range(2**PRIME_BITS - 1, 2 ** (PRIME_BITS - 1), -2):
        if gcd(p - 1, 105) == 1 and fmpz(p).is_prime():
            yield p


def random_prime() -> int:
    """A prime drawn uniformly, with the operating system's randomness."""
    # Ends: about one draw in 21 is a prime.
    while not fmpz(p := secrets.randbits(PRIME_BITS - 1) | 2 ** (PRIME_BITS - 1) | 1).is_prime():
        pass
    return int(p)


def interpolate(values: Sequence[nmod], start: int, p: int) -> nmod_poly:
    """The polynomial of least degree with these values at start, start + 1, ...

    >>> interpolate([nmod(v, 101) for v in (9, 16, 25)], 3, 101)
    x^2
    """
    n, one = len(values), nmod(1, p)
    counting = list(accumulate([one] * n))
    inverse_factorials = list(accumulate(counting[::-1], mul, initial=1 / nmod(fmpz.fac_ui(fmpz(n)), p)))[
        :0:-1
    ]
    decay = [-c if i % 2 else c for i, c in enumerate(inverse_factorials)]
    # Newton's coefficients are the differences over the factorials: one product with exp(-z).
    newton = nmod_poly(list(map(mul, values, inverse_factorials)), p).mul_low(nmod_poly(decay, p), n)
    before = nmod(1 - start, p)
    return _from_newton(newton.coeffs(), [nmod_poly([before - i, one], p) for i in counting], p)


def _from_newton(coefficients: list[nmod], products: list[nmod_poly], p: int) -> nmod_poly:
    """c0 + m0 (c1 + m1 (c2 + ...)) for the m in `products`, by merging neighbours."""
    sums = [nmod_poly([c], p) for c in coefficients] or [nmod_poly([], p)]
    while len(sums) > 1:
        merged = [low + m * high for low, m, high in zip(sums[::2], products[::2], sums[1::2], strict=False)]
        sums = merged + sums[2 * len(merged) :]
        products = list(map(mul, products[: 2 * len(sums) - 2 : 2], products[1::2]))
    return sums[0]


def lifted(p: nmod_poly) -> fmpz_poly:
    """The integer polynomial with the same coefficients, from 0 up."""
    return fmpz_poly([int(c) for c in p.coeffs()])


class MonicLift:
    """Recovers a primitive integer polynomial from its monic images modulo more and more primes."""

    def __init__(self) -> None:
        self.residues, self.modulus = fmpz_poly(), fmpz(1)

    def add(self, image: fmpz_poly, p: int) -> None:
        """Take in the image modulo one more prime, by Chinese remaindering."""
        step = nmod_poly(image - self.residues, p) * (1 / nmod(self.modulus, p))
        self.residues += lifted(step) * self.modulus
        self.modulus *= p

    def guess(self, slack: int) -> fmpz_poly | None:
        """A polynomial with these images that is `slack` bits shorter than any other, if there is one.

        The unknown leading coefficient makes several residues small at once, so lattice reduction
        finds it with 7/6 of its bits, where rational reconstruction needs twice its bits. The evidence is
        the gap to the second shortest vector. Its size alone would be none: coefficients that are zero,
        equal or otherwise related make all the first vectors short.
        """
        residues, modulus = self.residues.coeffs(), self.modulus
        probes = self._probes([c for c in residues[:-1] if c])
        k = len(probes)
        basis: list[list[int | fmpz]] = [
            [1, *probes],
            *([0] * i + [modulus] + [0] * (k - i) for i in range(1, k + 1)),
        ]
        shortest, *others = fmpz_mat(basis).lll().tolist()
        allowed = min(map(_bits, others), default=modulus.bit_length()) - slack
        if _bits(shortest) > allowed:
            return None
        half, lead = modulus // 2, abs(shortest[0])
        found = fmpz_poly([(c * lead + half) % modulus - half for c in residues])
        return found / found.content() if 0 < found.height_bits() <= allowed else None

    def _probes(self, residues: list[fmpz]) -> list[fmpz]:
        """A few small combinations of the residues, different for each modulus."""
        if len(residues) <= _LATTICE_WIDTH:
            return residues
        random = Random(self.modulus.bit_length())
        weights = [byte % 16 - 8 for byte in random.randbytes(_LATTICE_WIDTH * len(residues))]
        combinations = fmpz_mat(_LATTICE_WIDTH, len(residues), weights) * fmpz_mat(len(residues), 1, residues)
        return [c % self.modulus for c in combinations.entries()]


def _bits(vector: list[fmpz]) -> int:
    return max(c.bit_length() for c in vector)
