"""Lifting from primes."""

from itertools import islice
from random import Random

import pytest
from flint import fmpz_poly, nmod_poly

from flintalg.algebra.modular import MonicLift, lifted, word_primes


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
