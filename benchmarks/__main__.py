"""Run the named benchmarks, or all of them: python -m benchmarks [NAME ...]. The output is Markdown."""

import os
import platform
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from .peers import cgal

TOPICS = {
    "memory": "Memory over many calls",
    "critical": "Against the yardstick",
    "peers": "Against PARI/GP and Singular",
    "roots": "Real root isolation",
    "shapes": "Shapes, against CGAL",
    "slow": "Against an earlier release",
    "scaling": "Growth",
    "tenfold": "Ten times the input",
    "share": "Time inside FLINT",
    "pictures": "Pictures",
    "batch": "Batches",
    "paths": "Arcs and paths",
    "radicals": "Roots, inequalities and constants",
    "diagrams": "Two parameters",
    "offsets": "Offsets",
    "couplers": "Coupler curves",
    "conics": "Conics and quadrics",
    "quartics": "Quartics and the intersection of conics",
    "cubics": "Flexes of cubics",
    "nearfactor": "Near-factorization",
}


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    libraries = ", ".join(f"{name} {version(name)}" for name in ("python-flint", "sympy"))
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {libraries}."


def _missing_peers() -> list[str]:
    present = {
        "PARI/GP (pari-gp)": shutil.which("gp"),
        "Singular (singular)": shutil.which("Singular"),
        "CGAL (g++, libcgal-dev, libmpfi-dev)": cgal.is_available(),
        "SCIP (pyscipopt)": find_spec("pyscipopt"),
    }
    return [name for name, found in present.items() if not found]


def main() -> int:
    """Each benchmark runs in a process of its own. The status is 1 if one fails, as when a peer disagrees."""
    if unknown := [name for name in sys.argv[1:] if name not in TOPICS]:
        print(f"There is no benchmark {unknown[0]!r}; choose from {', '.join(TOPICS)}.", file=sys.stderr)
        return 2
    print(f"{_machine()}\n\nMissing peers: {', '.join(_missing_peers()) or 'none'}.")
    failed = []
    for name in sys.argv[1:] or TOPICS:
        print(f"\n## {TOPICS[name]}\n", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode:
            failed.append(name)
    if failed:
        print(f"\nFailed: {', '.join(failed)}.")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
