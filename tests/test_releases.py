"""The promises to users: what a release offered still exists, and what it stored opens whole.

Each folder of `releases` holds a release's `surface.json` and the files that it wrote. They never change.
"""

import dataclasses
import inspect
import json
import pickle
import pkgutil
import re
import shutil
from pathlib import Path

import pytest

from flintalg import algorithms
from flintalg.cli.host import main

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def of_all_surfaces(part):
    return [
        pytest.param(*pair, id=f"{release.name}-{pair[0]}")
        for release in RELEASES
        for pair in read(release / "surface.json")[part].items()
    ]


STORED = [
    pytest.param(path.with_suffix(""), id=f"{release.name}-{path.stem}")
    for release in RELEASES
    for path in sorted(release.glob("*.pickle"))
]


def assert_holds(new, old, place="document"):
    """Later documents may add keys, and nothing else."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys(), place
        for key in old:
            assert_holds(new[key], old[key], f"{place}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), place
        for k, pair in enumerate(zip(new, old, strict=True)):
            assert_holds(*pair, f"{place}[{k}]")
    else:
        assert new == old, place


def assert_accepts(function, released):
    parameters = inspect.signature(function).parameters
    for place, (name, kind, is_optional) in enumerate(released):
        parameter = parameters[name]
        assert parameter.default is not parameter.empty or not is_optional, name
        if kind == "POSITIONAL_OR_KEYWORD":
            assert (parameter.kind.name, list(parameters).index(name)) == (kind, place)
        else:
            assert parameter.kind.name in (kind, "POSITIONAL_OR_KEYWORD")
    added = [parameters[name] for name in parameters.keys() - {name for name, _, _ in released}]
    assert [p.name for p in added if p.default is p.empty and "VAR" not in p.kind.name] == []


@pytest.mark.parametrize(("name", "released"), of_all_surfaces("names"))
def test_every_name_takes_its_arguments(name, released):
    module, _, path = name.partition(":")
    top, _, member = path.partition(".")
    assert top in pkgutil.resolve_name(module).__all__
    owner = pkgutil.resolve_name(f"{module}:{top}")
    if released:
        assert_accepts(pkgutil.resolve_name(name), released)
    elif member and not hasattr(owner, member):
        assert member in [field.name for field in dataclasses.fields(owner)]


@pytest.mark.parametrize(("command", "flags"), of_all_surfaces("commands"))
def test_every_command_takes_its_flags(command, flags, capsys):
    assert main([command, "--help"]) == 0
    listed = re.findall(r"(?:^  |, )(--[\w-]+)", capsys.readouterr().out, re.MULTILINE)
    assert set(flags) - set(listed) == set()


def assert_whole(result, stem):
    """The result writes the stored document again, and has a value for every released attribute."""
    stored = read(stem.with_suffix(".json"))
    assert type(result) is getattr(algorithms, stored["class"])
    assert_holds(json.loads(json.dumps(result.to_json())), stored["document"])
    for name in read(stem.parent / "surface.json")["names"]:
        if name.startswith(f"flintalg.algorithms:{stored['class']}."):
            getattr(result, name.rpartition(".")[2])
    assert str(result) and repr(result)


def computed(stem):
    public = {name: getattr(algorithms, name) for name in algorithms.__all__}
    return eval(read(stem.with_suffix(".json"))["call"], public)


@pytest.mark.parametrize("stem", STORED)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_stored_results_open_whole(stem):
    stored = read(stem.with_suffix(".json"))
    today = computed(stem)
    from_json = getattr(algorithms, stored["class"]).from_json(stored["document"])
    unpickled = pickle.loads(stem.with_suffix(".pickle").read_bytes())
    for result in today, from_json, unpickled, pickle.loads(pickle.dumps(unpickled)):
        assert_whole(result, stem)
        assert result == today
        assert str(result) == str(today)


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_stored_batch_is_resumed_and_read(release, tmp_path):
    output = Path(shutil.copyfile(release / "batch.jsonl", tmp_path / "batch.jsonl"))
    counts = algorithms.run_batch(release / "families.csv", output, task="shapes")
    assert counts == {"families": 2, "skipped": 2, "ok": 0}
    assert output.read_bytes() == (release / "batch.jsonl").read_bytes()
    for record in map(json.loads, output.read_text().splitlines()):
        assert_holds(algorithms.Atlas.from_json(record["result"]).to_json(), record["result"])
