"""Resultants that leave two variables, from exact values on a grid of integers.

FLINT's subresultants swell on dense polynomials of high degree. Here each value is a resultant in one
variable, at a point of the grid or along a whole line. The grid is as large as the bounds on the degrees, so
nothing is left to chance.

>>> from flintalg.algebra.polys import ring
>>> s, t, a = ring("s", "t", "a").gens()
>>> interpolated_resultant(a * s**2 - t, s - a, "s")
-t + a^3
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from itertools import count, pairwise
from operator import add, sub
from typing import Any, TypeVar

from flint import fmpz, fmpz_mat, fmpz_mpoly, fmpz_poly, nmod_poly

from ..polys import coefficients, degree, from_rows, leading, rows
from .subresultants import pseudo_remainder, subresultants

U = TypeVar("U", fmpz_poly, nmod_poly)
#: The product of both degrees and both numbers of terms from which the grid wins, and from which a line does.
_LARGE, _A_LINE = 150_000, 7000
#: The table of the differences of so many powers is kept. Its size grows with their cube.
_TABULATED = 64


def resultant(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The resultant, by the quickest of three ways. Remainders swell if the degrees are far apart."""
    m, n, terms = degree(f, variable), degree(g, variable), len(f) * len(g)
    if (
        min(m, n) > 2
        and (work := m * n * terms) >= _LARGE // 2
        and len(others := _others(f, g, variable)) == 2
    ):
        (lines, v), (length, u) = sorted((_degree_bound(f, g, variable, name), name) for name in others)
        is_dense, is_lopsided = lines * length <= 2 * terms, max(m, n) >= 2 * min(m, n)
        if is_dense and is_lopsided and work >= _LARGE:
            return interpolated_resultant(f, g, variable)
        if is_dense and not is_lopsided and work >= _A_LINE * lines:
            return subresultant_lead(f, g, variable, 0, u, v)
    return f.resultant(g, variable)


