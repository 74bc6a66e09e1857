"""One library call in a fresh process, so that no cache helps it and its peak memory is its own."""

import json
import resource
import subprocess
import sys
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

_WARM_UP = "x = t^5 + a*t^2 + t; y = t^4 - a*t"


class Measured(NamedTuple):
    """The call's seconds, the peak megabytes of its processes, and its values to 30 digits."""

    seconds: float
    megabytes: float
    values: list[str]


def measure(
    equations: list[str], function: str, limit: float = 600, repeats: int = 1, **options: Any
) -> Measured | None:
    """The median of some calls of `critical_set` or `atlas`, each in its own process; None past the limit."""
    job = json.dumps({"equations": equations, "function": function, "options": options})
    results = []
    for _ in range(repeats):
        command = [sys.executable, "-m", "benchmarks.speed.fresh_process"]
        try:
            done = subprocess.run(
                command, input=job, stdout=subprocess.PIPE, text=True, timeout=limit, check=True
            )
        except subprocess.TimeoutExpired:
            return None
        results.append(Measured(*json.loads(done.stdout)))
    return sorted(results)[repeats // 2]


def _peak_megabytes() -> float:
    """This process's peak, plus that of each worker, where the system tells."""
    peaks = [
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    ]
    for children in Path("/proc/self/task").glob("*/children"):
        for child in children.read_text().split():
            lines = Path(f"/proc/{child}/status").read_text().splitlines()
            peaks += [int(line.split()[1]) / 2**10 for line in lines if line.startswith("VmHWM")]
    return sum(peaks)


def _run_job() -> None:
    from flintalg import algorithms

    job = json.load(sys.stdin)
    function, family = (
        getattr(algorithms, job["function"]),
        algorithms.Family.parse("; ".join(job["equations"])),
    )
    function(_WARM_UP, job["options"].get("method", "auto"), cache=False)  # loads the code; shares no result
    start = perf_counter()
    result = function(family, cache=False, **job["options"])
    seconds = perf_counter() - start
    values = [value.decimal(30) for value in getattr(result, "values", result)]
    print(json.dumps([seconds, _peak_megabytes(), values]))


if __name__ == "__main__":
    _run_job()
