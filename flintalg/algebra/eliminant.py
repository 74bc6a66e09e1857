"""A resultant or discriminant of bivariate polynomials, known only through its values.

Call it D(a): the variable t is eliminated and a remains. D itself is never expanded.
"""

import secrets
from collections.abc import Sequence
from math import prod
from typing import Any, NamedTuple

from flint import fmpz_poly, nmod, nmod_poly

from .grid import value_at, values_at
from .modular import PRIME_BITS, random_prime

#: Pairs (f, e) that stand for the product of the powers f^e, up to a constant.
Parts = list[tuple[fmpz_poly, int]]
#: The one or two polynomials in t at one value of a.
Sample = tuple[fmpz_poly, ...]
_ERROR_BITS = 140


class UnluckyError(ArithmeticError):
    """A prime or a point at which the work does not specialize well. Others are tried."""


class Eliminant(NamedTuple):
    """The discriminant of one polynomial or the resultant of two, each as its coefficients in a."""

    polynomials: list[list[fmpz_poly]]

    @property
    def degrees(self) -> list[int]:
        """The degrees in t."""
        return [max(row.degree() for row in rows) for rows in self.polynomials]

    def _weighted(self, sizes: Sequence[int]) -> int:
        """The sum of the sizes, each as often as D's degree in that polynomial's coefficients."""
        n = self.degrees
        return (2 * n[0] - 2) * sizes[0] if len(n) == 1 else n[1] * sizes[0] + n[0] * sizes[1]

    @property
    def degree_bound(self) -> int:
        """At least the degree of D: by the rows of Sylvester's matrix, and by Bézout's theorem."""
        totals = [max(k + row.degree() for k, row in enumerate(rows) if row) for rows in self.polynomials]
        (d, *e), (m, *n) = totals, self.degrees
        bezout = d * e[0] - (d - m) * (e[0] - n[0]) if e else (m - 1) * (2 * d - m)
        return min(self._weighted([len(rows) - 1 for rows in self.polynomials]), bezout)

    @property
    def height_bound(self) -> int:
        """At least the bits of the sum of D's absolute coefficients, from the rows of Sylvester's matrix."""
        n = max(self.degrees) + 1
        sizes = [
            max(map(fmpz_poly.height_bits, rows)) + (n * n * len(rows)).bit_length()
            for rows in self.polynomials
        ]
        return self._weighted(sizes) + 2 * max(sizes)

    def samples(self, start: int, count: int) -> list[Sample]:
        """The polynomials at a = start, start + 1, ..."""
        points = range(start, start + count)
        return list(zip(*(values_at(rows, points) for rows in self.polynomials), strict=True))

    def values(self, samples: Sequence[Sample], p: int | None) -> list[Any]:
        """D at the samples, modulo p or else exactly."""
        columns: list[Sequence[Any]] = list(zip(*samples, strict=True))
        if p is not None:
            columns = [[nmod_poly(f, p) for f in column] for column in columns]
        if any(min(map(len, column)) <= n for column, n in zip(columns, self.degrees, strict=True)):
            raise UnluckyError("a leading coefficient vanishes")
        if len(columns) == 1:
            return [f.discriminant() for f in columns[0]]
        found = [f.resultant(g) for f, g in zip(*columns, strict=True)]
        return (
            found if p is None else [nmod(value, p) for value in found]
        )  # python-flint gives plain integers.

    def is_proved_to_be(self, parts: Parts, start: int) -> bool:
        """Whether D is a constant times the parts, by exact values at more points than either degree."""
        count = max(self.degree_bound, sum(f.degree() * e for f, e in parts)) + 1
        ours = [prod(f(i) ** e for f, e in parts) for i in range(start, start + count)]
        theirs = self.values(self.samples(start, count), None)
        base = next(i for i, value in enumerate(ours) if value)
        return all(d * ours[base] == c * theirs[base] for c, d in zip(ours, theirs, strict=True))

    def is_surely(self, parts: Parts) -> bool:
        """Whether D is a constant times the parts; wrongly true with a chance below 2^-140.

        With C the product, E(u, v) = D(u) C(v) - D(v) C(u) is zero only if the answer is yes. Otherwise
        a trial passes only if its prime divides all of E, which fewer than height/61 of the more than
        2^55 primes do, or if (u, v) is a zero of E, which has chance at most degree/2^61.
        """
        height = self.height_bound + sum(e * (f.height_bits() + len(f).bit_length()) for f, e in parts) + 1
        degree = self.degree_bound + sum(e * f.degree() for f, e in parts)
        bits_a_trial = PRIME_BITS - 2 - (height * 64 // 61 + degree).bit_length()
        return all(self._passes_trial(parts) for _ in range(-(-_ERROR_BITS // bits_a_trial)))

    def _passes_trial(self, parts: Parts) -> bool:
        p = random_prime()
        points = [nmod(secrets.randbelow(p), p) for _ in range(2)]
        samples = [tuple(value_at(rows, int(point)) for rows in self.polynomials) for point in points]
        reduced = [(nmod_poly(f, p), e) for f, e in parts]
        d0, d1 = self.values(samples, p)
        c0, c1 = (prod(f(point) ** e for f, e in reduced) for point in points)
        return bool(d0 * c1 == d1 * c0)
