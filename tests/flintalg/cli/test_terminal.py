"""flintalg's own commands look alike, and start without the heavy libraries."""

import io
import re
import subprocess
import sys
from argparse import ArgumentParser
from importlib.metadata import distribution

import pytest

from flintalg.cli import plugins
from flintalg.cli.host import main

NAMES = sorted(distribution("flintalg").entry_points.select(group="flintalg.commands").names)
HEAVY = {"sympy", "matplotlib", "networkx", "numpy", "loky", "psutil", "distributed"}


def imported(*words):
    """The packages that a real command line loads, in the host or in its child."""
    command = [sys.executable, "-X", "importtime", "-m", "flintalg", *words]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return set(re.findall(r"\| +(\w+)", report))


def test_a_small_run_imports_nothing_heavy():
    assert imported("critical", "x = t^2 - a", "y = t^3 - a*t") & {"flint", *HEAVY} == {"flint"}


def test_the_list_of_commands_imports_neither_sympy_nor_matplotlib():
    assert imported("--help") & {"flint", "sympy", "matplotlib"} == {"flint"}


@pytest.mark.parametrize("name", NAMES)
def test_a_summary_is_a_sentence_and_every_argument_has_help(name):
    command, parser = plugins.load(name), ArgumentParser()
    command.configure(parser)
    assert re.fullmatch(r"[A-Z].{9,78}\.", command.summary)
    assert [action.dest for action in parser._actions if not action.help] == []


@pytest.mark.parametrize("name", NAMES)
def test_help_fits_a_terminal_without_unicode(name, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert main([name, "--help"]) == 0
    shown = sys.stdout.buffer.getvalue().decode()
    assert shown.startswith(f"usage: flintalg {name} ") and "--json" in shown
