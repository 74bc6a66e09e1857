import pickle
import random
from fractions import Fraction
from functools import cmp_to_key

import pytest
import sympy
from flint import ctx, fmpq, fmpz_poly

from flintalg import RealAlgebraic
from flintalg.algebra.balls import decided
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.complex import ComplexAlgebraic, compare, locate

I = ComplexAlgebraic(-1).sqrt()


def roots(*coefficients):
    p = fmpz_poly(list(coefficients))
    return decided(lambda: [locate(irreducible_factors(p), ball) for ball, _ in p.complex_roots()])


def test_roots_satisfy_vieta_and_the_laws_of_their_parts():
    rng = random.Random(1)
    for _ in range(6):
        c = [rng.randint(1, 9), rng.randint(-9, 9), rng.randint(-9, 9), 1]
        u, v, w = roots(*c)
        assert u + v + w == -c[2] and u * v * w == -c[0]
        assert I * w.imag + w.real == w and (w * w.conjugate()).is_real and w / w == 1


def test_a_part_is_zero_only_if_it_is():
    assert {z.decimal(5)[0] for z in roots(1, 0, 3, 0, 1)} == {"0"}
    nearly = roots(10**80, 1, 3 * 10**80, 0, 10**80)
    assert all(z.real != 0 and z.decimal(5)[0].endswith("e-81") for z in nearly)
    assert [z.is_real for z in roots(10**100 + 1, -2 * 10**100, 10**100)] == [False, False]


def test_a_rational_part_at_a_tie_is_rounded():
    z = ComplexAlgebraic(2).sqrt().sqrt() + I / 8
    assert z.decimal(2) == ("1.2", "0.13") and z.imag == fmpq(1, 8)
    assert (z * I).decimal(2) == ("-0.13", "1.2")


def test_close_roots_stay_apart():
    found = roots(-2, 4 * 10**20, -2 * 10**40, 0, 0, 1)  # Mignotte: two roots near 10^-20, 10^-70 apart
    assert len(set(found)) == 5 and sum(z.is_real for z in found) == 3
    ordered = sorted((z for z in found if z.is_real), key=cmp_to_key(compare))
    assert ordered[0].real < ordered[1].real < ordered[2].real


def test_digits_agree_with_mpmath_and_leave_the_precision_alone():
    before = ctx.prec
    z = (I + 2).sqrt()
    expected = sympy.sqrt(2 + sympy.I).evalf(520).as_real_imag()
    for part, value in zip(z.decimal(500), expected, strict=True):
        assert abs(sympy.Rational(part) - value) < sympy.Rational(1, 10**499)
    assert ctx.prec == before


def test_equality_and_hashes_cross_types():
    root = RealAlgebraic(2).root()
    assert ComplexAlgebraic(2).sqrt() == root and hash(ComplexAlgebraic(root)) == hash(root)
    assert {ComplexAlgebraic(Fraction(1, 2))} == {Fraction(1, 2)}
    assert I == 1j and hash(I) == hash(1j) and I != -I and I != "I"


def test_powers_and_moduli():
    z = I.sqrt()
    assert (z**4, z**-2, z**0, z**7) == (-1, -I, 1, z.conjugate()) and abs(3 + 4 * I) == 5
    with pytest.raises(TypeError, match="exact"):
        z + 0.5


def test_closed_forms_of_degree_four():
    root = ComplexAlgebraic(2).sqrt()
    for z in (I.sqrt(), I * (1 - root), root - I * (1 + root)):
        assert z.degree == 4 and complex(sympy.sympify(z.exact)) == pytest.approx(complex(z))
    assert root.sqrt().exact is None and (I * root.sqrt()).exact is None


def test_conversions():
    z = 1 - ComplexAlgebraic(-8).sqrt()
    assert (z.exact, z.to_sympy()) == ("1 - 2*sqrt(2)*I", 1 - 2 * sympy.sqrt(2) * sympy.I)
    assert complex(z) == pytest.approx(1 - 8**0.5 * 1j)
    for number in (z, z.sqrt(), z * z.conjugate(), ComplexAlgebraic(3).sqrt()):
        copy = pickle.loads(pickle.dumps(number))
        assert copy == number and copy.is_real == number.is_real and copy.decimal(60) == number.decimal(60)
    with pytest.raises(TypeError, match="not real"):
        float(z)
    with pytest.raises(ZeroDivisionError):
        z / 0
