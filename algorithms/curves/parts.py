"""The general piece of a curve: an equation or an arc with roots and constants, cut by inequalities.

Its polynomials are those of `WIDE`, which has a variable for each level of a formula's tower.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.fields.tower import Constant, Level, Root, occurring
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import over_z, ring
from flintalg.algebra.rational import RationalFunction
from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.pipeline import storable
from flintalg.reading import limits
from flintalg.reading.radicals import LEVELS, Formula
from flintalg.reading.readers import read_polynomial
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document

from .ends import End, Moving, end_json, stored_end
from .ring import PLANE, RING

#: `RING` with the levels, and with z, the variable of their characteristic polynomials.
WIDE = ring("z", *LEVELS, *RING.names())

for _kind in Formula, Root, Constant:
    storable(_kind)


class UndefinedError(ArithmeticError):
    """A denominator is zero throughout, or a root of the parameter is not real."""


def wide(p: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial of `RING` in `WIDE`."""
    return p.project_to_context(WIDE)


def narrow(p: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial of `WIDE` that has no levels, in `RING`."""
    return p.project_to_context(RING)


def plain_formula(*fractions: RationalFunction) -> Formula:
    """Fractions of `RING` as a formula without levels."""
    widened = tuple(RationalFunction(wide(u.numerator), wide(u.denominator)) for u in fractions)
    poles = tuple(u.denominator for u in widened if not u.denominator.is_constant())
    return Formula(widened, (), poles)


def scalars_of(formula: Formula) -> list[Level]:
    """The levels that are one number in each member: constants, and roots of the parameter.

    >>> from flintalg import Family
    >>> formula = Family.parse("y = sqrt(a) + sqrt(x + sqrt(a))").definition.parts[0].formula
    >>> [level.radicand for level in scalars_of(formula)]
    [a]
    """
    varying = {"t", *PLANE, *formula.varying}
    scalars = []
    for level in formula.levels:
        names = set()
        if isinstance(level, Root):
            names = {level.name, *occurring(level.top), *occurring(level.bottom)}
        if names & varying:
            # A root above that holds this one varies along the curve too.
            varying.add(level.name)
        else:
            scalars.append(level)
    return scalars


def is_rational(formula: Formula) -> bool:
    """Whether no root holds x, y or t. Each member is then a rational function, with real coefficients."""
    return len(scalars_of(formula)) == len(formula.levels)


@storable
class Part(NamedTuple):
    """One equation or one arc, cut by inequalities. Its points are found in two steps.

    1. Take the points at which `formula` is zero, or which it gives for t from `low` to `high`, and close up.
    2. Keep those at which each of the `bounds` is defined and not negative, and close up again.
    """

    #: One fraction for an equation, or the two coordinates of an arc.
    formula: Formula
    low: End = None
    high: End = None
    #: The inequalities, each as a formula that must not be negative.
    bounds: tuple[Formula, ...] = ()
    #: For a side of an offset, which never turns back on itself: an equation that it satisfies.
    supporting_curve: fmpz_mpoly | None = None
    #: If t is tan(θ/2) and the range holds θ = π, which no t gives: the formula for θ + π, to be taken at 0.
    half_turn: Formula | None = None

    def __eq__(self, other: object) -> bool:
        """`half_turn` is left out, since it is the same formula again, and a stored family may lack it."""
        return isinstance(other, Part) and self._compared == other._compared

    @property
    def _compared(self) -> tuple[object, ...]:
        return self.formula, self.low, self.high, self.bounds, self.supporting_curve

    def __ne__(self, other: object) -> bool:
        """A tuple's own != would compare every field."""
        return not self == other

    @property
    def is_arc(self) -> bool:
        """Whether its formula gives the two coordinates."""
        return len(self.formula.fractions) == 2

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """Its formula, then its bounds, and last its half turn if it has one."""
        if self.half_turn is None:
            return self.formula, *self.bounds
        return self.formula, *self.bounds, self.half_turn

    def with_formulas(self, formulas: Sequence[Formula]) -> Part:
        """The part with these in place of its `formulas`."""
        formula, *bounds = formulas
        half_turn = None if self.half_turn is None else bounds.pop()
        return self._replace(formula=formula, bounds=tuple(bounds), half_turn=half_turn)

    @property
    def polynomials(self) -> Iterator[fmpz_mpoly]:
        """All the polynomials of its formulas and of its ends."""
        for formula in self.formulas:
            for fraction in formula.fractions:
                yield from fraction.pair
            for level in formula.levels:
                if isinstance(level, Root):
                    yield level.top
                    yield level.bottom
            yield from formula.poles
        for end in (self.low, self.high):
            if isinstance(end, Moving):
                yield end.top

    def to_json(self) -> Document:
        """One of the "parts" of a document."""
        document = {
            **_formula_json(self.formula),
            "low": end_json(self.low),
            "high": end_json(self.high),
            "bounds": list(map(_formula_json, self.bounds)),
            "carrier": None if self.supporting_curve is None else to_text(self.supporting_curve),
        }
        if self.half_turn:
            document["half_turn"] = _formula_json(self.half_turn)
        return document

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> Part:
        """The part that `to_json` wrote."""
        return Part(
            formula=_stored_formula(document),
            low=stored_end(document["low"]),
            high=stored_end(document["high"]),
            bounds=tuple(map(_stored_formula, document["bounds"])),
            supporting_curve=_stored(document["carrier"]) if document["carrier"] else None,
            half_turn=_stored_formula(document["half_turn"]) if "half_turn" in document else None,
        )


def _formula_json(formula: Formula) -> Document:
    document: Document = {
        "fractions": [list(map(to_text, fraction.pair)) for fraction in formula.fractions],
        "levels": list(map(_level_json, formula.levels)),
        "poles": list(map(to_text, formula.poles)),
    }
    if formula.varying:
        document["varying"] = list(formula.varying)
    return document


def _level_json(level: Level) -> Document:
    if isinstance(level, Constant):
        return {"name": level.name, "value": level.value.to_json(), "text": level.text}
    return {
        "name": level.name,
        "order": level.order,
        "top": to_text(level.top),
        "bottom": to_text(level.bottom),
        "absolute": level.is_absolute,
    }


def _stored(text: str) -> fmpz_mpoly:
    """The polynomial of `WIDE` that a document holds."""
    return over_z(read_polynomial(text, WIDE.names()))


def _stored_formula(document: Mapping[str, Any]) -> Formula:
    return Formula(
        fractions=tuple(RationalFunction(*map(_stored, pair)) for pair in document["fractions"]),
        levels=tuple(map(_stored_level, document["levels"])),
        poles=tuple(map(_stored, document["poles"])),
        varying=tuple(map(str, document.get("varying", ()))),
    )


def _stored_level(level: Mapping[str, Any]) -> Level:
    if level["name"] not in LEVELS or whole(level.get("order", 2), "a root's order", 2) > limits.SHEETS:
        raise InputError("the document has a root or a constant that no formula can have")
    if "value" in level:
        return Constant(level["name"], RealAlgebraic.from_json(level["value"]), str(level["text"]))
    top = _stored(level["top"])
    bottom = _stored(level["bottom"])
    return Root(level["name"], level["order"], top, bottom, level["absolute"] is True)
