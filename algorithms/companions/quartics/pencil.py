"""The common points of two conics: split a singular member of their pencil, and cut its lines with another.

Intersection multiplicities add up over the two lines, so a point's multiplicity is the number of the four
results that are exactly equal to it.
"""

from collections.abc import Sequence
from functools import cache, cmp_to_key
from itertools import product
from typing import Any, NamedTuple

from flint import acb, fmpq, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import decided
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.algebra.roots.cardano import cubic_roots, larger, size, square_root

from ...geometry.forms import Matrix, apply, dot, units
from ...geometry.plane import (
    Ratios,
    Triple,
    compare_points,
    cross,
    linear_coefficients,
    recognized,
    scaled,
    tally,
)

_PLACES = list(product(range(3), repeat=2))


class Pencil(NamedTuple):
    """The conics L A + B, where A is nonsingular, and the cubic det(L A + B)."""

    A: Matrix
    B: Matrix
    cubic: fmpz_poly


def matrix_of(f: fmpz_mpoly) -> Matrix:
    """The symmetric M with X^T M X = 2 f: the second derivatives of a quadratic form."""
    xx, xy, xw, yy, yw, ww = (
        int(f[0, *m, 0]) for m in ((2, 0, 0), (1, 1, 0), (1, 0, 1), (0, 2, 0), (0, 1, 1), (0, 0, 2))
    )
    return [[2 * xx, xy, xw], [xy, 2 * yy, yw], [xw, yw, 2 * ww]]


def adjugate(M: Sequence[Sequence[Any]]) -> list[list[Any]]:
    """The adjugate of a symmetric matrix."""
    return [cross(M[1], M[2]), cross(M[2], M[0]), cross(M[0], M[1])]


def member(A: Sequence[Sequence[Any]], B: Sequence[Sequence[Any]], L: Any) -> list[list[Any]]:
    """L A + B."""
    return [[L * A[i][j] + B[i][j] for j in range(3)] for i in range(3)]


def pencil_of(f: fmpz_mpoly, g: fmpz_mpoly) -> Pencil | None:
    """The pencil with A = f and B = g if f is nonsingular; None if all its members are singular."""
    F, G = matrix_of(f), matrix_of(g)
    for A, B in ((F, G), (G, F), (member(F, G, 1), G), (member(F, G, -1), G)):
        M = member(A, B, fmpz_poly([0, 1]))
        if (cubic := dot(M[0], cross(M[1], M[2]))).degree() == 3:
            return Pencil(A, B, cubic)
    return None


def singular_members(cubic: fmpz_poly) -> list[acb]:
    """The distinct roots of the cubic. If one is repeated, all are rational."""
    parts = irreducible_factors(cubic)
    if all(part.degree() == 1 for part in parts):
        return [acb(L) for L in sorted(fmpq(-part[0], part[1]) for part in parts)]
    return cubic_roots(*(acb(fmpq(cubic[k], cubic[3])) for k in (2, 1, 0)))


def double_line(pencil: Pencil) -> tuple[fmpq, list[fmpq]] | None:
    """The L and the line of the member of rank 1, if there is one. Its L is a repeated root."""
    for part, exponent in pencil.cubic.factor_squarefree()[1]:
        if exponent > 1:
            M = member(pencil.A, pencil.B, L := fmpq(-part[0], part[1]))
            if not any(map(any, adjugate(M))):
                return L, next(row for row in M if any(row))
    return None


def split(M: Sequence[Sequence[acb]]) -> list[list[acb]]:
    """The lines of a conic of rank 2: adj M = -p p^T, and M plus the cross-product matrix of p has rank 1."""
    minors = adjugate(M)
    k = max(range(3), key=lambda k: size(minors[k][k]))
    scale = square_root(-minors[k][k])
    p = [c / scale for c in minors[k]]
    C = member([cross(p, unit) for unit in units(3)], M, 1)
    i, j = max(_PLACES, key=lambda place: size(C[place[0]][place[1]]))
    return [C[i], [row[j] for row in C]]


def cut(line: Sequence[acb], A: Matrix) -> list[list[acb]]:
    """The two points in which a line meets a nonsingular conic."""
    k = max(range(3), key=lambda k: size(line[k]))
    U, V = (cross(line, unit) for unit in units(3) if not unit[k])
    AU = apply(A, U)
    a, b, c = dot(U, AU), dot(V, AU), dot(V, apply(A, V))
    if size(c) > size(a):
        U, V, a, c = V, U, c, a
    root = square_root(b * b - a * c)
    q = -larger(b, root)
    weights = [(q, a), (c, q)] if size(b) > size(a) else [(root - b, a), (-root - b, a)]
    return [[s * u + r * v for u, v in zip(U, V, strict=True)] for s, r in weights]


def common_points(f: fmpz_mpoly, g: fmpz_mpoly) -> list[tuple[Triple, int]]:
    """The common points of two coprime quadratic forms, with multiplicities that add up to 4."""
    if (pencil := pencil_of(f, g)) is None:
        return [(_common_vertex(matrix_of(f), matrix_of(g)), 4)]
    ratios, double = _ratios(pencil.A, pencil.B), double_line(pencil)

    def points() -> list[Triple]:
        if double:
            return [recognized(point, ratios) for point in cut([acb(c) for c in double[1]], pencil.A)] * 2
        lines = split(member(pencil.A, pencil.B, singular_members(pencil.cubic)[0]))
        return [recognized(point, ratios) for line in lines for point in cut(line, pencil.A)]

    # Ends: the case is settled exactly, so the balls converge to the points.
    return tally(sorted(decided(points), key=cmp_to_key(compare_points)))


def _ratios(A: Matrix, B: Matrix) -> Ratios:
    """The resultant of two conics a u^2 + 2 b u + c in the third coordinate u, of which A is nonsingular."""

    @cache
    def ratios(i: int, j: int) -> list[fmpz_poly]:
        k = 3 - i - j
        (a, b, c), (d, e, f) = (
            (M[k][k], fmpz_poly([M[j][k], M[i][k]]), fmpz_poly([M[j][j], 2 * M[i][j], M[i][i]]))
            for M in (A, B)
        )
        linear = b * f - c * e
        return irreducible_factors((a * f - c * d) ** 2 - 4 * (a * e - b * d) * linear if a or d else linear)

    return ratios


def residual_points(f: fmpz_mpoly, g: fmpz_mpoly, common: fmpz_mpoly) -> list[tuple[Triple, int]]:
    """The common point off the common component, if there is one."""
    if common.total_degree() == 2:
        return []
    point = cross(linear_coefficients(f / common), linear_coefficients(g / common))
    return [(_exact(point), 1)] if dot(point, linear_coefficients(common)) else []


def _common_vertex(F: Matrix, G: Matrix) -> Triple:
    """Coprime conics whose pencil is singular throughout are all line pairs through one point."""
    meets = (cross(u, v) for u, v in product(F + G, repeat=2))
    return _exact(next(point for point in meets if any(point)))


def _exact(point: Sequence[int]) -> Triple:
    return scaled([ComplexAlgebraic(c) for c in point])
