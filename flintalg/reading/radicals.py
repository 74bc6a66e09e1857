"""Expands formulas with roots, absolute values and algebraic constants, each of which becomes a variable.

Such a variable is a *level* of a tower (see `algebra.fields.tower`). The levels are called r1, r2, ... in the
order in which they are met, from the inside out, so that the radicand of each holds only earlier ones.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx

from ..algebra.fields.number_field import real_field
from ..algebra.fields.tower import Constant, Level, Root, generator, occurring
from ..algebra.numbers.real import RealAlgebraic
from ..algebra.polys import (
    constant_term,
    dense,
    distinct_factors,
    embedded,
    leading,
    over_q,
    primitive,
    substitute,
)
from ..algebra.rational import RationalFunction
from . import limits
from .constants import ZERO_DENOMINATOR, real_value
from .expansion import Expansion, Pair
from .nodes import Node, children_of, fold, walk
from .places import refusal

#: The variables that a ring needs for the levels. They come first in it, and in this order.
LEVELS = tuple(f"r{k}" for k in range(12, 0, -1))


class Formula(NamedTuple):
    """Fractions in the levels of a tower. They are defined where its roots are, and no pole is zero."""

    fractions: tuple[RationalFunction, ...]
    levels: tuple[Level, ...] = ()
    #: The factors of all that the formula divides by as it was written, also of what has since cancelled.
    poles: tuple[fmpz_mpoly, ...] = ()
    #: The names of roots that held a variable of the curve, until a value made its terms vanish.
    varying: tuple[str, ...] = ()


def has_irrationals(trees: Sequence[Node]) -> bool:
    """Whether simplified formulas have a root, an absolute value or an irrational constant."""
    return any(_is_level(node) for node in walk(trees))


def _is_level(node: Node) -> bool:
    """Whether a node is a root, an absolute value or an irrational constant."""
    is_root = node.kind == "power" and node.children[1].number.q > 1
    return is_root or node.kind == "algebraic" or (node.kind == "function" and node.name == "abs")


def formula_of(
    trees: Sequence[Node],
    context: fmpz_mpoly_ctx,
    variables: Mapping[str, fmpz_mpoly],
    angle: str | None = None,
    is_turned: bool = False,
) -> Formula:
    """Like `expanded`, for several formulas that share their roots. `is_turned` adds π to the angle.

    >>> from flintalg.algebra.polys import ring
    >>> from flintalg.reading.constants import simplified
    >>> from flintalg.reading.readers import formula_tree
    >>> context = ring(*LEVELS, "x")
    >>> tree = simplified(formula_tree("1/sqrt(x + 1)", ["x"], []), {}, with_roots=True)
    >>> formula = formula_of([tree], context, {"x": context.gens()[-1]})
    >>> formula.fractions[0].pair, formula.levels[0].radicand, formula.poles
    ((1, r1), x + 1, (r1,))
    """
    expansion = _Radicals(context, variables, angle, is_turned)
    pairs = [fold(tree, children_of, expansion.visit) for tree in trees]
    fractions = tuple(RationalFunction(*pair) for pair in pairs)
    numerators = [fraction.numerator for fraction in fractions]
    denominators = [fraction.denominator for fraction in fractions]
    poles = distinct_factors(expansion.poles + denominators)
    return Formula(fractions, _needed_levels(expansion.levels, [*poles, *numerators]), tuple(poles))


def _needed_levels(levels: Sequence[Level], polynomials: Sequence[fmpz_mpoly]) -> tuple[Level, ...]:
    """The levels without the constants that have cancelled.

    A root stays even if it has cancelled, since the formula is defined only where that root is real.
    """
    needed: set[str] = set()
    for polynomial in polynomials:
        needed |= occurring(polynomial)
    for level in levels:
        if isinstance(level, Root):
            needed |= {level.name, *occurring(level.top), *occurring(level.bottom)}
    return tuple(level for level in levels if level.name in needed)


def constants_of(formula: Formula) -> dict[str, RealAlgebraic]:
    """The formula's irrational constants, by the names of their levels."""
    return {level.name: level.value for level in formula.levels if isinstance(level, Constant)}


def checked_field(formulas: Sequence[Formula]) -> tuple[RealAlgebraic, ...]:
    """The formulas' constants, each once. They are refused if their field is too large, or a divisor is 0."""
    with_repeats: list[RealAlgebraic] = []
    for formula in formulas:
        with_repeats += constants_of(formula).values()
    constants = tuple(dict.fromkeys(with_repeats))
    if constants:
        _check_field_degree(constants)
        for formula in formulas:
            _check_constant_poles(formula, constants)
    return constants


def _check_field_degree(constants: tuple[RealAlgebraic, ...]) -> None:
    """Adjoin the constants one at a time, so that no field is built that could be far too large."""
    field_degree = 1
    for count, constant in enumerate(constants, 1):
        if field_degree * constant.degree <= limits.RADICAL_DEGREE:
            theta, _ = real_field(constants[:count])
            field_degree = theta.degree
            if field_degree <= limits.FIELD_DEGREE:
                continue
        cause = f"the field of the constants may have a degree above the limit of {limits.FIELD_DEGREE}"
        raise refusal(f"{cause}; write some of them as decimals")


