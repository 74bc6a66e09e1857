"""Interpolation modulo a prime, against evaluation."""

from random import Random

import pytest
from flint import nmod_poly

from flintalg.algebra.elimination.interpolation import interpolate
from flintalg.algebra.elimination.modular import word_primes


@pytest.mark.parametrize("size", [1, 2, 19, 20, 21, 40, 41, 61, 100, 141, 333])
def test_interpolation_undoes_evaluation(size):
    random, p = Random(size), next(word_primes())
    for degree in (-1, size // 2, size - 1):
        f = nmod_poly([random.randrange(p) for _ in range(degree + 1)], p)
        assert interpolate([f(k) for k in range(7, 7 + size)], 7, p) == f
