import pytest

from flintalg import atlas, diagram, topology

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    "family",
    ["y = x/|a*x|", "y = 1/(sqrt(x^2 + a) - |x|)", "y = x/(sqrt(x + a) - sqrt(x))", "x = t; y = 1/|a*t|"],
)
def test_a_denominator_that_is_zero_throughout_leaves_the_member_undefined(family):
    cells = atlas(family).cells
    assert [cell.sample for cell in cells if cell.shape.kind == "undefined"] == [0]


def test_one_that_is_zero_on_a_half_plane_does_not():
    # For x > 0 this is y = 1/2.
    shape = topology("y = x/(|x| + x + a)", 0)
    assert (shape.tips, shape.ends) == (1, 1)


def test_a_diagram_agrees():
    assert diagram("y = x/|a*x + b|").at(0, 0).shape.kind == "undefined"
