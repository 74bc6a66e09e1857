"""Coupler curves and their atlases in words and tables, for people."""

from __future__ import annotations

from flintalg.writing.numbers import number_latex
from flintalg.writing.polynomials import to_latex
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, counted, table

from ...families.partition import cell_names, interval_name
from ...families.report import atlas_text
from ...shapes.points import distinct_places
from .antiparallelogram import Antiparallelogram, has_equal_opposites
from .curve import CouplerCurve, monic_factors
from .family import CouplerAtlas
from .linkage import Linkage
from .motion import traced_joint


@text_of.register
def curve_text(found: CouplerCurve, places: int) -> str:
    """The linkage, its curve and the factors, what it does not reach, and an antiparallelogram's conics."""
    linkage = found._linkage
    rows = [
        ["linkage", linkage.description],
        ["motion", str(found.motion)],
        ["curve", f"{found.equation} = 0"],
        *_factor_rows(found),
        ["shape", found.shape.description],
    ]
    parts = [table(None, rows), _reach_text(found, places)]
    if found.antiparallelogram:
        parts.append(_crossed_text(found.antiparallelogram))
    elif has_equal_opposites(linkage) and linkage.ground == linkage.crank:
        parts.append(
            "The linkage is a rhombus, so its gear conic degenerates and Theorem 3.1 does not apply."
        )
    return "\n\n".join(parts)


def _factor_rows(found: CouplerCurve) -> list[list[str]]:
    if len(found.factors) == 1:
        return [["factors", "none: it is an irreducible tricircular sextic"]]
    return [
        ["" if k else "factors", f"{kind}{', twice' * (multiplicity == 2)}: {equation}"]
        for k, (equation, multiplicity, kind) in enumerate(found.factors)
    ]


def _reach_text(found: CouplerCurve, places: int) -> str:
    lines = []
    if joint := traced_joint(found._linkage):
        part = "all" if _turns_fully(found._linkage, joint) else "only a part"
        lines.append(f"The trace point is the joint {joint}, which reaches {part} of its circle.")
    if points := found.unreachable_points:
        isolated = counted(len(points), "isolated point")
        lines.append(f"The algebraic curve has {isolated} that the linkage never reaches:")
        lines += [f"  ({x}, {y})" for x, y in distinct_places(points, places)]
    return "\n".join(lines) or "The linkage reaches every point of the algebraic curve."


def _turns_fully(linkage: Linkage, joint: str) -> bool:
    """Whether the other two bars span every distance from the joint to the far end of the ground."""
    ground, crank, coupler, rocker = map(linkage.value, linkage[:4])
    own, other = (crank, rocker) if joint == "D" else (rocker, crank)
    return abs(coupler - other) <= abs(ground - own) and ground + own <= coupler + other


def _crossed_text(crossed: Antiparallelogram) -> str:
    rows = [
        ["gear conic", f"{crossed.gear_kind}: {crossed.gear_conic} = 0"],
        ["centre F", f"({crossed.center[0]}, {crossed.center[1]}), {crossed.position}"],
        ["inverse conic", f"{crossed.inverse_kind}: {crossed.inverse_conic} = 0"],
    ]
    heading = (
        "As an antiparallelogram it traces a quartic, whose inverse in the unit circle about F is a conic."
    )
    return f"{heading}\n{table(None, rows)}"


@text_of.register
def family_text(found: CouplerAtlas, digits: int) -> str:
    """The text of the atlas, followed by the motions and by where points are out of reach."""
    name = found.family.parameter or ""
    motions = []
    for *ends, motion in found.motions:
        low, high = (None if end is None else str(end) for end in ends)
        motions.append([interval_name(low, name, high), str(motion)])
    parts = [f"Coupler curves of {found._linkage.description}", atlas_text(found, digits)]
    return "\n\n".join([*parts, table(["values", "the linkage"], motions), _unreachable_text(found)])


def _unreachable_text(found: CouplerAtlas) -> str:
    cells = zip(
        cell_names(found.cells, found.family.parameter or "", 12), found.unreachable_points, strict=True
    )
    rows = [[f"  {name}", counted(count, "point")] for name, count in cells if count]
    text = "The algebraic curve has no isolated point that the linkage fails to reach."
    if rows:
        text = f"The algebraic curve has isolated points that the linkage never reaches:\n{table(None, rows)}"
    if any(traced_joint(found._linkage, cell.sample) for cell in found.cells):
        text += "\nWhere the trace point is a joint, the curve has that joint's whole circle, reached or not."
    return text


@latex_of.register
def _(found: CouplerCurve) -> Cells:
    names = {"s": rf"\left({number_latex(found._linkage.theta)}\right)"}
    factors = [(to_latex(f, names, str), e) for f, e in monic_factors(found._sextic, found._linkage)]
    parts = [rf"\left({f}\right)" + f"^{{{e}}}" * (e > 1) for f, e in factors]
    return [[f"{' '.join(parts) if parts[1:] else to_latex(found._sextic, names, str)} = 0"]]
