"""``flintalg cache``: what a lasting cache holds, and emptying it."""

import os
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from typing import Any

from ..errors import InputError
from ..pipeline.cache import VARIABLE
from ..pipeline.disk import DiskCache
from ..writing.tables import table
from .command import Command, Output


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=["info", "clear"], help="count the entries, or remove them")
    parser.add_argument("--cache", metavar="DIR", help=f"the cache's folder (default: ${VARIABLE})")


def _run(arguments: Namespace) -> Output:
    folder = arguments.cache or os.environ.get(VARIABLE)
    if not folder:
        raise InputError(f"no cache is named: give --cache DIR or set {VARIABLE}")
    cache = DiskCache(folder)
    report = {"folder": str(cache.folder), **(_info if arguments.action == "info" else _clear)(cache)}
    return Output(lambda: table(None, [[key, str(value)] for key, value in report.items()]), lambda: report)


def _info(cache: DiskCache) -> dict[str, Any]:
    counts = {"entries": 0, "unusable": 0, "bytes": 0}
    for path in cache.files():
        with suppress(FileNotFoundError):
            counts["bytes"] += path.stat().st_size
            counts["entries" if cache.is_sound(path) else "unusable"] += 1
    return counts


def _clear(cache: DiskCache) -> dict[str, Any]:
    counts = {"removed": 0, "bytes": 0}
    for path in cache.files():
        with suppress(FileNotFoundError):
            counts["bytes"] += path.stat().st_size
            path.unlink()
            counts["removed"] += 1
    return counts


COMMAND = Command("Show or empty the lasting cache.", _configure, _run, example="info --cache stages")
