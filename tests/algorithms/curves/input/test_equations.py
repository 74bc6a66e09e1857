"""Families as people paste them. The expected polynomials are built in FLINT, without the reader."""

import json
import re
from random import Random

import pytest
from flint import fmpz
from reference import cases

from flintalg import InputError
from flintalg.algorithms import Family, critical_set
from flintalg.algorithms.curves.input.examples import example_names
from flintalg.algorithms.curves.ring import ONE, a, t, x, y
from flintalg.cli.host import main

NODAL = (t**2 - a, ONE, t**3 - a * t, ONE)
CUBIC = x**3 + a * x - y**2 + 1


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffx = t^2 - a\r\ny = t^3 - a*t\r\n",
        "\n# a comment\n\nx = t**2 - a  # another\n\ny = t**3 - a t\n",
        "Nodal cubics\nx = t^2 - a\ny = t^3 - at",
        "椭圆\nx = t^2 - a\ny = t^3 - at",
        "=== Example 2.1 ===\nx = t^2\n  - a\ny = t^3 -\n  a*t",
        "x = t^2 ...\n  - a\ny = t^3 \\\n  - a*t",
        "y = t(t^2 - a); x = t^2 - a",
        "x(t) = t^2 - a, y(t) = t^3 - a t, t ∈ ℝ",
        "X = t² − a\nY = t³ − a·t",
        "v := t^3 - a*t;\nu := t^2 - a;",
        "> u := t -> t^2 - a:\n> v := t -> t^3 - a*t:",
        "{x == t^2 - a, y == t^3 - a t}",
        "In[1]:= x == t^2 - a && y == t^3 - a t",
        "Out[2]= {y -> t^3 - a t, x -> t^2 - a}",
        r"x[t_] := t^2 - \[Lambda]; y[t_] := t^3 - \[Lambda] t",
        "(t^2 - a, t^3 - a t)",
        "(y, x) = (t^3 - a t, t^2 - a)",
        "x(s) = s^2 - t; y(s) = s^3 - t s",
        "x = s^2 - a; y = s^3 - a s",
        "x = t^2 - λ; y = t^3 - lambda*t",
        "x = t^2 - beta; y = t^3 - βt",
        "x = t^2 - E; y = t^3 - E t",
        "x = t^2 - d_1; y = t^3 - d₁t",
        "x = .5(2t^2 - 2a); y = t^3 - 5e-1*2 a t",
        "x = t^2 - a    (1)\ny = t^3 - a t  (2)",
        "(3)  x = t^2 - a\n(4)\ty = t^3 - a t",
        "\x1b[1mx = t^2 - a\x1b[0m\ny\u00a0=\u00a0t^3 - a t",
        r"$\phi_\lambda(t) = \left(t^{2} - \lambda, \frac{t^4 - \lambda t^2}{t}\right)$",
        r"\begin{cases} x &= t^2 - a \\ y &= t^3 \\ &\quad - at \end{cases}",
    ],
)
def test_forms_of_one_parametrization(text):
    assert Family.parse(text).definition == NODAL


@pytest.mark.parametrize(
    "text",
    [
        "y^2 = x^3 + a*x + 1",
        "y² − x³ − ax − 1",
        "Y^2 == X^3 + a X + 1",
        "C_a: y^2 = x^3 + a x + 1.",
        "F(x, y) = x^3 + a x + 1 - y^2 = 0",
        "f = x^3 + a*x + 1 - y^2",
        "f := (x, y) -> x^3 + a*x + 1 - y^2;",
        "sage: y^2 == x^3 + a*x + 1",
        "y^2 = x^3 + 1 + a x   (7)",
        r"\[ y^2 = x^3 + \alpha x + 1 \tag{2}, \quad \alpha \in \mathbb{R} \]",
        r"y^2 = x^3 + a x + 1 \qquad (2.1)",
        "y^2 = x^3 + a x + 1, (2)",
        "y^2/x = x^2 + a + 1/x",
    ],
)
def test_forms_of_one_equation(text):
    assert Family.parse(text).definition == CUBIC


def _typeset(formula):
    """A formula as the paper prints it, with fractions and λ. The @ keeps the a of "frac" from becoming λ."""
    formula = re.sub(r"\(([^()]+)\)/\(((?:[^()]|\([^()]+\))+)\)", r"@{\1}{\2}", formula)
    return formula.replace("a", r"\lambda ").replace("*", "").replace("@", r"\frac")


