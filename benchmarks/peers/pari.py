"""PARI/GP, and the paper's algorithm in it (paper.gp)."""

import subprocess
from pathlib import Path

#: The seconds that a script may take.
LIMIT = 120
_PAPER = Path(__file__).with_name("paper.gp")


def gp(script: str) -> list[str] | None:
    """What a GP script prints, line by line; None past the limit."""
    try:
        output = subprocess.check_output(
            ["gp", "-q", "-f", "-s", "2G"], input=script, text=True, timeout=LIMIT, stderr=subprocess.DEVNULL
        )
    except subprocess.TimeoutExpired:
        return None
    return output.splitlines()


def critical_set(arguments: str) -> tuple[float, list[float]] | None:
    """Seconds and values. A quick call is repeated for a fifth of a second, as the clock is coarse."""
    lines = gp(
        f'x; s; t; a; read("{_PAPER}"); X = [{arguments}]; n = 0; T = getwalltime();\n'
        "until (getwalltime() - T > 200, v = call(critical, X); n++); T = getwalltime() - T;\n"
        'printf("%.9f\\n", T / n / 1000); foreach(v, r, printf("%.30f\\n", r));\n'
    )
    return lines and (float(lines[0]), [float(line) for line in lines[1:]])
