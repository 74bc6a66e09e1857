"""Commands that run in this process under a time limit, and the record of what they got wrong."""

import io
import json
import shlex
import signal
import traceback
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from functools import cache
from unittest.mock import patch

from flintalg.cli import plugins
from flintalg.cli.host import main

from ..harness import SECONDS

ANSWERED, REFUSED = 0, 2
#: Finding a command among the installed packages takes longer than most answers do.
load_command = cache(plugins.load)


class Fault(Exception):
    """A wrong answer, or none."""


class _Overtime(BaseException):
    """It is no Exception, so that the command cannot take it for an error of its own."""


def _interrupt(*_):
    raise _Overtime


class Trial:
    """The counts and the faults of some checks."""

    def __init__(self, seconds: float = SECONDS):
        self.seconds = seconds
        self.tally = Counter()
        self.faults: list[str] = []
        self._last_command = ""

    @contextmanager
    def step(self) -> Iterator[None]:
        """A fault ends this block and is recorded, and the search goes on after it."""
        try:
            yield
        except Fault as fault:
            self.faults.append(f"{self._last_command}\n    {fault}")
        except Exception:
            self.faults.append(f"{self._last_command}\n{traceback.format_exc(-4)}")

    def text(self, *words: str, status: int = ANSWERED) -> str:
        """What a command prints. It must end in time, and with this status."""
        self._last_command = shlex.join(["flintalg", *words])
        self.tally[f"runs of `{words[0]}`"] += 1
        output, errors = io.StringIO(), io.StringIO()
        previous = signal.signal(signal.SIGPROF, _interrupt)
        signal.setitimer(signal.ITIMER_PROF, self.seconds)
        try:
            with (
                redirect_stdout(output),
                redirect_stderr(errors),
                patch.object(plugins, "load", load_command),
            ):
                actual = main(words)
        except _Overtime:
            raise Fault(f"no answer after {self.seconds} s of processor time") from None
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
            signal.signal(signal.SIGPROF, previous)
        if actual != status:
            raise Fault(f"the exit status is {actual}, not {status}: {errors.getvalue().strip()}")
        if not (output if status == ANSWERED else errors).getvalue().strip():
            raise Fault("it says nothing")
        return output.getvalue()

    def document(self, *words: str) -> dict:
        """What a command prints with --json."""
        return json.loads(self.text(*words, "--json"))

    def expect(self, holds: bool, check: str, complaint: str) -> None:
        """Count a check, which is a fault unless it holds."""
        self.tally[check] += 1
        if not holds:
            raise Fault(f"{check}: {complaint}")

    def expect_equal(self, actual: object, expected: object, check: str, source: str) -> None:
        self.expect(actual == expected, check, f"it gives {actual}, but {source} gives {expected}")
