"""The limits of the discs between two ends that go to infinity side by side.

Take the discs whose diameter runs along the normal at t to the other arc. Their squared radius is an
algebraic function of t, with a branch for each disc. At a pole each branch tends to infinity or to one of
finitely many *limits*. Elimination gives these, but does not say which belong to real discs on the arcs.

So a rational *threshold* is put above each limit. Near enough to the pole no branch crosses a threshold, and
no disc appears, vanishes or changes its side. There the discs at one sample foot stand for all, and the
thresholds between which a squared radius lies tell its limit.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product

from flint import ctx, fmpq, fmpz_poly

from flintalg.algebra.balls import decided, sign
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import degree, distinct_factors, leading, multivariate, substitute_fraction

from ...curves.ring import ONE, Factors, s
from ..variables import VALUE_NAME
from .arcs import OrientedArc
from .discs import ZERO_RADIUS, ArcPair, Disc, Radius
from .roots import graph_of, norm_at


def limit_discs(pair: ArcPair) -> Iterator[Disc]:
    """A disc for each finite limit at a pole. It has the limit's radius, and its foot far out on the end."""
    if not (pair.arc.poles and pair.other.poles):
        return
    normal_chords = _normal_chords(pair)
    relations = _radius_relations(pair, normal_chords)
    changes = _changes_of_discs(pair, normal_chords)
    for pole in pair.arc.poles:
        limits = _possible_limits(relations, pole)
        thresholds = [simplest_between(limit, following) for limit, following in pairwise([*limits, None])]
        breakpoints = [*changes, *_threshold_crossings(relations, thresholds)]
        for foot in _samples_beside(pole, pair.arc, breakpoints):
            for disc in pair.discs_on_normal(foot):
                # Ends: at a sample foot no squared radius is a threshold.
                rank = decided(partial(_thresholds_below, disc, thresholds))
                if rank < len(limits):  # Above the last threshold, the radius grows without bound.
                    yield disc._replace(reason="infinity", radius=_radius_with_square(limits[rank]))


def _normal_chords(pair: ArcPair) -> Factors:
    """The curves in (t, s) of the chords that are normal at the foot, and whose length is not zero."""
    factors = distinct_factors([pair.chords.along])
    return [factor for factor in factors if degree(factor, "s") > 0 and pair.chords.square % factor]


def _radius_relations(pair: ArcPair, normal_chords: Factors) -> Factors:
    """The irreducible relations between t and the squared radius (`VALUE`) of the discs on these chords."""
    graph = graph_of(pair.chords.squared_half_length)
    factors = distinct_factors(curve.resultant(graph, "s") for curve in normal_chords)
    return [factor for factor in factors if degree(factor, VALUE_NAME) > 0]


def _changes_of_discs(pair: ArcPair, normal_chords: Factors) -> Factors:
    """Polynomials in t for the feet at which a disc on the normal may appear, vanish or change its side."""
    # Left and right change places at a cusp.
    changes = [pair.arc.frame.rate.numerator]
    # The second point may cross the tangent, pass a pole, or leave the other arc's range.
    ends = [multivariate(end.polynomial, s) for end in pair.other.ends]
    for curve, boundary in product(normal_chords, [pair.chords.across, pair.chords.w, *ends]):
        changes.append(curve.resultant(boundary, "s"))
    # It may also go to s = infinity, or meet another and become complex.
    for curve in normal_chords:
        changes += [leading(curve, "s"), curve.discriminant("s")]
    return changes


def _possible_limits(relations: Factors, pole: RealAlgebraic) -> list[RealAlgebraic]:
    """Ascending numbers from 0, among which are the finite limits of the squared radius at a pole."""
    limits = {RealAlgebraic(0)}
    for relation in relations:
        limits.update(root for root in real_roots(norm_at(relation, pole)) if root > 0)
    return sorted(limits)


def _threshold_crossings(relations: Factors, thresholds: list[fmpq]) -> Factors:
    """Polynomials in t for the feet at which a squared radius is a threshold."""
    return [
        substitute_fraction(relation, VALUE_NAME, ONE * threshold.p, ONE * threshold.q)
        for relation, threshold in product(relations, thresholds)
    ]


def _samples_beside(pole: RealAlgebraic, arc: OrientedArc, polynomials: Factors) -> list[RealAlgebraic]:
    """A rational foot on each side of a pole that the arc has, nearer to it than any root of these."""
    breakpoints = sorted({*arc.ends, *arc.poles, *arc.feet(*polynomials)})
    return [RealAlgebraic(simplest_between(*span)) for span in pairwise(breakpoints) if pole in span]


def _thresholds_below(disc: Disc, thresholds: list[fmpq]) -> int:
    square = disc.radius.ball(ctx.prec) ** 2
    return sum(sign(square - threshold) > 0 for threshold in thresholds)


def _radius_with_square(square: RealAlgebraic) -> Radius:
    return Radius(square.root().ball, partial(fmpz_poly, square.polynomial)) if square else ZERO_RADIUS
