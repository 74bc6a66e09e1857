"""The real solutions of a polynomial system with finitely many complex ones, exactly.

A linear form θ that separates the solutions generates the quotient ring, so each variable is a polynomial
in θ. A solution is real exactly if its θ is.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from math import prod
from typing import NamedTuple

from flint import arb, arb_poly, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_poly

from flintalg import RealAlgebraic
from flintalg.algebra.balls import decimal, precision, rounded
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.isolation import isolate
from flintalg.algebra.polys import multivariate, ring
from flintalg.algebra.real import identify
from flintalg.algebra.resultants import resultant_parts

from .groebner import Ideal, TooHardError

_MOST_SOLUTIONS = 120
THETA = fmpq_poly([0, 1])


class Solutions(NamedTuple):
    """Conjugate solutions: the coordinates are polynomials in a root θ of the irreducible modulus."""

    modulus: fmpq_poly
    coordinates: list[fmpq_poly]


class Element(NamedTuple):
    """The number polynomial(θ). The polynomial's degree is below that of θ."""

    polynomial: fmpq_poly
    theta: RealAlgebraic

    def ball(self, bits: int) -> arb:
        """A ball around the number, with so many correct bits."""
        working = bits + 16
        while True:  # Ends: zero is an exact ball, and any other value gains accuracy.
            with precision(working):
                value = arb_poly(self.polynomial)(self.theta.ball(working))
            if value.rel_accuracy_bits() >= bits:
                return value
            working *= 2

    def decimal(self, digits: int) -> str:
        """The number, correctly rounded."""
        return (
            decimal(self.ball, digits)
            if self.polynomial.degree() > 0
            else rounded(self.polynomial[0], digits)
        )

    def exact(self, *, proof: bool = False) -> RealAlgebraic:
        """The number with its own minimal polynomial, which is a resultant; see there for `proof`."""
        if self.polynomial.degree() < 1:
            return RealAlgebraic(self.polynomial[0])
        # The number is top/bottom, and with this bottom the top is far shorter than `polynomial`.
        modulus, (t, z) = self.theta.polynomial, ring("t", "z").gens()
        top = self.polynomial * (bottom := modulus.derivative()) % modulus
        relation = z * multivariate(bottom * top.denom(), t) - multivariate(top.numer(), t)
        parts = resultant_parts(multivariate(modulus, t), relation, "t", proof=proof)
        return identify(prod((part for part, _ in parts), start=fmpz_poly([1])), self.ball)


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


def inverse(p: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """1/p modulo a polynomial prime to it."""
    return p.xgcd(modulus)[1]


def embedded(p: fmpq_poly, generator: fmpq_mpoly) -> fmpq_mpoly:
    """p(generator), for a generator of a ring."""
    unit = generator.monomial(0)
    return generator.context().from_dict({tuple(k * e for e in unit): c for k, c in enumerate(p.coeffs())})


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
