"""Diagrams, against the shared cases, derivations, and the atlases of lines."""

import json
import pickle
from functools import cache
from pathlib import Path

import pytest
import sympy

from benchmarks.campaigns import diagrams as campaign
from flintalg import Diagram, Family, InputError, RealAlgebraic, atlas, diagram, run_batch, topology

CASES = json.loads((Path(__file__).parents[2] / "cases" / "diagrams.json").read_text(encoding="utf-8"))
COUNTS = ("components", "isolated_points", "branch_points", "ends", "regions", "tips")
WEIERSTRASS = "y^2 = x^3 + a*x + b"
a, b, x, y = sympy.symbols("a b x y")


def monic(polynomials):
    return {
        sympy.Poly(sympy.sympify(str(p).replace("^", "**")), a, b, domain="QQ").monic() for p in polynomials
    }


def kinds(found):
    return sorted((zone.dimension, zone.shape.description) for zone in found.zones)


@cache
def weierstrass():
    return diagram(WEIERSTRASS)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_shared_cases(case):
    found, hashes = diagram(case.get("path") or case["equations"], cache=False), {}
    for member in case["members"]:
        zone = found.at(*member["at"])
        if member.get("undefined"):
            assert zone.shape.kind != "curve"
            continue
        assert all(getattr(zone.shape, key) == member[key] for key in COUNTS if key in member), member
        assert hashes.setdefault(zone.label, member.get("hash")) == member.get("hash")
    for first, second in case["changes"]:
        values = (sympy.Poly(f.subs(a, sympy.Rational(first)), b) for f in found.to_sympy())
        roots = (f.sqf_part().real_roots() if f else [sympy.Rational(second)] for f in values)
        is_near = any(abs(root.n(25) - sympy.Rational(second)) < 1e-18 for own in roots for root in own)
        assert is_near or found.at(first, second).dimension == 0, (first, second)
    if "zones" in case:
        assert (len(found.zones), len({zone.label for zone in found.zones})) == (case["zones"], case["types"])
        assert monic(found.boundary) == monic(case["boundary"])


def test_stone_and_derose():
    found = diagram("M 0 0 C 0 1 1 1 (a) (b)", mark="cusps,inflections")
    # The line of the inflections, the parabola of the cusps, and the two conics on which a loop closes.
    assert monic(found.boundary) == monic(
        [b - 1, a**2 - 2 * a + 4 * b - 3, a**2 - 3 * a + 3 * b, a**2 + a * b + b**2 - 3 * a]
    )
    places = {
        (2, 0): (0, 0, 1),
        (0, 2): (1, 0, 1),
        (-2, 0): (2, 0, 1),
        (-1, 0): (0, 1, 1),
        (0, "1/2"): (0, 0, 2),
    }
    shapes = {point: found.at(*point).shape for point in places}
    assert {p: (u.inflections, u.cusps, u.regions) for p, u in shapes.items()} == places
    assert [zone.dimension for zone in found.zones] == [2, 2, 2, 2, 1, 1, 1, 0]


def test_a_marked_cusp_is_a_zone_of_its_own():
    assert weierstrass().at(0, 0) == weierstrass().at(1, 1)
    point = diagram(WEIERSTRASS, mark="cusps").at(0, 0)
    assert (point.dimension, point.shape.cusps, len(point.neighbours)) == (0, 1, 4)


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("a*x + b*y = 1", [(0, 0)]),
        ("(a^2 - 2)*x + (b^2 - 3)*y = 1", [(f"{u}sqrt(2)", f"{v}sqrt(3)") for u in "+-" for v in "+-"]),
        ("x^2 + y^2 + (a - 1)^2 + (b - 2)^2 = 0", [(1, 2)]),
        ("M 0 0 L (a - 1) (b - 2)", [(1, 2)]),
        ("x = a*t; y = b*t^3", [(0, 0)]),
    ],
)
def test_a_point_alone_may_differ(text, points):
    found = diagram(text)
    assert [zone.dimension for zone in found.zones] == [2] + [0] * len(points) and not found.boundary
    assert {found.at(*point) for point in points} == set(found.zones[1:])


