"""A rational zero of a quaternary form that has one at every place.

Split the form into two orthogonal binary forms F1 and F2, and find a number t that F1 and -F2 both
represent. Then F1 = t u^2 and F2 = -t v^2 are two ternary problems. The plane of F1 is chosen so that its
determinant factors at once, which leaves det G as the only number that can be hard to factor.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from math import prod

from flint import fmpz_mat

from .forms import (
    Matrix,
    Vector,
    apply,
    binary_zero,
    combination,
    determinant,
    integral,
    reduced,
    restricted,
    rows_of,
    small_vectors,
    units,
)
from .places import REAL, bad_primes, factors_easily, hilbert, is_local_square, primes
from .ternary import ternary_zero


def quaternary_zero(G: Matrix, known: Sequence[int]) -> Vector:
    """A primitive zero of G, given all the primes of 2 det G."""
    first = _easy_plane(G, known)
    if (zero := _zero_on(G, first)) is not None:
        return zero
    second = _complement(G, first)
    if (zero := _zero_on(G, second)) is not None:
        return zero
    F1, F2 = restricted(G, first), restricted(G, second)
    bad = sorted({*known, *bad_primes(determinant(F1), [*known, *known])})
    factors = _common_value(F1, F2, bad)
    t, every = prod(factors), {*bad, *factors} - {-1}
    x, y, u = ternary_zero([[*F1[0], 0], [*F1[1], 0], [0, 0, -t]], sorted(every))
    z, w, v = ternary_zero([[*F2[0], 0], [*F2[1], 0], [0, 0, t]], sorted(every))
    return integral(combination([x * v, y * v, z * u, w * u], first + second))


def _easy_plane(G: Matrix, known: Sequence[int]) -> Matrix:
    """Two short vectors whose Gram determinant is zero or easy to factor."""
    e, *others = reduced(G, units(4))
    # Ends: the determinant, a form in the weights, is a prime times known ones for infinitely many (Weber).
    for weights in small_vectors(3):
        plane = [e, combination(weights, others)]
        F = restricted(G, plane)
        if _zero_on(G, plane) is not None or factors_easily(determinant(F), known):
            break
    return plane


def _zero_on(G: Matrix, plane: Matrix) -> Vector | None:
    (a, b), (_, c) = restricted(G, plane)
    zero = binary_zero(a, b, c)
    return None if zero is None else integral(combination(zero, plane))


def _complement(G: Matrix, plane: Matrix) -> Matrix:
    """A basis of all the integer vectors orthogonal to the plane. Its determinant brings no new prime."""
    _, change = fmpz_mat([apply(G, v) for v in plane]).transpose().hnf(True)
    return reduced(G, rows_of(change)[2:])


def _common_value(F1: Matrix, F2: Matrix, bad: Sequence[int]) -> list[int]:
    """The factors, -1 and primes, of a number that F1 and -F2 both represent.

    A binary form F with first entry a represents t at a place iff (t, -det F) = (a, -det F) there. That is
    linear in t modulo squares. A further prime at which both -det F are squares adds no condition, and
    by Dirichlet's theorem enough of those make the system solvable.
    """
    discriminants = -determinant(F1), -determinant(F2)

    def symbols(*values: int) -> int:
        signs = (hilbert(a, D, p) for a, D in zip(values, discriminants, strict=True) for p in (REAL, *bad))
        return sum(1 << k for k, sign in enumerate(signs) if sign < 0)

    further = (q for q in primes() if q not in bad and all(is_local_square(D, q) for D in discriminants))
    generators = ((q, symbols(q, q)) for q in chain([-1], bad, further))
    return sorted(_subset_with_sum(symbols(F1[0][0], -F2[0][0]), generators))


def _subset_with_sum(target: int, generators: Iterable[tuple[int, int]]) -> set[int]:
    """The labels of some of the first bit vectors whose sum modulo 2 is the target."""
    echelon: list[tuple[int, set[int]]] = []
    chosen: set[int] = set()
    for label, bits in generators:
        labels = {label}
        for row, used in echelon:
            if bits ^ row < bits:
                bits, labels = bits ^ row, labels ^ used
        echelon.append((bits, labels))
        if target ^ bits < target:
            target, chosen = target ^ bits, chosen ^ labels
        if not target:
            break
    return chosen
