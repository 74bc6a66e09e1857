import pytest

from benchmarks.cold import cases
from flintalg import topology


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


def test_chebyshevs_curve_has_all_its_crossings():
    case = cases("slow")["chebyshev-param-20"]
    assert topology(case["equations"]).branch_points == [4] * (18 * 19 // 2) == case["shape"]["branch_points"]
