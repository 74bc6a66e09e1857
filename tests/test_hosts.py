"""Threads, daemonic processes and other hosts that a library finds itself in."""

import subprocess
import sys
from textwrap import dedent

import psutil
import pytest
from flint import fmpz
from waiting import eventually

from flintalg import InputError, LimitError
from flintalg.algebra import factoring
from flintalg.algorithms import critical_set, parametrize, run_batch

PRELUDE = """
import os, signal, sys, threading, time, warnings
from flintalg.algorithms import Family, atlas, run_batch

def work():
    records = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        values = atlas("x^2 + y^2 = a^2 - 2", workers=2).values
        run_batch(["y^2 = x^3 + a"], each=records.append, workers=2, timeout=60)
        run_batch([Family.example("table-9")], each=records.append, method="implicit", timeout=0.01)
    print(*values, *(record["status"] for record in records), caught[0].message)
"""


def output_of(script):
    done = subprocess.run([sys.executable, "-c", PRELUDE + dedent(script)], capture_output=True, timeout=200)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


@pytest.mark.parametrize("workers", [1, 2])
def test_threads_get_the_answers_of_one_thread(workers):
    script = f"""
        from concurrent.futures import ThreadPoolExecutor
        from flint import ctx
        families = [Family.example(f"table-{{k}}") for k in (1, 3, 4, 5)]
        families += ["y^2 = x^3 + a*x + 1", "(x^2 + y^2 - 2)(x*y - a^3 + a) = 1/7"] * 2
        def answer(family):
            return atlas(family, cache=False, workers={workers}).to_json(60)
        sys.setswitchinterval(1e-5)
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(answer, families))
        print(together == list(map(answer, families)), ctx.prec)
    """
    assert output_of(script) == "True 53\n"


def test_a_thread_that_gives_up_leaves_the_pool_to_the_others():
    script = """
        from concurrent.futures import ThreadPoolExecutor
        from flintalg.runtime.parallel import parallel_map, scope
        def spread(function, items):
            with scope(workers=2):
                return parallel_map(function, items)
        with ThreadPoolExecutor(2) as pool:
            failing = pool.submit(spread, time.sleep, [-1, 0.2, 0.2, 0.2])
            patient = pool.submit(spread, time.sleep, [0.2] * 4)
            print(type(failing.exception()).__name__, patient.result())
    """
    assert output_of(script) == "ValueError [None, None, None, None]\n"


def test_in_a_daemonic_process():
    script = """
        import multiprocessing
        process = multiprocessing.get_context("fork").Process(target=work, daemon=True)
        process.start()
        process.join()
    """
    assert output_of(script).startswith(
        "-sqrt(2) sqrt(2) ok timeout a daemonic process may not start workers"
    )


def test_with_sigchld_ignored():
    script = """
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        work()
        from flintalg.cli.host import main
        main(["critical", "x^2 + y^2 = a^2 - 2", "--workers", "2", "--timeout", "60", "--format", "sage"])
        from flintalg.runtime.limits import Limits, supervised
        try:
            supervised(os.abort, Limits())
        except Exception as error:
            print(error)
    """
    library, command, crash = output_of(script).splitlines()
    assert library.startswith("-sqrt(2) sqrt(2) ok timeout SIGCHLD is ignored")
    assert (command, crash) == ("[-sqrt(2), sqrt(2)]", "the computation died, perhaps for lack of memory")


def test_without_prctl_a_child_in_a_flint_call_ends_with_its_parent():
    script = """
        from flint import fmpz
        from flintalg.runtime import limits, processes
        processes._ask_kernel = lambda: False
        def stuck():
            print(os.getpid(), flush=True)
            pow(fmpz(3), fmpz(2) ** 10**7, fmpz(2) ** 10**6 - 1)
        limits.supervised(stuck, limits.Limits())
    """
    with subprocess.Popen([sys.executable, "-c", PRELUDE + dedent(script)], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
        assert parent.stdout.read() == b""
    eventually(lambda: not child.is_running() or child.status() == psutil.STATUS_ZOMBIE)


def test_factoring_without_a_temporary_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(factoring, "_SIEVE_FOLDER", str(tmp_path / "missing"))
    p, q = 2**31 - 1, 2**89 - 1  # Mersenne primes, both 3 modulo 4: so the product is no sum of two squares.
    assert factoring.prime_factors(p * p * q) == [p, q]
    assert parametrize(f"x^2 + y^2 = {p * q}").obstruction == p
    monkeypatch.setattr(factoring, "_CURVE_BITS", (20,))
    with pytest.raises(LimitError, match="missing cannot be written"):
        factoring.prime_factors(q * (2**107 - 1))


def test_a_count_is_anything_with_an_index():
    two, records = fmpz(2), []
    assert list(critical_set("x^2 + y^2 = a", workers=two, reduce=True, seed=two)) == [0]
    run_batch(["x^2 + y^2 = a^2 - 2"], each=records.append, timeout=two * 30, digits=two, seed=two)
    assert records[0]["result"]["values"][1]["approx"] == "1.4"
    for wrong in (True, 1.0, "2", 0):
        with pytest.raises(InputError, match="positive whole number"):
            critical_set("x^2 + y^2 = a", workers=wrong)
