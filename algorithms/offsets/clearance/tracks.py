"""The arcs along which the discs of a clearance roll, with the wanted side on their left."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from flint import fmpz_poly

from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import univariate
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.pieces import Arc
from ...curves.ring import ONE, composed, t
from ..normals import frame_of
from ..sides.sides import Base, Lane, numbered_lanes
from .discs import Track

#: An arc with the number of the piece that it is a part of.
NumberedArc = tuple[int, Arc]


def as_travelled(base: Base) -> list[NumberedArc]:
    """The arcs that are more than a point."""
    return [(number, arc) for number, arc in enumerate(base.arcs, 1) if not arc.X.is_point]


def with_inside_left(base: Base) -> list[NumberedArc]:
    """The same points, travelled so that the inside is on the left."""
    return [
        (number, arc) for number, lane in numbered_lanes(base, "inside") for arc in _with_normal_left(lane)
    ]


def _with_normal_left(lane: Lane) -> Iterator[Arc]:
    """The normal is on the left where the lane's sign is the rate's. Elsewhere the arc is reversed."""
    X, rate = lane.X, frame_of(lane.X).rate
    telling = univariate(rate.numerator * rate.denominator)
    odd_factors = (factor for factor, exponent in telling.factor_squarefree()[1] if exponent % 2)
    turns = sorted(root for factor in odd_factors for root in real_roots(factor))
    inside = [u for u in turns if (lane.low is None or lane.low < u) and (lane.high is None or u < lane.high)]
    for low, high in pairwise([lane.low, *inside, lane.high]):
        if lane.sign * _sign_between(telling, low, high) > 0:
            yield Arc(X, low, high)
        else:
            backwards = Parametrization.of(*(composed(u, RationalFunction(-t)) for u in X.formulas))
            yield Arc(backwards, None if high is None else -high, None if low is None else -low)


def _sign_between(p: fmpz_poly, low: RealAlgebraic | None, high: RealAlgebraic | None) -> int:
    """The sign of a polynomial that is not zero, in a range where it may touch zero but has one sign."""
    sample = simplest_between(low, high)
    while not p(sample):  # Ends: the samples rise, and there are finitely many roots.
        sample = simplest_between(RealAlgebraic(sample), high)
    return 1 if p(sample) > 0 else -1


def tracks_of(arcs: Iterable[NumberedArc]) -> list[Track]:
    """The arcs in ranges with finite ends."""
    return [Track(number, *part) for number, arc in arcs for part in _finite_ranges(arc)]


def _finite_ranges(arc: Arc) -> list[tuple[Parametrization, RealAlgebraic, RealAlgebraic]]:
    """Beyond |t| = m the arc is written in -m/t, which keeps its direction."""
    low, high = (end if isinstance(end, RealAlgebraic) else None for end in (arc.low, arc.high))
    if low is not None and high is not None:
        return [(arc.X, low, high)]
    m = 1 + max(map(abs, (low or high or RealAlgebraic(0)).interval)).ceil()
    far = Parametrization.of(*(composed(u, RationalFunction(-m * ONE, t)) for u in arc.X.formulas))
    near = arc.X, RealAlgebraic(-m) if low is None else low, RealAlgebraic(m) if high is None else high
    return [near, (far, RealAlgebraic(-1 if high is None else 0), RealAlgebraic(1 if low is None else 0))]


def cut_at_cusps(tracks: Iterable[Track]) -> list[Track]:
    """The same curve in tracks that come to rest only at their ends."""
    pieces = []
    for track in tracks:
        cuts = sorted({*track.ends, *track.stops})
        if len(cuts) == 2:
            pieces.append(track)
        else:
            pieces += [Track(track.number, track.X, low, high) for low, high in pairwise(cuts)]
    return pieces
