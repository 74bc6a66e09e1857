"""`parametrize` and its command. SymPy does the substitutions."""

import json
import pickle
from random import Random

import pytest
import sympy
from flint import fmpq_mpoly_ctx
from reference import cases
from sympy import I, Rational, sqrt

from flintalg import InputError
from flintalg.algorithms import QuadricParametrization, parametrize
from flintalg.cli.host import main

x, y, z, s, t = sympy.symbols("x y z s t")
CASES = cases("companions")["conic_rational"] + cases("companions")["quadric"]
SAMPLES = {s: Rational(13, 7), t: Rational(-17, 11)}


def is_zero(number):
    return sympy.expand(sympy.numer(sympy.together(number))) == 0


def check(f, document):
    """A point of each component lies on f = 0 and in the field, and the inverse gives its parameters."""
    for component, inverse in zip(document["components"], document["inverses"], strict=True):
        point = {
            sympy.Symbol(name): sympy.sympify(text).xreplace(SAMPLES) for name, text in component.items()
        }
        assert is_zero(f.xreplace(point))
        assert document["over"] != "Q" or all(c.is_Rational for c in point.values())
        assert document["over"] == "C" or not any(c.has(I) for c in point.values())
        for name, text in (inverse or {}).items():
            assert is_zero(sympy.sympify(text).xreplace(point) - SAMPLES[sympy.Symbol(name)])


@pytest.mark.parametrize("case", CASES, ids=[case["note"] for case in CASES])
def test_reference_cases(case):
    expected = {"Q": case["has_smooth_rational_point"], "R": case["has_smooth_real_point"], "C": True}
    for over, exists in expected.items():
        result = parametrize(case["poly"], over)
        document = json.loads(json.dumps(result.to_json()))
        assert document["exists"] == (exists or case["rank"] == 1) == (document["obstruction"] is None)
        assert len(document["components"]) == document["exists"] * (2 if case["rank"] == 2 else 1)
        check(sympy.sympify(case["poly"]), document)
        assert QuadricParametrization.from_json(document) == result == pickle.loads(pickle.dumps(result))
    if case["witness"] and case["has_smooth_rational_point"]:
        result = parametrize(case["poly"], point=case["witness"])
        assert [c.exact for c in result.point] == [*case["witness"], "1"]
        check(sympy.sympify(case["poly"]), result.to_json())


#: A normal form of each kind, and the fields over which it has a polynomial parametrization.
KINDS = [
    ("ellipse", x**2 + y**2 - 3, ""),
    ("hyperbola", x**2 - 2 * y**2 - 1, ""),
    ("parabola", x**2 - y, "QRC"),
    ("imaginary ellipse", x**2 + 2 * y**2 + 1, ""),
    ("crossing lines", x**2 - 2 * y**2, "RC"),
    ("imaginary crossing lines", x**2 + 3 * y**2, "C"),
    ("parallel lines", x**2 - 4, "QRC"),
    ("imaginary parallel lines", x**2 + 4, "C"),
    ("double line", x**2, "QRC"),
    ("ellipsoid", x**2 + y**2 + z**2 - 12, "C"),
    ("imaginary ellipsoid", x**2 + 2 * y**2 + 3 * z**2 + 5, "C"),
    ("hyperboloid of one sheet", x * y + z**2 - 1, "QRC"),
    ("hyperboloid of one sheet", x * y + z**2 - 2, "QRC"),
    ("hyperboloid of one sheet", x**2 + y**2 - 3 * z**2 - 7, "RC"),
    ("hyperboloid of two sheets", x * y - z**2 - 1, "QRC"),
    ("elliptic paraboloid", x**2 + y**2 - z, "QRC"),
    ("hyperbolic paraboloid", x**2 - 2 * y**2 - z, "QRC"),
    ("cone", x * y - z**2, "QRC"),
    ("cone", x**2 + y**2 - 3 * z**2, "RC"),
    ("imaginary cone", x**2 + y**2 + z**2, "C"),
]
FLAT_KINDS = [
    ("elliptic cylinder", x**2 + y**2 - 5, ""),
    ("imaginary elliptic cylinder", x**2 + y**2 + 5, ""),
    ("hyperbolic cylinder", x * y - 1, ""),
    ("parabolic cylinder", x**2 - y, "QRC"),
    ("crossing planes", x * y, "QRC"),
    ("imaginary crossing planes", x**2 + y**2, "C"),
    ("parallel planes", x**2 - 3, "RC"),
    ("imaginary parallel planes", x**2 + 1, "C"),
    ("double plane", x**2, "QRC"),
]


@pytest.mark.parametrize(("kind", "f", "fields"), KINDS + FLAT_KINDS)
def test_every_kind_after_an_affine_map(kind, f, fields):
    names = (x, y, z) if f.has(z) or (kind, f, fields) in FLAT_KINDS else (x, y)
    rng, M = Random(kind), sympy.zeros(len(names))
    while not M.det():
        M = sympy.Matrix([[rng.randint(-3, 3) for _ in names] for _ in names])
    image = M * sympy.Matrix(names) + sympy.Matrix([rng.randint(-3, 3) for _ in names])
    g = sympy.expand(f.xreplace(dict(zip(names, image, strict=True))))
    for over in "QRC":
        result = parametrize(g, over, coordinates=names)
        assert result.kind == kind
        assert result.exists == parametrize(f, over, coordinates=names).exists
        assert any(c.is_polynomial for c in result.components) == (over in fields)
        check(g, result.to_json())


