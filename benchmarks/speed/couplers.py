"""Atlases of coupler curves: from the sextic's structure, beside the general implicit method.

    python -m benchmarks.speed.couplers

Each atlas is made in a fresh process, and its processor time is reported. The two atlases must be equal,
and CGAL must find the same shape on every cell that has a rational member.
"""

import json
import subprocess
import sys
from time import process_time

from flintalg.algebra.polys import over_z, substitute_fraction
from flintalg.algorithms import Family, atlas, coupler_atlas
from flintalg.algorithms.companions.linkages.linkage import read_linkage
from flintalg.algorithms.companions.linkages.sextic import sextic
from flintalg.algorithms.curves.ring import ONE

from ..peers import cgal
from ..tables import figure, markdown

#: Ground, crank, coupler, rocker, u and v.
LINKAGES = [
    "1 a 6/5 4/5 1/2 2/3",
    "1 a 6/5 4/5 1/2 0",
    "a 2/5 6/5 4/5 1/2 2/3",
    "1 2/5 a 4/5 1/2 2/3",
    "1 2/5 6/5 4/5 a 2/3",
    "1 2/5 6/5 4/5 1/2 a",
    "1.2345 0.4321 a 0.8765 0.5432 0.6789",
]
LIMIT = 60


def structured(linkage):
    """The atlas of one line of LINKAGES."""
    *lengths, u, v = linkage.split()
    return coupler_atlas(*lengths, (u, v), cache=False)


def general(linkage):
    """The same atlas from the sextic's equation alone."""
    *lengths, u, v = linkage.split()
    family = Family(over_z(sextic(read_linkage(lengths, (u, v), (0, 0)))), "a")
    return atlas(family, range=(0, None) if "a" in lengths else None, cache=False)


def fresh(method, linkage):
    """What `_job` prints, or None past the limit."""
    command = [sys.executable, "-m", "benchmarks.speed.couplers", method.__name__, linkage]
    try:
        return json.loads(subprocess.run(command, stdout=subprocess.PIPE, timeout=LIMIT, check=True).stdout)
    except subprocess.TimeoutExpired:
        return None


def _job(name, linkage):
    atlas("x^4 + y^4 + a*x*y + x = 1", cache=False)  # loads the code; shares no result
    start = process_time()
    found = {"structured": structured, "general": general}[name](linkage)
    seconds, degrees = process_time() - start, [value.degree for value, _ in found.run["candidates"]]
    answer = [value.decimal(30) for value in found.values], [cell.shape.type for cell in found.cells]
    print(
        json.dumps({"seconds": seconds, "candidates": f"{len(degrees)} ({max(degrees)})", "answer": answer})
    )


def row(linkage):
    """One line of the table."""
    ours, theirs = fresh(structured, linkage), fresh(general, linkage)
    if ours is None:
        return [linkage, "", "", f"over {LIMIT}", "", "", ""]
    start = [linkage, str(len(ours["answer"][0])), ours["candidates"], figure(ours["seconds"])]
    if theirs is None:
        return [*start, "", f"over {LIMIT}", ""]
    if ours["answer"] != theirs["answer"]:
        raise SystemExit(f"the two methods disagree on {linkage}")
    return [
        *start,
        theirs["candidates"],
        figure(theirs["seconds"]),
        figure(theirs["seconds"] / ours["seconds"]),
    ]


def checked_by_cgal(linkage):
    """The number of rational members, on all of which CGAL agrees."""
    found = structured(linkage)
    members = [(cell.sample.rational, cell.shape) for cell in found.cells if cell.sample.degree == 1]
    for value, shape in members:
        f = substitute_fraction(found.family.definition, "a", ONE * value.p, ONE * value.q)
        if cgal.counts(cgal.cgal_shape(f)) != cgal.counts(shape):
            raise SystemExit(f"CGAL disagrees on {linkage} at a = {value}")
    return len(members)


def main():
    """Print the table, and the result of CGAL's check."""
    header = ["ground, crank, coupler, rocker, u, v", "critical values"]
    header += [
        f"{name}: {what}" for name in ("structure", "general") for what in ("candidates (top degree)", "s")
    ]
    print(markdown([*header, "ratio"], list(map(row, LINKAGES))))
    if cgal.is_available():
        print(f"CGAL agrees on all {sum(map(checked_by_cgal, LINKAGES))} cells with a rational member.")
    else:
        print("CGAL is missing, so the shapes were not checked against it.")


if __name__ == "__main__":
    _job(*sys.argv[1:]) if sys.argv[1:] else main()
