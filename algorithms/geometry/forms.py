"""Quadratic forms Q(X) = X^T G X with an integer Gram matrix G, and their bilinear forms B."""

from collections.abc import Iterator, Sequence
from itertools import combinations, count, product
from math import gcd, isqrt, lcm
from operator import mul
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpz_mat, fmpz_mpoly

from flintalg.algebra.polys import over_q, rational_ring

Vector: TypeAlias = list[int]
Matrix: TypeAlias = list[Vector]


def gram_matrix(f: fmpq_mpoly) -> Matrix:
    """The primitive G of a positive multiple of f, homogenized by a last variable w.

    >>> from flintalg.algebra.polys import rational_ring
    >>> x, y = rational_ring("x", "y").gens()
    >>> gram_matrix(x * y - 7)
    [[0, 1, 0], [1, 0, 0], [0, 0, -14]]
    """
    n = f.context().nvars() + 1
    entries = [fmpq(0)] * (n * n)
    for monomial, c in f.terms():
        i, j, *_ = [k for k, e in enumerate(monomial) for _ in range(e)] + [n - 1, n - 1]
        entries[i * n + j] += c
        entries[j * n + i] += c
    flat = integral(entries)
    return [flat[i * n : (i + 1) * n] for i in range(n)]


def integral(v: Sequence[Any]) -> Vector:
    """The positive multiple of a rational vector, not zero, whose entries are coprime integers."""
    scale = lcm(*(int(c.denominator) for c in v))
    whole = [int((c * scale).numerator) for c in v]
    common = gcd(*whole)
    return [c // common for c in whole]


def dot(u: Sequence[Any], v: Sequence[Any]) -> Any:
    """The sum of the products; the entries are numbers or polynomials."""
    return sum(map(mul, u, v))


def apply(G: Sequence[Sequence[Any]], v: Sequence[Any]) -> list[Any]:
    """G v."""
    return [dot(row, v) for row in G]


def bilinear(G: Matrix, u: Sequence[Any], v: Sequence[Any]) -> Any:
    """B(u, v)."""
    return dot(u, apply(G, v))


def combination(weights: Sequence[Any], basis: Sequence[Sequence[Any]]) -> list[Any]:
    """The vector with these coordinates in the basis."""
    return apply(list(zip(*basis, strict=True)), weights)


def restricted(G: Matrix, basis: Matrix) -> Matrix:
    """The Gram matrix of the form on the span of some vectors."""
    return [apply(basis, apply(G, v)) for v in basis]


def units(n: int) -> Matrix:
    """The standard basis."""
    return [[int(i == j) for j in range(n)] for i in range(n)]


def rows_of(M: fmpz_mat) -> Matrix:
    """The rows, as Python integers."""
    return [[int(c) for c in row] for row in M.tolist()]


def determinant(G: Matrix) -> int:
    """det G."""
    return int(fmpz_mat(G).det())


def kernel(G: Matrix) -> Matrix:
    """A basis of the vectors with G v = 0."""
    columns, nullity = fmpz_mat(G).nullspace()
    return [integral(v) for v in rows_of(columns.transpose())[:nullity]]


def regular_part(G: Matrix) -> Matrix:
    """Unit vectors that span a complement of the kernel."""
    echelon, _, rank = fmpz_mat(G).rref()
    return [units(len(G))[next(j for j, c in enumerate(row) if c)] for row in echelon.tolist()[:rank]]


def orthogonal_basis(G: Matrix) -> list[tuple[Vector, int]]:
    """Diagonalize by congruence: as many orthogonal vectors e as the rank, each with Q(e), not zero.

    >>> orthogonal_basis([[0, 1], [1, 0]])
    [([1, 1], 2), ([1, -1], -2)]
    """
    found, rest = [], units(len(G))
    while (e := _anisotropic(G, rest)) is not None:  # Ends: each turn lowers the rank.
        image = apply(G, e)
        value = dot(e, image)
        found.append((e, value))
        projected = ([value * c - dot(v, image) * k for c, k in zip(v, e, strict=True)] for v in rest)
        rest = [integral(v) for v in projected if any(v)]
    return found


def _anisotropic(G: Matrix, vectors: Matrix) -> Vector | None:
    for v in vectors:
        if bilinear(G, v, v):
            return v
    pairs = (pair for pair in combinations(vectors, 2) if bilinear(G, *pair))
    return next((combination([1, 1], pair) for pair in pairs), None)


def is_definite(values: Sequence[int]) -> bool:
    """Whether the entries of a diagonal form have one sign."""
    return len({value > 0 for value in values}) == 1


def binary_zero(a: int, b: int, c: int) -> Vector | None:
    """An integer zero of a x^2 + 2b xy + c y^2, if there is one."""
    if a == 0:
        return [1, 0]
    square = b * b - a * c
    return [-b - isqrt(square), a] if square >= 0 and isqrt(square) ** 2 == square else None


def majorant(G: Matrix) -> Matrix:
    """A multiple of the definite form that a regular G becomes when its diagonal form loses its signs."""
    n = len(G)
    total = fmpq_mat(n, n)
    for e, value in orthogonal_basis(G):
        row = fmpq_mat([apply(G, e)])
        total += row.transpose() * row / abs(value)
    return rows_of(total.numer_denom()[0])


def reduced(G: Matrix, basis: Matrix) -> Matrix:
    """A basis of the same lattice on which G has small entries: LLL for the majorant."""
    _, change = fmpz_mat(restricted(majorant(G), basis)).lll(True, 0.99, 0.51, "gram", "exact")
    return rows_of(change * fmpz_mat(basis))


def small_vectors(n: int, limit: int | None = None) -> Iterator[Vector]:
    """Integer vectors up to sign, by growing height, without end or up to a limit."""
    for height in count(1) if limit is None else range(1, limit + 1):
        entries = sorted(range(-height, height + 1), key=abs)
        for v in product(entries, repeat=n):
            if (height in v or -height in v) and v > (0,) * n:
                yield list(v[::-1])


def conic_matrix(f: fmpz_mpoly) -> Matrix:
    """The G of a conic in x and y, whatever other variables its ring has."""
    return gram_matrix(over_q(f).project_to_context(rational_ring("x", "y")))


def top_form(G: Matrix) -> Matrix:
    """The terms of degree two: the section at infinity."""
    return [row[:-1] for row in G[:-1]]
