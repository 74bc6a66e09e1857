"""`flexes`, `parametrize_cubic` and their results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg import InputError, RealAlgebraic
from flintalg.algebra.polys import over_q, univariate
from flintalg.arguments import checked_digits

from ..families.family import Family
from ..families.values import FORMAT, reading
from ..projective.documents import input_from, input_json
from ..projective.reading import Form, Naming, read_cubic
from .inflections import RealTriple, inflections, smallest_root
from .invariants import discriminant, invariants, irreducible_type, splitting
from .normal import NormalForm, normal_form
from .region import Vertex, position, read_region
from .report import analysis_latex, analysis_text
from .singular import from_singular_point


@dataclass(frozen=True)
class RegionAnswer:
    """Where each flex and the singular point lie: "inside", "boundary" or "outside"."""

    vertices: tuple[Vertex, ...]
    flexes: tuple[str, ...]
    singular_point: str | None

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The "region" of ``flintalg flexes --json``."""
        vertices = [[c.to_json(digits) for c in vertex] for vertex in self.vertices]
        return {"flexes": list(self.flexes), "singular_point": self.singular_point, "vertices": vertices}


@dataclass(frozen=True)
class CubicAnalysis:
    """A cubic's invariants, type and real flexes. Points and the line have a last nonzero coordinate of 1.

    For a reducible cubic, all of whose lines consist of flexes, `splits_into` replaces the points.
    """

    type: str
    S: Fraction
    J: Fraction
    _form: Form = field(repr=False, hash=False)
    _H: fmpz_mpoly = field(repr=False, hash=False)
    _naming: Naming = field(repr=False, compare=False)
    splits_into: str | None = None
    alpha: RealAlgebraic | None = None
    line: RealTriple | None = None
    flexes: tuple[RealTriple, ...] | None = None
    singular_point: RealTriple | None = None
    region: RegionAnswer | None = None

    @property
    def hessian(self) -> Any:
        """The determinant of the form's second derivatives, as a SymPy expression."""
        return self._naming.sympy(self._hessian)

    @cached_property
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

    def to_sympy(self) -> list[tuple[Any, ...]]:
        """The real flexes (x, y, w)."""
        if self.flexes is None:
            raise InputError("the cubic is reducible, so it has no finite set of flexes")
        return [tuple(c.to_sympy() for c in flex) for flex in self.flexes]

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document of ``flintalg flexes --json``."""
        digits = checked_digits(digits)
        S, J = self._invariants
        return {
            "format": FORMAT,
            "hessian": self._naming.text(self._hessian),
            "S": str(S),
            "J": str(J),
            "type": self.type,
            "splits_into": self.splits_into,
            "singular_point": self.singular_point and [c.exact for c in self.singular_point],
            "alpha": None if self.alpha is None else self.alpha.to_json(digits),
            "line": self.line and [c.decimal(digits) for c in self.line],
            "flexes": self.flexes and [[c.decimal(digits) for c in flex] for flex in self.flexes],
            "flex_values": self.flexes and [[c.to_json(digits) for c in flex] for flex in self.flexes],
            "region": self.region and self.region.to_json(digits),
            "normal_form": self.flexes and self.normal_form().to_json(digits),
            "parametrization": self.singular_point and list(self.parametrization().equations),
            "input": input_json([self._form], self._naming),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> CubicAnalysis:
        """The analysis that `to_json` wrote, computed again from the document's input."""
        with reading("analysis of a cubic", document):
            (forms, naming), region = input_from(document, 3), document["region"]
            polygon = region and [list(map(RealAlgebraic.from_json, vertex)) for vertex in region["vertices"]]
            return _of_one_cubic(forms[0], naming, polygon)

    def figure(self) -> Any:
        """A matplotlib figure of the cubic, its flexes with their line, its singular point and the region."""
        from .drawing import cubic_figure

        return cubic_figure(self)

    def __str__(self) -> str:
        return analysis_text(self, 12)

    def _repr_latex_(self) -> str:
        return analysis_latex(self)


def flexes(cubic: Any, region: Any = None, *, coordinates: Sequence[Any] | None = None) -> CubicAnalysis:
    """The invariants, the type and the real inflection points of an affine or homogeneous cubic.

    >>> found = flexes("y^2 = x^3 - x^2", region="[0, 2] x [0, 1]")
    >>> found.type, found.to_sympy()
    ('acnode', [(4/3, -4*sqrt(3)/9, 1), (4/3, 4*sqrt(3)/9, 1), (0, 1, 0)])
    >>> found.region.flexes, found.region.singular_point
    (('outside', 'inside', 'outside'), 'boundary')

    Chen and Wang, "Computing real inflection points of cubic algebraic curves", section 3.4.
    """
    return _of_one_cubic(*read_cubic(cubic, coordinates), region)


def _of_one_cubic(form: Form, naming: Naming, region: Any) -> CubicAnalysis:
    if "a" in naming.names:
        raise InputError(f"the cubic depends on {naming.names['a']}: cubic_types takes a family")
    return analyse(form, naming, region)


def parametrize_cubic(cubic: Any, *, coordinates: Sequence[Any] | None = None) -> Family:
    """A rational parametrization of a cubic with a node or a cusp.

    >>> parametrize_cubic("x^3 + y^3 = 3x*y")
    <Family: x = 3*t/(t^3 + 1); y = 3*t^2/(t^3 + 1)>
    """
    return flexes(cubic, coordinates=coordinates).parametrization()


def analyse(form: Form, naming: Naming, region: Any) -> CubicAnalysis:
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


def _answer(polygon: list[Vertex], found: list[RealTriple], singular: RealTriple | None) -> RegionAnswer:
    places = tuple(position(flex, polygon) for flex in found)
    return RegionAnswer(tuple(polygon), places, None if singular is None else position(singular, polygon))


def _fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
