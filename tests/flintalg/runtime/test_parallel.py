"""Stages and pieces on a process pool."""

import os
import signal
import subprocess
import sys

import pytest

from flintalg import InputError, LimitError
from flintalg.algebra.polys import ring
from flintalg.pipeline import Pipeline
from flintalg.runtime.parallel import parallel_map, scope, worker_count

(x,) = ring("x").gens()


def test_independent_stages_leave_the_process_and_local_ones_stay():
    pipeline = Pipeline()
    pipeline.stage(name="u")(lambda f: (f**2, os.getpid(), worker_count()))
    pipeline.stage(name="v", local=True)(lambda f: (f**3, os.getpid(), worker_count()))
    pipeline.stage(name="both")(lambda u, v: (u, v))
    u, v = pipeline.run({"f": x + 1}, cache=False, workers=2)["both"]
    assert v == ((x + 1) ** 3, os.getpid(), 2)
    assert (u[0], u[2]) == ((x + 1) ** 2, 1) and u[1] != os.getpid()


@pytest.mark.parametrize("workers", [None, 1, 2])
def test_nested_maps_keep_their_order(workers):
    with scope(workers=workers):
        found = parallel_map(lambda n: parallel_map(lambda k: (x + n) ** k, range(n)), range(7))
    assert found == [[(x + n) ** k for k in range(n)] for n in range(7)]


def test_what_cannot_travel_is_computed_here():
    with scope(workers=2):
        assert parallel_map(sum, [(n for n in range(4)), [5]]) == [6, 5]
        assert list(map(list, parallel_map(lambda n: (k for k in range(n)), [1, 2]))) == [[0], [0, 1]]


def test_errors_and_deaths_are_reported_and_the_pool_recovers():
    def refuse(n):
        raise InputError("no")

    with scope(workers=2):
        with pytest.raises(InputError, match="no"):
            parallel_map(refuse, [1, 2])
        with pytest.raises(LimitError, match="a worker died"):
            parallel_map(lambda _: os.kill(os.getpid(), signal.SIGKILL), [1, 2])
        assert parallel_map(abs, [-1, -2]) == [1, 2]


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from flintalg.runtime.parallel import parallel_map, scope\n"
        "def double(n): return 2 * n\n"
        "print('once')\n"
        "with scope(workers=2): print(parallel_map(double, [1, 2]))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=100)
    assert (done.stdout, done.stderr) == ("once\n[2, 4]\n", "")
