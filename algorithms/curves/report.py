"""The text and the LaTeX of a `Family`. Importing this module registers them."""

from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells

from .family import Family


@text_of.register
def _(family: Family, digits: int) -> str:
    return "; ".join(family.equations)


@latex_of.register
def _(family: Family) -> Cells:
    return [[line] for line in family.curve.latex(family._naming)]
