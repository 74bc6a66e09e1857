"""Arithmetic in the field Q(θ) that some algebraic numbers generate, and in its quadratic extensions.

A ComplexAlgebraic takes a resultant for each operation, whose degree is the product of the operands' degrees.
Here an operation is a product of polynomials in θ, and only a final result needs a polynomial of its own.

>>> u, v = in_one_field([ComplexAlgebraic(2).sqrt(), ComplexAlgebraic(-3).sqrt()])
>>> print((u * v / (u * u)).value, (u * u + 7).sqrt().value)
sqrt(6)/2*I 3
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, count
from operator import mul
from typing import NamedTuple

from flint import acb, acb_poly, ctx, fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_poly

from flintalg.algebra.complex import ComplexAlgebraic, located
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import dense, rational_ring

ELIMINATION = rational_ring("z", "w", "k")
_z, _w, _k = ELIMINATION.gens()


class Radical(NamedTuple):
    """A square root, not zero, of the element D of Q(θ). It may itself lie in Q(θ)."""

    D: fmpq_poly
    root: ComplexAlgebraic


@dataclass(frozen=True, eq=False)
class Element:
    """a(θ) + b(θ) sqrt(D). The operands of one operation share θ, and any radical."""

    theta: ComplexAlgebraic
    a: fmpq_poly
    b: fmpq_poly = field(default_factory=fmpq_poly)
    radical: Radical | None = None

    @cached_property
    def value(self) -> ComplexAlgebraic:
        """The number itself, recognized among the roots of its characteristic polynomial."""
        if not self.b and self.a.degree() < 1:
            return ComplexAlgebraic(self.a[0])
        factors = irreducible_factors(self._characteristic().numer())
        return located(factors, self._ball)

    def sqrt(self) -> Element:
        """The principal square root of an element of Q(θ)."""
        if not self:
            return self
        return Element(self.theta, fmpq_poly(), fmpq_poly([1]), Radical(self.a, self.value.sqrt()))

    def _characteristic(self) -> fmpq_poly:
        """By Newton's identities, from the traces of the powers: they are short even if a and b are not."""
        minimal, sheets = fmpq_poly(self.theta.polynomial), 2 if self.b else 1
        n = minimal.degree()
        powers = accumulate([self] * (sheets * n), mul)
        traces = [sheets * (power.a * minimal.derivative() % minimal)[n - 1] / minimal[n] for power in powers]
        found = [fmpq(1)]
        for k in range(1, sheets * n + 1):
            found.append(-sum(map(mul, reversed(found), traces), fmpq(0)) / k)
        return fmpq_poly(found[::-1])

    @cached_property
    def _reciprocal(self) -> Element:
        """If the conjugate is zero, the element is 2a."""
        if self.b and (norm := self._norm):
            return self._conjugate * Element(self.theta, inverse(norm, self.theta.polynomial))
        return Element(self.theta, inverse(2 * self.a if self.b else self.a, self.theta.polynomial))

    @property
    def _conjugate(self) -> Element:
        return Element(self.theta, self.a, -self.b, self.radical)

    def _ball(self) -> acb:
        theta = self.theta.ball(ctx.prec)
        root = self.radical.root.ball(ctx.prec) if self.radical else 0
        return acb_poly(self.a)(theta) + acb_poly(self.b)(theta) * root

    @property
    def _norm(self) -> fmpq_poly:
        return (self * self._conjugate).a

    def _like(self, other: Element | int) -> Element:
        return other if isinstance(other, Element) else Element(self.theta, fmpq_poly([other]))

    def __bool__(self) -> bool:
        return bool(self._norm or self.value) if self.b else bool(self.a)

    def __add__(self, other: Element | int) -> Element:
        v = self._like(other)
        return Element(self.theta, self.a + v.a, self.b + v.b, self.radical or v.radical)

    def __neg__(self) -> Element:
        return self * -1

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __mul__(self, other: Element | int) -> Element:
        v, minimal = self._like(other), self.theta.polynomial
        radical = self.radical or v.radical
        a = self.a * v.a + (self.b * v.b * radical.D if radical else 0)
        return Element(self.theta, a % minimal, (self.a * v.b + self.b * v.a) % minimal, radical)

    def __truediv__(self, other: Element) -> Element:
        return self * other._reciprocal

    __radd__, __rmul__ = __add__, __mul__


def in_one_field(numbers: Sequence[ComplexAlgebraic]) -> list[Element]:
    """The numbers as elements of the field that they generate."""
    theta, found = ComplexAlgebraic(0), list[fmpq_poly]()
    for number in numbers:
        if number.rational is not None:
            found.append(fmpq_poly([number.rational]))
            continue
        R = _at(theta.polynomial, _z - _k * _w).resultant(_at(number.polynomial, _w), "w")
        theta, old, new = primitive_element(R, theta, number)
        found = [*(p(old) % theta.polynomial for p in found), new]
    return [Element(theta, p) for p in found]


def primitive_element(
    R: fmpq_mpoly, u: ComplexAlgebraic, v: ComplexAlgebraic
) -> tuple[ComplexAlgebraic, fmpq_poly, fmpq_poly]:
    """θ = u + k v for the least k that serves, and u and v as polynomials in θ.

    R(z, k) vanishes at z = u + k v for all k, so v = -R_k / R_z wherever that root is simple.
    """
    for k in count():  # Ends: two distinct points (u, v) give the same z for one k at most.
        value, by_z, by_k = (dense(p.subs({"k": k})) for p in (R, R.derivative("z"), R.derivative("k")))
        if value and by_z % (theta := _sheared(value, u, v, k)).polynomial:
            break
    second = -by_k * inverse(by_z, theta.polynomial) % theta.polynomial
    return theta, (fmpq_poly([0, 1]) - k * second) % theta.polynomial, second


def _sheared(p: fmpq_poly, u: ComplexAlgebraic, v: ComplexAlgebraic, k: int) -> ComplexAlgebraic:
    factors = irreducible_factors(p.numer())
    return located(factors, lambda: u.ball(ctx.prec) + k * v.ball(ctx.prec))


def inverse(p: fmpq_poly, minimal: fmpz_poly) -> fmpq_poly:
    """1/p modulo an irreducible polynomial. A linear system finds it much faster than Euclid's algorithm."""
    n = minimal.degree()
    images = [p.left_shift(k) % minimal for k in range(n)]
    matrix = fmpq_mat([[image[k] for image in images] for k in range(n)])
    one = fmpq_mat(n, 1, [1] + [0] * (n - 1))
    return fmpq_poly(matrix.solve(one, algorithm="dixon").entries())  # type: ignore[call-arg]


def _at(p: fmpq_poly | fmpz_poly, argument: fmpq_mpoly) -> fmpq_mpoly:
    value = argument * 0
    for c in reversed(fmpq_poly(p).coeffs()):
        value = value * argument + c
    return value
