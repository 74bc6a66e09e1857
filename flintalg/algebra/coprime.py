"""Coprime bases: square-free polynomials without common roots, labelled by where their roots came from.

>>> from flint import fmpz_poly
>>> x = fmpz_poly([0, 1])
>>> refined([(x * (x - 1), 2)], x * (x + 1), 3, add)
[(x, 5), (x + (-1), 2), (x + 1, 3)]
"""

from collections.abc import Callable, Iterable
from operator import add, floordiv
from typing import Any, TypeVar

P = TypeVar("P")
L = TypeVar("L")


def refined(
    basis: Iterable[tuple[P, L]],
    new: P,
    label: L,
    combined: Callable[[L, L], L] = add,
    gcd: Callable[[Any, Any], P] = lambda p, q: p.gcd(q),
    quotient: Callable[[Any, Any], P] = floordiv,
    is_constant: Callable[[Any], bool] = lambda p: p.degree() < 1,
) -> list[tuple[P, L]]:
    """The basis with one more square-free polynomial. Roots that it shares get both labels, `combined`.

    A label is often a multiplicity. The last three arguments are the arithmetic, by default that of FLINT.
    """
    pieces = []
    for old, old_label in basis:
        if not is_constant(new):
            common = gcd(old, new)
            if not is_constant(common):
                # Both are square-free, so what is left of each is prime to their common part.
                pieces.append((common, combined(old_label, label)))
                new = quotient(new, common)
                old = quotient(old, common)
        pieces.append((old, old_label))
    pieces.append((new, label))
    return [(piece, piece_label) for piece, piece_label in pieces if not is_constant(piece)]
