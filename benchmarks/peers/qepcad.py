"""QEPCAD's cylindrical decomposition, as an independent check and as a peer.

The program comes with the package passagemath-qepcad: pip install --no-deps passagemath-qepcad.
"""

import os
import re
import subprocess
from functools import cache
from importlib.metadata import PackageNotFoundError, distribution


@cache
def home():
    """The folder of the program; None if it is not installed."""
    try:
        return distribution("passagemath-qepcad").locate_file("sage_wheels")
    except PackageNotFoundError:
        return None


def written(p):
    """A polynomial as QEPCAD reads it."""
    return str(p).replace("*", " ")


def run(variables, free, formula, commands, timeout):
    """Its output after a full decomposition; None if it fails or takes too long."""
    text = f"[]\n({','.join(variables)})\n{free}\n{formula}.\nfull-cad\ngo\ngo\ngo\n{commands}\nquit\n"
    try:
        done = subprocess.run(
            [home() / "bin" / "qepcad", "-noecho", "+N20000000"],
            input=text,
            env={**os.environ, "qe": str(home())},
            capture_output=True,
            text=True,
            timeout=timeout,
        )
    except subprocess.TimeoutExpired:
        return None
    return (
        done.stdout
        if "Before Solution" in done.stdout and not re.search("Error|WARNING|fail", done.stdout)
        else None
    )


def dimensions(formula, bound="", timeout=10):
    """The dimension of each cell of the (x, y) plane on which some values of the `bound` make it true."""
    prefix = "".join(f"(E {name})" for name in bound)
    if (output := run(["x", "y", *bound], 2, f"{prefix}[{formula}]", "d-true-cells", timeout)) is None:
        return None
    cells = re.findall(r"Level +: (\d)\nDimension +: (\d)", output)
    return [int(dimension) + 2 - int(level) for level, dimension in cells]
