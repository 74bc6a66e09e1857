"""Polynomials over a number field Q[a]/(modulus) in exact arithmetic: slow, and free of chance.

>>> a = fmpq_poly([0, 1])
>>> f = ExactPoly([-2 * a**0, 0 * a, a**0], a**2 - 2)  # t^2 - 2
>>> f.gcd(f.like([2 * a**0, 2 * a, a**0])).terms  # With (t + a)^2 it shares t + a.
[x, 1]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from flint import fmpq, fmpq_poly, fmpz_poly, nmod, nmod_poly

from ..elimination.reconstruction import MonicLift
from ..polys import padded
from .modular_gcd import modular_gcd

_ZERO = fmpq_poly()
#: A lifted gcd is tried by division once it is so many bits shorter than its rivals.
_SLACK_BITS = 24


class ExactPoly:
    """A polynomial in t over the field, with as much of `fmpq_poly`'s interface as an image needs."""

    __slots__ = ("_inverse", "modulus", "terms")

    def __init__(self, terms: Iterable[fmpq_poly], modulus: fmpq_poly) -> None:
        #: The coefficients of 1, t, t^2, ..., each a reduced polynomial in a. The last is not zero.
        self.terms = [term % modulus for term in terms]
        self.modulus = modulus
        self._inverse: fmpq_poly | None = None
        while self.terms and self.terms[-1].is_zero():
            self.terms.pop()

    def like(self, terms: Iterable[fmpq_poly]) -> ExactPoly:
        """Another polynomial over the same field."""
        return ExactPoly(terms, self.modulus)

    def degree(self) -> int:
        return len(self.terms) - 1

    def coeffs(self) -> list[fmpq_poly]:
        return list(self.terms)

    def coefficient(self, k: int) -> ExactPoly:
        return self.like([self.terms[k]])

    def derivative(self) -> ExactPoly:
        return self.like(k * term for k, term in enumerate(self.terms) if k)

    def __add__(self, other: ExactPoly) -> ExactPoly:
        return self.like(u + v for u, v in zip_longest(self.terms, other.terms, fillvalue=_ZERO))

    def __sub__(self, other: ExactPoly) -> ExactPoly:
        return self.like(u - v for u, v in zip_longest(self.terms, other.terms, fillvalue=_ZERO))

    def __mul__(self, other: ExactPoly) -> ExactPoly:
        product = [_ZERO] * (len(self.terms) + len(other.terms))
        for i, u in enumerate(self.terms):
            for k, v in enumerate(other.terms):
                product[i + k] = product[i + k] + u * v
        return self.like(product)

    def __divmod__(self, other: ExactPoly) -> tuple[ExactPoly, ExactPoly]:
        rest = list(self.terms)
        quotient = []
        # A coefficient is reduced only when it comes to lead.
        while len(rest) >= len(other.terms):
            factor = rest.pop() % self.modulus * other._lead_inverse() % self.modulus
            quotient.append(factor)
            for k, term in enumerate(other.terms[:-1], len(rest) - other.degree()):
                rest[k] = rest[k] - factor * term
        return self.like(reversed(quotient)), self.like(rest)

    def __floordiv__(self, other: ExactPoly) -> ExactPoly:
        return divmod(self, other)[0]

    def __mod__(self, other: ExactPoly) -> ExactPoly:
        return divmod(self, other)[1]

    def _lead_inverse(self) -> fmpq_poly:
        """The inverse of the leading coefficient. It is the costly part of a division, so it is kept."""
        if self._inverse is None:
            lead = self.terms[-1]
            if lead.degree() == 0:
                self._inverse = fmpq_poly([fmpq(1) / lead[0]])
            else:
                _, self._inverse, _ = lead.xgcd(self.modulus)
        return self._inverse

    def monic(self) -> ExactPoly:
        """The multiple that leads with 1; zero for zero."""
        return self.like(term * self._lead_inverse() for term in self.terms)

    def gcd(self, other: ExactPoly) -> ExactPoly:
        """The monic greatest common divisor: lifted from primes, then proved by division."""
        if not self.terms or not other.terms:
            return (self + other).monic()
        common = modular_gcd(_UnivariateGcd(self, other))
        return self.like([fmpq_poly([1])]) if common is None else common


class _UnivariateGcd:
    """The `GcdProblem` of two polynomials in t. An image has its coefficients in (Z/p)[a]/(modulus)."""

    def __init__(self, f: ExactPoly, g: ExactPoly) -> None:
        self._f = f
        self._g = g
        self._field_degree = f.modulus.degree()

    def image(self, p: int) -> list[nmod_poly] | None:
        """The gcd that leads with the modulus's derivative, which keeps its numbers short over Q.

        None if a denominator, a leading coefficient or that derivative is not a unit.
        """
        if any(term.denom() % p == 0 for term in self._f.terms + self._g.terms):
            return None
        modulus = nmod_poly(self._f.modulus.numer(), p)
        slope = modulus.derivative()
        f = _modulo(self._f, p)
        if modulus.degree() < self._field_degree or modulus.gcd(f[-1] * slope).degree() > 0:
            return None
        monic = _euclid(f, _modulo(self._g, p), modulus)
        return None if monic is None else [term * slope % modulus for term in monic]

    def leading_monomial(self, image: list[nmod_poly]) -> tuple[int, ...]:
        return (len(image) - 1,)

    def restart(self) -> None:
        self._lift = MonicLift()

    def collect(self, image: list[nmod_poly], p: int) -> None:
        """Pack the image's numbers into one monic polynomial, so that one lift finds their denominator."""
        self._length = len(image)
        numbers = [int(c) for term in image for c in padded(term, self._field_degree)]
        self._lift.add(fmpz_poly([*numbers, 1]), p)

    def candidates(self) -> Iterator[ExactPoly]:
        packed = self._lift.guess(_SLACK_BITS)
        if packed is None:
            return
        numbers = packed.coeffs()
        n = self._field_degree
        candidate = self._f.like(fmpq_poly(numbers[k * n : (k + 1) * n]) for k in range(self._length))
        if len(candidate.terms) == self._length:
            yield candidate.monic()

    def divides_both(self, candidate: ExactPoly) -> bool:
        return not (self._f % candidate).terms and not (self._g % candidate).terms


def _modulo(f: ExactPoly, p: int) -> list[nmod_poly]:
    """The coefficients modulo a prime that divides no denominator."""
    return [nmod_poly(term.numer(), p) * (1 / nmod(term.denom(), p)) for term in f.terms]


def _euclid(f: list[nmod_poly], g: list[nmod_poly], modulus: nmod_poly) -> list[nmod_poly] | None:
    """The monic gcd. The modulus may split at this prime: None if a remainder leads with a zero divisor."""
    while g:
        common, inverse, _ = g[-1].xgcd(modulus)
        if common.degree() > 0:
            return None
        monic = [term * inverse % modulus for term in g]
        g = _remainder(f, monic, modulus)
        f = monic
    return f


def _remainder(dividend: list[nmod_poly], monic: list[nmod_poly], modulus: nmod_poly) -> list[nmod_poly]:
    """The remainder on division by a monic polynomial, without leading zeros."""
    rest = list(dividend)
    while len(rest) >= len(monic):
        factor = rest.pop() % modulus
        for k, term in enumerate(monic[:-1], len(rest) - len(monic) + 1):
            rest[k] = rest[k] - factor * term
    rest = [term % modulus for term in rest]
    while rest and rest[-1].is_zero():
        rest.pop()
    return rest
