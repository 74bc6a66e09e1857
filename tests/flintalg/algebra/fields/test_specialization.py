"""Gcds over a number field, of products that are known."""

from random import Random

import pytest

from flintalg import RealAlgebraic
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.polys import ring


@pytest.mark.parametrize("n", [2, 3, 5])
def test_a_factor_that_only_the_field_shows(n):
    random, (x, y, a) = Random(n), ring("x", "y", "a").gens()
    at = Specialization(RealAlgebraic(7).root(n))
    common = x * x + sum(random.randint(1, 10**12) * a**k * y**j for k in range(n) for j in range(2))
    f, g = common * (x - a * y) + (a**n - 7) * y, common * (x * y + a**n) + (a**n - 7) * x
    assert f.gcd(g).is_one() and at.gcd(f, g) == common
    assert at.without(f, common) == x - a * y and at.gcd(x - a * y, x + a * y).is_one()
