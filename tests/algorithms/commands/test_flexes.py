import json

import pytest
import sympy

from flintalg.algorithms import CubicAnalysis, CubicTypes, cubic_types, flexes
from flintalg.cli.host import main

FIRST = "-8x^3 - 12x^2*y - 6x*y^2 - y^3 - 7x^2*w - 2x*y*w + 7y^2*w - 2x*w^2 - y*w^2"
THIRD = "x*y^2 - (x - 1)*(2x - 1)"


def document(capsys, *words):
    assert main(["flexes", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_keys(capsys):
    found = document(capsys, FIRST)
    assert (found["S"], found["J"], found["type"]) == ("360000", "-1728000000", "acnode")
    assert found["singular_point"] == ["-3/5", "1/5", "1"]
    assert found["flexes"][2] == ["-0.5" + "0" * 29, "1." + "0" * 29, "0"]
    assert found == flexes(FIRST).to_json()


def test_a_reducible_cubic_is_an_answer(capsys):
    found = document(capsys, "x^3 - 2y^3", "--region", "0,1,0,1")
    assert (found["type"], found["flexes"], found["singular_point"]) == ("reducible", None, None)


def test_a_region_for_people(capsys):
    assert main(["flexes", THIRD, "--region", "[0,1]x[0,1]"]) == 0
    out = capsys.readouterr().out
    assert "(0.405204474634, 0.527540305837), inside" in out and "1 flex and no singular point" in out


def test_the_chosen_flex_gives_the_map(capsys):
    found = document(capsys, THIRD, "--flex", "2")
    assert [row[1] for row in found["normal_form"]["matrix"]] == found["flexes"][1]


def test_a_parametrization_goes_on_to_other_commands(capsys):
    assert main(["flexes", "α^3 + β^3 = 3α*β", "--parametrize"]) == 0
    equations = capsys.readouterr().out.splitlines()
    assert equations == ["α = 3*t/(t^3 + 1)", "β = 3*t^2/(t^3 + 1)"]
    assert document(capsys, *equations, "--coordinates", "α", "β")["type"] == "crunode"


def test_a_family(capsys):
    found = document(capsys, "y^2 = x^3 + z*x^2", "--parameter", "z")
    assert [cell["type"] for cell in found["cells"]] == ["acnode", "cusp", "crunode"]
    assert (found["J"], found["discriminant"], found["values"][0]["exact"]) == ("110592*z^3", "0", "0")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["x^2 + y^2 = 1"], "degree 2"),
        (["y = x^3", "--flex", "2"], "no such flex"),
        (["y = x^3", "--region", "0", "1", "0", "1"], "quotes"),
        (["y^2 = x^3 + 1", "--parametrize"], "smooth"),
        (["y^2 = x^3 + a", "--region", "0,1,0,1"], "depends on a"),
    ],
)
def test_refusals(words, message, capsys):
    assert main(["flexes", *words]) == 2
    out, err = capsys.readouterr()
    assert not out and message in err


def test_the_figure():
    figure = flexes("y^2 = x^3 - x^2", region="[0, 2] x [0, 1]").figure()
    marks = {line.get_label(): line.get_xydata() for line in figure.axes[0].lines}
    assert marks["flex"].ravel() == pytest.approx([4 / 3, -(48**0.5) / 9, 4 / 3, 48**0.5 / 9])
    assert marks["acnode"].tolist() == [[0, 0]] and marks["line of flexes"][:, 0] == pytest.approx(4 / 3)
    assert "flex 3 (0 : 1 : 0)" in figure.get_suptitle() and len(figure.axes[0].patches) == 1


def test_results_come_back_from_json():
    u, v, k = sympy.symbols("u v k", real=True)
    results = [
        (CubicAnalysis, flexes(v**2 / 3 - u**3 + u**2, region="(0, 0), (3, sqrt(3)), (3, -2)")),
        (CubicAnalysis, flexes("w^3")),
        (CubicTypes, cubic_types(v - k * u**3)),
        (CubicTypes, cubic_types("x = t^2/a^2; y = t^3/a^3")),
    ]
    copies = [kind.from_json(json.loads(json.dumps(result.to_json(2)))) for kind, result in results]
    for copy, (_, result) in zip(copies, results, strict=True):
        assert copy == result and copy.to_json() == result.to_json()
    assert {u, v} < copies[0].hessian.free_symbols
