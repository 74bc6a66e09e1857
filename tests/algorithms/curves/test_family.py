"""Families from SymPy, python-flint and Sage, and the results' ways back."""

import json
import pickle

import pytest
import sympy
from flint import fmpq_mpoly_ctx, fmpz_poly
from sympy import Curve, Eq, FiniteSet, Interval, Rational, Symbol, cos, oo, sin, sqrt

from flintalg import InputError
from flintalg.algorithms import Family, atlas, check, critical_set, topology
from flintalg.algorithms.curves.family import marked

t, w, x, y = sympy.symbols("t w x y", real=True)
d, b = Symbol("d", positive=True), Symbol("b")
u, v = t**2 - d, t**3 - d * t
NODAL = Family.parse("x = t^2 - d; y = t^3 - d t")
X, Y, T, D = fmpq_mpoly_ctx.get(("x", "y", "t", "d"), "deglex").gens()
SYMPY_FORMS = [
    (u, v),
    [Eq(y, v), Eq(x, u)],
    {y: v, x: u},
    sympy.Matrix([u, v]),
    sympy.Point(u, v),
    (sympy.Poly(u, t), "t^3 - d t"),
    Curve((u.subs(t, w), v.subs(t, w)), (w, -oo, oo)),
    sympy.Lambda(w, (u.subs(t, w), v.subs(t, w))),
    [Eq(sympy.Function("x")(w), u.subs(t, w)), Eq(sympy.Function("y")(w), v.subs(t, w))],
]


@pytest.mark.parametrize("source", [*SYMPY_FORMS, (T**2 - D, T**3 - D * T), str(NODAL)])
def test_every_function_takes_every_form(source):
    assert critical_set(source).family == NODAL
    assert check(source).family == NODAL
    assert [cell.shape.regions for cell in atlas(source).cells] == [2, 2, 3]
    assert topology(source, at=sqrt(2)).branch_points == [4]


@pytest.mark.parametrize("source", SYMPY_FORMS)
def test_the_users_symbol_comes_back(source):
    assert atlas(source).family.symbol == d
    assert d in check(source).repaired.to_sympy().free_symbols


@pytest.mark.parametrize(
    "source",
    [
        x**2 + y**2 - 4,
        Eq(x**2, 4 - y**2),
        sympy.Poly(x**2 + y**2 - 4),
        sympy.Circle((0, 0), 2),
        sympy.ring("x, y", sympy.QQ)[0](Symbol("x") ** 2 + Symbol("y") ** 2 - 4),
        X**2 / 4 + Y**2 / 4 - 1,
    ],
)
def test_forms_of_a_circle(source):
    assert Family.implicit(source).equations == ("x^2 + y^2 - 4 = 0",)


def test_univariate_flint_polynomials_are_in_t():
    assert Family.parametric(fmpz_poly([0, 0, 1]), fmpz_poly([1, 2])).equations == ("x = t^2", "y = 2*t + 1")


def test_symbols_as_choices():
    family = Family.implicit(w**2 + b * t**2 - d, coordinates=(w, t), set={b: Rational(3, 2)})
    assert family.to_sympy() == 2 * w**2 + 3 * t**2 - 2 * d
    assert Family.implicit("y = d x", parameter=d).symbol == d


@pytest.mark.parametrize("name", ["I", "pi", "lambda", r"\alpha", "d_{1}", "a b<i>", "xy"])
def test_any_symbol_can_be_the_parameter(name):
    family = Family.implicit(x - Symbol(name, real=True) * y)
    assert Family.from_json(family.to_json()).to_sympy() == x - Symbol(name, real=True) * y
    assert "<" not in family._repr_latex_()


def test_a_curves_limits_are_ignored_aloud():
    with pytest.warns(UserWarning) as caught:
        assert topology(Curve((cos(w), sin(w)), (w, 0, 1))).regions == 2
    assert any("limits of w are ignored" in str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (y - (-2) ** sqrt(x) * x, "not real"),
        (y - sympy.pi * x, "pi"),
        ((Symbol("I") * t, sympy.I * t), "imaginary"),
        (y - sympy.exp(x), "exp"),
        (y - b * x - d, "second parameter"),
        (y - x - Symbol("x"), "two different SymPy symbols"),
        (x**2 + y**2 < 1, "an inequality alone"),
        (x == y, "write Eq"),
        (sympy.Poly(x**2 + y, modulus=5), "finite field"),
        (sympy.ring("x, y", sympy.GF(5))[1], "finite field"),
        ((x + y + d) ** 100000, "limit"),
        (None, "NoneType"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(InputError, match=cause):
        critical_set(source)


def test_the_constructor_is_not_for_text():
    with pytest.raises(InputError, match=r"Family\.parse"):
        Family("y = x")


def test_values_and_cells_in_sympy():
    found = atlas(x**2 + y**2 - (2 * b - 1) * (b**2 - 3) * (b**3 - 20))
    root = sympy.CRootOf(b**3 - 20, 0)
    assert found.values.to_sympy() == FiniteSet(-sqrt(3), Rational(1, 2), sqrt(3), root)
    assert [cell.to_sympy() for cell in found.cells[-3:]] == [
        Interval.open(sqrt(3), root),
        FiniteSet(root),
        Interval.open(root, oo),
    ]


@pytest.mark.parametrize("source", [(u, v), y**2 - x**3 - d * x - 1])
def test_results_pickle_and_pass_through_json(source):
    found = atlas(source)
    for result in found.family, critical_set(source), found, check(source), topology(source, at=sqrt(2)):
        copies = (
            pickle.loads(pickle.dumps(result)),
            type(result).from_json(json.loads(json.dumps(result.to_json()))),
        )
        for copy in copies:
            assert copy == result
            assert copy.to_json() == result.to_json()
            assert getattr(copy, "family", found.family).symbol == d
        assert result._repr_latex_().startswith("$")


@pytest.mark.parametrize(
    "change", [{"polynomials": ["x", "y"]}, {"polynomials": ["z"]}, {"parameter": None}, {"assumptions": 1}]
)
def test_a_damaged_document_is_refused(change):
    with pytest.raises(InputError):
        Family.from_json(NODAL.to_json() | change)


@pytest.mark.parametrize("name", ["table-3", "cardioid-offset"])
def test_text_and_latex_read_back(name):
    family = Family.example(name)
    assert Family.parse(str(family)) == Family.parse(family._repr_latex_()) == family


def test_a_union_has_the_marks_of_both():
    line = Family.parse("y = 5")
    cusp = marked(Family.parse("y^2 = x^3"), "cusps")
    assert topology(line | cusp).cusps == topology(cusp | line).cusps == 1
