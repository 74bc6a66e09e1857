"""Values of degree 4 in square roots. SymPy reads each text and evaluates it."""

import random

import pytest
import sympy

from flintalg import real_roots


@pytest.mark.parametrize("text", ["sqrt(2) + sqrt(3)", "sqrt(2 + sqrt(2))", "1/2 + sqrt(5 - sqrt(3))"])
def test_a_value_prints_as_it_is_written(text):
    assert text in map(str, real_roots(sympy.minimal_polynomial(sympy.sympify(text), "x")).values)


@pytest.mark.parametrize("seed", range(12))
def test_every_real_conjugate_has_its_own_text(seed):
    rng = random.Random(seed)
    p, q, r, s = (sympy.Rational(rng.randint(1, 400), rng.randint(1, 9)) for _ in range(4))
    root = sympy.sqrt(rng.choice([2, 3, 5, 14]))
    number = p + q * root + sympy.sqrt(r + s * root * (seed % 3))
    for value, _ in real_roots(sympy.minimal_polynomial(number, "x")):
        assert abs(sympy.sympify(value.radicals).evalf(50) - sympy.Rational(value.decimal(45))) < 1e-38


def test_a_value_that_needs_a_cube_root_has_none():
    assert [value.radicals for value in real_roots("x^4 - x - 1").values] == [None, None]
