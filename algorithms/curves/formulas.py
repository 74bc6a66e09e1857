"""From the trees of a curve's formulas to its definition: a plain one if that will do, and else a part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from flint import fmpz_mpoly

from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.tower import Tower
from flintalg.reading.constants import simplified
from flintalg.reading.expansion import expanded
from flintalg.reading.irrationals import Irrationals
from flintalg.reading.nodes import Node
from flintalg.reading.radicals import Formula, checked_field, formula_of, has_irrationals
from flintalg.reading.readers import names_of
from flintalg.reading.roles import Choices
from flintalg.reading.vocabulary import key_of

from .kinds import Definition, Parametrization
from .parts import WIDE, Part, is_rational, narrow, wide
from .pieces import Pieces
from .ring import RING, plane_degree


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
) -> Definition | Pieces:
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
    if is_whole := is_rational(formula) and (len(trees) == 2 or _is_reduced(formula)):
        formula = (
            formula
            if len(trees) == 2
            else Formula((RationalFunction(formula.fractions[0].numerator),), formula.levels)
        )
    return Pieces(parts=(Part(formula, bounds=cuts),), is_whole=is_whole and not bounds)


def _plain(fractions: Sequence[RationalFunction]) -> Definition:
    return Parametrization.of(*fractions) if fractions[1:] else fractions[0].numerator


def _is_reduced(formula: Formula) -> bool:
    """Whether the relations of its constants are sure to cancel nothing, as in (x^2 - 2)/(x - sqrt(2))."""
    top, bottom = formula.fractions[0].pair
    if bottom.is_constant():
        return True
    above, below = (Tower(formula.levels).zeros(p)[1] for p in (top, bottom))
    return not any(plane_degree(f) > 0 and f in above for f in below)
