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

WIDE = ring("z", *LEVELS, *RING.names())

for _kind in Formula, Root, Constant:
    storable(_kind)


def wide(p: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial of `RING` in `WIDE`."""
    return p.project_to_context(WIDE)


def narrow(p: fmpz_mpoly) -> fmpz_mpoly:
    """The reverse, for one without levels."""
    return p.project_to_context(RING)


def plain_formula(*fractions: RationalFunction) -> Formula:
    """Fractions of `RING` as a formula."""
    found = tuple(RationalFunction(*map(wide, fraction.pair)) for fraction in fractions)
    return Formula(found, (), tuple(u.denominator for u in found if not u.denominator.is_constant()))


def scalars_of(formula: Formula) -> list[Level]:
    """The levels that are one number in each member: constants, and roots of the parameter."""
    varying, found = {"t", *PLANE, *formula.varying}, []
    for level in formula.levels:
        if (
            isinstance(level, Root)
            and {level.name, *occurring(level.top), *occurring(level.bottom)} & varying
        ):
            varying.add(level.name)
        else:
            found.append(level)
    return found


def is_rational(formula: Formula) -> bool:
    """Whether each member has no root of x, y or t."""
    return len(scalars_of(formula)) == len(formula.levels)


@storable
class Part(NamedTuple):
    """The closure of the points at which `formula` is zero, or which it gives for t from `low` to `high`.

    Of that, the closure of the points at which no bound is negative or undefined.
    """

    formula: Formula
    low: End = None
    high: End = None
    bounds: tuple[Formula, ...] = ()
    #: For a side of an offset, which never turns back on itself: an equation that it satisfies.
    supporting_curve: fmpz_mpoly | None = None
    #: If t is tan(θ/2) and the range holds θ = π, which no t gives: the formula for θ + π, to be taken at 0.
    half_turn: Formula | None = None

    def __eq__(self, other: object) -> bool:
        """`half_turn` is left out, since it is the same formula again, and a stored family may lack it."""
        return isinstance(other, Part) and self[:-1] == other[:-1]

    def __ne__(self, other: object) -> bool:
        return not self == other

    @property
    def is_arc(self) -> bool:
        """Whether its formula gives the two coordinates."""
        return len(self.formula.fractions) == 2

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return self.formula, *self.bounds, *([self.half_turn] if self.half_turn else [])

    def with_formulas(self, formulas: Sequence[Formula]) -> Part:
        """The part with these in place of its `formulas`."""
        bounds = tuple(formulas[1 : 1 + len(self.bounds)])
        return self._replace(formula=formulas[0], bounds=bounds, half_turn=self.half_turn and formulas[-1])

    @property
    def polynomials(self) -> Iterator[fmpz_mpoly]:
        for formula in self.formulas:
            yield from (p for fraction in formula.fractions for p in fraction.pair)
            yield from (
                p for level in formula.levels if isinstance(level, Root) for p in (level.top, level.bottom)
            )
            yield from formula.poles
        yield from (end.top for end in (self.low, self.high) if isinstance(end, Moving))

    def to_json(self) -> Document:
        """One of the "parts" of a document."""
        return {
            **_formula_json(self.formula),
            "low": end_json(self.low),
            "high": end_json(self.high),
            "bounds": list(map(_formula_json, self.bounds)),
            "carrier": None if self.supporting_curve is None else to_text(self.supporting_curve),
            **({"half_turn": _formula_json(self.half_turn)} if self.half_turn else {}),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> Part:
        """The part that `to_json` wrote."""
        ends, supporting_curve = map(stored_end, (document["low"], document["high"])), document["carrier"]
        low, high = ends
        bounds = tuple(map(_stored_formula, document["bounds"]))
        half_turn = _stored_formula(document["half_turn"]) if "half_turn" in document else None
        return Part(
            _stored_formula(document),
            low,
            high,
            bounds,
            supporting_curve and _stored(supporting_curve),
            half_turn,
        )


def _formula_json(formula: Formula) -> Document:
    return {
        "fractions": [list(map(to_text, fraction.pair)) for fraction in formula.fractions],
        "levels": list(map(_level_json, formula.levels)),
        "poles": list(map(to_text, formula.poles)),
        **({"varying": list(formula.varying)} if formula.varying else {}),
    }


def _level_json(level: Level) -> Document:
    if isinstance(level, Constant):
        return {"name": level.name, "value": level.value.to_json(), "text": level.text}
    sides = {"top": to_text(level.top), "bottom": to_text(level.bottom)}
    return {"name": level.name, "order": level.order, **sides, "absolute": level.is_absolute}


def _stored(text: str) -> fmpz_mpoly:
    return over_z(read_polynomial(text, WIDE.names()))


def _stored_formula(document: Mapping[str, Any]) -> Formula:
    fractions = tuple(RationalFunction(*map(_stored, pair)) for pair in document["fractions"])
    levels, poles = tuple(map(_stored_level, document["levels"])), tuple(map(_stored, document["poles"]))
    return Formula(fractions, levels, poles, tuple(map(str, document.get("varying", ()))))


def _stored_level(level: Mapping[str, Any]) -> Level:
    if level["name"] not in LEVELS or whole(level.get("order", 2), "a root's order", 2) > limits.SHEETS:
        raise InputError("the document has a root or a constant that no formula can have")
    if "value" in level:
        return Constant(level["name"], RealAlgebraic.from_json(level["value"]), str(level["text"]))
    sides = _stored(level["top"]), _stored(level["bottom"])
    return Root(level["name"], level["order"], *sides, level["absolute"] is True)
