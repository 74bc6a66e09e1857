"""A box that is certain to hold a bounded arc with roots, by interval arithmetic on parts of its range."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise
from math import prod

from flint import arb, arb_poly, fmpz_mpoly

from flintalg.algebra.balls import precision
from flintalg.algebra.fields.tower import Root
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import collected, rows
from flintalg.reading.radicals import Formula

from ...curves.parts import Part
from ...curves.ring import PARAMETER
from ..arcs.boxes import Box

_PARTS, _MOST_PARTS = 8, 200
#: Encloses a polynomial, given balls for t and for the roots.
_Range = Callable[[Mapping[str, arb]], arb]


def box_of_part(part: Part, value: RealAlgebraic) -> Box:
    """That of one member. It is the whole plane if no other is found."""
    if not (isinstance(part.low, RealAlgebraic) and isinstance(part.high, RealAlgebraic)):
        return Box()
    with precision(128):
        low, high, at = (u.ball(128) for u in (part.low, part.high, value))
        points, found = _points(part.formula, at), []
        pending = list(pairwise(low + (high - low) * k / _PARTS for k in range(_PARTS + 1)))
        for k, (start, stop) in enumerate(pending):
            if all(map(arb.is_finite, point := points(start.union(stop)))):
                found.append(point)
            elif k > _MOST_PARTS:
                return Box()
            else:
                pending += pairwise([start, (start + stop) / 2, stop])
        return Box.around(*zip(*found, strict=True))


def _points(formula: Formula, at: arb) -> Callable[[arb], list[arb]]:
    """A fraction is split into its whole part and the rest, which keeps the balls narrow."""
    roots = [level for level in formula.levels if isinstance(level, Root)]
    names = [root.name for root in roots]
    sides = [[_range(p, names, at) for p in (u.radicand, u.top if u.order % 2 else u.bottom)] for u in roots]
    fractions = []
    for top, bottom in (fraction.pair for fraction in formula.fractions):
        scale = bottom.leading_coefficient()
        fractions.append((scale, [_range(p, names, at) for p in (*divmod(top * scale, bottom), bottom)]))

    def points(t: arb) -> list[arb]:
        values = {"t": t}
        for root, (radicand, sign) in zip(roots, sides, strict=True):
            ends = (size := radicand(values)).abs_lower(), size.abs_upper()
            least, most = (u.root(root.order) if u > 0 else u for u in ends)
            values[root.name] = most.union(least if root.is_absolute or sign(values) > 0 else -most)
        return [(whole(values) + top(values) / bottom(values)) / n for n, (whole, top, bottom) in fractions]

    return points


def _range(p: fmpz_mpoly, names: list[str], at: arb) -> _Range:
    terms = [
        (powers, arb_poly([arb_poly(row)(at) for row in rows(c, "t", PARAMETER)]))
        for powers, c in collected(p, *names).items()
    ]

    def enclose(values: Mapping[str, arb]) -> arb:
        shift, spread = arb_poly([values["t"].mid(), 1]), arb(0, values["t"].rad())
        found = (
            prod(
                (values[name] for name, k in zip(names, powers, strict=True) for _ in range(k)),
                start=c(shift)(spread),
            )
            for powers, c in terms
        )
        return sum(found, arb(0))

    return enclose
