"""Optima and infeasibility, against the cases, closed forms, planted solutions and a separate search."""

import random
from fractions import Fraction
from itertools import product
from math import prod

import numpy as np
import pytest
import sympy
from reference import cases

from flintalg.algebra.polys import rational_ring
from flintalg.algorithms import coupler_curve, near_factor
from flintalg.algorithms.companions.nearfactor.examples import example

x, y = sympy.symbols("x y")
CASES = cases("companions")["near_factor"]


def solved(*problem):
    return near_factor(*problem, method="structured")


def error_of(found):
    return float(found.to_json()["error"])


def exponents(degree, n):
    return [m for m in product(range(degree + 1), repeat=n) if sum(m) <= degree]


def dense(rng, n, degree, height=3):
    ring = rational_ring(*"xyz"[:n])
    return ring.from_dict({m: rng.randint(-height, height) for m in exponents(degree, n)})


def planted(rng, n, degrees, delta):
    """q and eps with a product for q + eps. The factors' top forms often share a factor."""
    gens = rational_ring(*"xyz"[:n]).gens()
    u, v = gens[0], gens[-1]
    lines, quadrics = [u, v, u + 2 * v, sum(gens)], [u * u + v * v, u * u - 2 * v * v, u * u, u * v]
    tops = [prod(rng.choices(quadrics, k=d // 2) + rng.choices(lines, k=d % 2)) for d in degrees]
    eps = dense(rng, n, delta)
    return prod(top + dense(rng, n, d - 1) for top, d in zip(tops, degrees, strict=True)) - eps, eps


def by_penalties(q, degrees, delta, starts=16):
    """The least error that Gauss-Newton steps on the coefficients of g and h reach; it shares no code."""
    n = q.context().nvars()
    first, second, whole = (exponents(d, n) for d in (*degrees, sum(degrees)))
    T = np.array([[[tuple(np.add(a, b)) == m for b in second] for a in first] for m in whole], float)
    target, fixed = np.array([float(q[m]) for m in whole]), np.array([sum(m) > delta for m in whole])
    best, k = np.inf, len(first)
    for start, z in enumerate(np.random.default_rng(1).normal(size=(starts, k + len(second))) * 2):
        for penalty in (1, 10, 1e2, 1e3, 1e4, 1e5)[start % 4 :]:
            weights, damping = np.where(fixed, penalty, 1), 1
            r = weights * (T @ z[k:] @ z[:k] - target)
            for _ in range(50):
                J = weights[:, None] * np.hstack([T @ z[k:], z[:k] @ T])
                trial = z - np.linalg.solve(
                    J.T @ J + (damping + 1e-13 * penalty**2) * np.eye(len(z)), J.T @ r
                )
                s = weights * (T @ trial[k:] @ trial[:k] - target)
                z, r, damping = (trial, s, damping / 5) if s @ s < r @ r else (z, r, damping * 10)
        if np.abs(r[fixed]).max(initial=0) < 0.1:
            best = min(best, np.linalg.norm(r))
    return best


def distance(first, second):
    return max(abs(c) for c in sympy.Poly(sympy.expand(first - second), x, y).coeffs())


@pytest.mark.parametrize("case", CASES, ids=[case["note"] for case in CASES])
def test_the_cases(case):
    document = solved(case["poly"], case["degrees"], case["delta"]).to_json()
    assert document["feasible"] is True and document["proved"] is True
    assert abs(Fraction(document["error"]) - Fraction(case["error"])) < 1e-18
    ours, theirs = (prod(map(sympy.sympify, source["factors"])) for source in (document, case))
    assert distance(ours, theirs) < 1e-17
    assert distance(sympy.sympify(document["perturbation"]), sympy.sympify(case["perturbation"])) < 1e-17


@pytest.mark.parametrize("seed", range(10))
def test_bicircular_quartics_against_the_cubic_equation(seed):
    rng = random.Random(seed)
    A, qx, qy, K = (rng.randint(-9, 9) for _ in range(4))
    B = A + rng.randint(1, 9)
    u = np.polynomial.Polynomial([0, 1])
    squared = (np.sqrt(B - A) * u - qx) ** 2 + qy**2 + ((B * B - u * u) / 4 - K) ** 2
    found = solved((x**2 + y**2) ** 2 + A * x**2 + B * y**2 + qx * x + qy * y + K, (2, 2), 1)
    assert found.proved
    assert error_of(found) ** 2 == pytest.approx(min(squared(squared.deriv().roots().real)), abs=1e-9)


def test_conics_against_the_real_splitting_criterion():
    for a, b, c, d, e, f in random.Random(0).sample(list(product((-1, 0, 1, 2), repeat=6)), 400):
        if a or b or c:
            singular = a * e * e + c * d * d + f * b * b - 4 * a * c * f - b * d * e == 0
            splits = singular and b * b >= 4 * a * c and d * d >= 4 * a * f and e * e >= 4 * c * f
            found = solved(f"({a})*x^2 + ({b})*x*y + ({c})*y^2 + ({d})*x + ({e})*y + ({f})", (1, 1), -1)
            assert (found.feasible, found.proved) == (splits, True)


PLANTED = [(1, (1, 3), 1), (2, (1, 1), 1), (2, (1, 2), 0), (2, (2, 1), 1), (2, (2, 2), 0), (2, (2, 2), 1)]
PLANTED += [(3, (1, 1), 1), (3, (1, 2), 1), (2, (2, 3), -1), (3, (2, 2), -1), (2, (1, 1, 1), 1)]


@pytest.mark.parametrize(("n", "degrees", "delta"), PLANTED)
def test_a_planted_solution_is_matched_or_beaten(n, degrees, delta):
    for seed in range(5):
        q, eps = planted(random.Random(seed), n, degrees, delta)
        found = solved(q, degrees, delta)
        assert found.feasible and found.proved
        assert error_of(found) ** 2 <= sum(float(c) ** 2 for c in eps.coeffs()) + 1e-9
        moved = q.compose(*(-v for v in reversed(q.context().gens()))) * -3
        assert error_of(solved(moved, degrees[::-1], delta)) == pytest.approx(3 * error_of(found))


@pytest.mark.parametrize(
    ("n", "degrees", "delta"),
    [(1, (1, 1), 2), (2, (1, 1), 1), (2, (1, 2), 1), (2, (1, 2), 2), (3, (1, 1), 1)],
)
def test_random_input_against_a_separate_search(n, degrees, delta):
    for seed in range(3):
        q = dense(random.Random(seed), n, sum(degrees), 9)
        found, expected = solved(q, degrees, delta), by_penalties(q, degrees, delta)
        assert found.proved
        assert (error_of(found) if found.feasible else np.inf) == pytest.approx(expected, rel=1e-5)


def test_the_distance_of_a_conic_from_the_line_pairs():
    q = dense(random.Random(4), 2, 2, 2)
    found = solved(q, (1, 1), 2)
    assert found.proved and error_of(found) == pytest.approx(by_penalties(q, (1, 1), 2))


@pytest.mark.parametrize(
    ("polynomial", "degrees", "delta"),
    [
        ("x^2 + y^2 - 1", (1, 1), 1),
        ("x^2 + y", (1, 1), 0),
        ("x^2 + y^2", (1, 1), -1),
        ("x^2 + y^2 - z^2", (1, 1), 1),
        ("x^12 + x + 7", (5, 7), -1),
        ("x^3 - 2y^3", (1, 1, 1), 2),
    ],
)
def test_infeasible(polynomial, degrees, delta):
    found = solved(polynomial, degrees, delta)
    assert (found.feasible, found.proved, found.error, found.factors) == (False, True, None, None)


@pytest.mark.parametrize(
    ("polynomial", "degrees"),
    [("x^4 + y^4", (2, 2)), ("x^3 + 2*y^3 + 4 - 6*x*y", (1, 2)), ("x^3 - 3*x + 1", (1, 1, 1))],
)
def test_products_with_irrational_factors(polynomial, degrees):
    found = solved(polynomial, degrees)
    assert (found.error_degree, found.error, found.proved) == (-1, 0, True)
    assert distance(found.to_sympy().evalf(30), sympy.sympify(polynomial)) < 1e-25


def test_a_factor_may_lose_degree():
    found = solved("x^2 + 100", (1, 1), 2)
    assert (found.error, found.perturbation, found.to_sympy(), found.proved) == (1, -(x**2), 100, True)


@pytest.mark.parametrize(
    ("polynomial", "degrees", "least"),
    [
        ("x^2 - y^2", (1, 1), -1),
        ("x^3 + y^3 - 3x*y", (1, 2), 0),
        ("x^2 + y", (1, 1), 1),
        ("x^2 + y^2 - 1", (1, 1), 2),
        ("y^2 - x^3 - x - 1", (2, 1), 2),
        (CASES[0]["poly"], (2, 2), 1),
    ],
)
def test_the_least_error_degree(polynomial, degrees, least):
    found = solved(polynomial, degrees)
    assert (found.error_degree, found.feasible, found.proved) == (least, True, True)
    assert all(solved(polynomial, degrees, delta).feasible is False for delta in range(-1, least))


def test_a_search_gives_an_upper_bound_only():
    rng = random.Random(3)
    noise = dense(rng, 2, 6) / 1000
    found = solved(dense(rng, 2, 3, 100) * dense(rng, 2, 3, 100) + noise, (3, 3), 6)
    assert (found.feasible, found.proved) == (True, False) and "only an upper bound" in str(found)
    assert 0 < error_of(found) ** 2 < sum(float(c) ** 2 for c in noise.coeffs())


def test_giving_up_is_unknown_and_not_infeasible():
    found = solved("x^12 - 3x + 1", (6, 6), -1)  # Every real polynomial of degree 12 has such factors.
    assert (found.feasible, found.proved) == (None, False) and "unknown" in str(found)


def test_the_examples_are_coupler_curves():
    sextic = coupler_curve(1, "0.98", "1.01", "1.01", ("1/2", "3/4")).to_sympy()
    assert sympy.sympify(str(example("figure-3").curves[""])) == sextic
    for (t, q), case in zip(example("figure-5").curves.items(), CASES, strict=False):
        assert Fraction(t) == Fraction(case["t"]) and sympy.sympify(str(q)) == sympy.sympify(case["poly"])


def test_a_near_square_linkage_gives_circles_about_its_three_foci():
    sextic = example("figure-3").curves[""]
    found = solved(sextic, (2, 2, 2))
    assert (found.error_degree, found.proved) == (2, True)
    # The foci are the ground joints, and the apex of the coupler's triangle when it is laid on the ground.
    foci = [(0, 0), (1, 0), (sympy.Rational(50, 101), sympy.Rational(75, 101))]
    constants = sympy.symbols("c:3")
    circles = [(x - a) ** 2 + (y - b) ** 2 - c for (a, b), c in zip(foci, constants, strict=True)]
    excess = sympy.Poly(prod(circles) - sympy.sympify(str(sextic)), x, y)
    (radii,) = sympy.solve([c for m, c in excess.terms() if sum(m) > 2], constants, dict=True)
    assert set(found.factors) == {sympy.expand(circle.subs(radii)) for circle in circles}


def test_a_printed_factor_can_be_split_again():
    circle, quartic = solved(example("figure-3").curves[""], (2, 4)).to_json()["factors"]
    circles = [sympy.Poly(f, x, y) for f in (circle, *solved(quartic, (2, 2), 1).to_json()["factors"])]
    centres = sorted((-f.coeff_monomial(x) / 2, -f.coeff_monomial(y) / 2) for f in circles)
    assert np.allclose(np.array(centres, float), [(0, 0), (50 / 101, 75 / 101), (1, 0)])


def test_a_top_form_in_the_last_of_many_variables():
    names = sympy.symbols("a10:30")
    found = solved(names[-2] * names[-1] + sum(names[:-2]), (1, 1))
    assert (found.error_degree, found.proved, found.error * found.error) == (1, True, 18)
