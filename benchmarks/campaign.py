"""Try to break the atlas on seeded degenerate families: python -m benchmarks.campaign [COUNT [FIRST]].

Each family's atlas must equal the one built from every other method's values, which shows that the
type does not change at a value that only they report. It must survive an affine map, a Möbius change of t
and an increasing change of the parameter. At rational members CGAL must agree, if it is installed.
"""

import signal
import sys
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from random import Random
from subprocess import SubprocessError

from flint import fmpq

from flintalg import RealAlgebraic
from flintalg.algebra.polys import degree, substitute_fraction
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms import Atlas, Family, atlas
from flintalg.algorithms.curves.kinds import Definition, Parametrization
from flintalg.algorithms.curves.ring import ONE, x, y
from flintalg.algorithms.shapes.shape import shape_of

from . import cgal, degenerate
from .cold import markdown
from .places import check_phrases

#: Processor time.
SECONDS_A_FAMILY = 120


def _types(found: Atlas) -> list[str]:
    return [cell.shape.type for cell in found.cells]


def _atlas(definition: Definition, method: str = "auto") -> Atlas:
    return atlas(Family(definition, "a"), method, cache=False)


def _equation(definition: Definition, value: fmpq):
    """The member's implicit equation, found without the code under test; None if there is no curve."""

    def at(p, n):
        return substitute_fraction(p, "a", ONE * value.p, ONE * value.q) * value.q ** (n - degree(p, "a"))

    if not isinstance(definition, Parametrization):
        return (definition and at(definition, degree(definition, "a"))) or None
    n = max(degree(p, "a") for p in definition)
    p, q, r, w = (at(part, n) for part in definition)
    if not q or not w:
        return None
    (p, q), (r, w) = RationalFunction(p, q).pair, RationalFunction(r, w).pair
    f, g = x * q - p, y * w - r
    return f.resultant(g, "t") if degree(f * g, "t") else f * f + g * g


def check_members(definition: Definition, found: Atlas, with_cgal: bool, tally: Counter) -> None:
    """Small rationals, where degenerate families tend to change, and every rational sample."""
    samples = {cell.sample for cell in found.cells if cell.sample.degree == 1}
    small = {RealAlgebraic(fmpq(k, 2)) for k in (-4, -2, -1, 0, 1, 2, 4)}
    for value in sorted(value for value in samples | small if value in found.values.range):
        shape = found.at(value).shape
        assert shape_of(definition, value).type == shape.type, f"the member at {value} is not its cell's"
        tally["members compared with their cells"] += 1
        f = _equation(definition, value.rational)
        assert (f is None) == (shape.kind != "curve"), f"the member at {value} is of the wrong kind"
        if with_cgal and f is not None:
            try:
                theirs = cgal.cgal_shape(f, 20)
            except SubprocessError:
                tally["members on which CGAL failed or took over 20 s"] += 1
                continue
            assert cgal.counts(theirs) == cgal.counts(shape), f"CGAL differs at {value}"
            tally["rational members compared with CGAL"] += 1


def examine(seed: int, with_cgal: bool = False) -> Counter:
    """Run every check on one family, and count what was checked. A fault is an AssertionError."""
    definition, tally = degenerate.family(seed), Counter(families=1)
    found = _atlas(definition)
    tally["critical values"] = len(found.values)
    tally["irrational critical values"] = sum(value.degree > 1 for value in found.values)
    for method in ("alcazar", "implicit") if isinstance(definition, Parametrization) else ():
        other = _atlas(definition, method)
        assert (list(other.values), _types(other)) == (list(found.values), _types(found)), f"{method} differs"
        extra = {value for value, _ in other.run[method]} - {value for value, _ in found.run["intrinsic"]}
        tally["values of `alcazar` or `implicit` alone, without a change"] += len(extra)
    other = _atlas(degenerate.moved(definition, Random(seed)))
    assert (list(other.values), _types(other)) == (list(found.values), _types(found)), "not invariant"
    assert _types(_atlas(degenerate.stretched(definition))) == _types(found), "differs at irrational values"
    check_members(definition, found, with_cgal, tally)
    tally["phrases checked against the places of the points"] = check_phrases(found)
    return tally


def _give_up(*_: object) -> None:
    raise TimeoutError


def _guarded(seed: int) -> Counter:
    signal.signal(signal.SIGPROF, _give_up)
    signal.setitimer(signal.ITIMER_PROF, SECONDS_A_FAMILY)
    try:
        return examine(seed, cgal.is_available())
    except Exception as error:
        print(
            f"seed {seed}: {Family(degenerate.family(seed), 'a')}\n{traceback.format_exc(-3)}",
            file=sys.stderr,
        )
        return Counter({"families past the time limit" if isinstance(error, TimeoutError) else "faults": 1})
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def main() -> int:
    """Print the counts; the exit status is 1 unless every family passed."""
    count, first = (*map(int, sys.argv[1:]), 0)[:2] if sys.argv[1:] else (2100, 0)
    if not cgal.is_available():
        print("CGAL is not installed, so no member is compared with it.\n")
    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(_guarded, range(first, first + count)), Counter())
    counts = {**total, "faults": total["faults"]}
    print(markdown(["checked", "count"], [[name, str(n)] for name, n in counts.items()]))
    return int(total["families"] < count)


if __name__ == "__main__":
    sys.exit(main())
