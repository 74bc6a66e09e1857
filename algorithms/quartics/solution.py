"""`solve_quartic` and its result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from flintalg import InputError
from flintalg.algebra.complex import ComplexAlgebraic
from flintalg.algebra.polys import rational_ring
from flintalg.arguments import checked_digits
from flintalg.bridge.polynomials import latex_name, symbols_of, to_text
from flintalg.text import names_in, read_polynomial
from flintalg.text.objects import is_sympy
from flintalg.text.vocabulary import CONSTANTS, key_of

from ..families.values import FORMAT, reading
from ..projective.display import array_latex, number_latex
from . import equation
from .report import quartic_text
from .steps import QuarticSteps, quartic_steps


class Root(NamedTuple):
    """A root, and how often it is one."""

    value: ComplexAlgebraic
    multiplicity: int


@dataclass(frozen=True)
class QuarticSolution:
    """The distinct roots of a quartic, by real and then by imaginary part."""

    roots: tuple[Root, ...]
    variable: str
    _quartic: equation.Monic = field(repr=False, hash=False)

    @cached_property
    def steps(self) -> QuarticSteps:
        """The shift, the conics, the cubic and the line pairs, all exact."""
        return quartic_steps(self._quartic)

    def to_sympy(self) -> dict[Any, int]:
        """Each root with its multiplicity, as `sympy.roots` gives them."""
        return {root.value.to_sympy(): root.multiplicity for root in self.roots}

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document of ``flintalg quartic --json``."""
        digits = checked_digits(digits)
        roots = [{**value.to_json(digits), "multiplicity": count} for value, count in self.roots]
        z, I = rational_ring("z", "I").gens()
        given = {
            "polynomial": to_text(sum(((c[0] + c[1] * I) * z**k for k, c in enumerate(self._quartic)), z**4))
        }
        return {"format": FORMAT, "variable": self.variable, "roots": roots, "input": given}

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> QuarticSolution:
        """The solution that `to_json` wrote, computed again from the document's input."""
        with reading("solution of a quartic", document):
            return replace(solve_quartic(document["input"]["polynomial"]), variable=str(document["variable"]))

    def figure(self) -> Any:
        """A matplotlib figure of the conics and their line pairs, and of the roots in the complex plane."""
        from .drawing import quartic_figure

        return quartic_figure(self)

    def __str__(self) -> str:
        return quartic_text(self, 12)

    def _repr_latex_(self) -> str:
        name = latex_name(self.variable)
        return array_latex(
            (f"{name} = {number_latex(value)}", rf"\text{{multiplicity {count}}}")
            for value, count in self.roots
        )


def solve_quartic(polynomial: Any) -> QuarticSolution:
    """The roots of a quartic with rational or Gaussian-rational coefficients, by a pencil of conics.

    >>> [(str(value), multiplicity) for value, multiplicity in solve_quartic("(z - I)^2 (z^2 - 2)").roots]
    [('-sqrt(2)', 1), ('I', 2), ('sqrt(2)', 1)]

    Halbeisen and Hungerbühler, "Solving the Quartic by Conics", section 3.
    """
    variable = _variable(polynomial)
    quartic = equation.monic(_of_degree_four(read_polynomial(polynomial, [variable], gaussian=True)))
    return QuarticSolution(tuple(Root(*root) for root in equation.solve(quartic)), variable, quartic)


def _variable(polynomial: Any) -> str:
    if is_sympy(polynomial):
        if "I" in (names := list(symbols_of(polynomial))):
            raise InputError("a symbol called I would be taken for the imaginary unit: rename it")
    else:
        names = [name for name in names_in(polynomial, ["z", "I", "i"]) if key_of(name) not in CONSTANTS]
        names = [name for name in names if name != "i"] or names
    if len(names) > 1:
        hint = "; the imaginary unit is I" if {"i", "j"} & set(names) else ""
        raise InputError(f"a quartic has one variable, but this has {', '.join(sorted(names))}{hint}")
    return names[0] if names else "z"


def _of_degree_four(f: fmpq_mpoly) -> fmpq_mpoly:
    if f.degrees()[0] != 4:
        found = "is zero" if f.is_zero() else f"has degree {f.degrees()[0]}"
        raise InputError(f"the polynomial {found}, and a quartic has degree 4")
    return f
