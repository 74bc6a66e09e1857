"""CGAL's curve analysis, as an independent check of shapes and as a peer.

It needs g++ and Debian's libcgal-dev and libmpfi-dev. The program cgal.cpp is compiled into build/ when
it is first used, which takes a minute or two. The sweep is CGAL's; the counts and the type are read from it.
"""

import fcntl
import hashlib
import subprocess
from functools import cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

from flintalg.algebra.polys import degree, squarefree, substitute
from flintalg.algorithms.curves.ring import x, y
from flintalg.algorithms.shapes.planar.canonical import canonical_text
from flintalg.algorithms.shapes.planar.maps import planar_map

BUILD = Path(__file__).parents[2] / "build" / "peers"
FLAGS = ["-O2", "-std=c++17", "-DNDEBUG", *(f"-DCGAL_USE_{name}" for name in ("GMP", "MPFR", "MPFI"))]
LIBRARIES = ["-lmpfi", "-lmpfr", "-lgmpxx", "-lgmp"]


class PeerShape(NamedTuple):
    """`seconds` is the processor time of CGAL's analysis alone."""

    type: str
    components: int
    isolated_points: int
    branch_points: list
    ends: int
    regions: int
    seconds: float


def counts(shape):
    """What a `Shape` and a `PeerShape` must agree on."""
    return tuple(getattr(shape, name) for name in PeerShape._fields[:-1])


@cache
def program(name="cgal"):
    """The compiled program, or None if it cannot be built here."""
    source = Path(__file__).with_name(f"{name}.cpp")
    binary = BUILD / f"{name}-{hashlib.sha256(source.read_bytes()).hexdigest()[:12]}"
    BUILD.mkdir(parents=True, exist_ok=True)
    with (BUILD / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not binary.exists():
            try:
                subprocess.run(
                    ["g++", *FLAGS, source, "-o", binary, *LIBRARIES], capture_output=True, check=True
                )
            except (OSError, subprocess.CalledProcessError):
                return None
    return binary


def is_available():
    """Whether CGAL can be run here."""
    return program() is not None


def cgal_shape(f, timeout=120):
    """The shape of a polynomial in x and y that is not zero."""
    first, steps, seconds = (0, [], 0.0) if f.is_constant() else _analysis(_upright(squarefree(f)), timeout)
    curve = planar_map(first, steps)
    degrees = sorted(left + right for _, left, right in steps)
    ends = 2 * first + sum(right - left for _, left, right in steps)
    branch_points = [d for d in degrees if d > 2]
    return PeerShape(
        canonical_text(curve), curve.components, degrees.count(0), branch_points, ends, curve.faces, seconds
    )


def _upright(f):
    candidates = (substitute(f, x=x + shear * y) for shear in count())
    return next(g for g in candidates if degree(g, "y") == g.total_degree())


def _analysis(f, timeout):
    """The points on one vertical line become steps one after another, from the bottom."""
    terms = "\n".join(f"{powers[2]} {powers[3]} {c}" for powers, c in f.terms())
    run = subprocess.run(
        [program()], input=terms, capture_output=True, text=True, timeout=timeout, check=True
    )
    seconds, first, *lines = run.stdout.splitlines()
    steps = []
    for line in lines:
        numbers, below = list(map(int, line.split())), 0
        for left, right in zip(numbers[::2], numbers[1::2], strict=True):
            steps.append((below, left, right))
            below += right
    return int(first), steps, float(seconds)
