"""Polynomials in several variables over Q(α), held as integer polynomials whose last variable stands for α.

Each is known only up to a constant factor. A gcd comes from its images at primes modulo which α has a value,
and is proved by division.

>>> from flintalg.algebra.polys import ring
>>> x, y, a = ring("x", "y", "a").gens()
>>> Specialization(RealAlgebraic(2).root()).basis([x**2 - 2 * y**2, (x - a * y) ** 2])
[x - y*a, x + y*a]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import prod
from typing import NamedTuple

from flint import (
    fmpq,
    fmpq_mpoly,
    fmpq_poly,
    fmpz,
    fmpz_mat,
    fmpz_mpoly,
    fmpz_poly,
    nmod_mpoly,
    nmod_mpoly_ctx,
)

from ..coprime import refined
from ..elimination.modular import chinese_remainder, simple_root
from ..numbers.real import RealAlgebraic
from ..polys import (
    coefficients,
    collected,
    degree,
    distinct_factors,
    embedded,
    multivariate,
    over_q,
    over_z,
    primitive,
    rational_ring,
    substitute_fraction,
    union,
    univariate,
)
from .modular_gcd import modular_gcd
from .number_field import inverse_modulo


class Specialization:
    """The arithmetic of polynomials whose last variable has one algebraic value α.

    A polynomial is *trimmed* if none of its coefficients, which are polynomials in α, vanishes at α. Then
    its degrees and its leading term are what they look.
    """

    def __init__(self, value: RealAlgebraic) -> None:
        self.value = value
        self._minimal_by_ring: dict[object, fmpq_mpoly] = {}

    def trimmed(self, f: fmpz_mpoly) -> fmpz_mpoly:
        """The same polynomial without the terms that vanish. A rational value is put in."""
        context = f.context()
        *variables, alpha = context.names()
        rational = self.value.rational
        if rational is not None:
            return substitute_fraction(f, alpha, context.constant(rational.p), context.constant(rational.q))
        if degree(f, alpha) < self.value.degree:
            return f
        vanishing = f * 0
        for powers, coefficient in collected(f, *variables).items():
            if self.is_zero(coefficient):
                vanishing += coefficient * context.term(1, (*powers, 0))
        return f - vanishing

    def is_zero(self, f: fmpz_mpoly) -> bool:
        """Whether f is the zero polynomial at α."""
        return not over_q(f) % self._minimal(f)

    @staticmethod
    def is_constant(f: fmpz_mpoly) -> bool:
        """Whether a trimmed polynomial is an element of the field."""
        return max(f.degrees()[:-1]) <= 0

    def quotient(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly | None:
        """f/g for a g that leads with a rational number, as a gcd does; None if that is no polynomial."""
        if g.is_constant():
            return f
        minimal = self._minimal(f)
        quotient, remainder = divmod(over_q(f), over_q(g))
        if remainder % minimal:
            return None
        return primitive(over_z(quotient % minimal))

    def without(self, f: fmpz_mpoly, divisor: fmpz_mpoly) -> fmpz_mpoly:
        """The `quotient` by a divisor that is known to be exact, such as a gcd of f and another."""
        quotient = self.quotient(f, divisor)
        assert quotient is not None
        return quotient

    def gcd(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        """The gcd of trimmed polynomials, of which the first is not zero. It leads with a rational number."""
        if self.value.rational is not None:
            return primitive(f.gcd(g))
        common = modular_gcd(_MultivariateGcd(self, f, g))
        return f**0 if common is None else common

    def content(self, f: fmpz_mpoly, variable: str) -> fmpz_mpoly:
        """The largest factor of a trimmed polynomial that is free of the variable."""
        shortest_first = sorted(filter(None, coefficients(f, variable)), key=len)
        return self._gcd_of_all(shortest_first[0], shortest_first)

    def basis(self, polynomials: Iterable[fmpz_mpoly]) -> list[fmpz_mpoly]:
        """Coprime square-free polynomials, of which each given one's zeros are those of a product."""
        given = [f for f in union(map(self.trimmed, polynomials)) if not self.is_constant(f)]
        if self.value.rational is not None:
            return distinct_factors(given)
        basis: list[tuple[fmpz_mpoly, int]] = []  # The labels are not used.
        for f in map(self._squarefree, given):
            basis = refined(basis, f, 0, gcd=self.gcd, quotient=self.without, is_constant=self.is_constant)
        return [f for f, _ in basis]

    def monic(self, f: fmpz_mpoly) -> fmpz_mpoly:
        """The multiple of a trimmed polynomial that leads with a rational number."""
        *variables, _ = f.context().names()
        lead = collected(f, *variables)[_leading_monomial(f)]
        minimal = self.value.polynomial
        inverse = inverse_modulo(fmpq_poly(univariate(lead)) % minimal, minimal)
        alpha = over_q(f.context().gens()[-1])
        return primitive(over_z(over_q(f) * embedded(inverse, alpha) % self._minimal(f)))

    def _squarefree(self, f: fmpz_mpoly) -> fmpz_mpoly:
        """f with each factor once. A repeated factor divides all the partial derivatives."""
        *variables, _ = f.context().names()
        derivatives = filter(None, map(f.derivative, variables))
        return self.without(f, self._gcd_of_all(f, derivatives))

    def _gcd_of_all(self, first: fmpz_mpoly, others: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
        common = first
        for other in others:
            if common.is_one():
                break
            common = self.gcd(common, other)
        return common

    def _minimal(self, like: fmpz_mpoly) -> fmpq_mpoly:
        """The minimal polynomial of α, in the last variable of this polynomial's ring."""
        context = like.context()
        if context not in self._minimal_by_ring:
            self._minimal_by_ring[context] = over_q(multivariate(self.value.polynomial, context.gens()[-1]))
        return self._minimal_by_ring[context]


class _GcdImage(NamedTuple):
    """The value of α modulo a prime, and the monic gcd with that value put in."""

    root: int
    gcd: nmod_mpoly


class _MultivariateGcd:
    """The `GcdProblem` of two trimmed polynomials. A prime suits if α has a value modulo it.

    By Chebotarev's theorem infinitely many of the `word_primes` do: α is real, so it has a value modulo
    the primes that act like complex conjugation, and those are -1 modulo 3, 5 and 7.
    """

    def __init__(self, arithmetic: Specialization, f: fmpz_mpoly, g: fmpz_mpoly) -> None:
        self._arithmetic = arithmetic
        self._f = f
        self._g = g
        self._minimal = tuple(arithmetic.value.polynomial.coeffs())

    def image(self, p: int) -> _GcdImage | None:
        root = _root_modulo(self._minimal, p)
        if root is None:
            return None
        f = _modulo(self._f, p, root)
        if not f or _leading_monomial(f) != _leading_monomial(self._f):
            return None
        return _GcdImage(root, f.gcd(_modulo(self._g, p, root)))

    def leading_monomial(self, image: _GcdImage) -> tuple[int, ...]:
        return _leading_monomial(image.gcd)

    def restart(self) -> None:
        self._images: dict[int, _GcdImage] = {}

    def collect(self, image: _GcdImage, p: int) -> None:
        self._images[p] = image

    def candidates(self) -> Iterator[fmpz_mpoly]:
        if len(self._images) == 1:
            # Often one polynomial divides the other, and then nothing has to be lifted.
            (image,) = self._images.values()
            for given in (self._f, self._g):
                if given and _leading_monomial(given) == _leading_monomial(image.gcd):
                    yield self._arithmetic.monic(given)
        lifted = self._lifted()
        if lifted is not None:
            yield lifted

    def divides_both(self, candidate: fmpz_mpoly) -> bool:
        return all(self._arithmetic.quotient(given, candidate) is not None for given in (self._f, self._g))

    def _lifted(self) -> fmpz_mpoly | None:
        """The polynomial of which each coefficient is the shortest element of the field with its residues.

        That is (c_0 + c_1 α + ...)/d for the shortest vector (c_0, c_1, ..., d) of the lattice in which
        c_0 + c_1 root + ... = d residue, modulo all the primes.
        """
        images = self._images
        n = self._arithmetic.value.degree
        modulus = prod(images)
        root = chinese_remainder({p: image.root for p, image in images.items()})
        # The vectors with d = 0 serve for every coefficient.
        relations = [[modulus] + [0] * n]
        for power in range(1, n):
            relation = [-pow(root, power, modulus)] + [0] * n
            relation[power] = 1
            relations.append(relation)
        terms: dict[tuple[int, ...], fmpq] = {}
        for monomial in {monomial for image in images.values() for monomial in image.gcd.monoms()}:
            residue = chinese_remainder({p: int(image.gcd[monomial]) for p, image in images.items()})
            lattice = fmpz_mat([*relations, [residue] + [0] * (n - 1) + [1]])
            *numerator, denominator = lattice.lll().tolist()[0]
            if not denominator:
                return None
            for power, c in enumerate(numerator):
                terms[(*monomial[:-1], power)] = fmpq(c, denominator)
        return over_z(rational_ring(*self._f.context().names()).from_dict(terms))


def _leading_monomial(f: fmpz_mpoly | nmod_mpoly) -> tuple[int, ...]:
    """The exponents of the leading term, without that of α."""
    return tuple(map(int, f.monomial(0)[:-1]))


@lru_cache(maxsize=4096)
def _root_modulo(minimal: tuple[fmpz, ...], p: int) -> int | None:
    """The `simple_root` of the polynomial with these coefficients. All gcds in a field ask for the same."""
    return simple_root(fmpz_poly(list(minimal)), p)


def _modulo(f: fmpz_mpoly, p: int, root: int) -> nmod_mpoly:
    """f modulo a prime, with the root in place of α."""
    names = f.context().names()
    residues = [int(c % p) for c in f.coeffs()]
    image = nmod_mpoly_ctx.get(names, modulus=p).from_dict(dict(zip(f.monoms(), residues, strict=True)))
    return image.subs({names[-1]: root})