def discriminant(f: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The discriminant, likewise."""
    if (n := degree(f, variable)) < 2:
        return f.discriminant(variable)
    return resultant(f, f.derivative(variable), variable) / (leading(f, variable) * (-1 if n % 4 > 1 else 1))


def interpolated_resultant(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The resultant of two polynomials that hold `variable` and two more variables between them."""
    (u, v), m, n = _others(f, g, variable), degree(f, variable), degree(g, variable)
    us, vs = (_centred(_degree_bound(f, g, variable, name) + 1) for name in (u, v))
    lines = []
    for point in vs:
        samples = (values_at(rows(p.subs({v: point}), u, variable) or [fmpz_poly()], us) for p in (f, g))
        lines.append(fmpz_poly([_formal_resultant(p, m, q, n) for p, q in zip(*samples, strict=True)]))
    return from_rows(interpolated(_transposed(interpolated(lines, vs), len(us)), us), f.context(), u, v)


def subresultant_lead(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, k: int, u: str, v: str) -> fmpz_mpoly:
    """The coefficient of degree k in S_k, which holds u and v. Both degrees must be above k.

    For k = 0 it is the resultant. Where that is zero, the next is zero too if two roots are shared.
    """
    m, n = degree(f, variable), degree(g, variable)
    if m < n:
        return subresultant_lead(g, f, variable, k, u, v) * (-1 if (m - k) * (n - k) % 2 else 1)
    common = _remainder_content(f, g, variable)
    size = _degree_bound(f, g, variable, v) - (n - k) * degree(common, v) + 1
    needed = leading(f, variable) * leading(g, variable) * common
    ranges = (range(start, start + size) for start in count(-size // 2))  # Ends: `needed` is not zero.
    vs = next(points for points in ranges if all(needed.subs({v: point}) for point in points))

    def line(point: int) -> fmpz_poly:
        A, B, (c,) = (rows(p.subs({v: point}), variable, u) for p in (f, g, common))
        return subresultants(A, B, c).get(k, [fmpz_poly()])[-1]

    return from_rows(interpolated(list(map(line, vs)), vs), f.context(), v, u) * common ** (n - k)


def _remainder_content(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """A factor whose powers fill all the subresultants, as a curve's denominator does those of j.

    S_k times a power of g's lead is a subresultant of g and the remainder, so the factor must be coprime
    to that lead.
    """
    remainder = pseudo_remainder(coefficients(f, variable), coefficients(g, variable))
    common = reduce(fmpz_mpoly.gcd, remainder) if remainder else f**0
    while not (shared := common.gcd(leading(g, variable))).is_one():
        common /= shared
    return common


def value_at(rows: Sequence[U], point: int) -> U:
    """The polynomial with these coefficients, constant term first, at one integer."""
    value = rows[-1]
    for row in rows[-2::-1]:
        value = value * point + row
    return value


def differences(rows: Sequence[fmpz_poly], width: int, start: int) -> fmpz_mat:
    """Its value at `start` and its forward differences of every order there, each as so many coefficients."""
    if len(rows) <= _TABULATED:
        return _differences_of_powers(len(rows), start) * fmpz_mat([padded(row, width) for row in rows])
    column = [value_at(rows, start + i) for i in range(len(rows))]
    for k in range(1, len(rows)):
        column[k:] = map(sub, column[k:], column[k - 1 :])
    return fmpz_mat([padded(row, width) for row in column])


@lru_cache(maxsize=64)
def _differences_of_powers(size: int, start: int) -> fmpz_mat:
    """Row k holds the k-th differences of 1, z, z^2, ..., by Leibniz's rule."""
    columns = [[1] + [0] * (size - 1)]
    for _ in range(size - 1):
        last = columns[-1]
        columns.append([(start + k) * last[k] + k * last[k - 1] for k in range(size)])
    return fmpz_mat(columns).transpose()


def padded(p: fmpz_poly | nmod_poly, length: int) -> list[Any]:
    """The coefficients, and zeros up to this length."""
    return [*p.coeffs(), *[0] * (length - len(p))]


def values_at(rows: Sequence[fmpz_poly], points: range) -> Iterator[fmpz_poly]:
    """Its values at consecutive integers, by additions only."""
    column = list(map(fmpz_poly, differences(rows, max(1, *map(len, rows)), points.start).tolist()))
    for _ in points:
        yield column[0]
        column[:-1] = map(add, column, column[1:])


def _others(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> list[str]:
    degrees = zip(f.context().names(), f.degrees(), g.degrees(), strict=True)
    return [name for name, d, e in degrees if name != variable and max(d, e) > 0]


def _degree_bound(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, name: str) -> int:
    """The lesser of the bounds from the rows of Sylvester's matrix and from Bézout's theorem."""
    m, n = degree(f, variable), degree(g, variable)
    i, k = map(f.context().variable_to_index, (variable, name))
    d, e = (max(int(powers[i] + powers[k]) for powers in p.monoms()) for p in (f, g))
    return min(n * degree(f, name) + m * degree(g, name), d * e - (d - m) * (e - n))


def _centred(size: int) -> range:
    return range(-(size // 2), size - size // 2)


def _formal_resultant(p: fmpz_poly, m: int, q: fmpz_poly, n: int) -> fmpz:
    """Sylvester's determinant for the degrees m and n, even if a leading coefficient vanishes."""
    value: fmpz = p.resultant(q)
    return value * p[m] ** (n - q.degree()) * (-q[n] if n % 2 else q[n]) ** (m - p.degree())


def interpolated(values: Sequence[fmpz_poly], points: Sequence[int]) -> list[fmpz_poly]:
    """The inverse of `values_at`, by Newton's divided differences, which must be integers."""
    found = list(values)
    for k in range(1, len(found)):
        found[k:] = [
            (high - low) // gap
            for (low, high), gap in zip(pairwise(found[k - 1 :]), map(sub, points[k:], points), strict=True)
        ]
    for k in reversed(range(len(found) - 1)):
        found[k:-1] = [low - high * points[k] for low, high in pairwise(found[k:])]
    return found


def _transposed(table: Sequence[fmpz_poly], size: int) -> list[fmpz_poly]:
    return [fmpz_poly([row[i] for row in table]) for i in range(size)]
