import json

import pytest
import sympy

from flintalg.cli.host import main

LEMNISCATE = "(x^2+y^2)^2=x^2-y^2"


@pytest.mark.parametrize(
    ("line", "equation", "conic"),
    [
        (f"{LEMNISCATE} --center 0 0 --radius 2", "x^2 - y^2 - 16", "hyperbola"),
        ("-x=1 --center -1/2 0", "x^2 + 3*x + y^2 + 5/4", "ellipse"),
        ("y=x^2 --center 0 0", "x^2*y - x^2 + y^3", None),
        ("x=t^2 y=2t --pedal --center 1 0", "x", "line"),
        ("y^2=4x --orthotomic --center 1 0", "x + 1", "line"),
        ("x^2+y^2=1 --reciprocal --center 0 0 --radius 2", "x^2 + y^2 - 16", "ellipse"),
        ("y=2t*x-t^2 --envelope", "x^2 - y", "parabola"),
    ],
)
def test_json_and_plots(capsys, tmp_path, line, equation, conic):
    assert main(["invert", *line.split(), "--json", "--plot", str(path := tmp_path / "curve.png")]) == 0
    document = json.loads(capsys.readouterr().out)
    assert sympy.cancel(sympy.sympify(document["equation"]) / sympy.sympify(equation)).is_number
    assert document["conic"] == conic and path.read_bytes().startswith(b"\x89PNG")


def test_without_a_centre(capsys, tmp_path):
    assert main(["invert", LEMNISCATE, "--json", "--plot", str(tmp_path / "curve.svg")]) == 0
    (center,) = json.loads(capsys.readouterr().out)["centers"]
    assert (center["x"]["exact"], center["y"]["exact"], center["equation"]) == ("0", "0", "x^2 - y^2 - 1")
    assert main(["invert", "y = x^2"]) == 0
    assert "no centre" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--pedal", "needs --center"),
        ("--pedal --center 0 0 --radius 2", "takes no --radius"),
        ("--envelope --center 0 0", "takes no --center"),
        ("--pedal --envelope", "not allowed with"),
        ("--center 0 0 --radius -1", "must be positive"),
        ("--center 0 q", "the centre"),
    ],
)
def test_refusals(capsys, options, message):
    assert main(["invert", LEMNISCATE, *options.split()]) == 2
    assert message in capsys.readouterr().err
