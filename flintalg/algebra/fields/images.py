"""The exact images, or shadows, that decide degrees and zero tests for polynomials over Q(α).

A shadow is an `fmpq_poly` for a rational α, `Residues` at a few random primes, or an `ExactPoly`.
docs/theory/certification.md bounds the chance that the primes mislead.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import repeat
from math import comb
from operator import add, floordiv, mod, mul, sub
from typing import Any

from flint import fmpq_poly, fmpz, fmpz_poly, nmod_poly

from ...advice import spelt
from ...errors import NotCertifiedError
from ..elimination.modular import combined, random_prime, simple_root
from ..numbers.real import RealAlgebraic
from .exact import ExactPoly

_DRAWS = 2**16
#: Each prime makes an error so many bits less likely, and so many are wanted.
_BITS_A_PRIME, _ERROR_BITS = 26, 120


class BadPrimeError(ArithmeticError):
    """A shadow is zero where another, or a ball, is not."""


class Residues:
    """One polynomial modulo several primes, with the part of `fmpq_poly`'s interface that a shadow needs."""

    __slots__ = ("images",)

    def __init__(self, images: Iterable[nmod_poly]) -> None:
        self.images = list(images)
        if len(set(map(len, self.images))) > 1:
            raise BadPrimeError

    def degree(self) -> int:
        return self.images[0].degree()

    def coeffs(self) -> list[bool]:
        """Only whether they are other than zero."""
        return list(map(any, zip(*map(nmod_poly.coeffs, self.images), strict=True)))

    def coefficient(self, k: int) -> Residues:
        return Residues(image.right_shift(k).truncate(1) for image in self.images)

    def derivative(self) -> Residues:
        return Residues(map(nmod_poly.derivative, self.images))

    def gcd(self, other: Residues) -> Residues:
        """One prime proves that there is no common factor."""
        if self.images[0].gcd(other.images[0]).degree() == 0:
            return Residues(map(pow, self.images, repeat(0)))
        return Residues(map(nmod_poly.gcd, self.images, other.images))

    def __add__(self, other: Residues) -> Residues:
        return Residues(map(add, self.images, other.images))

    def __sub__(self, other: Residues) -> Residues:
        return Residues(map(sub, self.images, other.images))

    def __mul__(self, other: Residues) -> Residues:
        return Residues(map(mul, self.images, other.images))

    def __floordiv__(self, other: Residues) -> Residues:
        return Residues(map(floordiv, self.images, other.images))

    def __mod__(self, other: Residues) -> Residues:
        return Residues(map(mod, self.images, other.images))


def caster(value: RealAlgebraic, proof: bool) -> tuple[Any, Callable[[list[Any]], Any]]:
    """What stands for α, and the way to a shadow from coefficients that are integers or are made with it."""
    if (rational := value.rational) is not None:
        return rational, fmpq_poly
    if proof:
        modulus = fmpq_poly(value.polynomial)
        return fmpz_poly([0, 1]), lambda values: ExactPoly(map(fmpq_poly, values), modulus)
    primes, root = places(tuple(value.polynomial.coeffs()))
    return root, lambda values: Residues(map(nmod_poly, repeat(fmpz_poly(values)), primes))


@lru_cache(maxsize=256)
def places(minimal: tuple[fmpz, ...]) -> tuple[list[int], fmpz]:
    """Enough random primes, and a number that is a simple root of an irreducible polynomial modulo each."""
    f, roots = fmpz_poly(list(minimal)), dict[int, int]()
    for drawn, p in enumerate(map(_drawn, range(_DRAWS)), 1):
        if (root := simple_root(f, p)) is not None:
            roots[p] = root
            if comb(drawn, len(roots)).bit_length() <= _BITS_A_PRIME * len(roots) - _ERROR_BITS:
                return list(roots), fmpz(combined(roots))
    fix = spelt("--proof", "proof=True")
    raise NotCertifiedError(f"no prime was found at which the value's polynomial has a root; use {fix}")


@lru_cache(maxsize=_DRAWS)
def _drawn(turn: int) -> int:
    """No input depends on the primes, so every polynomial may try the same ones."""
    return random_prime()


def forget_places() -> None:
    """After a bad prime, new ones are drawn."""
    places.cache_clear()
    _drawn.cache_clear()
