"""A curve that was made from another one, as users hold it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from flint import fmpz_mpoly

from flintalg import RealAlgebraic
from flintalg.algebra.polys import over_z
from flintalg.arguments import checked_digits
from flintalg.bridge.polynomials import to_latex, to_sympy, to_text
from flintalg.text import read_polynomial

from ..curves import RING
from ..families.family import Family
from ..families.values import FORMAT, reading
from .circle import Circle, conic_kind, theorem_case
from .reading import read_circle
from .report import transformed_text


@dataclass(frozen=True, repr=False)
class TransformedCurve:
    """The result of an `operation` on `source`: "inverse", "pedal", "orthotomic", "reciprocal" or "envelope".

    `notes` say what was left out or has degenerated.
    """

    operation: str
    source: Family
    notes: tuple[str, ...]
    _polynomial: fmpz_mpoly = field(hash=False)
    _circle: Circle | None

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

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression."""
        return to_sympy(self._polynomial, self.source.symbols)

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document of ``flintalg invert --json``."""
        digits = checked_digits(digits)
        return {
            "format": FORMAT,
            "operation": self.operation,
            "equation": self.equation,
            "degree": self.degree,
            "conic": self.conic,
            "case": self.case,
            "center": self.center and [c.exact for c in self.center],
            "radius": self.radius and self.radius.exact,
            "center_values": self.center and [c.to_json(digits) for c in self.center],
            "radius_value": self.radius and self.radius.to_json(digits),
            "notes": list(self.notes),
            "source": self.source.to_json(),
            "polynomial": to_text(self._polynomial),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> TransformedCurve:
        """The curve that `to_json` wrote."""
        with reading("transformed curve", document):
            f = over_z(read_polynomial(document["polynomial"], RING.names()))
            circle = document["center"] and read_circle(document["center"], document["radius"] or 1)
            source, notes = Family.from_json(document["source"]), tuple(map(str, document["notes"]))
            return TransformedCurve(str(document["operation"]), source, notes, f, circle)

    def figure(self) -> Any:
        """A matplotlib figure of the source, the circle or its centre, and the result."""
        from .drawing import transformed_figure

        return transformed_figure(self)

    def __str__(self) -> str:
        return transformed_text(self)

    def __repr__(self) -> str:
        return f"<TransformedCurve {self.operation}: {self.equation} = 0>"

    def _repr_latex_(self) -> str:
        return f"${to_latex(self._polynomial, self.source.names)} = 0$"
