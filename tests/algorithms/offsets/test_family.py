"""Offsets: known atlases, points built from the definition, and the agreement of independent routes."""

import json
import pickle

import pytest
import sympy
from sympy import Rational

from flintalg import InputError
from flintalg.algorithms import Atlas, Family, atlas, offset_atlas, offset_family
from flintalg.algorithms.offsets.algebraic.envelope import envelope_of_equation
from flintalg.cli.host import main

x, y, t, d = sympy.symbols("x y t d")
CARDIOID = "(x^2 + 4y + y^2)^2 = 16(x^2 + y^2)"


def exact(found):
    return [value.exact for value in found.values]


def types(found):
    return list(found.values), [cell.shape.type for cell in found.cells]


@pytest.mark.parametrize(
    ("curve", "values", "is_rational"),
    [
        ("y^2 = x", ["1/2"], True),
        ("x^2/4 + y^2 = 1", ["1/2", "1", "2", "4"], False),
        (CARDIOID, ["3*sqrt(3)", "16/3"], True),
        ("x = t^2; y = t^4", ["1/2"], True),
        # An ellipse changes at b^2/a, b, a and a^2/b. This one has no rational point.
        ("x^2 + 2y^2 = 5", ["sqrt(5)/2", "sqrt(10)/2", "sqrt(5)", "sqrt(10)"], False),
        ("y = 2x + 1", [], False),
        ("x = 3; y = t^3", [], False),
        ("x*y", [], False),
        ("x^2 = 2", ["sqrt(2)"], False),
        ("x^2 + y^2 = 4", ["2"], False),
        ("x^2 + y^2 = 3", ["sqrt(3)"], False),
        ("x^2 + y^2 = -1", [], False),
        ("(x^2 + y^2 - 1)*(y - 3)", ["1", "2"], False),
        ("(x^2 + y^2 - 1)^2*(x^2 + y^2 - 9)*(x^2 + y^2)", ["1", "2", "3"], False),
    ],
)
def test_known_values_by_both_routes(curve, values, is_rational):
    found = offset_atlas(curve)
    assert exact(found) == values
    assert len(found.family.equations) == (2 if is_rational else 1)
    assert types(offset_atlas(curve, implicit=True)) == types(found)


def test_the_cardioids_offsets_are_those_of_the_paper():
    assert types(offset_atlas(CARDIOID)) == types(atlas(Family.example("cardioid-offset"), range=(0, None)))


@pytest.mark.parametrize(
    ("f", "u", "v", "degree"),
    [
        (y - x**2, t, t**2, 6),
        (x * y - 1, t, 1 / t, 8),
        (y**2 - x**3, t**2, t**3, 8),
        (y**2 - x**3 - x**2, t**2 - 1, t**3 - t, 10),
        (x**2 + y**2 - 1, (1 - t**2) / (1 + t**2), 2 * t / (1 + t**2), 4),
        (27 * x**2 - y * (y - 9) ** 2, t**3 - 3 * t, 3 * t**2, 10),
    ],
)
def test_the_equation_holds_on_both_sides_and_has_no_other_factor(f, u, v, degree):
    family = offset_family((u, v), implicit=True)
    assert family.definition == envelope_of_equation(Family.implicit(f).definition)
    F = sympy.Poly(family.to_sympy(), x, y, d)
    assert sympy.Poly(F, x, y).total_degree() == degree
    p, q = (-v.diff(t)).subs(t, 3), u.diff(t).subs(t, 3)
    for k in (Rational(2, 7), Rational(-2, 7)):
        assert F(u.subs(t, 3) + k * p, v.subs(t, 3) + k * q, k * sympy.sqrt(p * p + q * q)).expand() == 0


@pytest.mark.parametrize("curve", ["y^2 = x", "y^2 = x^3", CARDIOID, "y^2*(1 - x) = x^3", "x = t^3; y = t^4"])
def test_the_rational_offsets_lie_on_the_implicit_ones(curve):
    u, v = (c.subs({t: Rational(5, 3), d: 7}) for c in offset_family(curve).to_sympy())
    assert offset_family(curve, implicit=True).to_sympy().subs({x: u, y: v, d: 7}) == 0


@pytest.mark.parametrize(
    "curve",
    [
        "x^2 - y^2/4 = 1",
        "y^2 = x^3 - x^2",
        "x = t^3 - 3t; y = 3t^2",
        "(x^2 + y^2)^2 = x^2 - y^2",
        "x = -(3t^4 + 4t^2 - 3)/(2(t^2 + 1)); y = -t*(t^4 - 2t^2 - 7)/(2(t^2 + 1))",
    ],
)
def test_the_feet_give_the_atlas_that_projection_gives(curve):
    found = offset_atlas(curve)
    assert found.values.method == "intrinsic"
    assert types(found) == types(atlas(found.family, "implicit", range=(0, None)))


