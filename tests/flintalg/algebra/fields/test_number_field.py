from math import prod
from random import Random

import pytest
from flint import arb, fmpq, fmpz_poly

from flintalg import NotCertifiedError
from flintalg.algebra.balls import precision
from flintalg.algebra.elimination import modular
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots

a = fmpz_poly([0, 1])
ROOT_2 = real_roots(a**2 - 2)[1]
VALUES = [
    RealAlgebraic(fmpq(7, 5)),
    ROOT_2,
    real_roots(3 * a**5 - a - 7)[0],
    real_roots(a**31 - 5 * a - 9)[0],
]


@pytest.fixture(params=[(v, proof) for v in VALUES for proof in (False, True)], ids=str)
def K(request):
    value, proof = request.param
    return PolyRing(NumberField(value, proof=proof))


@pytest.fixture
def primes(monkeypatch):
    """A list of primes to be drawn before the random ones."""
    planted, draw = [], modular.random_prime
    monkeypatch.setattr(modular, "random_prime", lambda: planted.pop(0) if planted else draw())
    modular.forget_modular_roots()
    yield planted
    modular.forget_modular_roots()


def test_zero_is_recognized_and_a_tiny_number_is_not_zero(K):
    zero = K.polynomial([K.value.polynomial])
    tiny = K.polynomial([K.value.polynomial * 10**90 + 1]) * fmpq(1, 10**90)
    assert not zero and (zero * K.t + 1).degree == 0
    with precision(400):
        assert arb(fmpq(1, 10**90)) in tiny.ball(50)[0]
    assert tiny.ball(50)[0].rel_accuracy_bits() >= 48


def test_square_free_parts_have_the_planted_roots(K):
    alpha = K.polynomial([a])
    u, v, w = K.t - alpha, K.t + alpha * alpha, K.t * K.t + alpha
    parts = prod([u, w, v, v, v, K.t, K.t, K.t, K.t], start=alpha).squarefree_parts()
    assert [(f.degree, e) for f, e in parts] == [(3, 1), (1, 3), (1, 4)]
    found = [f.real_roots(100) for f, _ in parts]
    with precision(1000):
        exact = K.value.ball(1000)
        assert all(r.overlaps(x) for (r,), x in zip(found, [exact, -exact * exact, arb(0)], strict=True))
    assert all(root.rad() < 2.0**-96 for (root,) in found)
    assert len(parts[0][0].roots(53)) == 3


@pytest.mark.parametrize("seed", range(3))
def test_gcd_finds_a_planted_factor(K, seed):
    random = Random(seed)
    f, g, h = (
        K.polynomial([random.randint(1, 99) + random.randint(-99, 99) * a for _ in range(n)])
        for n in (7, 5, 3)
    )
    common, monic = (f * h).gcd(g * h), h // h.coefficient(2)
    assert not common - monic and f.gcd(g).degree == 0
    assert all(common.ball(200)[k].overlaps(monic.ball(200)[k]) for k in range(3))
    rest = (f * h * h).without(h * g)
    assert rest.degree == f.degree and not rest % f
    assert (f * h * h).radical().degree == 8


def test_gcd_with_zero(K):
    f = K.polynomial([a, 2 * a])
    for common in (f.gcd(K.zero), K.zero.gcd(f)):
        assert 0.5 in common.ball(53)[0] and 1 in common.ball(53)[1]
    assert not K.zero.gcd(K.zero)


def test_conjugates_share_a_prime_and_differ_in_their_balls(primes):
    low, high = (PolyRing(NumberField(value, proof=False)).polynomial([a]) for value in real_roots(a**2 - 2))
    assert low.image.images == high.image.images and low.ball(53)[0] < 0 < high.ball(53)[0]


@pytest.mark.parametrize(("bad", "seen"), [([7], [1]), ([7, 17, 23, 31, 41], [0, 1])], ids=["one", "all"])
def test_bad_primes_are_noticed_and_replaced(primes, bad, seen):
    primes.extend(bad)  # 2 is a square modulo each.
    degrees = []

    def work(K):
        p = K.polynomial([a**0, prod(bad) * a])
        degrees.append(p.degree)
        return p.ball(53).degree()

    assert over_field(NumberField(ROOT_2, proof=False), work) == 1 and degrees == seen and not primes


def test_a_coefficient_that_one_prime_divides_is_not_zero(primes):
    primes.append(7)
    assert 14 in PolyRing(NumberField(ROOT_2, proof=False)).polynomial([7 * a**2, a]).ball(53)[0]


def test_the_rarer_a_root_the_more_primes_are_taken(primes):
    rare = fmpz_poly.cos_minpoly(256)  # It has a root modulo one prime in 64.
    found, root = modular.modular_root(tuple(rare.coeffs()))
    assert len(found) > 5 and all(rare(root) % p == 0 for p in found)


def test_no_answer_without_a_suitable_prime(primes, monkeypatch):
    monkeypatch.setattr(modular, "_DRAWS", 3)
    primes.extend([3, 5, 11])
    with pytest.raises(NotCertifiedError, match="proof=True"):
        PolyRing(NumberField(ROOT_2, proof=False))


def test_a_proof_draws_no_prime(primes):
    primes.append(7)
    K = PolyRing(NumberField(ROOT_2, proof=True))
    assert (K.t * K.t - 2).gcd(K.t - K.polynomial([a])).degree == 1 and primes == [7]
