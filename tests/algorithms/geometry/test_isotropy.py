"""The decision over Q, against searches and congruences that share no code with it."""

import shutil
from itertools import product
from math import isqrt, prod
from random import Random

import pytest
import sympy

from benchmarks.campaigns.quadratic_forms import agreements, dense
from flintalg.algorithms.geometry.forms import determinant, restricted
from flintalg.algorithms.geometry.isotropy import decide
from flintalg.algorithms.geometry.places import REAL, hilbert


def diagonal(entries):
    return [[c * (i == j) for j in range(len(entries))] for i, c in enumerate(entries)]


def value(G, v):
    return sum(G[i][j] * v[i] * v[j] for i in range(len(G)) for j in range(len(G)))


def has_primitive_zero(entries, p):
    """Modulo p^2, or 32. For square-free entries that decides whether there is a p-adic zero."""
    m = 32 if p == 2 else p * p
    sums = {(0, False)}
    for c in entries:
        terms = {(c * k * k % m, k % p != 0) for k in range(m)}
        sums = {((u + v) % m, first or second) for u, first in sums for v, second in terms}
    return (0, True) in sums


@pytest.mark.parametrize("n", [3, 4])
def test_each_verdict_is_a_zero_or_a_congruence_without_one(n):
    rng, places = Random(n), set()
    for _ in range(200):
        entries = [rng.choice([1, -1]) * rng.choice([1, 2, 3, 5, 6, 7, 10, 14, 15, 21]) for _ in range(n)]
        change = [[rng.randint(-4, 4) for _ in range(n)] for _ in range(n)]
        if not determinant(change):
            continue
        G = restricted(diagonal(entries), change)
        zero, place = decide(G)
        places.add(place)
        if place is None:
            assert any(zero)
            assert value(G, zero) == 0
        elif place == REAL:
            assert len({c > 0 for c in entries}) == 1
        else:
            assert not has_primitive_zero(entries, place)
    assert places >= {None, REAL, 3, 5, 7 if n == 3 else 2}


def test_holzers_bound_finds_no_zero_that_is_denied():
    for a, b, c in product([1, 2, 11, 13], [3, 17, 19], [5, 7, 23, 29, 35]):
        box = product(range(isqrt(b * c) + 1), range(isqrt(a * c) + 1), range(1, isqrt(a * b) + 1))
        exists = any(a * x * x + b * y * y == c * z * z for x, y, z in box)
        assert (decide(diagonal([a, b, -c])).zero is not None) == exists


@pytest.mark.parametrize("n", [3, 4])
def test_a_planted_zero_among_thirty_digit_coefficients(n):
    rng = Random(30)
    for _ in range(4):
        entries = [rng.randrange(10**29, 10**30) for _ in range(n - 1)]
        G = diagonal([*entries, -sum(c * rng.randint(2, 9) ** 2 for c in entries)])
        zero = decide(G).zero
        assert any(zero)
        assert value(G, zero) == 0


def test_hilbert_reciprocity():
    rng = Random(0)
    for _ in range(200):
        a, b = (rng.choice([1, -1]) * rng.randint(1, 3000) for _ in range(2))
        assert prod(hilbert(a, b, p) for p in [REAL, *sympy.primefactors(2 * a * b)]) == 1


@pytest.mark.skipif(shutil.which("gp") is None, reason="PARI/GP is not installed")
def test_pari_confirms_the_verdicts_and_rejects_a_false_one():
    rng = Random(0)
    forms = [G for n in (3, 4) for G in (dense(rng, n, 50) for _ in range(25)) if determinant(G)]
    assert agreements(forms, list(map(decide, forms))) == len(forms)
    circle = diagonal([1, 1, -3])
    assert agreements([circle], [decide(circle)._replace(obstruction=5)]) == 0
