"""The paper's comparison table (section 4.3), run again."""

import csv
from collections.abc import Sequence
from importlib.resources import files
from time import perf_counter
from typing import NamedTuple

from flintalg.errors import InputError
from flintalg.runtime.status import doing

from ...curves.family import Family
from ..critical import critical_set

#: The methods, in the order of the columns.
COMPARED = ("alcazar", "implicit", "intrinsic")


class Figures(NamedTuple):
    """The size of a critical set and the seconds that it took."""

    size: int
    seconds: float


class ComparisonRow(NamedTuple):
    """One family, by method. The paper has no `intrinsic` figures, and gave up four implicit runs."""

    family: str
    published: dict[str, Figures]
    measured: dict[str, Figures]


def published() -> dict[str, dict[str, Figures]]:
    """The paper's figures, by family and method."""
    text = files("flintalg.data").joinpath("published-table.csv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    by_family = {}
    for row in csv.DictReader(lines):
        size = int(row["size"])
        by_method = {"alcazar": Figures(size, float(row["critical_seconds"]))}
        # The paper gives the implicit method's size as a difference, and none for a run that it gave up.
        if row["difference"]:
            by_method["implicit"] = Figures(size - int(row["difference"]), float(row["implicit_seconds"]))
        by_family[row["family"]] = by_method
    return by_family


def rerun(names: Sequence[str], proof: bool) -> list[ComparisonRow]:
    """Time every method on the named families, or on all twelve: one core, no cache, roots isolated."""
    paper = published()
    for name in names:
        if name not in paper:
            raise InputError(f"the table has no family {name!r}; its families are table-1 to table-12")
    rows = []
    for name in names or paper:
        measured = {method: _measure(name, method, proof) for method in COMPARED}
        rows.append(ComparisonRow(name, paper[name], measured))
    return rows


def _measure(name: str, method: str, proof: bool) -> Figures:
    family = Family.example(name)
    with doing(f"{name}, {method}"):
        start = perf_counter()
        size = len(critical_set(family, method, proof=proof, cache=False, workers=1))
    return Figures(size, round(perf_counter() - start, 4))


def note(rows: Sequence[ComparisonRow]) -> str:
    """What a reader must know to compare the columns."""
    differences = []
    for row in rows:
        for method, printed in row.published.items():
            measured = row.measured[method]
            if measured.size != printed.size:
                differences.append(f"{row.family} {method} ({measured.size} for {printed.size})")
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
