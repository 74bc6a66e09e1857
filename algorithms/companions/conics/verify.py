"""A chart in its final form, checked by substitution into the user's equation."""

from collections.abc import Sequence
from itertools import combinations
from math import prod
from typing import NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.fields.surds import Quotient, Surds
from flintalg.algebra.polys import collected
from flintalg.errors import NotCertifiedError

from ...geometry.plane import pivot
from .maps import ComponentMap, PolynomialPoint, parameters
from .ring import ONE, RING, ZERO, in_ring, t


class Piece(NamedTuple):
    """A component's affine coordinates, its inverse, and for a curve its point at t = infinity."""

    coordinates: list[Quotient]
    inverse: list[Quotient] | None
    missed: PolynomialPoint | None


def finished(chart: ComponentMap, f: fmpq_mpoly, K: Surds) -> Piece:
    """The chart in lowest terms. It must lie on f = 0 and fill a component, and its inverse must undo it."""
    X = [K.reduce(c) for c in chart.X]
    coordinates = [K.quotient(c, X[-1]) for c in X[:-1]]
    inverse = None if chart.inverse is None else [K.quotient(*q) for q in chart.inverse]
    piece = Piece(coordinates, inverse, _at_infinity(X, K) if len(X) == 3 else None)
    if not holds(piece, f, K):
        raise NotCertifiedError("the parametrization that was found fails its check by substitution")
    return piece


def holds(piece: Piece, f: fmpq_mpoly, K: Surds) -> bool:
    """Whether the piece parametrizes a component of f = 0, and its inverse undoes it."""
    X = _homogeneous(piece.coordinates)
    if K.reduce(_value(in_ring(f), X, 2)):
        return False
    if piece.inverse is None:
        return _is_dominant(X, K)
    images = ([K.reduce(_value(part, X, 1)) for part in q] for q in piece.inverse)
    pairs = zip(images, parameters(len(X)), strict=True)
    return all(bottom and not K.reduce(top - u * bottom) for (top, bottom), u in pairs)


def _homogeneous(coordinates: Sequence[Quotient]) -> PolynomialPoint:
    w = ONE
    for _, bottom in coordinates:
        w *= bottom / w.gcd(bottom)
    return [*(top * (w / bottom) for top, bottom in coordinates), w]


def _value(p: fmpq_mpoly, X: PolynomialPoint, order: int) -> fmpq_mpoly:
    """A polynomial in x, y and z, homogenized to this degree, at X."""
    terms = collected(p, *"xyz"[: len(X) - 1]).items()
    return sum((prod(map(pow, X, [*powers, order - sum(powers)]), start=c) for powers, c in terms), ZERO)


def _is_dominant(X: PolynomialPoint, K: Surds) -> bool:
    """Whether a polynomial map of s and t has a Jacobian of rank 2."""
    columns = [(c.derivative("s"), c.derivative("t")) for c in X[:-1]]
    return any(K.reduce(a * d - b * c) for (a, b), (c, d) in combinations(columns, 2))


def _at_infinity(X: PolynomialPoint, K: Surds) -> PolynomialPoint:
    order = max(c.degrees()[RING.variable_to_index("t")] for c in X)
    limit = [c // t**order for c in X]
    return K.scaled(limit, pivot(limit))
