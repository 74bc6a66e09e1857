"""A batch takes what its task's function takes, and refuses bad keywords before any work."""

import json
from pathlib import Path

import pytest
import sympy
from flint import fmpz_mpoly_ctx

from flintalg import Diagram, Family, InputError, atlas, critical_set, diagram, run_batch
from flintalg.cli.host import main

x, y, t, a, b, k = sympy.symbols("x y t a b k", real=True)


def records(families, **options):
    found = []
    run_batch(families, each=found.append, **options)
    return found


def test_a_diagram_of_every_kind_of_object(tmp_path):
    X, Y, A, B = fmpz_mpoly_ctx.get(("x", "y", "a", "b"), "lex").gens()
    (file := tmp_path / "conics.txt").write_text("x^2 + a*y^2 = b")
    families = [sympy.Eq(x**2 + a * y**2, b), {x: t**2, y: t**3 - (a - b) * t}, X**2 + A * Y**2 - B, file]
    found = records(families, task="open-diagram", reading={"parameters": ("b", "a")})
    expected = [diagram(family, parameters=("b", "a"), open=True).to_json() for family in families]
    assert [record["result"] for record in found] == json.loads(json.dumps(expected))


def test_a_diagram_of_symbols_is_resumed(tmp_path):
    reading = {"parameters": (b, a), "set": {k: sympy.Rational(1, 2)}, "mark": "cusps"}
    families, output = [x**2 + y**2 - a + k * b, Family.parse("y = a")], tmp_path / "out.jsonl"
    counts = run_batch(families, output, task="diagram", reading=reading)
    assert (counts["ok"], counts["refused"]) == (1, 1)
    lines = output.read_text().splitlines()
    (stored,) = (line["result"] for line in map(json.loads, lines) if line["status"] == "ok")
    assert Diagram.from_json(stored) == diagram(families[0], **reading)
    assert run_batch(families, output, task="diagram", reading=reading)["skipped"] == 2
    assert run_batch([x**2 + y**2 - a - k * b], output, task="diagram", reading=reading)["ok"] == 1


@pytest.mark.parametrize(("task", "function"), [("critical", critical_set), ("shapes", atlas)])
def test_the_other_tasks_take_the_keywords_too(task, function):
    pair, names = (b**2, b**3 - k * a * b), {"parameter": a, "variable": b, "set": {k: 2}}
    (record,) = records([pair], task=task, reading={**names, "mark": "cusps"})
    expected = function(Family.parametric(*pair, **names), mark="cusps")
    assert record["result"] == json.loads(json.dumps(expected.to_json()))


@pytest.mark.parametrize("family", ["x^2 + y^2 = a", x**2 + y**2 - a])
@pytest.mark.parametrize(
    ("task", "reading", "cause"),
    [
        ("critical", {"paramter": "a", 1: 2}, "not 'paramter'"),
        ("critical", ["parameter"], "is a dict"),
        ("critical", {"set": "b=1"}, "set maps names to numbers"),
        ("critical", {"round": 0}, "digits to round to"),
        ("shapes", {"mark": "nodes"}, "the marks are"),
        ("shapes", {"parameters": ("a", "b")}, "only a diagram has two"),
        ("diagram", {"parameter": "a"}, "name them with 'parameters'"),
        ("diagram", {"parameters": "ab"}, "two names"),
        ("diagram", {"parameters": ("a", 1)}, "not a name"),
    ],
)
def test_bad_keywords(family, task, reading, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        run_batch([family], tmp_path / "out.jsonl", task=task, reading=reading)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "warns"),
    [
        *((name, True) for name in ("res.csv", "res.JSON", "res.xlsx", "res.jsonl.gz")),
        *((name, False) for name in ("res.jsonl", "res", "res.v2")),
    ],
)
@pytest.mark.filterwarnings("always")
def test_a_name_that_suggests_another_format(name, warns, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("families.csv").write_text("family\ny = a\n")
    assert main(["batch", "families.csv", "-o", name]) == 0
    assert (f"{name} is written as JSON Lines" in capsys.readouterr().err) == warns
    assert json.loads(Path(name).read_text())["status"] == "ok"
