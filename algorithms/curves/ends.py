"""The ends of a range of t."""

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

from .ring import PARAMETER, a, s

if TYPE_CHECKING:
    from sympy import Basic


@storable
class Moving(NamedTuple):
    """An end of a range that is top/bottom: a polynomial in the parameter, over an integer."""

    top: fmpz_mpoly
    bottom: int

    def at(self, value: RealAlgebraic) -> RealAlgebraic:
        """The end of one member."""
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
    """An end for people."""
    return to_text(over_q(end.top) / end.bottom, names) if isinstance(end, Moving) else str(end)


def range_text(low: End, high: End, names: Mapping[str, str]) -> str:
    """As in 0 <= t <= 1."""
    first = "-inf" if low is None else end_text(low, names)
    return f"{first} <= {names['t']} <= {'inf' if high is None else end_text(high, names)}"


def range_sympy(low: End, high: End, naming: Naming) -> list[Basic]:
    """Both ends in SymPy."""
    from sympy import oo

    return [
        naming.sympy(end.top) / end.bottom
        if isinstance(end, Moving)
        else far
        if end is None
        else end.to_sympy()
        for end, far in ((low, -oo), (high, oo))
    ]


def end_json(end: End) -> object:
    """A VALUE, null, or the text of a polynomial in a."""
    return end_text(end, {}) if isinstance(end, Moving) else encoded(end, 30)


def stored_end(stored: Any) -> End:
    """The end that `end_json` wrote."""
    if isinstance(stored, str):
        return end_of(read_polynomial(stored, ["s", PARAMETER]).compose(over_q(s), over_q(a)))
    return None if stored is None else RealAlgebraic.from_json(stored)
