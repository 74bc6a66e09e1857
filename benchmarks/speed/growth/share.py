"""The share of the time that is spent inside FLINT, from py-spy's samples of the native stack."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from ...inputs.reference import cases, table_cases
from ...tables import markdown

_SCRIPT = """
import sys, time
from flintalg import algorithms
def sampled(function, families):
    start = time.perf_counter()
    while time.perf_counter() - start < 3:
        for family in families:
            function(family, cache=False)
function, families = getattr(algorithms, sys.argv[1]), list(map(algorithms.Family.parse, sys.argv[2:]))
function("x = t^5 + a*t^2 + t; y = t^4 - a*t")
sampled(function, families)
"""
_FLINT = re.compile(r"lib(flint|gmp|mpfr)")


def share(py_spy: str, function: str, families: list[dict]) -> tuple[int, int]:
    """The samples with FLINT, GMP or MPFR on the stack, and all samples of the calls."""
    with TemporaryDirectory() as folder:
        output, texts = Path(folder) / "samples", ["; ".join(case["equations"]) for case in families]
        command = [py_spy, "record", "--native", "--format", "raw", "--output", output, "--"]
        subprocess.run([*command, sys.executable, "-c", _SCRIPT, function, *texts], capture_output=True)
        lines = output.read_text().splitlines() if output.exists() else []
    stacks = [line.rsplit(" ", 1) for line in lines if "sampled (" in line]
    return sum(int(n) for stack, n in stacks if _FLINT.search(stack)), sum(int(n) for _, n in stacks)


def main() -> None:
    """Print the shares."""
    if not (py_spy := shutil.which("py-spy", path=Path(sys.executable).parent) or shutil.which("py-spy")):
        print("py-spy is not installed, so the share of the time inside FLINT is not measured.")
        return
    groups = {"12 table families": list(table_cases().values())} | {n: [c] for n, c in cases("dense").items()}
    body = []
    for name, families in groups.items():
        counts = [share(py_spy, function, families) for function in ("critical_set", "atlas")]
        body.append([name, *(f"{k / n:.0%} of {n} samples" if n else "not sampled" for k, n in counts)])
    print(markdown(["inside FLINT", "critical set", "whole atlas"], body))


if __name__ == "__main__":
    main()
