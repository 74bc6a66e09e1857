import json
import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy
from reference import cases
from sympy import I, Rational

from flintalg import InputError
from flintalg.algorithms import CouplerCurve, coupler_curve, invert, orthotomic_curve
from flintalg.algorithms.companions.linkages.drawing import clear_position

x, y = sympy.symbols("x y")


def proportional(f, g):
    return sympy.Poly(f, x, y).monic() == sympy.Poly(g, x, y).monic()


def of_case(case):
    d, l = case["d"], case["l"]
    return coupler_curve(d, l, d, l, (case["u"], case["v"]), origin=case["A"])


def test_the_sextic_is_the_resultant_of_the_two_closure_equations():
    n, z, p = sympy.Symbol("n"), x - 2 + I * (y + 1), Rational(1, 2) + I * Rational(2, 3)

    def closure(w, arm, length):
        return sympy.expand((w - arm * n) * (n * w.subs(I, -I) - arm.subs(I, -I)) - length**2 * n)

    eliminated = sympy.resultant(closure(z, p, 3), closure(z - 5, p - 6, 4), n)
    found = coupler_curve(5, 3, 6, 4, ("1/2", "2/3"), origin=(2, -1))
    assert proportional(found.to_sympy(), sympy.expand(eliminated))
    assert sympy.Poly(found.to_sympy() - (x**2 + y**2) ** 3).total_degree() == 5
    assert [factor.kind for factor in found.factors] == ["tricircular sextic"]


def test_an_exact_position_is_on_the_curve():
    # D = (0, 4) and C = (12, 9), so the coupler's direction is (12, 5)/13.
    found = coupler_curve(24, 4, 13, 15, (26, 13))
    assert found.to_sympy().subs({x: 24 - 5, y: 4 + 10 + 12}) == 0
    assert found.to_sympy().subs({x: 24 + 5, y: 4 + 10 - 12}) != 0


@pytest.mark.parametrize("case", cases("companions")["inversion"], ids=lambda case: case["note"])
def test_reference_antiparallelograms(case):
    found = of_case(case)
    crossed = found.antiparallelogram
    assert [factor.kind for factor in found.factors] == ["circle", "bicircular quartic"]
    assert proportional(found.factors[1].equation, case["coupler_quartic"])
    assert proportional(crossed.quartic, case["coupler_quartic"])
    assert proportional(crossed.gear_conic, case["gear_conic"])
    assert proportional(crossed.inverse_conic, case["inverse_conic"])
    assert (crossed.center, crossed.inverse_kind) == (tuple(map(Fraction, case["F"])), case["type"])
    assert proportional(orthotomic_curve(case["gear_conic"], case["F"]).equation, case["coupler_quartic"])


def test_the_side_of_the_centre_decides_the_conic():
    random = Random(1)
    on_conic = [(3, 5, 0, "8/5"), (3, 5, -1, 0), (5, 3, 1, 0), (3, 5, 0, 0), (5, 3, 5, 0)]
    others = [
        (*random.sample(range(1, 7), 2), random.randint(-4, 8), random.randint(-3, 3)) for _ in range(40)
    ]
    seen = set()
    for d, l, u, v in on_conic + others:
        crossed = coupler_curve(d, l, d, l, (u, v)).antiparallelogram
        assert crossed.gear_kind == ("ellipse" if d < l else "hyperbola")
        seen.add((crossed.position, crossed.inverse_kind))
    assert seen == {
        ("on the side of the foci", "ellipse"),
        ("on the gear conic", "parabola"),
        ("on the far side from the foci", "hyperbola"),
    }


@pytest.mark.parametrize("t", [0, Rational(1, 20), Rational(1, 5)])
def test_the_corrected_family_of_the_paper(t):
    k, constant = 2 * t**2 - 4 * t, t**4 - 4 * t**3 + 19 * t**2 / Rational(2) - 11 * t + Rational(69, 16)
    quadratic = (k + Rational(7, 2)) * x**2 + (k - Rational(1, 2)) * y**2
    expected = (x**2 + y**2) ** 2 - quadratic - x + 6 * (t - 1) * y + constant
    quartic = coupler_curve(2, 1, 2, 1, ("3/2", 1 - t), origin=(-1, 0)).factors[1].equation
    assert sympy.expand(sympy.sympify(quartic) - expected) == 0


@pytest.mark.parametrize(
    ("measures", "expected"),
    [
        ((1, 1, 1, 1, (2, 3)), [("circle", 1)] * 3),
        ((1, 1, 2, 2, (2, 3)), [("bicircular quartic", 1), ("circle", 1)]),
        ((5, 3, 6, 4, (0, 0)), [("circle", 2), ("point", 1)]),
        ((5, 3, 6, 4, (6, 0)), [("circle", 2), ("point", 1)]),
    ],
)
def test_factors_multiply_to_the_sextic(measures, expected):
    found = coupler_curve(*measures)
    assert sorted((f.kind, f.multiplicity) for f in found.factors) == expected
    assert sympy.expand(sympy.prod(sympy.sympify(f) ** e for f, e, _ in found.factors)) == found.to_sympy()
    assert found.antiparallelogram is None


