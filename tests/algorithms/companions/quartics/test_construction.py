import pickle
import random

import pytest
import sympy

from flintalg import InputError
from flintalg.algorithms import construct_intersection, intersect_conics

CIRCLE = "x^2 + y^2 = 25"
ELLIPSE = "(3, 4), (-4, 3), (0, -5), (4, -3), (7, 7)"


def incident(line, point):
    return not sum(a * b for a, b in zip(line, point, strict=True))


def harmonic(*points):
    a, b, c, d = (complex(x) + 0.37 * complex(y) for x, y, _ in points)
    return (a - c) * (b - d) == pytest.approx(-(a - d) * (b - c))


def test_the_lemma_holds_for_the_named_points():
    built = construct_intersection(CIRCLE, ELLIPSE, known="(3, 4), (-4, 3)")
    p, lines = built.points, built.lines
    assert built.complete and {p["J1"], p["J2"]} == {(0, -5, 1), (4, -3, 1)}
    assert p["P1"] == (-1, 7, 1)
    assert all(incident(lines["s"], point) for name, point in p.items() if name[0] in "PQRTABH")
    assert incident(lines["p2"], p["T2"]) and incident(lines["q1"], p["T1"]) and incident(lines["r"], p["R"])
    assert all(x * x + y * y == 25 * w * w for x, y, w in (p["A1"], p["B1"], p["I1''"]))
    for names in ("P1 R A1 B1", "Q2 T1 A1 B1", "P1 T2 A2 B2", "Q2 R A2 B2"):
        assert harmonic(*(p[name] for name in names.split()))


def test_it_goes_through_where_the_known_points_separate_the_others():
    built = construct_intersection(CIRCLE, ELLIPSE, known=[(3, 4), (0, -5)])
    assert not all(c.is_real for c in built.points["A1"])
    assert {built.points["J1"], built.points["J2"]} == {(-4, 3, 1), (4, -3, 1)}


def test_random_conics_through_two_points_agree_with_the_pencil():
    rng, checked = random.Random(5), 0
    while checked < 15:
        points = [(rng.randint(-4, 4), rng.randint(-4, 4)) for _ in range(8)]
        first, second = points[:5], points[:2] + points[5:]
        try:
            built = construct_intersection(first, second, known=points[:2])
        except InputError:
            continue
        checked += 1
        four = [built.points[name] for name in ("I1", "I2", "J1", "J2")]
        expected = {p.point: p.multiplicity for p in intersect_conics(first, second).points}
        assert {point: four.count(point) for point in four} == expected
        assert incident(built.lines["r'"], four[2]) and incident(built.lines["r'"], four[3])


@pytest.mark.parametrize(
    ("second", "known", "complete", "others"),
    [
        ("x^2 + 4y^2 = 25", "(5, 0), (-5, 0)", False, {(5, 0, 1), (-5, 0, 1)}),
        ("x^2 + y^2 - 25 + (x - 5)*(y - 3) = 0", "(5, 0), (4, 3)", False, {(5, 0, 1), (-4, 3, 1)}),
        ("x^2 + y^2 - 25 + (x - 5)*(y - 3) = 0", "(-4, 3), (4, 3)", True, {(5, 0, 1)}),
    ],
)
def test_conics_that_touch(second, known, complete, others):
    built = construct_intersection(CIRCLE, second, known=known)
    assert (built.complete, {built.points["J1"], built.points["J2"]}) == (complete, others)


def test_irrational_known_points():
    known = "(-1 + 16*sqrt(3)/7, 3/7), (-1 - 16*sqrt(3)/7, 3/7)"
    built = construct_intersection("(x+1)^2/16 + y^2/9 = 1", "(x+1)^2 + (y-1)^2 = 16", known=known)
    copy = pickle.loads(pickle.dumps(built))
    assert copy.to_sympy()["J1"] == copy.to_sympy()["J2"] == (-1, -3, 1)


def test_known_points_of_degree_four():
    conics = "x^2/49 + y^2/9 = 1", "(x - 1)^2/4 + (y - 1)^2/36 = 1"
    a, b, c, d = (p.point for p in intersect_conics(*conics).points)
    built = construct_intersection(*conics, known=[a, d])
    assert a[0].degree == 4 and {built.points["J1"], built.points["J2"]} == {b, c}


@pytest.mark.parametrize(
    "known", ["(I, 1, 0), (-I, 1, 0)", "[(1 : I : 0), (2I : 2 : 0)]", [(1j, 1, 0), (1, sympy.I, 0)]]
)
def test_the_circular_points_as_known_ones(known):
    built = construct_intersection(CIRCLE, "(x - 6)^2 + y^2 = 25", known=known)
    assert {built.points["J1"], built.points["J2"]} == {(3, 4, 1), (3, -4, 1)}


def test_a_printed_point_can_be_pasted_back():
    conics = "y = x^2", "(0,0), (1,0), (0,1), (1,1), (0.5,2)"
    x, y, _ = point = intersect_conics(*conics).points[-1].point
    assert f"{x}" == "-1/2 + sqrt(31)/2*I"
    assert construct_intersection(*conics, known=f"(0, 0), ({x}, {y})").points["I2"] == point


def test_a_point_of_contact_is_not_chosen_by_default():
    built = construct_intersection("(x+1)^2/16 + y^2/9 = 1", "(x+1)^2 + (y-1)^2 = 16")
    assert built.complete and built.points["J1"] == built.points["J2"] == (-1, -3, 1)


def test_the_known_points_default_to_shared_or_simple_ones():
    built = construct_intersection("(0,0), (4,0), (1,3), (3,2), (5,-3)", "(1,1), (4,0), (0,0), (2,-5), (7,2)")
    assert (built.points["I1"], built.points["I2"]) == ((0, 0, 1), (4, 0, 1))
    circles = construct_intersection(CIRCLE, "(x - 6)^2 + y^2 = 25")
    assert {circles.points["I1"], circles.points["I2"]} == {(3, 4, 1), (3, -4, 1)}
    assert complex(circles.points["J1"][0]) in (1j, -1j)


@pytest.mark.parametrize(
    ("second", "known", "message"),
    [
        (ELLIPSE, "(3, 4), (5, 0)", "not on the second conic"),
        (ELLIPSE, "(3, 4), (6, 8, 2)", "different"),
        (ELLIPSE, "(3, 4)", "two"),
        ("(x - 3)*(y - 3)", "(3, 4), (4, 3)", "singular"),
        (CIRCLE, "(3, 4), (4, 3)", "same"),
        ("x^2 + y^2 - 25 + (x - 5)^2 = 0", None, "one common point"),
        (ELLIPSE, "(3, 4), (3.001, 4)", "I2 is not on the first conic"),
        (ELLIPSE, "(3, 4), (2^(1/5), 4)", "both conics"),
        (ELLIPSE, "(3, 4), (1/I, 4)", "point 2: .* I is a factor"),
    ],
)
def test_refusals(second, known, message):
    with pytest.raises(InputError, match=message):
        construct_intersection(CIRCLE, second, known=known)
