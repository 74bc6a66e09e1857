import math
import operator
import pickle
from decimal import Context
from fractions import Fraction
from itertools import pairwise
from math import prod
from random import Random

import pytest
from flint import ctx, fmpq, fmpz_poly

from flintalg import ComplexAlgebraic, InputError, RealAlgebraic
from flintalg.algebra.balls import rounded
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.numbers.simplest import simplest_between

z = fmpz_poly([0, 1])
SQRT2, SQRT3 = RealAlgebraic(2).root(), RealAlgebraic(3).root()


@pytest.mark.parametrize("seed", range(30))
def test_roots_agree_with_arb(seed):
    random = Random(seed)
    sizes = [random.choice((2, 8, 60)) for _ in range(random.randint(3, 25))]
    p = fmpz_poly([random.randint(-(2**n), 2**n) for n in sizes] + [1])
    theirs = sorted((r.real for r, _ in p.complex_roots() if r.imag == 0), key=lambda r: r.mid())
    ours = real_roots(p)
    assert len(ours) == len(theirs)
    for root, ball in zip(ours, theirs, strict=True):
        low, high = root.interval
        assert root.ball(200).overlaps(ball) and root.ball(200).rel_accuracy_bits() > 190
        assert root.degree == 1 or root.polynomial(low) * root.polynomial(high) < 0


def test_very_close_roots():
    near = real_roots(z**40 - 2 * (10**6 * z - 1) ** 2)[1:3]
    assert near[0] < Fraction(1, 10**6) < near[1]
    assert near[0].decimal(100) == near[1].decimal(100) and near[0].decimal(130) != near[1].decimal(130)
    assert len(real_roots(fmpz_poly.chebyshev_t(128))) == 128
    assert len(real_roots(prod(z - i for i in range(30)) + 1)) == 30
    assert len(real_roots(10**400 * (z**2 - 2) ** 2 - 3)) == 4
    assert real_roots(10**400 * (z**2 - 2) ** 2 + 3) == []


def test_a_cluster_far_from_zero():
    far = 7**1000
    roots = real_roots(((z - far) ** 2 - 2) * ((z - far) ** 2 - 3) * 7 + 1)
    near = real_roots((z**2 - 2) * (z**2 - 3) * 7 + 1)
    assert len(roots) == 4
    for root, offset in zip(roots, near, strict=True):
        low, high = offset.refined(20)
        assert far + low < root < far + high


def test_comparison_with_other_systems_rationals():
    import numpy
    import sympy

    assert sympy.Rational(7, 5) < SQRT2 < sympy.Rational(3, 2) and numpy.int64(2) > SQRT2
    assert RealAlgebraic(Fraction(1, 2)) == sympy.Rational(1, 2)


def test_order_across_polynomials():
    roots = real_roots((z**2 - 2) * (10**60 * z**2 - 2 * 10**60 - 1) * (z - 1) * z)
    assert [root.degree for root in roots] == [2, 2, 1, 1, 2, 2]
    assert roots[4] == SQRT2 and all(p < q and not q <= p for p, q in pairwise(roots))
    assert -float("inf") < SQRT2 < 1.5 and SQRT2 != 2**0.5 and RealAlgebraic(Fraction(1, 2)) == 0.5


def test_arithmetic():
    assert (SQRT2 + SQRT3).polynomial == z**4 - 10 * z**2 + 1
    assert (SQRT3 - SQRT2) * (SQRT3 + SQRT2) == 1 and 1 / SQRT2 == SQRT2 / 2
    assert RealAlgebraic(-8).root(3) == -2 and 0 * SQRT2 == 0 and 0 / SQRT2 == 0
    assert len({SQRT2 * SQRT2, 2, Fraction(2)}) == 1


def test_sign_of_a_polynomial():
    assert SQRT2.sign_of((z**2 - 2) * (z + 7)) == 0
    assert SQRT2.sign_of(10**80 * z**2 - 2 * 10**80 + 1) == 1
    assert SQRT2.sign_of(470832 * z - 665857) == -1


@pytest.mark.parametrize("seed", range(20))
def test_simplest_rational_has_the_least_denominator(seed):
    random = Random(seed)
    low, high = sorted(
        SQRT2 * random.randint(-9, 9) / 9 + Fraction(k, 37) for k in random.sample(range(9), 2)
    )
    least = next(q for q in range(1, 999) if any(low < Fraction(p, q) < high for p in range(-3 * q, 3 * q)))
    found = simplest_between(low, high)
    assert low < found < high and found.q == least


