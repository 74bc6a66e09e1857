import pytest

from benchmarks.inputs.reference import cases
from flintalg import Family, topology
from flintalg.algorithms.shapes.shape import shape_of
from flintalg.reading.readers import read_real


@pytest.mark.parametrize(
    "curve",
    [
        "(y^2 - x^3)*(y^2 - x^5)*(x^2 - 2 + y^4)*(y - 1) = 0",
        "((x^2 - 2)^3 - y^3*(y - 1))*((x^2 - 2)^2 + y^2*(y^4 - 1)) = 0",
        "(y - 1 - x^2)^2*(y - x^2)^2 + (y - 1)^5*y^6 = 0",
    ],
)
def test_a_fibre_over_its_own_field_gives_what_the_subresultants_do(curve):
    found, proved = topology(curve), topology(curve, proof=True)
    assert (found, found.singularities) == (proved, proved.singularities) and found.singularities


@pytest.mark.parametrize("value", ["sqrt(2)", "2", "1/3"])
def test_a_large_familys_member_is_the_one_that_is_proved_alone(value):
    """At a^2 = 2 three branches meet in each of two points, and a cusp touches a line."""
    family = Family.parse("(y^3 - y*(x^2 - a^2)^2 + a^2 - 2)*((y - 3)^2 - x^3)*(y - 3)*(y^4 + x^2 + 1) = 0")
    found, proved = shape_of(family.definition, read_real(value)), topology(family, value, proof=True)
    assert (found, found.singularities) == (proved, proved.singularities) and found.singularities


def test_chebyshevs_curve_has_all_its_crossings():
    case = cases("slow")["chebyshev-param-20"]
    assert topology(case["equations"]).branch_points == [4] * (18 * 19 // 2) == case["shape"]["branch_points"]