@pytest.mark.parametrize("curve", ["a^2 + b^2 - 1", "a^3 + b^3 - 1", "b - a^2 - 1", "b - 1"])
def test_a_degenerate_curve_has_events_of_its_own(curve):
    # On the curve the member is the double circle x^2 + y^2 = a, and beside it the member is empty.
    found = diagram(f"(x^2 + y^2 - a)^2 + ({curve})^2*(x^2 + y^2 + 1) = 0")
    assert found.at(0, 1).shape.description == "1 component, 1 isolated point"
    assert found.at(0, 1).dimension == 0 and (1, "1 component") in kinds(found)


def test_arcs_that_cancel_along_a_curve_have_the_types_of_the_cancelled_ones():
    found = diagram("x = t^2 + (a^2 + b^2 - 1)/(t - 2); y = t^3 - a*t", range=((-1, 1), (0, 2)))
    for point in ("-3/5", "4/5"), (0, 1), ("3/5", "4/5"):
        assert found.at(*point).shape == topology("x = t^2; y = t^3 - a*t", point[0])
    assert found.at(0, 1).dimension == 0


def test_the_member_is_undefined_where_a_cancelled_denominator_vanishes():
    # On the line b = 1, x is t unless a is zero.
    found = diagram("x = (a*t^2)/(a*t + b - 1); y = t^2")
    assert found.at(0, 1).shape.kind == "undefined" and found.at(1, 1).shape == topology("x = t; y = t^2")


def test_the_folds_of_a_degenerate_curve_of_high_degree_are_no_vertices():
    # On the smooth curve the member is the double circle x^2 + y^2 = a, which is a point for a = 0.
    # For a = -1 the member is a multiple of x^2 + y^2 + 1 even beside the curve.
    found = diagram("(x^2 + y^2 - a)^2 + (a^4 + b^4 + a*b + a - 1)^2*(x^2 + y^2 + 1) = 0")
    vertices = {
        stratum.sample.point(proof=False) for stratum in found.run["plane"].strata if stratum.dimension == 0
    }
    assert {first for first, _ in vertices} <= {0, -1}
    assert {zone.sample for zone in found.zones if zone.dimension == 0} == {(0, -1), (0, 1)}


@pytest.mark.parametrize("factor", ["1", "sqrt(3)"])
def test_a_range_whose_ends_meet_at_an_irrational_number_is_a_point(factor):
    found = diagram(f"x = t^2; y = {factor}*t^3; a^3 - a <= t <= b^3 + b")
    assert kinds(found) == [(1, "1 component, 1 isolated point"), (2, "1 component, 2 tips"), (2, "empty")]
    assert topology(f"x = t^2; y = {factor}*t^3; a <= t <= a^3 - a", "sqrt(2)").isolated_points == 1


def test_where_the_member_is_undefined_or_the_plane():
    assert kinds(diagram("x = t/(a - b); y = t^2"))[0] == (1, "undefined")
    assert kinds(diagram("(a^2 + b^2 - 1)*(x - y) = 0"))[0] == (1, "the whole plane")
    assert (2, "undefined") in kinds(diagram("y = sqrt(a - b)*x"))


@pytest.mark.parametrize("seed", [1, 4, 5, 9, 12, 13, 14, 16, 17, 20, 24, 25, 26])
def test_degenerate_families_agree_with_the_atlases_of_lines(seed):
    assert campaign.examine(seed)["members compared with the atlas of a line"] > 20


def test_each_sample_has_the_shape_of_its_zone():
    for zone in weierstrass().zones:
        first, second = zone.sample
        assert topology(Family.parse(WEIERSTRASS, set={"a": first}), second) == zone.shape
        assert weierstrass().at(first, second) is zone


