"""The modular path against FLINT's own resultant."""

from itertools import chain, islice
from math import prod
from random import Random

import pytest
from flint import fmpz_poly, nmod_poly

from flintalg.algebra.elimination import images
from flintalg.algebra.elimination.lifting import FIRST_POINT, squarefree_parts
from flintalg.algebra.elimination.modular import lifted, word_primes
from flintalg.algebra.elimination.reconstruction import MonicLift
from flintalg.algebra.elimination.resultants import eliminant, eliminant_parts, resultant_parts
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import degree, factors, multivariate, ring, univariate

t, a = ring("t", "a").gens()
PRIMES = list(islice(word_primes(), 6))


def dense(random, n, d, bits=6):
    return sum(
        random.randint(1, 2**bits) * random.choice((-1, 1)) * t**i * a**k
        for i in range(n + 1)
        for k in range(d + 1)
    )


def expected(p):
    return sorted(((f, e) for f, e in univariate(p).factor_squarefree()[1]), key=lambda part: part[1])


@pytest.mark.parametrize("seed", range(25))
def test_random_polynomials(seed):
    random = Random(seed)
    f = dense(random, random.randint(2, 4), random.randint(0, 3), random.choice((2, 70))) * dense(
        random, 3, 1
    )
    g = dense(random, random.randint(2, 5), random.randint(0, 2)) * (a - seed) ** (seed % 4)
    proof = seed % 5 == 0
    assert eliminant_parts([f], "t", proof=proof) == expected(f.discriminant("t"))
    assert resultant_parts(f, g, "t", proof=proof) == expected(f.resultant(g, "t"))


def unlucky(seed):
    random, p = Random(seed), prod(PRIMES[seed % 3 : seed % 3 + 1 + seed % 2])
    f = dense(random, 4, 2)
    yield f + p * t**5  # the leading coefficient vanishes modulo p
    yield f + (a - FIRST_POINT - seed) * t**5  # ... or at a point
    yield f + (a - FIRST_POINT - seed + p) * t**5  # ... or at a point modulo p
    yield f * (t**2 - p * a)  # p divides the discriminant
    yield f * (t**2 - a) * (t**2 + 2 * t + 1 - a + p)
    yield (t**2 - a) * ((t - 1) ** 2 - a - p) * (t - 5)  # two roots of the discriminant meet modulo p
    yield f * (t**2 - p * a**3 - a)  # its degree drops modulo p
    yield f * (t**2 - a + FIRST_POINT + 1)  # it vanishes at a point


@pytest.mark.parametrize("seed", range(6))
def test_unlucky_primes_and_points(seed):
    g = dense(Random(seed), 3, 1)
    for f in unlucky(seed):
        assert eliminant_parts([f], "t") == expected(f.discriminant("t"))
        assert resultant_parts(f, g, "t") == expected(f.resultant(g, "t"))


def test_an_answer_that_only_looks_stable_is_not_returned():
    f = t**5 + t + a * (1 + prod(PRIMES))
    assert eliminant_parts([f], "t") == expected(f.discriminant("t"))


def test_small_primes_that_are_often_unlucky():
    f = dense(Random(1), 5, 1, 3)
    primes = chain([467, 479, 503, 563, 587], word_primes())
    assert squarefree_parts(eliminant("t", f), False, primes) == expected(f.discriminant("t"))


def test_both_checks_reject_wrong_parts():
    f = dense(Random(2), 5, 2)
    D, right = eliminant("t", f), expected(f.discriminant("t"))
    (part, e), extra = right[0], fmpz_poly([1, 1])
    assert D.is_surely(right) and D.is_proved_to_be(right, FIRST_POINT)
    for wrong in ([(part + prod(PRIMES), e)], [(part, e + 1)], [*right, (extra, 1)], []):
        assert not D.is_surely(wrong) and not D.is_proved_to_be(wrong, FIRST_POINT)


def test_a_zero_eliminant_is_an_error():
    with pytest.raises(ValueError, match="zero"):
        eliminant_parts([(t**3 - a) ** 2], "t")
    with pytest.raises(ValueError, match="zero"):
        resultant_parts((t**5 - a) * t, t**5 - a, "t")


def test_long_polynomials_factor():
    random = Random(3)
    f, g = (
        fmpz_poly([3 * (3 * random.getrandbits(1500) + 1)] * n + [1]) for n in (30, 41)
    )  # Eisenstein at 3
    assert irreducible_factors(-6 * g) == [g]
    assert sorted(irreducible_factors(f * g * f), key=len) == [f, g]


def test_factoring_survives_large_coefficients():
    f, g = t + 2**31 * a, t + (2**31 + 1) * a
    assert factors(f * g * g) == [(f, 1), (g, 2)]


def structured(random, bits):
    """Polynomials whose coefficients are zero, equal, proportional or close to the primes' power of two."""
    u, v, w = (random.getrandbits(bits) + 1 for _ in range(3))
    yield [u, 0, v, 0, w]
    yield [u, 0, 0, 0, 0, 0, w]
    yield [v, u, u, u, w]
    yield [w, u, v, u, w]
    yield [u, 2 * u, 3 * w, -w, w]
    yield [u, 0, v, 0, u, 0, v, 0, u, 0, w]
    yield [u, 3, 2**62]
    yield [0, 1]


