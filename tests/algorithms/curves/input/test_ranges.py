"""The ends of ranges, and the angle π, which no value of t = tan(θ/2) gives."""

import math
import pickle

import pytest
import sympy

from flintalg import Family, diagram, intersect, offset_family, topology
from flintalg.algorithms import Intersection

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    ("angles", "low", "high"),
    [
        # tan 30° = 1/sqrt(3), tan 60° = sqrt(3) and tan 22.5° = sqrt(2) - 1.
        ("60° <= θ <= 120°", 1 / sympy.sqrt(3), sympy.sqrt(3)),
        ("-pi/4 <= θ <= pi", 1 - sympy.sqrt(2), sympy.oo),
        ("3pi <= θ <= 9pi/2", -sympy.oo, 1),
    ],
)
def test_the_ends_of_an_angle_are_the_tangents_of_their_halves(angles, low, high):
    ((_, _, *ends),) = Family.parse(f"r = 1; {angles}").to_sympy()
    assert ends == [low, high]


@pytest.mark.parametrize(
    ("angles", "isolated_points", "tips"),
    [("0 <= θ <= pi", 2, 0), ("-pi <= θ <= -pi/2", 0, 2), ("0 <= θ <= 3pi/4", 1, 0)],
)
def test_the_angle_pi_counts_only_in_its_range(angles, isolated_points, tips):
    # The radius is real for -π <= θ <= 0, and so within 0 <= θ <= π only at the two ends.
    shape = topology(f"r = 1 + sqrt(-sin θ); {angles}")
    assert (shape.isolated_points, shape.tips) == (isolated_points, tips)


def test_a_diagram_has_the_isolated_point_at_the_angle_pi():
    assert diagram("x = b + cos θ; y = sqrt(a - cos θ)").at(-1, 0).shape.type == "."


@pytest.mark.parametrize(
    ("curve", "values"),
    [
        ("r = sin(2θ)", [-1, 0, 1, math.inf]),
        ("x = sqrt(2)*sin(2θ); y = sin θ; 0 <= θ <= 2pi", [0, math.inf]),
        ("x = sin θ; y = sin(2θ)*|cos θ|", [0, math.inf]),
        ("r = sin(2θ); pi/4 <= θ <= 7pi/4", [1, math.inf, -1]),
        ("r = sin(2θ); -pi <= θ <= 0", [-math.inf, -1, 0]),
        ("r = sin(3θ)", [-math.sqrt(3), -math.sqrt(1 / 3), 0, math.sqrt(1 / 3), math.sqrt(3), math.inf]),
    ],
)
def test_the_angle_pi_is_a_passage(curve, values):
    shape = pickle.loads(pickle.dumps(topology(curve)))
    (origin,) = (point for point in shape.singular_points if point.half_branches > 2)
    assert [float(t) for _, t in origin.passages] == pytest.approx(values)


def test_the_angle_pi_is_a_passage_of_a_common_point():
    found = intersect("r = 2 + cos θ", "y = 0")
    assert [[float(t) for _, t in point.passages[0]] for point in found.points] == [[math.inf], [0]]
    assert Intersection.from_json(found.to_json()) == found
    assert "inf" in str(found)


def test_the_angle_pi_is_a_passage_of_a_side():
    tips = topology(offset_family("r = 2; 0 <= θ <= pi", side="left"), 1).singular_points
    assert [(tip.x, [float(t) for _, t in tip.passages]) for tip in tips] == [(-1, [math.inf]), (1, [0])]
    tips = topology(offset_family("r = 2; -pi <= θ <= 0", side="right"), 1).singular_points
    assert [(tip.x, [float(t) for _, t in tip.passages]) for tip in tips] == [(-3, [-math.inf]), (3, [0])]


def test_a_limit_of_a_plain_variable_is_no_passage():
    (tip, _) = topology("x = 1/(1 + t^2); y = 0; t >= 0").singular_points
    assert (tip.x, tip.passages) == (0, [])


@pytest.mark.parametrize("name", ["xi", "y_1", "k_x"])
def test_the_name_of_an_end_may_have_a_coordinate_in_it(name):
    named = Family.parse(f"x = t; y = t^2; 0 <= t <= {name}")
    assert (named.parameter, named.definition) == (
        name,
        Family.parse("x = t; y = t^2; 0 <= t <= k").definition,
    )


def test_a_coordinate_may_be_bounded_by_a_usual_variable():
    assert Family.parse("y = x; x <= s").definition == Family.parse("y = x; x <= k").definition


@pytest.mark.parametrize("names", [{"set": {"k": 2}}, {"parameter": "k"}])
def test_a_name_that_stands_only_in_the_range_is_not_called_absent(names):
    assert Family.parse("x = t; y = t^2; 0 <= t <= k", **names).notes == ()
    assert "does not occur" in Family.parse("x = t; y = t^2; 0 <= t <= 1", **names).notes[0]
