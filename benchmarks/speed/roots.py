"""Real root isolation against PARI's polrootsreal. Both refine every root to 128 bits."""

import shutil
from math import prod
from time import perf_counter

from flint import fmpz_poly

from flintalg.algebra.numbers.real import roots_of_irreducible
from flintalg.algorithms import stages

from ..inputs.reference import cases, table_cases
from ..peers.pari import gp
from ..tables import figure, markdown

z = fmpz_poly([0, 1])


def groups() -> dict[str, list[fmpz_poly]]:
    """Irreducible polynomials: those of the families' critical sets, and hard ones."""
    table = [stages("; ".join(case["equations"])) for case in table_cases().values()]
    found = {
        "table families, `intrinsic`": [p for run in table for p in run["marks_meet"]],
        "table families, `alcazar`": [p for run in table for p in run["M2_events"] + run["M_crossings"]],
    }
    found |= {
        name: stages("; ".join(case["equations"]))["marks_meet"] for name, case in cases("dense").items()
    }
    return found | {
        "Mignotte, degrees 40 and 64": [z**40 - 2 * (10**6 * z - 1) ** 2, z**64 - 2 * (1000 * z - 1) ** 2],
        "pairs 10^-200 apart": [z**51 - 10**400 * (z**2 - 2) ** 2, 10**400 * (z**3 - z - 7) ** 2 - 3 * z],
        "triples 10^-100 apart": [10**300 * (z**2 - 3) ** 3 - 7 * 10**100 * (z**2 - 3) + z],
        "Chebyshev, degree 128": [fmpz_poly.chebyshev_t(128)],
        "Wilkinson plus 1, degree 80": [prod(z - i for i in range(80)) + 1],
    }


def ours(polynomials: list[fmpz_poly]) -> tuple[float, int]:
    """Seconds a round, and the number of roots."""
    start, rounds = perf_counter(), 0
    while perf_counter() - start < 0.2:
        roots = [root.refined(128) for p in polynomials for root in roots_of_irreducible(p)]
        rounds += 1
    return (perf_counter() - start) / rounds, len(roots)


def pari(polynomials: list[fmpz_poly]) -> tuple[float, int]:
    """The same for PARI."""
    vectors = ", ".join(f"Polrev({p.coeffs()})" for p in polynomials)
    seconds, count = gp(
        f"V = [{vectors}]; n = 0; T = getwalltime();\n"
        "until (getwalltime() - T > 200, k = vecsum([#polrootsreal(p) | p <- V]); n++);\n"
        'printf("%.9f\\n%d\\n", (getwalltime() - T) / n / 1000, k);\n'
    )
    return float(seconds), int(count)


def main() -> None:
    """Print both times and their ratio."""
    if not shutil.which("gp"):
        print("PARI/GP is not installed, so root isolation is not compared.")
        return
    body = []
    for name, polynomials in groups().items():
        (mine, count), (theirs, expected) = ours(polynomials), pari(polynomials)
        if count != expected:
            raise SystemExit(f"{name}: {count} roots, where PARI finds {expected}")
        body.append([name, str(count), figure(mine * 1000), figure(theirs * 1000), figure(mine / theirs)])
    print(markdown(["polynomials", "roots", "flintalg, ms", "PARI, ms", "our time over PARI's"], body))


if __name__ == "__main__":
    main()
