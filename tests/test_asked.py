"""Commands as users asked them, with answers from derivations.

A key of `expect` is a dotted path into the JSON, in which `*` runs over a list and `#` is its length.
"""

import json
import re
from fractions import Fraction

import pytest
from reference import cases

from flintalg.cli.host import main


def followed(document, path):
    if not path:
        return document
    step, *rest = path
    if step == "#":
        return len(document)
    if step == "*":
        return [followed(item, rest) for item in document]
    return followed(document[int(step) if isinstance(document, list) else step], rest)


def meets(found, expected):
    """A decimal is met to one unit in its last place, and "0" exactly."""
    if isinstance(expected, list):
        return len(found) == len(expected) and all(map(meets, found, expected))
    if not (isinstance(expected, str) and re.fullmatch(r"-?\d+(\.\d+)?", expected)):
        return found == expected
    number = Fraction(found["approx"] if isinstance(found, dict) else found)
    unit = 0 if expected == "0" else Fraction(1, 10 ** len(expected.partition(".")[2]))
    return abs(number - Fraction(expected)) <= unit


@pytest.mark.parametrize("case", cases("asked"), ids=lambda case: " ".join(case["command"]))
def test_asked_cases(case, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in case.get("files", {}).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert main([*case["command"], "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    for path, expected in case["expect"].items():
        found = followed(document, path.split("."))
        assert meets(found, expected), (path, found)
