"""The results as text and LaTeX for people."""

from __future__ import annotations

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.writing.numbers import number_text, sum_text
from flintalg.writing.polynomials import latex_rational
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from ...families.partition import cells_latex, interval_name
from ...geometry.display import line_text, point_decimals, point_latex, point_text
from .analysis import CubicAnalysis, RegionAnswer
from .family import CubicTypes
from .inflections import RealTriple
from .invariants import discriminant
from .normal import NormalForm

_PLACES = {
    "inside": "inside the region",
    "boundary": "on the region's boundary",
    "outside": "outside the region",
}


@text_of.register
def analysis_text(found: CubicAnalysis, digits: int) -> str:
    """One line a fact."""
    (S, J), naming, region = found._invariants, found._naming, found.region
    rows = [["Hessian", naming.text(found._hessian)], ["S", str(S)], ["J", str(J)]]
    rows += [["J^2 - 64*S^3", str(discriminant(S, J))], ["type", _type(found)]]
    if found.singular_point:
        place = region.singular_point if region else None
        rows.append(["singular point", _point(found.singular_point, place, digits)])
    if found.line and found.flexes:
        rows.append(["line of flexes", line_text(found.line, naming.names, digits)])
        for k, flex in enumerate(found.flexes):
            rows.append([f"flex {k + 1}", _point(flex, region.flexes[k] if region else None, digits)])
    else:
        rows.append(["flexes", "no finite set: the Hessian vanishes on every line of the curve"])
    return table(None, [*rows, ["in the region", _census(region)]] if region else rows)


def _census(region: RegionAnswer) -> str:
    count = sum(place != "outside" for place in region.flexes)
    singular = "no" if region.singular_point in (None, "outside") else "the"
    return f"{count or 'no'} flex{'es' * (count > 1)} and {singular} singular point"


@latex_of.register
def _(found: CubicAnalysis) -> Cells:
    S, J = map(latex_rational, found._invariants)
    rows = [[upright("type"), upright(_type(found))], ["S", S], ["J", J]]
    if found.singular_point:
        rows.append([upright("singular point"), point_latex(found.singular_point)])
    return rows + [[upright("flex"), point_latex(flex)] for flex in found.flexes or ()]


def normal_form_text(form: NormalForm, names: dict[str, str], digits: int) -> str:
    """The substitution and the two normal forms."""
    new = X, Y, W = [f"{names[role]}'" for role in "xyw"]
    left = f"{Y}^2*{W} = "
    weierstrass = sum_text([(1, f"{X}^3"), (form.A, f"{X}*{W}^2"), (form.B, f"{W}^3")], digits)
    rows = [["normal form", left + weierstrass]]
    for role, row in zip("xyw", form.matrix, strict=True):
        rows.append(
            ["by the map" * (role == "x"), f"{names[role]} = {sum_text(zip(row, new, strict=True), digits)}"]
        )
    if form.e:
        u = next(name for name in "usrp" if name not in names.values())
        factor = sum_text([(1, f"{u}^2"), (form.a * 2, f"{u}*{W}"), (form.b, f"{W}^2")], digits)
        rows.append(["or", f"{left}{u}*({factor}), with {u} = {sum_text([(1, X), (-form.e, W)], digits)}"])
    return table(None, rows)


@text_of.register
def types_text(found: CubicTypes, digits: int) -> str:
    """The invariants, then one line a cell."""
    # Ends: the values are distinct.
    while len(set(shown := [number_text(value, digits) for value in found.values])) < len(shown):
        digits *= 2
    polynomials = {"S": found._S, "J": found._J, "J^2 - 64*S^3": discriminant(found._S, found._J)}
    heading = table(None, [[name, found._naming.text(p)] for name, p in polynomials.items()])
    text = dict[RealAlgebraic | None, str](zip(found.values, shown, strict=True))
    rows = [[interval_name(text.get(c.low), found.parameter, text.get(c.high)), c.type] for c in found.cells]
    return f"{heading}\n\n{table(['cell', 'type'], rows)}"


@latex_of.register
def _(found: CubicTypes) -> Cells:
    names = cells_latex(found.cells, found.parameter)
    return [[name, upright(cell.type)] for name, cell in zip(names, found.cells, strict=True)]


def _type(found: CubicAnalysis) -> str:
    return f"{found.type}: {found.splits_into}" if found.splits_into else found.type


def _point(point: RealTriple, place: str | None, digits: int) -> str:
    text = " = ".join(filter(None, (point_text(point, digits), point_decimals(point, digits))))
    return text + ("" if point[2] else ", at infinity") + (f", {_PLACES[place]}" if place else "")
