"""A search for wrong answers among degenerate paths: python -m benchmarks.campaigns.paths [COUNT [FIRST]].

The control points come from a tiny grid, so that they repeat, line up and coincide, and some move with the
parameter. An atlas must survive splitting, raising, reversing and reordering its segments, an affine map, and
a change of the parameter that makes its values irrational. Each member must have the type of its cell.
"""

import subprocess
import sys
from collections import Counter
from itertools import pairwise
from random import Random

import networkx as nx
from flint import fmpq

from flintalg import Family, atlas, topology
from flintalg.algebra.polys import constant_term, over_q, substitute
from flintalg.algorithms.curves import ring
from flintalg.algorithms.curves.input.segments import Segment, constant
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Arc, Pieces

from ..inputs import degenerate
from ..peers import cgal
from .harness import search, types

a = over_q(ring.a)


def segments(seed):
    """Lists of control points. A larger grid, for every third seed, gives paths in general position."""
    random, size = Random(seed), 2 if seed % 3 else 40
    known = [
        (constant(random.randint(0, size)), constant(random.randint(0, size))) for _ in range(4 + size // 2)
    ]
    known += [(x + a * random.randint(0, 1), y - a) for x, y in random.sample(known, 1 + size // 8)]
    found = [[known[-1], *random.choices(known, k=random.randint(1, 3))]]
    for _ in range(random.randint(0, 3)):
        kind = random.choice(["joined", "joined", "free", "part"] if size == 2 else ["joined", "free"])
        start = found[-1][-1] if kind == "joined" else random.choice(known)
        part = split(split(random.choice(found), fmpq(3, 4))[0], fmpq(1, 3))[1]
        found.append(part if kind == "part" else [start, *random.choices(known, k=random.randint(1, 3))])
    return found


def _between(p, q, share):
    return tuple(u + (v - u) * share for u, v in zip(p, q, strict=True))


def split(points, share):
    """De Casteljau's two halves."""
    rows = [points]
    for _ in points[1:]:
        rows.append([_between(p, q, share) for p, q in pairwise(rows[-1])])
    return [row[0] for row in rows], [row[-1] for row in reversed(rows)]


def raised(points):
    """The same segment with one more control point."""
    inner = [_between(q, p, fmpq(k, len(points))) for k, (p, q) in enumerate(pairwise(points), 1)]
    return [points[0], *inner, points[-1]]


def rewritten(path, random):
    """Another path for an affine image of the same set."""
    parts = [part for points in path for part in split(raised(points), fmpq(random.randint(1, 4), 5))]
    parts = [points[:: random.choice((1, -1))] for points in random.sample(parts, len(parts))]
    return [[(3 * y - x + 100, 2 * x + y / 7) for x, y in points] for points in parts]


def family_of(path):
    """The union of the segments."""
    return Family(Pieces(tuple(Segment(tuple(points)).arc() for points in path)), "a")


def examine(seed, with_cgal=False):
    """Run every check on one path, and count what was checked. A fault is an AssertionError."""
    path, mark = segments(seed), "cusps,inflections" if seed % 2 else None
    found = atlas(family := family_of(path), mark=mark, cache=False)
    tally = Counter({"paths": 1, "critical values": len(found.values)})
    other = atlas(family_of(rewritten(path, Random(seed))), mark=mark, cache=False)
    assert (list(other.values), types(other)) == (list(found.values), types(found)), "not invariant"
    stretched = [[tuple(substitute(u, a=a**3 + a + 3) for u in p) for p in points] for points in path]
    assert types(atlas(family_of(stretched), mark=mark, cache=False)) == types(found), "differs if irrational"
    near = [fmpq(round(float(value) * 1000) + step, 1000) for value in found.values for step in (-1, 1)]
    for value in [*(fmpq(k, 6) for k in range(-18, 19)), *near]:
        assert topology(family, value, mark=mark).type == found.at(value).shape.type, f"wrong cell at {value}"
        tally["members compared with their cells"] += 1
    for value in (-1, 2, 7) if with_cgal and seed % 3 == 0 else ():
        tally[_compared(path, value, topology(family, value))] += 1
    return tally


def examine_traced(seed):
    """The same for a degenerate parametric family of `degenerate`, traced and marked, with its poles."""
    if not isinstance(X := degenerate.family(seed), Parametrization):
        return Counter()
    whole, marked = (atlas(Family(X, "a"), mark=mark, cache=False) for mark in (None, "cusps"))
    assert set(whole.values) <= set(marked.values), "a value is lost under marks"
    for cell in marked.cells:
        ours, theirs = (cgal.counts(shape)[1:] for shape in (cell.shape, whole.at(cell.sample).shape))
        assert ours == theirs, f"the two sweeps differ at {cell.sample}"
    found, other = (
        atlas(Family(Pieces((Arc(Y),)), "a"), cache=False) for Y in (X, degenerate.moved(X, Random(seed)))
    )
    assert (list(other.values), types(other)) == (list(found.values), types(found)), "traced: not invariant"
    for value in (fmpq(k, 2) for k in range(-4, 5)):
        assert topology(found.family, value).type == found.at(value).shape.type, (
            f"traced: wrong cell at {value}"
        )
    return Counter(
        {"traced families": 1, "marked members compared with the whole curve's sweep": len(marked.cells)}
    )


def _compared(path, value, shape):
    members = [[[constant_term(u.subs({"a": value})) for u in p] for p in points] for points in path]
    if any(len({*map(tuple, points)}) < len(points) for points in members):
        return "members with a repeated control point, which CGAL is not given"
    text = "\n".join(f"{len(points)} {' '.join(f'{x} {y}' for x, y in points)}" for points in members)
    try:
        run = subprocess.run(
            [cgal.program("bezier")], input=text, capture_output=True, text=True, timeout=10, check=True
        )
    except subprocess.SubprocessError:
        return "members on which CGAL failed or took over 10 s"
    faces, *edges = run.stdout.splitlines()
    graph = nx.MultiGraph([edge.split() for edge in edges])
    degrees = sorted(degree for _, degree in graph.degree)
    theirs = (
        int(faces),
        nx.number_connected_components(graph),
        degrees.count(1),
        [d for d in degrees if d > 2],
    )
    assert theirs == (shape.regions, shape.components, shape.tips, shape.branch_points), (
        f"CGAL differs at {value}: {theirs}"
    )
    return "members compared with CGAL"


def _both(seed):
    return examine(seed, cgal.program("bezier") is not None) + examine_traced(seed)


if __name__ == "__main__":
    if cgal.program("bezier") is None:
        print("CGAL is not installed, so no member is compared with it.\n")
    sys.exit(search(_both, segments, 200))
