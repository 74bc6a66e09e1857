"""Critical sets and atlases against the yardstick, which is timed in the same run.

The environment variable YARDSTICK may name another script that speaks as benchmarks/peers/yardstick.py does.
"""

import json
import os
import subprocess
import sys
from typing import Any

from tests.support.reference import included

from ..inputs.reference import CASES, cases, table_cases
from ..tables import figure, markdown
from .fresh_process import Measured, measure


def yardstick(file: str, names: list[str]) -> float:
    """The yardstick's total seconds for these families."""
    script = (
        [os.environ["YARDSTICK"]] if os.environ.get("YARDSTICK") else ["-m", "benchmarks.peers.yardstick"]
    )
    command = [sys.executable, *script, str(CASES / f"{file}.json"), *names]
    lines = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    return sum(json.loads(line)["seconds"] for line in lines)


def checked(case: dict[str, Any], function: str, **options: Any) -> Measured:
    """Measure one call, and see that it has every value at which CGAL saw a change."""
    result = measure(case["equations"], function, **options)
    if result is None or not included(case["must"], result.values):
        raise SystemExit(f"{case['name']}: {function} gave no answer, or lost a value")
    if function == "atlas" and not included(result.values, case["may"]):
        raise SystemExit(f"{case['name']}: the atlas has a superfluous value")
    return result


def _row(work: str, results: list[Measured], against: float, target: float) -> list[str]:
    seconds, peak = sum(r.seconds for r in results), max(r.megabytes for r in results)
    return [work, *map(figure, (seconds, against, against / seconds, target, peak))]


def main() -> None:
    """Print the ratios."""
    table, dense = table_cases(), cases("dense")
    twelve, six = yardstick("alcazar", list(table)), yardstick("dense", ["dense-6"])
    body = [
        _row(
            f"12 table families, `{m}`",
            [checked(c, "critical_set", method=m) for c in table.values()],
            twelve,
            goal,
        )
        for m, goal in (("auto", 20), ("alcazar", 2), ("implicit", 1))
    ]
    body.append(
        _row("12 table families, whole atlas", [checked(c, "atlas") for c in table.values()], twelve, 1)
    )
    for name, workers, goal in (
        ("dense-6", 1, 50),
        ("dense-8", 1, 1 / 0.3),
        ("dense-10", 1, 0),
        ("dense-10", 2, 1),
    ):
        work = f"{name}, `auto`" + (", two workers" if workers > 1 else "")
        body.append(_row(work, [checked(dense[name], "critical_set", workers=workers)], six, goal))
    for line in body:
        line[4] = "" if line[4] == "0" else line[4]
    print(markdown(["work", "seconds", "yardstick", "times faster", "target", "peak MB"], body))
    print("For the dense families the yardstick's time is that of dense-6.")


if __name__ == "__main__":
    main()
