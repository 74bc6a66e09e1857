"""The options that say how a command runs, and the readers of their values."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from math import inf
from typing import Any

from ..errors import InputError

__all__ = ["add_run_options", "run_options"]


def add_run_options(parser: ArgumentParser) -> None:
    """Add --cache, --workers and --scheduler."""
    parser.add_argument("--cache", metavar="DIR", help="keep stage results here (default: $FLINTALG_CACHE)")
    parser.add_argument("--workers", type=whole_number(1024), metavar="N", help="work on N processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="work on the Dask cluster at this address")


def run_options(arguments: Namespace) -> dict[str, Any]:
    """The `cache=` and `workers=` that the options ask for. The host closes a Dask client afterwards."""
    if arguments.scheduler is None:
        return {"cache": arguments.cache, "workers": arguments.workers}
    if arguments.workers is not None:
        raise InputError("give --workers or --scheduler, not both: a cluster has its own workers")
    from ..runtime.cluster import connect

    return {
        "cache": arguments.cache,
        "workers": arguments.resources.enter_context(connect(arguments.scheduler)),
    }


def whole_number(most: int) -> Callable[[str], int]:
    """A reader of whole numbers from 1 to `most`."""

    def read(text: str) -> int:
        if not re.fullmatch("[0-9]{1,18}", text) or not 1 <= int(text) <= most:
            raise ArgumentTypeError(f"expected a whole number from 1 to {most}, not {text!r}")
        return int(text)

    return read


def seconds(text: str) -> float:
    """A positive number of seconds."""
    try:
        if 0 < float(text) < inf:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")


def shown_digits(arguments: Namespace) -> int:
    """The significant digits to print: --digits, or else 30 in JSON and 12 for people."""
    return int(arguments.digits or (30 if arguments.json else 12))
