"""The paper's comparison table, run again."""

import csv
from collections.abc import Sequence
from importlib.resources import files
from time import perf_counter
from typing import NamedTuple

from flintalg.errors import InputError
from flintalg.runtime.status import doing

from ...curves.family import Family
from ..critical import critical_set

COMPARED = ("alcazar", "implicit", "intrinsic")


class Figures(NamedTuple):
    """The size of a critical set and the seconds that it took."""

    size: int
    seconds: float


class Row(NamedTuple):
    """One family, by method. The paper has no `intrinsic` figures, and gave up four implicit runs."""

    family: str
    published: dict[str, Figures]
    measured: dict[str, Figures]


def published() -> dict[str, dict[str, Figures]]:
    """The paper's figures, by family and method."""
    lines = files("flintalg.data").joinpath("published-table.csv").read_text(encoding="utf-8").splitlines()
    found = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        size = int(row["size"])
        found[row["family"]] = figures = {"alcazar": Figures(size, float(row["critical_seconds"]))}
        if row["difference"]:
            figures["implicit"] = Figures(size - int(row["difference"]), float(row["implicit_seconds"]))
    return found


def rerun(names: Sequence[str], proof: bool) -> list[Row]:
    """Time every method on the named families, or on all twelve: one core, no cache, roots isolated."""
    paper = published()
    if unknown := [name for name in names if name not in paper]:
        raise InputError(f"the table has no family {unknown[0]!r}; its families are table-1 to table-12")
    return [Row(n, paper[n], {m: _measure(n, m, proof) for m in COMPARED}) for n in names or paper]


def _measure(name: str, method: str, proof: bool) -> Figures:
    family = Family.example(name)
    with doing(f"{name}, {method}"):
        start = perf_counter()
        size = len(critical_set(family, method, proof=proof, cache=False, workers=1))
    return Figures(size, round(perf_counter() - start, 4))


def note(rows: Sequence[Row]) -> str:
    """What a reader must know to compare the columns."""
    differences = [
        f"{row.family} {method} ({row.measured[method].size} for {figures.size})"
        for row in rows
        for method, figures in row.published.items()
        if row.measured[method].size != figures.size
    ]
    sizes = "All sizes agree with the published ones."
    if differences:
        sizes = (
            f"Sizes differ from the published ones for {', '.join(differences)}. "
            "The measured sizes follow the paper's text literally; the cause of the difference is not known."
        )
    return (
        "The published times are Maple's, on another machine, so they do not compare like for like. "
        f"The paper has no intrinsic method, and gave up the implicit runs that lack figures. {sizes}"
    )
