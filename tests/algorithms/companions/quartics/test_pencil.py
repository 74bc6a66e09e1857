import pickle
import random
from fractions import Fraction
from itertools import chain

import pytest
import sympy
from flint import fmpq_mpoly_ctx
from reference import cases

from flintalg import InputError
from flintalg.algorithms import intersect_conics

RING = fmpq_mpoly_ctx.get(("x", "y", "w"), "lex")
X, Y, W = RING.gens()


def agrees(point, expected):
    pairs = zip(chain(*point["point"]), chain(*expected["point"]), strict=True)
    return all(abs(Fraction(u) - Fraction(v)) <= abs(Fraction(v)) / 10**18 for u, v in pairs)


def found(*conics):
    return {point.point: point.multiplicity for point in intersect_conics(*conics).points}


@pytest.mark.parametrize("case", cases("companions")["conic_intersection"], ids=lambda case: case["note"])
def test_reference_points(case):
    points = intersect_conics(case["f"], case["g"]).to_json()["points"]
    assert len(points) == len(case["points"])
    for expected in case["points"]:
        (point,) = (point for point in points if agrees(point, expected))
        assert point["multiplicity"] == expected["mult"]
        assert (point["real"], point["at_infinity"]) == (expected["real"], expected["at_infinity"])


def test_ellipses_without_a_real_common_point():
    points = intersect_conics("x^2/4 + y^2 = 1", "(x-3)^2/16 + (y-5)^2/9 = 1").points
    assert [point.is_real for point in points] == [False] * 4


def test_ellipses_that_touch_and_cross():
    result = intersect_conics("(x+1)^2/16 + y^2/9 = 1", "(x+1)^2 + (y-1)^2 = 16")
    offset, height = 16 * sympy.sqrt(3) / 7, sympy.Rational(3, 7)
    assert result.to_sympy() == {(-1, -3, 1): 2, (-1 - offset, height, 1): 1, (-1 + offset, height, 1): 1}


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("x*y", "(x - 1)*(y - 1)", {(0, 1, 1): 1, (1, 0, 1): 1, (1, 0, 0): 1, (0, 1, 0): 1}),
        ("x^2", "y^2", {(0, 0, 1): 4}),
        ("(x - 1)^2 + y^2", "(x - 1)*y", {(1, 0, 1): 4}),
        ("x^2 - 1", "x^2 - 2", {(0, 1, 0): 4}),
        ("x^2", "y^2 - 1", {(0, 1, 1): 2, (0, -1, 1): 2}),
        ("x*y", "(x - y)*(x + y - 2)", {(0, 0, 1): 2, (2, 0, 1): 1, (0, 2, 1): 1}),
        ("y - x^2", "x*y", {(0, 0, 1): 3, (0, 1, 0): 1}),
        ("w^2", "x*y - w^2", {(1, 0, 0): 2, (0, 1, 0): 2}),
    ],
)
def test_degenerate_conics(first, second, expected):
    assert found(first, second) == found(second, first) == expected


def test_random_conics_against_a_resultant_in_general_coordinates():
    rng = random.Random(4)

    def line():
        return sum(rng.choice([0, 0, 1, -1, 2]) * v for v in (X, Y, W))

    checked = 0
    while checked < 120:
        f, g = (line() * line() + rng.randint(0, 1) * line() ** 2 for _ in range(2))
        if not f or not g or f.gcd(g).total_degree():
            continue
        checked += 1
        sheared = (p.compose(X + 101 * Y, Y, W + 10007 * Y) for p in (f, g))
        parts = next(sheared).resultant(next(sheared), "y").factor_squarefree()[1]
        points = intersect_conics(f, g).points
        assert sorted(p.multiplicity for p in points) == sorted(
            e for h, e in parts for _ in range(h.total_degree())
        )
        for point in points:
            x, y, w = map(complex, point.point)
            for h in (f, g):
                assert (
                    abs(sum(int(c) * x ** int(i) * y ** int(j) * w ** int(k) for (i, j, k), c in h.terms()))
                    < 1e-9
                )


