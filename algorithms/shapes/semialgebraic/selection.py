"""Which points of its carriers a part holds. Each test is exact, or an UndecidedError."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, ascending, bounds, decided, precision, sign
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Branch, Tower, enclose
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_in
from flintalg.algebra.polys import degree, leading, multivariate, rows, substitute, substitute_fraction
from flintalg.reading.radicals import Formula

from ...curves.parts import Part, narrow
from ...curves.ring import ONE, PARAMETER, t, y
from ..implicit.discriminant import FieldRoot, field_roots, vanishes_at
from .supports import Direction, height, relations_of, stops_of

_ZERO = fmpq(0)


class Field:
    """Q(α) for the polynomials in several variables, and for those in one."""

    def __init__(self, K: PolyRing) -> None:
        self.K, self.at = K, Specialization(K.value)
        self._multiples: dict[tuple[int, int], tuple[bool, object]] = {}
        self._towers: dict[int, tuple[Tower, Formula]] = {}

    def divides(self, f: fmpz_mpoly, g: fmpz_mpoly) -> bool:
        """Whether g vanishes all along a trimmed square-free f. Both are remembered by their identity."""
        if (key := (id(f), id(g))) not in self._multiples:
            h = self.at.trimmed(narrow(g))
            common = f if h in (f, -f) else self.at.gcd(f, h)
            self._multiples[key] = common.monomial(0)[:-1] == f.monomial(0)[:-1], (f, g)
        return self._multiples[key][0]

    def branch(self, formula: Formula, spot: Spot) -> Branch | None:
        """The formula's values at a point; None if it is undefined there."""
        if id(formula) not in self._towers:
            self._towers[id(formula)] = Tower(formula.levels), formula
        found = Branch(self._towers[id(formula)][0], spot)
        return found if found.is_defined and all(map(found.sign, formula.poles)) else None

    def in_t(self, p: fmpz_mpoly) -> Poly:
        """A polynomial in t and a."""
        return self.K.polynomial(rows(p, "t", PARAMETER))


class Spot(NamedTuple):
    """A real point. It lies `on` some curves, and `is_zero` tells exactly whether it does on any other."""

    field: Field
    balls: Mapping[str, arb]
    on: Sequence[fmpz_mpoly]
    is_zero: Callable[[fmpz_mpoly], bool]

    @staticmethod
    def of(
        field: Field, on: Sequence[fmpz_mpoly], is_zero: Callable[[fmpz_mpoly], bool], **balls: arb
    ) -> Spot:
        return Spot(field, {**balls, PARAMETER: field.K.generator()}, on, is_zero)

    def vanishes(self, factors: Sequence[fmpz_mpoly]) -> bool:
        if any(self.field.divides(f, g) for f, g in product(self.on, factors)):
            return True
        return any(0 in enclose(g, self.balls, arb(0)) and self.is_zero(narrow(g)) for g in factors)

    def solves(self, equation: Formula) -> bool:
        """Whether the formula is defined and zero."""
        branch = self.field.branch(equation, self)
        return branch is not None and not branch.sign(equation.fractions[0].numerator)

    def obeys(self, limits: Sequence[Formula]) -> bool:
        """Whether each formula is defined and not negative."""
        for formula in limits:
            top, bottom = formula.fractions[0].pair
            if (branch := self.field.branch(formula, self)) is None or branch.sign(top) * branch.sign(
                bottom
            ) < 0:
                return False
        return True


