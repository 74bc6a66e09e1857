import json
import pickle
from random import Random

import pytest
import sympy
from reference import cases

from flintalg import InputError
from flintalg.algorithms import (
    TransformedCurve,
    envelope,
    invert,
    orthotomic_curve,
    pedal_curve,
    polar_reciprocal,
)

x, y = sympy.symbols("x y")


def same(found, expected):
    return sympy.Poly(found.equation, x, y).monic() == sympy.Poly(expected, x, y).monic()


def random_curve(seed, degree):
    random = Random(seed)
    return sum(random.randint(1, 9) * x**i * y**j for i in range(degree + 1) for j in range(degree + 1 - i))


@pytest.mark.parametrize("case", cases("companions")["inversion"], ids=lambda case: case["note"])
def test_reference_inversions(case):
    found = invert(case["coupler_quartic"], case["F"])
    assert same(found, case["inverse_conic"]) and (found.conic, found.case) == (case["type"], 2)


@pytest.mark.parametrize("degree", [1, 2, 3])
def test_inversion_is_the_substitution_and_an_involution(degree):
    f, scale = random_curve(degree, degree), 3 / ((x - 1) ** 2 + (y + 2) ** 2)
    image = f.subs({x: 1 + (x - 1) * scale, y: -2 + (y + 2) * scale}, simultaneous=True)
    found = invert(f, (1, -2), "sqrt(3)")
    assert same(found, sympy.numer(sympy.cancel(sympy.together(image))))
    assert same(invert(found.curve, (1, -2), sympy.sqrt(3)), f)


@pytest.mark.parametrize(
    ("curve", "equation", "conic", "case"),
    [
        ("x = 2", "2*x^2 + 2*y^2 - x", "ellipse", 1),
        ("x = y", "x - y", "line", 1),
        ("x^2 + y^2 = x", "x - 1", "line", 1),
        ("x^2 + y^2 + 4", "4*x^2 + 4*y^2 + 1", "imaginary ellipse", 1),
        ("x*(x^2 + y^2) = y^2", "y^2 - x", "parabola", 2),
        ("x = t^2/(1 + t^2); y = t^3/(1 + t^2)", "y^2 - x", "parabola", 2),
        ("x*y", "x*y", "crossing lines", 2),
        ("y*(x^2 + y^2 - y)", "y*(y - 1)", "parallel lines", 2),
        ("(x^2 + y^2 - y)^2", "(y - 1)^2", "double line", 2),
        ("y = x^2", "y*(x^2 + y^2) - x^2", None, None),
        ("(x^2 + y^2)^2*(x - 1)", "x^2 + y^2 - x", "ellipse", 1),
        ("x^2 + y^2", "1", None, None),
    ],
)
def test_theorem_3_2(curve, equation, conic, case):
    found = invert(curve, (0, 0))
    assert same(found, equation) and (found.conic, found.case) == (conic, case)
    assert ("has no image" in str(found)) == (curve in ("(x^2 + y^2)^2*(x - 1)", "x^2 + y^2"))


@pytest.mark.parametrize(
    ("operation", "curve", "center", "expected"),
    [
        (pedal_curve, "x^2/4 + y^2/9 = 1", (0, 0), "(x^2 + y^2)^2 - 4*x^2 - 9*y^2"),
        (pedal_curve, "x^2/25 + y^2/16 = 1", (3, 0), "x^2 + y^2 - 25"),
        (pedal_curve, "(x - 1)^2 + y^2 = 1", (0, 0), "(x^2 + y^2 - x)^2 - x^2 - y^2"),
        (pedal_curve, "(x^2 + y^2 - 1)^3 + 27*x^2*y^2", (0, 0), "(x^2 + y^2)^3 - x^2*y^2"),
        (pedal_curve, "x = t^2; y = 2t", (0, 0), "x*(x^2 + y^2) + y^2"),
        (orthotomic_curve, "x^2/25 + y^2/16 = 1", (3, 0), "(x + 3)^2 + y^2 - 100"),
        (polar_reciprocal, "x^3 + y^3 = 1", (0, 0), "(x^3 + y^3 - 1)^2 - 4*x^3*y^3"),
        (polar_reciprocal, "(x^2 + y^2 - 4)^2*(x*y - 1)", (0, 0), "(4*x^2 + 4*y^2 - 1)*(4*x*y - 1)"),
    ],
)
def test_classical_curves(operation, curve, center, expected):
    assert same(operation(curve, center), expected)


