"""Tables and counts for people, as text and as LaTeX."""

from collections.abc import Iterable, Sequence

#: The cells of a table, each in LaTeX's math mode.
Cells = list[list[str]]


def counted(n: int, noun: str) -> str:
    """A number with its noun."""
    return f"{n or 'no'} {noun}{'' if n == 1 else 's'}"


def table(header: Sequence[str] | None, body: Iterable[Sequence[str]]) -> str:
    """Left-aligned columns, two spaces apart.

    >>> print(table(["cell", "label"], [["a < 0", "A"]]))
    cell   label
    a < 0  A
    """
    lines = [*([header] if header else []), *body]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def upright(words: str) -> str:
    """Words of our own, for LaTeX's math mode."""
    return rf"\textrm{{{words}}}"


def latex_tabular(cells: Cells) -> str:
    """A table for the text of a document. It needs no package."""
    rows = [" & ".join(f"${cell}$" if cell else "" for cell in row) + r" \\" for row in cells]
    return "\n".join([rf"\begin{{tabular}}{{{'l' * len(cells[0])}}}", *rows, r"\end{tabular}"])


def latex_display(cells: Cells) -> str:
    """The same as one formula between dollars, for a notebook."""
    body = r" \\ ".join(map(" & ".join, cells))
    is_single = len(cells) == len(cells[0]) == 1
    return f"${body}$" if is_single else rf"$\begin{{array}}{{{'l' * len(cells[0])}}} {body} \end{{array}}$"
