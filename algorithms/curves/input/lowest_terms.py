"""The numerator in lowest terms of an equation whose roots hold only constants and parameters.

Such an equation is a whole curve, like one with rational coefficients, and its denominator plays no part. But
the relations of its levels can hide a common factor: (x^2 - 2)/(x - sqrt(2)) is x + sqrt(2), and
x/sqrt(a) + 1/a has the denominator a, not a sqrt(a).
"""

from __future__ import annotations

from flint import fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.fields.number_field import real_field
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Constant, Root, Tower, occurring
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
from flintalg.reading.radicals import Formula, constant_level

from ..parts import WIDE, Part, wide
from ..ring import PLANE, plane_degree, t
from ..substitution import constants_of, variable, with_numbers

#: `Specialization` wants the field's generator as the last variable.
_WITH_GENERATOR = ring(*WIDE.names(), "theta")


def reduced_numerator(equation: Formula) -> Formula | None:
    """The numerator in lowest terms; None if a common factor in x or y cannot be cancelled.

    Where a common factor in the parameters alone cannot be cancelled, as in |a|/a, the result has a pole.
    """
    top, bottom = equation.fractions[0].pair
    as_written = Formula((RationalFunction(top),), equation.levels)
    if not _norms_share_a_factor(equation):
        return as_written
    unified = _with_one_generator(equation)
    cancelled, is_certain = _cancelled(unified)
    result = as_written
    if cancelled is not None:
        top, bottom = cancelled
        result = Formula((RationalFunction(top),), unified.levels)
    if is_certain:
        return result
    common = _common_factors(*(cancelled or unified.fractions[0].pair), Tower(unified.levels))
    if any(plane_degree(f) > 0 for f in common):
        return None
    return result._replace(poles=(_where_both_vanish(top, bottom),)) if common else result


def _norms_share_a_factor(equation: Formula) -> bool:
    """Whether any conjugate of the numerator may share a factor with any of the denominator."""
    top, bottom = equation.fractions[0].pair
    if bottom.is_constant():
        return False
    tower = Tower(equation.levels)
    below = tower.zeros(bottom)[1]
    return bool(below) and any(f in below for f in tower.zeros(top)[1])


def _with_one_generator(equation: Formula) -> Formula:
    """The equation with one constant that generates all, so that the constants have no hidden relation."""
    constants = constants_of(equation)
    if len(constants) < 2:
        return equation
    name, field = next(iter(constants)), tuple(constants.values())
    unified = with_numbers(Part(equation), [constants], field, name).formula
    return unified._replace(levels=(constant_level(name, real_field(field)[0]), *unified.levels))


def _cancelled(equation: Formula) -> tuple[tuple[fmpz_mpoly, fmpz_mpoly] | None, bool]:
    """The fraction over a common factor, or None if none is found; and whether no other can be left."""
    roots = [level for level in equation.levels if isinstance(level, Root)]
    constant = next((level for level in equation.levels if isinstance(level, Constant)), None)
    images = _solved_relations(roots, constant)
    pair = [over_z(substitute(over_q(p), **images)) for p in equation.fractions[0].pair]

    # What is left are polynomials over the constants' field, in which gcds exist.
    field = Specialization(constant.value if constant else RealAlgebraic(0))
    name = constant.name if constant else "z"
    swap = {name: _WITH_GENERATOR.gens()[-1], "theta": _WITH_GENERATOR.gen(WIDE.variable_to_index(name))}
    top, bottom = (field.trimmed(substitute(p.project_to_context(_WITH_GENERATOR), **swap)) for p in pair)
    is_certain = len(images) == len(roots)
    if not bottom or field.is_constant(common := field.gcd(bottom, top)):
        return None, is_certain and bool(bottom)
    top, bottom = (
        substitute(field.without(p, common), **swap).project_to_context(WIDE) for p in (top, bottom)
    )
    return (_with_low_powers(top, roots), _with_low_powers(bottom, roots)), is_certain


def _solved_relations(roots: list[Root], constant: Constant | None) -> dict[str, fmpq_mpoly]:
    """Variables as polynomials in the roots, such as a = (r^2 - 1)/2 for r = sqrt(2a + 1).

    Each root that is solved so becomes a free variable.
    """
    images: dict[str, fmpq_mpoly] = {}
    for root in roots:
        relation = substitute(over_q(root.relation(over_z(variable(root.name)))), **images)
        integral = over_z(relation)
        for name in sorted(occurring(integral) - {constant.name if constant else ""}):
            slope = coefficient(integral, name, 1)
            if degree(integral, name) == 1 and slope.is_constant():
                image = variable(name) - over_q(integral) / over_q(slope)
                images = {key: substitute(p, **{name: image}) for key, p in images.items()}
                images[name] = image
                break
    return images


def _with_low_powers(p: fmpz_mpoly, roots: list[Root]) -> fmpz_mpoly:
    """The polynomial with the radicands in place of the roots' powers."""
    for root in reversed(roots):
        p %= root.relation(over_z(variable(root.name)))
    return p


def _common_factors(top: fmpz_mpoly, bottom: fmpz_mpoly, tower: Tower) -> list[fmpz_mpoly]:
    """The norms of what a conjugate of `top` shares with the same conjugate of `bottom`.

    They are the factors of the norm of top + t bottom that are free of t.
    """
    return [f for f in tower.zeros(top + wide(t) * bottom)[1] if degree(f, "t") == 0]


def _where_both_vanish(top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial in the parameters and levels whose real zeros make the equation 0/0 at every point."""
    coefficients = [*collected(top, *PLANE).values(), *collected(bottom, *PLANE).values()]
    return sum((c * c for c in coefficients), top * 0)
