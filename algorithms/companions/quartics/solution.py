"""`solve_quartic` and its result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.numbers.complex import ComplexAlgebraic
from flintalg.algebra.polys import rational_ring
from flintalg.errors import InputError
from flintalg.reading.formulas import read_formulas
from flintalg.reading.inputs import FormulaInput, Settings
from flintalg.reading.roles import Choices, NamingConvention
from flintalg.runtime.threads import lazy
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from . import equation
from .steps import QuarticSteps, quartic_steps

if TYPE_CHECKING:
    from sympy import Expr


_NAMING = NamingConvention("a quartic", ("z",), (1,))


class Root(NamedTuple):
    """A root, and how often it is one."""

    value: ComplexAlgebraic
    multiplicity: int


@dataclass(frozen=True)
class QuarticSolution(Result):
    """The roots of a quartic. Maple, Mathematica and Sage get them with their multiplicities."""

    #: The distinct roots as pairs (value, multiplicity), by real and then by imaginary part.
    roots: tuple[Root, ...]
    #: The quartic's variable.
    variable: str
    _quartic: equation.Monic = field(repr=False, hash=False)

    _keys = ("variable",)

    @lazy
    def steps(self) -> QuarticSteps:
        """The shift, the conics, the cubic and the line pairs, all exact."""
        return quartic_steps(self._quartic)

    def to_sympy(self) -> dict[Expr, int]:
        """Each root with its multiplicity, as `sympy.roots` gives them."""
        return {root.value.to_sympy(): root.multiplicity for root in self.roots}

    def _more_keys(self, digits: int) -> Document:
        roots = [{**value.to_json(digits), "multiplicity": count} for value, count in self.roots]
        z, I = rational_ring("z", "I").gens()
        monic = sum(((c[0] + c[1] * I) * z**k for k, c in enumerate(self._quartic)), z**4)
        return {"roots": roots, "input": {"polynomial": to_text(monic)}}

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> QuarticSolution:
        return replace(solve_quartic(document["input"]["polynomial"]), variable=str(document["variable"]))

    def _content(self) -> Content:
        return [[value, str(count)] for value, count in self.roots]


def solve_quartic(polynomial: FormulaInput, *, set: Settings = None) -> QuarticSolution:
    """The roots of a quartic with rational or Gaussian-rational coefficients, by a pencil of conics.

    >>> [(str(value), multiplicity) for value, multiplicity in solve_quartic("(z - I)^2 (z^2 - 2)").roots]
    [('-sqrt(2)', 1), ('I', 2), ('sqrt(2)', 1)]

    Halbeisen and Hungerbühler, "Solving the Quartic by Conics", section 3.
    """
    choices = Choices.of([polynomial], set=set)
    (f,), ((variable,), _) = read_formulas({"": polynomial}, _NAMING, choices, gaussian=True)
    quartic = equation.monic(_of_degree_four(f))
    return QuarticSolution(tuple(Root(*root) for root in equation.solve(quartic)), variable, quartic)


def _of_degree_four(f: fmpq_mpoly) -> fmpq_mpoly:
    if f.degrees()[0] != 4:
        found = "is zero" if f.is_zero() else f"has degree {f.degrees()[0]}"
        raise InputError(f"the polynomial {found}, and a quartic has degree 4")
    return f
