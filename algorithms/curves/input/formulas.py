"""From the trees of a curve's formulas to its definition: a plain one if that will do, and else a part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from flint import fmpz_mpoly

from flintalg.algebra.rational import RationalFunction
from flintalg.reading.constants import simplified
from flintalg.reading.expansion import expanded
from flintalg.reading.irrationals import Irrationals
from flintalg.reading.nodes import Node
from flintalg.reading.radicals import checked_field, formula_of, has_irrationals
from flintalg.reading.readers import names_of
from flintalg.reading.roles import Choices
from flintalg.reading.vocabulary import key_of

from ..kinds import Parametrization, WholeDefinition
from ..parts import WIDE, Part, is_rational, narrow, wide
from ..pieces import Definition, Pieces
from ..ring import RING
from .angles import has_angle
from .lowest_terms import reduced_numerator


def settled(trees: Sequence[Node], choices: Choices) -> tuple[list[Node], dict[str, Node]]:
    """The trees with their values and constants worked out, and the names in them or with a value."""
    irrationals = Irrationals([*choices.declared, *choices.symbols], choices.rounding, choices.notes)
    first = [simplified(tree, choices.values, with_roots=True) for tree in trees]
    second = list(map(irrationals.settled, first))
    found = [u if u is v else simplified(v, {}, with_roots=True) for u, v in zip(first, second, strict=True)]
    names = names_of(trees)
    left = names if first == second else names_of(found)
    return found, {key: node for key, node in names.items() if key in left or key in choices.values}


def definition_of(
    trees: Sequence[Node],
    bounds: Sequence[Node],
    roles: Mapping[str | None, fmpz_mpoly],
    angle: str | None = None,
) -> Definition:
    """One settled tree is an equation, and two are coordinates. No bound may be negative."""
    generators = {key_of(name): generator for name, generator in roles.items() if name is not None}
    if not bounds and not has_irrationals(trees):
        return _plain([expanded(tree, RING, generators, angle) for tree in trees])
    generators = {key: wide(generator) for key, generator in generators.items()}
    formula = formula_of(trees, WIDE, generators, angle)
    if not bounds and not formula.levels:
        return _plain([RationalFunction(*map(narrow, fraction.pair)) for fraction in formula.fractions])
    cuts = tuple(formula_of([bound], WIDE, generators) for bound in bounds)
    checked_field([formula, *cuts])
    is_whole = is_rational(formula)
    if is_whole and len(trees) == 1:
        numerator = reduced_numerator(formula)
        formula, is_whole = numerator or formula, numerator is not None
    part = Part(formula, bounds=cuts)
    if angle and has_angle(list(trees), angle):
        part = part._replace(half_turn=formula_of(trees, WIDE, generators, angle, is_turned=True))
    return Pieces(parts=(part,), is_whole=is_whole and not bounds)


def _plain(fractions: Sequence[RationalFunction]) -> WholeDefinition:
    return Parametrization.of(*fractions) if fractions[1:] else fractions[0].numerator
