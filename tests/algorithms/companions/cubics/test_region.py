import random

import pytest
import sympy

from flintalg import InputError, RealAlgebraic
from flintalg.algorithms import flexes
from flintalg.algorithms.companions.cubics.region import position

ACNODE = "y^2 = x^3 - x^2"  # flexes (4/3, ±4 sqrt(3)/9) and (0:1:0), acnode (0, 0)


def test_the_papers_third_example():
    result = flexes("x*y^2 - (x - 1)*(2x - 1)", region="[0, 1] x [0, 1]")
    assert result.region.flexes == ("outside", "inside", "outside")


@pytest.mark.parametrize(
    ("region", "expected", "acnode"),
    [
        ("[0, 4/3] x [-1, 1]", ("boundary", "boundary"), "boundary"),
        ("[-1, 4/3 + 1/10^60] x [-1, 4*sqrt(3)/9]", ("inside", "boundary"), "inside"),
        ("-1, 4/3 - 1/10^60, -1, 1", ("outside", "outside"), "inside"),
        ("(0, 0), (3, sqrt(3)), (3, -2)", ("inside", "boundary"), "boundary"),
        ("(1, -1), (3, 0), (1, 1), (2.8, 0)", ("outside", "outside"), "outside"),
        ([(1, 2), (0, 1)], ("outside", "inside"), "outside"),
        ((1, 2, -1, 0), ("inside", "outside"), "outside"),
        (sympy.Polygon((-1, -1), (5, -1), (-1, 1)), ("inside", "outside"), "inside"),
    ],
)
def test_positions(region, expected, acnode):
    found = flexes(ACNODE, region=region).region
    assert (found.flexes, found.singular_point) == ((*expected, "outside"), acnode)


def test_irrational_flexes_on_a_slanted_edge():
    found = flexes("(y - x)^3 + (x^3 - 3x + 1) = 0", region="(-5, -5), (5, 5), (5, -5)")
    assert all(x.degree == 3 for x, _, _ in found.flexes) and found.region.flexes == ("boundary",) * 3


def test_lattice_points_obey_picks_theorem():
    rng = random.Random(8)
    for _ in range(5):
        directions = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
        star = [(k * u, k * v) for u, v in directions for k in [rng.randint(1, 3)]]
        polygon = [tuple(map(RealAlgebraic, vertex)) for vertex in star]
        grid = [tuple(map(RealAlgebraic, (i, j, 1))) for i in range(-3, 4) for j in range(-3, 4)]
        found = [position(point, polygon) for point in grid]
        doubled_area = sum(star[k - 1][0] * star[k][1] - star[k - 1][1] * star[k][0] for k in range(8))
        assert doubled_area == 2 * found.count("inside") + found.count("boundary") - 2


@pytest.mark.parametrize(
    "region",
    [
        "[1, 0] x [0, 1]",
        "(0, 0), (1, 1)",
        "(0, 0), (1, 1), (2, 2, 2)",
        "0, 1",
        "",
        5,
        [(0, 0), (1, 1)],
        "[0, oo] x [0, 1]",
    ],
)
def test_refusals(region):
    with pytest.raises(InputError, match="region"):
        flexes(ACNODE, region=region)
