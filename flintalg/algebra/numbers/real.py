"""Exact real algebraic numbers: an irreducible polynomial and an interval that isolates one of its roots."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache, total_ordering
from math import isfinite
from operator import add, floordiv, mod, mul, sub, truediv
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, TypeAlias, TypeVar, overload

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from ...arguments import checked_digits, whole
from ...errors import InputError
from ..balls import Enclosure, UndecidedError, bounds, decided, decimal, precision, rounded, sign
from ..factoring import irreducible_factors
from ..polys import multivariate, ring, substitute_fraction, univariate
from ..roots.isolation import RationalInterval, isolate
from ..roots.refinement import Refiner
from .formatting import formatted, is_numeric, nearest_integer
from .operators import Rational, or_in_floats, reflected
from .radicals import real_radicals, square_root_term, written

if TYPE_CHECKING:
    from sympy import Expr

T = TypeVar("T")
#: One of `add`, `sub`, `mul` and `truediv`.
Operation: TypeAlias = Callable[[Any, Any], Any]

#: So many exact halvings cost less than setting up Newton's method, and part most pairs.
_BISECTIONS = 10


class Conversions(Protocol):
    """What a number's methods need from the packages above `algebra`. `flintalg.conversions` supplies it."""

    def to_sympy(self, number: RealAlgebraic) -> Any: ...
    def from_sympy(self, number: Any) -> RealAlgebraic: ...
    def from_sage(self, number: Any) -> RealAlgebraic | None: ...
    def format_number(self, number: RealAlgebraic, system: str) -> str: ...


def use_conversions(conversions: Conversions) -> None:
    """Give all numbers their conversions. Importing any part of flintalg does this first."""
    RealAlgebraic._conversions = conversions


