"""Another package's plug-ins, installed on a path of their own."""

import os
import subprocess
import sys

import pytest

SOURCE = '''
import os, warnings
from flint import fmpz
from flintalg import InputError, NotCertifiedError
from flintalg.cli import Command, Output
from flintalg.cli.options import add_run_options, run_options
from flintalg.parallel import parallel_map
from flintalg.pipeline import Pipeline

def configure(parser):
    parser.add_argument("words", nargs="*")
    parser.add_argument("--range", nargs=2)
    parser.add_argument("--at")
    add_run_options(parser)

def echo(arguments):
    found = {"words": arguments.words, "range": arguments.range, "at": arguments.at}
    return Output(lambda: " ".join(arguments.words), lambda: found)

def stuck(mark):
    """One FLINT call that does not end."""
    if mark:
        open(os.path.join(mark, str(os.getpid())), "w").close()
    modulus = fmpz(3) ** 1000000 + 2
    return pow(fmpz(5), modulus, modulus)

def hoard(mark):
    held = [b"x" * (150 << 20)]
    return stuck(mark)

def fail(error):
    raise error

ACTS = {
    "stuck": stuck,
    "stuck-apart": lambda mark: parallel_map(stuck, [mark, mark]),
    "hoard": hoard,
    "hoard-apart": lambda mark: parallel_map(hoard, [mark, mark]),
    "abort": lambda mark: os.abort(),
    "exhaust": lambda mark: bytes(1 << 60),
    "refuse": lambda mark: fail(InputError("not a curve")),
    "doubt": lambda mark: fail(NotCertifiedError("no certificate")),
    "bug": lambda mark: fail(KeyError("a bug")),
    "open": lambda mark: open(mark),
    "warn": lambda mark: warnings.warn("careful"),
    "sum": lambda mark: sum(parallel_map(abs, [-1, -2])),
}

def act(arguments):
    pipeline = Pipeline()
    pipeline.stage(name="deed")(lambda: ACTS[arguments.words[0]](arguments.at))
    result = pipeline.run({}, **run_options(arguments))["deed"]
    return Output(lambda: str(result), dict)

ECHO, ACT = Command("repeat the words", configure, echo), Command("misbehave", configure, act)
'''
ENTRIES = """[flintalg.commands]
echo = guest:ECHO
act = guest:ACT
cache = guest:ECHO
missing = no_such_module:COMMAND
broken = broken_guest:COMMAND
other = guest:ACTS
"""


@pytest.fixture(autouse=True)
def guest(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("guest")
    (folder / "guest.py").write_text(SOURCE)
    (folder / "broken_guest.py").write_text("1 / 0")
    (folder / "guest-1.dist-info").mkdir()
    (folder / "guest-1.dist-info" / "METADATA").write_text("Name: guest\nVersion: 1\n")
    (folder / "guest-1.dist-info" / "entry_points.txt").write_text(ENTRIES)
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)


@pytest.fixture
def launch():
    """Starts ``python -m flintalg`` in a session of its own."""
    started = []

    def start(*words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True} | options
        started.append(subprocess.Popen([sys.executable, "-m", "flintalg", *words], **options))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()
