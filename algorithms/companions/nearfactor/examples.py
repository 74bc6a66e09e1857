"""The problems of the paper's figures, which ship as a table."""

import csv
from importlib.resources import files
from typing import NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.polys import rational_ring
from flintalg.reading.readers import read_polynomial, read_rational

NAMES = ("figure-3", "figure-5")
PARAMETER = "t"


class Example(NamedTuple):
    """Curves by their value of t, which is empty for a single curve, and the problem to solve for each."""

    curves: dict[str, fmpq_mpoly]
    degrees: tuple[int, ...]
    error_degree: int


def example(name: str) -> Example:
    """The example of one of the `NAMES`.

    >>> list(example("figure-5").curves)
    ['0', '0.05', '0.1', '0.15', '0.2']
    """
    lines = (files("flintalg.data") / "near-factor.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    row = next(row for row in rows if row["example"] == name)
    family, plane = read_polynomial(row["polynomial"], ["x", "y", PARAMETER]), rational_ring("x", "y")
    curves = {
        t: family.subs({PARAMETER: read_rational(t or 0)}).project_to_context(plane)
        for t in row[PARAMETER].split(" ")
    }
    return Example(curves, tuple(map(int, row["degrees"].split())), int(row["error_degree"]))
