import json

import pytest

from flintalg.cli.host import main

CROSSED = "--ground 2 --crank 1 --coupler 2 --rocker 1 --point 3/2 1 --origin -1 0"
FAMILY = "--ground 1 --crank a --coupler 6/5 --rocker 4/5 --point 1/2 2/3 --range 1 inf"


def run(capsys, line, *more):
    assert main(["coupler", *line.split(), *more]) == 0
    return capsys.readouterr().out


def test_one_linkage(capsys):
    document = json.loads(run(capsys, CROSSED, "--json"))
    assert document["antiparallelogram"]["center"] == ["-1/2", "1"]
    assert document["antiparallelogram"]["gear_conic"] == "12*x^2 - 4*y^2 - 3"
    assert [factor["kind"] for factor in document["factors"]] == ["circle", "bicircular quartic"]
    assert "inverse conic  hyperbola" in run(capsys, CROSSED)


def test_a_rhombus_has_no_gear_conic(capsys):
    assert "gear conic degenerates" in run(capsys, "--ground 1 --crank 1 --coupler 1 --rocker 1 --point 1 2")


def test_the_atlas_has_the_keys_of_shapes(capsys):
    document = json.loads(run(capsys, FAMILY, "--json"))
    assert main(["shapes", *document["family"]["equations"], "--range", "1", "inf", "--json"]) == 0
    general = json.loads(capsys.readouterr().out)
    assert set(document) - set(general) == {"linkage", "motions"} and set(general) <= set(document)
    assert [v["approx"] for v in document["values"]] == [v["approx"] for v in general["values"]]
    assert run(capsys, FAMILY, "--format", "mathematica") == "{7/5, 9/5, 3}\n"
    assert "cannot be assembled" in run(capsys, FAMILY)


@pytest.mark.parametrize(("line", "words"), [(CROSSED, "gear conic: hyperbola"), (FAMILY, "7/5")])
def test_plots(capsys, tmp_path, line, words):
    run(capsys, line, "--plot", str(path := tmp_path / "linkage.svg"))
    assert words in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--ground 9 --crank 1 --coupler 2 --rocker 1 --point 0 1", "the ground (9) is longer"),
        ("--ground 2 --crank 1 --coupler 2 --rocker 1", "--point"),
        (f"{CROSSED} --origin 10^400 0 --plot linkage.png", "too large to be drawn"),
        (f"{CROSSED} --range 0 1", "--range is for an atlas"),
        (FAMILY.replace("1 inf", "-2 -1"), "makes all lengths positive"),
    ],
)
def test_refusals(capsys, line, message):
    assert main(["coupler", *line.split()]) == 2
    assert message in capsys.readouterr().err
