"""Polynomials in one parameter with algebraic coefficients: a path's coordinates, a linkage's lengths."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly

from flintalg.advice import taking
from flintalg.algebra.fields.number_field import NumberField, real_field
from flintalg.algebra.fields.tower import Constant, generator, occurring
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import dense, embedded, over_q, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.reading.formulas import each
from flintalg.reading.nodes import Node
from flintalg.reading.radicals import Formula, checked_field, constant_level, formula_of, has_irrationals
from flintalg.reading.readers import formula_tree, names_of, polynomial_of, warn
from flintalg.reading.roles import Choices, NamingConvention, roles_of
from flintalg.reading.vocabulary import key_of

from ..parts import WIDE, plain_formula, wide
from ..ring import PARAMETER, PLANE, a, s, x
from .formulas import settled

_RATIONAL = RealAlgebraic(0)


class Measures(NamedTuple):
    """Polynomials in a and s, where s stands for `theta`. A further parameter is x."""

    values: list[fmpq_mpoly]
    parameter: str | None
    theta: RealAlgebraic = _RATIONAL


def read_measures(sources: Mapping[str, object], convention: NamingConvention, choices: Choices) -> Measures:
    """Each source stands under the words that a message about it begins with. Notes become warnings."""
    choices = replace(choices, notes=[])
    with taking(convention.keywords):
        written = each(lambda source: formula_tree(source, PLANE, choices.notes, choices.declared), sources)
        read = each(lambda tree: settled([tree], choices), dict(zip(sources, written, strict=True)))
        names = {key: node for _, own in reversed(read) for key, node in own.items()}
        parameter = roles_of(
            dict(sorted(names.items(), key=lambda item: _first_use(item[0], read))),
            convention,
            choices,
            PLANE,
        ).parameter
    trees = {label: tree for label, ((tree,), _) in zip(sources, read, strict=True)}
    for label, tree in trees.items():
        for name in (name for name in PLANE if name in names_of([tree])):
            raise InputError(f"{label}{name} names a coordinate of the plane; call the symbol something else")
    warn(choices.notes)
    roles = {parameter or PARAMETER: a} | ({choices.other: x} if choices.other else {})
    if not has_irrationals(list(trees.values())):
        found = each(partial(polynomial_of, variables=list(roles), gaussian=False), trees)
        return Measures([p.compose(*map(over_q, roles.values())) for p in found], parameter)
    formulas = each(partial(_formula, roles), trees)
    numbers = checked_field(formulas)
    return Measures([_in_field(formula, numbers) for formula in formulas], parameter, real_field(numbers)[0])


def _first_use(key: str, read: Sequence[tuple[list[Node], dict[str, Node]]]) -> int:
    return next(k for k, (_, own) in enumerate(read) if key in own)


def _formula(roles: Mapping[str, fmpz_mpoly], tree: Node) -> Formula:
    formula = formula_of([tree], WIDE, {key_of(name): wide(u) for name, u in roles.items()})
    has_root = not all(isinstance(level, Constant) for level in formula.levels)
    if has_root or {PARAMETER, "x"} & occurring(formula.fractions[0].denominator):
        raise InputError(f"this must be a polynomial in {' and '.join(sorted(roles))}")
    return formula


def _in_field(formula: Formula, numbers: tuple[RealAlgebraic, ...]) -> fmpq_mpoly:
    theta, elements = real_field(numbers)
    K, S = NumberField(theta), over_q(wide(s))
    images = {u.name: embedded(elements[u.value], S) for u in formula.levels if isinstance(u, Constant)}
    top, bottom = (substitute(over_q(p), **images) for p in formula.fractions[0].pair)
    if not (divisor := K.reduce(dense(bottom))):
        raise InputError("zero denominator: this divides by zero")
    found = top * embedded(K.inverse(divisor), S) % embedded(theta.polynomial, S)
    return found.project_to_context(over_q(s).context())


def with_constant(theta: RealAlgebraic, *fractions: RationalFunction, **images: fmpz_mpoly) -> Formula:
    """Fractions of `RING` in which s stands for a number, as a formula. Other variables may get `images`."""
    if theta.rational is not None:
        return plain_formula(*fractions)
    images = {"s": generator("r1", wide(s)), **{name: wide(image) for name, image in images.items()}}
    found = tuple(RationalFunction(*(substitute(wide(p), **images) for p in u.pair)) for u in fractions)
    return Formula(found, (constant_level("r1", theta),), tuple(u.denominator for u in found))
