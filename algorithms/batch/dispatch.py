"""Feeds families to the workers a few at a time, so that memory does not grow with the batch."""

from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice

from flintalg.runtime.limits import CrashError
from flintalg.runtime.parallel import Workers, scope, worker_count
from flintalg.runtime.pools import abandon, result_of, submit

from .job import Job, Record, attempt, failure, warm_up

#: A family that crashes takes only its own process with it. So a dead worker is seldom its fault.
_TRIES = 3


def records(jobs: Iterator[Job], workers: Workers) -> Generator[Record, None, None]:
    """Each job's record, exactly once, in the order in which they finish."""
    if workers is None or workers == 1:
        yield from map(attempt, jobs)
        return
    flying: dict[Future[Record], tuple[Job, int]] = {}
    try:
        while _top_up(flying, jobs, workers):  # Ends: each job is sent `_TRIES` times at most.
            for future in wait(flying, return_when=FIRST_COMPLETED).done:
                job, tries = flying.pop(future)
                try:
                    yield result_of(future)
                except CrashError as error:
                    if tries < _TRIES:
                        flying[submit(workers, attempt, job)] = job, tries + 1
                    else:
                        yield failure(job, error)
    finally:
        abandon(workers, flying)


def _top_up(flying: dict[Future[Record], tuple[Job, int]], jobs: Iterator[Job], workers: Workers) -> bool:
    """Keep two jobs in hand for each worker, of which a cluster may gain or lose some. False at the end."""
    with scope(workers=workers):
        room = max(2 * worker_count() - len(flying), 0)
    for job in islice(jobs, room):
        if isinstance(workers, int):
            warm_up(job.question.task)  # Forked workers then need not.
        flying[submit(workers, attempt, job)] = job, 1
    return bool(flying)
