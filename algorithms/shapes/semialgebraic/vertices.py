"""A real point of some carriers: what vanishes there, and how the half-branches leave it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import comb, prod
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, sign
from flintalg.algebra.elimination.subresultants import Rows, pseudo_remainder, subresultants, times
from flintalg.algebra.fields.polynomials import Poly
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.runtime.threads import lazy

from ..implicit.discriminant import vanishes_at
from ..implicit.fibres import heights
from ..implicit.projection import at_multiple_root
from ..implicit.sweep import rows_over
from ..shears import BadShearError
from .lines import Line, View
from .selection import Spot


@dataclass(eq=False)
class Stretch:
    """An arc of a carrier from one vertex to the next."""

    supporting_curve: int
    #: The parts whose equation or arc it belongs to, and those of them whose inequalities it obeys.
    on: frozenset[int]
    parts: frozenset[int]
    #: The sign of the second derivative of y, if inflections are marked.
    bend: int


class Ray(NamedTuple):
    """A stretch at one of its ends. `rank` is its place among its carrier's arcs on that side."""

    vertex: Vertex
    stretch: Stretch
    goes_right: bool
    rank: int

    def turn(self) -> int:
        """1 if it turns left as it leaves, -1 if right, and 0 if it is straight."""
        return self.stretch.bend if self.goes_right else -self.stretch.bend

    def is_parallel(self, other: Ray) -> bool:
        """Whether they have one tangent line."""
        supporting_curve = self.stretch.supporting_curve
        if supporting_curve == other.stretch.supporting_curve and self.vertex.orders[supporting_curve] == 1:
            return True
        return self.vertex.tangent_of(self) == self.vertex.tangent_of(other)


