"""`intersect_conics`, `construct_intersection` and their results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.fields.elements import in_one_field
from flintalg.algebra.polys import primitive
from flintalg.errors import InputError
from flintalg.reading.inputs import NameInput, PointInput, Settings
from flintalg.runtime.threads import lazy
from flintalg.writing.naming import Naming
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from ...curves.family import CurveInput
from ...geometry.display import pairs_json, point_json
from ...geometry.documents import input_from, input_json
from ...geometry.forms import Matrix, bilinear, determinant
from ...geometry.plane import Triple
from ...geometry.points import is_point_list, read_points
from ...geometry.reading import Form, read_conics
from . import pencil
from .construction import Named, construct
from .steps import PencilSteps, pencil_steps

if TYPE_CHECKING:
    from sympy import Expr


class CommonPoint(NamedTuple):
    """A point (x, y, w) whose last nonzero coordinate is 1, and its intersection multiplicity."""

    point: Triple
    multiplicity: int

    @property
    def is_real(self) -> bool:
        """Whether all coordinates are real."""
        return all(c.is_real for c in self.point)

    @property
    def at_infinity(self) -> bool:
        """Whether w = 0."""
        return not self.point[2]


@dataclass(frozen=True)
class ConicIntersection(Result):
    """What two conics share in the complex projective plane.

    Maple, Mathematica and Sage get any common component, and then each point with its multiplicity.
    """

    #: The common points off any common component: `point`, `multiplicity`, `is_real` and `at_infinity`.
    points: tuple[CommonPoint, ...]
    _forms: list[Form] = field(repr=False, hash=False)
    _common: fmpz_mpoly | None = field(repr=False, hash=False)
    _naming: Naming = field(repr=False, compare=False)

    @property
    def common_component(self) -> Expr | None:
        """The equation of the common line or conic, as a SymPy expression; None if there is none."""
        return None if self._common is None else self._naming.sympy(self._common)

    @lazy
    def steps(self) -> PencilSteps:
        """The pencil's cubic and its singular members, all exact."""
        return pencil_steps(*(form.f for form in self._forms))

    def to_sympy(self) -> dict[tuple[Expr, ...], int]:
        """Each point (x, y, w) with its multiplicity."""
        return {tuple(c.to_sympy() for c in point): count for point, count in self.points}

    def _more_keys(self, digits: int) -> Document:
        return {
            "common_component": None if self._common is None else self._naming.text(self._common),
            "points": [{**point_json(point, digits), "multiplicity": count} for point, count in self.points],
            "input": input_json(self._forms, self._naming),
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> ConicIntersection:
        return _intersection(*input_from(document, 2))

    def _content(self) -> Content:
        common = [] if self._common is None else [self._naming.text(self._common)]
        points: list[list[Content]] = [[point, str(count)] for point, count in self.points]
        return [*common, *points]


@dataclass(frozen=True)
class ConicConstruction(Result):
    """A construction by ruler and compass. Maple, Mathematica and Sage get its result, J1 and J2."""

    #: The points (x, y, w), by the paper's names.
    points: Named = field(hash=False)
    #: The lines (a, b, c), likewise.
    lines: Named = field(hash=False)
    _intersection: ConicIntersection = field(repr=False)

    _keys = ("complete",)
    _drawing = ".construction_drawing"

    @property
    def complete(self) -> bool:
        """False if the conics touch at I1 or I2: there is no line s then, and r' gives J1 and J2."""
        return "s" in self.lines

    def to_sympy(self) -> dict[str, tuple[Expr, ...]]:
        """Each named point (x, y, w)."""
        return {name: tuple(c.to_sympy() for c in point) for name, point in self.points.items()}

    def _more_keys(self, digits: int) -> Document:
        found = self._intersection
        common = [point for point, _ in found.points]
        known = [common.index(self.points[name]) for name in ("I1", "I2")]
        return {
            "points": {name: point_json(point, digits) for name, point in self.points.items()},
            "lines": {name: pairs_json(line, digits) for name, line in self.lines.items()},
            "input": {**input_json(found._forms, found._naming), "known": known},
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> ConicConstruction:
        found = _intersection(*input_from(document, 2))
        return _construction(found, [found.points[k].point for k in document["input"]["known"]])

    def _content(self) -> Content:
        return [self.points["J1"], self.points["J2"]]


def intersect_conics(
    first: CurveInput,
    second: CurveInput,
    *,
    coordinates: Sequence[NameInput] | None = None,
    set: Settings = None,
) -> ConicIntersection:
    """The common points of two conics, each given by an equation, five points or a SymPy Ellipse.

    >>> print(intersect_conics("y = x^2", "y - x^2 + x*y - y^2"))
    point   multiplicity
    (0, 0)  3             real
    (1, 1)  1             real
    """
    return _intersection(*read_conics(first, second, coordinates, set))


def _intersection(forms: list[Form], naming: Naming) -> ConicIntersection:
    f, g = forms[0].f, forms[1].f
    if (common := f.gcd(g)).is_constant():
        return ConicIntersection(
            tuple(CommonPoint(*p) for p in pencil.common_points(f, g)), forms, None, naming
        )
    common = primitive(common)
    points = tuple(CommonPoint(*p) for p in pencil.residual_points(f, g, common))
    shown = common if common.subs({"w": 0}).is_zero() else common.subs({"w": 1})
    return ConicIntersection(points, forms, shown, naming)


def construct_intersection(
    first: CurveInput,
    second: CurveInput,
    known: PointInput | None = None,
    *,
    coordinates: Sequence[NameInput] | None = None,
    set: Settings = None,
) -> ConicConstruction:
    """The other two common points of two nonsingular conics, by ruler and compass from two known ones.

    By default the known points are two that both lists of five points hold, or else the two simplest.

    >>> built = construct_intersection("x^2 + y^2 = 25", "x*y = 12", known=[(3, 4), (-4, -3)])
    >>> sorted(built.to_sympy()[name] for name in ("J1", "J2"))
    [(-3, -4, 1), (4, 3, 1)]

    Halbeisen and Hungerbühler, "Solving the Quartic by Conics", section 2.
    """
    found = intersect_conics(first, second, coordinates=coordinates, set=set)
    return _construction(
        found, _default_points(first, second, found) if known is None else read_points(known)
    )


def _construction(found: ConicIntersection, known: list[Triple]) -> ConicConstruction:
    C1, C2 = (pencil.matrix_of(form.f) for form in found._forms)
    for which, C in (("first", C1), ("second", C2)):
        if determinant(C) == 0:
            raise InputError(f"the {which} conic is singular, and the construction needs poles and polars")
    if found._common is not None:
        raise InputError("the two conics are the same, so there is nothing to construct")
    if len(found.points) == 1:
        raise InputError("the conics have one common point only, and the construction starts from two")
    if len(known) != 2 or known[0] == known[1]:
        raise InputError("the construction starts from two different known points, as in (3, 4), (4, 3)")
    for number, point in enumerate(known, 1):
        if all(point != common for common, _ in found.points):
            raise InputError(f"the known point I{number} is not on {_missed(point, C1)}; it must be exact")
    return ConicConstruction(*construct(C1, C2, *known), found)


def _missed(point: Triple, C1: Matrix) -> str:
    """The conic that a point, which is no common one, does not lie on."""
    if any(c.degree > 4 for c in point):
        return "both conics"
    exact = in_one_field(point)
    return "the first conic" if bilinear(C1, exact, exact) else "the second conic"


def _default_points(first: object, second: object, found: ConicIntersection) -> list[Triple]:
    """Two points of both lists; or else common points that are real, simple, finite and of low degree."""
    if is_point_list(first) and is_point_list(second):
        others = read_points(second)
        if len(shared := [point for point in read_points(first) if point in others]) > 1:
            return shared[:2]

    def awkwardness(p: CommonPoint) -> tuple[bool, bool, bool, int]:
        return not p.is_real, p.multiplicity > 1, p.at_infinity, max(c.degree for c in p.point)

    return [p.point for p in sorted(found.points, key=awkwardness)[:2]]
