"""A parametrization, or the reason why there is none, in words and in LaTeX."""

from collections.abc import Sequence

from flint import fmpz

from flintalg.algebra.fields.surds import Quotient, Surds
from flintalg.writing.polynomials import latex_name
from flintalg.writing.result import latex_of, text_of
from flintalg.writing.tables import Cells, table, upright

from ...geometry.forms import gram_matrix, kernel
from .maps import PolynomialPoint
from .notation import Notation
from .result import Component, QuadricParametrization
from .ring import RING, constants, polynomial

_POINTS = {"Q": "rational", "R": "real"}


def heading(result: QuadricParametrization) -> str:
    """The kind, and what sort of parametrization it has."""
    if not result.exists:
        return f"{result.kind}: no parametrization over {result.over}"
    sort = "polynomial" if result.components[0].is_polynomial else "rational"
    return f"{result.kind}: a {sort} parametrization over {result.over}"


@text_of.register
def result_text(result: QuadricParametrization, digits: int) -> str:
    """The heading, and one paragraph for each component."""
    if not result.exists:
        return "\n".join([heading(result), *_reasons(result)])
    parts = [_component_text(component, result._point, digits) for component in result.components]
    return "\n\n".join([heading(result), *parts])


def _reasons(result: QuadricParametrization) -> list[str]:
    place, vertices = result.obstruction, kernel(gram_matrix(result._f))
    which = "nonsingular " if vertices else ""
    if isinstance(place, int):
        p = fmpz(place)
        lines = [f"obstruction: {p}. There is no {which}{p}-adic point, and so no {which}rational one."]
    else:
        lines = [f"obstruction: real. There is no {which}real point."]
    if len(vertices) == 1 and vertices[0][-1]:
        vertex = _point_text(Surds(RING).scaled(constants(vertices[0]), -1), result._notation, 0)
        field = _POINTS["R" if place == "real" else "Q"]
        lines.append(f"The only {field} point is the singular point {vertex}.")
    return [*lines, f"There is a parametrization over {'C' if place == 'real' else 'R'}."]


def _component_text(component: Component, centre: PolynomialPoint | None, digits: int) -> str:
    notation, (coordinates, inverse, missed) = component._notation, component._piece
    rows = [["inverse", "none: the map is two to one"]]
    if inverse is not None:
        lines = _equations(notation.parameters, inverse, notation)
        rows = [["" if k else "inverse", line] for k, line in enumerate(lines)]
    for name, point in (("missed point", missed), ("projected from", centre)):
        rows += [] if point is None else [[name, _point_text(point, notation, digits)]]
    return "\n".join([*_equations(notation.coordinates, coordinates, notation), table(None, rows)])


def _equations(names: Sequence[str], quotients: Sequence[Quotient], notation: Notation) -> list[str]:
    return [f"{name} = {notation.text(q)}" for name, q in zip(names, quotients, strict=True)]


def _point_text(point: PolynomialPoint, notation: Notation, digits: int) -> str:
    """A finite point by its affine coordinates; square roots are followed by their decimals."""
    shown, between = (point[:-1], ", ") if point[-1] else (point, " : ")
    text = f"({between.join(notation.text(polynomial(c)) for c in shown)})"
    if "sqrt" in text:
        text += f" ~ ({between.join(notation.number(c).approximation(digits) for c in shown)})"
    return text if point[-1] else f"{text}, at infinity"


@latex_of.register
def _(result: QuadricParametrization) -> Cells:
    if not result.exists:
        return [[upright(f"{heading(result)} (obstruction: {result.obstruction})")]]
    notation = result._notation
    return [
        [latex_name(name), rf"\displaystyle = {notation.latex(q)}"]
        for component in result.components
        for name, q in zip(notation.coordinates, component._piece.coordinates, strict=True)
    ]
