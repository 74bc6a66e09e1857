"""Polynomials in nested real roots and constants: their norms, and their exact signs at a point.

Each level of a tower is a variable with a relation. Choosing a root of every relation gives a *conjugate* of
a polynomial p, and the real roots that people mean give the *principal* one. The product of z - p over all
conjugates is free of the levels. It has the factor z^k at a point just if k conjugates vanish there.

>>> from flintalg.algebra.polys import ring
>>> z, r, x, y = ring("z", "r", "x", "y").gens()
>>> Tower([Root("r", 2, x, x**0)]).zeros(r - y)
(0, [x - y^2])
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from math import prod
from typing import NamedTuple, Protocol, TypeAlias, TypeVar

from flint import acb, arb, fmpq, fmpz, fmpz_mpoly

from ..balls import UndecidedError, sign
from ..keys import Frozen
from ..numbers.real import RealAlgebraic
from ..polys import coefficient, degree, distinct_factors, multivariate

Ball = TypeVar("Ball", arb, acb)


class Root(NamedTuple):
    """bottom * (top/bottom)^(1/order), where an even root is not negative; or |top|."""

    name: str
    order: int
    top: fmpz_mpoly
    bottom: fmpz_mpoly
    is_absolute: bool = False

    @property
    def radicand(self) -> fmpz_mpoly:
        """Its power of that order."""
        return self.top**2 if self.is_absolute else self.top * self.bottom ** (self.order - 1)

    def relation(self, generator: fmpz_mpoly) -> fmpz_mpoly:
        return generator**self.order - self.radicand


class Constant(NamedTuple):
    """An irrational number, and how it is written."""

    name: str
    value: RealAlgebraic
    text: str

    @property
    def order(self) -> int:
        return self.value.degree

    def relation(self, generator: fmpz_mpoly) -> fmpz_mpoly:
        return multivariate(self.value.polynomial, generator)


class Sheet(Root):
    """Any root of `top`, which holds its name. It has conjugates and norms, but no principal value."""

    def relation(self, generator: fmpz_mpoly) -> fmpz_mpoly:
        return self.top


Level: TypeAlias = Root | Constant


class Point(Protocol):
    """A real point, as far as a sign needs it."""

    @property
    def balls(self) -> Mapping[str, arb]:
        """The values of the variables that are no level."""

    def vanishes(self, factors: Sequence[fmpz_mpoly]) -> bool:
        """Whether one of these is exactly zero there."""


def generator(name: str, like: fmpz_mpoly) -> fmpz_mpoly:
    """The variable of this name, in the ring of another polynomial."""
    return like.context().gen(like.context().variable_to_index(name))


def occurring(p: fmpz_mpoly) -> set[str]:
    """The names of its variables."""
    return {name for name, d in zip(p.context().names(), p.degrees(), strict=True) if d > 0}


@lru_cache(maxsize=512)
def _terms(key: Frozen) -> list[tuple[fmpz, list[str]]]:
    """Each coefficient with its variables, as often as they are factors."""
    p = key.polynomial
    names = p.context().names()
    return [(c, [name for name, k in zip(names, m, strict=True) for _ in range(k)]) for m, c in p.terms()]


def enclose(p: fmpz_mpoly, values: Mapping[str, Ball], zero: Ball) -> Ball:
    """The value of p in balls of the same kind as `zero`.

    python-flint has no power of one that holds zero.
    """
    found = zero
    for c, names in _terms(Frozen(p)):
        found += prod(map(values.__getitem__, names), start=zero + c)
    return found


def _key(level: Level) -> Hashable:
    """All that the relation of a level depends on."""
    if isinstance(level, Constant):
        return level.name, *level.value.polynomial.coeffs()
    top, bottom = Frozen(level.top), Frozen(level.bottom)
    return level.name, level.order, top, bottom, level.is_absolute, isinstance(level, Sheet)


class Tower:
    """Levels that depend only on earlier ones, in a ring with a spare variable z.

    Towers with the same relations are equal, whichever roots their constants are.
    """

    def __init__(self, levels: Sequence[Level]) -> None:
        self.levels = levels
        self._relations = tuple(map(_key, levels))
        self._hash = hash(self._relations)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tower) and self._relations == other._relations

    def under(self, p: fmpz_mpoly) -> list[Level]:
        """The levels on which p depends."""
        names, found = occurring(p), []
        for level in reversed(self.levels):
            if level.name in names:
                found.append(level)
                names |= occurring(level.radicand) if isinstance(level, Root) else set()
        return found[::-1]

    def coefficient(self, p: fmpz_mpoly, k: int) -> list[fmpz_mpoly]:
        """The irreducible factors of the coefficient of z^k, or just zero. For k = 0 that is the norm."""
        return _coefficient(self, Frozen(p), k)

    def zeros(
        self, p: fmpz_mpoly, is_zero: Callable[[fmpz_mpoly], bool] = fmpz_mpoly.is_zero
    ) -> tuple[int, list[fmpz_mpoly]]:
        """How many conjugates are zero throughout, and factors that have just the zeros of the others."""
        k = 0
        while any(map(is_zero, self.coefficient(p, k))):  # Ends: the highest coefficient is a constant.
            k += 1
        return k, self.coefficient(p, k)


@lru_cache(maxsize=2048)
def _coefficient(tower: Tower, key: Frozen, k: int) -> list[fmpz_mpoly]:
    """`Tower.coefficient`, which is remembered because the members of a family share their norms."""
    p = key.polynomial
    found = [generator("z", p) - p if k else p]
    for level in reversed(tower.under(p)):
        relation = level.relation(generator(level.name, p))
        found = [relation.resultant(f, level.name) if k or degree(f, level.name) > 0 else f for f in found]
        if k == 0 and all(found):  # The norm of a product is the product of the norms.
            found = distinct_factors(found)
    if k:
        found = [coefficient(found[0], "z", k)]
    return distinct_factors(found) if all(found) else [p * 0]


class Branch:
    """The principal values at one point of a tower without constants. Wide balls are an UndecidedError."""

    def __init__(self, tower: Tower, point: Point) -> None:
        self._tower, self._point = tower, point
        self.values = dict(point.balls)
        #: False if an even root has a negative argument, or any root a zero denominator.
        self.is_defined = all(self._climb(level) for level in tower.levels if isinstance(level, Root))

    def _climb(self, root: Root) -> bool:
        if not (below := 1 if root.bottom.is_one() else self.sign(root.bottom)):
            return False
        above = self.sign(root.top)
        if not root.is_absolute and root.order % 2 == 0 and above * below < 0:
            return False
        top, bottom = self.value(root.top), self.value(root.bottom)
        size = abs(top) if root.is_absolute or not above else abs(top / bottom).root(root.order) * abs(bottom)
        self.values[root.name] = (
            size * abs(above) * (1 if root.is_absolute else above if root.order % 2 else below)
        )
        return True

    def value(self, p: fmpz_mpoly) -> arb:
        """A ball around the principal value."""
        return enclose(p, self.values, arb(0))

    def sign(self, p: fmpz_mpoly) -> int:
        """It is zero if as many conjugates vanish as the balls allow, since it is one of those."""
        if 0 not in (ball := self.value(p)):
            return sign(ball)
        allowed = sum(0 in enclose(p, values, acb(0)) for values in self._conjugates(p))
        if allowed and all(self._point.vanishes(self._tower.coefficient(p, k)) for k in range(allowed)):
            return 0
        raise UndecidedError

    def _conjugates(self, p: fmpz_mpoly) -> list[dict[str, acb]]:
        found = [{name: acb(ball) for name, ball in self._point.balls.items()}]
        for level in self._tower.under(p):
            assert isinstance(level, Root)
            found = [
                {**values, level.name: root}
                for values in found
                for root in _all_roots(enclose(level.radicand, values, acb(0)), level.order)
            ]
        return found


def _all_roots(z: acb, order: int) -> list[acb]:
    """A ball for each root. They are taken on the side that is away from the branch cut."""
    if 0 in z:
        size = z.abs_upper().root(order) * arb(0, 1) if not z.is_zero() else arb(0)
        return [acb(size, size)] * order
    is_left = z.real.mid() < 0
    first = (-z if is_left else z).root(order)
    return [first * acb(arb(fmpq(2 * k + is_left, order))).exp_pi_i() for k in range(order)]
