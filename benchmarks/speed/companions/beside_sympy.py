"""Times one of our calls beside SymPy's. Each gets a process of its own, a warm-up call and a time limit."""

import cmath
import gc
import json
import signal
from collections.abc import Callable, Sequence
from functools import partial
from statistics import median
from time import thread_time
from typing import Any, NamedTuple

from flintalg.runtime.limits import Limits, supervised

from ...inputs.reference import CASES

COMPANIONS = json.loads((CASES / "companions.json").read_text(encoding="utf-8"))
#: The limit on the processor time of one call.
SECONDS = 10
_RUNS = 3
Points = list[tuple[complex, ...]]


class Contest(NamedTuple):
    """Two calls on the same SymPy input, and how to turn each answer into distinct points."""

    name: str
    ours: Callable[..., Any]
    theirs: Callable[..., Any]
    our_points: Callable[[Any], Points]
    their_points: Callable[[Any], Points]
    inputs: Sequence[tuple[str, tuple[Any, ...]]]
    warm_up: tuple[Any, ...]


def timed(
    call: Callable[..., Any], arguments: tuple[Any, ...], points: Callable[[Any], Points]
) -> tuple[float, Points]:
    """The processor time of one call, and its answer. Turning that into decimals is not timed or limited."""
    signal.signal(signal.SIGPROF, _give_up)
    signal.setitimer(signal.ITIMER_PROF, SECONDS)
    start = thread_time()
    try:
        answer = call(*arguments)
        seconds = thread_time() - start
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return seconds, points(answer)


class _OutOfTime(BaseException):
    """It is no Exception, so that SymPy cannot catch it."""


def _give_up(*_: Any) -> None:
    raise _OutOfTime


def _alone(
    call: Callable[..., Any],
    points: Callable[[Any], Points],
    warm_up: tuple[Any, ...],
    arguments: tuple[Any, ...],
) -> tuple[float, Points] | str:
    """The median time of some runs, and the answer; or why there is none. No run sees another's cache."""

    def run(read: Callable[[Any], Points]) -> tuple[float, Points] | str:
        gc.freeze()  # Or else a collection would copy all the pages that the fork shares.
        call(*warm_up)
        try:
            return timed(call, arguments, read)
        except _OutOfTime:
            return f"not done in {SECONDS} s"
        except Exception as error:
            return f"raises {type(error).__name__}"

    runs = []
    for read in [points] + [lambda _: []] * (_RUNS - 1):
        if isinstance(result := supervised(partial(run, read), Limits()), str):
            return result
        runs.append(result)
        if result[0] > 1:
            break
    return median(seconds for seconds, _ in runs), runs[0][1]


def peer(contest: Contest, arguments: tuple[Any, ...]) -> tuple[float, Points] | str:
    """SymPy's time and answer, or why there is none."""
    return _alone(contest.theirs, contest.their_points, contest.warm_up, arguments)


def covers(points: Points, others: Points) -> bool:
    """Whether each of the others is among the points."""

    def close(p: tuple[complex, ...], q: tuple[complex, ...]) -> bool:
        return all(cmath.isclose(u, v, rel_tol=1e-9, abs_tol=1e-12) for u, v in zip(p, q, strict=True))

    return all(any(close(p, q) for p in points) for q in others)


def report(contest: Contest) -> None:
    """Print a Markdown table. The totals are over the inputs where SymPy finishes, and where it agrees."""
    contest.ours(*contest.warm_up), contest.theirs(*contest.warm_up)
    print(f"\n| input | flintalg (ms) | {contest.name} (ms) | ratio | SymPy's answer |")
    print("|---|---|---|---|---|")
    rows = []
    for label, arguments in contest.inputs:
        if isinstance(ours := _alone(contest.ours, contest.our_points, contest.warm_up, arguments), str):
            raise SystemExit(f"flintalg, on {label}: {ours}")
        if isinstance(theirs := peer(contest, arguments), str):
            print(f"| {label} | {ours[0] * 1e3:.2f} | | | {theirs} |", flush=True)
            continue
        rows.append((ours[0], theirs[0], verdict := _verdict(ours[1], theirs[1])))
        print(f"| {label} | {_figures(ours[0], theirs[0])} | {verdict} |", flush=True)
    _total("finishes", rows)
    if len(agreeing := [row for row in rows if row[2] == "agrees"]) < len(rows):
        _total("agrees", agreeing)


def _total(where: str, rows: Sequence[tuple[float, float, str]]) -> None:
    if rows:
        ours, theirs = sum(row[0] for row in rows), sum(row[1] for row in rows)
        print(f"| total where SymPy {where} | {_figures(ours, theirs)} | |")


def _verdict(ours: Points, theirs: Points) -> str:
    if extra := [point for point in theirs if not covers(ours, [point])]:
        unreal = sum(any(abs(c.imag) > 1e-9 for c in point) for point in extra)
        return f"DIFFERS: {len(extra)} more points, of which {unreal} are not real"
    return "agrees" if covers(theirs, ours) else f"finds {len(theirs)} of {len(ours)} points"


def _figures(ours: float, theirs: float) -> str:
    return f"{ours * 1e3:.2f} | {theirs * 1e3:.1f} | {theirs / ours:.1f}"
