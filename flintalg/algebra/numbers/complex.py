"""Exact complex algebraic numbers: an irreducible polynomial and a ball around one of its roots.

A polynomial is injective on a rectangle on which its derivative stays in a rectangle that misses zero.
That one test isolates a root, lets Newton's method refine it, and decides equality: two roots are equal
if the test holds on the hull of their balls. A number is real if it equals its conjugate.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from operator import add, mul, sub, truediv
from typing import Any, TypeAlias

from flint import acb, arb, ctx, fmpq, fmpz, fmpz_poly

from ...arguments import checked_digits
from ..balls import UndecidedError, bounds, decided, precision, rounded
from ..factoring import irreducible_factors
from .operators import Rational
from .real import Operation, RealAlgebraic, as_fmpq, combined_polynomial, identify

Number: TypeAlias = "ComplexAlgebraic | RealAlgebraic | Rational"
_REAL = (RealAlgebraic, int, Fraction, fmpz, fmpq)


class ComplexAlgebraic:
    """A complex algebraic number. It tests equality, hashes and does arithmetic exactly.

    >>> z = (ComplexAlgebraic(-3).sqrt() - 1) / 2
    >>> z.exact, z * z * z == 1, z.decimal(5)
    ('-1/2 + sqrt(3)/2*I', True, ('-0.50000', '0.86603'))
    """

    __slots__ = ("_ball", "_parts", "_polynomial", "_rational")

    def __init__(self, value: RealAlgebraic | Rational = 0) -> None:
        """The real number `value`."""
        rational = value.rational if isinstance(value, RealAlgebraic) else as_fmpq(value)
        if rational is not None:
            self._set(fmpz_poly([-rational.p, rational.q]), acb(0), rational)
            return
        assert isinstance(value, RealAlgebraic)
        # Ends: the root is simple.
        ball = decided(lambda: _isolating(value.polynomial, acb(value.ball(ctx.prec))))
        self._set(value.polynomial, ball)

    def _set(self, polynomial: fmpz_poly, ball: acb, rational: fmpq | None = None) -> ComplexAlgebraic:
        """Fill in the fields. The ball's imaginary part is exactly zero just if the number is real."""
        self._polynomial = polynomial
        self._ball = ball
        self._rational = rational
        self._parts: dict[str, RealAlgebraic] = {}
        return self

    @property
    def polynomial(self) -> fmpz_poly:
        """The minimal polynomial over Z, with a positive leading coefficient."""
        return self._polynomial

    @property
    def degree(self) -> int:
        """The degree over Q."""
        return self._polynomial.degree()

    @property
    def rational(self) -> fmpq | None:
        """The number itself if it is rational, else None."""
        return self._rational

    @property
    def is_real(self) -> bool:
        """Whether the imaginary part is zero."""
        return bool(self._ball.imag.is_zero())

    @property
    def real(self) -> RealAlgebraic:
        """The real part."""
        if "real" not in self._parts:
            self._parts["real"] = identify(_real_parts(self), lambda bits: self.ball(bits).real)
        return self._parts["real"]

    @property
    def imag(self) -> RealAlgebraic:
        """The imaginary part."""
        if "imag" not in self._parts:
            self._parts["imag"] = identify(_imaginary_parts(self), lambda bits: self.ball(bits).imag)
        return self._parts["imag"]

    @property
    def exact(self) -> str | None:
        """A closed form such as ``1 - sqrt(2)*I``, for degree 2 or less, or degree 4 with such parts."""
        if self.is_real:
            return self.real.exact if self.degree <= 2 else None
        if self.degree not in (2, 4) or self.real.degree > 2 or self.imag.degree > 2:
            return None
        return _sum_text(str(self.real), str(self.imag))

    def ball(self, bits: int) -> acb:
        """An Arb ball whose radius is about 2^-bits times the number's modulus."""
        if self._rational is not None:
            with precision(bits + 8):
                return acb(self._rational)
        working = bits + 32
        # Ends: on an isolating ball a Newton step gains bits, unless rounding drowns it.
        while self._ball.rel_accuracy_bits() < bits:
            with precision(working):
                centre = self._ball.mid()
                better = centre - self._polynomial(centre) / self._polynomial.derivative()(self._ball)
            if better.rel_accuracy_bits() > self._ball.rel_accuracy_bits():
                self._ball = better
            else:
                working *= 2
        return self._ball

    def decimal(self, digits: int = 30) -> tuple[str, str]:
        """The real and the imaginary part, each correctly rounded to so many significant digits."""
        digits = checked_digits(digits)
        if self._rational is not None:
            return rounded(self._rational, digits), "0"
        ball = self.ball(digits * 10 // 3 + 32)
        # A part's own polynomial is costly, and is needed only where the ball leaves the digits open.
        real = _digits(ball.real, digits) or self.real.decimal(digits)
        imag = _digits(ball.imag, digits) or self.imag.decimal(digits)
        return real, imag

    def conjugate(self) -> ComplexAlgebraic:
        """The complex conjugate."""
        return self if self.is_real else _number(self._polynomial, self._ball.conjugate(exact=True))

    def sqrt(self) -> ComplexAlgebraic:
        """The principal square root."""
        if not self:
            return self
        factors = irreducible_factors(self._polynomial.inflate(2))
        return located(factors, lambda: self.ball(ctx.prec).sqrt())

    def __complex__(self) -> complex:
        return complex(*map(float, self.decimal(25)))

    def __float__(self) -> float:
        if not self.is_real:
            raise TypeError(f"{self} is not real: use complex()")
        return complex(self).real

    def __bool__(self) -> bool:
        return self._rational != 0

    def __hash__(self) -> int:
        return hash(self.real) if self.is_real else hash(complex(self))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float | complex):
            return self.real == other.real and self.imag == other.imag
        if not isinstance(other, (ComplexAlgebraic, *_REAL)):
            return NotImplemented
        exact = as_complex(other)
        if self._polynomial != exact._polynomial or not self._ball.overlaps(exact._ball):
            return False
        if self.degree == 1 or (self.degree == 2 and not self.is_real):  # Each half-plane has one root.
            return True
        return decided(lambda: _same_root(self, exact))  # Ends: the roots are simple.

    def __neg__(self) -> ComplexAlgebraic:
        return self * -1

    def __add__(self, other: Number) -> ComplexAlgebraic:
        return _operate(self, as_complex(other), add)

    def __sub__(self, other: Number) -> ComplexAlgebraic:
        return _operate(self, as_complex(other), sub)

    def __rsub__(self, other: Rational) -> ComplexAlgebraic:
        return as_complex(other) - self

    def __mul__(self, other: Number) -> ComplexAlgebraic:
        if not self or not other:
            return ComplexAlgebraic(0)
        return _operate(self, as_complex(other), mul)

    def __truediv__(self, other: Number) -> ComplexAlgebraic:
        if not other:
            raise ZeroDivisionError("division by zero")
        return _operate(self, as_complex(other), truediv)

    def __rtruediv__(self, other: Rational) -> ComplexAlgebraic:
        return as_complex(other) / self

    def __pow__(self, exponent: int) -> ComplexAlgebraic:
        if exponent < 0:
            return 1 / self**-exponent
        if exponent == 0:
            return ComplexAlgebraic(1)
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        return half * half * (self if exponent % 2 else 1)

    def __abs__(self) -> RealAlgebraic:
        return (self * self.conjugate()).real.root()

    __radd__, __rmul__ = __add__, __mul__

    def approximation(self, digits: int = 12) -> str:
        """Both parts as decimals, in one text such as ``1.19 - 0.500*I``."""
        return _sum_text(*self.decimal(digits))

    def __str__(self) -> str:
        closed = self.real.radicals if self.is_real and self.degree == 4 else self.exact
        return closed or _sum_text(*(part if part == "0" else f"{part}..." for part in self.decimal(12)))

    def __repr__(self) -> str:
        return f"<ComplexAlgebraic {self}>"

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """Both parts as decimals, the minimal polynomial (constant term first) and any closed form."""
        re, im = self.decimal(digits)
        polynomial = [str(c) for c in self._polynomial.coeffs()]
        return {"re": re, "im": im, "polynomial": polynomial, "exact": self.exact}

    def to_sympy(self) -> Any:
        """The same number in SymPy, as the real part plus I times the imaginary part."""
        from sympy import I

        return self.real.to_sympy() + I * self.imag.to_sympy()

    _sympy_ = to_sympy

    def __reduce__(self) -> tuple[Any, ...]:
        ends = [str(end) for part in (self._ball.real, self._ball.imag) for end in bounds(part)]
        return _restore, ([str(c) for c in self._polynomial.coeffs()], ends)


