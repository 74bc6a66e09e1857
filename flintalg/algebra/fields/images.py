"""The images that decide degrees and zero tests for polynomials over Q(α).

The modular image of a polynomial is its `Residues` at a few random primes, modulo each of which α has a
value. docs/theory/certification.md bounds the chance that the primes mislead. For a rational α the image is
the polynomial itself, an `fmpq_poly`; with `proof` it is the polynomial itself too, an `ExactPoly`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import repeat
from operator import add, floordiv, mod, mul, sub
from typing import Any, NamedTuple

from flint import fmpq_poly, fmpz_poly, nmod_poly

from ..elimination.modular import modular_root
from .exact import ExactPoly
from .number_field import NumberField


class BadPrimeError(ArithmeticError):
    """An image is zero where another, or a ball, is not."""


class Residues:
    """One polynomial modulo several primes, with as much of `fmpq_poly`'s interface as an image needs."""

    __slots__ = ("images",)

    def __init__(self, images: Iterable[nmod_poly]) -> None:
        self.images = list(images)
        if len(set(map(len, self.images))) > 1:  # The primes disagree about the degree.
            raise BadPrimeError

    def degree(self) -> int:
        return self.images[0].degree()

    def coeffs(self) -> list[bool]:
        """For each coefficient, only whether it is other than zero."""
        return list(map(any, zip(*map(nmod_poly.coeffs, self.images), strict=True)))

    def coefficient(self, k: int) -> Residues:
        return Residues(image.right_shift(k).truncate(1) for image in self.images)

    def derivative(self) -> Residues:
        return Residues(map(nmod_poly.derivative, self.images))

    def gcd(self, other: Residues) -> Residues:
        """The monic greatest common divisor. One prime is enough to prove that it is 1."""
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


class Coercion(NamedTuple):
    """The way from a polynomial over Q(α) to its image."""

    #: What stands for α: a rational number, a variable, or an integer that is its value modulo each prime.
    alpha: Any
    #: The image from its coefficients, each an integer or an integer polynomial's value at `alpha`.
    image: Callable[[list[Any]], Any]


def coercion(field: NumberField) -> Coercion:
    """The coercion into the kind of image that a real field has."""
    alpha = field.real_theta
    if alpha.rational is not None:
        return Coercion(alpha.rational, fmpq_poly)
    if field.proof:
        modulus = fmpq_poly(alpha.polynomial)
        return Coercion(fmpz_poly([0, 1]), lambda values: ExactPoly(map(fmpq_poly, values), modulus))
    primes, root = modular_root(tuple(alpha.polynomial.coeffs()))
    return Coercion(root, lambda values: Residues(map(nmod_poly, repeat(fmpz_poly(values)), primes)))
