"""Polynomials in y as lists of coefficients, which are polynomials themselves, and their subresultants.

>>> w = fmpz_poly([0, 1])
>>> resultant_of([-w, 0 * w, w**0], [w, w**0])  # y^2 - w and y + w
x^2 + (-1)*x
"""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING, TypeVar

from flint import fmpq, fmpz_mpoly, fmpz_poly

if TYPE_CHECKING:
    from ..fields.polynomials import Poly

#: The coefficients of 1, y, y^2, ...; the last is not zero.
Rows = list["Poly"]
C = TypeVar("C", "Poly", fmpz_poly, fmpz_mpoly)


def trimmed(rows: list[C]) -> list[C]:
    """Without leading zeros."""
    length = len(rows)
    while length and not rows[length - 1]:
        length -= 1
    return rows[:length]


def level(g: Rows, w: fmpq) -> Poly:
    """g on one vertical line, as a polynomial in y."""
    return g[0].ring.values(g, w)


def subresultants(g: list[C], other: list[C] | None = None, common: C | None = None) -> dict[int, list[C]]:
    """The subresultants S_k of g and dg/dy that have degree k, by Brown and Traub's sequence.

    Where g keeps its degree, their gcd is the first S_k whose leading coefficient is not zero.
    An `other` polynomial of no higher degree takes the derivative's place. A `common` factor of the first
    remainder is left out of S_k as often as k is below the other's degree; the quotients must be polynomials.
    """
    A, B = g, [row * k for k, row in enumerate(g) if k] if other is None else other
    found, lead = {len(g) - 1: g}, g[-1] ** 0
    principal = lead
    while B:
        gap, regular = len(A) - len(B), B
        for _ in range(gap - 1):
            regular = [row * B[-1] // principal for row in regular]
        found[len(B) - 1] = regular
        divisor = lead * principal**gap * (1 if gap % 2 else -1)
        if common is not None:
            divisor, common = divisor * common, None
        A, B = B, [row // divisor for row in pseudo_remainder(A, B)]
        lead, principal = A[-1], regular[-1] if gap else principal
    return found


def resultant_of(A: list[C], B: list[C]) -> C:
    """The resultant of two polynomials that are not zero."""
    if len(A) < len(B):
        return resultant_of(B, A) * (1 if len(A) % 2 or len(B) % 2 else -1)
    return B[0] ** (len(A) - 1) if len(B) == 1 else subresultants(A, B).get(0, [A[0] * 0])[0]


def times(A: Rows, B: Rows) -> Rows:
    """The product."""
    found = [A[0].ring.zero] * (len(A) + len(B) - 1)
    for (i, u), (k, v) in product(enumerate(A), enumerate(B)):
        found[i + k] += u * v
    return found


def pseudo_remainder(A: list[C], B: list[C]) -> list[C]:
    """The remainder of A, times a power of B's leading coefficient, on division by B."""
    if len(B) == 1:
        return []
    while len(A) >= len(B):
        top, shift = A[-1], len(A) - len(B)
        A = [row * B[-1] for row in A[:-1]]
        A[shift:] = [row - other * top for row, other in zip(A[shift:], B, strict=False)]
    return trimmed(A)


def quotient(g: Rows, multiple: Rows) -> Rows:
    """g over its factor `multiple` / (leading coefficient of `multiple`)."""
    lower, rest, found = [row // multiple[-1] for row in multiple[:-1]], list(g), []
    while len(rest) > len(lower):
        found.append(top := rest.pop())
        for k, row in enumerate(lower, len(rest) - len(lower)):
            rest[k] -= row * top
    return found[::-1]