def _check_constant_poles(formula: Formula, constants: tuple[RealAlgebraic, ...]) -> None:
    """Refuse a divisor that is zero by a relation between constants, which shows only in their field."""
    theta, elements = real_field(constants)
    by_level = constants_of(formula)
    for pole in formula.poles:
        if occurring(pole) <= by_level.keys():
            z = over_q(generator("z", pole))
            images = {name: embedded(elements[value], z) for name, value in by_level.items()}
            in_theta = dense(substitute(over_q(pole), **images))
            if not in_theta % theta.polynomial:
                raise refusal("zero denominator: this divides by zero")


class _Radicals(Expansion):
    """An expansion that collects the levels and the poles which it meets."""

    def __init__(
        self, context: fmpz_mpoly_ctx, variables: Mapping[str, fmpz_mpoly], angle: str | None, is_turned: bool
    ) -> None:
        super().__init__(context, variables, angle, is_turned)
        self.levels: list[Level] = []
        self.poles: list[fmpz_mpoly] = []
        self._generators = dict(zip(context.names(), context.gens(), strict=True))

    def visit(self, node: Node, operands: list[Pair]) -> Pair:
        if not _is_level(node):
            fraction = super().visit(node, operands)
        elif not any(below.kind == "name" for below in walk([node])):
            fraction = self._constant(node)
        elif node.kind == "function":
            top, bottom = operands[0]
            fraction = self._absolute(top, node), self._absolute(bottom, node)
        else:
            exponent = node.children[1].number
            root = self._root(operands[0], int(exponent.q), node)
            fraction = self.power(node, root, int(exponent.p))
        top, bottom = map(self._reduced, fraction)
        if not bottom:
            raise refusal(ZERO_DENOMINATOR, node.place)
        # Only these operations can bring a new denominator, which a later product may cancel.
        if node.kind in ("inverse", "power", "function"):
            self.poles.append(bottom)
        return top, bottom

    def _reduced(self, p: fmpz_mpoly) -> fmpz_mpoly:
        """p modulo the levels' relations. Over Z only a monic one can be divided by."""
        for level in reversed(self.levels):
            relation = level.relation(self._generators[level.name])
            if leading(relation, level.name).is_one():
                p = p % relation
        return p

    def _constant(self, node: Node) -> Pair:
        """The value of a root or an absolute value that holds no name."""
        value = real_value(node, odd_roots=True)
        if value.degree == 2:
            # As u + v sqrt(n), all numbers of one quadratic field share their level.
            u, v, n = value.surd()
            root = self._level(Constant("", RealAlgebraic(n).root(), f"sqrt({n})"), node)
            return u.p * v.q + root * v.p * u.q, self.one * u.q * v.q
        if value.rational is not None:
            return self.one * value.rational.p, self.one * value.rational.q
        return self._level(constant_level("", value, node.text), node), self.one

    def _absolute(self, p: fmpz_mpoly, node: Node) -> fmpz_mpoly:
        """|p|. The content is taken out, so that |x| and |-2x| share their level."""
        if p.is_constant():
            return self.one * abs(constant_term(p).p)
        scale = abs(p.leading_coefficient() / primitive(p).leading_coefficient())
        return scale * self._level(Root("", 2, primitive(p), self.one, True), node)

    def _root(self, radicand: Pair, order: int, node: Node) -> Pair:
        """The root of top/bottom. Its level is bottom times that root, whose power is a polynomial."""
        top, bottom = RationalFunction(*radicand).pair
        return self._level(Root("", order, top, bottom), node), bottom

    def _level(self, unnamed: Level, node: Node) -> fmpz_mpoly:
        """The variable of a level: that of an equal one, or else the next that is free."""
        for level in self.levels:
            if _is_same_level(level, unnamed):
                return self._generators[level.name]
        if len(self.levels) == len(LEVELS):
            raise refusal(f"there are more roots and constants than the limit of {len(LEVELS)}", node.place)
        name = LEVELS[-1 - len(self.levels)]
        self.levels.append(unnamed._replace(name=name))
        sheets = prod(level.order for level in self.levels if isinstance(level, Root))
        if sheets > limits.SHEETS and not self.is_turned:  # A turned formula serves just one point.
            cause = f"the orders of the roots multiply to more than the limit of {limits.SHEETS}"
            raise refusal(f"{cause}; an absolute value has the order 2", node.place)
        return self._generators[name]


def _is_same_level(level: Level, other: Level) -> bool:
    """Whether two levels have the same value, whatever their names and however they are written."""
    if isinstance(level, Constant):
        return isinstance(other, Constant) and level.value == other.value
    return isinstance(other, Root) and level._replace(name=other.name) == other


def constant_level(name: str, value: RealAlgebraic, text: str = "") -> Constant:
    """The level of an irrational number."""
    return Constant(name, value, text or _written(value))


def _written(value: RealAlgebraic) -> str:
    """A number as a factor in a product: in radicals if they are short, or else as a polynomial's root."""
    constant, *middle, lead = value.polynomial.coeffs()
    if not any(middle) and value.degree > 2:
        sign = "-" if value < 0 else ""
        return f"({sign}({abs(fmpq(constant, lead))})^(1/{value.degree}))"
    radicals = value.radicals
    if radicals:
        return radicals if re.fullmatch(r"sqrt\(\d+\)", radicals) else f"({radicals})"
    return f"CRootOf({str(value.polynomial).replace('x', 'z')}, {value.index})"
