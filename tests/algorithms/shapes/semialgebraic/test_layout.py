"""The lines, arcs and vertices of small members under a fixed shear w = x + shear*y, worked out on paper."""

from math import sqrt

import pytest

from flintalg import Family
from flintalg.algebra.balls import UndecidedError, precision
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algorithms.curves.pieces import as_pieces
from flintalg.algorithms.shapes.semialgebraic.basis import CurveBasis
from flintalg.algorithms.shapes.semialgebraic.layout import Layout
from flintalg.algorithms.shapes.semialgebraic.lines import ShearedBasis
from flintalg.algorithms.shapes.shears import BadShearError


@pytest.fixture(autouse=True)
def enough_precision():
    with precision(256):
        yield


def layout_of(text, shear, marks=()):
    pieces = as_pieces(Family.parse(text).definition)
    pieces = pieces._replace(arcs=(), parts=pieces.all_parts, marks=marks)
    return Layout(ShearedBasis(CurveBasis(pieces, PolyRing(NumberField())), shear, alone=True))


def vertices_of(layout):
    """Each vertex's x and y, and the numbers of arcs that pass below it, end in it and start from it."""
    rows = []
    for vertex, below in layout.vertices:
        right = sum(end.goes_right for end in vertex.counted_ends)
        point = round(float(vertex.x), 9), round(float(vertex.y), 9)
        rows.append((*point, below, len(vertex.counted_ends) - right, right))
    return rows


def test_the_lines_of_a_half_circle():
    # On the circle of radius 5, w = x + y is extreme at ±5√2: simple roots of the discriminant. The edges
    # x = ±5 of the root's domain touch the circle at w = ±5, which are double roots of their resultants.
    lines = layout_of("y = sqrt(25 - x^2)", shear=1).lines
    assert [float(line.w) for line in lines] == pytest.approx([-5 * sqrt(2), -5, 5, 5 * sqrt(2)])
    assert [line.discriminant_order(0) for line in lines] == [1, 0, 0, 1]
    assert [line.orders.total() for line in lines] == [1, 2, 2, 1]


def test_the_counted_arcs_of_a_half_circle():
    # The two y over w have the sum w and the product (w^2 - 25)/2. So both are negative left of w = -5, one
    # is positive up to w = 5, and then both are. The left fold is in the lower half, and is no vertex.
    layout = layout_of("y = sqrt(25 - x^2)", shear=1)
    assert layout.first_arcs == []
    assert layout.counted_ranks == [{}, {}, {0: [1]}, {0: [0, 1]}, {}]
    fold = round(5 / sqrt(2), 9)
    assert vertices_of(layout) == [(-5, 0, 0, 0, 1), (5, 0, 0, 0, 1), (fold, fold, 0, 2, 0)]


def test_two_segments_share_the_vertex_at_which_they_cross():
    # With w = x + 2y the tips come at w = 0, 4, 8 and 12, and the crossing at 6. Over w = 4 the diagonal is
    # at y = 4/3, above the tip (4, 0); over w = 8 it is at y = 8/3, below the tip (0, 4).
    layout = layout_of("M 0 0 L 4 4 M 0 4 L 4 0", shear=2)
    expected = [(0, 0, 0, 0, 1), (4, 0, 0, 0, 1), (2, 2, 0, 2, 2), (0, 4, 1, 1, 0), (4, 4, 0, 1, 0)]
    assert vertices_of(layout) == expected
    assert [vertex.parts for vertex, _ in layout.vertices] == [{0}, {1}, {0, 1}, {1}, {0}]


def test_one_arc_goes_on_across_a_line_on_which_nothing_changes():
    # On the parabola w = x + x^2. The first inequality is an equality at w = 2, but holds on both sides.
    layout = layout_of("y = x^2; (x - 1)^2 >= 0; x <= 2", shear=1)
    assert [float(line.w) for line in layout.lines] == [-0.25, 2, 6]
    assert vertices_of(layout) == [(-0.5, 0.25, 0, 0, 2), (2, 4, 0, 1, 0)]
    # Over one w, the point with the greater x is the lower.
    (fold, _), (tip, _) = layout.vertices
    assert tip.counted_ends[0].arc is fold.counted_ends[0].arc


def test_an_arc_may_be_on_an_equation_and_yet_not_count():
    # The inequality leaves one point of the line, from which both half-branches are cut away.
    ((vertex, _),) = layout_of("y = x; (x - 1)^2 <= 0", shear=1).vertices
    assert (float(vertex.x), float(vertex.y), vertex.parts) == (1, 1, {0})
    assert [(end.arc.on, end.arc.parts) for end in vertex.ends] == [({0}, set())] * 2


@pytest.mark.parametrize(("bound", "vertices"), [("x <= 1/2", [(0, 0, 0, 0, 0)]), ("x <= -1/2", [])])
def test_an_isolated_point_counts_if_it_obeys_the_inequality(bound, vertices):
    # The curve's only real point with x < 1 is the origin.
    assert vertices_of(layout_of(f"y^2 = x^2*(x - 1); {bound}", shear=1)) == vertices


def test_arcs_end_at_an_inflection_only_if_that_is_marked():
    # On y = x^3, w = x + x^3 rises throughout, and y'' has the sign of x. A shear keeps that sign.
    assert vertices_of(layout_of("y = x^3", shear=1)) == []
    ((vertex, _),) = layout_of("y = x^3", shear=1, marks=("inflections",)).vertices
    assert [(end.goes_right, end.arc.bend) for end in vertex.counted_ends] == [(False, -1), (True, 1)]


@pytest.mark.parametrize(
    ("text", "some_inside", "some_outside"),
    [("|x| = x", True, True), ("|x^2 + 1| = x^2 + 1", True, False), ("|x^2| = -x^2", False, True)],
)
def test_open_sets(text, some_inside, some_outside):
    # These are a half plane, the plane and a line. Each equation has a conjugate that is zero throughout.
    assert layout_of(text, shear=1).open_sets() == (some_inside, some_outside)


def test_two_vertices_on_one_line_are_left_to_another_shear():
    circles = "(x^2 + (y - 2)^2 - 1)*(x^2 + (y + 2)^2 - 1) = 0"
    with pytest.raises(UndecidedError):
        layout_of(circles, shear=0)
    assert len(layout_of(circles, shear=1).vertices) == 4


def test_a_vertical_asymptote_makes_a_shear_bad():
    with pytest.raises(BadShearError):
        layout_of("x*y = 1", shear=0)
