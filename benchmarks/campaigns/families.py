"""Atlases of seeded degenerate families: python -m benchmarks.campaigns.families [COUNT [FIRST]].

Each family's atlas must equal the one built from every other method's values, which shows that the
type does not change at a value that only they report. It must survive an affine map, a Möbius change of t
and an increasing change of the parameter. At rational members CGAL must agree, if it is installed.
"""

import sys
from collections import Counter
from random import Random
from subprocess import SubprocessError

from flint import fmpq

from flintalg import RealAlgebraic
from flintalg.algebra.polys import degree, substitute_fraction
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms import Atlas, Family, atlas
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Definition
from flintalg.algorithms.curves.ring import ONE, x, y
from flintalg.algorithms.shapes.shape import shape_of

from ..inputs import degenerate
from ..peers import cgal
from .event_phrases import check_phrases
from .harness import search, types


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
        assert (list(other.values), types(other)) == (list(found.values), types(found)), f"{method} differs"
        extra = {value for value, _ in other.run[method]} - {value for value, _ in found.run["intrinsic"]}
        tally["values of `alcazar` or `implicit` alone, without a change"] += len(extra)
    other = _atlas(degenerate.moved(definition, Random(seed)))
    assert (list(other.values), types(other)) == (list(found.values), types(found)), "not invariant"
    assert types(_atlas(degenerate.stretched(definition))) == types(found), "differs at irrational values"
    check_members(definition, found, with_cgal, tally)
    tally["phrases checked against the places of the points"] = check_phrases(found)
    return tally


def _with_peer(seed: int) -> Counter:
    return examine(seed, cgal.is_available())


def _described(seed: int) -> Family:
    return Family(degenerate.family(seed), "a")


if __name__ == "__main__":
    if not cgal.is_available():
        print("CGAL is not installed, so no member is compared with it.\n")
    sys.exit(search(_with_peer, _described, 2100))
