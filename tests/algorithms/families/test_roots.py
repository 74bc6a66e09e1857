"""Real roots, against SymPy and against constructions."""

import random
from fractions import Fraction

import pytest
import sympy
from flint import fmpq, fmpq_poly

from flintalg import InputError, real_roots

x = sympy.Symbol("x")


@pytest.mark.parametrize(
    ("text", "count"), [("2*x**3 - 9*x**2 - 6*x + 4", 3), ("x**14 - 1/100", 2), ("x**2 + 1", 0), ("7", 0)]
)
def test_known_counts(text, count):
    found = real_roots(text)
    assert len(found) == count
    for (value, multiplicity), root in zip(found, sympy.Poly(text, x).real_roots(), strict=True):
        assert multiplicity == 1 and abs(sympy.Rational(value.decimal(40)) - root.evalf(50)) < 1e-38


def test_two_roots_that_are_very_close():
    gap = fmpq(1, 2**224)
    p = fmpq_poly([-2, 0, 1])
    low, high = real_roots(p * p(fmpq_poly([-gap, 1]))).values[2:]
    assert (high - low).rational == gap
    lines = real_roots("(x - 1)(x - 1 - 2^-224)").format().splitlines()[-2:]
    assert Fraction(lines[0].split()[0]) < Fraction(lines[1].split()[0])


@pytest.mark.parametrize("seed", range(8))
def test_multiplicities_agree_with_sympy(seed):
    rng = random.Random(seed)
    parts = [
        sympy.Poly([rng.randint(1, 300), *rng.choices(range(-300, 300), k=rng.randint(1, 4))], x)
        for _ in range(3)
    ]
    p = sympy.prod(part ** rng.randint(1, 3) for part in parts)
    for (value, ours), (root, theirs) in zip(real_roots(p), p.real_roots(multiple=False), strict=True):
        assert ours == theirs and float(value) == pytest.approx(float(root))


@pytest.mark.parametrize(
    ("text", "cause"), [("0", "every number"), ("x*y", "unknown name y"), ("1/x", "not a polynomial")]
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        real_roots(text)