def test_simplest_rational_at_the_ends():
    assert [simplest_between(*ends) for ends in ((None, None), (0, None), (None, -SQRT2), (0, 1))] == [
        0,
        1,
        -2,
        fmpq(1, 2),
    ]


def test_digits_and_closed_forms():
    assert SQRT2.decimal(30) == "1.41421356237309504880168872421" and float(SQRT2) == 2**0.5
    assert [root.exact for root in real_roots(4 * z**2 - 4 * z - 17)] == [
        "1/2 - 3*sqrt(2)/2",
        "1/2 + 3*sqrt(2)/2",
    ]
    assert rounded(fmpq(9995, 1000), 3) == "10.0" and rounded(fmpq(1, 10**80), 2) == "1.0e-80"
    assert len(SQRT2.decimal(6000)) == 6001


def test_round_trips():
    for root in real_roots((z**5 - 4 * z + 1) * (10**5000 * z - 7)):
        assert RealAlgebraic.from_json(root.to_json()) == root == pickle.loads(pickle.dumps(root))
    with pytest.raises(InputError, match="2 roots"):
        RealAlgebraic.from_json({"polynomial": ["-2", "0", "1"], "interval": ["-2", "2"]})


def test_the_callers_precision_is_neither_used_nor_changed(monkeypatch):
    monkeypatch.setattr(ctx, "prec", 5)
    assert real_roots(z**3 - 2)[0].decimal(20) == "1.2599210498948731648" and ctx.prec == 5


def test_powers_formats_and_foreign_operands():
    import sympy

    assert (SQRT2 + 1) ** 2 == 2 * SQRT2 + 3 and SQRT2**-3 == SQRT2 / 4 and (-SQRT3) ** 0 == 1
    assert f"{SQRT2:.3f} {SQRT2:>8} {SQRT2}" == "1.414  sqrt(2) sqrt(2)"
    assert SQRT2 + sympy.sqrt(2) == 2 * sympy.sqrt(2) == SQRT2 * sympy.Symbol("x") * 2 / sympy.Symbol("x")
    with pytest.raises(TypeError, match="unsupported operand"):
        SQRT2 + "0.5"


@pytest.mark.parametrize("value", [Fraction(k, 8) for k in (-20, -12, -5, 0, 1, 3, 4, 12, 16, 1000)])
def test_a_rational_number_is_rounded_as_a_fraction_is(value):
    number = RealAlgebraic(value)
    for whole in round, math.floor, math.ceil, math.trunc, int:
        assert whole(number) == whole(value) and type(whole(number)) is int
    assert [round(number, k) for k in (-1, 0, 2)] == [round(value, k) for k in (-1, 0, 2)]
    assert (number // 3, number % 3, 5 // (number + 7)) == (value // 3, value % 3, 5 // (value + 7))


def test_rounding_is_exact_where_a_float_cannot_tell():
    below = RealAlgebraic(10**80 - 1).root()
    assert (math.floor(below), math.ceil(below), math.trunc(-below)) == (10**40 - 1, 10**40, 1 - 10**40)
    assert [round(Fraction(5, 2) + sign * SQRT2 / 10**60) for sign in (1, -1)] == [3, 2]
    assert round(SQRT2, 50) == Fraction(Context(prec=51).sqrt(2))
    assert f"{SQRT2:.50f}" == str(Context(prec=51).sqrt(2))
    assert f"{SQRT2 * 10**400:.3e} {-SQRT2:.3} {RealAlgebraic(12):04d}" == "1.414e+400 -1.41 0012"
    with pytest.raises(ValueError, match="Unknown format code"):
        format(SQRT2, "d")


@pytest.mark.parametrize("name", ["add", "sub", "mul", "truediv", "floordiv", "mod", "pow"])
def test_arithmetic_with_a_float_gives_a_float(name):
    operation = getattr(operator, name)
    found = operation(SQRT2, 0.3), operation(2.5, SQRT2)
    assert found == (operation(math.sqrt(2), 0.3), operation(2.5, math.sqrt(2)))
    assert {type(value) for value in found} == {float}


@pytest.mark.parametrize("kind", [RealAlgebraic, ComplexAlgebraic])
@pytest.mark.parametrize("value", ["1", 0.5, None])
def test_what_is_no_rational_number_is_refused_by_name(kind, value):
    with pytest.raises(InputError, match=f"an integer or a fraction .* not a {type(value).__name__}"):
        kind(value)