@total_ordering
class RealAlgebraic:
    """A real algebraic number. It compares, hashes, rounds and does arithmetic exactly.

    Arithmetic with a float gives a float.

    >>> root = real_roots(fmpz_poly([-27, 0, 1]))[1]
    >>> root.exact, root.decimal(8), 5 < root < Fraction(16, 3), root * root == 27
    ('3*sqrt(3)', '5.1961524', True, True)
    """

    __slots__ = ("_index", "_interval", "_polynomial", "_refiner")

    _conversions: ClassVar[Conversions]

    def __init__(self, value: Rational = 0) -> None:
        """The rational number `value`."""
        exact = as_fmpq(value)
        self._set(fmpz_poly([-exact.p, exact.q]), 0, (exact, exact))

    def _set(self, polynomial: fmpz_poly, index: int, interval: RationalInterval) -> RealAlgebraic:
        self._polynomial = polynomial
        self._index = index
        # This interval never changes, so output does not depend on earlier work. The refiner's shrinks.
        self._interval = interval
        self._refiner = Refiner(polynomial, interval)
        return self

    @property
    def polynomial(self) -> fmpz_poly:
        """The minimal polynomial over Z, with a positive leading coefficient."""
        return self._polynomial

    @property
    def index(self) -> int:
        """The position among the real roots of `polynomial`, from 0 in ascending order."""
        return self._index

    @property
    def interval(self) -> RationalInterval:
        """Rational bounds that hold no other root of `polynomial`; equal for a rational number."""
        return self._interval

    @property
    def degree(self) -> int:
        """The degree over Q."""
        return self._polynomial.degree()

    @property
    def rational(self) -> fmpq | None:
        """The number itself if it is rational, else None."""
        return self._interval[0] if self.degree == 1 else None

    @property
    def exact(self) -> str | None:
        """A closed form such as ``-3*sqrt(3)``; None above degree 2."""
        return self.radicals if self.degree <= 2 else None

    @property
    def radicals(self) -> str | None:
        """Like `exact`, but also for a sum or nest of square roots of degree 4: ``sqrt(2) + sqrt(3)``."""
        if self.rational is not None:
            return str(self.rational)
        roots = real_radicals(self._polynomial)
        return written(roots[self._index]) if roots else None

    def surd(self) -> tuple[fmpq, fmpq, fmpz]:
        """For degree 2: u, v and an integer n such that the number is u + v sqrt(n)."""
        c, b, a = self._polynomial.coeffs()
        outside, inside = square_root_term(fmpq(b * b - 4 * a * c))
        if self._index == 0:  # The smaller root.
            outside = -outside
        return fmpq(-b, 2 * a), outside / (2 * a), inside

    def refined(self, bits: int) -> RationalInterval:
        """An isolating interval whose width is at most 2^-bits times the number's size."""
        refiner = self._refiner
        while refiner.high != refiner.low:  # Ends: an irrational number is not zero.
            small, large = sorted((abs(refiner.low), abs(refiner.high)))
            if (large - small) * 2**bits <= small:
                break
            refiner.narrow((small or large) / 2**bits)
        return refiner.low, refiner.high

    def ball(self, bits: int) -> arb:
        """An Arb ball around the number, with about so many correct bits."""
        low, high = self.refined(bits)
        with precision(bits + 8):
            return arb(low).union(arb(high))

    def decimal(self, digits: int = 30) -> str:
        """The number, correctly rounded to so many significant digits."""
        digits = checked_digits(digits)
        return decimal(self.ball, digits) if self.rational is None else rounded(self.rational, digits)

    def sign_of(self, p: fmpz_poly | fmpq_poly) -> int:
        """The sign of p at this number: -1, 0 or 1."""
        remainder = (fmpq_poly(p) % self._polynomial).numer()
        if remainder.is_zero():
            return 0
        # Ends: the value is not zero.
        return decided(lambda: sign(arb_poly(remainder)(self.ball(ctx.prec))), 64)

    def __float__(self) -> float:
        return float(self.decimal(25))

    def _step_value(self, step: Callable[[fmpq], T]) -> T:
        """The value of a function that is constant on intervals, and has each value on just one."""
        bits = 64
        while True:  # Ends: the intervals have rational ends, and a rational number is enclosed exactly.
            low, high = map(step, self.refined(bits))
            if low == high:
                return low
            bits *= 2

    def __floor__(self) -> int:
        return int(self._step_value(fmpq.floor))

    def __ceil__(self) -> int:
        return int(self._step_value(fmpq.ceil))

    def __trunc__(self) -> int:
        return self.__ceil__() if self < 0 else self.__floor__()

    __int__ = __trunc__

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> RealAlgebraic: ...
    def __round__(self, ndigits: int | None = None) -> int | RealAlgebraic:
        """The nearest integer, or the nearest rational with so many decimal places. A half goes to even."""
        if ndigits is None:
            return int(self._step_value(nearest_integer))
        scale = fmpq(10) ** operator.index(ndigits)
        return RealAlgebraic(self._step_value(lambda value: nearest_integer(value * scale)) / scale)

    def __bool__(self) -> bool:
        return self.rational != 0

    def __hash__(self) -> int:
        if self.rational is not None:
            return hash(Fraction(int(self.rational.p), int(self.rational.q)))
        return hash((self.degree, int(self._polynomial[0]), self._index))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float):
            return isfinite(other) and self == Fraction(other)
        exact = _comparable(other)
        if exact is None:
            return NotImplemented
        return self._index == exact._index and self._polynomial == exact._polynomial

    def __lt__(self, other: RealAlgebraic | Rational | float) -> bool:
        if isinstance(other, float):
            return self < Fraction(other) if isfinite(other) else other > 0
        exact = _comparable(other)
        if exact is None:
            return NotImplemented
        if self._polynomial == exact._polynomial:
            return self._index < exact._index
        # Different minimal polynomials share no root, so narrow intervals come apart.
        mine = self._refiner
        theirs = exact._refiner
        steps = 0
        while mine.low < theirs.high and theirs.low < mine.high:  # Ends: the numbers differ.
            steps += 1
            if steps <= _BISECTIONS:
                wider = mine if mine.high - mine.low > theirs.high - theirs.low else theirs
                wider.bisect()
            else:
                bits = 4 << (steps - _BISECTIONS)
                self.refined(bits)
                exact.refined(bits)
        return mine.high <= theirs.low

    def __neg__(self) -> RealAlgebraic:
        return self * -1

    def __pos__(self) -> RealAlgebraic:
        return self

    def __abs__(self) -> RealAlgebraic:
        return -self if self < 0 else self

    @or_in_floats(add)
    def __add__(self, other: RealAlgebraic | Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return _operate(self, as_real(other), add)

    @or_in_floats(sub)
    def __sub__(self, other: RealAlgebraic | Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return self + -as_real(other)

    @or_in_floats(reflected(sub))
    def __rsub__(self, other: Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return -self + other

    @or_in_floats(mul)
    def __mul__(self, other: RealAlgebraic | Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        if not other:
            return RealAlgebraic(0)
        return _operate(self, as_real(other), mul)

    @or_in_floats(truediv)
    def __truediv__(self, other: RealAlgebraic | Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        if not other:
            raise ZeroDivisionError("division by zero")
        return _operate(self, as_real(other), truediv)

    @or_in_floats(reflected(truediv))
    def __rtruediv__(self, other: Rational) -> RealAlgebraic:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return as_real(other) / self

    @or_in_floats(pow)
    def __pow__(self, n: int) -> RealAlgebraic:
        if not isinstance(n, int):
            return NotImplemented
        if self.rational is not None:
            return RealAlgebraic(self.rational**n)
        if n < 0:
            return (1 / self) ** -n
        z, w = ring("z", "w").gens()
        vanishing = (z - w**n).resultant(multivariate(self._polynomial, w), "w")
        return identify(univariate(vanishing), lambda bits: self.ball(bits) ** n)

    @or_in_floats(reflected(pow))
    def __rpow__(self, base: object) -> RealAlgebraic:
        return NotImplemented

    @or_in_floats(floordiv)
    def __floordiv__(self, other: RealAlgebraic | Rational) -> int:
        return (self / other).__floor__() if isinstance(other, _OPERANDS) else NotImplemented

    @or_in_floats(reflected(floordiv))
    def __rfloordiv__(self, other: Rational) -> int:
        return as_real(other) // self if isinstance(other, _OPERANDS) else NotImplemented

    @or_in_floats(mod)
    def __mod__(self, other: RealAlgebraic | Rational) -> RealAlgebraic:
        return self - as_real(other) * (self // other) if isinstance(other, _OPERANDS) else NotImplemented

    @or_in_floats(reflected(mod))
    def __rmod__(self, other: Rational) -> RealAlgebraic:
        return as_real(other) % self if isinstance(other, _OPERANDS) else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__

    def root(self, n: int = 2) -> RealAlgebraic:
        """The real n-th root; the one that is not negative for even n."""
        n = whole(n, "the order of a root")
        if self < 0:
            if n % 2 == 0:
                raise InputError(f"the negative number {self} has no real root of order {n}")
            return -(-self).root(n)
        if not self:
            return self
        return identify(self._polynomial.inflate(n), lambda bits: self.ball(bits).root(n))

    def __str__(self) -> str:
        return self.radicals or f"{self.decimal(12)}..."

    def __format__(self, specification: str) -> str:
        """A float's specification such as ``.30f`` gives correctly rounded digits; a text's pads `str`."""
        if is_numeric(specification):
            return self._step_value(lambda value: formatted(value, specification))
        if specification.endswith(tuple("bdoxX")) and self == int(self):
            return format(int(self), specification)
        return format(str(self), specification)

    def __repr__(self) -> str:
        return f"<RealAlgebraic {self}>"

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The number as a VALUE of the JSON format."""
        document: dict[str, Any] = {
            "approx": self.decimal(digits),
            "polynomial": [str(c) for c in self._polynomial.coeffs()],
            "interval": [str(end) for end in self._interval],
            "exact": self.exact,
        }
        if self.degree == 4:
            document["radicals"] = self.radicals
        return document

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> RealAlgebraic:
        """The number that `to_json` wrote. The interval is checked, not trusted."""
        try:
            polynomial = fmpz_poly([fmpz(c) for c in document["polynomial"]])
            low, high = (fmpq(end) for end in document["interval"])
        except (KeyError, TypeError, ValueError, ZeroDivisionError) as error:
            raise InputError(
                "a value needs a 'polynomial' and an 'interval' of numbers as strings"
            ) from error
        roots = _stored_roots(tuple(polynomial.coeffs())) if polynomial else []
        inside = [root for root in roots if low <= root <= high]
        if len(inside) != 1:
            raise InputError(f"the value's interval holds {len(inside)} roots of its polynomial, not one")
        return inside[0]

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, state_of(self)

    def to_sympy(self) -> Any:
        """The same number in SymPy: a Rational, a radical or a CRootOf."""
        return self._conversions.to_sympy(self)

    _sympy_ = to_sympy

    @staticmethod
    def from_sympy(number: Expr) -> RealAlgebraic:
        """The value of a SymPy expression that is a real algebraic number."""
        return RealAlgebraic._conversions.from_sympy(number)

    def format(self, system: str) -> str:
        """The number as "text" or "latex", or as exact input for "maple", "mathematica" or "sage"."""
        return self._conversions.format_number(self, system)

    def _repr_latex_(self) -> str:
        return f"${self.format('latex')}$"


_OPERANDS = (RealAlgebraic, int, fmpz, fmpq, numbers.Rational)


def as_real(value: RealAlgebraic | Rational) -> RealAlgebraic:
    """The value as a RealAlgebraic."""
    return value if isinstance(value, RealAlgebraic) else RealAlgebraic(value)


def as_fmpq(value: Rational) -> fmpq:
    """A rational number of any library as FLINT's. Anything else is refused."""
    if isinstance(value, fmpq):
        return value
    try:
        numerator: Any = value.numerator
        denominator: Any = value.denominator
    except AttributeError:
        raise InputError(
            f"expected an integer or a fraction such as Fraction(1, 3), not a {type(value).__name__}; "
            "for a root, write RealAlgebraic(2).root() or use RealAlgebraic.from_sympy"
        ) from None
    if callable(numerator):  # In Sage these are methods.
        return fmpq(int(numerator()), int(denominator()))
    return fmpq(int(numerator), int(denominator))


def _comparable(other: object) -> RealAlgebraic | None:
    """The other side of a comparison as an exact real number; None leaves the comparison to it.

    SymPy compares its own numbers with ours, but Sage would call any of its own unequal.
    """
    if isinstance(other, _OPERANDS):
        return as_real(other)
    if type(other).__module__.startswith("sage."):
        return RealAlgebraic._conversions.from_sage(other)
    return None


def state_of(number: RealAlgebraic) -> tuple[list[str], int, str, str]:
    """Plain data from which `restore` rebuilds the number without isolating it again."""
    low, high = number.interval
    return [str(c) for c in number.polynomial.coeffs()], number.index, str(low), str(high)


def restore(coefficients: list[str], index: int, low: str, high: str) -> RealAlgebraic:
    """The inverse of `state_of`. It trusts its input."""
    polynomial = fmpz_poly([fmpz(c) for c in coefficients])
    return object.__new__(RealAlgebraic)._set(polynomial, index, (fmpq(low), fmpq(high)))


def roots_of_irreducible(p: fmpz_poly) -> list[RealAlgebraic]:
    """The real roots, ascending, of a polynomial as `irreducible_factors` gives it."""
    if p.degree() == 1:
        return [RealAlgebraic(fmpq(-p[0], p[1]))]
    return [
        object.__new__(RealAlgebraic)._set(p, index, interval) for index, interval in enumerate(isolate(p))
    ]


def real_roots(p: fmpz_poly | fmpq_poly) -> list[RealAlgebraic]:
    """The distinct real roots of a polynomial that is not zero, ascending."""
    if p.is_zero():
        raise ValueError("every number is a root of the zero polynomial")
    roots = []
    for factor in irreducible_factors(fmpq_poly(p).numer()):
        roots += roots_of_irreducible(factor)
    return sorted(roots)


@lru_cache(maxsize=8)
def _stored_roots(coefficients: tuple[fmpz, ...]) -> list[RealAlgebraic]:
    """The real roots of a polynomial in a JSON document, where many values share theirs."""
    return real_roots(fmpz_poly(list(coefficients)))


def identify(p: fmpz_poly | fmpq_poly, enclose: Enclosure) -> RealAlgebraic:
    """The real root of p that `enclose` converges to.

    >>> identify(fmpz_poly([0, -2, 0, 1]), lambda bits: -arb(2).sqrt())
    <RealAlgebraic -sqrt(2)>
    """
    candidates = real_roots(p)

    def only_one() -> RealAlgebraic:
        ball = enclose(ctx.prec)
        if not ball.is_finite():
            raise UndecidedError
        low, high = bounds(ball)
        candidates[:] = [root for root in candidates if low <= root <= high]
        if len(candidates) > 1:
            raise UndecidedError
        if not candidates:
            raise ValueError("the number is not a root of the polynomial")
        return candidates[0]

    return decided(only_one, 64)  # Ends: the roots are distinct.


def _operate(u: RealAlgebraic, v: RealAlgebraic, operation: Operation) -> RealAlgebraic:
    """operation(u, v): a resultant vanishes at it, and balls tell which of the roots it is."""
    if u.rational is not None and v.rational is not None:
        return RealAlgebraic(operation(u.rational, v.rational))
    vanishing = combined_polynomial(u.polynomial, v.polynomial, operation)
    return identify(vanishing, lambda bits: operation(u.ball(bits), v.ball(bits)))


def combined_polynomial(p: fmpz_poly, q: fmpz_poly, operation: Operation) -> fmpz_poly:
    """A polynomial that vanishes at z = operation(u, w), for any root u of p and any root w of q.

    >>> combined_polynomial(fmpz_poly([-2, 0, 1]), fmpz_poly([-3, 0, 1]), add)
    x^4 + (-10)*x^2 + 1
    """
    z, w = ring("z", "w").gens()
    one = w**0
    # Solve for u as a fraction in z and w, put that into p, and eliminate w.
    solved_for_u = {add: (z - w, one), sub: (z + w, one), mul: (z, w), truediv: (z * w, one)}
    top, bottom = solved_for_u[operation]
    relation = substitute_fraction(multivariate(p, z), "z", top, bottom)
    return univariate(relation.resultant(multivariate(q, w), "w"))
