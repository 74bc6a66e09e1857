"""`cubic_types` and its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from flintalg import InputError, RealAlgebraic
from flintalg.algebra.polys import multivariate, over_q
from flintalg.arguments import checked_digits
from flintalg.text import read_real

from ..families.values import FORMAT, reading
from ..projective.documents import input_from, input_json
from ..projective.plane import a
from ..projective.reading import Form, Naming, read_cubic
from .invariants import discriminant
from .members import Images, Members, samples
from .report import types_latex, types_text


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
class CubicTypes:
    """The n values at which the type of a family of cubics changes, and the 2n + 1 cells, ascending."""

    parameter: str
    values: tuple[RealAlgebraic, ...]
    cells: tuple[TypeCell, ...]
    _S: fmpq_mpoly = field(repr=False, hash=False)
    _J: fmpq_mpoly = field(repr=False, hash=False)
    _form: Form = field(repr=False, hash=False)
    _naming: Naming = field(repr=False, compare=False)

    @property
    def S(self) -> Any:
        """The invariant S, as a SymPy expression in the parameter."""
        return self._naming.sympy(self._S)

    @property
    def J(self) -> Any:
        """The invariant J, as a SymPy expression in the parameter."""
        return self._naming.sympy(self._J)

    def type_at(self, value: Any) -> str:
        """The type of the member at a real algebraic value."""
        at = read_real(value)
        return self.cells[sum((end < at) + (end <= at) for end in self.values)].type

    def to_sympy(self) -> dict[str, Any]:
        """For each type that occurs, the SymPy set of the values that have it."""
        from sympy import FiniteSet, Interval, Union, oo

        pieces: dict[str, list[Any]] = {}
        for cell in self.cells:
            low = -oo if cell.low is None else cell.low.to_sympy()
            high = oo if cell.high is None else cell.high.to_sympy()
            pieces.setdefault(cell.type, []).append(
                FiniteSet(low) if cell.is_point else Interval.open(low, high)
            )
        return {kind: Union(*sets) for kind, sets in pieces.items()}

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document of ``flintalg flexes --json`` for a family."""
        digits = checked_digits(digits)
        return {
            "format": FORMAT,
            "parameter": self.parameter,
            "S": self._naming.text(self._S),
            "J": self._naming.text(self._J),
            "discriminant": self._naming.text(discriminant(self._S, self._J)),
            "values": [value.to_json(digits) for value in self.values],
            "cells": [
                {"type": cell.type} if cell.is_point else {"sample": cell.sample.exact, "type": cell.type}
                for cell in self.cells
            ],
            "input": input_json([self._form], self._naming),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> CubicTypes:
        """The types that `to_json` wrote, computed again from the document's input."""
        with reading("family of cubics", document):
            forms, naming = input_from(document, 3)
            return classify(forms[0], naming)

    def __str__(self) -> str:
        return types_text(self, 12)

    def _repr_latex_(self) -> str:
        return types_latex(self)


def cubic_types(
    family: Any, *, parameter: Any = None, coordinates: Sequence[Any] | None = None
) -> CubicTypes:
    """The type of each member of a one-parameter family of cubics, from J^2 - 64 S^3 and J.

    >>> found = cubic_types("y^2 = x^3 - 3x + a")
    >>> [str(value) for value in found.values], [cell.type for cell in found.cells]
    (['-2', '2'], ['smooth', 'acnode', 'smooth', 'crunode', 'smooth'])
    """
    return classify(*read_cubic(family, coordinates, parameter))


def classify(form: Form, naming: Naming) -> CubicTypes:
    """The cells of a form that depends on a."""
    if "a" not in naming.names:
        raise InputError("the cubic has no parameter: flexes gives the type of one cubic")
    members = Members(form.f, form.affine) if form.source is None else Images(form.f, form.source.definition)
    values, types = members.cells()
    cells = []
    for k, (sample, (low, high)) in enumerate(
        zip(samples(values), pairwise([None, *values, None]), strict=True)
    ):
        cells.append(TypeCell(low, high, RealAlgebraic(sample), types[2 * k]))
        cells += [] if high is None else [TypeCell(high, high, high, types[2 * k + 1])]
    S, J = (over_q(multivariate(p, a)) * form.scale**k for p, k in ((members.S, 4), (members.J, 6)))
    return CubicTypes(naming.names["a"], tuple(values), tuple(cells), S, J, form, naming)
