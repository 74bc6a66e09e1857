"""Polynomials over a number field Q[a]/(modulus) in exact arithmetic: slow, and free of chance."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest

from flint import fmpq, fmpq_poly, fmpz_poly, nmod, nmod_poly

from ..elimination.modular import MonicLift, word_primes

_ZERO = fmpq_poly()
_SLACK_BITS = 24


class ExactPoly:
    """The part of `fmpq_poly`'s interface that a shadow needs."""

    __slots__ = ("_inverse", "modulus", "terms")

    def __init__(self, terms: Iterable[fmpq_poly], modulus: fmpq_poly) -> None:
        self.terms, self.modulus = [term % modulus for term in terms], modulus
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
        rest, quotient = list(self.terms), []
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
        if self._inverse is None:
            lead = self.terms[-1]
            self._inverse = lead.xgcd(self.modulus)[1] if lead.degree() else fmpq_poly([fmpq(1) / lead[0]])
        return self._inverse

    def monic(self) -> ExactPoly:
        return self.like(term * self._lead_inverse() for term in self.terms)

    def gcd(self, other: ExactPoly) -> ExactPoly:
        """The monic greatest common divisor: lifted from primes, then proved by division.

        No prime gives too low a degree, so a common divisor with a prime's degree is the greatest.
        """
        if not self.terms or not other.terms:
            return (self + other).monic()
        lift, least, used, primes = MonicLift(), len(self.terms), 0, word_primes()
        while True:  # Ends: finitely many primes give too high a degree, and the others fix the gcd.
            p = next(primes)
            if (image := _modular_gcd(self, other, p)) is None or len(image) > least:
                continue
            if len(image) == 1:
                return self.like([fmpq_poly([1])])
            if len(image) < least:
                lift, least, used = MonicLift(), len(image), 0
            lift.add(self._packed(image), p)
            used += 1
            if used.bit_count() == 1 and (guess := lift.guess(_SLACK_BITS)) is not None:
                divisor = self._unpacked(guess, least).monic()
                if len(divisor.terms) == least and not (self % divisor).terms and not (other % divisor).terms:
                    return divisor

    def _packed(self, image: list[nmod_poly]) -> fmpz_poly:
        """All the numbers in one monic polynomial."""
        n = self.modulus.degree()
        return fmpz_poly([int(term[k]) for term in image for k in range(n)] + [1])

    def _unpacked(self, packed: fmpz_poly, length: int) -> ExactPoly:
        n, numbers = self.modulus.degree(), packed.coeffs()
        return self.like(fmpq_poly(numbers[k * n : (k + 1) * n]) for k in range(length))


def _modular_gcd(f: ExactPoly, g: ExactPoly, p: int) -> list[nmod_poly] | None:
    """The gcd modulo p that leads with the modulus's derivative, which keeps its numbers short over Q.

    None if a denominator or a leading coefficient is not a unit.
    """
    if any(term.denom() % p == 0 for term in f.terms + g.terms):
        return None
    m = nmod_poly(f.modulus.numer(), p)
    A, B = ([nmod_poly(u.numer(), p) * (1 / nmod(u.denom(), p)) for u in h.terms] for h in (f, g))
    if m.degree() < f.modulus.degree() or m.gcd(A[-1] * m.derivative()).degree() > 0:
        return None
    while B:
        common, inverse, _ = B[-1].xgcd(m)
        if common.degree() > 0:
            return None
        B = [term * inverse % m for term in B]
        A, B = B, _remainder(A, B, m)
    return [term * m.derivative() % m for term in A]


def _remainder(A: list[nmod_poly], monic: list[nmod_poly], m: nmod_poly) -> list[nmod_poly]:
    rest = list(A)
    while len(rest) >= len(monic):
        factor = rest.pop() % m
        for k, term in enumerate(monic[:-1], len(rest) - len(monic) + 1):
            rest[k] = rest[k] - factor * term
    rest = [term % m for term in rest]
    while rest and rest[-1].is_zero():
        rest.pop()
    return rest
