"""Numbers and polynomials as SymPy, LaTeX, Maple, Mathematica and Sage write them."""

import re
from random import Random

import pytest
import sympy
from flint import fmpz, fmpz_poly
from sympy.parsing.mathematica import parse_mathematica

from flintalg import CriticalSet, Family, InputError, RealAlgebraic, coupler_curve
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.polys import rational_ring, ring
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms.families.ranges import Range
from flintalg.reading.readers import read_polynomial, read_real
from flintalg.writing.polynomials import latex_name, to_latex, to_sympy, to_text
from flintalg.writing.systems import format_number

z = sympy.Symbol("z")


def _roots(seed):
    """A random polynomial's real roots, by flintalg and by SymPy."""
    random = Random(seed)
    coefficients = [random.randint(-9, 9) for _ in range(seed % 5 + 1)] + [random.randint(1, 4)]
    theirs = dict.fromkeys(sympy.Poly(coefficients[::-1], z).real_roots())
    return list(zip(real_roots(fmpz_poly(coefficients)), theirs, strict=True))


ROOTS = [pair for seed in range(25) for pair in _roots(seed)]


def test_numbers_to_and_from_sympy():
    assert {ours.degree for ours, _ in ROOTS} == {1, 2, 3, 4, 5}
    for ours, theirs in ROOTS:
        assert abs((ours.to_sympy() - theirs).evalf(20, maxn=40)) < 1e-15
        assert RealAlgebraic.from_sympy(theirs) == ours == RealAlgebraic.from_sympy(ours.to_sympy())


@pytest.mark.parametrize("number", [sympy.CRootOf(z**3 - 2, 1), sympy.pi, sympy.sqrt(-2), z, "2"])
def test_what_is_no_real_algebraic_number(number):
    with pytest.raises(InputError):
        RealAlgebraic.from_sympy(number)


def test_a_long_radicand_is_not_given_to_sympy_to_factor():
    root = real_roots(fmpz_poly([-(fmpz(10) ** 5000 + 7), 0, 1]))[1]
    assert isinstance(root.to_sympy(), sympy.CRootOf)
    assert RealAlgebraic.from_sympy(root.to_sympy()) == root


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        ("mathematica", "{-2/3, 1/2 - 3*Sqrt[5]/2, Root[#^3 - 3*# + 1 &, 2]}"),
        (
            "sage",
            "[-2/3, 1/2 - 3*sqrt(5)/2, sorted(ZZ['x']([1, -3, 0, 1]).roots(AA, multiplicities=False))[1]]",
        ),
        (
            "latex",
            r"\left\{-\frac{2}{3}, \frac{1}{2} - \frac{3\sqrt{5}}{2}, "
            r"\operatorname{root}_{2}\left(x^{3} - 3 x + 1\right) \approx 0.3472963553\right\}",
        ),
    ],
)
def test_the_syntax_of_each_system(system, expected):
    numbers = read_real("-2/3"), read_real("(1 - sqrt(45))/2"), real_roots(fmpz_poly([1, -3, 0, 1]))[1]
    assert listed(numbers).format(system) == expected


def test_maples_interval_holds_the_one_root():
    for ours, theirs in ROOTS:
        if ours.degree > 2:
            p, low, high = re.fullmatch(r"RootOf\((.*), (\S+) \.\. (\S+)\)", ours.format("maple")).groups()
            roots = sympy.Poly(sympy.sympify(p.replace("_Z", "z"))).real_roots()
            inside = [r for r in roots if sympy.Rational(low) <= r.evalf(20) <= sympy.Rational(high)]
            assert inside == [theirs]


def test_radicals_read_back():
    for ours, theirs in ROOTS:
        if ours.degree <= 2:
            assert (parse_mathematica(ours.format("mathematica")) - theirs).expand() == 0
            assert read_real(ours.format("latex")) == read_real(ours.format("maple")) == ours


def test_empty_lists_and_unknown_systems():
    assert [listed([]).format(s) for s in ("latex", "maple", "mathematica")] == [r"\emptyset", "[]", "{}"]
    with pytest.raises(InputError, match="choose one of"):
        format_number(RealAlgebraic(1), "maxima")


def test_a_constant_in_a_formula_is_a_root_in_the_systems_own_words():
    curve = coupler_curve(4, 1, 3, 3, (1, "1 + 2^(1/3)"))
    # For the trace point (1, v), the coefficient of x^4 y is -8v/3.
    theirs = read_real("-8*(1 + 2^(1/3))/3")
    for system in "maple", "mathematica", "sage":
        text = curve.format(system)
        assert f"({theirs.format(system)})*x^4*y " in text and "CRootOf" not in text


def test_polynomials_in_three_notations():
    x, y = rational_ring("x", "y").gens()
    X, Y = sympy.symbols("x y")
    p = -(x**12) / 3 + x * y - y - fmpz(10) ** 5000
    assert to_sympy(p) == -(X**12) / 3 + X * Y - Y - 10**5000
    assert read_polynomial(to_text(p), "xy") == read_polynomial(to_latex(p), "xy") == p
    assert to_text(x * 0) == "0"


def test_a_denominator_gets_the_brackets_that_it_needs():
    t, a = ring("t", "a").gens()
    quotients = [(t + 1, 2 * a), (-t, a**2), (t * a, t - 1)]
    assert [to_text(RationalFunction(*q)) for q in quotients] == ["(t + 1)/(2*a)", "-t/a^2", "t*a/(t - 1)"]


def test_a_name_carries_no_markup_into_latex():
    assert latex_name(r"\input{x}$_<b>") == r"\mathit{inputx}_{b}"
    assert [latex_name(name) for name in ("λ", "Alpha", "d_12")] == [r"\lambda", r"\mathit{Alpha}", "d_{12}"]


@pytest.mark.parametrize(
    "coefficients",
    [
        [8, -12, 0, 1],
        [27, 0, 0, 4],
        [-16, 0, 0, 1],
        [1024, 512, 0, 0, 0, 1],
        [8, 4, 2, 9],
        [-2 * 30**3, 900, 0, 7],
    ],
)
def test_a_root_equals_the_users_own(coefficients):
    theirs = [sympy.CRootOf(sympy.Poly(coefficients[::-1], z), 0)]
    ours = real_roots(fmpz_poly(coefficients))[0]
    assert [ours.to_sympy()] == theirs and RealAlgebraic.from_sympy(theirs[0]) == ours


@pytest.mark.filterwarnings("ignore:the float")
@pytest.mark.parametrize(("text", "bits"), [("0.1", 24), ("123", 10), ("0.1", 200), ("-2.5e-400", 53)])
def test_a_float_of_any_precision_is_the_decimal_that_gives_it(text, bits):
    assert read_real(sympy.Float(text, precision=bits)) == read_real(text)


def listed(numbers):
    return CriticalSet.of(Family.parse("y = a"), "implicit", Range(), [(number, ()) for number in numbers])
