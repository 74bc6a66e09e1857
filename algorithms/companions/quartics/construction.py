"""The ruler-and-compass construction of two common points from two known ones (section 2 of the paper).

Joins and meets are cross products. A pair of points on the line s is a binary quadratic form, and the pair
harmonic to two pairs is the Jacobian of their forms. So the steps also hold where A and B are not real.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from flintalg.algebra.fields.elements import FieldElement, in_one_field

from ...geometry.forms import Matrix, apply, bilinear, combination, dot, units
from ...geometry.plane import Triple, cross, pivot, scaled
from .pencil import adjugate, member

Named: TypeAlias = dict[str, Triple]
#: a, b and c of the form a u^2 + 2 b u v + c v^2, whose zeros are the points u U + v V of a line.
XY: TypeAlias = Sequence[Any]


def construct(C1: Matrix, C2: Matrix, first: Triple, second: Triple) -> tuple[Named, Named]:
    """The named points and lines, for two different nonsingular conics through two points I1 and I2.

    Where the conics touch at I1 or I2, the line s is undefined or a tangent. Then r' gives J1 and J2.
    """
    coordinates = in_one_field([*first, *second])
    I1, I2 = coordinates[:3], coordinates[3:]
    r = cross(I1, I2)
    P1, Q2 = apply(adjugate(C1), r), apply(adjugate(C2), r)
    s, chord = cross(P1, Q2), second_chord(C1, C2, I1, I2)
    points: dict[str, Sequence[Any]] = {"I1": I1, "I2": I2, "P1": P1, "Q2": Q2}
    lines = {"r": r, "r'": chord}
    if dot(s, I1) and dot(s, I2):
        lines |= {"s": s, "p2": apply(C2, P1), "q1": apply(C1, Q2)}
        points |= _harmonic_steps(C1, C2, points, lines)
    else:
        points["J1"], points["J2"] = _on_line(C1, chord)
    return _exact(points), _exact(lines)


def _exact(vectors: Mapping[str, Sequence[FieldElement]]) -> Named:
    return {name: tuple(c.value for c in scaled(v)) for name, v in vectors.items()}


def _harmonic_steps(C1: Matrix, C2: Matrix, points: dict[str, Any], lines: dict[str, Any]) -> dict[str, Any]:
    """Steps 4 to 10."""
    I1, I2, P1, Q2, s = points["I1"], points["I2"], points["P1"], points["Q2"], lines["s"]
    R = cross(s, lines["r"])
    on_C2, on_C1 = _again(C2, I1, P1), _again(C1, I1, Q2)
    T2, T1 = cross(s, cross(I2, on_C2)), cross(s, cross(I2, on_C1))
    basis = P1, R
    first = harmonic(_pair(basis, P1, R), _pair(basis, Q2, T1))
    second = harmonic(_pair(basis, P1, T2), _pair(basis, Q2, R))
    (A1, B1), (A2, B2), (H1, H2) = (zeros(basis, pair) for pair in (first, second, harmonic(first, second)))
    J1, J2 = cross(cross(I1, H2), cross(I2, H1)), cross(cross(I1, H1), cross(I2, H2))
    names = "R", "I1'", "I1''", "T1", "T2", "A1", "B1", "A2", "B2", "H1", "H2", "J1", "J2"
    return dict(zip(names, (R, on_C2, on_C1, T1, T2, A1, B1, A2, B2, H1, H2, J1, J2), strict=True))


def second_chord(
    C1: Matrix, C2: Matrix, I1: Sequence[FieldElement], I2: Sequence[FieldElement]
) -> list[FieldElement]:
    """r' = J1 J2: the member of the pencil through a third point of r is r r'."""
    M = member(C1, C2, -bilinear(C2, I1, I2) / bilinear(C1, I1, I2))
    r = cross(I1, I2)
    k = pivot(r)
    return [2 * M[k][j] * r[k] - M[k][k] * r[j] for j in range(3)]


def harmonic(first: XY, second: XY) -> XY:
    """The pair that is harmonic to both pairs."""
    (a, b, c), (d, e, f) = first, second
    return 2 * (a * e - b * d), a * f - c * d, 2 * (b * f - c * e)


def zeros(basis: Sequence[Sequence[Any]], pair: XY) -> list[list[FieldElement]]:
    """The two points of a pair. This is the one step that takes a compass."""
    a, b, c = pair
    if not a:
        return [list(basis[0]), combination((c, -2 * b), basis)]
    root = ((b * b - a * c) / (a * a)).sqrt()
    return [combination((offset - b / a, 1), basis) for offset in (root, -root)]


def _pair(basis: Sequence[Sequence[Any]], X: Sequence[Any], Y: Sequence[Any]) -> XY:
    U, V = basis
    k = pivot(cross(U, V))
    (u1, v1), (u2, v2) = ((cross(Z, V)[k], cross(U, Z)[k]) for Z in (X, Y))
    return 2 * v1 * v2, -(u1 * v2 + u2 * v1), 2 * u1 * u2


def _again(C: Matrix, I: Sequence[Any], P: Sequence[Any]) -> list[Any]:
    """The second point in which the line from I, on the conic, to P meets the conic."""
    return combination((bilinear(C, P, P), -2 * bilinear(C, I, P)), (I, P))


def _on_line(C: Matrix, line: Sequence[Any]) -> list[list[FieldElement]]:
    U, V = (cross(line, unit) for unit in units(3) if not unit[pivot(line)])
    return zeros((U, V), (bilinear(C, U, U), bilinear(C, U, V), bilinear(C, V, V)))
