"""The workers: a loky process pool or a Dask cluster, which both give standard futures.

A pool is started when work is first sent to it, and kept for later runs. In a script, loky starts fresh
interpreters that do not import the script, so it needs no main guard. A command's process is short-lived
and holds nothing of the user's, so there the workers are forked, and start with everything imported.
"""

from __future__ import annotations

import atexit
import os
import pickle
import signal
import threading
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, as_completed
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TypeVar
from weakref import WeakKeyDictionary

from . import cluster, status
from .limits import NO_FORK, CrashError, Limits
from .processes import die_with_parent
from .threads import TURN

if TYPE_CHECKING:
    from .parallel import Workers

R = TypeVar("R")

#: By process id, which a fork changes, and size. Threads share a pool.
_pools: dict[tuple[int, int], Any] = {}
#: For each call, the size of the pool that it was sent to.
_sent: WeakKeyDictionary[Future[Any], int] = WeakKeyDictionary()


def submit(workers: Workers, function: Callable[..., R], *arguments: Any) -> Future[R]:
    """Send one call to the workers."""
    if workers is not None and not isinstance(workers, int):
        return cluster.submit(workers, function, *arguments)
    size = workers or 1
    with TURN:
        try:
            future: Future[R] = _pool(size).submit(function, *arguments)
        except BrokenExecutor:
            _close(size, kill=True)
            future = _pool(size).submit(function, *arguments)
        _sent[future] = size
    return future


def result_of(future: Future[R]) -> R:
    """The call's result; a CrashError if its worker died."""
    try:
        return future.result()
    except Exception as error:
        if isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker":
            raise CrashError("a worker died, perhaps for lack of memory") from error
        raise


def abandon(workers: Workers, futures: Collection[Future[Any]]) -> None:
    """Stop the calls that have not finished. A pool that another thread uses finishes what it has begun."""
    if all(future.done() for future in futures):
        return
    with TURN:
        busy = (future for future, size in _sent.items() if size == workers and not future.done())
        if isinstance(workers, int) and all(future in futures for future in busy):
            _close(workers, kill=True)
            return
    for future in futures:
        future.cancel()


@contextmanager
def spread(calls: Sequence[Callable[[], R]], workers: Workers) -> Iterator[Iterator[tuple[int, R]]]:
    """Start all the calls; the block reads their places and results as they finish.

    A call whose arguments or result cannot be pickled is made in this process instead.
    """
    remote = _call if isinstance(workers, int) else _call_apart
    places: dict[Future[bytes | None], int] = {}

    def results() -> Iterator[tuple[int, R]]:
        for future in as_completed(places):
            data = result_of(future)
            yield places[future], calls[places[future]]() if data is None else pickle.loads(data)

    try:
        for place, call in enumerate(calls):
            places[submit(workers, remote, _packed(call))] = place
        yield results()
    finally:
        abandon(workers, places)


def _packed(value: object) -> bytes | None:
    import cloudpickle

    with suppress(TypeError, pickle.PicklingError):
        return cloudpickle.dumps(value)  # type: ignore[no-any-return]
    return None


def _call(data: bytes | None) -> bytes | None:
    return None if data is None else _packed(pickle.loads(data)())


def _call_apart(data: bytes | None) -> bytes | None:
    """On Dask: in a child, since a worker's threads share Arb's precision and FLINT stops its heartbeat."""
    if data is None:
        return None
    with NO_FORK:
        call = pickle.loads(data)
    return cluster.apart(lambda: _packed(call()), Limits())


def _pool(size: int) -> Any:
    if (os.getpid(), size) not in _pools:
        from multiprocessing import get_context

        from loky import ProcessPoolExecutor

        context = get_context("fork") if status.is_watched() and threading.active_count() == 1 else None
        thread_lasts = threading.current_thread() is threading.main_thread()
        _pools[os.getpid(), size] = ProcessPoolExecutor(
            size, context=context, initializer=_start, initargs=(os.getpid(), thread_lasts)
        )
    return _pools[os.getpid(), size]


def _start(parent: int, thread_lasts: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    status.post_to(None)
    die_with_parent(parent, thread_lasts)


def _close(size: int, kill: bool) -> None:
    if pool := _pools.pop((os.getpid(), size), None):
        pool.shutdown(kill_workers=kill)


@atexit.register  # A pool that is left to the interpreter's last clean-up prints a traceback.
def close_pools() -> None:
    """End the workers of this process's pools."""
    for _, size in list(_pools):
        _close(size, kill=False)
