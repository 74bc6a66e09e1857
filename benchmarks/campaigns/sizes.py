"""Try sizes as engineers type them: python -m benchmarks.campaigns.sizes [COUNT [FIRST]].

Each problem is solved twice: with whole numbers below 20, and with numbers of one of the `STYLES`. It is a
fault if the second takes 100 times as long. The second atlas must also survive a change of scale and a shift,
and but for offsets CGAL must agree at its rational members, if it is installed.
"""

import sys
import traceback
import warnings
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal, localcontext
from random import Random
from time import process_time
from typing import NamedTuple

from flintalg.algorithms import Atlas, atlas, coupler_atlas, offset_atlas
from flintalg.runtime.limits import Limits, supervised

from ..peers import cgal
from ..tables import figure, markdown
from .families import check_members
from .harness import chosen_seeds

MOST_SLOWDOWN = 100
SECONDS_A_PROBLEM = 300
STYLES = ("whole", "decimals", "unequal scales", "far from the origin")


class Sizes(NamedTuple):
    """Six positive lengths and the place of the origin, as text."""

    lengths: list[str]
    origin: tuple[str, str] = ("0", "0")

    def moved(self) -> "Sizes":
        """Seven times as large, and elsewhere."""
        with localcontext(prec=99):
            x, y = (f"{Decimal(c) * 7 + 3:f}" for c in self.origin)
            return Sizes([f"{Decimal(length) * 7:f}" for length in self.lengths], (x, y))


def typed(random: Random, style: str) -> tuple[Sizes, Sizes]:
    """Small sizes, and sizes of 3 to 17 digits. Unless the scales differ, they begin like the small ones."""
    small, digits = random.sample(range(2, 20), 6), random.randint(3, 17)

    def number(lead: int, exponent: int) -> str:
        tail = max(digits - len(str(lead)), 0)
        return f"{Decimal(lead * 10**tail + random.randrange(10**tail)).scaleb(exponent):f}"

    exponent = 0 if style == "whole" else -random.randint(1, digits + 2)
    spread = 6 * (style == "unequal scales")
    lengths = [number(lead, exponent + random.randint(-spread, spread)) for lead in small]
    far = (number(random.randint(1, 9), exponent + random.randint(3, 9)) for _ in "xy")
    origin = tuple(far) if style == "far from the origin" else ("0", "0")
    return Sizes(list(map(str, small))), Sizes(lengths, origin)


def _filled(template: str, sizes: Sizes) -> str:
    """A to F are the lengths, and X and Y the coordinates about the origin (U, V)."""
    U, V = sizes.origin
    words = dict(zip("ABCDEF", sizes.lengths, strict=True), U=U, V=V, X=f"(x - {U})", Y=f"(y - {V})")
    return template.translate(str.maketrans(words))


def _shapes(template: str) -> Callable[[Sizes], Atlas]:
    return lambda sizes: atlas(_filled(template, sizes), cache=False)


def _offsets(template: str, **options: bool) -> Callable[[Sizes], Atlas]:
    return lambda sizes: offset_atlas(_filled(template, sizes), cache=False, **options)


def _couplers(*templates: str) -> Callable[[Sizes], Atlas]:
    def solve(sizes: Sizes) -> Atlas:
        *lengths, u, v = (_filled(template, sizes) for template in templates)
        return coupler_atlas(*lengths, (u, v), origin=sizes.origin, cache=False)

    return solve


