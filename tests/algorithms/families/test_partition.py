"""Finding the cell that holds a value."""

import pytest

from flintalg import InputError, atlas, cubic_types


def test_a_value_finds_its_cell():
    found = atlas("x^2 + y^2 = a^2 - 2")
    values = [-2, "-sqrt(2)", "-1.4142135623730950488", 0.5, "c2", "sqrt(8)/2", "1.4142135623730950489"]
    assert [found.cells.index(found.at(value)) for value in values] == [0, 1, 2, 2, 3, 3, 4]
    assert [cubic_types("y^2 = x^3 - 3x + a").at(value).type for value in (-2, 0, "c2")] == [
        "acnode",
        "smooth",
        "crunode",
    ]


@pytest.mark.parametrize(
    ("value", "cause"), [(0, "outside the open range"), (5, "outside"), ("c2", "only value is c1")]
)
def test_a_value_without_a_cell_is_refused(value, cause):
    with pytest.raises(InputError, match=cause):
        atlas("x^2 + y^2 = a^2 - 2", range=(0, 3)).at(value)
