"""The latest release, taken from git, and this code, each laid out as it is installed.

Both are copied and compiled in the same way, so that neither starts sooner for the way it is found, and so
that an edit during a run does not reach it.
"""

import compileall
import os
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

RELEASE = "46f0d51"
_ROOT = Path(__file__).parents[2]
_SOURCE_FOLDERS = ("flintalg", "algorithms", "data")


class Version(NamedTuple):
    """One version of flintalg, in a folder that goes first on Python's path."""

    folder: Path

    def start(self, words: Sequence[str]) -> subprocess.Popen[str]:
        """Python with these arguments, and with pipes for its input and output."""
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        return subprocess.Popen([sys.executable, "-P", *words], env=self._environment(), text=True, **pipes)

    def run(self, words: Sequence[str], text: str = "", timeout: float | None = None) -> str:
        """What Python prints with these arguments and this input."""
        return subprocess.check_output(
            [sys.executable, "-P", *words], env=self._environment(), input=text, text=True, timeout=timeout
        )

    def _environment(self) -> dict[str, str]:
        # NumPy's idle threads would count as processor time, and a cache on disk would answer for us.
        environment = {**os.environ, "PYTHONPATH": str(self.folder), "OPENBLAS_NUM_THREADS": "1"}
        environment.pop("FLINTALG_CACHE", None)
        return environment


def _installed(folder: Path) -> Version:
    for name in "algorithms", "data":
        (folder / name).rename(folder / "flintalg" / name)
    compileall.compile_dir(folder, quiet=1)
    return Version(folder)


@contextmanager
def both_versions() -> Iterator[tuple[Version, Version]]:
    """The working tree and the release, in temporary folders."""
    archive = subprocess.check_output(["git", "archive", RELEASE, *_SOURCE_FOLDERS], cwd=_ROOT)
    with TemporaryDirectory() as ours, TemporaryDirectory() as released:
        for name in _SOURCE_FOLDERS:
            shutil.copytree(_ROOT / name, Path(ours, name), ignore=shutil.ignore_patterns("__pycache__"))
        with tarfile.open(fileobj=BytesIO(archive)) as files:
            files.extractall(released, filter="data")
        yield _installed(Path(ours)), _installed(Path(released))
