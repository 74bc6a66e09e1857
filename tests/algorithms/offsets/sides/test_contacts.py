"""The candidate distances of sides, on curves whose touching circles can be worked out by hand."""

from flintalg import Family, RealAlgebraic
from flintalg.algorithms.families.ranges import as_range
from flintalg.algorithms.offsets.sides.base import base_curve
from flintalg.algorithms.offsets.sides.contacts import side_candidates
from flintalg.algorithms.offsets.sides.sides import ArcSide, sides_of

TRIANGLE = "M 0 0 L 4 0 L 0 3 Z"


def candidates(curve, side, distances=(0, None)):
    family = Family.parse(curve) if isinstance(curve, str) else curve
    arcs, _ = sides_of(base_curve(family.definition), side)
    return {str(value): reasons for value, reasons in side_candidates(arcs, as_range(distances), proof=True)}


def test_the_parabolas_circle_of_curvature_at_its_vertex_is_on_one_side():
    # y = x^2 has the curvature 2 there. A negative distance is on the other side.
    assert list(candidates("x = t; y = t^2", "left", None)) == ["0", "1/2"]
    assert list(candidates("x = t; y = t^2", "right", None)) == ["-1/2", "0"]


def test_the_circles_at_an_end():
    # At x = 1 the radius of curvature is 5^(3/2)/2. The normal there meets the axis at (0, 3/2), and that
    # circle touches again at x = -1, which only the longer arc has.
    parabola, one = Family.parse("x = t; y = t^2").definition, RealAlgebraic(1)
    half, whole = (
        [
            str(value)
            for value, _ in side_candidates([ArcSide(parabola, low, one, 1)], as_range((0, None)), True)
        ]
        for low in (one / 4, -one)
    )
    assert "5*sqrt(5)/2" in half and "sqrt(5)/2" not in half and "1/2" not in half
    assert whole == ["1/2", "sqrt(5)/2", "5*sqrt(5)/2"]


def test_an_ellipses_vertices_and_double_normals():
    # b^2/a, the half-axes b and a, and a^2/b.
    assert list(candidates("x^2/9 + y^2/4 = 1", "inside")) == ["4/3", "2", "3", "9/2"]


def test_all_the_circles_between_parallel_segments_have_one_radius():
    assert "degenerate" in candidates(Family.path("M 0 0 H 10 M 6 3 H 4"), "left")["3/2"]


def test_the_circle_that_touches_three_sides_of_a_triangle():
    # The inradius is area/semiperimeter = 1. The others touch at a vertex: the centres (0, r) and (r, 0) are
    # r from 3x + 4y = 12 for r = 4/3 and 3/2, and the centre (r, 3) is r from the base for r = 3.
    assert list(candidates(Family.path(TRIANGLE), "inside")) == ["1", "4/3", "3/2", "3"]


def test_circles_that_touch_only_the_sides_extensions_are_discarded():
    # Such are the three excircles. No circle touches a convex curve twice from outside.
    assert candidates(Family.path(TRIANGLE), "outside") == {}


def test_a_range_keeps_just_its_own_distances():
    assert list(candidates(Family.path(TRIANGLE), "inside", ("1/2", "7/5"))) == ["1", "4/3"]


def test_the_limit_of_circles_that_go_to_infinity():
    # Far out, the gap between the axis and the curve tends to 2.
    axis, curve = (Family.parse(text, traced=True) for text in ("x = t; y = 0", "x = -t; y = 2 + 1/t"))
    assert "infinity" in candidates(axis | curve, "left")["1"]
