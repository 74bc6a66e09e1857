"""The candidate discs of one arc and of a pair, on curves whose discs can be worked out by hand."""

import pytest
from flint import arb, fmpq

from flintalg import Family, RealAlgebraic
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.ring import ONE
from flintalg.algorithms.offsets.clearance.arcs import OrientedArc
from flintalg.algorithms.offsets.clearance.discs import LEFT, RIGHT, ArcPair, curvature_discs, point_discs

#: The half-axes are 2 and 1. It runs anticlockwise, through (0, -1), (2, 0) and (0, 1) at t = -1, 0 and 1.
ELLIPSE = "x = 2(1 - t^2)/(1 + t^2); y = 2t/(1 + t^2)"


def arc(text, low, high, number=1):
    return OrientedArc(number, Family.parse(text).definition, RealAlgebraic(low), RealAlgebraic(high))


def has_radius(disc, radius):
    """Whether both the ball and the polynomial say so."""
    ball = disc.radius.ball(64)
    polynomial = disc.radius.square_polynomial()
    return ball.overlaps(arb(radius)) and ball.rad() < 1e-12 and polynomial and polynomial(radius**2) == 0


def check(discs, expected):
    """The discs are just those with the expected (foot, side, radius)."""
    discs = sorted(discs, key=lambda disc: (disc.foot, disc.hand, float(disc.radius.ball(64))))
    assert [(disc.foot, disc.hand) for disc in discs] == [(foot, side) for foot, side, _ in expected]
    assert all(has_radius(disc, fmpq(radius)) for disc, (_, _, radius) in zip(discs, expected, strict=True))


@pytest.mark.parametrize(("text", "side"), [("x = t; y = t^2", LEFT), ("x = -t; y = t^2", RIGHT)])
def test_the_parabolas_circle_of_curvature_at_its_vertex(text, side):
    # y = x^2 has the curvature y'' = 2 there.
    check(curvature_discs(arc(text, -1, 1)), [(0, side, fmpq(1, 2))])
    check(curvature_discs(arc(text, 1, 2)), [])


def test_an_ellipses_circles_of_curvature():
    # Their radii are a^2/b and b^2/a.
    check(curvature_discs(arc(ELLIPSE, -2, 2)), [(-1, LEFT, 4), (0, LEFT, fmpq(1, 2)), (1, LEFT, 4)])


def test_a_line_has_no_circle_of_curvature():
    check(curvature_discs(arc("x = t; y = 2t", 0, 1)), [])


def test_an_ellipses_double_normals_are_its_axes():
    right_half = arc(ELLIPSE, -1, 1)
    necks = list(ArcPair(right_half, right_half, proof=True).necks())
    check([disc for disc in necks if disc.foot in right_half.ends], [(-1, LEFT, 1), (1, LEFT, 1)])
    # The normals at y = ±1/3 pass through the ends (0, ∓1), on chords of the squared length 32/9 + 16/9.
    squares = [float(disc.radius.ball(64)) ** 2 for disc in necks if disc.foot not in right_half.ends]
    assert squares == pytest.approx([4 / 3, 4 / 3])
    # A short arc about (-2, 0) is met at the other end of the major axis.
    far_end = arc("x = -2(1 - t^2)/(1 + t^2); y = -2t/(1 + t^2)", fmpq(-1, 9), fmpq(1, 9))
    necks = ArcPair(right_half, far_end, proof=True).necks()
    check([disc for disc in necks if disc.foot == 0], [(0, LEFT, 2)])


def test_two_parallel_segments():
    # All their common normals are double, so those through the shorter one's ends stand for them.
    below, above = arc("x = t; y = 0", 0, 10), arc("x = t; y = 3", 4, 6, number=2)
    necks = list(ArcPair(below, above, proof=True).necks())
    check(necks, [(4, LEFT, fmpq(3, 2)), (6, LEFT, fmpq(3, 2))])
    assert {(disc.reason, disc.reached) for disc in necks} == {("neck", 2)}
    # From above, the disc on the normal is stationary. That through (c, 0) has the radius ((c - 4)^2 + 9)/6.
    at_the_end = ArcPair(above, below, proof=True).discs_at(RealAlgebraic(4))
    check(at_the_end, [(4, RIGHT, fmpq(3, 2)), (4, RIGHT, fmpq(25, 6)), (4, RIGHT, fmpq(45, 6))])


@pytest.mark.parametrize(("low", "sides"), [(-1, {LEFT, RIGHT}), (0, {LEFT})])
def test_discs_vanish_on_the_sides_from_which_another_arc_comes(low, sides):
    pair = ArcPair(arc("x = t; y = 0", 0, 4), arc("x = 1 + t; y = t", low, 1), proof=True)
    (foot,) = pair.crossings()
    vanishing = [disc for disc in pair.discs_at(foot) if disc.radius.is_zero]
    assert foot == 1
    assert {(disc.hand, disc.reason) for disc in vanishing} == {(side, "crossing") for side in sides}


def test_discs_vanish_where_the_curvature_has_no_bound():
    # y = x^(3/2) bends to the left, and y'' is infinite at 0.
    half_cusp = arc("x = t^2; y = t^3", 0, 1)
    discs = ArcPair(half_cusp, half_cusp, proof=True).discs_at(RealAlgebraic(0))
    assert [(disc.hand, disc.reason) for disc in discs if disc.radius.is_zero] == [(LEFT, "curvature")]


def test_the_discs_through_a_lone_point():
    # The disc at (c, 0) through (3, -2) has the radius ((c - 3)^2 + 4)/4.
    discs = point_discs(arc("x = t; y = 0", 0, 4), 2, Parametrization(3 * ONE, ONE, -2 * ONE, ONE))
    check(discs, [(0, RIGHT, fmpq(13, 4)), (3, RIGHT, 1), (4, RIGHT, fmpq(5, 4))])
