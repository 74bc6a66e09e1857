"""The centres about which a curve inverts to a conic.

Let n be the degree of f in x + iy, and m its multiplicity at the centre. The strict transform has degree
2n - m. So for n = 1, a line or a circle, every centre will do, and for n = 2 the singular points do. For
larger n, Theorem 3.2 leaves only a centre whose r^2 divides f, and such a centre is rational.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

from flint import fmpq, fmpz_mpoly

from flintalg import RealAlgebraic
from flintalg.algebra.polys import factors, over_q, squarefree
from flintalg.arguments import checked_digits
from flintalg.bridge.polynomials import to_latex, to_sympy, to_text

from ..families.family import Family
from ..families.values import FORMAT, reading
from .circle import Circle, Point, conic_kind, inverted, is_round, strict_transform, theorem_case
from .reading import read_curve, read_power
from .report import centers_text
from .tangents import implicit_equation

_POINT = "imaginary crossing lines"


class Center(NamedTuple):
    """A centre, with the conic's kind and the case of Theorem 3.2. An irrational one has no `equation`."""

    x: RealAlgebraic
    y: RealAlgebraic
    conic: str
    case: int
    equation: str | None


@dataclass(frozen=True, repr=False)
class InversionCenters:
    """The finitely many `centers`, from left to right, or else the `locus` of infinitely many.

    `locus` is "plane" for a line or a circle, the polynomial of one that is counted twice, or None.
    """

    source: Family
    radius: RealAlgebraic
    centers: tuple[Center, ...]
    locus: str | None

    def to_sympy(self) -> Any:
        """The set of the centres, as a SymPy set of pairs."""
        from sympy import ConditionSet, Eq, FiniteSet, Reals, Tuple

        if self.locus is None:
            return FiniteSet(*(Tuple(c.x.to_sympy(), c.y.to_sympy()) for c in self.centers))
        symbols = self.source.symbols
        on_curve = self.locus == "plane" or Eq(to_sympy(self._reduced, symbols), 0)
        return ConditionSet(Tuple(symbols["x"], symbols["y"]), on_curve, Reals * Reals)

    @property
    def _reduced(self) -> fmpz_mpoly:
        return squarefree(implicit_equation(self.source.definition))

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document that ``flintalg invert --json`` prints if no centre is given."""
        digits = checked_digits(digits)
        centers = [{**c._asdict(), "x": c.x.to_json(digits), "y": c.y.to_json(digits)} for c in self.centers]
        given = {"radius": self.radius.exact, "source": self.source.to_json()}
        return {"format": FORMAT, "centers": centers, "locus": self.locus, **given}

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> InversionCenters:
        """The centres that `to_json` wrote, found again from the curve."""
        with reading("list of centres", document):
            return inversion_centers(Family.from_json(document["source"]), document["radius"])

    def figure(self) -> Any:
        """A matplotlib figure of the curve, its centres, and the conics of the rational ones."""
        from .drawing import centers_figure

        return centers_figure(self)

    def __str__(self) -> str:
        return centers_text(self, 12)

    def __repr__(self) -> str:
        listed = ", ".join(f"({c.x}, {c.y})" for c in self.centers)
        return f"<InversionCenters: {self.locus or listed or 'none'}>"

    def _repr_latex_(self) -> str:
        if self.locus is not None:
            plane = self.locus == "plane"
            return r"$\mathbb{R}^2$" if plane else f"${to_latex(self._reduced, self.source.names)} = 0$"
        pairs = [rf"\left({c.x.format('latex')},\ {c.y.format('latex')}\right)" for c in self.centers]
        return rf"$\left\{{{', '.join(pairs)}\right\}}$" if pairs else r"$\emptyset$"


def inversion_centers(curve: Any, radius: Any = 1) -> InversionCenters:
    """All real centres about which a curve inverts to a conic or a line. The radius only scales these.

    >>> [(str(c.x), str(c.y), c.conic) for c in inversion_centers("(x^2 + y^2 - x)^2 = x^2 + y^2").centers]
    [('0', '0', 'parabola')]
    """
    source, power = read_curve(curve), read_power(radius)
    f, length = implicit_equation(source.definition), RealAlgebraic(power).root()
    if is_round(f):
        return InversionCenters(source, length, (), "plane")
    if _isotropic_degree(f) == 2 and (h := squarefree(f)).total_degree() < f.total_degree():
        locus = to_text(h, source.names) if conic_kind(h) in ("line", "ellipse") else None
        return InversionCenters(source, length, (), locus)
    tried = (_center(f, x, y, power, source) for x, y in _candidates(f))
    return InversionCenters(source, length, tuple(c for c in tried if c is not None), None)


def _isotropic_degree(f: fmpz_mpoly) -> int:
    """n, from the degree 2n - m of the strict transform about the origin."""
    return int(inverted(over_q(f), fmpq(1)).total_degree() + min(map(sum, f.monoms()))) // 2


def _candidates(f: fmpz_mpoly) -> list[tuple[RealAlgebraic, RealAlgebraic]]:
    if _isotropic_degree(f) == 2:
        from ..topology.member import shape_of

        return sorted((p.x, p.y) for p in shape_of(f).singular_points)
    points = (_middle(g) for g, _ in factors(f) if is_round(g) and conic_kind(g) == _POINT)
    return sorted((RealAlgebraic(x), RealAlgebraic(y)) for x, y in points)


def _middle(circle: fmpz_mpoly) -> Point:
    scale = -2 * circle.leading_coefficient()
    return fmpq(circle[0, 0, 1, 0, 0], scale), fmpq(circle[0, 0, 0, 1, 0], scale)


def _center(f: fmpz_mpoly, x: RealAlgebraic, y: RealAlgebraic, power: fmpq, source: Family) -> Center | None:
    if x.rational is None or y.rational is None:
        return _irrational_center(f, x, y)
    g = strict_transform(f, Circle((x.rational, y.rational), power))
    kind, case = conic_kind(g), theorem_case(g)
    return Center(x, y, kind, case, to_text(g, source.names)) if kind and case else None


def _irrational_center(f: fmpz_mpoly, x: RealAlgebraic, y: RealAlgebraic) -> Center:
    """A conjugate point is singular too, so the conic G + L + c is a pair of lines. G is f's Hessian form."""

    def second(first: str, then: str) -> RealAlgebraic:
        total = RealAlgebraic(0)
        for (_, _, i, j, _), c in f.derivative(first).derivative(then).terms():
            total += prod([x] * i + [y] * j, start=RealAlgebraic(c))
        return total

    xx, xy, yy = second("x", "x"), second("x", "y"), second("y", "y")
    return Center(x, y, "crossing lines" if xx * yy < xy * xy else _POINT, 2 if xy or xx != yy else 1, None)
