"""Polynomials over a field of square roots, in which each root goes by a name, as an answer shows it.

The roots are variables of the ring, reduced by their squares: I for -1, and r1, r2, r3 for positive
integers of which no product is a square. So a reduced polynomial is zero only if it looks it.
"""

from collections.abc import Sequence
from itertools import combinations
from math import isqrt, prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from ...errors import InputError
from ..numbers.radicals import square_root_term
from ..polys import collected

ROOT_NAMES = ("r1", "r2", "r3")


class Quotient(NamedTuple):
    """A rational function."""

    top: fmpq_mpoly
    bottom: fmpq_mpoly


class Surds:
    """The square roots that one computation has adjoined so far.

    The ring's last variables are the `ROOT_NAMES` and then I. With `wanted` false, I is the only root.

    >>> from ..polys import rational_ring
    >>> K = Surds(rational_ring(*ROOT_NAMES, "I"))
    >>> K.sqrt(8), K.sqrt(fmpq(-1, 2)), K.reduce(K.sqrt(3) * K.sqrt(6)), K.radicands
    (2*r1, 1/2*r1*I, 3*r1, [2, 3])
    """

    def __init__(self, ring: fmpq_mpoly_ctx, wanted: bool = True) -> None:
        self.radicands: list[int] = []
        root_count = len(ROOT_NAMES) if wanted else 0
        #: How many of the ring's variables, the first ones, are no numbers.
        self._variables = ring.nvars() - root_count - 1
        *self._roots, self._I = ring.gens()[self._variables :]
        self._one = ring.constant(1)

    def sqrt(self, value: int | fmpz | fmpq) -> fmpq_mpoly:
        """The principal square root of a rational number."""
        n = abs(int(value.numerator * value.denominator))
        return self._whole_root(n) * (self._I if value < 0 else self._one) / value.denominator

    def _whole_root(self, n: int) -> fmpq_mpoly:
        """The square root of a natural number. A new root is adjoined only if the others cannot give it."""
        for size in range(len(self.radicands) + 1):
            for subset in combinations(range(len(self.radicands)), size):
                # If n m is a square, then sqrt(n) = sqrt(m) sqrt(n m) / m.
                m = prod(self.radicands[i] for i in subset)
                whole_root = isqrt(n * m)
                if whole_root**2 == n * m:
                    root_of_m = prod((self._roots[i] for i in subset), start=self._one)
                    return root_of_m * whole_root / m
        if len(self.radicands) == len(self._roots):
            raise InputError(f"at most {len(self._roots)} independent square roots are supported")
        outside, inside = square_root_term(fmpq(n))
        self.radicands.append(int(inside))
        return self._roots[len(self.radicands) - 1] * outside

    def reduce(self, p: fmpq_mpoly) -> fmpq_mpoly:
        """The same polynomial with no root squared."""
        for root, n in zip(self._roots, self.radicands, strict=False):
            p %= root * root - n
        return p % (self._I * self._I + 1)

    def inverse(self, number: fmpq_mpoly) -> fmpq_mpoly:
        """1/number. Each product with a conjugate clears one root from the denominator."""
        top = self._one
        bottom = self.reduce(number)
        for root in (*self._roots, self._I):
            if not bottom.is_constant() and bottom // root:
                conjugate = 2 * (bottom % root) - bottom  # u - v root, for u + v root.
                top = self.reduce(top * conjugate)
                bottom = self.reduce(bottom * conjugate)
        return top / bottom

    def scaled(self, vector: Sequence[fmpq_mpoly], k: int) -> list[fmpq_mpoly]:
        """The multiple of a vector of numbers whose entry k is 1."""
        factor = self.inverse(vector[k])
        return [self.reduce(c * factor) for c in vector]

    def quotient(self, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Quotient:
        """top/bottom, with 1 as the leading number of the denominator, and evident factors cancelled."""
        top = self.reduce(top)
        bottom = self.reduce(bottom)
        by_powers = collected(bottom, *bottom.context().names()[: self._variables])
        factor = self.inverse(by_powers[max(by_powers)])
        top = self.reduce(top * factor)
        bottom = self.reduce(bottom * factor)
        common = top.gcd(bottom)
        return Quotient(top / common, bottom / common)
