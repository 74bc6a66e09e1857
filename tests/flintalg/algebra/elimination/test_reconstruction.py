"""Lifting from primes."""

from itertools import islice
from random import Random

import pytest
from flint import fmpz_poly, nmod_poly

from flintalg.algebra.elimination.modular import lifted, word_primes
from flintalg.algebra.elimination.reconstruction import MonicLift


@pytest.mark.parametrize("seed", range(100))
def test_a_lift_whose_combinations_share_a_factor_is_not_lost(seed):
    """All coefficients but one are even, so now and then every combination is."""
    random, lift = Random(seed), MonicLift()
    middle = [2 * random.getrandbits(150) for _ in range(8 + seed % 50)]
    f = fmpz_poly([1, *middle, 2**150])
    guesses = []
    for p in islice(word_primes(), 8):
        lift.add(lifted(nmod_poly(f, p) * pow(2**150, -1, p)), p)
        guesses.append(lift.guess(14))
    assert guesses[-1] == f and all(guess in (None, f) for guess in guesses)


def primes_needed(f, scale):
    lift = MonicLift()
    lift.scale = scale
    for used, p in enumerate(islice(word_primes(), 60), 1):
        lift.add(lifted(nmod_poly(f, p) * pow(int(f.leading_coefficient()), -1, p)), p)
        if (guess := lift.guess(14)) is not None:
            assert guess == f
            return used
    raise AssertionError("the polynomial was not found")


@pytest.mark.parametrize(("divisor", "most"), [(1, 17), (-6, 17), (10**12, 18), (10**40, 23)])
def test_a_known_value_saves_primes_and_a_useless_one_loses_none(divisor, most):
    random = Random(1)
    f = fmpz_poly([random.getrandbits(1000) for _ in range(8)])
    f -= f(5) % abs(divisor)
    f /= f.content()
    assert 20 < primes_needed(f, None) <= 23 and primes_needed(f, (5, abs(f(5) // divisor))) <= most
