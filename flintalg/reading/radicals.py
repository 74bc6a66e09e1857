"""Expands formulas with roots, absolute values and algebraic constants, each of which becomes a variable."""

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
    poles: tuple[fmpz_mpoly, ...] = ()
    #: The names of roots that held a variable of the curve, until a value made its terms vanish.
    varying: tuple[str, ...] = ()


def has_irrationals(trees: Sequence[Node]) -> bool:
    """Whether simplified formulas have a root, an absolute value or an irrational constant."""
    return any(_is_level(node) for node in walk(trees))


def _is_level(node: Node) -> bool:
    is_root = node.kind == "power" and node.children[1].number.q > 1
    return is_root or node.kind == "algebraic" or (node.kind == "function" and node.name == "abs")


def formula_of(
    trees: Sequence[Node],
    context: fmpz_mpoly_ctx,
    variables: Mapping[str, fmpz_mpoly],
    angle: str | None = None,
    is_turned: bool = False,
) -> Formula:
    """Like `expanded`, for several formulas that share their roots. `is_turned` adds π to the angle."""
    expansion = _Radicals(context, variables, angle, is_turned)
    pairs = [fold(tree, children_of, expansion.visit) for tree in trees]
    fractions = tuple(RationalFunction(*pair) for pair in pairs)
    poles = distinct_factors([*expansion.poles, *(fraction.denominator for fraction in fractions)])
    used = set[str]().union(*map(occurring, [*poles, *(fraction.numerator for fraction in fractions)]))
    for level in expansion.levels:
        used |= (
            {level.name, *occurring(level.top * level.bottom + level.bottom)}
            if isinstance(level, Root)
            else set()
        )
    return Formula(fractions, tuple(level for level in expansion.levels if level.name in used), tuple(poles))


def checked_field(formulas: Sequence[Formula]) -> tuple[RealAlgebraic, ...]:
    """Their constants, each once. They are refused if their field is too large, or a divisor is zero."""
    levels = (level for formula in formulas for level in formula.levels)
    numbers, degree = tuple(dict.fromkeys(u.value for u in levels if isinstance(u, Constant))), 1
    for k, number in enumerate(numbers, 1):
        degree *= number.degree
        if (
            degree > limits.RADICAL_DEGREE
            or (degree := real_field(numbers[:k])[0].degree) > limits.FIELD_DEGREE
        ):
            cause = f"the field of the constants may have a degree above the limit of {limits.FIELD_DEGREE}"
            raise refusal(f"{cause}; write some of them as decimals")
    for formula in formulas if numbers else ():
        theta, elements = real_field(numbers)
        own = {u.name: elements[u.value] for u in formula.levels if isinstance(u, Constant)}
        for pole in (pole for pole in formula.poles if occurring(pole) <= own.keys()):
            z = over_q(generator("z", pole))
            value = substitute(over_q(pole), **{name: embedded(p, z) for name, p in own.items()})
            if not dense(value) % theta.polynomial:
                raise refusal("zero denominator: this divides by zero")
    return numbers


class _Radicals(Expansion):
    def __init__(
        self, context: fmpz_mpoly_ctx, variables: Mapping[str, fmpz_mpoly], angle: str | None, is_turned: bool
    ) -> None:
        super().__init__(context, variables, angle, is_turned)
        self.levels: list[Level] = []
        self.poles: list[fmpz_mpoly] = []
        self._generators = dict(zip(context.names(), context.gens(), strict=True))

    def visit(self, node: Node, operands: list[Pair]) -> Pair:
        if not _is_level(node):
            found = super().visit(node, operands)
        elif not any(below.kind == "name" for below in walk([node])):
            found = self._constant(node, operands)
        elif node.kind == "function":
            top, bottom = operands[0]
            found = self._absolute(top, node), self._absolute(bottom, node)
        else:
            exponent = node.children[1].number
            found = self.power(node, self._root(operands[0], int(exponent.q), node), int(exponent.p))
        top, bottom = map(self._reduced, found)
        if not bottom:
            raise refusal(ZERO_DENOMINATOR, node.place)
        if node.kind in ("inverse", "power", "function"):
            self.poles.append(bottom)
        return top, bottom

    def _reduced(self, p: fmpz_mpoly) -> fmpz_mpoly:
        for level in reversed(self.levels):
            relation = level.relation(self._generators[level.name])
            p = p % relation if leading(relation, level.name).is_one() else p
        return p

    def _constant(self, node: Node, operands: list[Pair]) -> Pair:
        value = real_value(node, odd_roots=True)
        if value.degree == 2:  # So all numbers of one quadratic field share their level.
            u, v, n = value.surd()
            root = self._level(Constant("", RealAlgebraic(n).root(), f"sqrt({n})"), node)
            return u.p * v.q + root * v.p * u.q, self.one * u.q * v.q
        if value.rational is not None:
            return self.one * value.rational.p, self.one * value.rational.q
        return self._level(constant_level("", value, node.text), node), self.one

    def _absolute(self, p: fmpz_mpoly, node: Node) -> fmpz_mpoly:
        if p.is_constant():
            return self.one * abs(constant_term(p).p)
        scale = abs(p.leading_coefficient() / primitive(p).leading_coefficient())
        return scale * self._level(Root("", 2, primitive(p), self.one, True), node)

    def _root(self, radicand: Pair, order: int, node: Node) -> Pair:
        top, bottom = RationalFunction(*radicand).pair
        return self._level(Root("", order, top, bottom), node), bottom

    def _level(self, new: Level, node: Node) -> fmpz_mpoly:
        """The variable of a level, which has no name yet."""
        size = 2 if isinstance(new, Constant) else len(new)
        if (
            known := next((u for u in self.levels if type(u) is type(new) and u[1:size] == new[1:size]), None)
        ) is None:
            if len(self.levels) == len(LEVELS):
                raise refusal(
                    f"there are more roots and constants than the limit of {len(LEVELS)}", node.place
                )
            self.levels.append(known := new._replace(name=LEVELS[-1 - len(self.levels)]))
        sheets = prod(level.order for level in self.levels if isinstance(level, Root))
        if sheets > limits.SHEETS and not self.is_turned:  # A turned formula serves just one point.
            cause = f"the orders of the roots multiply to more than the limit of {limits.SHEETS}"
            raise refusal(f"{cause}; an absolute value has the order 2", node.place)
        return self._generators[known.name]


def constant_level(name: str, value: RealAlgebraic, text: str = "") -> Constant:
    """The level of an irrational number."""
    return Constant(name, value, text or _written(value))


def _written(value: RealAlgebraic) -> str:
    """In radicals if they are short, or else by its polynomial and its place among that one's real roots."""
    low, *inner, high = value.polynomial.coeffs()
    if not any(inner) and value.degree > 2:
        return f"({'-' * (value < 0)}({abs(fmpq(low, high))})^(1/{value.degree}))"
    if text := value.radicals:
        return text if re.fullmatch(r"sqrt\(\d+\)", text) else f"({text})"
    return f"CRootOf({str(value.polynomial).replace('x', 'z')}, {value.index})"
