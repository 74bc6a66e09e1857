import csv
import json
import subprocess
import sys
from fractions import Fraction

import pytest

from flintalg.cli.host import main


@pytest.fixture
def run(capsys):
    def call(*words):
        assert main(list(words)) == 0
        return capsys.readouterr().out

    return call


def test_critical_json(run):
    document = json.loads(run("critical", "--example", "cardioid-offset", "--json", "--range", "-inf", "0"))
    assert (document["format"], document["parameter"], document["method"]) == (1, "d", "intrinsic")
    rational, surd = document["values"]
    assert (rational["exact"], rational["polynomial"], rational["interval"]) == (
        "-16/3",
        ["16", "3"],
        ["-16/3"] * 2,
    )
    assert surd["approx"] == "-5.19615242270663188058233902452" and surd["polynomial"] == ["-27", "0", "1"]
    low, high = map(Fraction, surd["interval"])
    assert Fraction(-16, 3) < low and high**2 < 27 < low**2 and surd["reasons"] == ["marks_meet"]


def test_critical_for_people(run):
    assert "1.414213562373095048801689 " in run("critical", "-y^2 + x^2*(x + a^2 - 2)", "--digits", "25")
    assert "no values" in run("critical", "--example", "parabolas")
    assert (
        run("critical", "--example", "parabolas", "--method", "alcazar", "--format", "maple")
        == "[-9/17, 11/95]\n"
    )
    assert "no values" in run("critical", "--example", "parabolas", "--method", "alcazar", "--minimal")


def test_close_values_are_told_apart(run):
    assert "1.00000000000000000001" in run("critical", "x^2 + y^2 = (a - 1)*(a - 1.00000000000000000001)")


def test_shapes(run):
    lines = run("shapes", "x = t^2 - a", "y = t^3 - a*t").splitlines()
    assert lines[0] == "3 types and 1 critical value" and lines[3].split()[:4] == ["a", "<", "0", "A"]
    cells = json.loads(run("shapes", "y^2 = x^3 + a*x + 1", "--json"))["cells"]
    assert [cell.get("sample") for cell in cells] == ["-2", None, "0"]
    assert [cell["shape"]["regions"] for cell in cells] == [3, 3, 2]


def test_check(run):
    document = json.loads(run("check", "x = t^4 - a", "y = t^6 - a*t^2", "--json"))
    assert document["hypotheses"] == {"H1": False, "H2": False, "H3": True}
    assert document["repaired"]["equations"] == ["x = t^3 + t^2 - t*a - a", "y = t^3 - t*a"]
    text = run("check", "--example", "cardioid-offset")
    assert "Repairs: none" in text and "x = d" in text and "Special values: 1 value" in text
    assert ["c", "fails"] in [line.split()[:2] for line in run("check", "x*y = a").splitlines()]
    assert ["H3", "fails"] in [line.split()[:2] for line in run("check", "x = a", "y = a^2").splitlines()]


def test_table(run):
    first, second = json.loads(run("table", "table-1", "table-7", "--json"))["families"]
    assert (
        first["published"]["implicit"] == {"size": 13, "seconds": 35.347}
        and second["published"]["implicit"] is None
    )
    assert [second["measured"][method]["size"] for method in ("alcazar", "implicit")] == [30, 30]
    (row,) = csv.DictReader(run("table", "table-8", "--format", "csv").splitlines())
    assert (row["alcazar_published_size"], row["alcazar_measured_size"]) == ("12", "9")
    assert "table-8 & 12 & 9 & 0.344" in run("table", "table-8", "--format", "latex")
    assert (
        "Maple" in (text := " ".join(run("table", "table-8").split()))
        and "table-8 alcazar (9 for 12)" in text
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["critical", "x*y = a", "--method", "intrinsic"], "needs a parametric family"),
        (["shapes", "x*y = a", "--range", "2", "1"], "range is empty"),
        (["critical", "x = t + a", "y = t/(a - a)"], "zero"),
        (["table", "table-13"], "no family 'table-13'"),
    ],
)
def test_refusals(words, cause, capsys):
    assert main(words) == 2
    printed = capsys.readouterr()
    assert cause in printed.err and not printed.out


def test_a_small_run_imports_neither_sympy_nor_matplotlib():
    script = (
        "import sys; from flintalg.cli.host import main; main(['critical', 'x = t^2 - a', 'y = t^3 - a*t']);"
        "print(sorted({'sympy', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()[-1] == "[]"


def test_close_or_tiny_points_get_more_places(run):
    assert "-0.0000000000001 " in run("topology", "(x - 1/10^13)*(x + 1/10^13)*(y - 1)")
    assert "0.000000000000003" in run("topology", "(x - 3/10^15)^2 + y^2")


def test_shapes_takes_a_method(run):
    document = json.loads(run("shapes", "x = t^2 - a", "y = t^3 - a*t", "--method", "alcazar", "--json"))
    assert (document["method"], [value["exact"] for value in document["values"]]) == ("alcazar", ["0"])


@pytest.mark.parametrize(
    "words", [["x^2+y^2-1", "--point", "-3/5", "4/5"], ["--point", "-3/5,4/5", "x^2+y^2-1"]]
)
def test_a_point_may_be_one_word_or_two(run, words):
    assert json.loads(run("parametrize", "--json", *words))["point"]["exact"] == ["-3/5", "4/5", "1"]
