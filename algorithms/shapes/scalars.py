"""Puts numbers in place of a curve's constants and of the roots of its parameter.

In one member they generate, with the parameter's value, one field Q(γ). So the member is that of a family
with rational coefficients at γ, and needs no sweep of its own kind.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from math import prod
from operator import sub

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly

from flintalg.algebra.field import NumberField, real_field
from flintalg.algebra.polys import collected, dense, embedded, over_q, over_z, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.real import RealAlgebraic
from flintalg.algebra.specialization import Specialization
from flintalg.algebra.tower import Constant, Level, generator
from flintalg.reading.radicals import Formula

from ..curves.ends import End, Moving, end_of
from ..curves.kinds import Definition, Parametrization
from ..curves.parts import WIDE, Part, narrow, scalars_of, wide
from ..curves.pieces import Arc, Pieces
from ..curves.ring import PARAMETER
from .sweep import UndefinedError


def _variable(name: str) -> fmpq_mpoly:
    return over_q(generator(name, WIDE.constant(1)))


def with_numbers(
    part: Part, numbers: Sequence[Mapping[str, RealAlgebraic]], field: Sequence[RealAlgebraic], name: str
) -> Part:
    """The part with the `numbers` of each of its formulas, where `name` generates `field`."""
    gamma, elements = real_field(tuple(field))
    minimal = embedded(gamma.polynomial, _variable(name))
    images = [{key: embedded(elements[u], _variable(name)) for key, u in own.items()} for own in numbers]
    formula, *bounds = (_rewritten(*pair, minimal) for pair in zip(part.formulas, images, strict=True))
    carrier = part.carrier and over_z(substitute(over_q(part.carrier), **images[0]) % minimal)
    low, high = (_moved(end, images[0], minimal) for end in (part.low, part.high))
    return Part(formula, low, high, tuple(bounds), carrier or None)


def _moved(end: End, images: Mapping[str, fmpq_mpoly], minimal: fmpq_mpoly) -> End:
    if not isinstance(end, Moving):
        return end
    found = substitute(over_q(wide(end.top)), **images) % minimal / end.bottom
    return end_of(found.project_to_context(over_q(end.top).context()))


def _rewritten(formula: Formula, given: Mapping[str, fmpq_mpoly], minimal: fmpq_mpoly) -> Formula:
    roots, levels = dict[str, fmpq_mpoly](), list[Level]()

    @cache
    def monomial(powers: tuple[int, ...]) -> fmpq_mpoly:
        """Each product is reduced at once, since a whole power would be huge."""
        if sum(powers) < 2:
            return prod((u for u, n in zip(given.values(), powers, strict=True) if n), start=minimal**0)
        first = (
            tuple(n // 2 for n in powers)
            if max(powers) > 1
            else tuple(int(k == powers.index(1)) for k, _ in enumerate(powers))
        )
        return monomial(first) * monomial(tuple(map(sub, powers, first))) % minimal

    def image(p: fmpz_mpoly) -> fmpq_mpoly:
        terms = collected(substitute(over_q(p), **roots), *given).items()
        return sum((c * monomial(powers) for powers, c in terms), minimal * 0) % minimal

    def put(*polynomials: fmpz_mpoly) -> tuple[list[fmpz_mpoly], fmpq_mpoly]:
        """Their images times one positive number, and that number. The last must not be zero."""
        found = list(map(image, polynomials))
        if not found[-1]:
            raise UndefinedError
        scale = _variable("z") ** 0
        for p in filter(None, found):
            scale *= over_z(p * scale).leading_coefficient() / (p * scale).leading_coefficient()
        return [over_z(p * scale) for p in found], scale

    for root in (level for level in formula.levels if level.name not in given):
        if isinstance(root, Constant):
            levels.append(root)
            continue
        (top, bottom), scale = put(root.top, root.bottom)
        levels.append(root._replace(top=top, bottom=root.bottom if root.is_absolute else bottom))
        roots[root.name] = _variable(root.name) / scale
    fractions = tuple(RationalFunction(*put(*fraction.pair)[0]) for fraction in formula.fractions)
    return Formula(fractions, tuple(levels), tuple(put(pole)[0][0] for pole in formula.poles))


def at_point(pieces: Pieces, gamma: RealAlgebraic, first: fmpq_poly, second: fmpq_poly) -> Pieces:
    """A family whose member at γ is that of a family with two parameters at first(γ) and second(γ)."""
    minimal, u, v = (embedded(p, _variable(PARAMETER)) for p in (gamma.polynomial, first, second))
    images = {"s": u, PARAMETER: v}

    def member(part: Part) -> Part:
        try:
            formula, *bounds = (_rewritten(formula, images, minimal) for formula in part.formulas)
        except UndefinedError:
            return Part(Formula((RationalFunction(WIDE.constant(1)),), (), (WIDE.constant(0),)))
        return Part(
            formula, _moved(part.low, images, minimal), _moved(part.high, images, minimal), tuple(bounds)
        )

    return pieces._replace(arcs=(), parts=tuple(map(member, pieces.all_parts)))


def resolved(pieces: Pieces, value: RealAlgebraic) -> tuple[Definition | Pieces, RealAlgebraic]:
    """The member in its plainest form, without scalars; and the value that a has in that.

    Parts get fixed ends. Rational arcs keep theirs in the field, so that two equal ones give a point of it.
    """
    parts = list(pieces.parts)
    numbers = [[_scalars_at(formula, value) for formula in part.formulas] for part in parts]
    if any(len(own) > 1 for row in numbers for own in row):
        field = tuple(dict.fromkeys(u for row in numbers for own in row for u in own.values()))
        parts = [with_numbers(part, row, field, PARAMETER) for part, row in zip(parts, numbers, strict=True)]
        value = real_field(field)[0]
    poles = (pole for part in parts for formula in part.formulas for pole in formula.poles)
    if any(map(Specialization(value).is_zero, poles)):
        raise UndefinedError
    if isinstance(found := _plainest(pieces._replace(parts=tuple(parts))), Pieces):
        fixed = (
            part._replace(low=_fixed(part.low, value), high=_fixed(part.high, value)) for part in found.parts
        )
        found = found._replace(parts=tuple(fixed))
    return found, value


def _fixed(end: End, value: RealAlgebraic) -> End:
    return end.at(value) if isinstance(end, Moving) else end


def _scalars_at(formula: Formula, value: RealAlgebraic) -> dict[str, RealAlgebraic]:
    found = {PARAMETER: value}
    for level in scalars_of(formula):
        found[level.name] = _scalar(level, found)
    return found


def _scalar(level: Level, known: Mapping[str, RealAlgebraic]) -> RealAlgebraic:
    if isinstance(level, Constant):
        return level.value
    gamma, elements = real_field(tuple(known.values()))
    K, images = NumberField(gamma), {name: embedded(elements[u], _variable("z")) for name, u in known.items()}
    top, bottom = (K.reduce(dense(substitute(over_q(p), **images))) for p in (level.top, level.bottom))
    if level.is_absolute:
        return abs(K.real(top))
    radicand = K.real(K.reduce(top * bottom ** (level.order - 1)))
    if not bottom or (level.order % 2 == 0 and radicand < 0):
        raise UndefinedError
    return radicand.root(level.order) * (1 if level.order % 2 else gamma.sign_of(bottom))


def _plainest(pieces: Pieces) -> Definition | Pieces:
    if any(part.bounds or part.formula.levels or part.carrier for part in pieces.parts):
        return pieces
    fractions = [
        [RationalFunction(*map(narrow, u.pair)) for u in part.formula.fractions] for part in pieces.parts
    ]
    if pieces.is_whole and not pieces.marks:
        return Parametrization.of(*fractions[0]) if fractions[0][1:] else fractions[0][0].numerator
    if not all(part.is_arc for part in pieces.parts):
        return pieces
    pairs = zip(fractions, pieces.parts, strict=True)
    return pieces._replace(arcs=tuple(Arc(Parametrization.of(*X), p.low, p.high) for X, p in pairs), parts=())


def with_one_constant(parts: Sequence[Part]) -> tuple[list[Part], fmpz_mpoly] | None:
    """The parts in which s generates all constants, and its minimal polynomial. None if they have none."""
    numbers = [
        [{u.name: u.value for u in formula.levels if isinstance(u, Constant)} for formula in part.formulas]
        for part in parts
    ]
    if not (field := tuple(dict.fromkeys(u for row in numbers for own in row for u in own.values()))):
        return None
    minimal = over_z(embedded(real_field(field)[0].polynomial, _variable("s")))
    return [with_numbers(part, row, field, "s") for part, row in zip(parts, numbers, strict=True)], narrow(
        minimal
    )
