"""A resultant or discriminant of bivariate polynomials, known only through its values.

Call it D(a): the variable t is eliminated and a remains. D itself is never expanded.

>>> t = fmpz_poly([0, 1])
>>> D = Eliminant([[t**2, -(t**0)]])  # The discriminant of t^2 - a is 4a.
>>> D.degree_bound, D.values(range(1, 4)), D.is_surely([(fmpz_poly([0, 1]), 1)])
(2, [4, 8, 12], True)
"""

from __future__ import annotations

import secrets
from collections.abc import Callable, Sequence
from itertools import repeat
from math import prod
from typing import Any, NamedTuple

from flint import fmpz, fmpz_poly, nmod, nmod_poly

from .differences import forward_differences, value_at, values_at
from .modular import PRIME_BITS, random_prime

#: Pairs (f, e) that stand for the product of the powers f^e, up to a constant.
Parts = list[tuple[fmpz_poly, int]]
#: `is_surely` errs with a chance below 2 to the minus this.
_ERROR_BITS = 140


class UnluckyError(ArithmeticError):
    """A prime or a point at which the work does not specialize well. Others are tried."""


def product_at(parts: Parts, point: int) -> fmpz:
    """The value of the product of the parts."""
    return prod((f(point) ** e for f, e in parts), start=fmpz(1))