@pytest.mark.parametrize("case", cases("alcazar"), ids=lambda case: case["name"])
def test_the_papers_families_ship_and_paste_as_it_prints_them(case):
    clean = Family.parse("; ".join(case["equations"]))
    assert Family.example(case["name"]) == clean
    u, v = (_typeset(equation[4:]) for equation in case["equations"])
    for body in (
        f"$$u := {u}$$\n\n$$v := {v}$$",
        f"$$\\begin{{aligned}}\n u &:= {u} \\\\\n v &:= {v}\n\\end{{aligned}}$$",
    ):
        pasted = Family.parse(f"Family 7:\n\n{body}\n\nIts equation (in x, y) has degree 5 and many terms.")
        assert pasted.definition == clean.definition


def test_every_example_has_a_case():
    assert set(example_names()) == {case["name"] for case in cases("alcazar")}
    with pytest.raises(InputError, match="choose one of table-1, table-2"):
        Family.example("../published-table")


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("y = ax", a * x - y, "ax is read as a x"),
        ("y = size x", a * x - y, "size is read as one name"),
        ("y = e x", a * x - y, "not as Euler's number"),
        ("y = 2e-1 x", x - 5 * y, "the number 2*10^(-1)"),
        ("y = a(x + 1)", a * x + a - y, "the product a*(...)"),
        ("$y = x^10$", x**10 - y, "^10 is read as ^{10}"),
        ("y = x  (2)", x - y, "the equation's number"),
        ("2. y = x", x - 2 * y, "2. is read as a factor"),
        ("f = x - y", x - y, "name of the polynomial"),
        ("h = x - y", x - y - a, "h is read as part of the equation"),
        ("y = a/x", x * y - a, "denominators are cleared"),
        ("x^2 + z^2 = 1", x**2 + a**2 - 1, "z is read as the parameter"),
        ("Some lines\ny = x", x - y, "line 1 is skipped"),
    ],
)
def test_a_rule_is_echoed(text, expected, note):
    family = Family.parse(text)
    assert family.definition == expected
    assert any(note in line for line in family.notes)
    with pytest.warns(UserWarning, match=re.escape(note)):
        critical_set(text)


