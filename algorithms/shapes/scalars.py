"""Puts numbers in place of a curve's constants and of the roots of its parameter.

In one member they generate, with the parameter's value, one field Q(γ). So the member is that of a family
with rational coefficients at γ, and needs no sweep of its own kind.
"""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField, real_field
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Constant, Level, Tower
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import dense, embedded, over_q, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula

from ..curves.ends import End, Moving
from ..curves.kinds import Parametrization
from ..curves.parts import narrow, scalars_of
from ..curves.pieces import Arc, Definition, Pieces
from ..curves.ring import PARAMETER
from ..curves.substitution import Numbers, UndefinedError, variable, with_numbers


def resolved(pieces: Pieces, field: NumberField) -> tuple[Definition, NumberField]:
    """The member in its plainest form, without scalars; and the field that a generates in that.

    Parts get fixed ends. Rational arcs keep theirs in the field, so that two equal ones give a point of it.
    """
    parts, value, proof = list(pieces.parts), field.real_theta, field.proof
    numbers = [[_scalars_at(formula, value, proof) for formula in part.formulas] for part in parts]
    if any(len(own) > 1 for row in numbers for own in row):
        scalars = tuple(dict.fromkeys(u for row in numbers for own in row for u in own.values()))
        parts = [
            with_numbers(part, row, scalars, PARAMETER) for part, row in zip(parts, numbers, strict=True)
        ]
        value = real_field(scalars)[0]
        field = NumberField(value, proof=proof)
    for formula in (formula for part in parts for formula in (part.formula, *part.bounds)):
        if any(_is_zero_throughout(pole, formula, field) for pole in formula.poles):
            raise UndefinedError
    if isinstance(found := _plainest(pieces._replace(parts=tuple(parts))), Pieces):
        fixed = (
            part._replace(low=_fixed(part.low, value), high=_fixed(part.high, value)) for part in found.parts
        )
        found = found._replace(parts=tuple(fixed))
    return found, field


def _is_zero_throughout(pole: fmpz_mpoly, formula: Formula, field: NumberField) -> bool:
    if Specialization(field.real_theta).is_zero(pole):
        return True
    if not Tower(formula.levels).under(pole):
        return False
    from .semialgebraic.denominators import vanishes_throughout

    return vanishes_throughout(pole, formula, field)


def _fixed(end: End, value: RealAlgebraic) -> End:
    return end.at(value) if isinstance(end, Moving) else end


def _scalars_at(formula: Formula, value: RealAlgebraic, proof: bool) -> dict[str, RealAlgebraic]:
    found = {PARAMETER: value}
    for level in scalars_of(formula):
        found[level.name] = _scalar(level, found, proof)
    return found


def _scalar(level: Level, known: Numbers, proof: bool) -> RealAlgebraic:
    if isinstance(level, Constant):
        return level.value
    gamma, elements = real_field(tuple(known.values()))
    K = NumberField(gamma, proof=proof)
    images = {name: embedded(elements[u], variable("z")) for name, u in known.items()}
    top, bottom = (K.reduce(dense(substitute(over_q(p), **images))) for p in (level.top, level.bottom))
    if level.is_absolute:
        return abs(K.real(top))
    radicand = K.real(K.reduce(top * bottom ** (level.order - 1)))
    if not bottom or (level.order % 2 == 0 and radicand < 0):
        raise UndefinedError
    return radicand.root(level.order) * (1 if level.order % 2 else gamma.sign_of(bottom))


def _plainest(pieces: Pieces) -> Definition:
    if any(part.bounds or part.formula.levels or part.supporting_curve for part in pieces.parts):
        return pieces
    fractions = [
        [RationalFunction(*map(narrow, u.pair)) for u in part.formula.fractions] for part in pieces.parts
    ]
    if pieces.is_whole and not pieces.marks:
        return Parametrization.of(*fractions[0]) if fractions[0][1:] else fractions[0][0].numerator
    if not all(part.is_arc for part in pieces.parts):
        return pieces
    pairs = zip(fractions, pieces.parts, strict=True)
    arcs = (Arc(Parametrization.of(*X), part.low, part.high, bool(part.half_turn)) for X, part in pairs)
    return pieces._replace(arcs=tuple(arcs), parts=())
