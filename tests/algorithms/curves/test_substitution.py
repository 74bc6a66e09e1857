"""Members of a family with two parameters, in which a value makes a term under a root vanish."""

import pickle

import pytest

from flintalg import diagram

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    ("family", "point"),
    [
        ("y = sqrt(a*x^2 + b)", (0, -1)),
        ("x = t; y = sqrt(a*t + b)", (0, -1)),
        ("y = sqrt(1 - sqrt(a*x + b))", (0, 4)),
        ("y = x; sqrt(a*x + b) >= 0", (0, -1)),
        ("y = sqrt((a^2 - 2)*x + b)", ("sqrt(2)", -1)),
    ],
)
def test_a_root_of_x_stays_one_where_its_x_drops_out(family, point):
    found = diagram(family)
    assert "undefined" not in [zone.shape.kind for zone in found.zones]
    member = found.member(*point)
    assert found.at(*point).shape.type == member.type == "empty"
    assert pickle.loads(pickle.dumps(member)).polylines() == []


def test_a_root_of_the_parameters_is_undefined_where_it_is_not_real():
    assert diagram("y = x + sqrt(a + b)").at(0, -1).shape.kind == "undefined"
