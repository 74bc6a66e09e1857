"""Elements of a number field, or of a quadratic extension of it, to be used in formulas.

>>> u, v = in_one_field([ComplexAlgebraic(2).sqrt(), ComplexAlgebraic(-3).sqrt()])
>>> print((u * v / (u * u)).value, (u * u + 7).sqrt().value)
sqrt(6)/2*I 3
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from flint import acb, ctx, fmpq, fmpq_poly

from ...runtime.threads import lazy
from ..factoring import irreducible_factors
from ..numbers.complex import ComplexAlgebraic, located
from .number_field import NumberField


class Radical(NamedTuple):
    """A square root, not zero, of the element D of the field. It may itself lie in the field."""

    D: fmpq_poly
    root: ComplexAlgebraic


@dataclass(frozen=True, eq=False)
class FieldElement:
    """a + b sqrt(D). The operands of one operation share the field K, and any radical."""

    K: NumberField
    a: fmpq_poly
    b: fmpq_poly = field(default_factory=fmpq_poly)
    radical: Radical | None = None

    @lazy
    def value(self) -> ComplexAlgebraic:
        """The number itself, recognized among the roots of its characteristic polynomial."""
        if not self.b and self.a.degree() < 1:
            return ComplexAlgebraic(self.a[0])
        return located(irreducible_factors(self._characteristic().numer()), self._ball)

    def sqrt(self) -> FieldElement:
        """The principal square root of an element of K itself, whose b is zero."""
        if not self:
            return self
        return FieldElement(self.K, fmpq_poly(), fmpq_poly([1]), Radical(self.a, self.value.sqrt()))

    def _characteristic(self) -> fmpq_poly:
        """The characteristic polynomial over Q, by Newton's identities.

        They need only the traces of the powers, which are short even if a and b are not.
        """
        relative_degree = 2 if self.b else 1
        degree = relative_degree * self.K.minimal.degree()
        # Down to K, the trace of a + b sqrt(D) is 2a.
        traces = [relative_degree * self.K.trace(power.a) for power in accumulate([self] * degree, mul)]
        descending = [fmpq(1)]
        for k in range(1, degree + 1):
            descending.append(-sum(map(mul, reversed(descending), traces), fmpq(0)) / k)
        return fmpq_poly(descending[::-1])

    @lazy
    def _reciprocal(self) -> FieldElement:
        """1 over the element, as its conjugate over its norm."""
        if not self.b:
            return FieldElement(self.K, self.K.inverse(self.a))
        norm = self._norm
        if not norm:  # The radical lies in K and the conjugate is zero, so the element is 2a.
            return FieldElement(self.K, self.K.inverse(2 * self.a))
        return self._conjugate * FieldElement(self.K, self.K.inverse(norm))

    @property
    def _conjugate(self) -> FieldElement:
        return replace(self, b=-self.b)

    @property
    def _norm(self) -> fmpq_poly:
        return (self * self._conjugate).a

    def _ball(self) -> acb:
        root = self.radical.root.ball(ctx.prec) if self.radical else 0
        return self.K.enclose(self.a) + self.K.enclose(self.b) * root

    def _like(self, other: FieldElement | int) -> FieldElement:
        """The other operand as an element of this field."""
        return other if isinstance(other, FieldElement) else FieldElement(self.K, fmpq_poly([other]))

    def __bool__(self) -> bool:
        if not self.b:
            return bool(self.a)
        # A zero norm says only that the element or its conjugate is zero.
        return bool(self._norm or self.value)

    def __add__(self, other: FieldElement | int) -> FieldElement:
        other = self._like(other)
        return FieldElement(self.K, self.a + other.a, self.b + other.b, self.radical or other.radical)

    def __neg__(self) -> FieldElement:
        return self * -1

    def __sub__(self, other: FieldElement | int) -> FieldElement:
        return self + -other

    def __mul__(self, other: FieldElement | int) -> FieldElement:
        other = self._like(other)
        radical = self.radical or other.radical
        a = self.a * other.a
        if radical:
            a += self.b * other.b * radical.D
        b = self.a * other.b + self.b * other.a
        return FieldElement(self.K, self.K.reduce(a), self.K.reduce(b), radical)

    def __truediv__(self, other: FieldElement) -> FieldElement:
        return self * other._reciprocal

    __radd__, __rmul__ = __add__, __mul__


def in_one_field(numbers: Sequence[ComplexAlgebraic]) -> list[FieldElement]:
    """The numbers as elements of the field that they generate."""
    K, polynomials = NumberField.of(numbers)
    return [FieldElement(K, p) for p in polynomials]
