"""Batches from end to end: answers, failures, resuming, and workers that die."""

import json
import os
import signal
import subprocess
import sys

import psutil
import pytest
import sympy
from reference import cases, included
from waiting import eventually

from flintalg import InputError
from flintalg.algorithms import Atlas, Family, run_batch
from flintalg.algorithms.batch import job
from flintalg.cli.host import main

#: By the implicit method, this takes hours.
ENDLESS = cases("dense")[-1]["equations"]
CIRCLES = {str(n): f"x^2 + y^2 = a - {n}" for n in range(4)}


def records(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def exact(record):
    return [value["exact"] for value in record["result"]["values"]]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.jsonl"


def test_a_folder_gives_the_reference_atlases_on_any_number_of_workers(tmp_path, capsys):
    known = {case["name"]: case for case in cases("families")}
    for name, case in known.items():
        (tmp_path / name).write_text("\n".join(case["equations"]))
    (tmp_path / "bad").write_text("y = exp(a*x)")
    found = []
    for workers in ("1", "2"):
        assert main(["batch", str(tmp_path), "--task", "shapes", "--workers", workers]) == 0
        lines, summary = capsys.readouterr()
        assert summary.endswith(f"{len(known) + 1} families: {len(known)} ok, 1 refused\n")
        found.append({r["name"]: r | {"seconds": 0} for r in map(json.loads, lines.splitlines())})
    assert found[0] == found[1] and "exp" in found[0]["bad"]["error"]
    for name, case in known.items():
        values = [value.decimal(30) for value in Atlas.from_json(found[0][name]["result"]).values]
        assert included(case["must"], values) and included(values, case["may"])


def test_python_objects_are_families_too():
    x, y, b = sympy.symbols("x y b")
    found = []
    families = [x**2 + y**2 - b + 3, Family.parse("x*y = a^2 - 2"), ("t^2 - a", "t^3 - a*t"), None]
    run_batch(families, each=found.append, range=(-1, None))
    assert [exact(record) for record in found[:3]] == [["3"], ["sqrt(2)"], ["0"]]
    assert found[3]["status"] == "refused"


def test_a_crash_or_a_bug_is_recorded_and_retried_on_request(out, monkeypatch):
    def misbehave(family, *rest):
        if "- 1" in str(family) or "+ 1" in str(family):
            os.kill(os.getpid(), signal.SIGKILL)
        return 1 / 0 if "3" in str(family) else answer(family, *rest)

    answer = job._answer
    with monkeypatch.context() as patch:
        patch.setattr(job, "_answer", misbehave)
        run_batch(CIRCLES, out)
    assert [record["status"] for record in records(out)] == ["ok", "crashed", "ok", "error"]
    assert run_batch(CIRCLES, out) == {"families": 4, "skipped": 4, "ok": 0}
    assert run_batch(CIRCLES, out, retry=True) == {"families": 4, "skipped": 2, "ok": 2}
    assert [exact(record) for record in records(out)[4:]] == [["1"], ["3"]]


def test_a_time_out_is_final_until_the_limit_changes(out):
    def run(timeout):
        return run_batch([ENDLESS, ENDLESS], out, method="implicit", timeout=timeout)

    assert [run(0.05)["timeout"], run(0.05)["skipped"], run(0.1)["timeout"]] == [2, 2, 2]
    assert "time limit of 0.1 s" in records(out)[-1]["error"]


def test_the_memory_limit_counts_the_family_and_not_its_caller(out, monkeypatch):
    def hoard(family, *rest):
        held = b"x" * (150 << 20) if "3" in str(family) else b""
        return signal.pause() if held else answer(family, *rest)

    answer, ballast = job._answer, b"x" * (150 << 20)
    monkeypatch.setattr(job, "_answer", hoard)
    run_batch(CIRCLES, out, memory="100M")
    del ballast
    assert [record["status"] for record in records(out)] == ["ok", "ok", "ok", "memory"]


def test_a_torn_line_and_a_changed_family_or_option_are_redone(out):
    run_batch(CIRCLES, out, range=("-sqrt(2)", None))
    out.write_bytes(out.read_bytes()[:-30])
    changed = CIRCLES | {"0": "x*y = a - 9"}
    assert run_batch(changed, out, range=("-sqrt(2)", None))["skipped"] == 2
    assert [exact(record) for record in records(out)] == [["0"], ["1"], ["2"], ["9"], ["3"]]
    assert run_batch(changed, out)["skipped"] == 0


def test_no_other_file_is_harmed(out):
    out.write_text("my thesis")
    with pytest.raises(InputError, match="not the output of a batch"):
        run_batch(CIRCLES, out)
    with pytest.raises(InputError, match="both the input and the output"):
        run_batch(out, out)
    assert out.read_text() == "my thesis"


def test_two_batches_cannot_write_one_file(out):
    with pytest.raises(InputError, match="another batch is writing"):
        run_batch(CIRCLES, out, each=lambda record: run_batch(CIRCLES, out))
    assert len(records(out)) == 1


def test_a_cache_that_cannot_be_written_costs_one_warning(out):
    with pytest.warns(UserWarning, match="cannot write to the cache") as caught:
        assert run_batch(CIRCLES, out, cache=out / "stages")["ok"] == 4
    assert len(caught) == 1


@pytest.mark.parametrize(
    "options",
    [
        {"task": "all"},
        {"timeout": 0},
        {"memory": "lots"},
        {"workers": 0},
        {"reading": {"a": 1}},
        {"digits": 0},
    ],
    ids=str,
)
def test_bad_options_are_refused_before_any_output(options, out):
    with pytest.raises(InputError):
        run_batch(CIRCLES, out, **options)
    assert not out.exists()


def test_killed_workers_and_a_killed_batch_lose_and_double_nothing(tmp_path, out):
    """Long lines fill the pipe, which holds the batch in mid-run until they are read."""
    source = tmp_path / "families.jsonl"
    source.write_text("".join(f'"x^2 + y^2 = 3*a - {3 * n + 1}"\n' for n in range(30)))
    words = ["batch", str(source), "--digits", "8000"]
    command = [sys.executable, "-m", "flintalg", *words, "--workers", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            lines = [process.stdout.readline()]
            (writer,) = psutil.Process(process.pid).children()
            writer.children()[0].kill()
            lines += [process.stdout.readline() for _ in range(14)]
            left = [writer, *writer.children(recursive=True)]
        finally:
            process.kill()
        eventually(lambda: not any(map(is_running, left)))
        out.write_bytes(b"".join(lines) + process.stdout.read())
    assert main([*words, "-o", str(out)]) == 0
    found = sorted((int(record["name"]), exact(record)) for record in records(out))
    assert found == [(n + 1, [f"{3 * n + 1}/3"]) for n in range(30)]


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