@pytest.mark.parametrize(
    ("curve", "dual_degree"),
    [("y^2 = x^3 - x", 6), ("y^2 = x^3 + x^2", 4), ("y^2 = x^3", 3), ("y = x^4", 4), ("x*y^2 = 1", 3)],
)
def test_the_reciprocal_has_plueckers_degree_and_is_an_involution(curve, dual_degree):
    found = polar_reciprocal(curve, (1, 2), 2)
    assert found.degree == dual_degree
    assert same(polar_reciprocal(found.curve, (1, 2), 2), found.source.to_sympy())


def test_a_parametrization_and_its_equation_agree():
    both = "x = t^4 - 1; y = t^2*(t^4 - 1)", "y^2 = x^3 + x^2"
    assert len({orthotomic_curve(curve, ("1/2", -1)).equation for curve in both}) == 1


@pytest.mark.parametrize("lines", ["y", "x^2 - 2", "x = t^3; y = 1 - t^3", "x = t; y = 0"])
def test_lines_give_no_curve(lines):
    found = pedal_curve(lines, (0, 0))
    assert found.equation == "1" and "straight lines are left out" in str(found)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("(1 - t^2)*x + 2t*y = 1 + t^2", "x^2 + y^2 - 1"),
        ("m^2*x - m*y + 1", "y^2 - 4*x"),
        ("t^3 + x*t + y", "4*x^3 + 27*y^2"),
        ("(1 + t^2)*(2t*x + (1 - t^2)*y) = 2t*(1 - t^2)", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2"),
        ("(t - 5)*(y - 2t^2*x + t^4)", "y - x^2"),
        ("y - 2 = t*(3x - 1)", "(x - 1/3)^2 + (y - 2)^2"),
        ("y = x + t", "1"),
    ],
)
def test_envelopes(lines, expected):
    assert same(envelope(lines), expected)


def test_the_mirror_lines_of_an_antiparallelogram_touch_the_gear_conic():
    t = sympy.Symbol("t")
    D = 5 * (t**2 - 4) / (t**2 + 4), 20 * t / (t**2 + 4)
    mirror = sympy.numer(sympy.cancel((x - D[0]) ** 2 + (y - D[1]) ** 2 - (x - 3) ** 2 - y**2))
    assert same(envelope(mirror), cases("companions")["inversion"][1]["gear_conic"])


def test_symbols_come_back_and_copies_are_equal():
    X, Y = sympy.symbols("X Y", real=True)
    inverse = invert(sympy.Eq(X + Y, 1), sympy.Point(0, 0), "sqrt(2)")
    assert inverse.to_sympy() == X**2 + Y**2 - 2 * X - 2 * Y
    assert inverse._repr_latex_() == "$X^{2} - 2 X + Y^{2} - 2 Y = 0$"
    for found in (inverse, pedal_curve(X * Y - 1, (0, "1/2")), envelope("y = t*x - t^2")):
        copy = TransformedCurve.from_json(json.loads(json.dumps(found.to_json())))
        assert {copy, pickle.loads(pickle.dumps(found))} == {found} and copy.to_sympy() == found.to_sympy()


@pytest.mark.parametrize(
    ("operation", "arguments", "message"),
    [
        (invert, ("x + y", (0, 0), 0), "must be positive"),
        (invert, ("x + y", (0, 0), "2^(1/3)"), "its square must be rational"),
        (invert, ("x + y", ("sqrt(2)", 0)), "the centre: .* is irrational"),
        (invert, ("x + y", 0), "the centre is a pair"),
        (invert, ("x + y + a", (0, 0)), "depends on a"),
        (invert, ("x - x", (0, 0)), "constant"),
        (pedal_curve, ("x = 1; y = 2", (0, 0)), "a point and not a curve"),
        (envelope, ("y = t*x^2",), "degree 1 in x and y"),
        (envelope, ("y = x",), "a single line"),
    ],
)
def test_refusals(operation, arguments, message):
    with pytest.raises(InputError, match=message):
        operation(*arguments)
