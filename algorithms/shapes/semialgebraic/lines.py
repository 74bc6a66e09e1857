"""The curves that carry or fence the parts of one member, and the vertical lines on which they need a look.

Those are the lines through a carrier's folds and singular points, through its common points with a fence or
a neighbouring carrier, and through the points at which an arc may begin or turn back.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from flint import arb, ctx, fmpz_mpoly

from flintalg.algebra.balls import ascending
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algebra.polys import distinct_factors, primitive, union

from ...curves.parts import wide
from ...curves.pieces import Pieces
from ...curves.ring import plane_degree, sheared_equation
from ..arcs.boxes import Box, neighbours
from ..implicit.discriminant import FieldRoot, eliminant_roots
from ..implicit.projection import Projection
from ..implicit.sweep import rows_over
from ..shears import BadShearError
from .boxes import box_of_part
from .selection import Field, Trace
from .supports import hessian, support_of

#: The numbers of a carrier and of a curve that it meets, or of a carrier twice; or `ARC` and a part's number.
Tag = tuple[int, int]
ARC = -1


class Curves:
    """The coprime square-free `curves`. `owners` has the parts that each carrier carries."""

    def __init__(self, pieces: Pieces, K: PolyRing) -> None:
        self.field, self.parts, self.marks = Field(K), pieces.parts, pieces.marks
        self.is_whole = pieces.is_whole
        supports = [support_of(part, self.field.at) for part in self.parts]
        self.solid = [k for k, support in enumerate(supports) if support.may_be_solid]
        supporting_curves, boundaries = (
            [u.supporting_curves for u in supports],
            [u.boundaries for u in supports],
        )
        if "inflections" in self.marks:
            boundaries = [
                [*own, *map(hessian, self.field.at.basis(mine))]
                for own, mine in zip(boundaries, supporting_curves, strict=True)
            ]
        self.curves = self.field.at.basis(
            union(*supporting_curves, *(filter(None, own) for own in boundaries))
        )
        self.supporting_curves, bounded_by = (
            list(map(self._dividing, lists)) for lists in (supporting_curves, boundaries)
        )
        self.owners = {
            i: [k for k, own in enumerate(self.supporting_curves) if i in own]
            for i in sorted(set().union(*self.supporting_curves))
        }
        self.hessians = {i: wide(hessian(self.curves[i])) for i in self.owners if "inflections" in self.marks}
        #: The pairs that may meet where it matters, each with boxes that hold those points.
        self.pairs: dict[Tag, list[Box]] = {}
        self.boxes = boxes = [box_of_part(part, K.value) for part in self.parts]
        #: The families of which curves are members of full degree: their eliminants serve every member.
        self.general: dict[int, fmpz_mpoly] = {}
        given = union(*supporting_curves, *(u.boundaries for u in supports))
        given += distinct_factors(map(hessian, union(*supporting_curves))) if self.hessians else []
        for f in given:
            member = primitive(self.field.at.trimmed(f))
            if member in self.curves and plane_degree(member) == plane_degree(f):
                self.general[self.curves.index(member)] = f
        for own, others in zip(self.supporting_curves, bounded_by, strict=True):
            self._pair(own, own | others, Box())
        for k, m in neighbours(boxes):
            self._pair(self.supporting_curves[k], self.supporting_curves[m], boxes[k].overlap(boxes[m]))

    def _dividing(self, polynomials: Sequence[fmpz_mpoly]) -> set[int]:
        pairs = product(enumerate(self.curves), filter(None, polynomials))
        return {i for (i, f), g in pairs if plane_degree(f) <= g.total_degree() and self.field.divides(f, g)}

    def _pair(self, supporting_curves: set[int], others: set[int], box: Box) -> None:
        for i, j in product(supporting_curves, others):
            if i != j:
                self.pairs.setdefault((j, i) if j in self.owners and j < i else (i, j), []).append(box)


class Line(NamedTuple):
    """A vertical line, with the multiplicity of its w in each eliminant."""

    root: FieldRoot
    orders: Counter[Tag]
    w: arb


class View:
    """The exact work for one shear, which is a BadShearError if a carrier has a vertical asymptote."""

    def __init__(self, found: Curves, shear: int, alone: bool) -> None:
        self.found, self.shear, K = found, shear, found.field.K
        self.rows = [rows_over(K, f, shear) for f in found.curves]
        if any(len(self.rows[i]) <= plane_degree(found.curves[i]) for i in found.owners):
            raise BadShearError
        self.projections = [Projection(g, []) for g in self.rows]
        self.traces = {
            k: Trace(found.field, part, (1, shear)) for k, part in enumerate(found.parts) if part.is_arc
        }
        groups: list[tuple[Tag, tuple[fmpz_mpoly, ...]]] = []
        for tag in (*((i, i) for i in found.owners), *found.pairs):
            is_general = not alone and all(i in found.general for i in tag)
            curves = (found.general[i] if is_general else found.curves[i] for i in dict.fromkeys(tag))
            groups.append((tag, tuple(sheared_equation(f, shear) for f in curves)))
        for k, trace in self.traces.items():
            groups += [((ARC, k), group) for group in (*trace.groups, *((f,) for f in trace.flat))]
        self._tags = [tag for tag, _ in groups]
        self._roots = eliminant_roots(K, [group for _, group in groups], alone)

    def lines(self) -> list[Line]:
        """From left to right, at the current precision."""
        found = []
        for root in self._roots:
            orders, rough = Counter[Tag](), root.ball(64)
            for k, order in root.orders.items():
                boxes = self.found.pairs.get(self._tags[k], [Box()])
                if any(box.may_reach(rough, self.shear) for box in boxes):
                    orders[self._tags[k]] += order
            found += [Line(root, orders, root.ball(ctx.prec))] if orders else []
        return ascending(found, lambda line: line.w)