class Vertex:
    """`orders` has the multiplicity of y for each carrier, and `through` all curves that are known to pass.

    No other line is nearer than `room`.
    """

    def __init__(self, view: View, line: Line, y: arb, room: arb) -> None:
        self.view, self.line, self.y, self._room = view, line, y, room
        self.orders: dict[int, int] = {}
        self.through: set[int] = set()
        self.rays: list[Ray] = []
        #: The parts that hold the point.
        self.parts: set[int] = set()

    @property
    def x(self) -> arb:
        return self.line.w - self.view.shear * self.y

    @property
    def counted(self) -> list[Ray]:
        """The half-branches that belong to a part."""
        return [ray for ray in self.rays if ray.stretch.parts]

    @property
    def spot(self) -> Spot:
        found = self.view.found
        return Spot.of(
            found.field, [found.curves[i] for i in self.through], self._is_zero, x=self.x, y=self.y
        )

    def is_fold_of(self, supporting_curve: int) -> bool:
        """Whether the carrier is like y^2 = w here."""
        return (
            self.orders[supporting_curve] == 2 and self.line.orders[supporting_curve, supporting_curve] == 1
        )

    def _is_zero(self, f: fmpz_mpoly) -> bool:
        return self._vanishes(rows_over(self.view.found.field.K, f, self.view.shear))

    def _vanishes(self, g: Rows) -> bool:
        return vanishes_at(at_multiple_root(g, self._power, self.line.root.factor), self.line.root)

    @lazy
    def _power(self) -> Rows:
        """A subresultant that is a power of y minus the point's y, on this line."""
        i = max(self.orders, key=self.orders.__getitem__)
        if self.orders[i] > 1:
            return self.view.projections[i].chain[self.orders[i] - 1]
        for j in self.through - {i}:
            g = self.view.rows[i]
            chain = subresultants(g, pseudo_remainder(self.view.rows[j], g))
            if 1 in chain and not vanishes_at(chain[1][-1], self.line.root):
                return chain[1]
        raise UndecidedError

    def require_slanted(self) -> None:
        """A BadShearError if a carrier of a half-branch has a vertical tangent.

        If it has none, the multiplicity of y is that of the point. By Teissier's formula the order of the
        discriminant tells that for the multiplicities 2 and 3.
        """
        for i in self._supporting_curves:
            k, g = self.orders[i], self.view.rows[i]
            if self.line.orders[i, i] < k * (k - 1):
                raise BadShearError
            lower = ((n, total - n) for total in range(2, k) for n in range(1, total + 1))
            if k > 3 and not all(self._vanishes(_taylor(g, *powers)) for powers in lower):
                raise BadShearError

    @property
    def _supporting_curves(self) -> set[int]:
        return {ray.stretch.supporting_curve for ray in self.counted}

    def _local(self, i: int) -> list[arb_poly]:
        """The carrier's rows with the origin at the point."""
        moved = [row.ball(ctx.prec)(arb_poly([self.line.w, 1])) for row in self.view.rows[i]]
        for low in range(len(moved) - 1):
            for k in reversed(range(low, len(moved) - 1)):
                moved[k] += moved[k + 1] * self.y
        return moved

    @lazy
    def _dividers(self) -> list[arb]:
        """Exact slopes between those of the real tangents of the carriers."""
        self.require_slanted()
        m = sum(self.orders[i] for i in self._supporting_curves)
        cones = (
            [row[self.orders[i] - j] for j, row in enumerate(self._local(i)[: self.orders[i] + 1])]
            for i in self._supporting_curves
        )
        cone = prod(map(arb_poly, cones), start=arb_poly([1]))
        order = sum(
            self.line.orders[min(i, j), max(i, j)]
            for i in self._supporting_curves
            for j in self._supporting_curves
            if i != j
        )
        order += sum(self.line.orders[i, i] for i in self._supporting_curves if self.orders[i] > 1)
        if order == m * (m - 1):  # Then the Milnor number is that of m distinct tangents.
            slopes = simple_real_roots(cone, ctx.prec // 8)
        else:
            slopes = [height.y for height in heights(cone, 1 if m == 2 else self._repeated_tangents(), 0)]
        dividers = [((low + high) / 2).mid() for low, high in pairwise(slopes)]
        if not all(
            low < divider < high for divider, (low, high) in zip(dividers, pairwise(slopes), strict=True)
        ):
            raise UndecidedError
        return dividers

    def _repeated_tangents(self) -> int:
        """The degree of the gcd of the tangent cone and its derivative."""
        cone, root = [self.view.found.field.K.one], self.line.root
        for i in self._supporting_curves:
            k, g = self.orders[i], self.view.rows[i]
            terms = ([*_taylor(g, k - j, j), *[g[0].ring.zero] * j] for j in range(k + 1))
            cone = [
                c % root.factor
                for c in times(cone, [at_multiple_root(u, self._power, root.factor) for u in terms])
            ]
        chain = subresultants(cone)
        return next(k for k in sorted(chain) if not vanishes_at(chain[k][-1], root))

    def tangent_of(self, ray: Ray) -> int:
        """The number of the tangent, by slope.

        Near enough to the point, no arc crosses a line between two.
        """
        if not self._dividers:
            return 0
        i, side = ray.stretch.supporting_curve, 1 if ray.goes_right else -1
        local, m = self._local(i), self.orders[i]
        if m == 1:
            return sum(sign(-local[0][1] / local[1][0] - divider) > 0 for divider in self._dividers)
        along = [
            sum((row.left_shift(j) * u**j for j, row in enumerate(local)), arb_poly([]))
            for u in self._dividers
        ]
        steps = ((self._room * arb((1, -k))).mid() for k in range(2, ctx.prec // 4))
        if (step := next((h for h in steps if all(_leads(p.coeffs()[m:], h) for p in along)), None)) is None:
            raise UndecidedError
        rise = simple_real_roots(arb_poly([row(side * step) for row in local]), ctx.prec // 4)[ray.rank]
        return sum(sign(rise / (side * step) - divider) > 0 for divider in self._dividers)


def _leads(coefficients: Sequence[arb], step: arb) -> bool:
    """Whether the constant term outweighs all others, up to this distance from zero."""
    return bool(abs(coefficients[0]) > arb_poly([0, *map(abs, coefficients[1:])])(step))


def _taylor(g: Rows, n: int, j: int) -> Rows:
    """The coefficient of w^n y^j in the expansion of g about a general point."""
    found: list[Poly] = [row * comb(k, j) for k, row in enumerate(g) if k >= j]
    for k in range(1, n + 1):
        found = [row.derivative() // row.ring.constant(k) for row in found]
    return found
