"""Polylines, and figures in a notebook."""

import subprocess
import sys

import numpy as np
import pytest

from flintalg import InputError, topology

NOTEBOOK = """
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

shell = InteractiveShell.instance()
shell.enable_gui = lambda gui=None: None
shell.display_formatter.active_types = shell.display_formatter.format_types
shell.run_cell("%matplotlib inline\\nfrom flintalg import atlas\\nfound = atlas('x*y = a')")
counts = []
for cell in "found.plot()", "it = found.plot()", "it", "found.cells[0].shape.plot()", "found.figure()":
    with capture_output() as shown:
        shell.run_cell(cell).raise_error()
    counts.append(sum("image/png" in output.data for output in shown.outputs))
print(counts)
"""


def test_a_notebook_shows_each_figure_once(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "[1, 1, 1, 1, 1]"


def test_polylines_lie_on_the_curve_and_end_at_its_singular_point():
    lines = topology("y^2 = x^3 + x^2").polylines()
    assert all(np.allclose(y**2, x**3 + x**2, atol=1e-12) for x, y in (line[1:-1].T for line in lines))
    assert sorted(int(sum(np.abs(line[[0, -1]]).max(axis=1) < 1e-12)) for line in lines) == [1, 1, 2]


def test_polylines_in_a_window():
    (line,) = topology("x*y = 1").polylines(window=(0, 100, 0, 100))
    assert line.max(axis=0) == pytest.approx([100, 100])
    assert topology("x^2 + y^2 + 1").polylines() == []
    with pytest.raises(InputError, match="the whole plane"):
        topology("a*x*y", 0).polylines()
