"""Matplotlib's settings, `rcParams`, which the whole process shares. So threads take turns to draw."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from typing import Any

from matplotlib import rcParams

# Not the lock of `runtime.threads`: a drawing may wait for workers, whose threads need that one.
_lock = RLock()


@contextmanager
def turn() -> Iterator[None]:
    """Inside the block no other thread draws, so `rcParams` holds nothing of another drawing's."""
    with _lock:
        yield


@contextmanager
def changed(settings: Mapping[Any, Any]) -> Iterator[None]:
    """A turn with these settings. Only those that differ are touched.

    `rc_context` would put back all others too, and so undo what another thread, or a notebook's first
    figure, has set meanwhile.
    """
    with turn():
        theirs = {key: rcParams[key] for key, value in settings.items() if rcParams[key] != value}
        rcParams.update({key: settings[key] for key in theirs})
        try:
            yield
        finally:
            rcParams.update(theirs)


def _renew_lock() -> None:
    """A forked child lacks the thread that may have held the lock."""
    global _lock
    _lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)