class Trace:
    """An arc of one member, seen along a linear form w.

    Whether a stretch of its carriers belongs to it can change only at the w that are roots of the `flat`
    polynomials, or of the eliminants in y of the `groups`.
    """

    def __init__(self, field: Field, part: Part, direction: Direction) -> None:
        self.field, self.part, self._height = field, part, height(part.formula, direction)
        relations = relations_of(part, direction, field.at)
        self.flat = [f for f in relations if degree(f, "t") == 0]
        self._moving = [f for f in relations if degree(f, "t") > 0]
        stops = field.at.basis(stops_of(part, field.at))
        self._stops = [(f, root) for f in stops for root in self._near_range(field.in_t(f))]
        if self.flat:  # It stands still on some intervals, for which any one t can speak.
            self._stops += [(f, root) for f in self._samples() for root in self._near_range(field.in_t(f))]
        kept = list({id(f): substitute(f, t=y) for f, _ in self._stops}.values())
        curves = [substitute(f, t=y) for f in self._moving]
        self.groups: list[tuple[fmpz_mpoly, ...]] = list(product(curves, kept))
        self.groups += [(f,) for f in curves if part.supporting_curve is None and degree(f, "y") > 1]
        self.flat += [leading(f, "y") for f in curves if part.low is None or part.high is None]

    def _near_range(self, p: Poly) -> list[FieldRoot]:
        with precision(64):
            return [root for root in field_roots([(p, 1)]) if not self._is_surely_outside(root.ball(64))]

    def _is_surely_outside(self, ball: arb) -> bool:
        low, high = self.part.low, self.part.high
        is_below = isinstance(low, RealAlgebraic) and ball < low.ball(ctx.prec)
        return is_below or (isinstance(high, RealAlgebraic) and ball > high.ball(ctx.prec))

    def _samples(self) -> list[fmpz_mpoly]:
        def ordered() -> list[arb]:
            return ascending([root.ball(ctx.prec) for _, root in self._stops], lambda ball: ball)

        ends = [None, *(end for ball in decided(ordered) for end in bounds(ball)), None]  # Ends: they differ.
        return [t * u.q - u.p for u in map(simplest_in, ends[::2], ends[1::2])]

    def spot(self, root: FieldRoot, on: Sequence[fmpz_mpoly], w: fmpq = _ZERO) -> Spot:
        """The place t = root, with w as its x."""

        def is_zero(p: fmpz_mpoly) -> bool:
            return vanishes_at(self.field.in_t(substitute_fraction(p, "x", ONE * w.p, ONE * w.q)), root)

        return Spot.of(self.field, on, is_zero, t=root.ball(ctx.prec), x=arb(w))

    def branch(self, spot: Spot) -> Branch | None:
        """The formula's values; None outside the range or the domain."""
        for end, side in (self.part.low, 1), (self.part.high, -1):
            if isinstance(end, RealAlgebraic) and _compared(spot, end) * side < 0:
                return None
        return self.field.branch(self.part.formula, spot)

    def half_turn(self) -> Branch | None:
        """The values of the part's `half_turn`; None unless θ = π is in its range and its domain."""
        if self.part.half_turn is None or None not in (self.part.low, self.part.high):
            return None
        line = self.field.K.t
        return self.field.branch(self.part.half_turn, self.spot(FieldRoot(line, 1, lambda _: arb(0)), [t]))

    def heights(self, w: fmpq) -> Iterator[arb]:
        """The y of its points over a w that is no cut. One that is passed twice comes twice."""
        for f in self._moving:
            level = self.field.in_t(substitute_fraction(f, "x", ONE * w.p, ONE * w.q))
            for root in field_roots([(level, 1)], ctx.prec):
                branch = self.branch(self.spot(root, [f], w))
                if branch is not None and not branch.sign(self._height):
                    yield point_of(self.part.formula, branch)[1]

    def points(self) -> list[tuple[arb, arb]]:
        """Some of its points over the cuts, among which are all isolated ones."""
        branches = (self.branch(self.spot(root, [f])) for f, root in self._stops)
        points = [point_of(self.part.formula, branch) for branch in branches if branch is not None]
        if self.part.half_turn and (branch := self.half_turn()):
            points.append(point_of(self.part.half_turn, branch))
        return points


def point_of(coordinates: Formula, branch: Branch) -> tuple[arb, arb]:
    """x and y."""
    u, v = (branch.value(u.numerator) / branch.value(u.denominator) for u in coordinates.fractions)
    return u, v


def _compared(spot: Spot, end: RealAlgebraic) -> int:
    ball = spot.balls["t"]
    if 0 not in (difference := ball - end.ball(ctx.prec)):
        return sign(difference)
    is_only_root = end.rational is not None or arb(end.interval[0]) < ball < arb(end.interval[1])
    if is_only_root and spot.is_zero(multivariate(end.polynomial, t)):
        return 0
    raise UndecidedError
