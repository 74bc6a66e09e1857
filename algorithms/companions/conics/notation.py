"""Polynomials with square roots in the user's names: as text and back, as LaTeX, and in SymPy."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial, reduce
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq, fmpq_mpoly, fmpz

from flintalg.algebra.fields.surds import ROOT_NAMES, Quotient
from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.algebra.polys import exponents, rational_ring
from flintalg.reading.readers import read_polynomial
from flintalg.writing.polynomials import latex_name, to_latex, to_sympy, to_text

from .ring import ONE, RING, VARIABLES

if TYPE_CHECKING:
    from sympy import Expr, Symbol

_NUMBERS_FIRST = rational_ring(*ROOT_NAMES, "I", *VARIABLES)
_TOKEN = re.compile(r"sqrt\(\d+\)|[^\W\d]\w*")


class Notation(NamedTuple):
    """The names of the coordinates, the user's SymPy symbols for them, and what r1, r2, r3 are roots of.

    >>> from .ring import I, t
    >>> Notation(("t", "y")).text(Quotient(I * t / 2, t + 1))
    'I*v/(2*v + 2)'
    """

    coordinates: tuple[str, ...]
    symbols: tuple[Symbol, ...] = ()
    radicands: tuple[int, ...] = ()

    @property
    def parameters(self) -> tuple[str, ...]:
        """t, or s and t, unless a coordinate is called so."""
        pair = next(pair for pair in ("st", "uv", "pq", "mn") if not set(pair) & set(self.coordinates))
        return tuple(pair[3 - len(self.coordinates) :])

    @property
    def _variables(self) -> dict[str, str]:
        parameters = zip("ts", self.parameters[::-1], strict=False)
        return dict((*parameters, *zip("xyz", self.coordinates, strict=False)))

    @property
    def _names(self) -> dict[str, str]:
        roots = {r: f"sqrt({fmpz(n)})" for r, n in zip(ROOT_NAMES, self.radicands, strict=False)}
        return self._variables | roots

    def text(self, q: Quotient) -> str:
        """Text with ^ for powers."""
        parts = _integral(q)
        top, bottom = (_summed(p, partial(to_text, names=self._names)) for p in parts)
        if bottom == "1":
            return top
        top = f"({top})" if len(parts.top) > 1 else top
        return f"{top}/({bottom})" if len(parts.bottom) > 1 or "*" in bottom else f"{top}/{bottom}"

    def read(self, text: str) -> Quotient:
        """The quotient that `text` wrote, with ^ or ** for powers."""
        roles = {name: role for role, name in self._names.items()}
        plain = _TOKEN.sub(lambda token: roles.get(token[0], token[0]), text)
        parts = re.split(r"/(?!\d)", plain, maxsplit=1)
        top, *bottom = (read_polynomial(part, RING.names()[:-1], gaussian=True) for part in parts)
        return Quotient(top, bottom[0] if bottom else ONE)

    def latex(self, q: Quotient) -> str:
        """LaTeX, without dollars."""
        shown = {role: latex_name(name) for role, name in self._variables.items()} | {"I": "i"}
        shown |= {r: rf"\sqrt{{{fmpz(n)}}}" for r, n in zip(ROOT_NAMES, self.radicands, strict=False)}
        roles = {latex_name(role): text for role, text in shown.items()}
        pattern = re.compile(rf"(?<![\\a-z])(?:{'|'.join(map(re.escape, roles))})")
        sums = (_summed(p, to_latex) for p in _integral(q))
        top, bottom = (pattern.sub(lambda role: roles[role[0]], text) for text in sums)
        return top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"

    def sympy(self, q: Quotient) -> Expr:
        """A SymPy expression."""
        own = {symbol.name: symbol for symbol in self.symbols}
        values = {role: own.get(name, name) for role, name in self._variables.items()}
        values |= {r: root.to_sympy() for r, root in zip(ROOT_NAMES, self._roots, strict=False)}
        top, bottom = _integral(q)
        return to_sympy(top, values) / to_sympy(bottom, values)

    @property
    def _roots(self) -> list[ComplexAlgebraic]:
        return [ComplexAlgebraic(n).sqrt() for n in self.radicands]

    def number(self, constant: fmpq_mpoly) -> ComplexAlgebraic:
        """The value of a polynomial that holds no variable."""
        roots = dict(zip(ROOT_NAMES, self._roots, strict=False), I=ComplexAlgebraic(-1).sqrt())
        total = ComplexAlgebraic(0)
        for monomial, c in constant.terms():
            present = [roots[name] for name, e in zip(RING.names(), monomial, strict=True) if e]
            total += reduce(ComplexAlgebraic.__mul__, present, ComplexAlgebraic(c))
        return total


def _integral(q: Quotient) -> Quotient:
    """A true quotient with integer coefficients; a polynomial as it is."""
    if q.bottom.is_constant():
        return q
    scale = reduce(fmpz.lcm, (fmpq(c).q for part in q for c in part.coeffs()))
    return Quotient(q.top * scale, q.bottom * scale)


def _summed(p: fmpq_mpoly, show: Callable[[fmpq_mpoly], str]) -> str:
    """The terms by falling degree, each with its square roots in front."""
    terms = (RING.from_dict({monomial: c}) for monomial, c in p.terms())
    ordered = sorted(terms, key=lambda term: -sum(exponents(term, *VARIABLES)[0]))
    texts = (show(term.project_to_context(_NUMBERS_FIRST)) for term in ordered)
    return " + ".join(texts).replace("+ -", "- ") or "0"
