"""Corners and ignored joints belong to the curve, however it is cut, travelled or turned."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from flintalg import clearance


def path_data(segments):
    return " ".join(
        f"M ({segment[0][0]}) ({segment[0][1]}) {'LQC'[len(segment) - 2]} "
        + " ".join(f"({x}) ({y})" for x, y in segment[1:])
        for segment in segments
    )


def halves(points, t):
    """De Casteljau's subdivision."""
    first, second = [], []
    while points:
        first.append(points[0])
        second.insert(0, points[-1])
        points = [(p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])) for p, q in pairwise(points)]
    return [first, second]


def bent_outline(random):
    """Three sides of a rough hexagon: a line, a quadratic and a cubic, with corners between them."""

    def near(x, y):
        return x + random.randint(-2, 2), y + random.randint(-2, 2)

    a, b, c, d = near(20, 0), near(10, 17), near(-10, 17), near(-20, 0)
    return [[a, b], [b, near(0, 19), c], [c, near(-14, 12), near(-18, 6), d]]


@pytest.mark.parametrize("seed", range(4))
def test_splitting_reversing_and_turning_change_nothing(seed):
    random = Random(seed)
    segments = bent_outline(random)
    whole = clearance(path_data(segments), ignore_joints=89)
    assert whole.left > 0

    cuts = [Fraction(1, 20), Fraction(1, 2), Fraction(9, 10)]
    split = [half for segment in segments for half in halves(segment, random.choice(cuts))]
    split.append([split[0][-1]] * 2)
    cos, sin = Fraction(3, 5), Fraction(4, 5)
    moved = [[(cos * x - sin * y, sin * x + cos * y) for x, y in reversed(segment)] for segment in split]
    random.shuffle(moved)
    found = clearance(path_data(moved), ignore_joints=89)
    assert (found.right, found.left) == (whole.left, whole.right)


@pytest.mark.parametrize("split", ["", "L-1 3", "L-1 3L-1 3L-0.01 0.03"])
def test_a_pentagon(split):
    # The disc that touches the base at (10, 0) and passes through (13, 9) has the radius 90/18.
    assert clearance(f"M0 0H10L13 9L5 15L-3 9{split}Z", ignore_joints=89).left == 5


@pytest.mark.parametrize(
    "path",
    [
        "M0 0H9A2 2 0 0 1 9 4H0A2 2 0 0 1 0 0",
        "M0 0H10M5 1V5",
        "M0 0H10M3 3H5",
        "M0 0C1 2 2 2 3 0M3 3C2 2 1 3 0 4",
        "x = t^2; y = t^4 + t^5; -1/2 <= t <= 1/2",
    ],
)
def test_without_corners_there_is_nothing_to_ignore(path):
    assert clearance(path, ignore_joints=60).radii == clearance(path).radii


@pytest.mark.parametrize(
    "curve",
    ["x = t^2 - 1; y = t^3 - t", "M-9 -1L0 0L9 1M-9 1L0 0L9 -1", "M-9 0H0H9M0 0L9 1", "M-9 0H9M0 0L9 1"],
)
def test_a_crossing_is_no_corner_where_segments_end_in_it(curve):
    for limit in None, 89:
        found = clearance(curve, ignore_joints=limit)
        assert (found.left, found.binding["left"].reason, found.binding["left"].angle) == (
            0,
            "crossing",
            None,
        )


def test_the_limit_is_compared_exactly():
    # The disc that touches the diagonal at the corner and passes through (0, 0).
    assert clearance("M0 0H1L2 1", ignore_joints=45).left ** 2 == Fraction(1, 2)
    assert clearance("M0 0H1L2 1", ignore_joints=45 - Fraction(1, 10**60)).left == 0
    assert clearance(f"M0 0H1L2 1.{'0' * 60}1", ignore_joints=45).left == 0