def as_complex(value: Number) -> ComplexAlgebraic:
    """The value as a ComplexAlgebraic."""
    if not isinstance(value, (ComplexAlgebraic, *_REAL)):
        raise TypeError(f"expected an exact number, not a {type(value).__name__}")
    return value if isinstance(value, ComplexAlgebraic) else ComplexAlgebraic(value)


def located(factors: Sequence[fmpz_poly], enclose: Callable[[], acb]) -> ComplexAlgebraic:
    """The root of one of these irreducible polynomials to which `enclose` shrinks as precision grows."""
    return decided(lambda: locate(factors, enclose()))  # Ends: the polynomials' roots are distinct.


def locate(factors: Sequence[fmpz_poly], ball: acb) -> ComplexAlgebraic:
    """The number in the ball that is known to be a root of one of these irreducible polynomials."""
    candidates = [p for p in factors if p(ball).contains(0)]
    if not candidates:
        raise ValueError("the number is not a root of the polynomials")
    if len(candidates) > 1 or not ball.is_finite():
        raise UndecidedError
    (p,) = candidates
    return ComplexAlgebraic(fmpq(-p[0], p[1])) if p.degree() == 1 else _number(p, _isolating(p, ball))


def compare(u: ComplexAlgebraic, v: ComplexAlgebraic) -> int:
    """-1, 0 or 1, in the order of the real parts and then of the imaginary parts."""
    if u._rational is not None and v._rational is not None:
        return (u._rational > v._rational) - (u._rational < v._rational)
    u_ball = u.ball(64)
    v_ball = v.ball(64)
    # The exact parts are costly, so balls, equality and conjugation are tried first.
    if not u_ball.real.overlaps(v_ball.real):
        is_less = u_ball.real < v_ball.real
    elif u == v:
        return 0
    elif not u_ball.imag.overlaps(v_ball.imag) and u == v.conjugate():
        is_less = u_ball.imag < v_ball.imag
    elif u.real != v.real:
        is_less = u.real < v.real
    else:
        is_less = u.imag < v.imag
    return -1 if is_less else 1


