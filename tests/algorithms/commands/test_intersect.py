import json

import pytest
import sympy

from flintalg import InputError
from flintalg.algorithms import (
    ConicConstruction,
    ConicIntersection,
    QuarticSolution,
    construct_intersection,
    intersect_conics,
    solve_quartic,
)
from flintalg.cli.host import main

EXAMPLE = "z^4 + z^3 - 45z^2 - 97z + 140"
CIRCLE, FIVE = "x^2 + y^2 = 25", "(3, 4), (-4, 3), (0, -5), (4, -3), (7, 7)"
ONE, ROOT = "1." + "0" * 29, "1.41421356237309504880168872421"


@pytest.fixture
def run(capsys):
    def run(*words):
        assert main(list(words)) == 0
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in words else [" ".join(line.split()) for line in out.splitlines()]

    return run


def test_roots_in_json(run):
    roots = run("quartic", "-(λ - I)^2*(λ^2 - 2)", "--json")["roots"]
    found = [(root["re"], root["im"], root["multiplicity"]) for root in roots]
    assert found == [(f"-{ROOT}", "0", 1), ("0", ONE, 2), (ROOT, "0", 1)]


def test_digits(run):
    (*_, root) = run("quartic", "z^4 - 2", "--json", "--digits", "300")["roots"]
    assert root["re"] == str(sympy.root(2, 4).evalf(300))


def test_steps(run):
    lines = run("quartic", EXAMPLE, "--steps")
    assert {"shift z = x - 3", "conic C2 y^2 - 11*x*y + 92*x + 80 = 0", "y = 9*x + 10", "z = 7 1"} < set(
        lines
    )
    pairs = run("quartic", EXAMPLE, "--steps", "--json")["steps"]["pairs"]
    assert [pair["L"]["exact"] for pair in pairs] == ["-42", "18", "24"]


def test_points_in_json(run):
    points = run("intersect", "x^2 + y^2 = 1", "(x - 2)^2 + y^2 = 1", "--json")["points"]
    assert [[p[key] for key in ("point", "multiplicity", "real", "at_infinity")] for p in points] == [
        [[[ONE, "0"], ["0", "0"], [ONE, "0"]], 2, True, False],
        [[["0", f"-{ONE}"], [ONE, "0"], ["0", "0"]], 1, False, True],
        [[["0", ONE], [ONE, "0"], ["0", "0"]], 1, False, True],
    ]


def test_a_common_component(run):
    assert "common component: x = 0" in run("intersect", "x*y", "x*(x + y - 1)", "--steps")
    assert run("intersect", CIRCLE, CIRCLE, "--steps", "--json")["common_component"] == "x^2 + y^2 - 25"


def test_the_construction_from_a_file_of_points(run, tmp_path):
    (path := tmp_path / "conic.txt").write_text(FIVE.replace("), ", ")\n"))
    points = run("intersect", CIRCLE, str(path), "--known", "(3,4),(-4,3)", "--json")["construction"][
        "points"
    ]
    assert " ".join(points) == "I1 I2 P1 Q2 R I1' I1'' T1 T2 A1 B1 A2 B2 H1 H2 J1 J2"
    assert points["P1"]["exact"] == ["-1", "7", "1"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["quartic", "z^3 + 1"], "degree 3"),
        (["quartic", "z^4 - sqrt(2)"], "irrational"),
        (["intersect", "x^3 = y", CIRCLE, "--steps"], "first conic: the polynomial has degree 3"),
        (["intersect", CIRCLE, "x*y", "--construct"], "singular"),
    ],
)
def test_refusals(words, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert not out and message in err and not list(tmp_path.iterdir())


def test_roots_that_cannot_be_drawn_are_printed_all_the_same(capsys, tmp_path):
    assert main(["quartic", "z^4 - 10^500", "--plot", str(tmp_path / "far.png")]) == 2
    out, err = capsys.readouterr()
    assert "e+125" in out and "cannot be drawn" in err and not list(tmp_path.iterdir())


def test_plot(run, tmp_path):
    run("intersect", "x*y", "x*(x + y - 1)", "--plot", str(path := tmp_path / "pencil.svg"))
    assert "common component" in path.read_text()


def test_results_come_back_from_json():
    u, v = sympy.symbols("u v", positive=True)
    results = {
        QuarticSolution: solve_quartic((2 + sympy.I) * u**4 + u / 3 - 1),
        ConicIntersection: intersect_conics((u - v) * u, u * v - u),
        ConicConstruction: construct_intersection(CIRCLE, FIVE, "(4, -3), (3, 4)"),
    }
    for kind, result in results.items():
        copy = kind.from_json(json.loads(json.dumps(result.to_json(2))))
        assert copy == result and copy.to_json() == result.to_json()
        with pytest.raises(InputError, match="no complete"):
            kind.from_json({"format": 1})
    assert ConicIntersection.from_json(results[ConicIntersection].to_json()).common_component == u


@pytest.mark.filterwarnings("always")
@pytest.mark.parametrize(
    ("words", "left_out"),
    [
        (["y = x^3", "x = t; y = t^3"], "1 shared arc"),
        ([CIRCLE, "x*y = 12", "--construct"], "the list of all"),
    ],
)
def test_a_format_says_what_it_leaves_out(words, left_out, capsys):
    assert main(["intersect", *words, "--format", "maple"]) == 0
    assert f"leaves out {left_out}" in capsys.readouterr().err
