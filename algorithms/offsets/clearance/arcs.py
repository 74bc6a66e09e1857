"""The arcs along which the discs of a clearance roll."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from flint import fmpz_mpoly, fmpz_poly

from flintalg.algebra.numbers.real import RealAlgebraic, real_roots, roots_of_irreducible
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import univariate
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.pieces import Arc
from ...curves.ring import ONE, composed, t
from ...families.candidates.loci import zeros
from ...families.candidates.reach import swept_box
from ...families.ranges import Range
from ...shapes.arcs.boxes import Box
from ..normals import Frame, frame_of
from ..sides.base import BaseCurve, NumberedArc, fixed_ends, is_between
from ..sides.sides import ArcSide, numbered_sides


class OrientedArc:
    """An arc that is travelled as t rises from `low` to `high`. It is no point, but it may have poles.

    It has a left and a right, and discs roll on both. An `ArcSide` has just one normal, and no travel.
    The *sense* of the travel is 1 where it is along the frame's (A, B), so that (-B, A) is on the left, and
    else -1. It changes at a cusp:

    >>> cusp = OrientedArc(1, Parametrization(t**2, ONE, t**3, ONE), RealAlgebraic(-1), RealAlgebraic(1))
    >>> [cusp.senses_around(foot) for foot in cusp.cusps]
    [(-1, 1)]
    """

    def __init__(self, number: int, X: Parametrization, low: RealAlgebraic, high: RealAlgebraic) -> None:
        #: The number of the base curve's piece on which it lies.
        self.number = number
        self.X = X
        self.low = low
        self.high = high
        self.ends = low, high
        self.frame: Frame = frame_of(X)
        self.box: Box = swept_box(Arc(X, low, high), Range())
        _, _, denominator = X.homogeneous()
        self.poles = self._roots_in_range(denominator)

    def holds(self, foot: RealAlgebraic) -> bool:
        """Whether a value of t is in the closed range."""
        return self.low <= foot <= self.high

    def feet(self, *polynomials: fmpz_mpoly) -> list[RealAlgebraic]:
        """The roots in the closed range of those polynomials in t that are not zero, but for poles."""
        return [root for root in self._roots_in_range(*polynomials) if root not in self.poles]

    def _roots_in_range(self, *polynomials: fmpz_mpoly) -> list[RealAlgebraic]:
        roots: list[RealAlgebraic] = []
        for factor in zeros(*polynomials):
            roots += filter(self.holds, roots_of_irreducible(factor))
        return roots

    @property
    def cusps(self) -> list[RealAlgebraic]:
        """The feet at which the speed is zero, whether or not the travel turns back there."""
        return self.feet(self.frame.rate.numerator)

    def senses_around(self, foot: RealAlgebraic) -> tuple[int, int]:
        """The sense just before a foot and just after it, by the first derivative that is not zero."""
        derivative = univariate(self.frame.sense)
        order = 0
        while True:  # Ends: the speed is not zero throughout.
            after = foot.sign_of(derivative)
            if after:
                return after * (-1) ** order, after
            derivative = derivative.derivative()
            order += 1

    def senses(self, foot: RealAlgebraic) -> set[int]:
        """The senses beside a foot, within the range. At a cusp there are two, so a disc is on both hands."""
        before, after = self.senses_around(foot)
        senses = set()
        if foot != self.low:
            senses.add(before)
        if foot != self.high:
            senses.add(after)
        return senses


def with_inside_left(base: BaseCurve) -> list[NumberedArc]:
    """The curve's points, travelled so that the inside is on the left."""
    arcs = []
    for number, side in numbered_sides(base, "inside"):
        arcs += [(number, arc) for arc in _with_normal_left(side)]
    return arcs


def _with_normal_left(side: ArcSide) -> Iterator[Arc]:
    """Arcs that have this side on their left: reversed, where its sign is not the sense of the travel."""
    sense = univariate(frame_of(side.X).sense)
    _, factors = sense.factor_squarefree()
    breakpoints = []
    for factor, exponent in factors:
        if exponent % 2:
            breakpoints += [root for root in real_roots(factor) if is_between(side.low, root, side.high)]
    for low, high in pairwise([side.low, *sorted(breakpoints), side.high]):
        if side.sign == _sign_between(sense, low, high):
            yield Arc(side.X, low, high)
        else:
            backwards = _reparametrized(side.X, RationalFunction(-t))
            yield Arc(backwards, _negated(high), _negated(low))


def _negated(end: RealAlgebraic | None) -> RealAlgebraic | None:
    return None if end is None else -end


def _reparametrized(curve: Parametrization, old_t: RationalFunction) -> Parametrization:
    u, v = curve.formulas
    return Parametrization.of(composed(u, old_t), composed(v, old_t))


def _sign_between(p: fmpz_poly, low: RealAlgebraic | None, high: RealAlgebraic | None) -> int:
    """The sign of a polynomial that is not zero, in a range where it may touch zero but has one sign."""
    sample = simplest_between(low, high)
    while not p(sample):  # Ends: the samples rise, and there are finitely many roots.
        sample = simplest_between(RealAlgebraic(sample), high)
    return 1 if p(sample) > 0 else -1


def oriented_arcs(arcs: Iterable[NumberedArc]) -> list[OrientedArc]:
    """The same curve, travelled in the same direction, in ranges with finite ends."""
    oriented = []
    for number, arc in arcs:
        oriented += _with_finite_ranges(number, arc)
    return oriented


def _with_finite_ranges(number: int, arc: Arc) -> list[OrientedArc]:
    """An arc, cut at |t| = bound if its range is infinite. What lies beyond is written in -bound/t."""
    low, high = fixed_ends(arc)
    if low is not None and high is not None:
        return [OrientedArc(number, arc.X, low, high)]
    finite_end = low or high or RealAlgebraic(0)
    bound = 1 + max(map(abs, finite_end.interval)).ceil()
    near_low = RealAlgebraic(-bound) if low is None else low
    near_high = RealAlgebraic(bound) if high is None else high

    # -bound/t rises with t. It takes [-1, 0) to [bound, infinity), and (0, 1] to (-infinity, -bound].
    far = _reparametrized(arc.X, RationalFunction(-bound * ONE, t))
    far_low = RealAlgebraic(-1 if high is None else 0)
    far_high = RealAlgebraic(1 if low is None else 0)
    return [OrientedArc(number, arc.X, near_low, near_high), OrientedArc(number, far, far_low, far_high)]


def cut_at_cusps(arcs: Iterable[OrientedArc]) -> list[OrientedArc]:
    """The same curve in arcs whose speed is zero at most at their ends."""
    pieces = []
    for arc in arcs:
        breakpoints = sorted({*arc.ends, *arc.cusps})
        if len(breakpoints) == 2:
            pieces.append(arc)
        else:
            pieces += [OrientedArc(arc.number, arc.X, low, high) for low, high in pairwise(breakpoints)]
    return pieces
