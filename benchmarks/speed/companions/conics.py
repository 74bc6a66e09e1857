"""`parametrize` beside SymPy's `diophantine`, and on long coefficients: python -m benchmarks conics.

SymPy gets the homogeneous form of each conic, for which it gives a parametrization of the integer zeros.
Every answer of either side is substituted into the form. `campaigns.quadratic_forms` checks ours against
PARI.
"""

from random import Random
from statistics import median
from time import process_time
from typing import Any

import sympy

from flintalg import LimitError
from flintalg.algorithms import parametrize
from flintalg.algorithms.geometry.forms import Matrix, bilinear, determinant
from flintalg.runtime.limits import Limits, supervised
from tests.support.reference import cases

from ...campaigns.quadratic_forms import dense, diagonal, disguised, prime
from ...tables import figure, markdown
from .beside_sympy import SECONDS

x, y, z, w = sympy.symbols("x y z w", integer=True)
_WARM_UP = 3 * x**2 + x * y - 5 * y**2 + 7 * x - 5


def equation(G: Matrix) -> Any:
    """The affine equation of a form in three or four variables."""
    X = [*(x, y, z)[: len(G) - 1], 1]
    return sympy.expand(bilinear(G, X, X))


def groups() -> dict[str, list[Any]]:
    """Nonsingular conics: the reference cases, and seeded random ones with and without a rational point."""
    rng, names = Random(0), {"x": x, "y": y}
    known = [
        sympy.sympify(case["poly"], names)
        for case in cases("companions")["conic_rational"]
        if case["rank"] == 3
    ]
    found = {"reference cases": [sympy.expand(f) for f in known]}
    for bound in (10, 100, 10**4):
        forms = [equation(G) for G in (dense(rng, 3, bound) for _ in range(400)) if determinant(G)]
        for label, wanted in (("with", True), ("without", False)):
            chosen = [f for f in forms if parametrize(f).exists == wanted][:10]
            found[f"entries to {bound}, {label} a point"] = chosen
    return found


def ours(f: Any) -> tuple[float, bool]:
    """The time, and whether there is a parametrization."""
    start = process_time()
    result = parametrize(f)
    seconds = process_time() - start
    assert all(sympy.cancel(f.subs({x: u, y: v})) == 0 for u, v in result.to_sympy())
    return seconds, result.exists


def theirs(f: Any, exists: bool) -> tuple[float, bool] | None:
    """SymPy's time, and whether its answer is right; None if it raises or takes too long."""
    form = sympy.Poly(f, x, y).clear_denoms()[1].homogenize(w).as_expr()

    def work() -> tuple[float, bool] | None:
        sympy.diophantine(sympy.Poly(_WARM_UP, x, y).homogenize(w).as_expr())
        start = process_time()
        try:
            answer = sympy.diophantine(form)
        except Exception:
            return None
        seconds = process_time() - start
        curves = [
            dict(zip((w, x, y), X, strict=True))
            for X in answer
            if any(c.free_symbols for c in sympy.Tuple(*X))
        ]
        return seconds, bool(curves) == exists and all(form.subs(X).expand() == 0 for X in curves)

    try:
        return supervised(work, Limits(SECONDS, None))
    except LimitError:
        return None


def beside_diophantine() -> str:
    """One row for each group. The times are totals over the conics on which SymPy finishes."""
    rows, totals = [], [0.0, 0.0]
    for name, conics in groups().items():
        pairs = [(seconds, theirs(f, exists)) for f in conics for seconds, exists in [ours(f)]]
        done = [(seconds, *peer) for seconds, peer in pairs if peer is not None]
        times = [sum(row[k] for row in done) for k in (0, 1)]
        totals = [total + time for total, time in zip(totals, times, strict=True)]
        counts = len(conics), len(conics) - len(done), sum(not right for _, _, right in done)
        rows.append([name, *map(str, counts), *_figures(*times)])
    header = [
        "conics",
        "count",
        "SymPy unfinished",
        "SymPy wrong",
        "flintalg (ms)",
        "diophantine (ms)",
        "ratio",
    ]
    return markdown(header, [*rows, ["total where SymPy finishes", "", "", "", *_figures(*totals)]])


def _figures(first: float, second: float) -> list[str]:
    return [figure(first * 1e3), figure(second * 1e3), figure(second / first) if first else ""]


def _with_a_point(rng: Random, n: int) -> Matrix:
    entries = [rng.choice([1, -1]) * rng.randrange(10**29, 10**30) for _ in range(n - 1)]
    return diagonal([*entries, -sum(c * rng.randint(2, 9) ** 2 for c in entries)])


def long_coefficients(each: int = 50) -> str:
    """Whole calls on 30-digit coefficients whose determinant can be factored."""
    rng, rows = Random(1), []
    kinds = {
        "diagonal, 30-digit primes": lambda n: diagonal([prime(rng, 30) for _ in range(n)]),
        "diagonal, random 30-digit numbers, with a point": lambda n: _with_a_point(rng, n),
        "dense, 30 digits, determinant of 8-digit primes": lambda n: disguised(
            rng, diagonal([prime(rng, 8) for _ in range(n)]), 30
        ),
    }
    for n, noun in ((3, "conics"), (4, "quadrics")):
        for name, draw in kinds.items():
            times, solved = [], 0
            for f in [equation(draw(n)) for _ in range(each)]:
                start = process_time()
                solved += parametrize(f).exists
                times.append((process_time() - start) * 1e3)
            rows.append(
                [f"{noun}, {name}", str(each), str(solved), figure(median(times)), figure(max(times))]
            )
    return markdown(["equations", "count", "parametrized", "median (ms)", "slowest (ms)"], rows)


def main() -> None:
    """Print both tables."""
    ours(_WARM_UP)
    print(beside_diophantine(), flush=True)
    print(long_coefficients())


if __name__ == "__main__":
    main()
