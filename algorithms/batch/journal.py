"""The output of a batch: one JSON line for each family, appended as it finishes.

The file is also the batch's only memory. The last line with a family's name is its current result.
"""

import json
import os
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from flintalg.errors import InputError
from flintalg.reading.readers import warn

#: How every line starts, which tells a damaged line of ours from a line of some other file.
_START = b'{"format": 1, "name": '
#: The endings of JSON Lines, and those that promise no format.
_FITTING_SUFFIXES = (".jsonl", ".ndjson", ".ldjson", ".jsonlines", ".jl", ".txt", ".log", ".out", ".tmp")
#: An ending that may name a format, unlike a date or a version in "run.2" or "run.v2".
_FORMAT_SUFFIX = re.compile(r"\.(?!v?\d+$)[a-z0-9]+")


class Earlier(NamedTuple):
    """What decides whether a family of an earlier run is finished."""

    key: str
    status: str


class Journal:
    """An output file that is open for appending, and what it already held."""

    def __init__(self, stream: BinaryIO, path: Path) -> None:
        self.earlier: dict[str, Earlier] = {}
        self._stream, self._path = stream, path
        if path.is_file():
            self._resume(path)

    def write(self, record: Mapping[str, Any]) -> None:
        """Append one line, and hand it to the system at once."""
        line = json.dumps(record).encode() + b"\n"
        try:
            while line:
                line = line[self._stream.write(line) :]
        except OSError as error:
            error.filename = str(self._path)
            raise

    def _resume(self, path: Path) -> None:
        line, whole = b"\n", True
        with path.open("rb") as lines:
            for number, line in enumerate(lines, 1):
                text = line.removeprefix(b"\xef\xbb\xbf").strip(b"\0 \t\r\n")
                whole = self._note(text)
                if not whole and text[: len(_START)] != _START[: len(text)]:
                    raise InputError(
                        f"{path} is not the output of a batch (line {number}); name another file"
                    )
        if line.endswith(b"\n"):
            return
        if whole:
            self._stream.write(b"\n")
        else:  # The last run was killed as it wrote.
            self._stream.truncate(path.stat().st_size - len(line))

    def _note(self, line: bytes) -> bool:
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            record = json.loads(line)
            self.earlier[record["name"]] = Earlier(record["key"], record["status"])
            return True
        return False


@contextmanager
def open_journal(output: str | os.PathLike[str]) -> Iterator[Journal]:
    """The journal in this file, which no other batch may write meanwhile."""
    path = Path(output)
    try:
        stream = path.open("ab", buffering=0)
    except OSError as error:
        raise InputError(f"cannot write to {path}: {error.strerror}") from error
    with stream:
        if path.is_file():
            _lock(stream, path)
        journal = Journal(stream, path)
        _warn_of_name(path)
        yield journal


def _warn_of_name(path: Path) -> None:
    suffix = path.suffix.lower()
    if _FORMAT_SUFFIX.fullmatch(suffix) and suffix not in _FITTING_SUFFIXES:
        content = f"{path.name} is written as JSON Lines, one object for each family"
        warn([f"{content}, though its name ends in {path.suffix}; the usual ending is .jsonl"])


def _lock(stream: BinaryIO, path: Path) -> None:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another batch is writing to {path}") from None
        except OSError:  # Some network file systems have no locks.
            pass
