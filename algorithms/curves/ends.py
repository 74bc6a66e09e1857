"""The ends of a range of t: numbers, polynomials in the parameter, or infinite."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import constant_term, over_q, over_z, univariate
from flintalg.pipeline import storable
from flintalg.reading.readers import read_polynomial
from flintalg.writing.naming import Naming
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import encoded

from .ring import FIRST_PARAMETER, PARAMETER, a, s

if TYPE_CHECKING:
    from sympy import Basic


@storable
class Moving(NamedTuple):
    """An end of a range that is top/bottom: a polynomial in the parameter, over an integer."""

    top: fmpz_mpoly
    bottom: int

    def at(self, value: RealAlgebraic) -> RealAlgebraic:
        """The end in the member at this value of the parameter."""
        field = NumberField(value, proof=True)
        return field.real(field.reduce(fmpq_poly(univariate(self.top)) / self.bottom))


#: None is an infinite end.
End: TypeAlias = RealAlgebraic | Moving | None


def end_of(p: fmpq_mpoly) -> RealAlgebraic | Moving:
    """A polynomial of the ring, in the parameter alone, as an end."""
    if p.is_constant():
        return RealAlgebraic(constant_term(p))
    top = over_z(p)
    return Moving(top, int(top.leading_coefficient() / p.leading_coefficient()))


def end_text(end: RealAlgebraic | Moving, names: Mapping[str, str]) -> str:
    """A finite end for people."""
    if isinstance(end, Moving):
        return to_text(over_q(end.top) / end.bottom, names)
    return str(end)


def range_text(low: End, high: End, names: Mapping[str, str]) -> str:
    """A range for people.

    >>> range_text(None, Moving(a + 1, 2), {"t": "u", "a": "b"})
    '-inf <= u <= 1/2*b + 1/2'
    """
    low_text = "-inf" if low is None else end_text(low, names)
    high_text = "inf" if high is None else end_text(high, names)
    return f"{low_text} <= {names['t']} <= {high_text}"


def range_sympy(low: End, high: End, naming: Naming) -> list[Basic]:
    """Both ends in SymPy."""
    from sympy import oo

    low_end = -oo if low is None else _end_sympy(low, naming)
    high_end = oo if high is None else _end_sympy(high, naming)
    return [low_end, high_end]


def _end_sympy(end: RealAlgebraic | Moving, naming: Naming) -> Basic:
    if isinstance(end, Moving):
        return naming.sympy(end.top) / end.bottom
    return end.to_sympy()


def end_json(end: End) -> object:
    """An end in a document: a VALUE, null, or the text of a polynomial in the parameters."""
    return end_text(end, {}) if isinstance(end, Moving) else encoded(end, 30)


def stored_end(stored: Any) -> End:
    """The end that `end_json` wrote."""
    if stored is None:
        return None
    if isinstance(stored, str):
        in_parameters = read_polynomial(stored, [FIRST_PARAMETER, PARAMETER])
        return end_of(in_parameters.compose(over_q(s), over_q(a)))
    return RealAlgebraic.from_json(stored)
