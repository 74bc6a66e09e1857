"""One side of an offset, against the reference cases and against geometry."""

import json

import pytest
from reference import cases, included

from flintalg import InputError, offset_atlas, offset_family, topology
from flintalg.cli.host import main


@pytest.mark.parametrize("case", cases("sides"), ids=lambda case: case["name"])
def test_reference_cases(case):
    found = offset_atlas(case["path"], side=case["side"])
    assert included(case["must"], [value.decimal(30) for value in found.values])
    for member in case["members"]:
        for shape in found.at(member["at"]).shape, topology(found.family, member["at"]):
            assert (shape.cusps, shape.singularities.count("crossing")) == (
                member["cusps"],
                member["crossings"],
            )


@pytest.mark.parametrize(
    ("curve", "inside", "outside"),
    [
        # The least radius of curvature, the two half-axes, and the greatest radius.
        ("x^2/4 + y^2 = 1", ["1/2", "1", "2", "4"], []),
        ("x = 2 cos t; y = -sin t", ["1/2", "1", "2", "4"], []),
        ("x^2 + y^2 = 3", ["sqrt(3)"], []),
        ("x^2 - 2y^2 = 1", ["1/2"], ["1"]),
        ("y = -sqrt(2)*x^2", ["sqrt(2)/4"], []),
        ("M 0 0 H 4 V 2 M 0 0 V 2 H 4", ["1", "2"], []),
        # Between two circles, the outer one's inside meets the inner one's outside.
        ("M 3 0 A 3 3 0 0 1 -3 0 A 3 3 0 0 1 3 0 M 1 0 A 1 1 0 0 1 -1 0 A 1 1 0 0 1 1 0", ["1", "3"], ["1"]),
    ],
)
@pytest.mark.filterwarnings("ignore:sines")
def test_inside_and_outside(curve, inside, outside):
    assert [list(map(str, offset_atlas(curve, side=side).values)) for side in ("inside", "outside")] == [
        inside,
        outside,
    ]


def test_no_join_is_added_at_a_cusp_and_a_path_has_both_sides():
    assert topology(offset_family("x = t^2; y = t^3; -1 <= t <= 1", side="right"), "1/10").tips == 4
    assert topology(offset_family("M 0 0 H 1 V 1"), "1/4").description == "3 components, 1 crossing, 8 tips"


def test_negative_distances_are_the_other_side():
    found = offset_atlas("M -1 1 Q 0 -1 1 1", side="right", range=(-1, 1))
    assert list(map(str, found.values)) == ["-1/2"]


def test_whole_offsets_with_constants_are_those_of_the_unturned_curve():
    turned, plain = (
        offset_atlas(curve) for curve in ("x*sin(30°) + y*cos(30°) = (x*cos(30°) - y*sin(30°))^2", "y = x^2")
    )
    assert [(cell.sample, cell.shape) for cell in turned.cells] == [
        (cell.sample, cell.shape) for cell in plain.cells
    ]


def test_one_distance_with_its_picture(tmp_path, capsys):
    line = ["offset", "--path", "M -1 1 Q 0 -1 1 1", "--side", "left", "--at", "0.8", "--json"]
    assert main([*line, "--plot", str(tmp_path / "side.svg")]) == 0
    assert (
        json.loads(capsys.readouterr().out)["shape"]["cusps"] == 2 and (tmp_path / "side.svg").stat().st_size
    )


@pytest.mark.parametrize(
    ("curve", "side", "cause"),
    [
        ("M 0 0 Q 1 1 2 0", "inside", "only a closed curve without crossings"),
        ("x^2 + y^2 = 1", "left", "no left or right"),
        ("x*y = 0", "inside", "smooth real conic"),
        ("y = sqrt(x)", None, "roots or inequalities"),
        ("M 0 0 Z", None, "single point"),
        ("M 0 0 H 1", "top", "no side 'top'"),
    ],
)
def test_refusals(curve, side, cause):
    with pytest.raises(InputError, match=cause):
        offset_atlas(curve, side=side)
