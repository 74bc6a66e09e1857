"""The local intersection number of two plane curves over a real number field, at real algebraic points.

It is the dimension of the local ring modulo the two polynomials, so repeated factors and complex branches
count. After a shear that makes one polynomial monic in y, the order of a root w of their resultant is the sum
of the numbers at all complex common points on the line over w.
So it is enough to find a shear for which the point is alone on its line.

>>> from ..curves.ring import x, y
>>> zero = RealAlgebraic(0)
>>> intersection_numbers(Divisor(x**3 + x * y**2, zero), Divisor(y, zero), [(zero, zero)], proof=True)
[3]
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq_poly, fmpz_mpoly

from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.fields.number_field import NumberField, real_field
from flintalg.algebra.fields.polynomials import Poly, PolyRing, over_field
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import enclose
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import degree, embedded, over_q, over_z, rows, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula

from ..curves.input.measures import with_constant
from ..curves.ring import PARAMETER, a, plane_degree, s, sheared_equation
from ..shapes.passages import Coordinates

#: The precision of tests that only spare work: exact algebra decides whatever they leave open.
_ROUGH_BITS = 128


class Divisor(NamedTuple):
    """A plane curve with multiplicities: a polynomial in x and y, in whose coefficients a is `generator`."""

    polynomial: fmpz_mpoly
    generator: RealAlgebraic

    def may_vanish_at(self, point: Coordinates) -> bool:
        """False only if the polynomial is not zero at the point."""
        with precision(_ROUGH_BITS):
            return 0 in self._ball_at(point)

    def vanishes_at(self, point: Coordinates) -> bool:
        """Whether the polynomial is exactly zero at the point."""
        if not self.may_vanish_at(point):
            return False
        numbers = {"x": point[0], "y": point[1], PARAMETER: self.generator}
        gamma, elements = real_field(tuple(numbers.values()))
        values = {name: elements[number] for name, number in numbers.items()}
        return not _in_field(self.polynomial, gamma, values)

    def is_surely_smooth_at(self, point: Coordinates) -> bool:
        """True only if the gradient is not zero at the point."""
        with precision(_ROUGH_BITS):
            return any(0 not in slope for slope in self.gradient_at(point))

    def gradient_at(self, point: Coordinates) -> list[arb]:
        """Balls around the two partial derivatives, at the current precision."""
        return [Divisor(self.polynomial.derivative(name), self.generator)._ball_at(point) for name in "xy"]

    def _ball_at(self, point: Coordinates) -> arb:
        numbers = {"x": point[0], "y": point[1], PARAMETER: self.generator}
        balls = {name: number.ball(ctx.prec) for name, number in numbers.items()}
        return enclose(self.polynomial, balls, arb(0))


def formula_over(generator: RealAlgebraic, polynomials: Sequence[fmpz_mpoly]) -> Formula:
    """Polynomials in whose coefficients a stands for a number, as a formula with that constant."""
    # In a formula a is the family's parameter, so `with_constant` takes the number under the name s.
    return with_constant(generator, *(RationalFunction(substitute(f, a=s)) for f in polynomials))


def in_one_field(
    polynomials: Sequence[Divisor], *others: RealAlgebraic
) -> tuple[list[fmpz_mpoly], RealAlgebraic, list[fmpq_poly]]:
    """The polynomials over a field that also holds some other numbers; its generator; and those numbers."""
    generators = [divisor.generator for divisor in polynomials]
    gamma, elements = real_field(tuple(dict.fromkeys([*generators, *others])))
    rewritten = [_in_field(f, gamma, {PARAMETER: elements[generator]}) for f, generator in polynomials]
    return rewritten, gamma, [elements[number] for number in others]


def _in_field(f: fmpz_mpoly, gamma: RealAlgebraic, values: dict[str, fmpq_poly]) -> fmpz_mpoly:
    """A multiple of f in which elements of Q(γ) replace some variables, and a stands for γ."""
    images = {name: embedded(element, over_q(a)) for name, element in values.items()}
    return over_z(substitute(over_q(f), **images) % embedded(gamma.polynomial, over_q(a)))


def intersection_numbers(
    first: Divisor, second: Divisor, points: Sequence[Coordinates], proof: bool
) -> list[int | None]:
    """The intersection numbers at some common points. None stands for infinity, on a common factor."""
    doubtful = [point for point in points if not _surely_cross(first, second, point)]
    numbers = _exact_numbers(first, second, doubtful, proof) if doubtful else {}
    return [numbers.get(point, 1) for point in points]


def _exact_numbers(
    first: Divisor, second: Divisor, points: Sequence[Coordinates], proof: bool
) -> dict[Coordinates, int | None]:
    """The intersection numbers at points where the curves may be tangent or singular."""
    (f, g), gamma, _ = in_one_field([first, second])
    field = Specialization(gamma)
    common = field.gcd(f, g)
    numbers: dict[Coordinates, int | None] = dict.fromkeys(points)
    # Where the common factor does not vanish it is a unit, and may be divided out.
    finite = [point for point in points if not Divisor(common, gamma).vanishes_at(point)]
    if finite:
        orders = partial(_resultant_orders, field.without(f, common), field.without(g, common), finite)
        numbers |= zip(finite, over_field(NumberField(gamma, proof=proof), orders), strict=True)
    return numbers


def _surely_cross(first: Divisor, second: Divisor, point: Coordinates) -> bool:
    """True only if both curves are smooth at the point, with different tangents."""
    with precision(_ROUGH_BITS):
        (fx, fy), (gx, gy) = first.gradient_at(point), second.gradient_at(point)
        return 0 not in fx * gy - fy * gx


def _resultant_orders(f: fmpz_mpoly, g: fmpz_mpoly, points: Sequence[Coordinates], K: PolyRing) -> list[int]:
    """The intersection numbers of two coprime polynomials at some of their common zeros."""
    common_zeros = _CommonZeros(f, g, K)
    # Ends: finitely many shears are bad for a point, and with a good one balls tell distinct numbers apart.
    return [decided(partial(common_zeros.number_at, point)) for point in points]


class _CommonZeros:
    """The complex common zeros of two coprime polynomials over K."""

    def __init__(self, f: fmpz_mpoly, g: fmpz_mpoly, K: PolyRing) -> None:
        self._f = f
        self._g = g
        self._K = K
        self._abscissas = self._resultant(f, g, "y", "x").radical()
        self._ordinates = self._resultant(f, g, "x", "y").radical()
        self._grids: dict[int, list[tuple[acb, acb]]] = {}
        self._projections: dict[int, list[tuple[Poly, int]]] = {}

    def number_at(self, point: Coordinates) -> int:
        """The intersection number at a common zero. More precision also brings more shears to try."""
        x, y = (coordinate.ball(ctx.prec) for coordinate in point)
        for shear in range(ctx.prec // 4):
            w = x + shear * y
            on_line = sum((other_x + shear * other_y).overlaps(acb(w)) for other_x, other_y in self._grid())
            if on_line == 1 and self._is_monic_after(shear):
                orders = [order for part, order in self._projection(shear) if 0 in part.ball(ctx.prec)(w)]
                if len(orders) == 1:
                    return orders[0]
                break
        raise UndecidedError

    def _grid(self) -> list[tuple[acb, acb]]:
        """Distinct points among which all common zeros are: each of their x with each of their y."""
        bits = ctx.prec
        if bits not in self._grids:
            self._grids[bits] = list(product(self._abscissas.roots(bits), self._ordinates.roots(bits)))
        return self._grids[bits]

    def _is_monic_after(self, shear: int) -> bool:
        """Whether f then leads in y with a constant, so that no common point at infinity adds to an order."""
        return degree(sheared_equation(self._f, shear), "y") == plane_degree(self._f)

    def _projection(self, shear: int) -> list[tuple[Poly, int]]:
        """The square-free decomposition of the resultant whose roots are the zeros' x + shear*y."""
        if shear not in self._projections:
            f, g = sheared_equation(self._f, shear), sheared_equation(self._g, shear)
            self._projections[shear] = self._resultant(f, g, "y", "x").squarefree_parts()
        return self._projections[shear]

    def _resultant(self, f: fmpz_mpoly, g: fmpz_mpoly, eliminated: str, kept: str) -> Poly:
        """The resultant over K. The generator is put in last, since no coefficient vanishes at it."""
        return self._K.polynomial(rows(f.resultant(g, eliminated), kept, PARAMETER))
