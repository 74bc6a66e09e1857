"""Measuring and ending a child process together with the processes that it started."""

import os
import signal
import sys
from contextlib import suppress
from time import monotonic, sleep
from typing import Any

_PR_SET_PDEATHSIG = 1
#: The exit status of a child that has ended unseen, as it does where SIGCHLD is ignored.
UNKNOWN_END = 256
#: Seconds between two searches for new descendants, and those that they get to tidy up.
_SEARCH, _GRACE = 0.2, 0.4


def die_with_parent(parent: int, thread_lasts: bool = True) -> None:
    """Have this process killed when its parent ends, even by SIGKILL and during a FLINT call.

    Linux does that itself, but when the thread that started this process ends. Else a guard does.
    """
    if not (thread_lasts and _ask_kernel()) and hasattr(os, "fork"):
        _post_guard(parent)
    if os.getppid() != parent and sys.platform != "win32":
        os._exit(1)


def _ask_kernel() -> bool:
    with suppress(ImportError, AttributeError, OSError, TypeError):
        import ctypes

        return bool(ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL)) == 0)
    return False


def _post_guard(parent: int) -> None:
    """Start a process that watches this one. It is no descendant, so that no limit counts or ends it."""
    import psutil

    guarded = psutil.Process()
    if middle := os.fork():
        with suppress(ChildProcessError):
            os.waitpid(middle, 0)
        return
    try:
        if not os.fork():
            os.closerange(0, os.sysconf("SC_OPEN_MAX"))  # Else it would keep the pipes open.
            while _is_alive(guarded) and guarded.ppid() == parent:  # Ends: with either of the two.
                sleep(_SEARCH)
            guarded.kill()
    finally:
        os._exit(0)


def flush_streams() -> None:
    """Empty the buffers that a fork would double, or an abrupt exit lose."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


def inheritance() -> int:
    """The bytes that count as resident in a child as soon as it is forked, though it only shares them."""
    import psutil

    held = psutil.Process().memory_info()
    return int(held.rss - held.shared) if sys.platform == "linux" else 0


class Tree:
    """A child of this process, and its descendants."""

    def __init__(self, pid: int) -> None:
        self._pid, self._searched = pid, monotonic()
        self._code: int | None = None
        self._descendants: list[Any] = []

    def exit_code(self, wait: bool = False) -> int | None:
        """The child's exit status, or minus the signal that ended it; None while it runs."""
        if self._code is None:
            try:
                pid, state = os.waitpid(self._pid, 0 if wait else os.WNOHANG)
                self._code = os.waitstatus_to_exitcode(state) if pid else None
            except ChildProcessError:
                self._code = UNKNOWN_END
        return self._code

    def memory(self) -> int:
        """The resident bytes of them all."""
        import psutil

        if monotonic() - self._searched > _SEARCH:
            self._search()
        total = 0
        for pid in (self._pid, *(process.pid for process in self._descendants)):
            with suppress(psutil.Error):
                total += psutil.Process(pid).memory_info().rss
        return total

    def end(self) -> None:
        """End whichever still run. The pool's resource tracker ignores SIGTERM, tidies up and exits."""
        if self.exit_code() is None:
            with suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGSTOP)  # So that it starts nothing while we search.
                try:
                    self._search()
                finally:
                    os.kill(self._pid, signal.SIGKILL)
                    self.exit_code(wait=True)
        self._signal(signal.SIGTERM)
        deadline = monotonic() + _GRACE
        while any(map(_is_alive, self._descendants)) and monotonic() < deadline:
            sleep(0.01)
        self._signal(signal.SIGKILL)

    def _search(self) -> None:
        import psutil

        with suppress(psutil.Error):
            self._descendants = psutil.Process(self._pid).children(recursive=True)
        self._searched = monotonic()

    def _signal(self, number: int) -> None:
        for process in self._descendants:
            with suppress(Exception):  # psutil checks that the id has not been given to another process.
                process.send_signal(number)


def _is_alive(process: Any) -> bool:
    import psutil

    with suppress(psutil.Error):
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    return False