@pytest.mark.parametrize(
    ("lengths", "kind", "circuits"),
    [
        ((5, 2, 6, 4), "crank-rocker", 2),
        ((5, 4, 6, 2), "rocker-crank", 2),
        ((2, 5, 6, 4), "double crank", 2),
        ((5, 6, 2, 4), "double rocker", 2),
        ((5, 4, 7, 4), "triple rocker", 1),
        ((5, 3, 6, 4), "folding", 1),
        ((6, 1, 2, 3), "rigid", 1),
    ],
)
def test_motion(lengths, kind, circuits):
    assert coupler_curve(*lengths, (1, 2)).motion == (kind, circuits)


def test_an_isolated_point_is_out_of_reach():
    found = coupler_curve(1, "1/10", "6/5", "4/5", ("1/2", "2/3"))
    (point,) = found.unreachable_points
    # The trace point is 5/6 from D, which is 1/10 from the origin.
    assert point.x * point.x + point.y * point.y > Fraction(14, 15) ** 2
    assert "1 isolated point that the linkage never reaches" in str(found)
    assert "reaches every point" in str(coupler_curve(1, "7/10", "6/5", "4/5", ("1/2", "2/3")))


@pytest.mark.parametrize(
    ("lengths", "reached"),
    [((6, 1, 2, 3), (2, 5)), ((1, 6, 2, 3), (5, -5)), ((1, 2, 6, 3), (-1, 5)), ((1, 2, 3, 6), (-3, -5))],
)
def test_a_rigid_linkage_reaches_one_point(lengths, reached):
    found = coupler_curve(*lengths, (1, 5))
    assert [(p.x, p.y) for p in found.shape.singular_points if p not in found.unreachable_points] == [reached]


def test_a_traced_joint_may_reach_only_an_arc():
    assert "D, which reaches all of" in str(coupler_curve(5, 2, 6, 4, (0, 0)))
    rocking = coupler_curve(5, 2, 6, 4, (6, 0))
    assert "C, which reaches only a part" in str(rocking)
    assert [(p.x, p.y) for p in rocking.unreachable_points] == [(0, 0)]


@pytest.mark.parametrize(
    ("measures", "message"),
    [
        ((1, 1, 5, 2, (0, 1)), r"the coupler \(5\) is longer than the other three bars together \(4\)"),
        ((1, 0, 1, 1, (0, 1)), "the crank has length 0"),
        ((1, 1, 1, "-2", (0, 1)), "the rocker has length -2"),
        ((1, 1, 1, "pi", (0, 1)), "the rocker: "),
        ((1, "pi", 1, 1, (0, 1)), "pi is an irrational number"),
        ((1, "3 = 2", 1, 1, (0, 1)), "not an equation"),
        ((1, 1, 1, 1, "12"), "the trace point is a pair"),
        ((1, 1, 1, 1, (1, None)), "the trace point's second coordinate: "),
        ((1, "a", 1, 1, (0, 1)), "coupler_atlas"),
    ],
)
def test_refusals(measures, message):
    with pytest.raises(InputError, match=message):
        coupler_curve(*measures)


def test_copies_and_displays():
    found = coupler_curve(3, 5, 3, 5, sympy.Point(1, Rational(1, 2)))
    document = json.loads(json.dumps(found.to_json()))
    assert document["unreachable_points"] == [["2", "0.5"]]
    assert {CouplerCurve.from_json(document), pickle.loads(pickle.dumps(found))} == {found}
    assert found._repr_latex_().count(r"\left(") == 2
    assert invert(found.factors[1].equation, found.antiparallelogram.center).conic == "ellipse"
    with pytest.raises(InputError, match="no complete CouplerCurve"):
        CouplerCurve.from_json({"format": 1})


@pytest.mark.parametrize("lengths", [(5, 2, 6, 4), (3, 5, 3, 5), (5, 3, 5, 3), (1, 1, 1, 1), (1, 6, 2, 3)])
def test_the_drawn_position_closes_and_lies_on_the_curve(lengths):
    found = coupler_curve(*lengths, (1, 2), origin=(1, -1))
    A, B, C, D, E = clear_position(found._linkage, found.antiparallelogram)
    assert [abs(B - A), abs(D - A), abs(C - D), abs(C - B)] == pytest.approx(lengths)
    traced = sympy.sympify(found.factors[-1].equation) if found.antiparallelogram else found.to_sympy()
    assert float(traced.subs({x: E.real, y: E.imag})) == pytest.approx(0, abs=1e-7)
