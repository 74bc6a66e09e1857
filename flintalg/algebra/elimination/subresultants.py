"""Polynomials in y as lists of coefficients, which are polynomials themselves, and their subresultants.

Such a list holds the coefficients of 1, y, y^2, ..., and its last is not zero. They may be FLINT's
polynomials, or those over a number field.

>>> from flint import fmpz_poly
>>> w = fmpz_poly([0, 1])
>>> resultant_of([-w, 0 * w, w**0], [w, w**0])  # y^2 - w and y + w
x^2 + (-1)*x
"""

from __future__ import annotations

from typing import Any, Protocol, TypeVar

from flint import fmpq

C = TypeVar("C", bound="Coefficient")
F = TypeVar("F", bound="FieldCoefficient")


class Coefficient(Protocol):
    """An element of an integral domain. Zero is false, and `//` is used only where it is exact."""

    def __add__(self: C, other: C, /) -> C: ...
    def __sub__(self: C, other: C, /) -> C: ...
    def __mul__(self: C, other: C | int, /) -> C: ...
    def __floordiv__(self: C, other: C, /) -> C: ...
    def __pow__(self: C, exponent: int, /) -> C: ...


class FieldCoefficient(Coefficient, Protocol):
    """A polynomial over a number field, as `fields.polynomials.Poly` is. It knows its `PolyRing`."""

    @property
    def ring(self) -> Any: ...


def trimmed(rows: list[C]) -> list[C]:
    """The polynomial without leading zeros."""
    length = len(rows)
    while length and not rows[length - 1]:
        length -= 1
    return rows[:length]


def on_vertical_line(g: list[F], w: fmpq) -> F:
    """g with the rational w put into its coefficients: the curve g = 0 on a vertical line, in y alone."""
    on_line: F = g[0].ring.values(g, w)
    return on_line


def subresultants(g: list[C], other: list[C] | None = None, common: C | None = None) -> dict[int, list[C]]:
    """The subresultants S_k of g and dg/dy that have degree k, by Brown and Traub's sequence.

    Where g keeps its degree, their gcd is the first S_k whose leading coefficient is not zero.
    An `other` polynomial, whose degree n is not above g's, takes the derivative's place. If a `common` factor
    of the first remainder is given, each S_k with k < n comes divided by common^(n - k), which must be exact.

    >>> from flint import fmpz_poly
    >>> w = fmpz_poly([0, 1])
    >>> subresultants([-w, 0 * w, w**0])  # y^2 - w has a double root where w = 0.
    {2: [(-1)*x, 0, 1], 1: [0, 2], 0: [(-4)*x]}
    """
    previous = g
    current = _derivative(g) if other is None else other
    by_degree = {len(g) - 1: g}
    # The leading coefficients of the previous remainder, and of the last S_k. Both start as 1.
    lead = principal = g[-1] ** 0
    while current:
        gap = len(previous) - len(current)
        # If the degree has dropped by more than one, S_k is a multiple of the remainder. Lazard's way to
        # it divides after each product, which keeps the coefficients short.
        subresultant = current
        for _ in range(gap - 1):
            subresultant = [row * current[-1] // principal for row in subresultant]
        by_degree[len(current) - 1] = subresultant

        # The subresultant theorem says that this divides the next pseudo-remainder.
        divisor = lead * principal**gap * (1 if gap % 2 else -1)
        if common is not None:
            divisor = divisor * common
            common = None
        remainder = [row // divisor for row in pseudo_remainder(previous, current)]
        lead = current[-1]
        if gap:
            principal = subresultant[-1]
        previous = current
        current = remainder
    return by_degree


def _derivative(g: list[C]) -> list[C]:
    return [row * power for power, row in enumerate(g) if power]


def resultant_of(f: list[C], g: list[C]) -> C:
    """The resultant of two polynomials that are not zero."""
    f_degree = len(f) - 1
    g_degree = len(g) - 1
    if f_degree < g_degree:
        return resultant_of(g, f) * (-1 if f_degree * g_degree % 2 else 1)
    if g_degree == 0:
        return g[0] ** f_degree
    by_degree = subresultants(f, g)
    # With a common factor, the sequence ends before the degree 0.
    return by_degree[0][0] if 0 in by_degree else f[0] * 0


def times(f: list[F], g: list[F]) -> list[F]:
    """The product of two polynomials."""
    product = [f[0].ring.zero] * (len(f) + len(g) - 1)
    for i, f_row in enumerate(f):
        for k, g_row in enumerate(g):
            product[i + k] += f_row * g_row
    return product


def pseudo_remainder(dividend: list[C], divisor: list[C]) -> list[C]:
    """The remainder of the dividend, times such a power of the divisor's lead that no fraction arises."""
    if len(divisor) == 1:
        return []
    rest = dividend
    while len(rest) >= len(divisor):
        # lead * rest - top * y^shift * divisor has no top term, so that is never computed.
        top = rest[-1]
        shift = len(rest) - len(divisor)
        rest = [row * divisor[-1] for row in rest[:-1]]
        rest[shift:] = [row - other * top for row, other in zip(rest[shift:], divisor, strict=False)]
    return trimmed(rest)


def quotient(g: list[C], multiple: list[C]) -> list[C]:
    """g over its monic factor, of which a `multiple` is given."""
    monic_tail = [row // multiple[-1] for row in multiple[:-1]]
    rest = list(g)
    descending = []
    while len(rest) > len(monic_tail):
        top = rest.pop()
        descending.append(top)
        for power, row in enumerate(monic_tail, len(rest) - len(monic_tail)):
            rest[power] -= row * top
    return descending[::-1]
