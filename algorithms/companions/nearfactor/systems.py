"""The real solutions of a polynomial system with finitely many complex ones, exactly.

A linear form θ that separates the solutions generates the quotient ring, so each variable is a polynomial
in θ. A solution is real exactly if its θ is.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from math import prod
from typing import NamedTuple

from flint import fmpq_mat, fmpq_poly

from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.fields.number_field import THETA
from flintalg.algebra.polys import embedded
from flintalg.algebra.roots.isolation import isolate

from .groebner import Ideal, TooHardError

_MOST_SOLUTIONS = 120


class Solutions(NamedTuple):
    """Conjugate solutions: the coordinates are polynomials in a root θ of the irreducible modulus."""

    modulus: fmpq_poly
    coordinates: list[fmpq_poly]


def real_solutions(ideal: Ideal) -> Iterator[Solutions]:
    """The classes that hold a real solution of a finite ideal; a coordinate for each variable that occurs.

    >>> from flintalg.algebra.polys import rational_ring
    >>> x, y = rational_ring("x", "y").gens()
    >>> [s.coordinates for s in real_solutions(Ideal([(x - 2) ** 2 * (x**2 + 1), x * y - 1]))]
    [[2, 1/2]]
    """
    if ideal.is_whole:
        return
    matrices = _multiplications(ideal)
    found = _by_separating_form(matrices, 0) or _by_separating_form(matrices, 1)
    if found is None:
        matrices = _multiplications(_radical(ideal, matrices))
        # Ends: the ideal is radical, and two of its points share the form's value for finitely many k.
        found = next(filter(None, (_by_separating_form(matrices, k) for k in count())))
    yield from real_classes(*found)


def real_classes(eliminant: fmpq_poly, coordinates: Sequence[fmpq_poly]) -> Iterator[Solutions]:
    """The solutions, split by the irreducible factors that have a real root, smallest first."""
    for modulus in real_factors(eliminant):
        yield Solutions(modulus, [c % modulus for c in coordinates])


def real_factors(p: fmpq_poly) -> list[fmpq_poly]:
    """The irreducible factors that have a real root, smallest first."""
    found = [f for f in irreducible_factors(p.numer()) if f.degree() % 2 or isolate(f)]
    return [fmpq_poly(f) for f in sorted(found, key=len)]


def _multiplications(ideal: Ideal) -> list[fmpq_mat]:
    """For each variable, the matrix whose rows are its products with the standard monomials."""
    monomials = ideal.standard_monomials()
    if len(monomials) > _MOST_SOLUTIONS:
        raise TooHardError
    basis = [ideal.ring.from_dict({m: 1}) for m in monomials]
    products = ([ideal.remainder(b * ideal.ring.gen(i)).to_dict() for b in basis] for i in ideal.variables)
    return [fmpq_mat([[row.get(m, 0) for m in monomials] for row in rows]) for rows in products]


def _by_separating_form(matrices: list[fmpq_mat], k: int) -> Solutions | None:
    """All solutions in terms of θ = v0 + k v1 + k^2 v2 + ..., if that generates the quotient."""
    form, n = sum((M * k**i for i, M in enumerate(matrices) if i), start=matrices[0]), matrices[0].nrows()
    powers = [fmpq_mat([[1] + [0] * (n - 1)])]
    for _ in range(n):
        powers.append(powers[-1] * form)
    wanted = [powers.pop(), *(powers[0] * M for M in matrices)]
    left, right = (fmpq_mat([row.entries() for row in rows]).transpose() for rows in (powers, wanted))
    try:
        last, *coordinates = map(fmpq_poly, left.solve(right).transpose().tolist())
    except ZeroDivisionError:
        return None
    return Solutions(THETA**n - last, coordinates)


def _radical(ideal: Ideal, matrices: list[fmpq_mat]) -> Ideal:
    """Seidenberg's lemma: add a square-free polynomial in each variable alone."""
    parts = (prod(f for f, _ in M.charpoly().factor_squarefree()[1]) for M in matrices)
    added = [embedded(fmpq_poly(p), ideal.ring.gen(i)) for p, i in zip(parts, ideal.variables, strict=True)]
    return Ideal([*ideal.basis, *map(ideal.remainder, added), *added])
