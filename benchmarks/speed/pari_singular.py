"""Each table family against the paper's algorithm in PARI/GP (paper.gp) and in Singular (paper.sing)."""

import shutil
import subprocess
from pathlib import Path

from flint import fmpq, fmpq_poly

from flintalg.algebra.numbers.real import real_roots
from flintalg.algorithms import Family

from ..inputs.reference import table_cases
from ..tables import figure, markdown
from .fresh_process import measure

HERE = Path(__file__).parents[1] / "peers"
LIMIT = 120


def gp(script: str, limit: float = LIMIT) -> list[str] | None:
    """What a GP script prints, line by line; None past the limit."""
    return _lines(["gp", "-q", "-f", "-s", "2G"], script, limit)


def _lines(command: list[str], script: str, limit: float) -> list[str] | None:
    try:
        done = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=limit, check=True
        )
    except subprocess.TimeoutExpired:
        return None
    return done.stdout.splitlines()


def pari(arguments: str) -> tuple[float, list[float]] | None:
    """Seconds and values. A quick call is repeated for a fifth of a second, as the clock is coarse."""
    lines = gp(
        f'x; s; t; a; read("{HERE / "paper.gp"}"); X = [{arguments}]; n = 0; T = getwalltime();\n'
        "until (getwalltime() - T > 200, v = call(critical, X); n++); T = getwalltime() - T;\n"
        'printf("%.9f\\n", T / n / 1000); foreach(v, r, printf("%.30f\\n", r));\n'
    )
    return lines and (float(lines[0]), [float(line) for line in lines[1:]])


def singular(arguments: str) -> tuple[float, list[float]] | None:
    """Seconds up to the factored polynomials, and their real roots, found here outside the timing."""
    script = (
        f'< "{HERE / "paper.sing"}"; list X = {arguments}; ideal v; int n; int T = rtimer;\n'
        "while (rtimer - T <= 200) { v = critical(X[1], X[2], X[3], X[4]); n++; }\n"
        'print(string(rtimer - T, " ", n));\n'
        "for (n = 1; n <= size(v); n++) { print(string(coeffs(v[n], a))); } quit;"
    )
    lines = _lines(["Singular", "-q", "--ticks-per-sec", "1000"], script, LIMIT)
    if lines is None:
        return None
    milliseconds, calls = map(int, lines[0].split())
    roots = {r for line in lines[1:] for r in real_roots(fmpq_poly([fmpq(c) for c in line.split(",")]))}
    return milliseconds / calls / 1000, [float(root) for root in sorted(roots)]


def _cell(answer: tuple[float, list[float]] | None, ours: list[str], seconds: float) -> str:
    if answer is None:
        return f"over {LIMIT} s"
    if answer[1] != [float(value) for value in ours]:
        raise SystemExit("a peer's critical set differs from ours")
    return f"{figure(answer[0] * 1000)} ({figure(answer[0] / seconds)}x)"


def main() -> None:
    """Print milliseconds, and each peer's time over that of `auto`."""
    peers = {"PARI/GP": ("gp", pari), "Singular": ("Singular", singular)}
    present = {name: run for name, (program, run) in peers.items() if shutil.which(program)}
    for name in peers.keys() - present.keys():
        print(f"{name} is not installed, so it is left out.\n")
    body = []
    for name, case in table_cases().items():
        auto, paper = (
            measure(case["equations"], "critical_set", repeats=3, method=m) for m in ("auto", "alcazar")
        )
        arguments = ", ".join(f"{p} + 0*t" for p in Family.example(name).definition)
        theirs = [_cell(run(arguments), paper.values, auto.seconds) for run in present.values()]
        body.append([name, figure(auto.seconds * 1000), figure(paper.seconds * 1000), *theirs])
    print(markdown(["family", "`auto`, ms", "`alcazar`, ms", *(f"{name}, ms" for name in present)], body))


if __name__ == "__main__":
    main()
