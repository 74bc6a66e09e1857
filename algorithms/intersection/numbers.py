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

from ..curves.ring import PARAMETER, a, plane_degree, sheared_equation
from .meetings import Place

#: The precision of tests that only spare work: exact algebra decides whatever they leave open.
_ROUGH_BITS = 128


class Divisor(NamedTuple):
    """A plane curve with multiplicities: a polynomial in x and y, in whose coefficients a is `generator`."""

    polynomial: fmpz_mpoly
    generator: RealAlgebraic

    def may_vanish_at(self, place: Place) -> bool:
        """False only if the polynomial is not zero at the point."""
        with precision(_ROUGH_BITS):
            return 0 in self._ball_at(place)

    def vanishes_at(self, place: Place) -> bool:
        """Whether the polynomial is exactly zero at the point."""
        if not self.may_vanish_at(place):
            return False
        numbers = {"x": place[0], "y": place[1], PARAMETER: self.generator}
        gamma, elements = real_field(tuple(numbers.values()))
        return not _in_field(self.polynomial, gamma, {name: elements[u] for name, u in numbers.items()})

    def is_surely_smooth_at(self, place: Place) -> bool:
        """True only if the gradient is not zero at the point."""
        with precision(_ROUGH_BITS):
            return any(0 not in slope for slope in self.gradient_at(place))

    def gradient_at(self, place: Place) -> list[arb]:
        """Balls around the two partial derivatives, at the current precision."""
        return [Divisor(self.polynomial.derivative(name), self.generator)._ball_at(place) for name in "xy"]

    def _ball_at(self, place: Place) -> arb:
        numbers = {"x": place[0], "y": place[1], PARAMETER: self.generator}
        return enclose(self.polynomial, {name: u.ball(ctx.prec) for name, u in numbers.items()}, arb(0))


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
    first: Divisor, second: Divisor, places: Sequence[Place], proof: bool
) -> list[int | None]:
    """The number at each of some common points; None where a common factor vanishes, as it is infinite."""
    numbers: dict[Place, int | None] = {place: 1 for place in places if _cross(first, second, place)}
    if doubtful := [place for place in places if place not in numbers]:
        (f, g), gamma, _ = in_one_field([first, second])
        field = Specialization(gamma)
        common = field.gcd(f, g)
        numbers |= {place: None for place in doubtful if Divisor(common, gamma).vanishes_at(place)}
        # At the other points the common factor is a unit.
        if finite := [place for place in doubtful if place not in numbers]:
            orders = partial(_resultant_orders, field.without(f, common), field.without(g, common), finite)
            numbers |= zip(finite, over_field(NumberField(gamma, proof=proof), orders), strict=True)
    return [numbers[place] for place in places]


def _cross(first: Divisor, second: Divisor, place: Place) -> bool:
    """True only if both curves are smooth at the point, with different tangents."""
    with precision(_ROUGH_BITS):
        (fx, fy), (gx, gy) = first.gradient_at(place), second.gradient_at(place)
        return 0 not in fx * gy - fy * gx


def _resultant_orders(f: fmpz_mpoly, g: fmpz_mpoly, places: Sequence[Place], K: PolyRing) -> list[int]:
    common_zeros = _CommonZeros(f, g, K)
    # Ends: finitely many shears are bad for a point, and with a good one balls tell distinct numbers apart.
    return [decided(partial(common_zeros.number_at, place)) for place in places]


class _CommonZeros:
    """The complex common zeros of two coprime polynomials over K."""

    def __init__(self, f: fmpz_mpoly, g: fmpz_mpoly, K: PolyRing) -> None:
        self._f, self._g, self._K = f, g, K
        self._abscissas = self._resultant(f, g, "y", "x").radical()
        self._ordinates = self._resultant(f, g, "x", "y").radical()
        self._grids: dict[int, list[tuple[acb, acb]]] = {}
        self._projections: dict[int, list[tuple[Poly, int]]] = {}

    def number_at(self, place: Place) -> int:
        """The intersection number at one of them. More precision also brings more shears to try."""
        u, v = (coordinate.ball(ctx.prec) for coordinate in place)
        for shear in range(ctx.prec // 4):
            w = u + shear * v
            on_line = sum((p + shear * q).overlaps(acb(w)) for p, q in self._grid())
            if on_line == 1 and self._is_monic_after(shear):
                orders = [order for part, order in self._projection(shear) if 0 in part.ball(ctx.prec)(w)]
                if len(orders) == 1:
                    return orders[0]
                break
        raise UndecidedError

    def _grid(self) -> list[tuple[acb, acb]]:
        """Distinct points among which all common zeros are: each of their x with each of their y."""
        if (bits := ctx.prec) not in self._grids:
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
        """No coefficient of f or g vanishes at the generator, so that can be put in afterwards."""
        return self._K.polynomial(rows(f.resultant(g, eliminated), kept, PARAMETER))
