"""Polynomials in one variable over K = Q(α), for a real algebraic α of any degree.

A polynomial is a shadow and a recipe. The shadow (see `field_shadows`) decides every degree and every zero
test. The recipe repeats the same steps on Arb balls, only when they are asked for and at whatever
precision it takes. So greatest common divisors come as balls too, and only simple roots are ever sought.

>>> from ..numbers.real import RealAlgebraic
>>> K = PolyRing(NumberField(RealAlgebraic(2).root()))
>>> p = K.polynomial([fmpz_poly([2]), fmpz_poly([0, -2]), fmpz_poly([1])])  # t^2 - 2 sqrt(2) t + 2
>>> [(round(float(f.real_roots(53)[0]), 6), e) for f, e in p.squarefree_parts()]
[(1.414214, 2)]
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from operator import add, floordiv, mod, mul, sub
from typing import Any, TypeVar

from flint import acb, arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from ...errors import NotCertifiedError
from ...runtime.threads import lazy
from ..balls import UndecidedError, decided, precision
from ..factoring import irreducible_factors
from ..numbers.real import roots_of_irreducible
from ..roots.complex_roots import simple_real_roots, simple_roots
from .exact import ExactPoly
from .images import BadPrimeError, caster, forget_places
from .number_field import NumberField

T = TypeVar("T")

#: A bad prime is so rare that more failures than this have another cause.
_ATTEMPTS = 4
#: From this degree factoring pays, and up to this size it is cheap to see whether all roots are real.
_FACTORED_DEGREE, _ISOLATED_SIZE = 48, 10**5
_NO_BALL = -1, arb_poly()


def over_field(field: NumberField, work: Callable[[PolyRing], T]) -> T:
    """work(field[t]), done again at other primes if one turns out to be bad."""
    for _ in range(_ATTEMPTS):
        try:
            return work(PolyRing(field))
        except BadPrimeError:
            forget_places()
    raise NotCertifiedError("the balls contradict the exact work at every prime that was tried")


class PolyRing:
    """The polynomials in t over a real number field Q(α)."""

    def __init__(self, field: NumberField) -> None:
        self.value, self.is_rational, self.proof = field.real_theta, field.is_rational, field.proof
        #: The precision that recipes have needed so far.
        self.working = 256
        self._alpha, self._cast = caster(self.value, field.proof)
        self._balls: dict[int, arb] = {}
        self.one = self.rational(fmpz_poly([1]))

    @lazy
    def zero(self) -> Poly:
        return self.rational(fmpz_poly())

    @lazy
    def t(self) -> Poly:
        return self.rational(fmpz_poly([0, 1]))

    def polynomial(self, rows: Sequence[fmpz_poly]) -> Poly:
        """The polynomial whose coefficient of t^k is rows[k](α)."""
        return Poly(self, self._cast([row(self._alpha) for row in rows]), lambda: self._evaluated(rows))

    def rational(self, p: fmpz_poly) -> Poly:
        """An integer polynomial in t."""
        return Poly(self, self._cast(p.coeffs()), lambda: arb_poly(p))

    def constant(self, c: int | fmpz | fmpq) -> Poly:
        """A rational number."""
        if isinstance(c, fmpq):
            return self.constant(c.p) // self.constant(c.q)
        return self.rational(fmpz_poly([c]))

    def values(self, polynomials: Sequence[Poly], point: fmpq) -> Poly:
        """The polynomial whose coefficient of t^k is polynomials[k](point)."""
        line, shift, shadow = (self.t - point).image, self.t.image, self.zero.image
        for p in reversed(polynomials):
            shadow = shadow * shift + p.image % line
        return Poly(self, shadow, lambda: arb_poly([p._at()(arb(point)) for p in polynomials]))

    def _evaluated(self, rows: Sequence[fmpz_poly | fmpq_poly]) -> arb_poly:
        value = self.generator()
        return arb_poly([arb_poly(row)(value) for row in rows])

    def generator(self) -> arb:
        """α at the current precision."""
        if (bits := ctx.prec) not in self._balls:
            self._balls[bits] = self.value.ball(bits)
        return self._balls[bits]


class Poly:
    """A polynomial in t over a number field. An element of the field is a constant polynomial."""

    __slots__ = ("_ball", "_known", "_real", "_recipe", "degree", "image", "ring")

    def __init__(self, ring: PolyRing, shadow: Any, recipe: Callable[[], arb_poly]) -> None:
        self.ring, self.image = ring, shadow
        #: -1 for zero.
        self.degree: int = shadow.degree()
        self._recipe = None if ring.is_rational or isinstance(shadow, ExactPoly) else recipe
        self._known: tuple[int, arb_poly | None] = 0, None
        self._ball = _NO_BALL
        self._real: list[arb] | None = None

    def __bool__(self) -> bool:
        return self.degree >= 0

    def _apply(self, operation: Callable[[Any, Any], Any], other: Poly | int | fmpz | fmpq) -> Poly:
        g = other if isinstance(other, Poly) else self.ring.constant(other)
        return Poly(self.ring, operation(self.image, g.image), lambda: operation(self._at(), g._at()))

    def __add__(self, other: Poly | int | fmpz | fmpq) -> Poly:
        return self._apply(add, other)

    def __sub__(self, other: Poly | int | fmpz | fmpq) -> Poly:
        return self._apply(sub, other)

    def __mul__(self, other: Poly | int | fmpz | fmpq) -> Poly:
        return self if other is self.ring.one else self._apply(mul, other)

    def __floordiv__(self, other: Poly) -> Poly:
        return self if other is self.ring.one else self._apply(floordiv, other)

    def __mod__(self, other: Poly) -> Poly:
        return self._apply(mod, other)

    def __pow__(self, exponent: int) -> Poly:
        return reduce(mul, [self] * exponent) if exponent else self.ring.one

    def __neg__(self) -> Poly:
        return self.ring.zero - self

    def is_constant(self) -> bool:
        """Whether it is an element of the field."""
        return self.degree < 1

    def derivative(self) -> Poly:
        return Poly(self.ring, self.image.derivative(), lambda: self._at().derivative())

    def coefficient(self, k: int) -> Poly:
        """The coefficient of t^k, as a constant."""
        if not 0 <= k <= self.degree:
            return self.ring.zero
        shadow = fmpq_poly([self.image[k]]) if self.ring.is_rational else self.image.coefficient(k)
        return Poly(self.ring, shadow, lambda: arb_poly([self._at()[k]]))

    def gcd(self, other: Poly) -> Poly:
        """The monic greatest common divisor."""
        if 0 in (self.degree, other.degree) or (shadow := self.image.gcd(other.image)).degree() == 0:
            return self.ring.one
        degrees: list[int] = []

        def euclid() -> arb_poly:
            """The shadows are asked for a remainder's degree only if its leading ball holds zero."""
            f, g, step = self._at(), other._at(), 0
            while g.degree() > shadow.degree():
                f, g, step = g, f % g, step + 1
                if 0 in g[g.degree()]:
                    if not degrees:
                        degrees.extend(_remainder_degrees(self.image, other.image, shadow.degree()))
                    g = _trimmed(g, degrees[step])
            g = g if other else f
            return g * (1 / g[g.degree()]) if self or other else g

        return Poly(self.ring, shadow, euclid)

    def without(self, other: Poly) -> Poly:
        """The largest factor of a nonzero polynomial that shares no root with `other`."""
        rest = self
        while (other := rest.gcd(other)).degree > 0:
            rest //= other
        return rest

    def radical(self) -> Poly:
        """The polynomial with the same roots, each once."""
        return self // self.gcd(self.derivative()) if self.degree > 1 else self

    def squarefree_parts(self) -> list[tuple[Poly, int]]:
        """Coprime square-free f with ascending e, whose powers f^e make this up to a constant."""
        if self.degree < 1:
            return []
        repeated = self.gcd(self.derivative())
        rest, parts, e = self // repeated, [], 1
        while rest.degree > 0:
            again = repeated.radical()
            if again.degree < rest.degree:
                parts.append((rest // again, e))
            rest, repeated, e = again, repeated // again, e + 1
        return parts

    def ball(self, bits: int) -> arb_poly:
        """The coefficients as balls: exactly zero, or with `bits` correct leading bits."""
        if self._ball[0] != bits:
            with precision(bits + 8):
                self._ball = (
                    bits,
                    arb_poly(self.image) if self.ring.is_rational else self._computed(bits) * 1,
                )
        return self._ball[1]

    def _computed(self, bits: int) -> arb_poly:
        ring = self.ring
        while True:  # Ends: a coefficient whose shadow is not zero is not zero.
            if ring.working > bits and (balls := self._accurate(bits)) is not None:
                return balls
            ring.working *= 2

    def real_roots(self, bits: int) -> list[arb]:
        """The real roots, which must be simple, as disjoint ascending balls; see `simple_real_roots`."""
        self._real = self._solved(partial(simple_real_roots, known=self._real), bits)
        return list(self._real)

    def roots(self, bits: int) -> list[acb]:
        """All roots of a square-free polynomial; see `simple_roots`. Over Q each factor is solved alone."""
        if not self.ring.is_rational or self.degree < _FACTORED_DEGREE:
            return self._solved(simple_roots, bits)
        found = []
        for f in irreducible_factors(self.image.numer()):
            if (
                f.degree() * f.height_bits() < _ISOLATED_SIZE
                and len(real := roots_of_irreducible(f)) == f.degree()
            ):
                found += [acb(root.ball(2 * bits)) for root in real]
            else:
                found += self.ring.rational(f)._solved(simple_roots, bits)
        return found

    def _solved(self, solve: Callable[[arb_poly, int], list[T]], bits: int) -> list[T]:
        if self.degree == 0:
            return []
        if not self:
            raise ValueError("every number is a root of the zero polynomial")
        # Ends: the roots that are sought are simple.
        return decided(lambda: solve(self.ball(ctx.prec), bits), bits + 40 + 2 * self.degree)

    def _accurate(self, bits: int) -> arb_poly | None:
        with precision(self.ring.working):
            try:
                balls = (p := self._at()).coeffs()
            except (UndecidedError, ZeroDivisionError):
                return None
        if min(map(arb.rel_accuracy_bits, balls), default=bits) >= bits:
            return p
        pairs = [(c, shadow == 0) for c, shadow in zip(balls, self.image.coeffs(), strict=True)]
        if any(is_zero and 0 not in c for c, is_zero in pairs):
            raise BadPrimeError
        if all(is_zero or c.rel_accuracy_bits() >= bits for c, is_zero in pairs):
            return arb_poly([arb(0) if is_zero else c for c, is_zero in pairs])
        return None

    def _at(self) -> arb_poly:
        """The recipe's result at the current precision; its leading ball excludes zero."""
        bits, balls = self._known
        if balls is None or bits != ctx.prec:
            balls = self._recipe() if self._recipe else self.ring._evaluated(self.image.terms)
            balls = _trimmed(balls, self.degree)
            self._known = ctx.prec, balls
        return balls


def _remainder_degrees(f: Any, g: Any, last: int) -> list[int]:
    """The degrees of g and of the remainders in Euclid's algorithm, down to the last that is not zero."""
    degrees = [g.degree()]
    while g.degree() > last:
        f, g = g, f % g
        degrees.append(g.degree())
    return degrees


def _trimmed(p: arb_poly, degree: int) -> arb_poly:
    """p without the coefficients that the shadow knows to be zero."""
    if p.degree() > degree:
        if any(0 not in p[k] for k in range(degree + 1, p.degree() + 1)):
            raise BadPrimeError
        p = p.truncate(degree + 1)
    if degree >= 0 and 0 in p[degree]:
        raise UndecidedError
    return p


def root_ball(p: Poly, k: int, bits: int) -> arb:
    """The k-th real root, from 0."""
    return p.real_roots(bits)[k]
