"""The gcd of products of eliminants, against FLINT's own."""

from random import Random

import pytest

from flintalg.algebra.common_roots import Product, common_factors
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import ring, univariate
from flintalg.algebra.resultants import eliminant


@pytest.mark.parametrize("seed", range(5))
def test_two_projections_share_the_singular_members(seed):
    random, (x, y, a) = Random(seed), ring("x", "y", "a").gens()
    f = sum((random.randint(-99, 99) * x**i * y**k for i in range(4) for k in range(4 - i)), a)
    shadows = [f.discriminant(name) for name in "yx"]
    exact = univariate(shadows[0].discriminant("x")).gcd(univariate(shadows[1].discriminant("y")))
    first, second = (Product([], [eliminant(name, p)]) for name, p in zip("xy", shadows, strict=True))
    assert exact.degree() >= 4 and common_factors(first, second) == irreducible_factors(exact)
