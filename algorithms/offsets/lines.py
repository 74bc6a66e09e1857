"""Rational parametrizations of an implicit curve that come cheaply: by the lines through one point.

A line through a point of multiplicity n - 1 meets a curve of degree n once more. That covers conics with
a rational point, singular cubics and graphs. An inversion about a singular point may lower the degree to
such a case, as it does for the cardioid, the limaçons and the lemniscate.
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
from ..curves.ring import ONE, PLANE, ZERO, s, t, x, y
from ..geometry.forms import Vector, combination, conic_matrix, integral
from ..geometry.isotropy import cheap_zero

#: Above this degree the search for singular points costs more than it is likely to save.
_HIGHEST_SEARCHED = 8


def parametrization_of(f: fmpz_mpoly) -> Parametrization | None:
    """A proper parametrization of a curve that is irreducible over Q, if one of these ways finds it.

    >>> parametrization_of(y**2 - x**3)
    Parametrization(X11=t^2, X12=1, X21=t^3, X22=1)
    """
    X = _homogeneous_parametrization(f)
    return None if X is None else Parametrization.projective(*X)


def from_point(f: fmpz_mpoly, p: Vector) -> Parametrization:
    """The parametrization of a nonsingular conic from its point p = [x, y, w]."""
    X = _projected(homogenized(f, PLANE, s), p)
    assert X is not None
    return Parametrization.projective(*X)


def _homogeneous_parametrization(f: fmpz_mpoly) -> list[fmpz_mpoly] | None:
    F, centres = homogenized(f, PLANE, s), list(_centres(f))
    for p in centres:
        if (X := _projected(F, p)) is not None:
            return X
    for p in centres:
        if p[2] and (X := _by_inversion(F, p)) is not None:
            return X
    return None


def _projected(F: fmpz_mpoly, p: Vector) -> list[fmpz_mpoly] | None:
    """If F(U + kp) = F(U) + k P(U), with P the polar of p, the curve is F(U) p - P(U) U."""
    P = _polar(F, p)
    if not P or _polar(P, p):
        return None
    U = [ONE, t, ZERO] if p[2] else [t, ZERO, ONE] if p[1] else [ZERO, t, ONE]
    at_U = dict(zip("xys", U, strict=True))
    return combination([substitute(F, **at_U), -substitute(P, **at_U)], [p, U])


def _polar(F: fmpz_mpoly, p: Vector) -> fmpz_mpoly:
    return p[0] * F.derivative("x") + p[1] * F.derivative("y") + p[2] * F.derivative("s")


def _by_inversion(F: fmpz_mpoly, p: Vector) -> list[fmpz_mpoly] | None:
    square = x**2 + y**2
    g = substitute(F, **dict(zip("xys", _inverted([x, y, ONE], p), strict=True)))
    while not g % square:
        g /= square
    X = _homogeneous_parametrization(g) if g.total_degree() < F.total_degree() else None
    return None if X is None else _inverted(X, p)


def _inverted(X: Sequence[fmpz_mpoly], p: Vector) -> list[fmpz_mpoly]:
    """X, inverted in the unit circle and then moved by p."""
    return combination([X[0] ** 2 + X[1] ** 2, p[2] * X[2]], [p, [X[0], X[1], ZERO]])


def _centres(f: fmpz_mpoly) -> Iterator[Vector]:
    """Rational points to try: one point of a conic; else those at infinity and the singular ones."""
    if min(degree(f, "x"), degree(f, "y")) == 0 or f.total_degree() == 1:
        return
    top = coefficient(homogenized(f, PLANE, s), "s", 0)
    yield from ([-_slope(g, "y"), _slope(g, "x"), 0] for g in _linear_factors(top))
    if f.total_degree() == 2:
        yield from filter(None, [cheap_zero(conic_matrix(f))])
    elif f.total_degree() <= _HIGHEST_SEARCHED:
        yield from _singular_points(f)


def _singular_points(f: fmpz_mpoly) -> Iterator[Vector]:
    fx, fy = f.derivative("x"), f.derivative("y")
    for u in _rational_roots(f.resultant(fx, "y").gcd(f.resultant(fy, "y"))):
        g, gx, gy = (substitute_fraction(h, "x", u.p * ONE, u.q * ONE) for h in (f, fx, fy))
        yield from (integral([u, v, 1]) for v in _rational_roots(g.gcd(gx).gcd(gy)))


def _linear_factors(p: fmpz_mpoly) -> list[fmpz_mpoly]:
    return [g for g, _ in factors(p) if g.total_degree() == 1]


def _rational_roots(p: fmpz_mpoly) -> list[fmpq]:
    return [-constant_term(g) / g.leading_coefficient() for g in _linear_factors(p)]


def _slope(line: fmpz_mpoly, variable: str) -> int:
    return int(constant_term(line.derivative(variable)))
