"""A family for people."""

from flintalg.writing.polynomials import latex_name
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells

from .family import Family
from .pieces import Pieces, arc_texts


@text_of.register
def _(family: Family, digits: int) -> str:
    return "; ".join(family.equations)


@latex_of.register
def _(family: Family) -> Cells:
    sides = list(map(family._naming.latex, family.curve.formulas))
    if isinstance(pieces := family.definition, Pieces):
        names = {role: latex_name(name) for role, name in family.names.items()}
        texts = (
            text.replace("<=", r"\le").replace("inf", r"\infty") for text in arc_texts(pieces, sides, names)
        )
        return [[r"\displaystyle " + text.replace("*", " ").replace(", ", r",\quad ")] for text in texts]
    if len(sides) == 1:
        return [[f"{sides[0]} = 0"]]
    pairs = zip(family.coordinates, sides, strict=True)
    return [[r"\displaystyle " + r",\quad ".join(f"{latex_name(name)} = {side}" for name, side in pairs)]]
