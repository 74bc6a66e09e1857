from random import Random

import numpy as np
import pytest
from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly
from threadpoolctl import threadpool_info, threadpool_limits

from flintalg import NotCertifiedError
from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.roots import complex_roots
from flintalg.algebra.roots.complex_roots import simple_real_roots, simple_roots
from flintalg.algebra.roots.proposals import proposals

z = fmpq_poly([0, 1])


@pytest.fixture(autouse=True, params=["Arb first", "proposals alone"])
def search(request, monkeypatch):
    if request.param == "proposals alone":
        monkeypatch.setattr(complex_roots, "_ARB_DEGREE", 0)


def from_roots(reals, pairs=()):
    p = z**0
    for root in reals:
        p *= z - root
    for real, imaginary in pairs:
        p *= (z - real) ** 2 + imaginary**2
    return p


TINY, HUGE = fmpq(1, 10**40), fmpq(10**200)
KNOWN = {
    "constant": ([], []),
    "line": ([fmpq(1, 3)], []),
    "zero is a root": ([-1, 0, 1], [(0, 1)]),
    "even": ([-3, -1 - TINY, -1, -TINY, TINY, 1, 1 + TINY, 3], [(0, 2), (1, 1), (-1, 1)]),
    "Wilkinson": (list(range(1, 25)), []),
    "two real roots that floats merge": ([1, 1 + TINY, 2], []),
    "a pair that floats take for real": ([3], [(fmpq(1, 3), TINY)]),
    "a real root between a close pair": ([1], [(1, TINY)]),
    "beyond the range of floats": ([-HUGE, 1 / HUGE, 2 / HUGE, 1, HUGE**2], [(HUGE, HUGE)]),
    "all tiny": ([-2 / HUGE, 0, 1 / HUGE], [(0, 1 / HUGE)]),
}


@pytest.mark.parametrize(("reals", "pairs"), KNOWN.values(), ids=KNOWN)
def test_known_roots_are_enclosed(reals, pairs):
    with precision(1024):
        p = arb_poly(from_roots(reals, pairs))
        found, everything = simple_real_roots(p, 80), simple_roots(p, 80)
    with precision(4096):
        assert all(arb(root) in ball for root, ball in zip(reals, found, strict=True))
        exact = [acb(r) for r in reals] + [acb(u, sign * v) for u, v in pairs for sign in (1, -1)]
        assert [sum(root in ball for ball in everything) for root in exact] == [1] * len(everything)
    assert sum(ball.imag.is_zero() for ball in everything) == len(reals)
    assert all(ball.rel_one_accuracy_bits() >= 76 for ball in found + everything)


@pytest.mark.parametrize("seed", range(30))
def test_random_roots_agree_with_flint(seed):
    random = Random(seed)
    p = fmpz_poly([random.randint(-(10**seed) - 9, 10**seed + 9) for _ in range(seed + 2)] + [1])
    with precision(400):
        theirs = [root for root, _ in p.complex_roots()]
        ours, reals = simple_roots(arb_poly(p), 60), simple_real_roots(arb_poly(p))
    assert [sum(map(root.overlaps, ours)) for root in theirs] == [1] * p.degree()
    assert len(reals) == sum(root.imag.is_zero() for root in theirs)


def test_roots_that_agree_in_thousands_of_bits_take_few_corrections():
    reals = [fmpq(-1, 7), 1, 1 + TINY**30, 1 + 3 * TINY**30, 5, 5 + TINY**10]
    with precision(16384):
        p = arb_poly(from_roots(reals))
        assert all(arb(root) in ball for root, ball in zip(reals, simple_real_roots(p), strict=True))
        assert sum(1 for _ in proposals(acb_poly(p))) < 100


def test_corrections_stop_when_they_drown_in_the_radii():
    with precision(2048):
        assert sum(1 for _ in proposals(acb_poly([0, 1, 0, -1 / arb(HUGE)]))) < 40


def test_only_the_real_roots_must_be_simple():
    with precision(128):
        (root,) = simple_real_roots(arb_poly((z**2 + 1) ** 3 * (z - 2)), 40)
    assert 2 in root


@pytest.mark.parametrize(
    "coefficients", [[1, -2, 1], [arb(0, 1e-9), 0, 1], [1, 1, arb(0, 1e-9)], [arb("nan"), 0, 1], []]
)
def test_what_the_balls_leave_open_is_not_answered(coefficients):
    with precision(128), pytest.raises(UndecidedError):
        simple_real_roots(arb_poly(coefficients))


def test_the_answer_holds_for_every_polynomial_in_the_balls():
    with precision(128):
        _, root = simple_real_roots(arb_poly([arb(-4, 0.01), 0, 1]))
        assert arb(3.99).sqrt() in root and arb(4.01).sqrt() in root


def test_proposals_that_never_converge_end_at_a_bound(monkeypatch):
    monkeypatch.setattr(complex_roots, "proposals", lambda p: iter(()))
    monkeypatch.setattr(complex_roots, "_ARB_DEGREE", 0)
    with pytest.raises(NotCertifiedError, match="does not converge"):
        decided(lambda: simple_real_roots(arb_poly([-2, 0, 7, 1])))


def test_wide_balls_are_not_taken_for_a_failure_to_converge():
    close = arb_poly([-arb(2, 1), 0, 1]) * arb_poly([-arb(2, 1), 0, 1])
    with precision(20_000), pytest.raises(UndecidedError):
        simple_real_roots(close)


def test_a_close_pair_is_parted_in_whatever_direction_it_lies():
    for k in range(400):
        with precision(1000):
            centre, gap = acb(1, 2), acb(0, arb.pi() * k / 400).exp() * 2**-100
            pair = [centre - gap, centre + gap]
            p = acb_poly.from_roots([*pair, *(z.conjugate() for z in pair), 5])
            roots = simple_roots(arb_poly([c.real for c in p.coeffs()]), 200)
        assert [sum(z.overlaps(root) for root in roots) for z in pair] == [1, 1]


def test_large_eigenvalue_problems_run_on_one_thread_and_leave_the_setting_alone(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    seen, eigvals = [], np.linalg.eigvals
    monkeypatch.setattr(np.linalg, "eigvals", lambda matrix: seen.append(threads()) or eigvals(matrix))
    with threadpool_limits(2, "blas"), precision(200):
        before = threads()
        assert len(simple_roots(arb_poly(z**51 - z - 1), 53)) == 51 and threads() == before
    assert seen and all(counts <= {1} for counts in seen)
