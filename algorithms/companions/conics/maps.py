"""The formulas: parametrizations of a quadric Q(X) = 0 once a point of it is known, with their inverses.

Vectors are homogeneous, with w last. A curve has the parameter t, a surface s and t.
"""

from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mpoly

from flintalg.algebra.fields.surds import Quotient, Surds
from flintalg.algebra.polys import substitute

from ...geometry.forms import Matrix, Vector, apply, bilinear, combination, determinant, dot, units
from ...geometry.plane import cross, pivot
from .ring import ONE, ZERO, constants, polynomial, s, t, x, y, z

PolynomialPoint: TypeAlias = list[fmpq_mpoly]


class ComponentMap(NamedTuple):
    """One component: its point for given parameters, and the parameters of a given point (x, y, z)."""

    X: PolynomialPoint
    inverse: list[Quotient] | None


def parameters(n: int) -> PolynomialPoint:
    """The parameters of a hypersurface with n homogeneous coordinates."""
    return [s, t][4 - n :]


def general_point(n: int) -> PolynomialPoint:
    """(x, y, 1) or (x, y, z, 1)."""
    return [*[x, y, z][: n - 1], ONE]


def projection(G: Matrix, p: PolynomialPoint, K: Surds) -> ComponentMap:
    """The second point of the quadric on the line from its nonsingular point p to U: Q(U) p - 2 B(p, U) U."""
    U, inverse = _stereographic(G, p, K) if p[-1] else _parallel(p, K)
    return ComponentMap(combination([bilinear(G, U, U), -2 * bilinear(G, p, U)], [p, U]), inverse)


def _parallel(p: PolynomialPoint, K: Surds) -> tuple[PolynomialPoint, list[Quotient]]:
    """From a point at infinity, U runs through a coordinate line or plane."""
    n, k = len(p), pivot(p)
    p, X, U = K.scaled(p, k), general_point(n), [*parameters(n), ONE]
    U.insert(k, ZERO)
    return U, [polynomial(X[j] - p[j] * X[k]) for j in range(n - 1) if j != k]


def _stereographic(G: Matrix, p: PolynomialPoint, K: Surds) -> tuple[PolynomialPoint, list[Quotient]]:
    """From a finite point, U is a direction, and the parameters move it parallel to the tangent at p.

    So on a conic the point for t = infinity is p itself, and the inverse is defined at all others.
    """
    n = len(p)
    p, X, U = K.scaled(p, -1), general_point(n), [*parameters(n), ZERO]
    k = next(j for j, c in enumerate(apply(G, p)) if c)
    tangent = K.scaled(apply(G, p), k)
    U.insert(k, ZERO)
    U[k] = 1 - dot(tangent, U)
    return U, [Quotient(X[j] - p[j], dot(tangent, X)) for j in range(n - 1) if j != k]


def cylinder(G: Matrix, axis: Vector, p: PolynomialPoint, K: Surds) -> ComponentMap:
    """A cross-section, parametrized by t from the image of p, and moved along the axis by s."""
    k = pivot(axis)
    v, kept = K.scaled(constants(axis), k), [j for j in range(4) if j != k]

    def section(X: PolynomialPoint) -> PolynomialPoint:
        return [X[j] - X[k] * v[j] for j in kept]

    X, inverse = projection([[G[i][j] for j in kept] for i in kept], section(p), K)
    assert inverse is not None
    X.insert(k, ZERO)
    first, second, _ = section(general_point(4))
    top, bottom = (substitute(part, x=first, y=second) for part in inverse[0])
    return ComponentMap(
        combination([1, s * X[-1]], [X, v]), [polynomial(general_point(4)[k]), Quotient(top, bottom)]
    )


def hyperplane(form: PolynomialPoint, through: PolynomialPoint | None, K: Surds) -> ComponentMap:
    """The line or plane form . X = 0, solved for its last variable. It starts from `through`, if it can."""
    n, k = len(form), pivot(form[:-1])
    form, origin = K.scaled(form, k), [ZERO] * n
    if through is not None and through[-1] and not K.reduce(dot(form, through)):
        origin = K.scaled(through, -1)
    free = [j for j in range(n - 1) if j != k]
    X = [*(origin[j] + u for j, u in zip(free, parameters(n), strict=True)), ONE]
    X.insert(k, ZERO)
    X[k] = -dot(form, X)
    return ComponentMap(X, [polynomial(general_point(n)[j] - origin[j]) for j in free])


class Central(NamedTuple):
    """A surface with a centre, written as u v = h^2 - m in the coordinates of a frame at that centre."""

    frame: list[PolynomialPoint]
    u: fmpq_mpoly
    h: fmpq_mpoly
    m: fmpq


def central(G: Matrix, centre: Vector, p: PolynomialPoint, K: Surds) -> Central:
    """The normal form of a cone or central quadric, from one of its points p at infinity."""
    A, origin = [row[:3] for row in G[:3]], K.scaled(constants(centre), -1)
    p = K.scaled(p[:3], pivot(p))
    k = pivot(apply(A, p))
    e = combination([K.inverse(apply(A, p)[k])], [units(3)[k]])
    q = combination([1, -bilinear(A, e, e) / 2], [e, p])  # Q(q) = 0 and B(p, q) = 1
    normal, c = cross(apply(A, p), apply(A, q)), -determinant(A)  # Q(normal) = c
    frame = [[*combination([fmpq(-c, 2)], [q]), ZERO], [*p, ZERO], [*normal, ZERO], origin]
    shifted = combination([1, -1], [general_point(4), origin])[:3]
    u, h = bilinear(A, p, shifted) * fmpq(-2, c), bilinear(A, normal, shifted) / c
    return Central(frame, u, h, fmpq(-bilinear(G, centre, centre), c * centre[3] ** 2))


def ruled(surface: Central, K: Surds) -> ComponentMap:
    """The birational polynomial parametrization (s, 2rt + s t^2, r + st) of u v = h^2 - r^2."""
    r = K.sqrt(surface.m)
    X = combination([s, 2 * r * t + s * t**2, r + s * t, ONE], surface.frame)
    return ComponentMap(X, [polynomial(surface.u), Quotient(surface.h - r, surface.u)])


def two_to_one(surface: Central) -> ComponentMap:
    """A polynomial parametrization with no root of m: u and v are norms of two factors of h + sqrt(m)."""
    m, k = surface.m, 1 - s * t
    return ComponentMap(combination([s**2 - m, k**2 - m * t**2, s * k + m * t, ONE], surface.frame), None)
