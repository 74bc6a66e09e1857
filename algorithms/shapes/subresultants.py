"""Polynomials in y whose coefficients are polynomials in w over Q(α), and their subresultants."""

from itertools import product

from flint import fmpq

from flintalg.algebra.field_polys import Poly

#: The coefficients of 1, y, y^2, ...; the last is not zero.
Rows = list[Poly]


def trimmed(rows: Rows) -> Rows:
    """Without leading zeros."""
    length = len(rows)
    while length and not rows[length - 1]:
        length -= 1
    return rows[:length]


def level(g: Rows, w: fmpq) -> Poly:
    """g on one vertical line, as a polynomial in y."""
    return g[0].ring.values(g, w)


def subresultants(g: Rows, other: Rows | None = None) -> dict[int, Rows]:
    """The subresultants S_k of g and dg/dy that have degree k, up to constants. g leads with a constant.

    Over a point w, the gcd of g and dg/dy is the first S_k whose leading coefficient is not zero there.
    This is Brown and Traub's sequence. An `other` polynomial of lower degree takes the derivative's place.
    """
    n = len(g) - 1
    A, B = g, [row * k for k, row in enumerate(g) if k] if other is None else other
    lead = principal = g[0].ring.one
    found = {n: g}
    while B:
        gap = len(A) - len(B)
        regular = B
        for _ in range(gap - 1):
            regular = [row * B[-1] // principal for row in regular]
        found[len(B) - 1] = regular
        divisor = lead
        for _ in range(gap):
            divisor *= principal
        A, B = B, [row // divisor for row in pseudo_remainder(A, B)]
        lead, principal = A[-1], regular[-1]
    return found


def times(A: Rows, B: Rows) -> Rows:
    """The product."""
    found = [A[0].ring.zero] * (len(A) + len(B) - 1)
    for (i, u), (k, v) in product(enumerate(A), enumerate(B)):
        found[i + k] += u * v
    return found


def pseudo_remainder(A: Rows, B: Rows) -> Rows:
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
