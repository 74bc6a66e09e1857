"""Clearances, against reference cases, derivations, and a search over sampled discs."""

import json
import pickle
from random import Random

import numpy as np
import pytest
import sympy
from reference import cases

from flintalg import Clearance, Family, InputError, clearance, offset_family, topology
from flintalg.cli.host import main


@pytest.mark.parametrize("case", cases("sides"), ids=lambda case: case["name"])
def test_reference_cases(case):
    found, expected = getattr(clearance(case["path"]), case["side"]), case["clearance"]
    assert found is None if expected is None else float(found) == pytest.approx(float(expected), rel=1e-5)


@pytest.mark.parametrize(
    ("curve", "left", "right", "reason"),
    [
        ("M 0 0 L 10 0 M 10 3 L 0 3", "3/2", None, "neck"),
        ("M 0 0 H 4 V 2 H 0 Z", "0", None, "corner"),
        ("M 0 0 H 4 M 2 0 V 1", "0", "0", "crossing"),
        ("M 0 0 H 4 M 1 1 Q 2 -1 3 1", "0", "0", "contact"),
        ("M 0 0 H 1 H 0", None, None, None),
        ("x = 130 cos t; y = 45.5 sin t", "637/40", None, "curvature"),
        ("M 0 0 H 9 A 2 2 0 0 1 9 4 H 0 A 2 2 0 0 1 0 0", "2", None, "curvature"),
        ("M 5 0 A 5 5 0 1 1 0 -5 M 0 -3 A 3 3 0 1 0 3 0", "1", "3", "neck"),
        # The disc on the end (0, 0) through the other's end (-1, 2) has the radius (1 + 4)/(2 * 2).
        ("M 0 0 H 1 M -1 2 H -2", "5/4", None, "neck"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_derived_cases(curve, left, right, reason):
    found = clearance(curve)
    assert [None if radius is None else str(radius) for radius in (found.left, found.right)] == [left, right]
    assert reason is None or found.binding["left"].reason == reason


def sampled(family, side):
    t, points, normals = sympy.Symbol("t"), [], []
    for u, v, _, _ in family.to_sympy():
        at = np.linspace(0, 1, 500)
        z, dz = (sympy.lambdify(t, f)(at) + 0 * at for f in (u + sympy.I * v, (u + sympy.I * v).diff(t)))
        points, normals = [*points, *z], [*normals, *(side * 1j * dz / abs(dz))]
    chords = np.array(points)[None, :] - np.array(points)[:, None]
    heights = (chords * np.conj(normals)[:, None]).real
    return (abs(chords) ** 2 / (2 * heights.clip(1e-300)))[heights > 1e-9].min(initial=np.inf)


@pytest.mark.parametrize("seed", range(10))
def test_no_sampled_disc_is_smaller_and_one_is_close(seed):
    random = Random(seed)

    def points(shift, xs):
        return [f"{x + random.randint(-40, 40)} {shift + random.randint(-70, 70)}" for x in xs]

    (p, *first), (q, *second) = points(0, (0, 100, 200, 300, 500, 600)), points(200, (450, 300, 150))
    family = Family.path(f"M {p} C {' '.join(first[:3])} S {' '.join(first[3:])} M {q} Q {' '.join(second)}")
    found = clearance(family)
    for side, radius in (1, found.left), (-1, found.right):
        exact = np.inf if radius is None else float(radius)
        assert exact * (1 - 1e-6) <= sampled(family, side) <= exact * 1.02


def test_a_slight_corner_is_named_and_can_be_passed_over(capsys):
    path = "M -1 1 Q -0.5 0 0 0 Q 0.5 0.001 1 1"
    assert main(["offset", "--path", path, "--clearance"]) == 0
    assert (
        "a corner of 0.115° between segments 1 and 2 at (0, 0)" in (out := capsys.readouterr().out)
        and "--ignore-joints" in out
    )
    assert main(["offset", path, "--clearance", "--ignore-joints", "1", "--json"]) == 0
    left = json.loads(capsys.readouterr().out)["clearance"]["left"]
    assert 0.499 < float(left["approx"]) < 0.502 and clearance(path, ignore_joints="0.1").left == 0


def test_one_distance(capsys):
    assert main(["offset", "y = x^2", "--at", "1", "--json"]) == 0
    shape = json.loads(capsys.readouterr().out)["shape"]
    assert (shape["components"], shape["branch_points"], shape["ends"]) == (2, [4], 4)


def test_proof_changes_nothing():
    path = "M 0 0 C 1 2 2 2 3 0 M 3 3 C 2 2 1 3 0 4"
    assert clearance(path, proof=True) == clearance(path)


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        ("x^3 + y^2 = 1", "only a smooth real conic"),
        ("x^2 + y^2 = 3", "a rational point"),
        ("M 0 0 L (a) 1", "depends on a"),
        ("M 0 0 H 0 M 3 3 Z", "a single point, or several"),
    ],
)
def test_refusals(curve, cause):
    with pytest.raises(InputError, match=cause):
        clearance(curve)


@pytest.mark.parametrize("seed", range(25))
def test_the_same_on_a_grid_where_segments_line_up(seed):
    random = Random(seed)

    def segment(shift):
        x, y, size = random.randint(0, 4), shift + random.randint(0, 2), random.choice((-2, -1, 1, 2))
        return f"M {x} {y} " + random.choice([f"h {2 * size}", f"v {size}", f"q {size} {size} {2 * size} 0"])

    family = Family.path(segment(0) + segment(7))
    found = clearance(family)
    for side, radius in (1, found.left), (-1, found.right):
        exact = np.inf if radius is None else float(radius)
        assert exact * (1 - 1e-6) <= sampled(family, side) <= exact * 1.02


@pytest.mark.parametrize(
    ("path", "left"),
    [
        ("M0 0 H10 M5 1 V5", "1/2"),
        ("M0 0 L10 10 M4 12 L0 16", "2*sqrt(2)"),
        ("M4 3 A5 5 0 0 1 -3 4 M0 0 V1", "2"),
    ],
)
def test_a_segment_on_anothers_normal(path, left):
    assert str(clearance(path).left) == left


@pytest.mark.parametrize(
    ("curves", "left", "right"),
    [
        (["x = t; y = t^2"], ("1/2", "curvature"), None),
        # The radius of curvature is (1 + 4t^2)^(3/2)/2, which is least at the low end.
        (["x = t; y = t^2; sqrt(2) <= t <= sqrt(3)"], ("27/2", "curvature"), None),
        (["x^2 - 2y^2 = 1"], ("1/2", "curvature"), ("1", "neck")),
        (["x = t; y = 0", "x = t; y = 2 + 1/(1 + t^2)"], ("1", "infinity"), ("1/2", "curvature")),
        (["x = t; y = t^2", "x = t; y = t^2 + 1"], ("0", "infinity"), ("0", "infinity")),
    ],
)
def test_unbounded_curves_conics_and_irrational_ends(curves, left, right):
    first, *second = (Family.parse(text, traced="t" in text) for text in curves)
    found = clearance(first | second[0] if second else first)
    sides = ((found.left, "left"), (found.right, "right"))
    assert [None if d is None else (str(d), found.binding[side].reason) for d, side in sides] == [left, right]


@pytest.mark.parametrize(
    ("path", "left", "pieces"),
    [
        ("M0 0H6A3 3 0 0 1 6 6H6H0A3 3 0 0 1 0 0Z", "3", None),
        ("M0 0H0H4 M2 0Z", "None", None),
        # A lone point is in the way: on a normal, and else of the disc at the nearest end, (4 + 9)/(2 * 3).
        ("M0 0H4 M3 3Z", "3/2", (1, 2)),
        ("M3 3Z M0 0H1", "13/6", (1, 2)),
    ],
)
def test_segments_of_length_zero(path, left, pieces):
    found = clearance(path)
    assert (str(found.left), found.right) == (left, None)
    assert pieces is None or found.binding["left"].pieces == pieces


def test_a_side_passes_over_segments_of_length_zero():
    inside = offset_family("M0 0H6A3 3 0 0 1 6 6H6H0A3 3 0 0 1 0 0Z M20 20Z", side="inside")
    assert topology(inside, 1).type == "o"


def circle(radius, sweep):
    return f"M{radius} 0" + "".join(f"A{radius} {radius} 0 0 {sweep} {x} 0" for x in (-radius, radius))


@pytest.mark.parametrize(("outer", "inner"), [(0, 0), (1, 0)])
def test_the_sides_of_a_washer_do_not_depend_on_the_travel(outer, inner):
    washer = circle(9, outer) + circle(7, inner)
    assert clearance(washer, side="inside").radii == {"inside": 1}
    hole = clearance(washer, side="outside")
    assert hole.outside == 7 and hole.binding["outside"].center == pytest.approx((0, 0), abs=1e-9)
    assert min(hole.binding["outside"].pieces) > 4


@pytest.mark.parametrize(
    ("curve", "side", "radius"),
    [
        ("M -1 1 Q 0 -1 1 1", "left", "1/2"),
        ("M -1 1 Q 0 -1 1 1", "right", None),
        ("x^2 - 2y^2 = 1", "outside", "1"),
        # The ellipse is travelled clockwise, and its least radius of curvature is b^2/a.
        ("x = 2 cos t; y = -sin t", "inside", "1/2"),
        ("r = 1 + cos(θ)", "outside", "0"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_one_side_gives_just_that_key(curve, side, radius, capsys):
    assert main(["offset", curve, "--clearance", "--side", side, "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert {key: value and value["exact"] for key, value in document["clearance"].items()} == {side: radius}
    assert list(document["binding"]) == ([side] if radius else [])
    found = Clearance.from_json(document)
    assert found == clearance(curve, side=side) == pickle.loads(pickle.dumps(found))
    assert [line.split()[0] for line in str(found).splitlines()] == ["side", side]
    assert [name for name in ("left", "right", "inside", "outside") if hasattr(found, name)] == [side]


@pytest.mark.parametrize(("side", "cause"), [("inside", "only a closed curve"), ("up", "no side 'up'")])
def test_a_side_that_the_curve_lacks_is_refused(side, cause):
    with pytest.raises(InputError, match=cause):
        clearance("M0 0H1", side=side)


def test_a_long_fraction_has_its_decimals():
    assert "381/128 = 2.9765625 " in str(clearance("M0 0H1 M0 5.953125H1"))
