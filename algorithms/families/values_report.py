"""Critical sets and real roots in words and tables, for people."""

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import closed_form, distinct_decimals, distinct_latex, real_latex
from flintalg.writing.polynomials import latex_name
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table, upright

from .partition import interval_name
from .roots import RealRoots
from .values import CriticalSet


def within(values: CriticalSet) -> str:
    """Words for the set's range, to follow a noun; none for the whole line."""
    low, high = (None if end is None else str(end) for end in (values.range.low, values.range.high))
    return f" for {interval_name(low, values.family.parameter or '', high)}" if low or high else ""


@text_of.register
def value_table(values: CriticalSet, digits: int) -> str:
    """One line a value."""
    lines = zip(values, distinct_decimals(values, digits), values.reasons, strict=True)
    body = [
        [f"c{k}", text, exact_words(value), ", ".join(reasons)]
        for k, (value, text, reasons) in enumerate(lines, 1)
    ]
    return table(["", values.family.parameter or "", "exact", "from"], body)


def exact_words(value: RealAlgebraic) -> str:
    """The closed form for a table, or why there is none."""
    long_form = "a long fraction" if value.degree == 1 else f"root of degree {value.degree}"
    return closed_form(value, 60 if value.degree == 4 else 40) or long_form


@latex_of.register
def _(values: CriticalSet) -> Cells:
    items = ", ".join(map(real_latex, values))
    return [[rf"\left\{{{items}\right\}}" if items else r"\emptyset"]]


@text_of.register
def _(found: RealRoots, digits: int) -> str:
    lines = zip(distinct_decimals(found.values, digits), found, strict=True)
    body = [[text, exact_words(value), str(multiplicity)] for text, (value, multiplicity) in lines]
    heading = counted(len(found), "real root")
    return f"{heading}\n\n{table([found.variable, 'exact', 'multiplicity'], body)}" if body else heading


@latex_of.register
def _(found: RealRoots) -> Cells:
    name = latex_name(found.variable)
    pairs = zip(distinct_latex(found.values), found, strict=True)
    rows = [[f"{name} = {text}", upright(f"multiplicity {k}")] for text, (_, k) in pairs]
    return rows or [[upright("no real roots")]]
