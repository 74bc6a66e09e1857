"""The findings of Check in words, for people."""

from __future__ import annotations

from flintalg.writing.numbers import number_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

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
    verdicts = [
        [name, "holds" if holds else "fails", _MEANINGS[name]] for name, holds in report.hypotheses.items()
    ]
    blocks = [
        table(["hypothesis", "verdict", "what it asks"], verdicts),
        "\n".join(_findings(report)),
        _values("Special values", report.special, digits),
    ]
    if report.early is not None:
        blocks.append(_values("Early values (Theorem 17)", report.early, digits))
    return "\n\n".join(blocks)


def _findings(report: Check) -> list[str]:
    repairs = []
    if (report.tracing_index or 1) > 1:
        repairs.append(f"reparametrized, since members are traced {report.tracing_index} times")
    if not report.hypotheses.get("a", True):
        repairs.append("kept each component once")
    if not report.hypotheses.get("b", True):
        repairs.append("dropped the factor in the parameter alone")
    if report.shear:
        repairs.append(f"sheared by x -> x + {report.shear}*y")
    lines = [f"Degree of a general member: {report.degree}", f"Repairs: {'; '.join(repairs) or 'none'}"]
    lines += [f"  {equation}" for equation in report.repaired.equations if repairs]
    if report.unreached:
        lines.append("Normality: almost every member has a point that no finite t reaches (C_crit)")
        lines += [f"  {equation}" for equation in report.unreached.equations]
    elif "H1" in report.hypotheses:
        lines.append("Normality: finite values of t reach every point of almost every member")
    return lines


def _values(title: str, values: CriticalSet, digits: int) -> str:
    heading = f"{title}: {counted(len(values), 'value')}"
    return f"{heading}\n{value_table(values, digits)}" if values else heading


@latex_of.register
def _(report: Check) -> Cells:
    verdicts = {name: f"{name} {'holds' if holds else 'fails'}" for name, holds in report.hypotheses.items()}
    rows = [[upright(verdict), upright(_MEANINGS[name])] for name, verdict in verdicts.items()]
    return [*rows, [upright("special values"), ", ".join(map(number_latex, report.special)) or r"\emptyset"]]