@pytest.mark.parametrize("bits", [10, 70, 300, 1500])
def test_related_coefficients_are_no_evidence(bits):
    for coefficients in structured(Random(bits), bits):
        f, lift, guesses = fmpz_poly(coefficients), MonicLift(), []
        for p in islice(word_primes(), 2 * bits // 61 + 4):
            lift.add(lifted(nmod_poly(f, p) * pow(coefficients[-1], -1, p)), p)
            guesses.append(lift.guess(14))
        assert guesses[-1] == f / f.content()
        assert coefficients[-1] == 2**62 or all(guess in (None, guesses[-1]) for guess in guesses)


@pytest.mark.parametrize("bits", [10, 70, 300])
def test_parts_with_related_coefficients(bits):
    g = dense(Random(bits), 3, 1, bits)
    for coefficients in structured(Random(bits), bits):
        f = (t**2 - multivariate(fmpz_poly(coefficients), a)) * g
        assert eliminant_parts([f], "t") == expected(f.discriminant("t"))


def test_a_wrong_guess_is_found_out_while_other_parts_are_open():
    f = (t**2 - a - prod(PRIMES[:3])) * dense(Random(4), 3, 1, 400)
    assert eliminant_parts([f], "t") == expected(f.discriminant("t"))


@pytest.mark.parametrize("power", [3, 5, 7])
def test_a_resultant_that_is_a_perfect_power(power):
    # Modulo t^power - 2, the first is a polynomial in a alone.
    t, a = ring("t", "a").gens()
    base = 3**90 * a**3 - 5**70 * a + 7**50
    f = base + (t**power - 2) * (t**6 + a)
    assert resultant_parts(f, t**power - 2, "t") == [(univariate(base), power)]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("signs", [(-1, 1), (1, -1), (-1, -1)])
def test_symmetric_polynomials_have_flints_eliminants(seed, signs):
    random = Random(seed)
    whole = [dense(random, 6 + k, 3) * a ** random.randrange(2) for k in (seed % 2, seed % 3)]
    images = [p.compose(signs[0] * t, signs[1] * a) for p in whole]
    f, g = (p + random.choice((1, -1)) * q for p, q in zip(whole, images, strict=True))
    assert eliminant_parts([f], "t") == expected(f.discriminant("t"))
    if degree(f.gcd(g), "t") == 0:
        assert resultant_parts(f, g, "t") == expected(f.resultant(g, "t"))


def test_hints_change_no_answer():
    f = dense(Random(4), 3, 2, 40) * dense(Random(5), 3, 1, 40)
    right = expected(f.discriminant("t"))
    divisors = [p for part, _ in right for p in irreducible_factors(part)]
    for hints in divisors, divisors[:1] * 2, [divisors[0] + PRIMES[0]], [fmpz_poly([1, 1])]:
        assert squarefree_parts(eliminant("t", f), False, hints=hints) == right


@pytest.mark.parametrize("seed", range(10))
def test_even_polynomials_have_flints_factors(seed):
    random = Random(seed)
    f, g = (fmpz_poly([random.randint(1, 50) for _ in range(6)]) for _ in range(2))
    p = -2 * f * f(fmpz_poly([0, -1])) * g.inflate(2 + 2 * (seed % 2))
    assert sorted(map(str, irreducible_factors(p))) == sorted(str(q) for q, _ in p.factor()[1])


@pytest.mark.parametrize("seed", range(10))
def test_long_coefficients_and_hints_for_a_symmetric_family(seed):
    random, z = Random(seed), fmpz_poly([0, 1])
    f = dense(random, 4, 1, 400).inflate([1, 2]) * (t - a) * (t + a) * (t - 3)
    hints = [z - 3, z + 3, z, z + 1] if seed % 2 else []
    assert eliminant_parts([f], "t", hints=hints) == expected(f.discriminant("t"))


@pytest.mark.parametrize("seed", range(40))
def test_irreducible_factors_are_flints(seed):
    random = Random(seed)
    planted = [univariate(dense(random, random.randint(1, 6), 0, 3)) for _ in range(1 + seed % 3)]
    p = prod(planted) * planted[0] ** (seed % 2) * random.choice((-6, 1))
    wanted = [f for f, _ in p.factor()[1]]
    for likely in ([], [fmpz_poly([1, 0, 0, 77]), wanted[0]]):
        assert sorted(map(str, irreducible_factors(p, likely))) == sorted(map(str, wanted))


def test_a_first_batch_with_more_primes_than_the_bound_asks_for(monkeypatch):
    monkeypatch.setattr(images, "worker_count", lambda: 64)
    monkeypatch.setattr(images, "_PARALLEL_WORK", 0)
    f = (t**5 + a * t + 1) * (t - a)
    primes = islice(word_primes(), 64 * 3)
    assert squarefree_parts(eliminant("t", f), False, primes) == expected(f.discriminant("t"))


@pytest.mark.parametrize("orders", [(6, 6), (6, 7), (3, 3), (1, 0), (0, 0)])
@pytest.mark.parametrize("hinted", ["none", "product", "square"])
def test_a_cube_or_a_power_of_a_hint_shortens_the_first_image(monkeypatch, orders, hinted):
    monkeypatch.setattr(images, "_LONG", 0)
    u, v = a**5 - 7 * a - 1, 3 * a**4 + a - 9
    D = u ** orders[0] * v ** orders[1] * (a**2 + 5) ** 3
    hints = {"none": [], "product": [univariate(u * v)], "square": [univariate(u * u)]}[hinted]
    assert squarefree_parts(eliminant("t", t - a, t - a + D), False, hints=hints) == expected(D)
