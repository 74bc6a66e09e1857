"""Keys of polynomials. FLINT's own text is the reference for equality and for order."""

import pickle
import random

from flintalg.algebra.keys import Alphabetical, Frozen
from flintalg.algebra.polys import factors, ring

RING = ring("t", "x", "x1", "a")
t, x, x1, a = RING.gens()


def polynomials(count):
    """Many of them share their first terms, and many a term's text begins another's."""
    rng = random.Random(5)
    terms = [c * m for c in (1, -1, 2, -2, 21, 10**30) for m in (t, t * x, x, x**2, x**21, x1, a, a**0)]
    sums = (sum(rng.sample(terms, rng.randint(1, 4))) + rng.choice([0, t**3]) for _ in range(count))
    return [p for p in sums if p]


def test_the_order_is_that_of_the_text():
    found = polynomials(3000)
    assert sorted(found, key=Alphabetical) == sorted(found, key=str)


def test_factors_of_one_size_come_in_the_order_of_their_text():
    expected = [2 * x + 1, t - x, x + 10, x + 9, x - 1]
    product = (x - 1) * (x + 9) * (x + 10) * (t - x) * (2 * x + 1)
    assert [f for f, _ in factors(product)] == expected


def test_frozen_polynomials_are_equal_just_if_their_texts_are():
    long = (t + x + a + 1) ** 6
    found = [*polynomials(1000), t * 0, long, long + 0, long + 1]
    assert len(set(map(Frozen, found))) == len(set(map(str, found))) < len(found)
    assert Frozen(x) != Frozen(ring("x").gen(0))
    assert pickle.loads(pickle.dumps({Frozen(long): 1}))[Frozen(long)] == 1
