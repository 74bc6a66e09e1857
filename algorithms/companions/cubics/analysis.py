"""`flexes`, `parametrize_cubic` and their results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import over_q, univariate
from flintalg.errors import InputError
from flintalg.reading.inputs import NameInput, PointsInput, Settings
from flintalg.runtime.threads import lazy
from flintalg.writing.naming import Naming
from flintalg.writing.result import Document, Result, encoded
from flintalg.writing.systems import Content

from ...curves.family import CurveInput, Family
from ...curves.ring import PARAMETER
from ...geometry.documents import input_from, input_json
from ...geometry.reading import Form, read_cubic
from .inflections import RealTriple, inflections, smallest_root
from .invariants import discriminant, invariants, irreducible_type, splitting
from .normal import NormalForm, normal_form
from .region import RegionCorner, position, read_region
from .singular import from_singular_point

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True)
class RegionAnswer:
    """Where each flex and the singular point lie: "inside", "boundary" or "outside"."""

    vertices: tuple[RegionCorner, ...]
    flexes: tuple[str, ...]
    singular_point: str | None

    def to_json(self, digits: int = 30) -> Document:
        """The "region" of ``flintalg flexes --json``."""
        return {key: encoded(value, digits) for key, value in vars(self).items()}


@dataclass(frozen=True)
class CubicAnalysis(Result):
    """A cubic's invariants, type and real flexes. Points and the line have a last nonzero coordinate of 1.

    Maple, Mathematica and Sage get the flexes.
    """

    #: "smooth", "acnode", "crunode", "cusp" or "reducible".
    type: str
    #: The invariant of degree 4.
    S: Fraction
    #: The invariant of degree 6.
    J: Fraction
    _form: Form = field(repr=False, hash=False)
    _H: fmpz_mpoly = field(repr=False, hash=False)
    _naming: Naming = field(repr=False, compare=False)
    #: The parts of a reducible cubic, in words. All its lines consist of flexes, so the rest is None.
    splits_into: str | None = None
    #: The paper's α, whose member of the pencil of the cubic and its Hessian holds the line.
    alpha: RealAlgebraic | None = None
    #: The line through the real flexes.
    line: RealTriple | None = None
    #: The real flexes (x, y, w).
    flexes: tuple[RealTriple, ...] | None = None
    #: The singular point (x, y, w), if there is one.
    singular_point: RealTriple | None = None
    #: If a region was given, where the `flexes` and the `singular_point` lie with respect to it.
    region: RegionAnswer | None = None

    _keys = ("S", "J", "type", "splits_into", "alpha", "region")

    @property
    def hessian(self) -> Expr:
        """The determinant of the form's second derivatives, as a SymPy expression."""
        return self._naming.sympy(self._hessian)

    @lazy
    def _hessian(self) -> fmpq_mpoly:
        return over_q(self._H) * self._form.scale**3

    @property
    def _invariants(self) -> tuple[fmpq, fmpq]:
        return fmpq(self.S.numerator, self.S.denominator), fmpq(self.J.numerator, self.J.denominator)

    def normal_form(self, flex: int | None = None) -> NormalForm:
        """The map to Weierstrass's form that the flex with this index gives; by default the simplest flex."""
        if self.flexes is None:
            raise InputError("the cubic is reducible, so it has no normal form")
        if flex is not None and flex not in range(len(self.flexes)):
            raise InputError(f"there is no such flex: the cubic has {len(self.flexes)} in the real plane")
        simplest = min(self.flexes, key=lambda point: (max(c.degree for c in point), bool(point[2])))
        point = simplest if flex is None else self.flexes[flex]
        return normal_form(self._form, self._H, self._invariants, point)

    def parametrization(self) -> Family:
        """A singular cubic as a rational curve, swept by the lines through its singular point."""
        if self.singular_point is None:
            raise InputError(f"the cubic is {self.type}, and only a node or a cusp gives a parametrization")
        x, y = (self._naming.names[role] for role in "xy")
        variable = next(name for name in "tsu" if name not in (x, y))
        own = tuple(
            self._naming.symbols[name] for name in sorted({x, y, variable} & set(self._naming.symbols))
        )
        return Family(from_singular_point(self._form.f, self.singular_point), None, variable, (x, y), (), own)

    def to_sympy(self) -> list[tuple[Expr, ...]]:
        """The real flexes (x, y, w)."""
        return [tuple(c.to_sympy() for c in flex) for flex in self._finite_flexes]

    @property
    def _finite_flexes(self) -> tuple[RealTriple, ...]:
        if self.flexes is None:
            raise InputError("the cubic is reducible, so it has no finite set of flexes")
        return self.flexes

    def _more_keys(self, digits: int) -> Document:
        return {
            "hessian": self._naming.text(self._hessian),
            "singular_point": self.singular_point and [c.exact for c in self.singular_point],
            "line": self.line and [c.decimal(digits) for c in self.line],
            "flexes": self.flexes and [[c.decimal(digits) for c in flex] for flex in self.flexes],
            "flex_values": self.flexes,
            "normal_form": self.flexes and self.normal_form(),
            "parametrization": self.singular_point and self.parametrization().equations,
            "input": input_json([self._form], self._naming),
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> CubicAnalysis:
        (forms, naming), region = input_from(document, 3), document["region"]
        polygon = region and [list(map(RealAlgebraic.from_json, vertex)) for vertex in region["vertices"]]
        return _of_one_cubic(forms[0], naming, polygon)

    def _content(self) -> Content:
        return self._finite_flexes


def flexes(
    cubic: CurveInput,
    region: PointsInput | None = None,
    *,
    coordinates: Sequence[NameInput] | None = None,
    set: Settings = None,
) -> CubicAnalysis:
    """The invariants, the type and the real inflection points of an affine or homogeneous cubic.

    >>> found = flexes("y^2 = x^3 - x^2", region="[0, 2] x [0, 1]")
    >>> found.type, found.to_sympy()
    ('acnode', [(4/3, -4*sqrt(3)/9, 1), (4/3, 4*sqrt(3)/9, 1), (0, 1, 0)])
    >>> found.region.flexes, found.region.singular_point
    (('outside', 'inside', 'outside'), 'boundary')

    Chen and Wang, "Computing real inflection points of cubic algebraic curves", section 3.4.
    """
    return _of_one_cubic(*read_cubic(cubic, coordinates, set), region)


def _of_one_cubic(form: Form, naming: Naming, region: object) -> CubicAnalysis:
    if PARAMETER in naming.names:
        raise InputError(f"the cubic depends on {naming.names[PARAMETER]}: cubic_types takes a family")
    return analyse(form, naming, region)


def parametrize_cubic(
    cubic: CurveInput, *, coordinates: Sequence[NameInput] | None = None, set: Settings = None
) -> Family:
    """A rational parametrization of a cubic with a node or a cusp.

    >>> parametrize_cubic("x^3 + y^3 = 3x*y")
    <Family: x = 3*t/(t^3 + 1); y = 3*t^2/(t^3 + 1)>
    """
    return flexes(cubic, coordinates=coordinates, set=set).parametrization()


def analyse(form: Form, naming: Naming, region: object) -> CubicAnalysis:
    """Algorithm Real-Inflections, after the test of Proposition 1."""
    polygon = None if region is None else read_region(region)
    f, scale = form.f, form.scale
    H, *constants = invariants(f)
    S, J = (univariate(c)[0] for c in constants)
    given = _fraction(S * scale**4), _fraction(J * scale**6), form, H, naming
    if parts := splitting(f, H):
        return CubicAnalysis("reducible", *given, splits_into=parts)
    kind = irreducible_type(discriminant(S, J) == 0, (J > 0) - (J < 0))
    line, found, singular = inflections(f, H, alpha := smallest_root(S, J), kind)
    answer = None if polygon is None else _answer(polygon, found, singular)
    alpha = alpha if scale == 1 else alpha * scale**2
    return CubicAnalysis(kind, *given, None, alpha, line, tuple(found), singular, answer)


def _answer(
    polygon: list[RegionCorner], found: list[RealTriple], singular: RealTriple | None
) -> RegionAnswer:
    places = tuple(position(flex, polygon) for flex in found)
    return RegionAnswer(tuple(polygon), places, None if singular is None else position(singular, polygon))


def _fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