@pytest.mark.parametrize(("sign", "real"), [("+", 2), ("-", 0)])
def test_a_near_tangency_is_not_one(sign, real):
    points = intersect_conics("x^2 + y^2 = 1", f"(x - 3)^2 + 2y^2 = 4 {sign} 1/10^150").points
    assert [point.multiplicity for point in points] == [1] * 4
    assert sum(point.is_real for point in points) == real


def test_common_components():
    x, y = sympy.symbols("x y")
    shared = intersect_conics("(x + y)*(x - 1)", "(x + y)*(y - 2)")
    assert shared.common_component == x + y and [p.point for p in shared.points] == [(1, 2, 1)]
    assert intersect_conics("x*y", "x*(x + y)").points == ()
    assert intersect_conics("x^2 + y^2 = 1", "2 - 2x^2 = 2y^2").common_component == x**2 + y**2 - 1
    assert intersect_conics("x*w", "y*w").common_component == sympy.Symbol("w")
    assert intersect_conics("x*w", "y^2").common_component is None


def test_equal_conics_have_no_line_pairs():
    assert intersect_conics("x^2 + y^2 = 1", "2x^2 + 2y^2 = 2").steps.pairs == ()


def test_a_sympy_parabola():
    parabola = sympy.Parabola(sympy.Point(0, 1), sympy.Line((0, -1), (1, -1)))
    assert found(parabola, "x^2 = 4") == {(-2, 1, 1): 1, (2, 1, 1): 1, (0, 1, 0): 2}


def test_five_points():
    circle = "(5, 0), (0, 5), (-5, 0), (3, 4), (-3, -4)"
    hyperbola = [(1, 12), (2, 6), (Fraction(1, 2), 24), (1, 0, 0), (0, 1, 0)]
    assert set(found(circle, hyperbola)) == {(3, 4, 1), (4, 3, 1), (-3, -4, 1), (-4, -3, 1)}


def test_the_singular_members():
    pairs = intersect_conics("x^2 + y^2 = 25", "x*y = 12").steps.pairs
    points = found("x^2 + y^2 = 25", "x*y = 12")
    assert len(pairs) == 3
    for line in (line for pair in pairs for line in pair.lines):
        assert sum(not sum(a * b for a, b in zip(line, point, strict=True)) for point in points) == 2


@pytest.mark.filterwarnings("ignore:the limits")
def test_sympy_objects():
    u, v = sympy.symbols("u v", real=True)
    result = intersect_conics((u - v) * u, sympy.Eq(u * v, u))
    assert pickle.loads(pickle.dumps(result)).common_component == u
    ellipse, circle = sympy.Ellipse((0, 0), 2, 1), sympy.Circle((1, 0), 1)
    real = {sympy.Point(*p[:2]) for p in intersect_conics(ellipse, circle).to_sympy()}
    assert real == set(ellipse.intersection(circle))
    assert found(sympy.Curve((u, u**2), (u, 0, 1)), "y = 2 - x^2") == {
        (1, 1, 1): 1,
        (-1, 1, 1): 1,
        (0, 1, 0): 2,
    }


@pytest.mark.parametrize(
    ("conic", "message"),
    [
        ("x + y", "second conic: .* degree 1"),
        ("x^2 + y^2 = a", "unknown name a"),
        ("x^2 + y^2 = pi", "irrational"),
        ("x = 1; y = 2", "a point"),
        ([(0, 0), (1, 1)], "five points, not 2"),
        ("x^3 = y", "degree 3"),
        ("x^2 + y^2 + w", "homogeneous"),
        ("(0,0), (1,1), (2,2), (3,3), (0,1)", "four"),
        ("(0,0), (1,1), (2,3)", "five points"),
        ("(0,0,0), (1,1), (2,3), (4,1), (7,7)", "not a point"),
    ],
)
def test_refusals(conic, message):
    with pytest.raises(InputError, match=message):
        intersect_conics("x^2 + y^2 = 1", conic)
