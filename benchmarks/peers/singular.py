"""The paper's algorithm in Singular (paper.sing)."""

import subprocess
from pathlib import Path

from flint import fmpq, fmpq_poly

from flintalg.algebra.numbers.real import real_roots

from .pari import LIMIT

_PAPER = Path(__file__).with_name("paper.sing")


def critical_set(arguments: str) -> tuple[float, list[float]] | None:
    """Seconds up to the factored polynomials, and their real roots, found here outside the timing."""
    script = (
        f'< "{_PAPER}"; list X = {arguments}; ideal v; int n; int T = rtimer;\n'
        "while (rtimer - T <= 200) { v = critical(X[1], X[2], X[3], X[4]); n++; }\n"
        'print(string(rtimer - T, " ", n));\n'
        "for (n = 1; n <= size(v); n++) { print(string(coeffs(v[n], a))); } quit;"
    )
    command = ["Singular", "-q", "--ticks-per-sec", "1000"]
    try:
        output = subprocess.check_output(
            command, input=script, text=True, timeout=LIMIT, stderr=subprocess.DEVNULL
        )
    except subprocess.TimeoutExpired:
        return None
    lines = output.splitlines()
    milliseconds, calls = map(int, lines[0].split())
    roots = {r for line in lines[1:] for r in real_roots(fmpq_poly([fmpq(c) for c in line.split(",")]))}
    return milliseconds / calls / 1000, [float(root) for root in sorted(roots)]
