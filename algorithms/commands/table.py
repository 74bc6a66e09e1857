"""`flintalg table`: the paper's comparison table, published and measured side by side."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from textwrap import fill
from typing import Any

from flintalg.cli import Command, Output
from flintalg.writing.tables import table

from ..families.alcazar.table import COMPARED, ComparisonRow, note, rerun
from .output import add_proof_option

#: (method, source, figure) for each column after the first.
_COLUMNS = [
    (method, source, figure)
    for method in COMPARED
    for figure in ("size", "seconds")
    for source in ("published", "measured")
    if (method, source) != ("intrinsic", "published")
]


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument("families", nargs="*", metavar="NAME", help="table-1 to table-12 (default: all)")
    parser.add_argument("--format", choices=list(_FORMS), default="text", help="how to print the table")
    add_proof_option(parser)


def _run(arguments: Namespace) -> Output:
    rows = rerun(arguments.families, arguments.proof)
    return Output(lambda: _FORMS[arguments.format](rows), lambda: _document(rows))


def _cells(row: ComparisonRow, missing: str) -> list[str]:
    cells = [row.family]
    for method, source, figure in _COLUMNS:
        figures = getattr(row, source).get(method)
        cells.append(
            missing
            if figures is None
            else str(figures.size)
            if figure == "size"
            else f"{figures.seconds:.3f}"
        )
    return cells


def _headers() -> list[list[str]]:
    """Three lines of headings, each word given once over the columns that share it."""
    methods, figures = [""], [""]
    for i, (method, _, figure) in enumerate(_COLUMNS):
        before = _COLUMNS[i - 1]
        methods.append(method if method != before[0] else "")
        figures.append(figure if (method, figure) != before[::2] else "")
    return [methods, figures, ["family", *("paper" if c[1] == "published" else "here" for c in _COLUMNS)]]


def _text(rows: Sequence[ComparisonRow]) -> str:
    return table(None, _headers() + [_cells(row, "-") for row in rows]) + "\n\n" + fill(note(rows), 96)


def _csv(rows: Sequence[ComparisonRow]) -> str:
    header = ["family", *("_".join(column) for column in _COLUMNS)]
    return "\n".join(",".join(line) for line in [header, *(_cells(row, "") for row in rows)])


def _latex(rows: Sequence[ComparisonRow]) -> str:
    head, body = (
        [" & ".join(line) + r" \\" for line in part] for part in (_headers(), [_cells(r, "--") for r in rows])
    )
    tabular = [rf"\begin{{tabular}}{{l{'r' * len(_COLUMNS)}}}", *head, r"\hline", *body, r"\end{tabular}"]
    return "\n".join([r"\begin{table}", *tabular, rf"\caption{{{note(rows)}}}", r"\end{table}"])


def _document(rows: Sequence[ComparisonRow]) -> dict[str, Any]:
    def by_method(figures: dict[str, Any]) -> dict[str, Any]:
        return {method: figures[method]._asdict() if method in figures else None for method in COMPARED}

    families = [
        {"name": r.family, "published": by_method(r.published), "measured": by_method(r.measured)}
        for r in rows
    ]
    return {"families": families, "note": note(rows)}


_FORMS = {"text": _text, "csv": _csv, "latex": _latex}
COMMAND = Command(
    "Rerun the comparison table of Alcazar's paper with every method.",
    _configure,
    _run,
    example="table-1 table-2 --format csv",
)
