"""The half-branches and tangents at the origin of small curves, worked out on paper.

The shear is w = x + 2y, so a line x = k y has the slope dy/dw = 1/(k + 2), and the x axis keeps the slope 0.
"""

from math import sqrt

import pytest

from flintalg import Family
from flintalg.algebra.balls import precision
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algorithms.curves.parts import wide
from flintalg.algorithms.curves.pieces import as_pieces
from flintalg.algorithms.curves.ring import x, y
from flintalg.algorithms.shapes.semialgebraic.basis import CurveBasis
from flintalg.algorithms.shapes.semialgebraic.layout import Layout
from flintalg.algorithms.shapes.semialgebraic.lines import ShearedBasis
from flintalg.algorithms.shapes.shears import BadShearError


@pytest.fixture(autouse=True)
def enough_precision():
    with precision(512):
        yield


def vertices_of(text, shear=2):
    basis = CurveBasis(as_pieces(Family.parse(text).definition), PolyRing(NumberField()))
    return [vertex for vertex, _ in Layout(ShearedBasis(basis, shear, alone=True)).vertices]


def origin_of(text, shear=2):
    (origin,) = [vertex for vertex in vertices_of(text, shear) if 0 in vertex.x and 0 in vertex.y]
    return origin


def tangents(vertex, goes_right):
    """The numbers of the tangents of the half-branches on one side; for each curve, from the bottom."""
    return [vertex.tangent_of(end) for end in vertex.counted_ends if end.goes_right == goes_right]


def slopes(vertex):
    return pytest.approx([float(slope) for slope in vertex.tangent_slopes()])


def test_a_node():
    # The tangents are x = y and x = -y. By Teissier's formula the discriminant's order is 1 + 2 - 1.
    node = origin_of("y^2 = x^2*(x + 1)")
    assert (node.multiplicities, node.line.discriminant_order(0)) == ({0: 2}, 2)
    assert node.is_special and not node.is_fold_of(0)
    assert slopes(node) == [1 / 3, 1]
    # The steeper branch is the lower one on the left, and the upper one on the right.
    assert (tangents(node, False), tangents(node, True)) == ([1, 0], [0, 1])
    lower_left, _, lower_right, upper_right = node.counted_ends
    assert lower_left.is_parallel(upper_right) and not lower_left.is_parallel(lower_right)


def test_a_tacnode():
    # The branches are y = ±x^2 sqrt(1 + x). The Milnor number is 3, so the discriminant's order is 4.
    tacnode = origin_of("y^2 = x^4 + x^5")
    assert (tacnode.multiplicities, tacnode.line.discriminant_order(0)) == ({0: 2}, 4)
    assert slopes(tacnode) == [0]
    assert tangents(tacnode, False) == tangents(tacnode, True) == [0, 0]


def test_a_tacnode_of_two_curves():
    # Both parabolas are smooth, and they meet with the intersection number 2.
    tacnode = origin_of("y^2 = x^4")
    assert (tacnode.multiplicities, tacnode.line.resultant_order(1, 0)) == ({0: 1, 1: 1}, 2)
    assert tangents(tacnode, False) == tangents(tacnode, True) == [0, 0]


def test_a_cusp():
    # Both half-branches leave along the positive x axis. The Milnor number is 2.
    cusp = origin_of("y^2 = x^3")
    assert cusp.line.discriminant_order(0) == 3
    assert (tangents(cusp, False), tangents(cusp, True)) == ([], [0, 0])


def test_a_triple_point():
    # The trifolium's tangents are x = 0 and x = ±√3 y. The Milnor number is 4, and the order 4 + 3 - 1.
    triple = origin_of("(x^2 + y^2)^2 = x^3 - 3*x*y^2")
    assert (triple.multiplicities, triple.line.discriminant_order(0)) == ({0: 3}, 6)
    assert slopes(triple) == [1 / (2 + sqrt(3)), 1 / 2, 1 / (2 - sqrt(3))]
    assert (tangents(triple, False), tangents(triple, True)) == ([2, 1, 0], [0, 1, 2])


def test_a_triple_point_with_a_repeated_tangent():
    # The x axis touches the parabola, and the line x = y crosses both.
    triple = origin_of("y*(y - x^2)*(y - x) = 0")
    assert slopes(triple) == [0, 1 / 3]
    assert sorted(tangents(triple, False)) == sorted(tangents(triple, True)) == [0, 0, 1]


def test_a_quadruple_point_with_two_double_tangents():
    # The four-leaved rose has the tangent cone x^2 y^2.
    centre = origin_of("(x^2 + y^2)^3 = 4*x^2*y^2")
    assert slopes(centre) == [0, 1 / 2]
    assert (tangents(centre, False), tangents(centre, True)) == ([1, 1, 0, 0], [0, 0, 1, 1])


def test_only_the_half_branches_that_count_are_compared():
    # The inequality keeps the node's half-branches along (1, 1) and (1, -1), on which w is 3 and -1.
    corner = origin_of("y^2 = x^2*(x + 1); x >= 0")
    assert len(corner.ends) == 4
    assert (tangents(corner, False), tangents(corner, True)) == ([1], [0])


@pytest.mark.parametrize("text", ["y^2 = x^2*(x + 1)", "(x + y)^3 = y^4"])
def test_a_vertical_tangent_makes_a_shear_bad(text):
    # Each has the tangent x + y = 0.
    with pytest.raises(BadShearError):
        origin_of(text, shear=1).require_slanted()


def test_a_fold_is_not_special():
    left, right = vertices_of("x^2 + y^2 = 1")
    assert left.is_fold_of(0) and not left.is_special
    assert [end.goes_right for end in (*left.ends, *right.ends)] == [True, True, False, False]


def test_a_vertex_knows_exactly_what_vanishes_at_it():
    # The tip is (2^(1/3), 2^(2/3)), where xy = 2. No ball of this precision tells the second test from zero.
    tip = vertices_of("y = x^2; x^3 <= 2")[-1]
    assert tip.sample.vanishes([wide(x * y - 2)])
    assert not tip.sample.vanishes([wide(2**2000 * (x * y - 2) + 1)])
