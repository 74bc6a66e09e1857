"""A real Dask cluster on the loopback address. The last test ends it."""

import json
import os
import socket
import subprocess
import sys

import cloudpickle
import psutil
import pytest
from reference import cases
from waiting import eventually

from flintalg import InputError
from flintalg.algorithms import atlas, run_batch
from flintalg.cli.host import main
from flintalg.runtime import cluster as connection

distributed = pytest.importorskip("distributed")

ENDLESS = cases("dense")[-1]["equations"]
CIRCLES = {str(n): f"x^2 + y^2 = a - {n}" for n in range(20)}


@pytest.fixture(scope="module")
def cluster():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, memory_limit=0, **options) as made:
        yield made


@pytest.fixture
def client(cluster):
    with distributed.Client(cluster, set_as_default=False) as made:
        made.wait_for_workers(1)
        yield made


def workers(client):
    return [psutil.Process(pid) for pid in client.run(os.getpid).values()]


def test_one_family_gives_the_same_atlas_on_a_cluster(client, capsys):
    family = "x = t^2; y = t^3 - (a^3 - 2*a)*t"
    expected = atlas(family, cache=False).to_json()
    assert [value["exact"] for value in expected["values"]] == ["-sqrt(2)", "0", "sqrt(2)"]
    assert atlas(family, cache=False, workers=client).to_json() == expected
    assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) > 0
    assert main(["shapes", "x^2 + y^2 = a^2 - 2", "--json", "--scheduler", client.scheduler.address]) == 0
    assert json.loads(capsys.readouterr().out) == atlas("x^2 + y^2 = a^2 - 2", cache=False).to_json()


def outdate(dask_worker):
    from flintalg.runtime import release

    dask_worker.kept, release.release = release.release, lambda: "another"


def update(dask_worker):
    from flintalg.runtime import release

    release.release = dask_worker.kept


@pytest.mark.parametrize("was_checked", [False, True])
def test_a_worker_with_another_version_is_named_and_writes_nothing(was_checked, client, tmp_path):
    cloudpickle.register_pickle_by_value(sys.modules[__name__])
    odd = sorted(client.nthreads())[-1:]
    if was_checked:  # As for a worker that joins between two checks.
        connection.thread_count(client)
        odd = list(client.nthreads())
    client.run(outdate, workers=odd)
    try:
        with pytest.raises(InputError, match=f"worker ({'|'.join(odd)}) has another version"):
            run_batch(CIRCLES, tmp_path / "out.jsonl", workers=client)
    finally:
        client.run(update, workers=odd)
    assert (tmp_path / "out.jsonl").read_text() == ""


def test_a_worker_without_flintalg_is_named(tmp_path):
    hidden = (
        "import sys; sys.modules['flintalg'] = None; from distributed.cli.dask_worker import main; main()"
    )
    options = ["--no-nanny", "--no-dashboard", "--host", "127.0.0.1", "--nthreads", "1"]
    with (
        distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as empty,
        distributed.Client(empty, set_as_default=False) as client,
        subprocess.Popen([sys.executable, "-c", hidden, empty.scheduler_address, *options]) as worker,
    ):
        try:
            client.wait_for_workers(1, timeout=60)
            with pytest.raises(InputError, match=f"{min(client.nthreads())} cannot import flintalg"):
                run_batch(CIRCLES, tmp_path / "out.jsonl", workers=client)
        finally:
            worker.kill()


def test_limits_hold_on_the_workers(client, tmp_path, capsys):
    (tmp_path / "endless.txt").write_text("\n".join(ENDLESS))
    options = ["--method", "implicit", "--timeout", "0.1", "--scheduler", client.scheduler.address]
    assert main(["batch", str(tmp_path), *options]) == 0
    assert json.loads(capsys.readouterr().out)["status"] == "timeout"


def test_an_interrupt_stops_the_work_on_the_cluster(client):
    def busy():
        return any(worker.children() for worker in processes)

    def families():
        yield ENDLESS
        eventually(busy)
        raise KeyboardInterrupt

    processes = workers(client)
    with pytest.raises(KeyboardInterrupt):
        run_batch(families(), each=print, method="implicit", workers=client)
    eventually(lambda: not busy())


def test_a_killed_worker_loses_and_doubles_nothing(client):
    def hear(record):
        found.append((int(record["name"]), record["result"]["values"][0]["exact"]))
        if len(found) == 5:
            workers(client)[0].kill()

    found = []
    run_batch(CIRCLES, each=hear, workers=client)
    assert sorted(found) == [(n, str(n)) for n in range(20)]


def test_a_lost_scheduler_is_an_error_and_the_batch_resumes(cluster, client, tmp_path):
    out = tmp_path / "out.jsonl"
    with pytest.raises(ConnectionError, match="scheduler is gone"):
        run_batch(CIRCLES, out, each=lambda record: cluster.close(), workers=client)
    assert 0 < run_batch(CIRCLES, out)["skipped"] < 20
    assert sorted(json.loads(line)["name"] for line in out.read_text().splitlines()) == sorted(CIRCLES)


def test_an_address_without_a_scheduler_is_refused(monkeypatch, capsys):
    monkeypatch.setattr(connection, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert main(["critical", "y = a*x", "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}"]) == 2
    assert "cannot reach a Dask scheduler" in capsys.readouterr().err