def test_clean_text_needs_no_note():
    assert Family.parse("x = 3 a t (t+1); y = t/2 - sqrt (4)").notes == ()
    assert Family.parse("xy = 2x - .5 * (2)").notes == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y = a x + b", "column 11: b is a second parameter, besides a.*set={'b': 1}"),
        ("x = a t; y = b t", "second parameter"),
        ("y = 1/2x", "ambiguous"),
        ("y = x (2)", "column 7: .2. is ambiguous"),
        ("# one\r\n(1.5) x = y", "line 2, column 1: .1.5. is ambiguous"),
        ("y = 1,5x", "decimal comma"),
        ("x = 0,5t; y = t", "decimal comma"),
        ("0,5 t + a", "decimal comma"),
        ("y = 2e-1 + e x", "ambiguous, as e is a name"),
        ("y == x^2 && a", "neither x = ... nor y = ..."),
        ("x = t^2", "needs two equations"),
        ("x = t; y = t; z = t", "too many formulas"),
        ("x = t; x = t^2", "expected x and y"),
        ("x = t; y = x^2", "coordinate x cannot stand"),
        ("x(t) = t; y(s) = s", "different variables"),
        ("x = f(t); y = t", "f is an unknown function"),
        ("x = 1/(t - t); y = t", "column 6: zero denominator"),
        ("x = t - sin t; y = 1 - cos t", "t stands outside a sine"),
        ("x = cos(t/2); y = sin t", "whole multiple of t"),
        ("x = cos(a t); y = sin t", "whole multiple of t"),
        ("x = cos(t + 1); y = sin t", "not known to be algebraic"),
        ("x = cos(sin t); y = sin t", "argument of cos|inside a sine"),
        ("x = sin t^2; y = cos t", "unclear"),
        ("x = cosh t; y = sinh t", "function cosh"),
        ("x = cos(10^9 t); y = a", "limit"),
        ("y = 1 + a cos(x)", "cos is not algebraic"),
        ("y = pi x", "pi is an irrational"),
        ("# nothing", "empty"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        Family.parse(text)


def test_choices():
    assert Family.parse("y = a x + b", set={"b": "3/2"}).definition == 2 * a * x - 2 * y + 3
    assert Family.parse("y = x^n + β", set={"n": 3, "beta": -1}).definition == x**3 - y - 1
    assert Family.parse("y = abx", set={"b": 2}).definition == 2 * a * x - y
    assert Family.parse("y = pi x", parameter="pi").definition == a * x - y
    assert Family.parse("f = x - y", parameter="f").definition == x - y - a
    assert Family.parse("q = p^2 + x", coordinates=("p", "q")).definition == x**2 - y + a
    assert Family.parse("x = w^2 - t; y = w^3 - t w", variable="w").definition == NODAL
    with pytest.raises(InputError, match="zero denominator"):
        Family.parse("y = x/(b - 1)", set={"b": 1})
    with pytest.raises(InputError, match="two roles"):
        Family.parse("y = a x", parameter="a", set={"a": 1})


@pytest.mark.parametrize(
    "text",
    [
        "x = (a + cos t) cos t; y = (a + cos(t)) sin(t)",
        "x = a cosθ + cos²θ; y = a sinθ + sin(2θ)/2",
        r"$x = a\cos t + \frac{1 + \cos 2t}{2}$, $y = (a + \cos t)\sin t$",
        "{a Cos[t] + Cos[t]^2, a Sin[t] + Sin[t] Cos[t]}",
    ],
)
def test_a_limacon_satisfies_its_classical_equation(text):
    family = Family.parse(text)
    X11, X12, X21, X22 = family.definition
    X, Y, Z = X11 * X22, X21 * X12, X12 * X22
    assert a**2 * (X**2 + Y**2) * Z**2 == (X**2 + Y**2 - X * Z) ** 2
    assert list(critical_set(family)) == [-1, 0, 1]


def _document(capsys, *words):
    """The JSON that the command prints for these words."""
    assert main([*map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows(tmp_path, capsys, encoding):
    path = tmp_path / "my family (2).TXT"
    path.write_bytes("Limaçons\r\n\r\ny² = x³ + a·x + 1\r\n".encode(encoding))
    assert _document(capsys, "critical", path)["values"][0]["polynomial"] == ["27", "0", "0", "4"]
    assert Family.parse(path).definition == CUBIC


def test_set_and_notes_on_the_command_line(capsys):
    assert main(["critical", "x^2 + y^2 = ac - b", "--set", "b=3/2,c=.5", "--format", "maple"]) == 0
    printed = capsys.readouterr()
    assert printed.out == "[3]\n"
    assert "note: ac is read as a c" in printed.err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["absent.txt"], "cannot read absent.txt"),
        (["table-1"], "--example NAME"),
        (["y", "=", "x"], "quotes"),
        (["x = t", "y = (t"], "equation 2, line 1, column 5"),
        (["y = x", "--example", "table-1"], "not both"),
        (["y = b x", "--set", "b"], "NAME=VALUE"),
        (["y = b x", "--set", "b=0,5"], "decimal comma"),
        (["y = b x", "--set", "b=1", "--set", "b=2"], "two values"),
        (["x^9^9^9"], "limit"),
    ],
)
def test_a_command_refuses_with_status_2(capsys, words, cause):
    assert main(["critical", *words]) == 2
    printed = capsys.readouterr()
    assert cause in printed.err and not printed.out


def test_ten_thousand_digits_in_and_out(capsys):
    N = "7" + "".join(Random(1).choices("0123456789", k=9999))
    found = _document(capsys, "critical", f"x = t^2 - a + {N}", "y = t^3 - (a - b) t", "--set", f"b={N}")
    assert [value["exact"] for value in found["values"]] == [N]
    assert t**2 - a + fmpz(N) == Family.from_json(found["family"]).definition.X11
    assert N in json.dumps(_document(capsys, "check", f"y^2 = x^3 + a x + {N}"))
    assert main(["shapes", f"x^2 + y^2 = {N} a - 1", "--format", "mathematica"]) == 0
    assert capsys.readouterr().out == f"{{1/{N}}}\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y = 0.(3)x^2 + a", "repeating decimal"),
        ("y = 0.1(6) + a*x", "repeating decimal"),
        (r"x^2 + y^2 = \phi - \varphi + 1", "two forms"),
        ("x = ϵ*t; y = t^2 - ε", "two forms"),
    ],
)
def test_two_readings_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        Family.parse(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x^2 + y^2 = a2 - 4", "not as a^2"),
        ("x = t^2; y = t^3 - λ2 t", "not as λ^2"),
        ("x = s^2; y = s^3 - t s", "variable='s'"),
    ],
)
def test_a_likely_slip_is_echoed(text, note):
    assert note in " ".join(Family.parse(text).notes)
