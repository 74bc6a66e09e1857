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
class Element:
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

    def sqrt(self) -> Element:
        """The principal square root of an element of the field."""
        if not self:
            return self
        return Element(self.K, fmpq_poly(), fmpq_poly([1]), Radical(self.a, self.value.sqrt()))

    def _characteristic(self) -> fmpq_poly:
        """By Newton's identities, from the traces of the powers: they are short even if a and b are not."""
        sheets = 2 if self.b else 1
        powers = accumulate([self] * (sheets * self.K.minimal.degree()), mul)
        traces = [sheets * self.K.trace(power.a) for power in powers]
        found = [fmpq(1)]
        for k in range(1, len(traces) + 1):
            found.append(-sum(map(mul, reversed(found), traces), fmpq(0)) / k)
        return fmpq_poly(found[::-1])

    @lazy
    def _reciprocal(self) -> Element:
        """If the conjugate is zero, the element is 2a."""
        if self.b and (norm := self._norm):
            return self._conjugate * Element(self.K, self.K.inverse(norm))
        return Element(self.K, self.K.inverse(2 * self.a if self.b else self.a))

    @property
    def _conjugate(self) -> Element:
        return replace(self, b=-self.b)

    @property
    def _norm(self) -> fmpq_poly:
        return (self * self._conjugate).a

    def _ball(self) -> acb:
        root = self.radical.root.ball(ctx.prec) if self.radical else 0
        return self.K.enclose(self.a) + self.K.enclose(self.b) * root

    def _like(self, other: Element | int) -> Element:
        return other if isinstance(other, Element) else Element(self.K, fmpq_poly([other]))

    def __bool__(self) -> bool:
        return bool(self._norm or self.value) if self.b else bool(self.a)

    def __add__(self, other: Element | int) -> Element:
        v = self._like(other)
        return Element(self.K, self.a + v.a, self.b + v.b, self.radical or v.radical)

    def __neg__(self) -> Element:
        return self * -1

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __mul__(self, other: Element | int) -> Element:
        v, K = self._like(other), self.K
        radical = self.radical or v.radical
        a = self.a * v.a + (self.b * v.b * radical.D if radical else 0)
        return Element(K, K.reduce(a), K.reduce(self.a * v.b + self.b * v.a), radical)

    def __truediv__(self, other: Element) -> Element:
        return self * other._reciprocal

    __radd__, __rmul__ = __add__, __mul__


def in_one_field(numbers: Sequence[ComplexAlgebraic]) -> list[Element]:
    """The numbers as elements of the field that they generate."""
    K, found = NumberField.of(numbers)
    return [Element(K, p) for p in found]
