"""`parametrize` and its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from flint import fmpq_mpoly, fmpz

from flintalg.algebra.fields.surds import Surds
from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.errors import InputError
from flintalg.reading.inputs import NameInput, PointInput, Settings
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import ComplexFormula, Content

from ...curves.family import CurveInput
from ...geometry.forms import gram_matrix
from ...geometry.kinds import kind_of
from ...geometry.places import REAL
from ...geometry.plane import pivot
from .documents import formulas_from, formulas_json, whole_from
from .maps import PolynomialPoint
from .notation import Notation
from .reading import read_equation, read_point
from .ring import RING
from .solve import solve
from .verify import Piece, finished

if TYPE_CHECKING:
    from sympy import Expr

FIELDS = ("Q", "R", "C")


@dataclass(frozen=True, repr=False)
class Component:
    """One component of a conic or quadric, as functions of the parameters."""

    _piece: Piece = field(hash=False)
    _notation: Notation

    @property
    def coordinates(self) -> tuple[Expr, ...]:
        """(x, y) or (x, y, z) as SymPy expressions in the parameters."""
        return tuple(map(self._notation.sympy, self._piece.coordinates))

    @property
    def inverse(self) -> tuple[Expr, ...] | None:
        """The parameters as SymPy expressions in the coordinates; None if the map is two to one."""
        return None if self._piece.inverse is None else tuple(map(self._notation.sympy, self._piece.inverse))

    @property
    def missed(self) -> tuple[ComplexAlgebraic, ...] | None:
        """The point (x, y, w) of a curve that no finite t gives; None for a surface."""
        return _numbers(self._piece.missed, self._notation)

    @property
    def is_polynomial(self) -> bool:
        """Whether the coordinates are polynomials."""
        return all(q.bottom.is_constant() for q in self._piece.coordinates)

    def __repr__(self) -> str:
        sides = zip(self._notation.coordinates, self._piece.coordinates, strict=True)
        return f"<Component {'; '.join(f'{name} = {self._notation.text(q)}' for name, q in sides)}>"


@dataclass(frozen=True, repr=False)
class QuadricParametrization(Result):
    """The parametrization of a conic or quadric over a field, or the reason why there is none.

    Maple, Mathematica and Sage get the coordinates of each component. Only a real conic has a picture.
    """

    #: "Q", "R" or "C".
    over: str
    #: Each with `coordinates` and `inverse` in SymPy, the `missed` point, and `is_polynomial`.
    components: tuple[Component, ...]
    #: A prime p if there is no nonsingular p-adic point, "real" if there is no real one, and else None.
    obstruction: int | str | None
    _f: fmpq_mpoly = field(hash=False)
    _point: PolynomialPoint | None = field(hash=False)
    _notation: Notation

    _keys = ("exists", "over", "kind")

    @property
    def exists(self) -> bool:
        """Whether there is a parametrization over the field."""
        return bool(self.components)

    @property
    def kind(self) -> str:
        """The real affine type, such as "ellipse", "crossing lines" or "hyperboloid of one sheet"."""
        return kind_of(gram_matrix(self._f))

    @property
    def point(self) -> tuple[ComplexAlgebraic, ...] | None:
        """The homogeneous point that was projected from; None if the parametrization is no projection."""
        return _numbers(self._point, self._notation)

    @property
    def parameters(self) -> tuple[Expr, ...]:
        """The SymPy symbols (t,) of a curve or (s, t) of a surface."""
        from sympy import Symbol

        return tuple(map(Symbol, self._notation.parameters))

    def to_sympy(self) -> list[tuple[Expr, ...]]:
        """The coordinates of each component."""
        return [component.coordinates for component in self.components]

    def _more_keys(self, digits: int) -> Document:
        place, pieces = self.obstruction, [component._piece for component in self.components]
        formulas = formulas_json(self._f, pieces, self._point, self._notation, digits)
        return {"obstruction": fmpz(place) if isinstance(place, int) else place, **formulas}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> QuadricParametrization:
        (f, pieces, centre, notation), place = formulas_from(document), document["obstruction"]
        components = tuple(Component(piece, notation) for piece in pieces)
        place = place if place in (None, "real") else whole_from(place)
        return QuadricParametrization(document["over"], components, place, f, centre, notation)

    def _content(self) -> Content:
        return [
            [ComplexFormula(self._notation.text(coordinate)) for coordinate in component._piece.coordinates]
            for component in self.components
        ]

    def __repr__(self) -> str:
        found = ", ".join(map(repr, self.components)) or f"none, obstruction {self.obstruction}"
        return f"<QuadricParametrization {self.kind} over {self.over}: {found}>"


def parametrize(
    equation: CurveInput,
    over: str = "Q",
    *,
    point: PointInput | None = None,
    birational: bool = False,
    coordinates: Sequence[NameInput] | None = None,
    set: Settings = None,
) -> QuadricParametrization:
    """Parametrize a conic or a quadric surface over "Q", "R" or "C", or show that this is impossible.

    The result is the projection from `point` if one is given, and otherwise polynomial where possible.
    `birational` rules out the one polynomial map that has no inverse.

    >>> parametrize("x^2 + y^2 = 1", point=(-1, 0)).components
    (<Component x = (-t^2 + 1)/(t^2 + 1); y = 2*t/(t^2 + 1)>,)
    >>> parametrize("x^2 + y^2 = 3").obstruction
    3

    Abhyankar and Bajaj, "Automatic rational parameterization of curves and surfaces I: conics and conicoids".
    """
    if over not in FIELDS:
        raise InputError(f"there is no field {over!r}; choose one of {', '.join(FIELDS)}")
    f, notation = read_equation(equation, coordinates, set)
    G, K = gram_matrix(f), Surds(RING)
    given = None if point is None else read_point(point, G, over, K)
    charts, p, place = solve(G, over, given, birational, K)
    notation = notation._replace(radicands=tuple(K.radicands))
    components = tuple(Component(finished(chart, f, K), notation) for chart in charts)
    centre = None if p is None else K.scaled(p, pivot(p))
    return QuadricParametrization(over, components, "real" if place == REAL else place, f, centre, notation)


def _numbers(point: PolynomialPoint | None, notation: Notation) -> tuple[ComplexAlgebraic, ...] | None:
    return None if point is None else tuple(map(notation.number, point))