def test_birational_gives_an_inverse_where_the_polynomial_map_has_none():
    assert parametrize("x*y - z^2 = 1").components[0].inverse is None
    result = parametrize("x*y - z^2 = 1", birational=True)
    assert result.components[0].inverse is not None
    check(x * y - z**2 - 1, result.to_json())


@pytest.mark.parametrize(
    ("over", "f", "point", "exact"),
    [
        ("Q", x**2 + y**2 - 1, "3/5, -4/5", (Rational(3, 5), Rational(-4, 5))),
        ("Q", x**2 + y**2 - 1, "(6 : 8 : 10)", (Rational(3, 5), Rational(4, 5))),
        ("R", x**2 + y**2 - 5, "(sqrt(2), sqrt(3))", (sqrt(2), sqrt(3))),
        ("R", x**2 + y**2 - 3, sympy.Point(1, -sqrt(2)), (1, -sqrt(2))),
        ("C", x**2 + y**2 + 1, "sqrt(2)*I, 1", (sqrt(2) * I, 1)),
        ("C", x**2 + y**2 + 1, (1, sqrt(-2)), (1, sqrt(2) * I)),
        ("C", x**2 + y**2 + 1, (1j, 0), (I, 0)),
    ],
)
def test_the_given_point_is_the_one_that_is_missed(over, f, point, exact):
    result = parametrize(f, over, point=point)
    (component,) = result.components
    assert tuple(c.to_sympy() for c in component.missed) == (*exact, 1)
    assert all(
        is_zero(sympy.limit(u, t, sympy.oo) - c) for u, c in zip(component.coordinates, exact, strict=True)
    )
    assert parametrize(f, over, point=result.point).to_sympy() == result.to_sympy()
    check(f, result.to_json())


def test_users_symbols_come_back_and_the_parameter_avoids_them():
    p, q = sympy.Symbol("t", real=True), sympy.Symbol("λ", positive=True)
    result = parametrize(sympy.Eq(p * q, 7))
    again = QuadricParametrization.from_json(result.to_json())
    (v,) = again.parameters
    assert v.name == "v"
    assert again.to_sympy() == [(7 / v, v)]
    assert again.components[0].inverse == (q,)


def test_flint_input_and_latex():
    u, v = fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
    assert parametrize(u * u - v).to_sympy() == [(t, t**2)]
    assert r"= -\sqrt{2} i t" in parametrize("2x^2 + y^2", "C")._repr_latex_()
    assert "obstruction: 2" in parametrize("x^2 + y^2 + z^2 = 7")._repr_latex_()


def test_a_false_document_is_refused():
    document = parametrize("x^2 + y^2 = 1").to_json()
    document["components"][0]["y"] = "3*t/(t**2 + 1)"
    with pytest.raises(InputError, match="does not parametrize"):
        QuadricParametrization.from_json(document)
    with pytest.raises(InputError, match="no complete"):
        QuadricParametrization.from_json({"format": 1})


def test_command(capsys):
    assert main(["parametrize", "-x^2 - y^2 + 3", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert (document["exists"], document["components"], document["obstruction"]) == (False, [], "3")
    assert main(["parametrize", "(2x - 1)^2 + (y - 5)^2", "--over", "R"]) == 0
    assert "The only real point is the singular point (1/2, 5)." in capsys.readouterr().out
    assert (
        main(["parametrize", "x^2 + y^2 = 2", "--over", "R", "--point", "-sqrt(2),0", "--digits", "25"]) == 0
    )
    assert "-1.414213562373095048801689" in capsys.readouterr().out


def test_the_picture_marks_points_of_the_conic(tmp_path):
    (ax,) = parametrize("x^2 + 4y^2 = 4").figure().axes
    assert len(ax.texts) >= 5
    assert all(label.xy[0] ** 2 + 4 * label.xy[1] ** 2 == pytest.approx(4) for label in ax.texts)
    assert main(["parametrize", "y = x^2", "--plot", str(tmp_path / "a.svg")]) == 0
    assert "<svg" in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["x^3 = y"], "has degree 3"),
        (["x + y"], "has degree 1"),
        (["x - x"], "is zero"),
        (["x^2 + a*y^2 = 1"], "unknown name a"),
        (["x^2 + I*y^2 = 1"], "imaginary unit"),
        (["x^2 = y", "--over", "Z"], "invalid choice"),
        (["x^2 = y", "--coordinates", "x"], "2 or 3 names"),
        (["x^2 = y", "--point", "1, 2"], "does not lie on the conic"),
        (["x^2 = y", "--point", "1"], "1 coordinate"),
        (["x^2 = y", "--point", "0:0:0"], "all be zero"),
        (["x^2 = y", "--point", "sqrt(2), 2"], "not rational"),
        (["x^2 = y", "--over", "R", "--point", "I, -1"], "not real"),
        (["x^2 = y", "--over", "R", "--point", "2^(1/3), 2^(2/3)"], "degree 3"),
        (["x*y = z^2", "--point", "0, 0, 0"], "singular"),
        (["x*y = z", "--plot", "a.png"], "surface"),
        (["x^2 + y^2 = -1", "--plot", "a.png"], "no real curve"),
    ],
)
def test_refusals(words, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["parametrize", *words]) == 2
    assert cause in capsys.readouterr().err
