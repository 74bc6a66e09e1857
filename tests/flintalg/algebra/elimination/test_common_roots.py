"""The gcd of products of eliminants, against FLINT's own."""

from math import prod
from random import Random

import pytest
from flint import fmpz_poly

from flintalg.algebra.elimination import common_roots
from flintalg.algebra.elimination.common_roots import Product, common_factors
from flintalg.algebra.elimination.resultants import eliminant
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import multivariate, ring, univariate


@pytest.mark.parametrize("seed", range(5))
def test_two_projections_share_the_singular_members(seed):
    random, (x, y, a) = Random(seed), ring("x", "y", "a").gens()
    f = sum((random.randint(-99, 99) * x**i * y**k for i in range(4) for k in range(4 - i)), a)
    projections = [f.discriminant(name) for name in "yx"]
    exact = univariate(projections[0].discriminant("x")).gcd(univariate(projections[1].discriminant("y")))
    first, second = (Product([], [eliminant(name, p)]) for name, p in zip("xy", projections, strict=True))
    assert exact.degree() >= 4 and common_factors(first, second) == irreducible_factors(exact)


def with_roots_at(p):
    """A product that is p: the resultant of t^2 and t^2 + p(a) is its square."""
    t, a = ring("t", "a").gens()
    return Product([], [eliminant("t", t**2, t**2 + multivariate(p, a))])


@pytest.mark.parametrize("bad_draws", range(5))
@pytest.mark.parametrize("case", ["lead", "collision", "known"])
def test_a_factor_that_bad_primes_hide_is_found(monkeypatch, case, bad_draws):
    z, bad, draw = fmpz_poly([0, 1]), [1009, 1013, 1019, 1021], common_roots.random_prime
    hidden = prod(bad) * z - 1 if case == "lead" else z - 3 - prod(bad)
    planted = bad[:bad_draws]
    monkeypatch.setattr(common_roots, "random_prime", lambda: planted.pop() if planted else draw())
    seen = z**2 - 7 if case == "known" else z - 3
    first, second = with_roots_at(hidden * seen * (z + 8)), with_roots_at(hidden * seen * (z + 9))
    second.known = [z - 3] if case == "known" else []
    found = common_factors(first, second)
    assert hidden in found and seen in found and z + 8 not in found and z + 9 not in found


def test_a_factor_is_recognized_by_its_root_even_at_infinity():
    (t, a), z = ring("t", "a").gens(), fmpz_poly([0, 1])
    lead = a**2 - 2
    discriminant = Product([], [eliminant("t", (a - 5) * lead * t**3 + lead * t**2 + t)])
    resultant = Product([], [eliminant("t", (a - 5) * lead * t**2 + t + 1, lead * t**2 + t)])
    for product in (discriminant, resultant):
        assert product.has_factor(z**2 - 2) and not any(map(product.has_factor, (z - 5, z**2 - 3)))
    assert discriminant.has_factor(z**2 - 4 * z + 18)
