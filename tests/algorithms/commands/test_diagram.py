import json

import pytest

from flintalg.cli.host import main


def test_points_are_located(capsys):
    words = ["diagram", "y^2 = x^3 + a x + b", "--locate", "-3", "2", "--locate", "0", "0", "--json"]
    assert main(words) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["format"], found["parameters"], found["boundary"]) == (1, ["a", "b"], ["4*a^3 + 27*b^2"])
    node, cusp = (found["zones"][k] for k in found["located"])
    assert (node["dimension"], node["shape"]["branch_points"], cusp["dimension"]) == (1, [4], 2)


def test_a_point_that_is_left_out_costs_no_answer(capsys):
    assert main(["diagram", "x^2 + y^2 = a + b", "--open", "--locate", "1", "-1", "--locate", "1", "1"]) == 0
    assert "(1, -1) is left out\n(1, 1) is in zone" in capsys.readouterr().out


def test_a_batch_takes_a_box_and_an_order(tmp_path, capsys):
    (table := tmp_path / "a.csv").write_text("family\ny^2 = x^3 + a*x + b\n", encoding="utf-8")
    box = ["--range", "0", "inf", "--range", "-inf", "inf", "--parameters", "b", "a"]
    assert main(["batch", str(table), "--task", "open-diagram", *box]) == 0
    found = json.loads(capsys.readouterr().out)["result"]
    assert (found["parameters"], found["open"], len(found["zones"])) == (["b", "a"], True, 2)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["shapes", "y = a*x + b"], "flintalg diagram takes two"),
        (["diagram", "y = a*x + b + c"], "--set c=1"),
        (["diagram", "y = a*x + b", "--range", "0", "1"], "--range twice"),
        (["diagram", "x = cos(t); y = sin(t); a <= t <= b"], "cannot depend on a"),
        (["diagram", "y = a*x/(sqrt(2)*sqrt(3) - sqrt(6)) + b"], "zero denominator"),
        (["diagram", "--path", "M 0 0 L (a)"], "one is missing here"),
        (["diagram", "y = a*x + b", "--locate", "1", "q"], "q"),
    ],
)
def test_refusals(words, message, capsys):
    assert main(words) == 2
    assert message in capsys.readouterr().err
