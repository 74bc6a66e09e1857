"""The yardstick: the paper's formulas as they stand, each as one call of stock python-flint.

    python -m benchmarks.peers.yardstick CASES.json [NAME ...]

It prints one JSON line a family. It assumes H1 to H3, and stops at the factored polynomials in the
parameter: neither parsing nor root isolation is timed, which favours it.
"""

import json
import sys
from pathlib import Path
from time import perf_counter

from flint import fmpz_mpoly

from flintalg.algebra.polys import coefficient, content, degree, leading, squarefree, substitute, univariate
from flintalg.algorithms import Family
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.ring import s, x


def _check(X: Parametrization) -> tuple[fmpz_mpoly, list[fmpz_mpoly]]:
    G = [p * substitute(q, t=s) - q * substitute(p, t=s) for p, q in (X[:2], X[2:])]
    common = G[0].gcd(G[1])
    j = (G[0] / common).resultant(G[1] / common, "s")
    m, n, tops = degree(X.X11, "t"), degree(X.X12, "t"), (leading(X.X11, "t"), leading(X.X12, "t"))
    drop = tops[0].gcd(tops[1]) if m == n else tops[m < n]
    return j, [drop, content(j, "t"), *(content(leading(g, "t"), "s") for g in G)]


def _normality(X: Parametrization, projections: list[fmpz_mpoly]) -> list[fmpz_mpoly]:
    if growing := [leading(p, "t") for p, q in (X[:2], X[2:]) if degree(p, "t") > degree(q, "t")]:
        return [growing[0].gcd(growing[-1])]
    eta, nu = (coefficient(p, "t", degree(q, "t")) * q - leading(q, "t") * p for p, q in (X[:2], X[2:]))
    if degree(common := eta.gcd(nu), "t") > 0:
        return [leading(eta, "t"), leading(nu, "t"), (eta / common).resultant(nu / common, "t")]
    line = leading(X.X12, "t") * x - coefficient(X.X11, "t", degree(X.X12, "t"))
    return [leading(X.X12, "t"), *(m.resultant(line, "x") for m in projections)]


def factored_critical_polynomials(X: Parametrization) -> list[object]:
    """Check, then Critical."""
    j, found = _check(X)
    h = X.X11.derivative("t") * X.X12 - X.X11 * X.X12.derivative("t")
    finite = [p / p.gcd(X.X12 * X.X22) for p in map(squarefree, (h, j))]
    m1, m2 = projections = [squarefree((x * X.X12 - X.X11).resultant(p, "t")) for p in finite]
    found += [m.resultant(m.derivative("x"), "x") if degree(m, "x") else m for m in projections]
    common = m1.gcd(m2)
    found += [(m1 / common).resultant(m2 / common, "x"), *_normality(X, projections)]
    return [univariate(p).factor() for p in found if p]


def main() -> None:
    """Time the named families of a file of cases, or all of them."""
    for case in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
        if case["name"] in sys.argv[2:] or not sys.argv[2:]:
            definition = Family.parse("; ".join(case["equations"])).definition
            start = perf_counter()
            factored_critical_polynomials(definition)
            print(json.dumps({"name": case["name"], "seconds": perf_counter() - start}), flush=True)


if __name__ == "__main__":
    main()
