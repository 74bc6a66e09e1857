"""`cubic_types` and its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import multivariate, over_q
from flintalg.errors import InputError
from flintalg.reading.inputs import NameInput, NumberInput, Settings
from flintalg.writing.naming import Naming
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from ...curves.family import CurveInput
from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER
from ...families.partition import cell_at, cell_set, labelled, merged, samples_between, spans, values_of
from ...families.ranges import Range
from ...geometry.documents import input_from, input_json
from ...geometry.plane import a
from ...geometry.reading import Form, read_cubic
from .invariants import discriminant
from .members import Members, ParametrizedMembers

if TYPE_CHECKING:
    from sympy import Expr, Set


class TypeCell(NamedTuple):
    """An open interval, whose infinite ends are None, or one value: then low, high and sample are equal."""

    low: RealAlgebraic | None
    high: RealAlgebraic | None
    sample: RealAlgebraic
    type: str

    @property
    def is_point(self) -> bool:
        """Whether the cell is one value."""
        return self.low == self.sample


@dataclass(frozen=True)
class CubicTypes(Result):
    """Where the type of a family of cubics changes. Maple, Mathematica and Sage get the values."""

    #: The parameter's name.
    parameter: str
    #: The n values, ascending.
    values: tuple[RealAlgebraic, ...]
    #: The 2n + 1 cells, each with `low`, `high`, `sample`, `type` and `is_point`.
    cells: tuple[TypeCell, ...]
    _S: fmpq_mpoly = field(repr=False, hash=False)
    _J: fmpq_mpoly = field(repr=False, hash=False)
    _form: Form = field(repr=False, hash=False)
    _naming: Naming = field(repr=False, compare=False)

    _keys = ("parameter", "values")

    @property
    def S(self) -> Expr:
        """The invariant S, as a SymPy expression in the parameter."""
        return self._naming.sympy(self._S)

    @property
    def J(self) -> Expr:
        """The invariant J, as a SymPy expression in the parameter."""
        return self._naming.sympy(self._J)

    def at(self, value: NumberInput) -> TypeCell:
        """The cell that holds a real algebraic value."""
        return cell_at(self.cells, value)

    def type_at(self, value: NumberInput) -> str:
        """The type of the member at a real algebraic value."""
        return self.at(value).type

    def to_sympy(self) -> dict[str, Set]:
        """For each type that occurs, the SymPy set of the values that have it."""
        from sympy import Union

        kinds = dict.fromkeys(cell.type for cell in self.cells)
        return {kind: Union(*(cell_set(cell) for cell in self.cells if cell.type == kind)) for kind in kinds}

    def _more_keys(self, digits: int) -> Document:
        polynomials = {"S": self._S, "J": self._J, "discriminant": discriminant(self._S, self._J)}
        samples = ({} if cell.is_point else {"sample": cell.sample.exact} for cell in self.cells)
        return {
            **{key: self._naming.text(p) for key, p in polynomials.items()},
            "cells": [
                {**sample, "type": cell.type} for sample, cell in zip(samples, self.cells, strict=True)
            ],
            "input": input_json([self._form], self._naming),
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> CubicTypes:
        forms, naming = input_from(document, 3)
        return classify(forms[0], naming)

    def _content(self) -> Content:
        return self.values


def cubic_types(
    family: CurveInput,
    *,
    parameter: NameInput | None = None,
    coordinates: Sequence[NameInput] | None = None,
    set: Settings = None,
) -> CubicTypes:
    """The type of each member of a one-parameter family of cubics, from J^2 - 64 S^3 and J.

    >>> found = cubic_types("y^2 = x^3 - 3x + a")
    >>> [str(value) for value in found.values], [cell.type for cell in found.cells]
    (['-2', '2'], ['smooth', 'acnode', 'smooth', 'crunode', 'smooth'])
    """
    return classify(*read_cubic(family, coordinates, set, parameter))


def classify(form: Form, naming: Naming) -> CubicTypes:
    """The cells of a form that depends on a."""
    if PARAMETER not in naming.names:
        raise InputError("the cubic has no parameter: flexes gives the type of one cubic")
    X = form.source and form.source.definition
    members = (
        ParametrizedMembers(form.f, X) if isinstance(X, Parametrization) else Members(form.f, form.affine)
    )
    found = merged(labelled(members.candidates(), Range(), members.type_at))
    values, types = values_of(found), [cell.label for cell in found]
    cells = map(TypeCell._make, spans(values, Range(), samples_between(values, Range()), types))
    S, J = (over_q(multivariate(p, a)) * form.scale**k for p, k in ((members.S, 4), (members.J, 6)))
    return CubicTypes(naming.names[PARAMETER], tuple(values), tuple(cells), S, J, form, naming)
