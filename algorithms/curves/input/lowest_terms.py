"""The numerator in lowest terms of an equation whose roots hold only constants and parameters.

Such an equation is a whole curve, like one with rational coefficients, and its denominator plays no part. But
the relations of its levels can hide a common factor: (x^2 - 2)/(x - sqrt(2)) is x + sqrt(2), and
x/sqrt(a) + 1/a has the denominator a, not a sqrt(a).
"""

from __future__ import annotations

from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.fields.number_field import real_field
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Constant, Root, Tower, generator, occurring
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import (
    coefficient,
    collected,
    degree,
    over_q,
    over_z,
    ring,
    substitute,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.expansion import Pair
from flintalg.reading.radicals import Formula, constant_level, constants_of

from ..parts import WIDE, Part, wide
from ..ring import PLANE, plane_degree, t
from ..substitution import variable, with_numbers

#: `Specialization` wants the field's generator as the last variable.
_WITH_GENERATOR = ring(*WIDE.names(), "theta")


class _Cancellation(NamedTuple):
    """What a gcd has achieved."""

    #: The numerator and the denominator over their common factor; None if none was found.
    quotients: Pair | None
    #: Whether no other common factor can be left.
    is_complete: bool


def reduced_numerator(equation: Formula) -> Formula | None:
    """The numerator in lowest terms; None if a common factor in x or y cannot be cancelled.

    Where a common factor in the parameters alone cannot be cancelled, as in |a|/a, the result has a pole.

    >>> from flintalg import Family
    >>> Family.parse("(x^2 - 2)/(x - sqrt(2)) = 0").definition.parts[0].formula.fractions[0].pair
    (r1 + x, 1)
    """
    top, bottom = equation.fractions[0].pair
    numerator = Formula((RationalFunction(top),), equation.levels)
    # Nearly always the norms show at once that there is nothing to cancel.
    if not _norms_share_a_factor(equation):
        return numerator

    unified = _with_one_generator(equation)
    quotients, is_complete = _cancelled(unified)
    if quotients is not None:
        top, bottom = quotients
        numerator = Formula((RationalFunction(top),), unified.levels)
    if is_complete:
        return numerator

    # The gcd has passed over the relation of some root, which may still hide a factor.
    remaining = quotients or unified.fractions[0].pair
    common = _common_factors(*remaining, Tower(unified.levels))
    if not common:
        return numerator
    if any(plane_degree(factor) > 0 for factor in common):
        return None
    return numerator._replace(poles=(_where_both_vanish(top, bottom),))


def _norms_share_a_factor(equation: Formula) -> bool:
    """Whether any conjugate of the numerator may share a factor with any of the denominator."""
    top, bottom = equation.fractions[0].pair
    if bottom.is_constant():
        return False
    tower = Tower(equation.levels)
    _, bottom_factors = tower.zeros(bottom)
    if not bottom_factors:
        return False
    _, top_factors = tower.zeros(top)
    return any(factor in bottom_factors for factor in top_factors)


def _with_one_generator(equation: Formula) -> Formula:
    """The equation with one constant that generates all, so that the constants have no hidden relation."""
    constants = constants_of(equation)
    if len(constants) < 2:
        return equation
    # The generator takes the name of the first constant, whose level goes with all the others.
    name = next(iter(constants))
    field = tuple(constants.values())
    theta, _ = real_field(field)
    unified = with_numbers(Part(equation), [constants], field, name).formula
    return unified._replace(levels=(constant_level(name, theta), *unified.levels))


def _cancelled(equation: Formula) -> _Cancellation:
    """Divide the two sides of a fraction with at most one constant by their gcd."""
    roots = [level for level in equation.levels if isinstance(level, Root)]
    constant = next((level for level in equation.levels if isinstance(level, Constant)), None)
    images = _solved_relations(roots, constant)
    are_all_solved = len(images) == len(roots)

    # What is left are polynomials over the constant's field, in which gcds exist.
    # Without a constant the field is Q, and z, which does not occur, stands in as its generator.
    field = Specialization(constant.value if constant else RealAlgebraic(0))
    name = constant.name if constant else "z"

    def over_field(p: fmpz_mpoly) -> fmpz_mpoly:
        solved = over_z(substitute(over_q(p), **images))
        return field.trimmed(_swapped_with_last(solved.project_to_context(_WITH_GENERATOR), name))

    def in_levels(p: fmpz_mpoly) -> fmpz_mpoly:
        return _with_low_powers(_swapped_with_last(p, name).project_to_context(WIDE), roots)

    top, bottom = map(over_field, equation.fractions[0].pair)
    if not bottom:  # The relations make the denominator zero, so there is no gcd to take.
        return _Cancellation(None, is_complete=False)
    common = field.gcd(bottom, top)
    if field.is_constant(common):
        return _Cancellation(None, are_all_solved)
    quotients = in_levels(field.without(top, common)), in_levels(field.without(bottom, common))
    return _Cancellation(quotients, are_all_solved)


def _swapped_with_last(p: fmpz_mpoly, name: str) -> fmpz_mpoly:
    """A polynomial of `_WITH_GENERATOR`, with a variable and the last one exchanged."""
    return substitute(p, **{name: generator("theta", p), "theta": generator(name, p)})


def _solved_relations(roots: list[Root], constant: Constant | None) -> dict[str, fmpq_mpoly]:
    """Variables as polynomials in the roots, such as a = (r^2 - 1)/2 for r = sqrt(2a + 1).

    Each root that is solved so becomes a free variable.
    """
    images: dict[str, fmpq_mpoly] = {}
    for root in roots:
        relation = over_z(substitute(over_q(_relation(root)), **images))
        candidates = occurring(relation)
        if constant:
            candidates.discard(constant.name)
        for name in sorted(candidates):
            slope = coefficient(relation, name, 1)
            if degree(relation, name) == 1 and slope.is_constant():
                image = variable(name) - over_q(relation) / over_q(slope)
                # The earlier images may hold the variable that has just been eliminated.
                images = {key: substitute(p, **{name: image}) for key, p in images.items()}
                images[name] = image
                break
    return images


def _relation(root: Root) -> fmpz_mpoly:
    """The polynomial r^order - radicand, which is zero for the root r."""
    return root.relation(over_z(variable(root.name)))


def _with_low_powers(p: fmpz_mpoly, roots: list[Root]) -> fmpz_mpoly:
    """The polynomial with the radicands in place of the roots' powers."""
    for root in reversed(roots):
        p %= _relation(root)
    return p


def _common_factors(top: fmpz_mpoly, bottom: fmpz_mpoly, tower: Tower) -> list[fmpz_mpoly]:
    """The norms of what a conjugate of `top` shares with the same conjugate of `bottom`.

    They are the factors of the norm of top + t bottom that are free of t. For t does not occur in an
    equation, so a factor without it divides a conjugate of top + t bottom just if it divides both terms.
    """
    _, factors = tower.zeros(top + wide(t) * bottom)
    return [factor for factor in factors if degree(factor, "t") == 0]


def _where_both_vanish(top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial in the parameters and levels whose real zeros make the equation 0/0 at every point."""
    coefficients = [*collected(top, *PLANE).values(), *collected(bottom, *PLANE).values()]
    return sum((c * c for c in coefficients), top * 0)
