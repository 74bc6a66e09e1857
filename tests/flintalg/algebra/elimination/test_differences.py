"""Values by additions, against Horner's rule."""

from random import Random

import pytest
from flint import fmpz_poly

from flintalg.algebra.elimination.differences import value_at, values_at


@pytest.mark.parametrize("size", [1, 2, 64, 65, 90])
def test_values_by_differences_are_those_by_horner(size):
    random = Random(size)
    table = [fmpz_poly([random.randint(-9, 9) for _ in range(k % 4)]) for k in range(1, size + 1)]
    points = range(-3, size + 5)
    assert list(values_at(table, points)) == [value_at(table, point) for point in points]