class Eliminant(NamedTuple):
    """The discriminant of one polynomial or the resultant of two."""

    #: Each polynomial as its rows: the coefficients of 1, a, a^2, ..., which are polynomials in t.
    polynomials: list[list[fmpz_poly]]

    @property
    def is_discriminant(self) -> bool:
        return len(self.polynomials) == 1

    @property
    def degrees(self) -> list[int]:
        """The polynomials' degrees in t."""
        return [max(map(fmpz_poly.degree, rows)) for rows in self.polynomials]

    def weighted(self, sizes: Sequence[int]) -> int:
        """The sum of a size for each polynomial, each as often as D's degree in its coefficients."""
        if self.is_discriminant:
            (n,) = self.degrees
            return (2 * n - 2) * sizes[0]
        m, n = self.degrees
        return n * sizes[0] + m * sizes[1]

    @property
    def degree_bound(self) -> int:
        """At least the degree of D: by the rows of Sylvester's matrix, and by Bézout's theorem."""
        by_sylvester = self.weighted([len(rows) - 1 for rows in self.polynomials])
        if self.is_discriminant:
            (n,) = self.degrees
            by_bezout = (n - 1) * (2 * _total_degree(self.polynomials[0]) - n)
        else:
            m, n = self.degrees
            f_total, g_total = map(_total_degree, self.polynomials)
            by_bezout = f_total * g_total - (f_total - m) * (g_total - n)
        return min(by_sylvester, by_bezout)

    @property
    def height_bound(self) -> int:
        """At least the bits of the sum of D's absolute coefficients, from the rows of Sylvester's matrix."""
        width = max(self.degrees) + 1
        # A row's sum is over width * len(rows) terms, which a derivative makes up to `width` times as large.
        row_bits = [
            max(map(fmpz_poly.height_bits, rows)) + (width * width * len(rows)).bit_length()
            for rows in self.polynomials
        ]
        return self.weighted(row_bits) + 2 * max(row_bits)

    def difference_table(self, start: int) -> DifferenceTable:
        """The table that gives D at a = start, start + 1, ... modulo any prime."""
        widths = [n + 1 for n in self.degrees]
        packed = [
            fmpz_poly(forward_differences(rows, width, start).entries())
            for rows, width in zip(self.polynomials, widths, strict=True)
        ]
        return DifferenceTable(start, widths, packed)

    def values(self, points: range) -> list[fmpz]:
        """D at these integers."""
        return _eliminated([list(values_at(rows, points)) for rows in self.polynomials], self.degrees)

    def vanishes_at(self, point: int, p: int) -> bool:
        """Whether D is zero at a point modulo a prime: whether two roots meet there, if only at infinity."""
        specialized = [value_at(_modulo(rows, p), point) for rows in self.polynomials]
        if self.is_discriminant:
            (f,) = specialized
            g = f.derivative()
            # A double root at infinity takes two off the degree.
            meet_at_infinity = f.degree() <= self.degrees[0] - 2
        else:
            f, g = specialized
            m, n = self.degrees
            meet_at_infinity = f.degree() < m and g.degree() < n
        return meet_at_infinity or f.gcd(g).degree() != 0

    def is_proved_to_be(self, parts: Parts, start: int) -> bool:
        """Whether D is a constant times the parts, by exact values at more points than either degree."""
        degree = max(self.degree_bound, sum(f.degree() * e for f, e in parts))
        points = range(start, start + degree + 1)
        claimed = [product_at(parts, point) for point in points]
        actual = self.values(points)
        base = next(i for i, value in enumerate(claimed) if value)
        return all(d * claimed[base] == c * actual[base] for c, d in zip(claimed, actual, strict=True))

    def is_surely(self, parts: Parts) -> bool:
        """Whether D is a constant times the parts; wrongly true with a chance below 2^-140.

        With C the product, E(u, v) = D(u) C(v) - D(v) C(u) is zero only if the answer is yes. Otherwise
        a trial passes only if its prime divides all of E, which fewer than height/61 of the more than
        2^55 primes do, or if (u, v) is a zero of E, which has chance at most degree/2^61.
        """
        height = self.height_bound + sum(e * (f.height_bits() + len(f).bit_length()) for f, e in parts) + 1
        degree = self.degree_bound + sum(e * f.degree() for f, e in parts)
        # The two chances add up to at most (height * 64/61 + degree) / 2^61. One more bit is left to spare.
        bits_a_trial = PRIME_BITS - 2 - (height * 64 // 61 + degree).bit_length()
        trials = -(-_ERROR_BITS // bits_a_trial)  # Rounded up.
        return all(self._passes_trial(parts) for _ in range(trials))

    def _passes_trial(self, parts: Parts) -> bool:
        """Whether D(u) C(v) = D(v) C(u) at random points u and v, modulo a random prime."""
        p = random_prime()
        u = secrets.randbelow(p)
        v = secrets.randbelow(p)
        images = [_modulo(rows, p) for rows in self.polynomials]
        D_u, D_v = _eliminated([[value_at(rows, u), value_at(rows, v)] for rows in images], self.degrees)
        C_u = C_v = nmod(1, p)
        for f, e in parts:
            image = nmod_poly(f, p)
            C_u *= image(u) ** e
            C_v *= image(v) ** e
        return bool(D_u * C_v == D_v * C_u)


class DifferenceTable(NamedTuple):
    """The forward differences in a of an eliminant's polynomials, at a = start.

    Those of one polynomial are packed side by side into one long polynomial, each as `width` coefficients.
    So the lowest coefficients are its value, and the step to the next point is one shift and one sum.
    """

    start: int
    widths: list[int]
    packed: list[fmpz_poly]

    def modulo(self, p: int) -> Callable[[int], list[nmod]]:
        """A function that gives so many values of D modulo p, and at each call goes on from the last."""
        tables = [nmod_poly(table, p) for table in self.packed]
        degrees = [width - 1 for width in self.widths]

        def next_values(count: int) -> list[nmod]:
            columns = []
            for k, width in enumerate(self.widths):
                table = tables[k]
                column = []
                for _ in range(count):
                    column.append(table.truncate(width))
                    table += table.right_shift(width)
                tables[k] = table
                columns.append(column)
            values = _eliminated(columns, degrees)
            # python-flint gives a resultant as a plain integer.
            return values if len(columns) == 1 else list(map(nmod, values, repeat(p)))

        return next_values


def _total_degree(rows: list[fmpz_poly]) -> int:
    return max(power + row.degree() for power, row in enumerate(rows) if row)


def _modulo(rows: list[fmpz_poly], p: int) -> list[nmod_poly]:
    return [nmod_poly(row, p) for row in rows]


def _eliminated(columns: Sequence[Sequence[Any]], degrees: Sequence[int]) -> list[Any]:
    """The discriminants of one column of polynomials in t, or the resultants of two.

    They are values of D only if the polynomials have kept their degrees.
    """
    for column, degree in zip(columns, degrees, strict=True):
        if min(map(len, column)) <= degree:
            raise UnluckyError("a leading coefficient vanishes")
    if len(columns) == 1:
        return [f.discriminant() for f in columns[0]]
    return [f.resultant(g) for f, g in zip(*columns, strict=True)]
