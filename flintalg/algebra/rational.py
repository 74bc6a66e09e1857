"""Rational functions over Q, always in lowest terms."""

from __future__ import annotations

from flint import fmpz_mpoly

from .keys import plain_text


class RationalFunction:
    """A quotient of integer polynomials of one ring, whose denominator leads with a positive coefficient.

    >>> from flintalg.algebra.polys import ring
    >>> (t,) = ring("t").gens()
    >>> RationalFunction(t, t - 1) - RationalFunction(t**0, t - 1)
    RationalFunction(1, 1)
    """

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: fmpz_mpoly, denominator: fmpz_mpoly | None = None) -> None:
        if denominator is None:
            denominator = numerator.context().constant(1)
        if denominator.is_zero():
            raise ZeroDivisionError("the denominator is zero")
        if not denominator.is_one():
            common = numerator.gcd(denominator)
            if denominator.leading_coefficient() < 0:
                common = -common
            numerator = numerator / common
            denominator = denominator / common
        self.numerator = numerator
        self.denominator = denominator

    def __repr__(self) -> str:
        return f"RationalFunction({plain_text(self.numerator)}, {plain_text(self.denominator)})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RationalFunction) and self.pair == other.pair

    @property
    def pair(self) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        """The numerator and the denominator."""
        return self.numerator, self.denominator

    def __neg__(self) -> RationalFunction:
        return self * -1

    def __add__(self, other: RationalFunction | int) -> RationalFunction:
        p, q = self.pair
        r, s = self._pair_of(other)
        return RationalFunction(p + r, q) if q == s else RationalFunction(p * s + r * q, q * s)

    def __sub__(self, other: RationalFunction | int) -> RationalFunction:
        return self + -other

    def __mul__(self, other: RationalFunction | int) -> RationalFunction:
        p, q = self.pair
        r, s = self._pair_of(other)
        return RationalFunction(p * r, q * s)

    def __truediv__(self, other: RationalFunction | int) -> RationalFunction:
        p, q = self.pair
        r, s = self._pair_of(other)
        return RationalFunction(p * s, q * r)

    def __pow__(self, exponent: int) -> RationalFunction:
        p, q = self.pair if exponent >= 0 else self.pair[::-1]
        return RationalFunction(p ** abs(exponent), q ** abs(exponent))

    def derivative(self, variable: str) -> RationalFunction:
        """The partial derivative."""
        p, q = self.pair
        return RationalFunction(p.derivative(variable) * q - p * q.derivative(variable), q * q)

    def _pair_of(self, other: RationalFunction | int) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        """The numerator and the denominator of the other operand, in this ring."""
        if isinstance(other, RationalFunction):
            return other.pair
        context = self.numerator.context()
        return context.constant(other), context.constant(1)
