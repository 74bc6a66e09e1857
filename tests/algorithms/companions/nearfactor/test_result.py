"""The result's forms, the command, and refusals."""

import json
import pickle
from fractions import Fraction

import pytest
import sympy
from matplotlib.mathtext import MathTextParser
from reference import cases

from flintalg import InputError
from flintalg.algorithms import NearFactorization, near_factor
from flintalg.cli.host import main

CASES = cases("companions")["near_factor"]
PROBLEMS = [
    (CASES[5]["poly"], (2, 2), 1),
    ("x^2 + y^2 - 1", (1, 1), 1),
    ("λ^2 - 2β_1^2 + 2λ + 1", (1, 1), -1),
    ("x^12 - 3x + 1", (6, 6), -1),
]


def document_of(capsys, *words):
    assert main(["near-factor", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_json_and_pickle_lose_nothing(problem):
    found = near_factor(*problem, method="structured")
    for copy in (
        NearFactorization.from_json(json.loads(json.dumps(found.to_json(5)))),
        pickle.loads(pickle.dumps(found)),
    ):
        assert copy == found and hash(copy) == hash(found) and copy.to_json(50) == found.to_json(50)


def test_a_damaged_document_is_refused():
    document = near_factor(*PROBLEMS[0]).to_json()
    document["exact"]["factors"][0][0]["coefficient"] = ["2"]
    with pytest.raises(InputError, match="above its error degree"):
        NearFactorization.from_json(document)
    with pytest.raises(InputError, match="no complete"):
        NearFactorization.from_json({"format": 1})


def test_the_users_symbols_come_back():
    u, v = sympy.symbols("u v", positive=True)
    found = near_factor(sympy.Eq(u**2 + 2 * u, 2 * v**2), (1, 1))
    assert set(found.factors) == {u + sympy.sqrt(2) * v + 1, u - sympy.sqrt(2) * v + 1}
    assert sympy.expand(found.to_sympy() - found.perturbation) == u**2 + 2 * u - 2 * v**2


def test_the_exact_error_is_the_published_one():
    assert abs(Fraction(near_factor(*PROBLEMS[0]).error.decimal(25)) - Fraction(CASES[5]["error"])) < 1e-18


def test_latex():
    latex = near_factor("x^3 + y^3 - 3x*y", (1, 2), 1)._repr_latex_()
    product = r"\left(x + y + 1\right)\left(x^{2} - x y + y^{2} - x - y + \frac{2}{3}\right)"
    assert product in latex and "0.81649658" in latex and "proved" in latex
    assert (
        MathTextParser("path").parse(near_factor(*PROBLEMS[1])._repr_latex_().replace("textrm", "text")).width
        > 0
    )


@pytest.mark.parametrize("scale", ["10^400", "10^-400"])
def test_sizes_beyond_floating_point(scale):
    found = near_factor(f"{scale}*(x^2 + y^2 + z^2 - 1)", (1, 1), 2, solver_time=0.2)
    assert abs(sympy.Rational(found.to_json()["error"]) / sympy.sympify(scale) - 2**0.5) < 1e-6


def test_the_command(capsys, tmp_path):
    (file := tmp_path / "curve.txt").write_text("x^2 + x = y^2 - 3y - 1\n")
    for words in [str(file), "--degrees", "1", "1"], ["--degrees", "1", "1", file.read_text()]:
        document = document_of(capsys, *words, "--digits", "3")
        answer = [document[key] for key in ("feasible", "error", "perturbation", "proved", "error_degree")]
        assert answer == [True, "3.00", "-3", True, 0]
        assert sorted(document["factors"]) == ["x + y - 1", "x - y + 2"]
    document = document_of(capsys, "-x^2 - 1", "--degrees", "1", "1", "--error-degree", "-1")
    assert [document[key] for key in ("feasible", "error", "factors", "proved")] == [False, None, None, True]


def test_figure_5(capsys, tmp_path):
    members = document_of(capsys, "--example", "figure-5", "--plot", str(tmp_path / "5.svg"))["members"]
    assert [member["error"][:18] for member in members] == [case["error"][:18] for case in CASES[:5]]
    assert "t = 0.15: least error 5.739" in (tmp_path / "5.svg").read_text()


def test_a_picture_shows_the_curve_and_its_factors():
    lines = near_factor("x^2 + x - y^2 + 3y + 1", (1, 1)).figure().axes[0].lines
    curve, *factors = (line.get_data() for line in lines if not line.get_label().startswith("_"))
    X, Y = (values[values == values] for values in curve)
    assert len(X) > 10 and abs(X * X + X - Y * Y + 3 * Y + 1).max() < 0.02
    assert len(factors) == 2
    for X, Y in factors:
        assert abs((X + Y - 1) * (X - Y + 2))[X == X].max() < 0.02


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("x^2+y", "give the degrees"),
        ("--degrees 1 1", "or else --example"),
        ("x^2+y --degrees 2", "two or more"),
        ("x^2+y --degrees 0 2", "from 1 up"),
        ("x^2+y --degrees 1 one", "whole numbers"),
        ("x^2+y --degrees 1 2", "add up to 3, but the polynomial has degree 2"),
        ("x-x --degrees 1 1", "is zero"),
        ("7 --degrees 1 1", "constant"),
        ("x^2+pi --degrees 1 1", "irrational"),
        ("1/x --degrees 1 1", "not a polynomial"),
        ("x^2+y --degrees 1 1 --error-degree 3", "from -1 to 2"),
        ("x^3+y --degrees 1 1 1 --method scip", "two factors only"),
        ("x^2+y --degrees 1 1 --solver-time 0", "positive"),
        ("x^100+y+z --degrees 50 50", "too large"),
        ("x^2-1 --degrees 1 1 --plot p.png", "two variables"),
    ],
)
def test_refusals(capsys, monkeypatch, tmp_path, words, message):
    monkeypatch.chdir(tmp_path)
    assert main(["near-factor", *words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "options",
    [{"degrees": 2}, {"degrees": "11"}, {"error_degree": 0.5}, {"method": "gurobi"}, {"solver_time": "1"}],
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        near_factor("x^2 + y", **{"degrees": (1, 1), **options})
