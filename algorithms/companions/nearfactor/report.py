"""A result for people: as text, and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterator

from flintalg.writing.numbers import decimal_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from .display import error_decimal
from .result import NearFactorization, SolverReport

_NOT_RUN = {
    "not installed": "not installed; pip install 'flintalg[scip]' adds a second search",
    "coefficients too large": "not run: the coefficients are too large for floating point",
    "too many minors": "not run: the problem has too many minors",
}


@text_of.register
def result_text(found: NearFactorization, digits: int) -> str:
    """One row for each part of the answer."""
    return table(None, _rows(found, digits))


@latex_of.register
def _(found: NearFactorization) -> Cells:
    if (point := found._point) is None:
        return [[upright(_status(found))]]
    factors = "".join(rf"\left({found._variables.latex(f, point.field)}\right)" for f in point.factors)
    norm = rf"\|\varepsilon\| \approx {decimal_latex(error_decimal(point, 8))}"
    return [
        [rf"q + \varepsilon = {factors}"],
        [rf"\varepsilon = {found._variables.latex(point.perturbation, point.field)}"],
        [rf"{norm} \quad " + upright(f"({_status(found)})")],
    ]


def _rows(found: NearFactorization, digits: int) -> Iterator[tuple[str, str]]:
    yield "result", _status(found)
    yield "error degree", str(found.error_degree)
    if found.undecided_degrees:
        yield "not ruled out", f"error degree {', '.join(map(str, found.undecided_degrees))}"
    if point := found._point:
        yield "error", error_decimal(point, digits)
        yield from (("factor", found._variables.text(f, point.field, digits)) for f in point.factors)
        yield "perturbation", found._variables.text(point.perturbation, point.field, digits)
    if solver := found.solver:
        yield "SCIP", _NOT_RUN.get(solver.status) or _solver_text(solver)
        yield from (("SCIP's factor", factor) for factor in solver.factors or () if point is None)


def _status(found: NearFactorization) -> str:
    if found.feasible:
        return (
            "the error is the least possible, proved" if found.proved else "the error is only an upper bound"
        )
    if found.proved:
        return "infeasible, proved: no such perturbation gives real factors"
    return "unknown: no factors were found, and it is not proved that there are none"


def _solver_text(solver: SolverReport) -> str:
    error = "" if solver.error is None else f" with error {solver.error:.6g}"
    return f'reports "{solver.status}"{error}, in floating point; this is no proof'
