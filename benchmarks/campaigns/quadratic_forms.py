"""Rational zeros of seeded forms, against PARI's qfsolve: python -m benchmarks.campaigns.quadratic_forms.

Both must agree on whether a zero exists. Each zero is substituted here, and PARI confirms each
obstruction with its own Hilbert symbols, since a form may fail at several places.
"""

import random
import shutil
import subprocess
import sys
import time

from flint import fmpz

from flintalg.algorithms.geometry.forms import Matrix, bilinear, determinant, restricted, units
from flintalg.algorithms.geometry.isotropy import Verdict, decide
from flintalg.algorithms.geometry.places import REAL

#: A regular quaternary form fails at p iff its determinant is a square there and a ternary part fails.
PRELUDE = """
fails(G, p) = {
  if (p < 0, return (vecmin(qfsign(G)) == 0));
  my(U = 1, D);
  until (prod(k = 1, #G, matdet((U~*G*U)[1..k, 1..k])) && matdet(U),
    U = matrix(#G, #G, i, j, random(19) - 9));
  D = qfgaussred(U~*G*U);
  hilbert(-D[1,1]*D[3,3], -D[2,2]*D[3,3], p) == -1
    && (#G == 3 || issquare(matdet(G) + O(p^(valuation(matdet(G), p) + 3))));
}
judge(G, p, known) = {
  addprimes(known);
  my(found = type(qfsolve(G)) == "t_COL");
  removeprimes(addprimes());
  print(found, " ", if (p, fails(G, p), 1));
}
"""


def dense(rng: random.Random, n: int, bound: int) -> Matrix:
    """A symmetric matrix with entries up to the bound."""
    upper = {(i, j): rng.randint(-bound, bound) for i in range(n) for j in range(i + 1)}
    return [[upper[max(i, j), min(i, j)] for j in range(n)] for i in range(n)]


def diagonal(entries: list[int]) -> Matrix:
    """A diagonal matrix."""
    return [[c * e for e in unit] for c, unit in zip(entries, units(len(entries)), strict=True)]


def prime(rng: random.Random, digits: int) -> int:
    """A prime with so many digits, of either sign."""
    while not fmpz(p := rng.randrange(10 ** (digits - 1), 10**digits)).is_prime():
        pass
    return rng.choice([p, -p])


def disguised(rng: random.Random, G: Matrix, digits: int) -> Matrix:
    """An equivalent form with an entry of at least so many digits."""
    while max(abs(c) for row in G for c in row) < 10 ** (digits - 1):
        shear, (i, j) = units(len(G)), rng.sample(range(len(G)), 2)
        shear[i][j] = rng.randint(-9, 9)
        G = restricted(G, shear)
    return G


def powerful(rng: random.Random, n: int) -> Matrix:
    """A form whose determinant has high powers of small primes, where most obstructions are."""
    entries = [rng.choice([1, -1]) * 2 ** rng.randrange(4) for _ in range(n)]
    entries = [c * 3 ** rng.randrange(3) * rng.choice([1, 5, 7, 25, 35]) for c in entries]
    return restricted(diagonal(entries), dense(rng, n, 3))


KINDS = {
    "dense, entries to 20": lambda rng, n: dense(rng, n, 20),
    "dense, entries to 10^6": lambda rng, n: dense(rng, n, 10**6),
    "prime powers in the determinant": powerful,
    "dense, 30 digits, determinant of 8-digit primes": lambda rng, n: disguised(
        rng, diagonal([prime(rng, 8) for _ in range(n)]), 30
    ),
    "diagonal, 30-digit primes": lambda rng, n: diagonal([prime(rng, 30) for _ in range(n)]),
}


def agreements(forms: list[Matrix], verdicts: list[Verdict]) -> int:
    """On how many forms PARI and substitution confirm the verdict."""
    lines = []
    for G, verdict in zip(forms, verdicts, strict=True):
        matrix = ";".join(",".join(map(str, row)) for row in G)
        known = [abs(row[i]) for i, row in enumerate(G) if fmpz(abs(row[i])).is_prime()]
        place = -1 if verdict.obstruction == REAL else verdict.obstruction or 0
        lines.append(f"judge([{matrix}], {place}, {known})\n")
    script = PRELUDE + "".join(lines)
    output = subprocess.run(
        ["gp", "-qf", "-s", "200M"], input=script, capture_output=True, text=True, check=True
    )
    return sum(
        line == f"{int(zero is not None)} 1" and (zero is None or (any(zero) and not bilinear(G, zero, zero)))
        for G, (zero, _), line in zip(forms, verdicts, output.stdout.splitlines(), strict=True)
    )


def main(each: int = 200) -> None:
    """Print one row for each kind of form and number of variables; exit with an error on a disagreement."""
    if shutil.which("gp") is None:
        print("PARI/GP (gp) is not installed: skipped.")
        return
    rng, wrong = random.Random(0), 0
    print("All forms come from seed 0.\n")
    print(
        "| forms | variables | count | with a zero | confirmed by PARI | slowest |\n|---|---|---|---|---|---|"
    )
    for n in (3, 4):
        for name, draw in KINDS.items():
            forms, verdicts, slowest = [], [], 0.0
            while len(forms) < each:
                if determinant(G := draw(rng, n)):
                    start = time.process_time()
                    forms.append(G)
                    verdicts.append(decide(G))
                    slowest = max(slowest, time.process_time() - start)
            solved, confirmed = sum(v.zero is not None for v in verdicts), agreements(forms, verdicts)
            wrong += each - confirmed
            print(f"| {name} | {n} | {each} | {solved} | {confirmed} | {slowest * 1000:.0f} ms |", flush=True)
    if wrong:
        sys.exit(f"{wrong} verdicts were not confirmed")
    print()


if __name__ == "__main__":
    main()
