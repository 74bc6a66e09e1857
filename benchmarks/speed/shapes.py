"""Shapes beside CGAL's curve analysis, in processor time on one core: python -m benchmarks.speed.shapes.

CGAL's time is that of its analysis alone. It is given a square-free implicit equation, which is sheared
beforehand if it lacks the highest power of y. flintalg's time is that of the whole public call.
"""

import resource
import sys
from collections.abc import Callable
from itertools import pairwise
from random import Random
from statistics import mean
from time import process_time

from flint import fmpq

from flintalg import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_between
from flintalg.algebra.polys import degree, substitute_fraction
from flintalg.algorithms import Family, atlas, coupler_atlas, critical_set, offset_family, topology
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Definition
from flintalg.algorithms.curves.ring import ONE
from flintalg.algorithms.shapes.shape import shape_of

from ..inputs import specimens
from ..inputs.reference import cases
from ..peers import cgal
from ..tables import figure, markdown

DEGREES = range(6, 13)
RATIONAL_MEMBERS = 5
_ONE_CORE = {"cache": False, "workers": 1}
FAMILIES: dict[str, Callable[[], Family]] = {
    "coupler curves, by crank": lambda: coupler_atlas(4, "a", 3, 3, (1, 2), **_ONE_CORE).family,
    "offsets of a hyperbola": lambda: offset_family("3*x^2 + x*y - 2*y^2 + x = 5", implicit=True),
    "offsets of a nodal cubic": lambda: offset_family("y^2 = x^3 + x^2", implicit=True),
    "offsets of a Bézier cubic": lambda: offset_family(
        [(0, 0), (2, 3), (0, 3), (1, 2)], bezier=True, implicit=True
    ),
    "offsets of a quartic": lambda: offset_family("y = x^4 - x^2", implicit=True),
}


def _timed(function, *arguments, **options):
    start = process_time()
    return function(*arguments, **options), process_time() - start


def _peer_seconds(definition: Definition, shape) -> float:
    """CGAL's time for a curve on whose shape it must agree."""
    theirs = cgal.cgal_shape(specimens.equation(definition))
    if cgal.counts(theirs) != cgal.counts(shape):
        raise SystemExit(f"CGAL finds another shape for {definition}")
    return theirs.seconds


def _member(definition: Definition, value: fmpq) -> Definition:
    if not isinstance(definition, Parametrization):
        return substitute_fraction(definition, "a", ONE * value.p, ONE * value.q)
    n = max(degree(p, "a") for p in definition)
    return Parametrization(*(_member(p, value) * value.q ** (n - degree(p, "a")) for p in definition))


def _compared(ours: float, theirs: float) -> list[str]:
    return [figure(ours), figure(theirs), figure(theirs / ours)]


def mix() -> str:
    """One implicit curve of each kind and each degree."""
    times = {}
    for kind in specimens.IMPLICIT:
        for n in DEGREES:
            f = kind(Random(f"{kind.__name__} {n}"), n)
            shape, seconds = _timed(topology, f)
            times[kind.__name__.replace("_", " "), f"degree {n}"] = seconds, _peer_seconds(f, shape)
    body = []
    for name in [*dict.fromkeys(label for labels in zip(*times, strict=True) for label in labels), "all"]:
        chosen = [pair for labels, pair in times.items() if name in (*labels, "all")]
        body.append([name, str(len(chosen)), *_compared(*map(sum, zip(*chosen, strict=True)))])
    return markdown(["implicit curves", "count", "flintalg (s)", "CGAL (s)", "CGAL / flintalg"], body)


def dense_atlas() -> str:
    """The whole atlas, against CGAL for one rational member of each of its intervals."""
    family = Family.parse("; ".join(cases("dense")["dense-8"]["equations"]))
    found, seconds = _timed(atlas, family, **_ONE_CORE)
    cells = found.cells[::2]
    theirs = sum(_peer_seconds(_member(family.definition, c.sample.rational), c.shape) for c in cells)
    header = ["family", "cells", "intervals", "atlas (s)", "CGAL, intervals alone (s)", "CGAL / flintalg"]
    return markdown(
        header, [["dense-8", str(len(found.cells)), str(len(cells)), *_compared(seconds, theirs)]]
    )


def _irrational_row(family: Family) -> list[str]:
    f, values = family.definition, list(critical_set(family, **_ONE_CORE))
    irrational = [value for value in values if value.degree > 1]
    ours = mean(_timed(shape_of, f, value)[1] for value in irrational)
    samples = Random(0).sample([simplest_between(*ends) for ends in pairwise(values)], RATIONAL_MEMBERS)
    theirs = mean(_peer_seconds(_member(f, q), shape_of(f, RealAlgebraic(q))) for q in samples)
    sizes = _member(f, samples[0]).total_degree(), len(irrational), max(value.degree for value in values)
    return [*map(str, sizes), *_compared(1000 * ours, 1000 * theirs)]


def irrational_members() -> str:
    """The mean over all irrational values of the `implicit` method. CGAL only takes rational members."""
    header = ["family", "degree", "irrational values", "their highest degree", "flintalg, irrational (ms)"]
    body = [[name, *_irrational_row(build())] for name, build in FAMILIES.items()]
    return markdown([*header, "CGAL, rational (ms)", "CGAL / flintalg"], body)


def main() -> None:
    """Print the three tables."""
    if not cgal.is_available():
        print("CGAL is not installed, so there is nothing to compare shapes with.")
        return
    atlas("x^3 + y^3 = a*x*y + 2", **_ONE_CORE)  # Loads the code, and shares no result with what follows.
    for table in (mix, dense_atlas, irrational_members):
        print(table(), flush=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"flintalg's peak memory over all of this was {peak:.0f} MB.")


if __name__ == "__main__":
    main()
