"""A resultant or discriminant of bivariate polynomials, known only through its values.

Call it D(a): the variable t is eliminated and a remains. D itself is never expanded.
"""

import secrets
from collections.abc import Callable, Sequence
from itertools import repeat
from math import prod
from typing import Any, NamedTuple

from flint import fmpz, fmpz_poly, nmod, nmod_poly

from .grid import differences, value_at, values_at
from .modular import PRIME_BITS, random_prime

#: Pairs (f, e) that stand for the product of the powers f^e, up to a constant.
Parts = list[tuple[fmpz_poly, int]]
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

    def weighted(self, sizes: Sequence[int]) -> int:
        """The sum of the sizes, each as often as D's degree in that polynomial's coefficients."""
        n = self.degrees
        return (2 * n[0] - 2) * sizes[0] if len(n) == 1 else n[1] * sizes[0] + n[0] * sizes[1]

    @property
    def degree_bound(self) -> int:
        """At least the degree of D: by the rows of Sylvester's matrix, and by Bézout's theorem."""
        totals = [max(k + row.degree() for k, row in enumerate(rows) if row) for rows in self.polynomials]
        (d, *e), (m, *n) = totals, self.degrees
        bezout = d * e[0] - (d - m) * (e[0] - n[0]) if e else (m - 1) * (2 * d - m)
        return min(self.weighted([len(rows) - 1 for rows in self.polynomials]), bezout)

    @property
    def height_bound(self) -> int:
        """At least the bits of the sum of D's absolute coefficients, from the rows of Sylvester's matrix."""
        n = max(self.degrees) + 1
        sizes = [
            max(map(fmpz_poly.height_bits, rows)) + (n * n * len(rows)).bit_length()
            for rows in self.polynomials
        ]
        return self.weighted(sizes) + 2 * max(sizes)

    def along(self, start: int) -> "Walk":
        """The way to its values at a = start, start + 1, ..."""
        widths = [n + 1 for n in self.degrees]
        tables = map(differences, self.polynomials, widths, repeat(start))
        return Walk(start, widths, [fmpz_poly(table.entries()) for table in tables])

    def values(self, points: range) -> list[fmpz]:
        """D at these integers."""
        return _eliminated([list(values_at(rows, points)) for rows in self.polynomials], self.degrees)

    def vanishes_at(self, point: int, p: int) -> bool:
        """Whether D is zero at a point modulo a prime: whether two roots meet there, if only at infinity."""
        f, *other = (value_at([nmod_poly(row, p) for row in rows], point) for rows in self.polynomials)
        g, (m, n) = (
            other[0] if other else f.derivative(),
            self.degrees if other else [self.degrees[0] - 1] * 2,
        )
        return (f.degree() < m and g.degree() < n) or f.gcd(g).degree() != 0

    def is_proved_to_be(self, parts: Parts, start: int) -> bool:
        """Whether D is a constant times the parts, by exact values at more points than either degree."""
        count = max(self.degree_bound, sum(f.degree() * e for f, e in parts)) + 1
        ours = [prod(f(i) ** e for f, e in parts) for i in range(start, start + count)]
        theirs = self.values(range(start, start + count))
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
        points = [secrets.randbelow(p) for _ in range(2)]
        images = ([nmod_poly(row, p) for row in rows] for rows in self.polynomials)
        d0, d1 = _eliminated([[value_at(rows, point) for point in points] for rows in images], self.degrees)
        reduced = [(nmod_poly(f, p), e) for f, e in parts]
        c0, c1 = (prod((f(point) ** e for f, e in reduced), start=nmod(1, p)) for point in points)
        return bool(d0 * c1 == d1 * c0)


class Walk(NamedTuple):
    """Each polynomial's forward differences in a, side by side in one table: a step is a shift and a sum."""

    start: int
    widths: list[int]
    tables: list[fmpz_poly]

    def modulo(self, p: int) -> Callable[[int], list[nmod]]:
        """A function that gives so many more values of D modulo p."""
        images = [nmod_poly(table, p) for table in self.tables]

        def more(count: int) -> list[nmod]:
            columns: list[list[nmod_poly]] = []
            for k, (width, image) in enumerate(zip(self.widths, images, strict=True)):
                columns.append(column := [])
                for _ in range(count):
                    column.append(image.truncate(width))
                    image += image.right_shift(width)
                images[k] = image
            found = _eliminated(columns, [width - 1 for width in self.widths])
            # python-flint gives a resultant as a plain integer.
            return found if len(columns) == 1 else list(map(nmod, found, repeat(p)))

        return more


def _eliminated(columns: Sequence[Sequence[Any]], degrees: Sequence[int]) -> list[Any]:
    """The discriminants of one column of polynomials, or the resultants of two."""
    if any(min(map(len, column)) <= n for column, n in zip(columns, degrees, strict=True)):
        raise UnluckyError("a leading coefficient vanishes")
    if len(columns) == 1:
        return [f.discriminant() for f in columns[0]]
    return [f.resultant(g) for f, g in zip(*columns, strict=True)]
