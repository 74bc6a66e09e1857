"""The table and the hard curves, against an earlier release: python -m benchmarks.speed.regression [NAME ...].

Each call is timed in a fresh process after a warm-up call, with no cache. The two versions take turns.
A family of the table counts with its best of seven such runs.
"""

import json
import subprocess
import sys

from flintalg import Family, topology

from ..inputs import specimens
from ..inputs.reference import cases, table_cases
from ..peers import cgal
from ..peers.release import RELEASE, run_script, unpacked_release
from ..tables import figure, markdown
from .critical import yardstick

_LIMIT = 90
_LATE = f"over {_LIMIT}"
#: Runs on both versions.
_TIMING = """
import json, resource, sys, warnings
from time import perf_counter
from flintalg import algorithms

warnings.simplefilter("ignore")
name, texts, workers = json.loads(sys.argv[1])
options = {} if name == "topology" else {"cache": False, "workers": workers}
for text in "x = t^5 + a*t^2 + t; y = t^4 - a*t", "x^2 + y^3 = a*x + 1":
    algorithms.atlas(text, cache=False, workers=workers)
families = [algorithms.Family.parse(text) for text in texts]
found, seconds = [], []
for family in families:
    start = perf_counter()
    found.append(getattr(algorithms, name)(family, **options))
    seconds.append(perf_counter() - start)
answers = [[cell.shape.type for cell in u.cells] if "atlas" in name else u.type if name == "topology"
           else [value.decimal(30) for value in u] for u in found]
print(json.dumps([seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, answers]))
"""
_CUBIC = (
    "x = 3*1.234567890123456*t*(1-t)^2 + 3*2.718281828459045*t^2*(1-t) + 4.669201609102990*t^3;"
    "y = 3*3.141592653589793*t*(1-t)^2 - 3*1.414213562373095*t^2*(1-t) + 0.5772156649015329*t^3"
)
_QUINTIC = (
    "x = 5*t*(1-t)^4 + 30*t^2*(1-t)^3 + 40*t^3*(1-t)^2 + 35*t^4*(1-t) + 9*t^5;"
    "y = 20*t*(1-t)^4 - 20*t^2*(1-t)^3 + 50*t^3*(1-t)^2 - 15*t^4*(1-t) + t^5"
)
_FUNCTIONS = {"topology": "topology", "shapes": "atlas", "offset": "offset_atlas"}


def _jobs():
    table = ["; ".join(case["equations"]) for case in table_cases().values()]
    dense = ["; ".join(cases("dense")["dense-10"]["equations"])]
    return {
        "critical sets of the table": ("critical_set", table, 1),
        "atlases of the table": ("atlas", table, 1),
        "critical set of dense-10": ("critical_set", dense, 1),
        "atlas of dense-10": ("atlas", dense, 1),
        "atlas of dense-10, two workers": ("atlas", dense, 2),
        **{
            name: (_FUNCTIONS[case["command"]], ["; ".join(case["equations"])], 1)
            for name, case in cases("slow").items()
        },
        "offsets of a cubic, 16 digits": ("offset_atlas", [_CUBIC], 1),
        "offsets of a quintic": ("offset_atlas", [_QUINTIC], 1),
    }


def _timed(job, folder):
    try:
        return json.loads(run_script(_TIMING, [json.dumps(job)], folder, _LIMIT))
    except subprocess.TimeoutExpired:
        return None


def _best(runs):
    """The least time of each family, the peak memory and the answers; None if the limit was reached."""
    return runs[0] and [list(map(min, zip(*(run[0] for run in runs), strict=True))), *runs[0][1:]]


def _cgal_seconds(text):
    """It is given the implicit equation. Its shape must be ours."""
    family = Family.parse(text)
    try:
        theirs = cgal.cgal_shape(specimens.equation(family.definition), _LIMIT)
    except subprocess.TimeoutExpired:
        return _LATE
    assert cgal.counts(theirs) == cgal.counts(topology(family)), f"CGAL finds another shape for {text}"
    return figure(theirs.seconds)


def _row(job, release, B):
    function, texts, _ = job
    turns = [(_timed(job, None), _timed(job, release)) for _ in range(7 if texts[1:] else 1)]
    ours, theirs = map(_best, zip(*turns, strict=True))
    row = [figure(sum(ours[0])), figure(sum(ours[0]) / B), figure(ours[1])] if ours else [_LATE, "", ""]
    row += [figure(sum(theirs[0])) if theirs else _LATE, ""]
    if ours and theirs:
        assert ours[2] == theirs[2], f"the answers differ on {texts}"
        least = min(old / new for new, old in zip(ours[0], theirs[0], strict=True))
        row[-1] = figure(sum(theirs[0]) / sum(ours[0])) + (
            f" (each at least {figure(least)})" if texts[1:] else ""
        )
    return [*row, _cgal_seconds(texts[0]) if function == "topology" and cgal.is_available() else ""]


def main():
    """Print the table, a line at a time. Two answers that differ are an AssertionError."""
    B = yardstick("dense", ["dense-6"])
    print(f"B is {figure(B)} s.\n")
    header = ["work", "seconds", "share of B", "peak MB", f"{RELEASE}, s", "times faster", "CGAL, s"]
    print(markdown(header, []), end="")
    with unpacked_release() as release:
        for name, job in _jobs().items():
            if not sys.argv[1:] or any(word in name for word in sys.argv[1:]):
                print(f"| {' | '.join([name, *_row(job, release, B)])} |", flush=True)


if __name__ == "__main__":
    main()
