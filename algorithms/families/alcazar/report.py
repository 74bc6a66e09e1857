"""The findings of Check in words, for people."""

from __future__ import annotations

from flintalg.writing.numbers import number_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from ...curves.family import Family
from ..values import CriticalSet
from ..values_report import value_table
from .check import Check

_MEANINGS = {
    "H1": "almost every member is traced once",
    "H2": "the degree in y is the whole degree",
    "H3": "x depends on the curve's variable",
    "a": "the equation is square-free and holds y",
    "b": "it has no factor in the parameter alone",
    "c": "its leading coefficient in y is free of x",
}


@text_of.register
def check_text(report: Check, digits: int) -> str:
    """The verdicts, the repairs and the values."""
    verdicts = [[name, _verdict(holds), _MEANINGS[name]] for name, holds in report.hypotheses.items()]
    findings = [
        f"Degree of a general member: {report.degree}",
        *_repair_lines(report),
        *_normality_lines(report),
    ]
    blocks = [
        table(["hypothesis", "verdict", "what it asks"], verdicts),
        "\n".join(findings),
        _titled_values("Special values", report.special, digits),
    ]
    if report.early is not None:
        blocks.append(_titled_values("Early values (Theorem 17)", report.early, digits))
    return "\n\n".join(blocks)


def _verdict(holds: bool) -> str:
    return "holds" if holds else "fails"


def _repair_lines(report: Check) -> list[str]:
    """What was repaired, and the equations after that."""
    repairs = []
    if report.tracing_index is not None and report.tracing_index > 1:
        repairs.append(f"reparametrized, since members are traced {report.tracing_index} times")
    if not report.hypotheses.get("a", True):
        repairs.append("kept each component once")
    if not report.hypotheses.get("b", True):
        repairs.append("dropped the factor in the parameter alone")
    if report.shear:
        repairs.append(f"sheared by x -> x + {report.shear}*y")
    if not repairs:
        return ["Repairs: none"]
    return [f"Repairs: {'; '.join(repairs)}", *_indented_equations(report.repaired)]


def _normality_lines(report: Check) -> list[str]:
    """Whether finite values of t reach every point; nothing for an implicit family."""
    if report.unreached is not None:
        heading = "Normality: almost every member has a point that no finite t reaches (C_crit)"
        return [heading, *_indented_equations(report.unreached)]
    if "H1" in report.hypotheses:
        return ["Normality: finite values of t reach every point of almost every member"]
    return []


def _indented_equations(family: Family) -> list[str]:
    return [f"  {equation}" for equation in family.equations]


def _titled_values(title: str, values: CriticalSet, digits: int) -> str:
    """A heading that counts the values, and their table if there are any."""
    heading = f"{title}: {counted(len(values), 'value')}"
    return f"{heading}\n{value_table(values, digits)}" if values else heading


@latex_of.register
def _check_latex(report: Check) -> Cells:
    """A row for each hypothesis, and one for the special values."""
    rows = []
    for name, holds in report.hypotheses.items():
        rows.append([upright(f"{name} {_verdict(holds)}"), upright(_MEANINGS[name])])
    special = ", ".join(map(number_latex, report.special))
    rows.append([upright("special values"), special or r"\emptyset"])
    return rows
