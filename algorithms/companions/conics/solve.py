"""Which parametrization a conic or quadric has over Q, R or C: the case distinction."""

from typing import NamedTuple

from flint import fmpq

from flintalg.algebra.fields.surds import Surds

from ...geometry.forms import (
    Matrix,
    Vector,
    apply,
    combination,
    is_definite,
    kernel,
    orthogonal_basis,
    top_form,
)
from ...geometry.isotropy import cheap_zero, decide
from ...geometry.places import REAL
from .maps import ComponentMap, PolynomialPoint, central, cylinder, hyperplane, projection, ruled, two_to_one
from .ring import ZERO, constants


class Solution(NamedTuple):
    """The components and the point that was projected from, or the place that has no nonsingular point."""

    charts: list[ComponentMap]
    point: PolynomialPoint | None = None
    obstruction: int | None = None


def solve(G: Matrix, over: str, given: PolynomialPoint | None, birational: bool, K: Surds) -> Solution:
    """Parametrize Q(X) = 0. A given point lies on it, and is nonsingular if the rank is 3 or more."""
    diagonal = orthogonal_basis(G)
    if len(diagonal) <= 2:
        return _linear_components(G, over, given, K)
    if given is not None:
        return Solution([projection(G, given, K)], given)
    if (polynomial := _polynomial(G, over, birational, K)) is not None:
        return polynomial
    p, obstruction = _nonsingular_point(G, over, K)
    if p is None:
        return Solution([], None, obstruction)
    axis = next((v for v in kernel(G) if not v[-1]), None)
    return Solution([projection(G, p, K)], p) if axis is None else Solution([cylinder(G, axis, p, K)])


def _linear_components(G: Matrix, over: str, given: PolynomialPoint | None, K: Surds) -> Solution:
    """Rank 1 or 2: Q is l1^2/d1, or l1^2/d1 + l2^2/d2, with l = G e and d = Q(e) on an orthogonal basis."""
    (l1, d1), *second = [(constants(apply(G, e)), d) for e, d in orthogonal_basis(G)]
    if not second:
        return Solution([hyperplane(l1, given, K)])
    ((l2, d2),) = second
    obstruction = decide(G).obstruction
    if obstruction is not None and (over == "Q" or (over == "R" and obstruction == REAL)):
        return Solution([], None, obstruction)
    root = K.sqrt(fmpq(-d1, d2))
    return Solution([hyperplane(combination([1, r], [l1, l2]), given, K) for r in (-root, root)])


def _nonsingular_point(G: Matrix, over: str, K: Surds) -> tuple[PolynomialPoint | None, int | None]:
    """A point over the field or else an obstruction. Over R and C it is rational where that is cheap."""
    if over == "Q":
        zero, obstruction = decide(G)
        return (None if zero is None else constants(zero)), obstruction
    if (zero := cheap_zero(G)) is not None:
        return constants(zero), None
    (e1, d1), *others = orthogonal_basis(G)
    if over == "R" and is_definite([d1, *(d for _, d in others)]):
        return None, REAL
    e2, d2 = min(others, key=lambda pair: pair[1] * d1 > 0)
    return combination([K.sqrt(fmpq(-d2, d1)), 1], [e1, e2]), None


def _polynomial(G: Matrix, over: str, birational: bool, K: Surds) -> Solution | None:
    """A polynomial parametrization, if there is one.

    Its leading terms give a point at infinity. If the section at infinity is singular, the quadric is
    a graph along a direction in its kernel, or else a cylinder over a central conic, which has none.
    """
    directions = [[*v, 0] for v in kernel(top_form(G))]
    for direction in reversed(directions):
        if any(apply(G, direction)):
            return Solution([projection(G, constants(direction), K)], constants(direction))
    if directions or len(G) == 3:
        return None
    p, _ = _nonsingular_point(top_form(G), over, K)
    return None if p is None else _central(G, [*p, ZERO], over, birational, K)


def _central(G: Matrix, p: PolynomialPoint, over: str, birational: bool, K: Surds) -> Solution:
    centre: Vector = kernel(G[:-1])[0]
    surface = central(G, centre, p, K)
    m = surface.m
    if over == "C" or (m >= 0 and (over == "R" or (m.p * m.q).is_square())):
        return Solution([ruled(surface, K)])
    return Solution([projection(G, p, K)], p) if birational else Solution([two_to_one(surface)])
