"""The results as text and LaTeX for people."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flintalg.bridge.polynomials import latex_name, latex_rational
from flintalg.cli.layout import table

from ..projective.display import (
    array_latex,
    line_text,
    number_latex,
    number_text,
    point_decimals,
    point_latex,
    point_text,
    sum_text,
)
from .inflections import RealTriple
from .invariants import discriminant

if TYPE_CHECKING:
    from .analysis import CubicAnalysis, RegionAnswer
    from .family import CubicTypes
    from .normal import NormalForm

_PLACES = {
    "inside": "inside the region",
    "boundary": "on the region's boundary",
    "outside": "outside the region",
}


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


def analysis_latex(found: CubicAnalysis) -> str:
    """The type, the invariants and the points."""
    S, J = map(latex_rational, found._invariants)
    rows = [(r"\text{type}", rf"\text{{{_type(found)}}}"), ("S", S), ("J", J)]
    if found.singular_point:
        rows.append((r"\text{singular point}", point_latex(found.singular_point)))
    return array_latex(rows + [(r"\text{flex}", point_latex(flex)) for flex in found.flexes or ()])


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


def types_text(found: CubicTypes, digits: int) -> str:
    """The invariants, then one line a cell."""
    # Ends: the values are distinct.
    while len(set(shown := [number_text(value, digits) for value in found.values])) < len(shown):
        digits *= 2
    polynomials = {"S": found._S, "J": found._J, "J^2 - 64*S^3": discriminant(found._S, found._J)}
    heading = table(None, [[name, found._naming.text(p)] for name, p in polynomials.items()])
    cells = zip(_cell_names(found.parameter, shown), found.cells, strict=True)
    return f"{heading}\n\n" + table(["cell", "type"], [[name, cell.type] for name, cell in cells])


def types_latex(found: CubicTypes) -> str:
    """One line a cell."""
    names = _cell_names(
        latex_name(found.parameter), [number_latex(value) for value in found.values], r"\text{all }"
    )
    return array_latex(
        (name, rf"\text{{{cell.type}}}") for name, cell in zip(names, found.cells, strict=True)
    )


def _cell_names(name: str, values: list[str], every: str = "all ") -> list[str]:
    if not values:
        return [every + name]
    names = [f"{name} < {values[0]}"]
    for low, high in zip(values, [*values[1:], None], strict=True):
        names += [f"{name} = {low}", f"{name} > {low}" if high is None else f"{low} < {name} < {high}"]
    return names


def _type(found: CubicAnalysis) -> str:
    return f"{found.type}: {found.splits_into}" if found.splits_into else found.type


def _point(point: RealTriple, place: str | None, digits: int) -> str:
    text = " = ".join(filter(None, (point_text(point, digits), point_decimals(point, digits))))
    return text + ("" if point[2] else ", at infinity") + (f", {_PLACES[place]}" if place else "")
