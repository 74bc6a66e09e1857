"""A curve that was made from another one, as users hold it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from flint import fmpz_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.polynomials import to_sympy, to_text
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from ...curves.family import Family
from ...curves.ring import stored_polynomial
from ...geometry.circles import Circle, conic_kind, theorem_case
from .reading import read_circle

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, repr=False)
class TransformedCurve(Result):
    """A curve that was made from another. Maple, Mathematica and Sage get its polynomial."""

    #: "inverse", "pedal", "orthotomic", "reciprocal" or "envelope".
    operation: str
    #: The curve, or the family of lines, that it was made from.
    source: Family
    #: What was left out or has degenerated.
    notes: tuple[str, ...]
    _polynomial: fmpz_mpoly = field(hash=False)
    _circle: Circle | None

    _keys = ("operation", "equation", "degree", "conic", "case", "notes", "source")

    @property
    def equation(self) -> str:
        """The polynomial as text, in the source's coordinates. It is 1 if no curve is left."""
        return to_text(self._polynomial, self.source.names)

    @property
    def degree(self) -> int:
        """The polynomial's degree."""
        return int(self._polynomial.total_degree())

    @property
    def conic(self) -> str | None:
        """The kind of conic, "line" for degree 1, and None for any degree but those."""
        return conic_kind(self._polynomial)

    @property
    def case(self) -> int | None:
        """For an inverse of degree 1 or 2, which case of Theorem 3.2 holds."""
        return theorem_case(self._polynomial) if self.operation == "inverse" else None

    @property
    def center(self) -> tuple[RealAlgebraic, RealAlgebraic] | None:
        """The centre; None for an envelope."""
        return self._circle and (RealAlgebraic(self._circle.center[0]), RealAlgebraic(self._circle.center[1]))

    @property
    def radius(self) -> RealAlgebraic | None:
        """The radius of an inversion or a reciprocation."""
        if self._circle is None or self.operation not in ("inverse", "reciprocal"):
            return None
        return RealAlgebraic(self._circle.power).root()

    @property
    def curve(self) -> Family:
        """The curve in the form that `topology` and `invert` take."""
        return self.source.derived(self._polynomial, None)

    def to_sympy(self) -> Expr:
        """The polynomial as a SymPy expression."""
        return to_sympy(self._polynomial, self.source.symbols)

    def _more_keys(self, digits: int) -> Document:
        return {
            "center": self.center and [c.exact for c in self.center],
            "radius": self.radius and self.radius.exact,
            "center_values": self.center,
            "radius_value": self.radius,
            "polynomial": to_text(self._polynomial),
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> TransformedCurve:
        circle = document["center"] and read_circle(document["center"], document["radius"] or 1)
        source, notes = Family.from_json(document["source"]), tuple(map(str, document["notes"]))
        f = stored_polynomial(document["polynomial"])
        return TransformedCurve(str(document["operation"]), source, notes, f, circle)

    def _content(self) -> Content:
        return self.equation

    def __repr__(self) -> str:
        return f"<TransformedCurve {self.operation}: {self.equation} = 0>"
