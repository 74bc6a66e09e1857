"""Segments from control points, against the formulas of the curves that they draw."""

import pytest

from flintalg import Family, InputError


@pytest.mark.parametrize(
    ("points", "weights", "formulas"),
    [
        # The Bernstein polynomials are (1 - t)^2, 2t(1 - t) and t^2.
        ([(0, 0), (1, "b"), (2, 0)], None, "x = 2t; y = 2b*t*(1 - t)"),
        ("(1, 0) (1, 1) (0, 1)", [1, 1, 2], "x = (1 - t^2)/(1 + t^2); y = 2t/(1 + t^2)"),
    ],
)
def test_a_segment_is_the_weighted_mean_of_its_points(points, weights, formulas):
    assert Family.bezier(points, weights) == Family.parse(f"{formulas}; 0 <= t <= 1")


@pytest.mark.parametrize(
    ("points", "weights", "cause"),
    [
        ([(0, 0)], None, "2 to 100 control points"),
        ([(0, 0), (1, 1)], [1], "2 control points, but 1 weights"),
        ([(0, 0), (1, 1)], [0, 0], "all zero"),
        ([(0, 0), (1, "x")], None, "the y of point 2: x names a coordinate"),
        ([(0, 0), (1, "sqrt(b)")], None, "must be a polynomial in b"),
        ([("b + c", 0), ("c", 1)], None, "c is a second parameter, besides b"),
    ],
)
def test_refusals(points, weights, cause):
    with pytest.raises(InputError, match=cause):
        Family.bezier(points, weights)
