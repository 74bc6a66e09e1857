"""The lasting cache and ``flintalg cache``."""

import errno
import json
import os
import signal
from pathlib import Path

import pytest

from flintalg import LimitError
from flintalg.cli.host import main
from flintalg.pipeline import Pipeline, disk
from flintalg.runtime.limits import Limits, supervised
from flintalg.runtime.parallel import parallel_map, scope


def pipeline():
    def double(n):
        return 2 * n

    def answer(double, fatal):
        if fatal:
            os.kill(os.getpid(), signal.SIGKILL)
        return double + 1

    made = Pipeline()
    made.stage(double), made.stage(answer)
    return made


def hit(folder, n=21):
    run = pipeline().run({"n": n}, folder)
    assert run["double"] == 2 * n
    return run.graph.nodes["double"]["hit"]


def test_a_killed_run_resumes(tmp_path):
    with pytest.raises(LimitError, match=r"killed.* in stage answer"):
        supervised(lambda: pipeline().run({"n": 21, "fatal": True}, tmp_path)["answer"], Limits())
    assert hit(tmp_path)


def test_the_environment_names_a_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FLINTALG_CACHE", str(tmp_path / "new" / "folder"))
    assert not hit(None) and hit(tmp_path / "new" / "folder")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-1],
        lambda data: data.replace(b'"0x2a"', b'"0x2b"'),
        lambda data: data.replace(b"cache 1 ", b"cache 0 "),
        lambda data: data.replace(disk.release().encode(), b"0.0.0"),
    ],
)
def test_a_damaged_or_outdated_entry_is_recomputed(tmp_path, damage):
    hit(tmp_path)
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [hit(tmp_path), hit(tmp_path)] == [False, True]


def test_an_entry_under_another_name_is_recomputed(tmp_path):
    hit(tmp_path, 1), hit(tmp_path, 2)
    first, second = tmp_path.iterdir()
    second.write_bytes(first.read_bytes())
    assert sorted([hit(tmp_path, 1), hit(tmp_path, 2)]) == [False, True]


def test_a_full_disk_costs_one_warning(tmp_path, monkeypatch):
    def half(path, data):
        with path.open("wb") as stream:
            stream.write(data[:9])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Path, "write_bytes", half)
    with pytest.warns(UserWarning, match="No space left") as caught:
        assert not hit(tmp_path) and not hit(tmp_path)
    assert len(caught) == 1 and not list(tmp_path.iterdir())


def test_a_folder_that_cannot_be_made_costs_a_warning(tmp_path):
    (tmp_path / "file").touch()
    with pytest.warns(UserWarning, match="cannot write to the cache"):
        assert not hit(tmp_path / "file" / "cache")


def test_processes_share_a_cache(tmp_path):
    made = pipeline()
    with scope(tmp_path, workers=2):
        found = parallel_map(lambda n: made.run({"n": n % 10})["double"], range(60))
    assert found == [2 * (n % 10) for n in range(60)]
    assert len(list(tmp_path.iterdir())) == 10 and all(hit(tmp_path, n) for n in range(10))


def test_info_counts_and_clear_removes_only_its_own(tmp_path, capsys):
    def report(action):
        assert main(["cache", action, "--cache", str(tmp_path), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    hit(tmp_path, 1), hit(tmp_path, 2)
    next(tmp_path.iterdir()).write_bytes(b"torn")
    size = sum(path.stat().st_size for path in tmp_path.iterdir())
    others = {tmp_path / name for name in ("thesis.tex", "notes.flintalg", "0" * 64)}
    for path in others:
        path.write_text("mine")
    assert report("info") == {
        "format": 1,
        "folder": str(tmp_path),
        "entries": 1,
        "unusable": 1,
        "bytes": size,
    }
    assert report("clear")["removed"] == 2
    assert set(tmp_path.iterdir()) == others


def test_the_command_needs_a_folder(capsys, monkeypatch):
    monkeypatch.delenv("FLINTALG_CACHE", raising=False)
    assert main(["cache", "clear"]) == 2
    assert "--cache DIR" in capsys.readouterr().err
