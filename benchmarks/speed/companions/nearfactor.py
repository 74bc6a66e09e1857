"""The structured method beside SCIP on the paper's own formulation, for the five curves of its Figure 5.

    python -m benchmarks.speed.companions.nearfactor

Both are timed in CPU seconds, after their code is loaded. The structured method's time is that of the whole
public call with its JSON document. SCIP's is that of building and solving QOPT, with bounded variables.
"""

from statistics import median
from time import process_time

from flint import fmpq_mpoly

from flintalg.algorithms import near_factor
from flintalg.algorithms.companions.nearfactor.examples import example
from flintalg.algorithms.companions.nearfactor.problem import Problem
from flintalg.algorithms.companions.nearfactor.qopt import has_scip, solve_qopt

from ...tables import figure, markdown

LIMIT = 35
TARGET = 100


def structured(q: fmpq_mpoly) -> tuple[float, float]:
    """The median seconds of five calls, and the proved least error."""
    times = []
    for _ in range(5):
        start = process_time()
        document = near_factor(q, (2, 2), 1, method="structured").to_json()
        times.append(process_time() - start)
    if not document["proved"]:
        raise AssertionError("the optimum was not proved")
    return median(times), float(document["error"])


def beside_scip(q: fmpq_mpoly, seconds: float, error: float) -> tuple[list[str], float]:
    """SCIP's cells of a row, and the ratio of the times."""
    start = process_time()
    verdict = solve_qopt(Problem(q, (2, 2), 1), LIMIT)
    theirs = process_time() - start
    if verdict.status == "time limit":
        return [f"> {LIMIT}", "not finished", f"> {figure(theirs / seconds)}"], theirs / seconds
    if verdict.error is None or abs(verdict.error - error) > 1e-5 * error:
        raise AssertionError(f"SCIP says {verdict.status} with the error {verdict.error}, not {error}")
    return [figure(theirs), f"{verdict.error:.6f}", figure(theirs / seconds)], theirs / seconds


def main() -> None:
    """Print the table."""
    header, rows, ratios = ["t", "structured, ms", "error, proved"], [], []
    if has_scip():
        header += ["SCIP, s", "SCIP's error", "ratio"]
        near_factor("x^2 - y^2 + 1", (1, 1), 0, method="scip")
    for t, q in example("figure-5").curves.items():
        seconds, error = structured(q)
        rows.append([t, figure(1000 * seconds), f"{error:.10f}"])
        if has_scip():
            cells, ratio = beside_scip(q, seconds, error)
            rows[-1] += cells
            ratios.append(ratio)
    print(markdown(header, rows))
    if ratios:
        print(f"The least ratio is {figure(min(ratios))}; the target is {TARGET}.")
    else:
        print("SCIP is missing: pip install 'flintalg[scip]'.")


if __name__ == "__main__":
    main()
