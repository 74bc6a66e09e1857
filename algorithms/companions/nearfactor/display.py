"""Polynomials over Q(θ) as text, LaTeX and SymPy, in the user's variables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from flint import fmpq_mpoly

from flintalg.algebra.balls import decimal, rounded
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import decimal_latex, real_latex
from flintalg.writing.polynomials import latex_name, linear_text, monomial_text, to_text
from flintalg.writing.systems import Sum

from .groebner import Monomial
from .problem import Point, Terms, terms_of

if TYPE_CHECKING:
    from sympy import Expr, Symbol

#: The longest closed form that is shown, and the longest that is shown beside decimals.
_LONGEST, _LONGEST_AMONG_DECIMALS = 24, 10


@dataclass(frozen=True)
class Variables:
    """The names of the ring's variables, and the user's SymPy symbols among them."""

    names: tuple[str, ...]
    symbols: dict[str, Symbol] = field(default_factory=dict, compare=False)

    def text(self, terms: Terms, K: NumberField, digits: int) -> str:
        """Text whose coefficients are short closed forms, or else correctly rounded."""
        closed = _closed_forms(terms, K)
        return self._text(
            {m: str(closed[m]) if m in closed else K.decimal(c, digits) for m, c in terms.items()}
        )

    def rational_text(self, p: fmpq_mpoly) -> str:
        """A rational polynomial, exactly."""
        return to_text(p, dict(zip(p.context().names(), self.names, strict=True)))

    def rounded_text(self, p: fmpq_mpoly, digits: int) -> str:
        """A rational polynomial, in decimals."""
        return self._text({m: rounded(c, digits) for m, c in terms_of(p)})

    def latex(self, terms: Terms, K: NumberField) -> str:
        """LaTeX, without dollars."""
        names, closed = list(map(latex_name, self.names)), _closed_forms(terms, K)

        def number(m: Monomial) -> str:
            return real_latex(closed[m]) if m in closed else decimal_latex(K.decimal(terms[m], 8))

        pairs = ((number(m), monomial_text(m, names, "{}^{{{}}}", " ")) for m in _falling(terms))
        return linear_text(pairs, " ", r"\left({}\right)")

    def sympy(self, terms: Terms, K: NumberField) -> Expr:
        """An exact SymPy expression."""
        from sympy import Add, Mul, Symbol

        symbols = [self.symbols.get(name, Symbol(name)) for name in self.names]
        return Add(*(Mul(K.real(c).to_sympy(), *map(pow, symbols, m)) for m, c in terms.items()))

    def exact(self, terms: Terms, K: NumberField) -> Sum:
        """For another system."""
        return Sum([(K.real(terms[m]), monomial_text(m, self.names)) for m in _falling(terms)])

    def _text(self, numbers: Mapping[Monomial, str]) -> str:
        return linear_text((numbers[m], monomial_text(m, self.names)) for m in _falling(numbers))


def error_decimal(point: Point, digits: int) -> str:
    """The error, correctly rounded."""
    K, squared = point.field, point.squared_error
    if squared.degree() < 1:
        return K.real(squared).root().decimal(digits)
    return decimal(lambda bits: K.ball(squared, bits).sqrt(), digits)


def _closed_forms(terms: Terms, K: NumberField) -> dict[Monomial, RealAlgebraic]:
    """The coefficients that are easier to read in closed form than as decimals."""
    values = {m: K.real(c) for m, c in terms.items() if c.degree() < 1 or K.theta.degree == 2}
    if len(values) == len(terms) and all(len(str(value)) <= _LONGEST for value in values.values()):
        return values
    return {m: value for m, value in values.items() if len(str(value)) <= _LONGEST_AMONG_DECIMALS}


def _falling(monomials: Iterable[Monomial]) -> list[Monomial]:
    return sorted(monomials, key=lambda m: (sum(m), m), reverse=True)
