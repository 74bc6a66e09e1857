"""The vertical lines on which the sweep of a union of parts stops, for one shear.

They pass through the folds and singular points of a supporting curve, through its common points with a
boundary polynomial or a neighbouring supporting curve, and through the points at which a parametrized arc may
begin or turn back. So each is a root w of an *eliminant*: the discriminant in y of one polynomial, or the
resultant of two. A single polynomial without y, such as an arc's `w_polynomials` are, is its own eliminant.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from flint import arb, ctx, fmpz_mpoly

from flintalg.algebra.balls import ascending

from ...curves.ring import plane_degree, sheared_equation
from ..arcs.boxes import Box
from ..implicit.discriminant import FieldRoot, eliminant_roots
from ..implicit.projection import Projection
from ..implicit.sweep import rows_over
from ..shears import BadShearError
from .basis import CurveBasis
from .supports import LinearForm
from .traces import ArcTrace

#: Which eliminant is meant. (i, i) is the discriminant of the supporting curve i, and (i, j) the resultant of
#: one of `CurveBasis.pairs`. (ARC, k) is any of the eliminants of the parametrized part k.
EliminantKey = tuple[int, int]
ARC = -1


class EventLine(NamedTuple):
    """A vertical line on which something may happen."""

    #: Its w, exactly.
    root: FieldRoot
    #: The multiplicity of that w as a root of each eliminant.
    orders: Counter[EliminantKey]
    #: Its w, at the precision of the sweep.
    w: arb

    def discriminant_order(self, curve: int) -> int:
        """The multiplicity of w in a supporting curve's discriminant."""
        return self.orders[curve, curve]

    def resultant_order(self, first: int, second: int) -> int:
        """The multiplicity of w in the resultant of two supporting curves."""
        return self.orders[min(first, second), max(first, second)]


class ShearedBasis:
    """The curves in the coordinates w = x + shear*y and y, with the roots of their eliminants.

    This is the exact work for one shear, which serves at every precision. It is a BadShearError if a
    supporting curve may have a vertical asymptote. If the member is `alone`, no other will be swept, so its
    own eliminants are taken and not those of the whole family.
    """

    def __init__(self, basis: CurveBasis, shear: int, alone: bool) -> None:
        self.basis = basis
        self.shear = shear
        #: For each curve its coefficients in y, which are polynomials in w.
        self.rows = [rows_over(basis.field.K, f, shear) for f in basis.curves]
        for curve in basis.parts_on:
            degree_in_y = len(self.rows[curve]) - 1
            if degree_in_y < plane_degree(basis.curves[curve]):
                raise BadShearError
        #: For each curve, what finds its points on a line and remembers its subresultants.
        self.projections = [Projection(rows, roots=[]) for rows in self.rows]
        #: The parametrized parts, by their numbers.
        self.traces: dict[int, ArcTrace] = {}
        for number, part in enumerate(basis.parts):
            if part.is_arc:
                self.traces[number] = ArcTrace(basis.field, part, LinearForm(1, shear))

        eliminants = self._eliminants(alone)
        self._keys = [key for key, _ in eliminants]
        self._roots = eliminant_roots(basis.field.K, [group for _, group in eliminants], alone)

    def _eliminants(self, alone: bool) -> list[tuple[EliminantKey, tuple[fmpz_mpoly, ...]]]:
        """Each eliminant's key, with the one or two polynomials of which it is taken."""
        eliminants = []
        for curve in self.basis.parts_on:
            eliminants.append(((curve, curve), self._equations((curve,), alone)))
        for pair in self.basis.pairs:
            eliminants.append((pair, self._equations(pair, alone)))
        for part, trace in self.traces.items():
            eliminants += [((ARC, part), group) for group in trace.groups]
            eliminants += [((ARC, part), (f,)) for f in trace.w_polynomials]
        return eliminants

    def _equations(self, curves: tuple[int, ...], alone: bool) -> tuple[fmpz_mpoly, ...]:
        """The sheared equations of some curves; those of their families if other members can share them."""
        if not alone and all(curve in self.basis.families for curve in curves):
            equations = [self.basis.families[curve] for curve in curves]
        else:
            equations = [self.basis.curves[curve] for curve in curves]
        return tuple(sheared_equation(f, self.shear) for f in equations)

    def lines(self) -> list[EventLine]:
        """The lines from left to right, at the current precision."""
        lines = []
        for root in self._roots:
            orders = self._orders_that_matter(root)
            if orders:
                lines.append(EventLine(root, orders, root.ball(ctx.prec)))
        return ascending(lines, lambda line: line.w)

    def _orders_that_matter(self, root: FieldRoot) -> Counter[EliminantKey]:
        """The root's multiplicities, but for the pairs of curves that meet far from their parts."""
        orders = Counter[EliminantKey]()
        rough_w = root.ball(64)
        for eliminant, order in root.orders.items():
            key = self._keys[eliminant]
            boxes = self.basis.pairs.get(key, [Box()])
            if any(box.may_reach(rough_w, self.shear) for box in boxes):
                orders[key] += order
        return orders
