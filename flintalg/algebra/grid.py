"""Resultants that leave two variables, from exact values on a grid of integers.

FLINT's subresultants swell on dense polynomials of high degree. Here each value is a resultant in one
variable, and the grid is as large as the bounds on the degrees, so nothing is left to chance.

>>> from flintalg.algebra.polys import ring
>>> s, t, a = ring("s", "t", "a").gens()
>>> interpolated_resultant(a * s**2 - t, s - a, "s")
-t + a^3
"""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from math import prod
from operator import add, sub
from typing import TypeVar

from flint import fmpz, fmpz_mpoly, fmpz_poly, nmod_poly

from .polys import degree, from_rows, leading, rows
from .subresultants import subresultants

U = TypeVar("U", fmpz_poly, nmod_poly)
#: The product of both degrees and both numbers of terms, from which the grid was measured to win.
_LARGE = 150_000


def resultant(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The resultant, by the quicker of the two ways."""
    m, n, terms = degree(f, variable), degree(g, variable), len(f) * len(g)
    if min(m, n) > 2 and m * n * terms >= _LARGE and len(others := _others(f, g, variable)) == 2:
        is_dense = prod(_degree_bound(f, g, variable, name) for name in others) <= 2 * terms
        return interpolated_resultant(f, g, variable) if is_dense else f.resultant(g, variable)
    return f.resultant(g, variable)


def interpolated_resultant(f: fmpz_mpoly, g: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The resultant of two polynomials that hold `variable` and two more variables between them."""
    (u, v), m, n = _others(f, g, variable), degree(f, variable), degree(g, variable)
    us, vs = (_centred(_degree_bound(f, g, variable, name) + 1) for name in (u, v))
    lines = []
    for point in vs:
        samples = (values_at(rows(p.subs({v: point}), u, variable) or [fmpz_poly()], us) for p in (f, g))
        lines.append(fmpz_poly([_formal_resultant(p, m, q, n) for p, q in zip(*samples, strict=True)]))
    return from_rows(interpolated(_transposed(interpolated(lines, vs), len(us)), us), f.context(), u, v)


def first_subresultant(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, u: str, v: str) -> fmpz_mpoly:
    """The leading coefficient of S_1, in u and v: on the resultant, it is zero where two roots are shared.

    Both degrees must be above 1.
    """
    f, g = sorted((f, g), key=lambda p: -degree(p, variable))
    size, leads = _degree_bound(f, g, variable, v) + 1, leading(f, variable) * leading(g, variable)
    ranges = (range(start, start + size) for start in count(1))  # Ends: the leads have finitely many roots.
    vs = next(points for points in ranges if all(leads.subs({v: point}) for point in points))
    chains = (subresultants(*(rows(p.subs({v: point}), variable, u) for p in (f, g))) for point in vs)
    return from_rows(
        interpolated([chain.get(1, [fmpz_poly()])[-1] for chain in chains], vs), f.context(), v, u
    )


def value_at(rows: Sequence[U], point: int) -> U:
    """The polynomial with these coefficients, constant term first, at one integer."""
    value = rows[-1]
    for row in rows[-2::-1]:
        value = value * point + row
    return value


def differences(rows: Sequence[fmpz_poly], start: int) -> Iterator[fmpz_poly]:
    """Its value at `start`, and its forward differences of every order there."""
    column = [value_at(rows, start + i) for i in range(len(rows))]
    while column:
        yield column[0]
        column = [high - low for low, high in pairwise(column)]


def values_at(rows: Sequence[fmpz_poly], points: range) -> Iterator[fmpz_poly]:
    """Its values at consecutive integers, by additions only."""
    column = list(differences(rows, points.start))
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