def _number(polynomial: fmpz_poly, ball: acb) -> ComplexAlgebraic:
    """The irrational root of a polynomial in a ball that `_isolating` has passed."""
    return ComplexAlgebraic.__new__(ComplexAlgebraic)._set(polynomial, ball)


def _isolating(p: fmpz_poly, ball: acb) -> acb:
    """The ball around a root of p, cut down to the real axis if the root is real.

    It is an UndecidedError unless p' stays well away from zero on the ball, which proves the root alone in
    it. A ball that meets the axis is tested with its mirror image, so that root is its own conjugate.
    """
    meets_axis = ball.imag.contains(0)
    hull = ball.union(ball.conjugate()) if meets_axis else ball
    if p.derivative()(hull).rel_accuracy_bits() < 8:
        raise UndecidedError
    return acb(ball.real) if meets_axis else ball


def _same_root(u: ComplexAlgebraic, v: ComplexAlgebraic) -> bool:
    """Whether two roots of one polynomial are equal. Before an UndecidedError, both balls are narrowed."""
    if not u._ball.overlaps(v._ball):
        return False
    hull = u._ball.union(v._ball)
    if u._polynomial.derivative()(hull).contains(0):
        u.ball(ctx.prec)
        v.ball(ctx.prec)
        raise UndecidedError
    return True


def _restore(coefficients: list[str], ends: list[str]) -> ComplexAlgebraic:
    """A pickled number, from its polynomial and the sides of its ball. Pickles name this function."""
    p = fmpz_poly([fmpz(c) for c in coefficients])
    if p.degree() == 1:
        return ComplexAlgebraic(fmpq(-p[0], p[1]))
    sides = [fmpq(end) for end in ends]
    with precision(64 + max(side.height_bits() for side in sides)):
        left, right, bottom, top = map(arb, sides)
        return _number(p, acb(left.union(right), bottom.union(top)))


def _operate(u: ComplexAlgebraic, v: ComplexAlgebraic, operation: Operation) -> ComplexAlgebraic:
    """operation(u, v): a resultant vanishes at it, and balls tell which of the roots it is."""
    if u.rational is not None and v.rational is not None:
        return ComplexAlgebraic(operation(u.rational, v.rational))
    factors = irreducible_factors(combined_polynomial(u.polynomial, v.polynomial, operation))
    return located(factors, lambda: operation(u.ball(ctx.prec), v.ball(ctx.prec)))


def _real_parts(u: ComplexAlgebraic) -> fmpz_poly:
    """A polynomial that vanishes at the real part. If that is rational, it is the mean of all the roots."""
    p = u.polynomial
    n = u.degree
    if u.is_real:
        return p
    mean = fmpq(-p[n - 1], n * p[n])
    if n == 2 or (
        u.ball(64).real.overlaps(ComplexAlgebraic(mean).ball(64).real) and 2 * mean - u == u.conjugate()
    ):
        return fmpz_poly([-mean.p, mean.q])
    # Twice the real part is a sum of two roots.
    return combined_polynomial(p, p, add)(fmpz_poly([0, 2]))


def _imaginary_parts(u: ComplexAlgebraic) -> fmpz_poly:
    """A polynomial that vanishes at the imaginary part: 2 I times it is a difference of two roots."""
    if u.is_real:
        return fmpz_poly([0, 1])
    differences = combined_polynomial(u.polynomial, u.polynomial, sub)
    # Put in 2 I x. The differences come in pairs ±d, so only even or only odd powers of I occur.
    return fmpz_poly([c * 2**k * (-1) ** (k // 2) for k, c in enumerate(differences.coeffs())])


def _digits(ball: arb, digits: int) -> str | None:
    """The rounded digits on which all numbers in the ball agree; None if they do not."""
    low, high = (rounded(end, digits) for end in bounds(ball))
    return low if low == high else None


def _sum_text(real: str, imag: str) -> str:
    """The text of real + imag*I, without a zero part or a factor of 1."""
    if imag == "0":
        return real
    if " " in imag:  # It is a sum.
        return f"({imag})*I" if real == "0" else f"{real} + ({imag})*I"
    size = imag.removeprefix("-")
    term = "I" if size == "1" else f"{size}*I"
    if imag.startswith("-"):
        return f"-{term}" if real == "0" else f"{real} - {term}"
    return term if real == "0" else f"{real} + {term}"
