"""The limits of the discs between two ends that go to infinity side by side.

The squared radius x of a disc on the normal at t is an algebraic function of t. At a pole it tends to one of
finitely many values. Near enough to the pole it crosses no level between two of them, so one t tells which.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product

from flint import ctx, fmpq, fmpz_poly

from flintalg.algebra.balls import decided, sign
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import over_field
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import (
    degree,
    distinct_factors,
    leading,
    multivariate,
    substitute_fraction,
    univariate,
)
from flintalg.algebra.rational import RationalFunction

from ...curves.ring import ONE, s, t, x
from .discs import Disc, Reach


def far_discs(reach: Reach) -> Iterator[Disc]:
    """Each has the radius of its limit, and its foot far out on the end."""
    track, (top, bottom) = reach.track, RationalFunction(reach.square, 4 * reach.w**2).pair
    if not (track.poles and reach.other.poles):
        return
    chords = [f for f in distinct_factors([reach.along]) if degree(f, "s") > 0 and reach.square % f]
    relations = [
        f for f in distinct_factors(g.resultant(x * bottom - top, "s") for g in chords) if degree(f, "x") > 0
    ]
    others = [reach.across, reach.w, *(multivariate(end.polynomial, s) for end in reach.other.ends)]
    changes = [track.frame.rate.numerator, *(f.resultant(g, "s") for f, g in product(chords, others))]
    changes += [p for f in chords for p in (leading(f, "s"), f.discriminant("s"))]
    for pole in track.poles:
        norms = (univariate(multivariate(pole.polynomial, t).resultant(f, "t")) for f in relations)
        limits = sorted({RealAlgebraic(0), *(root for p in norms for root in real_roots(p) if root > 0)})
        levels = [simplest_between(low, high) for low, high in pairwise([*limits, None])]
        crossed = (substitute_fraction(f, "x", ONE * u.p, ONE * u.q) for f, u in product(relations, levels))
        cuts = sorted({*track.ends, *track.poles, *track.roots(*changes, *crossed)})
        for foot in (RealAlgebraic(simplest_between(*pair)) for pair in pairwise(cuts) if pole in pair):
            for disc in over_field(NumberField(foot, proof=reach.proof), partial(reach.on_normal, foot)):
                # Ends: the foot is on no level.
                if (k := decided(partial(_levels_below, disc, levels))) < len(limits):
                    square = partial(fmpz_poly, limits[k].polynomial) if k else None
                    yield disc._replace(reason="infinity", radius=limits[k].root().ball, square=square)


def _levels_below(disc: Disc, levels: list[fmpq]) -> int:
    return sum(sign(disc.radius(ctx.prec) ** 2 - level) > 0 for level in levels)
