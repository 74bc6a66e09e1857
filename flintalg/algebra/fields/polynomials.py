"""Polynomials in one variable over K = Q(α), for a real algebraic α of any degree.

A polynomial has a modular image and a deferred value. The image (see `images`) decides every degree and every
zero test. The deferred value repeats the same steps on Arb balls, only when they are asked for and at
whatever precision it takes. So greatest common divisors come as balls too, and only simple roots are ever
sought.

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
from ..elimination.modular import forget_modular_roots
from ..factoring import irreducible_factors
from ..numbers.real import roots_of_irreducible
from ..roots.complex_roots import simple_real_roots, simple_roots
from .exact import ExactPoly
from .images import BadPrimeError, coercion
from .number_field import NumberField

T = TypeVar("T")

#: A bad prime is so rare that more failures than this have another cause.
_ATTEMPTS = 4
#: From this degree factoring pays, and up to this size it is cheap to see whether all roots are real.
_FACTORED_DEGREE = 48
_ISOLATED_SIZE = 10**5
#: What a polynomial remembers before any balls have been asked for: no precision matches it.
_NOT_COMPUTED = -1, arb_poly()


def over_field(field: NumberField, work: Callable[[PolyRing], T]) -> T:
    """work(field[t]), done again at other primes if one turns out to be bad."""
    for _ in range(_ATTEMPTS):
        try:
            return work(PolyRing(field))
        except BadPrimeError:
            forget_modular_roots()
    raise NotCertifiedError("the balls contradict the exact work at every prime that was tried")


class PolyRing:
    """The polynomials in t over a real number field Q(α)."""

    def __init__(self, field: NumberField) -> None:
        #: α, exactly. `generator` gives its ball, and `_alpha_image` stands for it in the images.
        self.value = field.real_theta
        self.is_rational = field.is_rational
        self.proof = field.proof
        #: The precision that deferred values have needed so far.
        self.working = 256
        self._alpha_image, self._image_from = coercion(field)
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
        image = self._image_from([row(self._alpha_image) for row in rows])
        return Poly(self, image, lambda: self._evaluated(rows))

    def rational(self, p: fmpz_poly) -> Poly:
        """An integer polynomial in t."""
        return Poly(self, self._image_from(p.coeffs()), lambda: arb_poly(p))

    def constant(self, c: int | fmpz | fmpq) -> Poly:
        """A rational number."""
        if isinstance(c, fmpq):
            return self.constant(c.p) // self.constant(c.q)
        return self.rational(fmpz_poly([c]))

    def values(self, polynomials: Sequence[Poly], point: fmpq) -> Poly:
        """The polynomial whose coefficient of t^k is polynomials[k](point)."""
        # A value is the remainder by t - point, and Horner's rule makes the values coefficients.
        t = self.t.image
        t_minus_point = (self.t - point).image
        image = self.zero.image
        for p in reversed(polynomials):
            image = image * t + p.image % t_minus_point
        return Poly(self, image, lambda: arb_poly([p._enclosed()(arb(point)) for p in polynomials]))

    def _evaluated(self, rows: Sequence[fmpz_poly | fmpq_poly]) -> arb_poly:
        """The balls of the polynomial whose coefficient of t^k is rows[k](α)."""
        value = self.generator()
        return arb_poly([arb_poly(row)(value) for row in rows])

    def generator(self) -> arb:
        """α at the current precision."""
        bits = ctx.prec
        if bits not in self._balls:
            self._balls[bits] = self.value.ball(bits)
        return self._balls[bits]


class Poly:
    """A polynomial in t over a number field. An element of the field is a constant polynomial."""

    __slots__ = ("_deferred", "_last_ball", "_last_roots", "_last_value", "degree", "image", "ring")

    def __init__(self, ring: PolyRing, image: Any, deferred: Callable[[], arb_poly]) -> None:
        """`deferred` computes the coefficients as balls, at whatever precision is current."""
        self.ring = ring
        self.image = image
        #: -1 for zero.
        self.degree: int = image.degree()
        # An exact image gives the balls itself, so the operands need not be kept alive.
        self._deferred = None if ring.is_rational or isinstance(image, ExactPoly) else deferred
        #: The last results of `_enclosed` and of `ball`, each with its precision, and that of `real_roots`.
        self._last_value = _NOT_COMPUTED
        self._last_ball = _NOT_COMPUTED
        self._last_roots: list[arb] | None = None

    def __bool__(self) -> bool:
        return self.degree >= 0

    def _apply(self, operation: Callable[[Any, Any], Any], other: Poly | int | fmpz | fmpq) -> Poly:
        """Do the operation on the images now, and on the balls later."""
        g = other if isinstance(other, Poly) else self.ring.constant(other)
        image = operation(self.image, g.image)
        return Poly(self.ring, image, lambda: operation(self._enclosed(), g._enclosed()))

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
        return Poly(self.ring, self.image.derivative(), lambda: self._enclosed().derivative())

    def coefficient(self, k: int) -> Poly:
        """The coefficient of t^k, as a constant."""
        if not 0 <= k <= self.degree:
            return self.ring.zero
        image = fmpq_poly([self.image[k]]) if self.ring.is_rational else self.image.coefficient(k)
        return Poly(self.ring, image, lambda: arb_poly([self._enclosed()[k]]))

    def gcd(self, other: Poly) -> Poly:
        """The monic greatest common divisor."""
        if self.degree == 0 or other.degree == 0:
            return self.ring.one
        image = self.image.gcd(other.image)
        gcd_degree = image.degree()
        if gcd_degree == 0:
            return self.ring.one
        remainder_degrees: list[int] = []

        def euclid() -> arb_poly:
            """Euclid's algorithm on balls. The image says where it stops."""
            f = self._enclosed()
            g = other._enclosed()
            step = 0
            while g.degree() > gcd_degree:
                f, g = g, f % g
                step += 1
                # The images are asked for a remainder's degree only if its leading ball holds zero.
                if 0 in g[g.degree()]:
                    if not remainder_degrees:
                        remainder_degrees.extend(_remainder_degrees(self.image, other.image, gcd_degree))
                    g = _trimmed(g, remainder_degrees[step])
            common = g if other else f
            if gcd_degree < 0:  # Both are zero.
                return common
            return common * (1 / common[common.degree()])

        return Poly(self.ring, image, euclid)

    def without(self, other: Poly) -> Poly:
        """The largest factor of a nonzero polynomial that shares no root with `other`."""
        rest = self
        shared = rest.gcd(other)
        while shared.degree > 0:
            rest //= shared
            shared = rest.gcd(shared)
        return rest

    def radical(self) -> Poly:
        """The polynomial with the same roots, each once."""
        return self // self.gcd(self.derivative()) if self.degree > 1 else self

    def squarefree_parts(self) -> list[tuple[Poly, int]]:
        """Coprime square-free f with ascending e, whose powers f^e make this up to a constant."""
        if self.degree < 1:
            return []
        parts = []
        multiplicity = 1
        # A root of multiplicity e >= `multiplicity` is once in `at_least`, and e - `multiplicity` times in
        # `excess`.
        excess = self.gcd(self.derivative())
        at_least = self // excess
        while at_least.degree > 0:
            higher = excess.radical()
            if higher.degree < at_least.degree:
                parts.append((at_least // higher, multiplicity))
            at_least = higher
            excess //= higher
            multiplicity += 1
        return parts

    def ball(self, bits: int) -> arb_poly:
        """The coefficients as balls: exactly zero, or with `bits` correct leading bits."""
        last_bits, balls = self._last_ball
        if last_bits != bits:
            with precision(bits + 8):
                # The product with 1 rounds away the working precision, which would slow the caller down.
                balls = arb_poly(self.image) if self.ring.is_rational else self._computed(bits) * 1
            self._last_ball = bits, balls
        return balls

    def real_roots(self, bits: int) -> list[arb]:
        """The real roots, which must be simple, as disjoint ascending balls; see `simple_real_roots`."""
        self._last_roots = self._solved(partial(simple_real_roots, known=self._last_roots), bits)
        return list(self._last_roots)

    def roots(self, bits: int) -> list[acb]:
        """All roots of a square-free polynomial; see `simple_roots`. Over Q each factor is solved alone."""
        if not self.ring.is_rational or self.degree < _FACTORED_DEGREE:
            return self._solved(simple_roots, bits)
        roots = []
        for factor in irreducible_factors(self.image.numer()):
            is_small = factor.degree() * factor.height_bits() < _ISOLATED_SIZE
            real = roots_of_irreducible(factor) if is_small else []
            if len(real) == factor.degree():
                roots += [acb(root.ball(2 * bits)) for root in real]
            else:
                roots += self.ring.rational(factor)._solved(simple_roots, bits)
        return roots

    def _solved(self, solve: Callable[[arb_poly, int], list[T]], bits: int) -> list[T]:
        """The roots that `solve` finds, from ever more accurate coefficients until it succeeds."""
        if self.degree == 0:
            return []
        if not self:
            raise ValueError("every number is a root of the zero polynomial")
        # Ends: the roots that are sought are simple.
        return decided(lambda: solve(self.ball(ctx.prec), bits), bits + 40 + 2 * self.degree)

    def _computed(self, bits: int) -> arb_poly:
        """The coefficients with so many correct bits. The ring's working precision grows as it must."""
        ring = self.ring
        while True:  # Ends: a coefficient whose image is not zero is not zero.
            balls = self._accurate(bits) if ring.working > bits else None
            if balls is not None:
                return balls
            ring.working *= 2

    def _accurate(self, bits: int) -> arb_poly | None:
        """The coefficients at the working precision, if each is zero or has so many correct bits."""
        with precision(self.ring.working):
            try:
                value = self._enclosed()
            except (UndecidedError, ZeroDivisionError):
                return None
        balls = value.coeffs()
        if min(map(arb.rel_accuracy_bits, balls), default=bits) >= bits:
            return value
        # No precision makes a ball around zero accurate, so the image says which coefficients are zero.
        for k, in_image in enumerate(self.image.coeffs()):
            if in_image == 0:
                if 0 not in balls[k]:
                    raise BadPrimeError
                balls[k] = arb(0)
        return arb_poly(balls) if min(map(arb.rel_accuracy_bits, balls)) >= bits else None

    def _enclosed(self) -> arb_poly:
        """The deferred value at the current precision; its leading ball excludes zero.

        Over Q it is never needed, since `ball` reads the image. So an image without `_deferred` is an
        `ExactPoly`.
        """
        last_bits, balls = self._last_value
        if last_bits != ctx.prec:
            balls = self._deferred() if self._deferred else self.ring._evaluated(self.image.terms)
            balls = _trimmed(balls, self.degree)
            self._last_value = ctx.prec, balls
        return balls


#: A polynomial in t and y over a number field: the coefficients of 1, y, y^2, ..., of which the last is not
#: zero. `elimination.subresultants` has their arithmetic.
Rows = list[Poly]


def _remainder_degrees(f: Any, g: Any, last: int) -> list[int]:
    """The degrees of g and of the remainders in Euclid's algorithm, down to the last that is not zero."""
    degrees = [g.degree()]
    while g.degree() > last:
        f, g = g, f % g
        degrees.append(g.degree())
    return degrees


def _trimmed(p: arb_poly, degree: int) -> arb_poly:
    """p without the coefficients that the image knows to be zero."""
    if p.degree() > degree:
        if any(0 not in p[k] for k in range(degree + 1, p.degree() + 1)):
            raise BadPrimeError
        p = p.truncate(degree + 1)
    if degree >= 0 and 0 in p[degree]:
        raise UndecidedError
    return p


def root_ball(p: Poly, k: int, bits: int) -> arb:
    """A ball around the k-th real root of p, counted from 0."""
    return p.real_roots(bits)[k]