def test_a_crossing_has_the_words_of_an_atlas():
    events = {cell.event for cell in atlas("y^2 = x^3 - 3x + a").cells[1::2]}
    events |= {cell.event for cell in atlas("y^2 = x^3 - 3x - a").cells[1::2]}
    assert len(weierstrass().crossings) == 2
    assert {crossing.event for crossing in weierstrass().crossings} <= events


def test_a_box_cuts_zones_apart():
    found = diagram(WEIERSTRASS, range=((-3, -1), (None, None)))
    assert [zone.dimension for zone in found.zones] == [2, 2, 2, 1, 1]
    assert found.at(-2, 9) != found.at(-2, -9) and found.at(-2, 9).label == found.at(-2, -9).label
    with pytest.raises(InputError, match="outside the open range"):
        found.at(-1, 0)


def test_an_open_diagram_says_what_it_leaves_out():
    found = diagram(WEIERSTRASS, open=True)
    assert kinds(found) == kinds(weierstrass())[2:] and "left out" in str(found)
    with pytest.raises(InputError, match="open=True leaves out"):
        found.at(-3, 2)


def test_names_come_in_alphabetical_order_or_as_given():
    assert diagram("y^2 = x^3 + q*x + p").boundary == ("27*p^2 + 4*q^3",)
    assert diagram(WEIERSTRASS, ("b", "a")).at(2, -3).shape.description.startswith("1 component, 1 crossing")
    assert diagram("x = t; y = t^2; s <= t <= k").parameters == ("k", "s")
    p, q = sympy.symbols("p q", positive=True)
    assert diagram(y**2 - x**3 - p * x - q).to_sympy() == (4 * p**3 + 27 * q**2,)
    assert diagram("y^2 = x^3 + a*x + b*c", set={"c": "sqrt(2)"}).boundary == ("2*a^3 + 27*b^2",)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("y = a*x + b + c", {}, r"c is a third parameter.*set=\{'c': 1\}"),
        ("M 0 0 L (a) (b) L (c) 0", {}, "third parameter"),
        ("x = a*t; y = b*t; 0 <= t <= c", {}, "third parameter"),
        ("y = a*x", {}, r"only the parameter a: atlas\(\)"),
        ("y = x", {}, r"none: topology\(\)"),
        (WEIERSTRASS, {"parameters": ("a", "a")}, "two roles"),
        (WEIERSTRASS, {"parameters": "a"}, "two names"),
        (WEIERSTRASS, {"range": (0, 1)}, "an interval for each"),
        (Family.parse("y = a*x"), {}, "at most one parameter"),
    ],
)
def test_refusals(source, options, message):
    with pytest.raises(InputError, match=message):
        diagram(source, **options)


def test_an_atlas_points_to_the_diagram():
    with pytest.raises(InputError, match=r"diagram\(\) of a text takes two"):
        atlas(WEIERSTRASS)


def test_a_copy_locates_and_a_cache_and_workers_change_nothing(tmp_path):
    text = "x = t^2; y = t^3 - a*t; b <= t <= 1"
    found = diagram(text, cache=False)
    for other in pickle.loads(pickle.dumps(found)), *(diagram(text, cache=tmp_path, workers=2) for _ in "12"):
        assert other == found and other.at(1, "-sqrt(2)") == found.at(1, -RealAlgebraic(2).root())
    assert other.run.graph.nodes["zone_shapes"]["hit"]
    assert kinds(diagram(text, proof=True)) == kinds(found)


def test_a_batch():
    records = []
    counts = run_batch([WEIERSTRASS, "y = a*x"], task="diagram", each=records.append)
    assert (counts["ok"], counts["refused"]) == (1, 1)
    assert Diagram.from_json(records[0]["result"]) == weierstrass()


def test_a_member_is_at_its_own_point_even_on_an_arc_that_is_left_out():
    found = diagram("y^2 = x^3 + a*x + b", open=True, range=((-20, 20), None))
    # x^3 - 12x + 16 = (x - 2)^2 (x + 4)
    assert [(point.x, point.y) for point in found.member(-12, 16).singular_points] == [(2, 0)]
    with pytest.raises(InputError, match="outside"):
        found.member(20, 0)