#: Every formula is homogeneous in the lengths, if the parameter is given a suitable dimension.
KINDS = {
    "offsets of an ellipse": _offsets("X^2/A^2 + Y^2/B^2 = 1"),
    "offsets of a hyperbola": _offsets("X^2/A^2 - Y^2/B^2 = 1"),
    "offsets of a turned conic": _offsets("A*X^2 + B*X*Y + C*Y^2 = D^3"),
    "offsets of a parametrized ellipse": _offsets("x = U + A*(1-t^2)/(1+t^2); y = V + 2*B*t/(1+t^2)"),
    "offsets of a quadratic Bézier curve": _offsets("(U, V), (U + A, V + B), (U + C, V - D)", bezier=True),
    "offsets of a symmetric cubic": _offsets("x = U + A*t^2; y = V + B*t^3 - C*t"),
    "offsets of a cubic Bézier curve": _offsets(
        "(U, V), (U + A, V + B), (U + C, V + D), (U + E, V - F)", bezier=True
    ),
    "couplers, crank free": _couplers("A", "a", "B", "C", "D", "E"),
    "couplers, trace point free": _couplers("A + B + C", "A", "2*A + B + C", "A + 2*B + C", "D", "a"),
    "couplers, symmetric": _couplers("A", "a", "B", "B", "B/2", "C"),
    "Cassini ovals": _shapes("((X - A)^2 + Y^2)*((X + B)^2 + Y^2) = a"),
    "quartics with two axes": _shapes("A*X^4 + B*Y^4 - C*X^2*Y^2 - D^3*X^2 - E^3*Y^2 = a"),
    "sextics with two axes": _shapes("(X^2 - A^2)*(X^2 - B^2)*X^2 + (Y^2 - C^2)*(Y^2 - D^2)*Y^2 = a"),
    "a circle and a conic": _shapes("((X - A)^2 + (Y - a)^2 - B^2)*(X^2/C^2 + Y^2/D^2 - 1)"),
    "general cubics": _shapes("A*X^3 + B*Y^3 + C^2*X*Y + D^2*Y^2 + E^3*X + a*(X + F)^2"),
    "symmetric rational curves": _shapes(
        "x = U + (A*t^4 + a*t^2 + B)/(t^4 + 1); y = V + (C*t^3 - D*t)/(t^2 + 1)"
    ),
    "epitrochoids": _shapes("x = U + A*cos(t) + a*cos(3*t); y = V + B*sin(t) + a*sin(3*t)"),
    "polynomial quintics": _shapes("x = U + A*t^4 - B*t^2 + a*t; y = V + C*t^5 - D*t^3 + E*t^2 + F*t"),
}


def problem(seed: int) -> tuple[str, Sizes, Sizes]:
    """The kind with this number, and its two sets of sizes."""
    turn, place = divmod(seed, len(KINDS))
    return list(KINDS)[place], *typed(Random(seed), STYLES[turn % len(STYLES)])


def _timed(kind: str, sizes: Sizes) -> tuple[Atlas, float]:
    start = process_time()
    return KINDS[kind](sizes), process_time() - start


def examine(seed: int, with_cgal: bool = False) -> tuple[Counter, float]:
    """What was checked, and how many times longer the real sizes took. A fault is an AssertionError."""
    kind, small, real = problem(seed)
    _timed(kind, small.moved())  # Loads the code.
    usual = _timed(kind, small)[1]
    found, seconds = _timed(kind, real)
    assert seconds < MOST_SLOWDOWN * usual, f"{seconds:.3g} s, against {usual:.3g} s"
    types = ([cell.shape.type for cell in other.cells] for other in (found, KINDS[kind](real.moved())))
    assert next(types) == next(types), "not invariant"
    tally = Counter({"problems": 1, "critical values": len(found.values)})
    # CGAL takes too long for offsets, whose degree is high.
    check_members(found.family.definition, found, with_cgal and "offsets" not in kind, tally)
    return tally, seconds / usual


def _guarded(seed: int) -> tuple[Counter, float]:
    warnings.simplefilter("ignore")
    try:
        return supervised(lambda: examine(seed, cgal.is_available()), Limits(SECONDS_A_PROBLEM, 4 << 30))
    except Exception as error:
        print(f"seed {seed}: {problem(seed)}\n{traceback.format_exception_only(error)[0]}", file=sys.stderr)
        return Counter(faults=1), 0


def main() -> int:
    """Print the counts and each kind's worst slowdown; the exit status is 1 unless every problem passed."""
    seeds = chosen_seeds(648)
    total = Counter(faults=0)
    worst = Counter()
    with ProcessPoolExecutor() as pool:
        for seed, (tally, slowdown) in zip(seeds, pool.map(_guarded, seeds), strict=True):
            total.update(tally)
            worst |= Counter({problem(seed)[0]: slowdown})
    print(markdown(["checked", "count"], [[name, str(n)] for name, n in total.items()]))
    print(
        markdown(
            ["kind", f"worst slowdown; {MOST_SLOWDOWN} is a fault"],
            [[kind, figure(ratio)] for kind, ratio in worst.items()],
        )
    )
    return int(total["faults"] > 0)


if __name__ == "__main__":
    sys.exit(main())
