"""Equations with irrational coefficients, against the same ones cancelled on paper."""

import pytest

from flintalg import Family, atlas, diagram, topology

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    ("typed", "reduced"),
    [
        ("y = x/sqrt(a) + 1/a", "a*y = sqrt(a)*x + 1"),
        ("y = x/cbrt(2a - 1) + 1/(2a - 1)", "(2a - 1)*y = cbrt(2a - 1)^2*x + 1"),
        ("y = (a^2 - 2)*x/(a - sqrt(2))", "y = (a + sqrt(2))*x"),
        ("(x^2 - a)*(x^2 + y^2)/(x*(x - sqrt(a))) = 0", "(x + sqrt(a))*(x^2 + y^2) = 0"),
        ("(x^2 - 6)*(x^2 + y^2 - a)/(x*(x - sqrt(2)*sqrt(3))) = 0", "(x + sqrt(6))*(x^2 + y^2 - a) = 0"),
        # Here only conjugates share a factor.
        ("(x - sqrt(2))*(x^2 + y^2 - a)/(x*(x + sqrt(2))) = 0", "(x - sqrt(2))*(x^2 + y^2 - a) = 0"),
        (
            "(x - sqrt(a^2 + 1))*(x^2 + y^2)/(x*(x + sqrt(a^2 + 1))) = 0",
            "(x - sqrt(a^2 + 1))*(x^2 + y^2) = 0",
        ),
    ],
)
def test_an_equation_is_its_numerator_in_lowest_terms(typed, reduced):
    found, expected = atlas(typed), atlas(reduced)
    assert list(found.values) == list(expected.values)
    assert [cell.shape for cell in found.cells] == [cell.shape for cell in expected.cells]
    assert "denominators are cleared" in Family.parse(typed).notes[-1]


@pytest.mark.parametrize("typed", ["y = x*|a|/a", "y = x/sqrt(a^2 + a) + 1/a", "y = x*sqrt(a^2)/a"])
def test_zero_over_zero_is_undefined_and_not_the_plane(typed):
    assert topology(typed, 0).kind == "undefined"
    assert topology(typed, 1).type == "[]"


def test_a_numerator_that_vanishes_alone_is_the_plane():
    assert topology("(sqrt(a) - 1)*(x + y)/(sqrt(a) + 1) = 0", 1).kind == "plane"


def test_a_factor_that_cannot_be_cancelled_keeps_its_denominator():
    assert topology("(x^2 - a^2 - 1)/(x - sqrt(a^2 + 1)) = 0", 1).ends == 2


def test_two_parameters_are_cancelled_too():
    assert diagram("y = x/sqrt(a) + b/a").at(0, 1).shape.type == "empty"
