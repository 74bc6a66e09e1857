"""One instance of near-factorization, and exact points of it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement, product
from operator import add
from typing import NamedTuple

from flint import arb, fmpq, fmpq_mpoly, fmpq_poly

from flintalg.algebra.balls import midpoint
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.runtime.threads import lazy

from .groebner import Monomial

#: A polynomial over Q(θ): its coefficients that are not zero, each a reduced polynomial in θ.
Terms = dict[Monomial, fmpq_poly]


class Problem(NamedTuple):
    """Make q + eps a real product of factors of these degrees, with eps of degree at most delta."""

    q: fmpq_mpoly
    degrees: tuple[int, ...]
    delta: int

    @property
    def n(self) -> int:
        """The number of variables."""
        return int(self.q.context().nvars())

    @property
    def is_free(self) -> bool:
        """Whether every coefficient may change."""
        return self.delta == sum(self.degrees)


@lru_cache(maxsize=256)
def monomials(degree: int, n: int) -> tuple[Monomial, ...]:
    """The μ(degree) exponent vectors of at most this degree: by falling degree, then lexicographically.

    >>> monomials(2, 2)
    ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0))
    """
    picks = (pick for k in range(degree, -1, -1) for pick in combinations_with_replacement(range(n), k))
    return tuple(tuple(map(pick.count, range(n))) for pick in picks)


@lru_cache(maxsize=32)
def summands(degrees: tuple[int, ...], n: int) -> dict[Monomial, list[tuple[int, ...]]]:
    """For each monomial of the product, the places in `monomials` of those that multiply to it."""
    found: dict[Monomial, list[tuple[int, ...]]] = {M: [] for M in monomials(sum(degrees), n)}
    for choice in product(*(enumerate(monomials(degree, n)) for degree in degrees)):
        places, exponents = zip(*choice, strict=True)
        found[tuple(map(sum, zip(*exponents, strict=True)))].append(places)
    return found


@dataclass(frozen=True)
class Point:
    """Factors with coefficients in Q(θ), and what their product adds to q."""

    q: fmpq_mpoly
    theta: RealAlgebraic
    factors: tuple[Terms, ...]

    @lazy
    def perturbation(self) -> Terms:
        """The product minus q."""
        whole = self.factors[0]
        for factor in self.factors[1:]:
            pairs = ((tuple(map(add, m, n)), b * c) for m, b in whole.items() for n, c in factor.items())
            whole = self._collected(pairs)
        return self._collected([*whole.items(), *((m, fmpq_poly([-c])) for m, c in terms_of(self.q))])

    @property
    def degree(self) -> int:
        """The degree of the perturbation."""
        return max(map(sum, self.perturbation), default=-1)

    @lazy
    def field(self) -> NumberField:
        """Q(θ)."""
        return NumberField(self.theta, proof=True)

    @lazy
    def squared_error(self) -> fmpq_poly:
        """The sum of the squares of the perturbation's coefficients."""
        return self.field.reduce(sum((c * c for c in self.perturbation.values()), start=fmpq_poly()))

    @lazy
    def size(self) -> arb:
        """A ball around the squared error."""
        return self.field.ball(self.squared_error, 100)

    def __lt__(self, other: Point) -> bool:
        if not self.size.overlaps(other.size):
            return bool(self.size < other.size)
        mine, theirs = self.squared_error, other.squared_error
        is_same = mine == theirs and self.theta == other.theta
        return not is_same and self.field.real(mine) < other.field.real(theirs)

    def _collected(self, terms: Iterable[tuple[Monomial, fmpq_poly]]) -> Terms:
        sums: Terms = {}
        for m, c in terms:
            sums[m] = sums.get(m, 0) + c
        return {m: rest for m, c in sums.items() if (rest := c % self.theta.polynomial)}


def terms_of(p: fmpq_mpoly) -> list[tuple[Monomial, fmpq]]:
    """The terms, with exponents that are Python integers."""
    return [(tuple(map(int, m)), c) for m, c in p.terms()]


def rational_point(q: fmpq_mpoly, factors: Sequence[fmpq_mpoly]) -> Point:
    """The point with these rational factors."""
    return Point(q, RealAlgebraic(0), tuple({m: fmpq_poly([c]) for m, c in terms_of(f)} for f in factors))


def rounded_factors(point: Point) -> list[fmpq_mpoly]:
    """The factors, with a rational number that shares 64 bits in place of each irrational coefficient."""

    def rational(c: fmpq_poly) -> fmpq:
        return midpoint(point.field.ball(c, 64)) if c.degree() else c[0]

    return [point.q.context().from_dict({m: rational(c) for m, c in f.items()}) for f in point.factors]
