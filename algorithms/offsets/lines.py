"""Rational parametrizations of an implicit curve that come cheaply: by the lines through one point.

A line through a point of multiplicity n - 1 meets a curve of degree n once more. That covers conics with
a rational point, singular cubics and graphs. An inversion about a singular point may lower the degree to
such a case, as it does for the cardioid, the limaçons and the lemniscate.

Points are homogeneous, [x, y, weight], and a `form` is a curve's homogeneous equation.
"""

from collections.abc import Iterator, Sequence

from flint import fmpq, fmpz_mpoly

from flintalg.algebra.polys import (
    coefficient,
    constant_term,
    degree,
    factors,
    homogenized,
    substitute,
    substitute_fraction,
)

from ..curves.kinds import Parametrization
from ..curves.ring import ONE, PLANE, ZERO, t, x, y
from ..geometry.forms import Vector, combination, conic_matrix, integral
from ..geometry.isotropy import cheap_zero
from .variables import WEIGHT, WEIGHT_NAME

#: Above this degree the search for singular points costs more than it is likely to save.
_HIGHEST_SEARCHED = 8


def parametrization_of(f: fmpz_mpoly) -> Parametrization | None:
    """A proper parametrization of a curve that is irreducible over Q, if one of these ways finds it.

    >>> parametrization_of(y**2 - x**3)
    Parametrization(X11=t^2, X12=1, X21=t^3, X22=1)
    """
    moving_point = _homogeneous_parametrization(f)
    return None if moving_point is None else Parametrization.projective(*moving_point)


def from_point(conic: fmpz_mpoly, point: Vector) -> Parametrization:
    """The parametrization of a nonsingular conic by the lines through one of its points."""
    moving_point = _by_lines(homogenized(conic, PLANE, WEIGHT), point)
    assert moving_point is not None
    return Parametrization.projective(*moving_point)


def _homogeneous_parametrization(f: fmpz_mpoly) -> list[fmpz_mpoly] | None:
    form = homogenized(f, PLANE, WEIGHT)
    centres = list(_centres_to_try(f))
    for centre in centres:
        moving_point = _by_lines(form, centre)
        if moving_point is not None:
            return moving_point
    for centre in filter(_is_finite, centres):
        moving_point = _by_inversion(form, centre)
        if moving_point is not None:
            return moving_point
    return None


def _is_finite(point: Vector) -> bool:
    _, _, weight = point
    return weight != 0


def _by_lines(form: fmpz_mpoly, centre: Vector) -> list[fmpz_mpoly] | None:
    """The one further point of the curve on each line through the centre; None if there is not just one.

    The lines join the centre to a point U, which runs along a fixed line. There is one further point exactly
    if the form is linear along them: form(U + k centre) = form(U) + k polar(U). Its zero is the point
    form(U) centre - polar(U) U.
    """
    polar = _polar(form, centre)
    if not polar or _polar(polar, centre):
        return None
    U = _line_that_misses(centre)
    return combination([_at_point(form, U), -_at_point(polar, U)], [centre, U])


def _line_that_misses(point: Vector) -> list[fmpz_mpoly]:
    """A side of the coordinate triangle on which the point does not lie, parametrized by t."""
    _, point_y, weight = point
    if weight:
        return [ONE, t, ZERO]
    if point_y:
        return [t, ZERO, ONE]
    return [ZERO, t, ONE]


def _polar(form: fmpz_mpoly, point: Vector) -> fmpz_mpoly:
    """The derivative of a form in the direction of a point."""
    point_x, point_y, weight = point
    return (
        point_x * form.derivative("x")
        + point_y * form.derivative("y")
        + weight * form.derivative(WEIGHT_NAME)
    )


def _at_point(form: fmpz_mpoly, point: Sequence[fmpz_mpoly]) -> fmpz_mpoly:
    return substitute(form, **dict(zip((*PLANE, WEIGHT_NAME), point, strict=True)))


def _by_inversion(form: fmpz_mpoly, centre: Vector) -> list[fmpz_mpoly] | None:
    """Invert the curve about the centre; if that lowers its degree, parametrize it and invert back."""
    inverse = _at_point(form, _inverted([x, y, ONE], centre))
    # The inversion blows the circular points up into the two isotropic lines, which are no part of the curve.
    isotropic_lines = x**2 + y**2
    while not inverse % isotropic_lines:
        inverse /= isotropic_lines
    if inverse.total_degree() >= form.total_degree():
        return None
    moving_point = _homogeneous_parametrization(inverse)
    return None if moving_point is None else _inverted(moving_point, centre)


def _inverted(point: Sequence[fmpz_mpoly], centre: Vector) -> list[fmpz_mpoly]:
    """The point, inverted in the unit circle and then moved by the vector from the origin to the centre."""
    point_x, point_y, weight = point
    _, _, centre_weight = centre
    return combination([point_x**2 + point_y**2, centre_weight * weight], [centre, [point_x, point_y, ZERO]])


def _centres_to_try(f: fmpz_mpoly) -> Iterator[Vector]:
    """The curve's rational points at infinity; then one point of a conic, or the singular ones of others."""
    is_made_of_lines = min(degree(f, "x"), degree(f, "y")) == 0 or f.total_degree() == 1
    if is_made_of_lines:
        return
    leading_form = coefficient(homogenized(f, PLANE, WEIGHT), WEIGHT_NAME, 0)
    for line in _linear_factors(leading_form):
        yield [-_coefficient_of(line, "y"), _coefficient_of(line, "x"), 0]
    if f.total_degree() == 2:
        point = cheap_zero(conic_matrix(f))
        if point:
            yield point
    elif f.total_degree() <= _HIGHEST_SEARCHED:
        yield from _rational_singular_points(f)


def _rational_singular_points(f: fmpz_mpoly) -> Iterator[Vector]:
    fx, fy = f.derivative("x"), f.derivative("y")
    projection = f.resultant(fx, "y").gcd(f.resultant(fy, "y"))
    for abscissa in _rational_roots(projection):
        common = ZERO
        for p in f, fx, fy:
            common = common.gcd(substitute_fraction(p, "x", abscissa.p * ONE, abscissa.q * ONE))
        for ordinate in _rational_roots(common):
            yield integral([abscissa, ordinate, 1])


def _linear_factors(p: fmpz_mpoly) -> list[fmpz_mpoly]:
    return [factor for factor, _ in factors(p) if factor.total_degree() == 1]


def _rational_roots(p: fmpz_mpoly) -> list[fmpq]:
    return [-constant_term(factor) / factor.leading_coefficient() for factor in _linear_factors(p)]


def _coefficient_of(line: fmpz_mpoly, variable: str) -> int:
    return int(constant_term(line.derivative(variable)))
