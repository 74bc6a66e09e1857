"""Former module paths, in a process that has imported nothing of flintalg."""

import subprocess
import sys
from pathlib import Path

SCRIPT = """
import pathlib, pickle, sys
for path in sorted(pathlib.Path(sys.argv[1]).glob("*.pickle"), reverse=True):
    print(type(pickle.loads(path.read_bytes())).__name__)
import flintalg.parallel
from flintalg.algorithms import topology
print(flintalg.parallel.parallel_map(abs, [-1]), topology("x*y").ends)
"""


def test_released_pickles_and_paths_open_first_thing():
    folder = Path(__file__).parents[1] / "releases" / "de34892"
    done = subprocess.run([sys.executable, "-c", SCRIPT, folder], capture_output=True, text=True, timeout=120)
    *names, last = done.stdout.splitlines() or [done.stderr]
    assert (last, len(names)) == ("[1] 4", len(list(folder.glob("*.pickle")))), done.stderr
