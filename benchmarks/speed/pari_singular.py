"""Each table family against the paper's algorithm in PARI/GP (paper.gp) and in Singular (paper.sing)."""

from flintalg.algorithms import Family

from ..inputs.reference import table_cases
from ..peers import pari, singular
from ..peers.installed import PARI, SINGULAR
from ..tables import figure, markdown
from .fresh_process import measure


def _cell(answer: tuple[float, list[float]] | None, ours: list[str], seconds: float) -> str:
    if answer is None:
        return f"over {pari.LIMIT} s"
    if answer[1] != [float(value) for value in ours]:
        raise SystemExit("a peer's critical set differs from ours")
    return f"{figure(answer[0] * 1000)} ({figure(answer[0] / seconds)}x)"


def main() -> None:
    """Print milliseconds, and each peer's time over that of `auto`."""
    present = {}
    for peer, run in (PARI, pari.critical_set), (SINGULAR, singular.critical_set):
        if peer.is_installed():
            present[peer.name] = run
        else:
            print(f"{peer.name} is not installed, so it is left out.\n")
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
