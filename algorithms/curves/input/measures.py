"""Measures: a path's coordinates, a linkage's lengths, and the ends of a range that move.

A measure is a polynomial in the parameters, with real algebraic coefficients.
"""

from __future__ import annotations

from collections.abc import Mapping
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
from flintalg.reading.radicals import (
    Formula,
    checked_field,
    constant_level,
    constants_of,
    formula_of,
    has_irrationals,
)
from flintalg.reading.readers import formula_tree, names_of, polynomial_of, warn
from flintalg.reading.roles import Choices, NamingConvention, roles_of
from flintalg.reading.vocabulary import key_of

from ..parts import WIDE, plain_formula, wide
from ..ring import GENERATOR, PARAMETER, PLANE, a, s, x
from .formulas import settled

#: Here s is the generator θ, so the first of two parameters borrows x, which no measure can hold.
BORROWED_FOR_FIRST_PARAMETER = "x"
#: The generator of Q.
_RATIONAL = RealAlgebraic(0)
#: The name of a formula's first level.
_FIRST_LEVEL = "r1"


class Measures(NamedTuple):
    """Polynomials in a and s, where s stands for `theta`. The first of two parameters is x."""

    values: list[fmpq_mpoly]
    #: The user's name for a.
    parameter: str | None
    #: A generator of the field of all coefficients. It is 0, and so false, if they are rational.
    theta: RealAlgebraic = _RATIONAL


def read_measures(sources: Mapping[str, object], convention: NamingConvention, choices: Choices) -> Measures:
    """Formulas that share their parameter and their field of constants.

    Each source stands under the words that a message about it begins with. Notes become warnings.

    >>> lengths = NamingConvention("a linkage", ("x y",), has_parameter=True)
    >>> read_measures({"crank: ": "b + 1", "coupler: ": "1/sqrt(2)"}, lengths, Choices())
    Measures(values=[a + 1, 1/2*s], parameter='b', theta=<RealAlgebraic sqrt(2)>)
    """
    choices = replace(choices, notes=[])
    with taking(convention.keywords):
        trees, names = _settled_trees(sources, choices)
        parameter = roles_of(names, convention, choices, PLANE).parameter
    _check_no_coordinate(trees)
    warn(choices.notes)

    roles = {parameter or PARAMETER: a}
    if choices.first_parameter:
        roles[choices.first_parameter] = x
    if not has_irrationals(list(trees.values())):
        in_own_ring = each(partial(polynomial_of, variables=list(roles), gaussian=False), trees)
        variables = list(map(over_q, roles.values()))
        return Measures([p.compose(*variables) for p in in_own_ring], parameter)
    formulas = each(partial(_formula, roles), trees)
    constants = checked_field(formulas)
    theta, _ = real_field(constants)
    return Measures([_in_field(formula, constants) for formula in formulas], parameter, theta)


def _settled_trees(
    sources: Mapping[str, object], choices: Choices
) -> tuple[dict[str, Node], dict[str, Node]]:
    """The settled tree of each source by its label, and the first occurrence of each name by its key."""
    written = each(lambda source: formula_tree(source, PLANE, choices.notes, choices.declared), sources)
    results = each(lambda tree: settled([tree], choices), dict(zip(sources, written, strict=True)))
    trees = {}
    names: dict[str, Node] = {}
    for label, ((tree,), its_names) in zip(sources, results, strict=True):
        trees[label] = tree
        for key, node in its_names.items():
            names.setdefault(key, node)
    return trees, names


def _check_no_coordinate(trees: Mapping[str, Node]) -> None:
    for label, tree in trees.items():
        names = names_of([tree])
        for name in PLANE:
            if name in names:
                cause = f"{name} names a coordinate of the plane; call the symbol something else"
                raise InputError(label + cause)


def _formula(roles: Mapping[str, fmpz_mpoly], tree: Node) -> Formula:
    """The formula of a measure, in which no parameter stands under a root or in a denominator."""
    generators = {key_of(name): wide(variable) for name, variable in roles.items()}
    formula = formula_of([tree], WIDE, generators)
    has_root = not all(isinstance(level, Constant) for level in formula.levels)
    divisors = occurring(formula.fractions[0].denominator)
    if has_root or PARAMETER in divisors or BORROWED_FOR_FIRST_PARAMETER in divisors:
        raise InputError(f"this must be a polynomial in {' and '.join(sorted(roles))}")
    return formula


def _in_field(formula: Formula, constants: tuple[RealAlgebraic, ...]) -> fmpq_mpoly:
    """A measure as a polynomial of `RING`, in which s generates the field of these constants."""
    theta, elements = real_field(constants)
    field = NumberField(theta)
    theta_variable = over_q(wide(s))
    images = {
        name: embedded(elements[value], theta_variable) for name, value in constants_of(formula).items()
    }
    top, bottom = (substitute(over_q(p), **images) for p in formula.fractions[0].pair)
    divisor = field.reduce(dense(bottom))
    if not divisor:
        raise InputError("zero denominator: this divides by zero")
    quotient = top * embedded(field.inverse(divisor), theta_variable)
    reduced = quotient % embedded(theta.polynomial, theta_variable)
    return reduced.project_to_context(over_q(s).context())


def with_constant(theta: RealAlgebraic, *fractions: RationalFunction, **images: fmpz_mpoly) -> Formula:
    """Fractions of `RING` in which s stands for theta, as a formula in which theta is a level.

    Other variables may get `images` at the same time. If theta is rational, nothing is replaced at all.
    """
    if theta.rational is not None:
        return plain_formula(*fractions)
    images = {name: wide(image) for name, image in images.items()}
    images.setdefault(GENERATOR, generator(_FIRST_LEVEL, wide(s)))
    with_level = []
    for fraction in fractions:
        top, bottom = (substitute(wide(p), **images) for p in fraction.pair)
        with_level.append(RationalFunction(top, bottom))
    poles = tuple(fraction.denominator for fraction in with_level)
    return Formula(tuple(with_level), (constant_level(_FIRST_LEVEL, theta),), poles)
