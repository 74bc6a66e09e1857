"""The common points of any two curves."""

import json

import pytest
from reference import cases, included

from flintalg import Family, InputError, intersect
from flintalg.cli.host import main


@pytest.mark.parametrize("case", [case for case in cases("written") if case["topic"] == "meetings"])
def test_written_cases(case, capsys):
    assert main([*case["command"], "--json"]) == 0
    found = [point["point"][0][0] for point in json.loads(capsys.readouterr().out)["points"]]
    assert len(found) == len(case["points"]) and included(case["points"], found)


@pytest.mark.parametrize(
    ("first", "second", "points"),
    [
        ("y = x^3", "y = 0", [("0", "0", 3, True)]),
        ("y^2 = x^3", "x = 0", [("0", "0", 2, False)]),
        ("y^2 = x^3", "y = 0", [("0", "0", 3, True)]),
        ("x^2 + y^2 = 0", "x = y", [("0", "0", 2, False)]),
        ("y = sqrt(4 - x^2)", "x = sqrt(3)*y", [("sqrt(3)", "1", 1, False)]),
        ("x = t^2 + 1; y = t^3 + t", "x = 0", [("0", "0", 2, False)]),
        ("x = t^2 + 1; y = t^3 + t; -9 <= t <= 9", "x = 0", []),
        ("M 0 0 H 1", "M 1 0 H 2", [("1", "0", None, True)]),
        ("M -1 1 L 0 0 L 1 1", "y = 0", [("0", "0", None, False)]),
        ("M 0 0 H 1", "M 5 5 H 6", []),
        ("M 1 1 Z", "x = y", [("1", "1", None, False)]),
        ("(5,0), (0,5), (-5,0), (3,4), (4,3)", "y = 5", [("0", "5", 2, True)]),
    ],
)
def test_points(first, second, points):
    for pair in (first, second), (second, first):
        found = intersect(*pair)
        assert [(str(p.x), str(p.y), p.multiplicity, p.is_tangency) for p in found.points] == points
        assert not found.shared


def test_each_curve_numbers_its_own_segments():
    (point,) = intersect("M 9 9 H 8 M 0 0 Q 1 2 2 0", "M 7 7 h 1 M 6 6 h 1 M 1 0.5 H 3").points
    assert [[(k, str(t)) for k, t in own] for own in point.passages] == [
        [(2, "1/2 + sqrt(2)/4")],
        [(3, "sqrt(2)/4")],
    ]


@pytest.mark.parametrize(
    ("first", "second", "shared"),
    [
        ("x^2 + y^2 = 2", "y = sqrt(2 - x^2)", [([("-sqrt(2)", "0"), ("sqrt(2)", "0")], 0)]),
        ("x^2 + y^2 = 1", "r = 1 + 0*cos θ", [([], 0)]),
        ("x*y = 0", "y = |x| - x", [([("0", "0")], 1)]),
        ("M 0 0 H 2 V 2", "M 1 0 H 2 V 1", [([("1", "0"), ("2", "1")], 0)]),
        ("y = x^3", "x = t; y = t^3", [([], 2)]),
    ],
)
def test_shared_arcs(first, second, shared):
    found = intersect(Family.parse(first), second)
    assert [([(str(x), str(y)) for x, y in arc.tips], arc.ends) for arc in found.shared] == shared
    assert not found.points and "shared" in str(found)


@pytest.mark.parametrize(
    ("second", "cause"), [("y = a", "second curve depends on a"), ("|x| = x", "open set")]
)
def test_refusals(second, cause):
    with pytest.raises(InputError, match=cause):
        intersect("y = x", second)


@pytest.mark.parametrize("system", ["maple", "mathematica", "sage"])
def test_another_system_is_not_given_the_points_alone_in_silence(system):
    found = intersect("M 0 0 H 4 V 2", "y = |x - 1| + |x - 3| - 2")
    with pytest.warns(UserWarning, match="leaves out 1 shared arc, on y = 0"):
        assert found.format(system) in ("[[4, 2]]", "{{4, 2}}")


def test_latex_has_the_whole_answer():
    point, arc = intersect("M 0 0 H 4 V 2", "y = |x - 1| + |x - 3| - 2").format("latex").splitlines()[1:-1]
    assert "multiplicity 1" in point and r"t = 1\textrm{ on segment 2 of the first}" in point
    assert "$y = 0$" in arc and r"\left(1,\ 0\right),\ \left(3,\ 0\right)" in arc


def test_text_names_the_command_of_a_path():
    assert "command 3 (L) at 1/2" in str(intersect("M 0 0 A 1 1 0 0 1 2 0 L 4 0", "x = 3"))
