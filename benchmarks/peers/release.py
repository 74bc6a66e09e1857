"""An earlier release, taken from git, for timings beside this code."""

import os
import subprocess
import sys
import tarfile
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

RELEASE = "de34892"
_ROOT = Path(__file__).parents[2]


@contextmanager
def unpacked_release():
    """A folder that holds it in the layout in which it is installed."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=_ROOT, capture_output=True, check=True).stdout
    with TemporaryDirectory() as path, tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder := Path(path), filter="data")
        for name in "algorithms", "data":
            (folder / name).rename(folder / "flintalg" / name)
        yield folder


def run_script(script, words, folder, timeout=None):
    """The output of a script on the release in a folder, or with None on this code."""
    environment = {
        **os.environ,
        "OPENBLAS_NUM_THREADS": "1",
        **({"PYTHONPATH": str(folder)} if folder else {}),
    }
    command = [sys.executable, "-P", "-c", script, *words]
    return subprocess.run(
        command, env=environment, stdout=subprocess.PIPE, check=True, timeout=timeout
    ).stdout