def test_the_routes_differ_only_at_a_base_point():
    curve = "x = -6t/((t^2 + 1)(2t^2 + 5)); y = (t^4 + 8t^2 - 5)/(2(t^2 + 1)(2t^2 + 5))"
    rational, implicit = (offset_atlas(curve, implicit=k, range=("0.57", "0.58")) for k in (False, True))
    assert (exact(rational), exact(implicit)) == (["sqrt(3)/3"], [])
    assert "base_points" in rational.values.reasons[0]
    assert rational.cells[0].shape == implicit.cells[0].shape
    assert rational.cells[1].shape.isolated_points == implicit.cells[0].shape.isolated_points - 1


def test_a_cubic_bezier_changes_at_its_extreme_radii_and_is_invariant_under_similarity():
    points = [(0, 0), (1, 2), (3, 3), (4, 0)]
    found = offset_atlas(points, bezier=True)
    u, v = -2 * t**3 + 3 * t**2 + 3 * t, -3 * t**3 - 3 * t**2 + 6 * t
    squared = (u.diff(t) ** 2 + v.diff(t) ** 2) ** 3 / (
        u.diff(t) * v.diff(t, 2) - v.diff(t) * u.diff(t, 2)
    ) ** 2
    vertices = sympy.Poly(sympy.numer(sympy.cancel(squared.diff(t)))).sqf_part().real_roots()
    assert len(vertices) == 3
    for vertex in vertices:
        assert pytest.approx(float(squared.subs(t, float(vertex))) ** 0.5) in list(map(float, found.values))
    turned = offset_atlas([(3 * p - 4 * q + 1, 4 * p + 3 * q) for p, q in points[::-1]], bezier=True)
    assert types(turned) == ([value * 5 for value in found.values], types(found)[1])


@pytest.mark.parametrize(
    "points",
    [
        "(0,0), (1/2,0), (1,1)",
        "[(0, 0), (.5, 0), (1, 1)]",
        "0,0 1/2,0 1,1",
        "0 0\n0.5 0\n1 1\n",
        "0, 0; .5, 0; 1, 1",
    ],
)
def test_ways_to_write_control_points(points):
    assert offset_family(points, bezier=True) == offset_family("x = t; y = t^2")


def test_users_symbols_and_copies():
    u, r = sympy.symbols("u r", real=True)
    with pytest.warns(UserWarning, match="whole algebraic curve"):
        found = offset_atlas(sympy.Curve((u, u**2), (u, 0, 1)), parameter=r)
    assert found.family.to_sympy().free_symbols == {u, r}
    found = offset_atlas("x*y = 1", range=None)
    assert exact(found) == ["-sqrt(2)", "0", "sqrt(2)"]
    assert Atlas.from_json(found.to_json()) == found == pickle.loads(pickle.dumps(found))


def test_command(capsys, tmp_path):
    assert main(["offset", "y^2 = k*x", "--set", "k=3", "--parameter", "r", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert (document["parameter"], len(document["cells"])) == ("r", 3)
    assert [value["exact"] for value in document["values"]] == ["3/2"]
    assert main(["offset", "--bezier", "0,0", "3,4", "--family"]) == 0
    out, err = capsys.readouterr()
    assert out == "16*x^2 - 24*x*y + 9*y^2 - 25*d^2 = 0\n"
    assert "whole algebraic curve" in err
    for _ in range(2):
        words = [
            "x^2/4 + y^2 = 1",
            "--range",
            "1",
            "inf",
            "--format",
            "sage",
            "--proof",
            "--cache",
            str(tmp_path),
        ]
        assert main(["offset", *words]) == 0
        assert capsys.readouterr().out == "[2, 4]\n"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["y = a*x^2"], "depends on a"),
        (["y = d*x^2"], "depends on d"),
        (["y = x^2", "--parameter", "x"], "another name for the distance"),
        (["x = 1", "y = 2"], "single point"),
        (["x^2 + y^2"], "no offsets"),
        (["--bezier", "(1,1), (1,1)"], "single point"),
        (["--bezier", "(1,1)"], "not 1"),
        (["--bezier", "(0,0,0), (1,1,1)"], "two coordinates"),
        (["--bezier", "(0,0), (1,sqrt(2))"], "irrational"),
        (["y = x^2", "--family", "--range", "0", "1"], "--family leaves out"),
    ],
)
def test_refusals(words, cause, capsys):
    assert main(["offset", *words]) == 2
    assert cause in capsys.readouterr().err


def test_an_equation_that_always_holds_is_no_curve():
    with pytest.raises(InputError):
        offset_family("x + y = y + x")
