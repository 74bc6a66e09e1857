"""Both gcds over Q(sqrt 2), where the fixed primes are unlucky."""

from itertools import islice
from math import prod

import pytest
from flint import fmpq_poly

from flintalg import RealAlgebraic
from flintalg.algebra.elimination.modular import word_primes
from flintalg.algebra.fields.exact import ExactPoly
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.polys import ring, rows

t, a = ring("t", "a").gens()
PRIMES = list(islice(word_primes(), 12))


def exact(p):
    return ExactPoly(map(fmpq_poly, rows(p, "t", "a")), fmpq_poly([-2, 0, 1]))


@pytest.mark.parametrize("unlucky", [PRIMES, PRIMES[3:]], ids=["first", "later"])
@pytest.mark.parametrize("common", [t**0, t + (10**200 + 7) * a + 3**300], ids=["coprime", "long"])
def test_primes_that_see_too_large_a_gcd_are_passed_over(unlucky, common):
    # The cofactors differ by a constant, so they are coprime, but equal modulo the unlucky primes.
    f = common * (t - a)
    g = common * (t - a + prod(unlucky))
    assert Specialization(RealAlgebraic(2).root()).gcd(f, g) == common
    assert exact(f).gcd(exact(g)).terms == exact(common).terms


def test_primes_that_lose_the_gcd_with_its_leading_term_are_passed_over():
    common = prod(PRIMES) * t + a
    f = common * (t - 1)
    g = common * (t + 1)
    assert Specialization(RealAlgebraic(2).root()).gcd(f, g) == common
    assert exact(f).gcd(exact(g)).terms == exact(common).monic().terms
