import pickle
import random
from collections import Counter
from fractions import Fraction

import pytest
import sympy
from flint import fmpz_poly
from reference import cases

from flintalg import InputError
from flintalg.algorithms import solve_quartic


def agrees(digits, expected):
    return abs(Fraction(digits) - Fraction(expected)) <= abs(Fraction(expected)) / 10**18


@pytest.mark.parametrize("case", cases("companions")["quartic"], ids=lambda case: case["note"])
def test_reference_roots(case):
    found = solve_quartic(case["poly"]).to_json()["roots"]
    assert [root["multiplicity"] for root in found] == [root["mult"] for root in case["roots"]]
    for root, expected in zip(found, case["roots"], strict=True):
        assert agrees(root["re"], expected["re"]) and agrees(root["im"], expected["im"])


def test_planted_gaussian_roots_come_back_with_their_multiplicities():
    rng = random.Random(2)
    for _ in range(80):
        pool = [complex(rng.randint(-2, 2), rng.choice([0, 0, 1, -1, 2])) for _ in range(rng.randint(1, 5))]
        planted = rng.choices(pool, k=4)
        text = "(2 - I)*" + "*".join(f"(z - ({z.real:.0f}) - ({z.imag:.0f})*I)" for z in planted)
        found = {complex(root.value): root.multiplicity for root in solve_quartic(text).roots}
        assert found == Counter(planted)


def test_random_quartics_agree_with_arb():
    rng = random.Random(3)
    for _ in range(60):
        p = fmpz_poly([rng.randint(-3, 3) for _ in range(4)] + [rng.randint(1, 3)])
        found = solve_quartic(" + ".join(f"({c})*z^{k}" for k, c in enumerate(p.coeffs()))).roots
        assert len(found) == len(p.complex_roots())
        for ball, multiplicity in p.complex_roots():
            (root,) = (root for root in found if root.value.ball(80).overlaps(ball))
            assert (root.multiplicity, root.value.is_real) == (multiplicity, ball.imag.is_zero())


@pytest.mark.parametrize(
    ("text", "real"),
    [
        ("(z^2 - 2)^2 - 1/10^200", 4),
        ("(z^2 - 2)^2 + 1/10^200", 0),
        ("(z - 1)^4 - 2/10^200", 2),
        ("(z^2 - 2)*(z^2 - 2 - I/10^90)", 2),
        ("z^4 + 10^150*z^3 + 1", 2),
    ],
)
def test_close_roots_are_not_merged(text, real):
    found = solve_quartic(text).roots
    assert [root.multiplicity for root in found] == [1] * 4
    assert sum(root.value.is_real for root in found) == real


def test_the_steps_of_the_papers_example():
    steps = solve_quartic("z^4 + z^3 - 45z^2 - 97z + 140").steps
    assert (steps.shift, steps.a3, steps.a1, steps.a0, steps.p, steps.q) == (3, -11, 92, 80, 18144, -1332)
    assert {pair.L: set(pair.lines) for pair in steps.pairs[1:]} == {
        18: {(9, -1, 10), (2, -1, 8)},
        24: {(8, -1, 20), (3, -1, 4)},
    }


@pytest.mark.parametrize(
    "text",
    ["z^4 + 2*I*z^3 + 4*I*z + 2", "z^4 - 1", "z^4 + 5z^2 + z + 3", "(z^2 + 2)^2", "(z - I)^3*z", "z^4"],
)
def test_each_line_pair_is_its_member_of_the_pencil(text):
    steps = solve_quartic(text).steps
    a3, a1, a0, p, q = (complex(c) for c in (steps.a3, steps.a1, steps.a0, steps.p, steps.q))
    assert (a1**2 + a0 * a3**2, a1 * a3 - 4 * a0) == pytest.approx((p, q))
    for pair in steps.pairs:
        (k, _, c), (l, _, d), L = *(map(complex, line) for line in pair.lines), complex(pair.L)
        assert (k * l, -k - l, k * d + l * c, c + d, c * d) == pytest.approx((L, a3, a1, L, a0))


def test_sympy_in_and_out():
    u = sympy.Symbol("u", positive=True)
    polynomial = (u**2 + u + 1) * (2 * u - sympy.I) ** 2
    solution = pickle.loads(pickle.dumps(solve_quartic(polynomial)))
    assert solution.to_sympy() == sympy.roots(sympy.expand(polynomial), u)
    assert "u" in solution._repr_latex_()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("z^3 - 1", "degree 3"),
        ("z^5", "degree 5"),
        ("z^4 + I^2*z^4 + z", "degree 1"),
        ("0", "zero"),
        ("z^4 - pi", "irrational"),
        ("z^4 + 2j", "imaginary unit is I"),
        ("x^4 + y", "one"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        solve_quartic(text)
