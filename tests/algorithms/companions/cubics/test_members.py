import pickle
import random

import pytest
import sympy
from flint import fmpq, fmpq_mpoly_ctx
from reference import cases

from flintalg import InputError
from flintalg.algorithms import Family, cubic_types, flexes, parametrize_cubic

SINGULAR = [case for case in cases("companions")["cubic"] if case["singular_point"]]


@pytest.mark.parametrize(
    ("family", "values", "types"),
    [
        ("y^2 = x^3 + a*x + 2", ["-3"], "smooth crunode smooth"),
        ("y^2 = x^3 - 3x + a", ["-2", "2"], "smooth acnode smooth crunode smooth"),
        ("y^2 = x^3 + a*x^2", ["0"], "acnode cusp crunode"),
        ("y^2 = x^3 + (a^2 - 2)*x^2", ["-sqrt(2)", "sqrt(2)"], "crunode cusp acnode cusp crunode"),
        ("y^2 = (x - a)^3", [], "cusp"),
        ("x^3 + y^3 + w^3 = a*x*y*w", ["3"], "smooth reducible smooth"),
        ("x^3 + y^3 + 1 = a^2*x*y", ["-sqrt(3)", "sqrt(3)"], "smooth reducible smooth reducible smooth"),
        ("x*y + x^3 + (a^2 - 2)*y^3", ["-sqrt(2)", "sqrt(2)"], "crunode reducible crunode reducible crunode"),
        ("y^2 + x^2*y + (a^2 - 3)*x^3", ["-sqrt(3)", "sqrt(3)"], "cusp reducible cusp reducible cusp"),
        ("(x - a)*(x^2 + y^2 - 1)", [], "reducible"),
        ("x^3 - a*y^3", [], "reducible"),
        ("y = a*x^3", ["0"], "cusp lower_degree cusp"),
        ("y*w^2 = a*x^3", ["0"], "cusp reducible cusp"),
        ("(a*x - 1)*(x^2 + y^2 - 1)", ["0"], "reducible lower_degree reducible"),
        ("(a^2 - 2)*(x^3 + y^3 + 1)", ["-sqrt(2)", "sqrt(2)"], "smooth zero smooth zero smooth"),
        ("a*(y^2 - x^3)", ["0"], "cusp zero cusp"),
        ("y^2 = x^3 + a^2 + 1", [], "smooth"),
        ("y^2 = x^3 + λ*x + lambda", ["-27/4", "0"], "smooth acnode smooth cusp smooth"),
        ("X^3 + Y^3 + Z^3 = a*X*Y*Z", ["3"], "smooth reducible smooth"),
        ("v^2 = u^3 + a*u^2", ["0"], "acnode cusp crunode"),
        ("x = t^2 - a; y = t^3 - a*t", ["0"], "acnode cusp crunode"),
        ("x = a*t^2; y = a*t^3", ["0"], "cusp lower_degree cusp"),
        ("x = (a*t)^2; y = (a*t)^3", ["0"], "cusp lower_degree cusp"),
        ("x = t^2/a^2; y = t^3/a^3", ["0"], "cusp undefined cusp"),
        ("x = t/(t^3 - a); y = t^2/(t^3 - a)", ["0"], "crunode lower_degree crunode"),
    ],
)
def test_types(family, values, types):
    result = cubic_types(family)
    assert [str(value) for value in result.values] == values
    assert [cell.type.replace(" ", "_") for cell in result.cells] == types.split()


def test_random_families_agree_with_their_members():
    rng = random.Random(9)
    x, y, w, a = fmpq_mpoly_ctx.get(("x", "y", "w", "a"), "lex").gens()
    member_ring = fmpq_mpoly_ctx.get(("x", "y", "w"), "lex")
    monomials = [x**3, y**3, x * x * y, x * y * y, x * x * w, y * y * w, x * y * w, x * w * w, w**3]
    seen = set()
    for _ in range(25):
        f = (
            sum(rng.choice([1, -1, a, a - 1, a + 2]) * m for m in rng.sample(monomials, 4))
            + (a + 1) * y * y * w
        )
        result = cubic_types(f)
        for value in map(fmpq, range(-3, 3)):
            member = f.subs({"a": value}).project_to_context(member_ring)
            if member.degrees()[2] > 0:
                cell = result.cells[sum((v < value) + (v <= value) for v in result.values)]
                assert cell.type == result.type_at(value) == flexes(member).type
                seen.add(cell.type)
    assert seen == {"smooth", "crunode", "acnode", "cusp", "reducible"}


def test_the_users_parameter_comes_back():
    (x, y), k = sympy.symbols("x y"), sympy.Symbol("k", real=True)
    result = pickle.loads(pickle.dumps(cubic_types(y**2 - x**3 - k * x / 2)))
    assert (-864 * k, 0) == (result.S, result.J)
    assert result.to_sympy() == {"smooth": sympy.Reals - sympy.FiniteSet(0), "cusp": sympy.FiniteSet(0)}
    assert cubic_types(Family.parse("y^2 = x^3 + b*x^2")).type_at("-sqrt(2)") == "acnode"


@pytest.mark.parametrize(
    ("family", "message"),
    [
        ("y^2 = a*x^2", "degree 2"),
        ("y^2 = x^3 + a*x + b", "parameter"),
        ("y^2 = x^3", "parameter"),
        ("y^2 = x^3 + pi", "irrational"),
    ],
)
def test_refusals(family, message):
    with pytest.raises(InputError, match=message):
        cubic_types(family)


@pytest.mark.parametrize("cubic", [*(case["poly"] for case in SINGULAR), "x - y^3 + y", "x*y^2 + x - 1"])
def test_a_parametrization_traces_the_cubic_once(cubic):
    X11, X12, X21, X22 = parametrize_cubic(cubic).definition
    terms = sympy.Poly(sympy.sympify(cubic).subs("w", 1), *sympy.symbols("x y")).terms()
    assert not sum(
        int(c) * (X11 * X22) ** i * (X21 * X12) ** j * (X12 * X22) ** (3 - i - j) for (i, j), c in terms
    )
    points = {
        tuple(fmpq(p(k, 0, 0, 0, 0), q(k, 0, 0, 0, 0)) for p, q in ((X11, X12), (X21, X22)))
        for k in range(-40, 41, 16)
    }
    assert len(points) == 6


def test_a_parametrization_is_a_curve_like_any_other():
    curve = parametrize_cubic("x^3 + y^3 = 3x*y")
    assert isinstance(curve, Family) and curve.parameter is None
    assert flexes(curve).singular_point == (0, 0, 1)


@pytest.mark.parametrize(("cubic", "message"), [("y^2 = x^3 + 1", "smooth"), ("x*y*(x + y)", "reducible")])
def test_only_a_singular_irreducible_cubic_is_parametrized(cubic, message):
    with pytest.raises(InputError, match=message):
        parametrize_cubic(cubic)
