"""The kinds of curve. Each knows its own polynomials, and answers the questions of `Curve`."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, distinct_factors, primitive
from flintalg.algebra.rational import RationalFunction
from flintalg.errors import InputError
from flintalg.pipeline.codec import storable

from .ring import (
    PLANE,
    RING,
    Factors,
    components,
    plane_degree,
    product,
    sheared_equation,
    x,
    y,
)

if TYPE_CHECKING:
    from .pieces import Pieces


class Curve(Protocol):
    """A whole algebraic curve, or a family of them if a parameter occurs."""

    @property
    def polynomials(self) -> tuple[fmpz_mpoly, ...]:
        """All that defines it."""

    @property
    def variables(self) -> tuple[str, ...]:
        """The variables of its polynomials that are no parameter."""

    @property
    def formulas(self) -> tuple[RationalFunction, ...]:
        """What its equations equate: the coordinates to these, or this one to zero."""

    @property
    def definition(self) -> WholeDefinition:
        """The form in which stages see it."""

    def normalized(self) -> Curve:
        """The same curve, written in one fixed way."""

    def sheared(self, mu: int) -> Curve:
        """The image under (x, y) -> (x + mu y, y)."""

    def components(self) -> Factors:
        """The irreducible factors of its implicit equation, but for those in the parameter alone."""

    def equation(self) -> fmpz_mpoly:
        """A polynomial whose real zeros are a single curve."""


@storable
class Parametrization(NamedTuple):
    """x = X11/X12 and y = X21/X22: polynomials in t and the parameter, each fraction in lowest terms."""

    X11: fmpz_mpoly
    X12: fmpz_mpoly
    X21: fmpz_mpoly
    X22: fmpz_mpoly

    @staticmethod
    def of(u: RationalFunction, v: RationalFunction) -> Parametrization:
        """x = u and y = v."""
        return Parametrization(*u.pair, *v.pair)

    @staticmethod
    def projective(X: fmpz_mpoly, Y: fmpz_mpoly, W: fmpz_mpoly) -> Parametrization:
        """x = X/W and y = Y/W."""
        return Parametrization.of(RationalFunction(X, W), RationalFunction(Y, W))

    @property
    def polynomials(self) -> tuple[fmpz_mpoly, ...]:
        return tuple(self)

    @property
    def variables(self) -> tuple[str, ...]:
        return ("t",)

    @property
    def formulas(self) -> tuple[RationalFunction, RationalFunction]:
        return RationalFunction(self.X11, self.X12), RationalFunction(self.X21, self.X22)

    @property
    def definition(self) -> Parametrization:
        return self

    @property
    def is_point(self) -> bool:
        """Whether neither coordinate depends on t."""
        return all(degree(p, "t") <= 0 for p in self)

    def homogeneous(self) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
        """The two numerators over the least common denominator, and that denominator."""
        q = self.X12 * (self.X22 / self.X12.gcd(self.X22))
        return self.X11 * (q / self.X12), self.X21 * (q / self.X22), q

    def normalized(self) -> Parametrization:
        if self.X12.is_zero() or self.X22.is_zero():
            raise InputError("zero denominator in the parametrization")
        return Parametrization.of(*self.formulas)

    def sheared(self, mu: int) -> Parametrization:
        if mu == 0:
            return self
        u, v = self.formulas
        return Parametrization.of(u + v * mu, v)

    def components(self) -> Factors:
        first, second = self._relations()
        return [f for f in distinct_factors([first.resultant(second, "t")]) if plane_degree(f) > 0]

    def equation(self) -> fmpz_mpoly:
        if not self.is_point:
            return product(self.components())
        first, second = self._relations()
        return (self.X22 * first) ** 2 + (self.X12 * second) ** 2

    def _relations(self) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        return x * self.X12 - self.X11, y * self.X22 - self.X21


class Equation(NamedTuple):
    """The real zeros of f, a polynomial in x, y and the parameter."""

    f: fmpz_mpoly

    @property
    def polynomials(self) -> tuple[fmpz_mpoly, ...]:
        return (self.f,)

    @property
    def variables(self) -> tuple[str, ...]:
        return PLANE

    @property
    def formulas(self) -> tuple[RationalFunction]:
        return (RationalFunction(self.f),)

    @property
    def definition(self) -> fmpz_mpoly:
        return self.f

    def normalized(self) -> Equation:
        return Equation(primitive(self.f))

    def sheared(self, mu: int) -> Equation:
        return Equation(sheared_equation(self.f, mu))

    def components(self) -> Factors:
        return [f for f in components(self.f) if plane_degree(f) > 0]

    def equation(self) -> fmpz_mpoly:
        return self.f


#: A curve as stages see it and as results keep it: a bare polynomial stands for its `Equation`.
WholeDefinition: TypeAlias = Parametrization | fmpz_mpoly


def as_curve(definition: WholeDefinition) -> Curve:
    """The curve that a definition stands for."""
    return Equation(definition) if isinstance(definition, fmpz_mpoly) else definition


def parameters_of(curve: Curve | Pieces) -> list[str]:
    """The parameters that occur in it."""
    others = (name for name in RING.names() if name not in curve.variables)
    return [name for name in others if any(degree(p, name) > 0 for p in curve.polynomials)]
