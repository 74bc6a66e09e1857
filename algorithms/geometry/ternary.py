"""A rational zero of a ternary form that has one at every place.

Each prime is taken out of the determinant by a change of lattice. On a reduced basis the unimodular
form that is left has a zero with tiny entries.

Reference: Simon, Solving quadratic equations using reduced unimodular quadratic forms, Math. Comp. 74 (2005).
"""

from collections.abc import Iterable

from flint import fmpz

from .forms import (
    Matrix,
    Vector,
    bilinear,
    combination,
    determinant,
    integral,
    reduced,
    restricted,
    small_vectors,
    units,
)


def ternary_zero(G: Matrix, primes: Iterable[int]) -> Vector:
    """A primitive zero of G, given all the primes of det G.

    >>> x, y, w = ternary_zero([[1, 0, 0], [0, 14, 0], [0, 0, -2]], [2, 7])
    >>> abs(x), abs(y), abs(w)
    (2, 1, 3)
    """
    basis, H = units(3), G
    for p in primes:
        while determinant(H) % p == 0:  # Ends: each step takes a factor p out.
            change, divisor = _minimizing_step(H, p)
            H = [[c // divisor for c in row] for row in restricted(H, change)]
            basis = [combination(v, basis) for v in change]
    basis = reduced(G, basis)
    H = restricted(G, basis)
    # Ends: the form has a zero, by the theorem of Hasse and Minkowski.
    return integral(combination(next(v for v in small_vectors(3) if not bilinear(H, v, v)), basis))


def _minimizing_step(H: Matrix, p: int) -> tuple[Matrix, int]:
    """A sublattice, and a divisor of the form on it that leaves fewer factors p in the determinant."""
    (e1, e2, e3), k = _kernel_first(H, p)
    if k == 3:
        return [e1, e2, e3], p
    if k == 1 and determinant(H) % p**2 == 0:
        return [e1, [p * c for c in e2], [p * c for c in e3]], p**2
    if k == 1:
        e2, e3 = _isotropic_first(H, e2, e3, p)
    return [e1, e2, [p * c for c in e3]], p


def _kernel_first(H: Matrix, p: int) -> tuple[Matrix, int]:
    """A basis of Z^3 whose first k vectors span the kernel modulo p, and k."""
    rest, pivots = [row + unit for row, unit in zip(H, units(3), strict=True)], list[Vector]()
    for j in range(3):
        if (pivot := next((row for row in rest if row[j] % p), None)) is not None:
            rest.remove(pivot)
            inverse = pow(pivot[j], -1, p)
            rest = [combination([1, -row[j] * inverse % p], [row, pivot]) for row in rest]
            pivots.append(pivot)
    return [row[3:] for row in rest + pivots], len(rest)


def _isotropic_first(H: Matrix, u: Vector, v: Vector, p: int) -> tuple[Vector, Vector]:
    """Another basis of the span of u and v, whose first vector is a zero modulo p."""
    (a, b), (_, c) = restricted(H, [u, v])
    if a % p == 0:
        return u, v
    root = int(fmpz((b * b - a * c) % p).sqrtmod(p))
    return combination([(root - b) * pow(a, -1, p) % p, 1], [u, v]), u
