"""A family for people."""

import re

from flintalg.writing.polynomials import latex_name
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells

from .family import Family
from .notation import formula_latex, part_text
from .pieces import Pieces


@text_of.register
def _(family: Family, digits: int) -> str:
    return "; ".join(family.equations)


@latex_of.register
def _(family: Family) -> Cells:
    if isinstance(pieces := family.definition, Pieces):
        texts = (part_text(part, family.names, pieces.is_whole, formula_latex) for part in pieces.all_parts)
        texts = (re.sub(r"\binf\b", r"\\infty", text.replace("<=", r"\le")) for text in texts)
        return [[r"\displaystyle " + text.replace("*", " ").replace(", ", r",\quad ")] for text in texts]
    sides = list(map(family._naming.latex, family.curve.formulas))
    if len(sides) == 1:
        return [[f"{sides[0]} = 0"]]
    pairs = zip(family.coordinates, sides, strict=True)
    return [[r"\displaystyle " + r",\quad ".join(f"{latex_name(name)} = {side}" for name, side in pairs)]]
