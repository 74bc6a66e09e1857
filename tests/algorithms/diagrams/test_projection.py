"""The curves and points of small families, worked out on paper. The two parameters are the ring's s and a."""

import pytest
import sympy

from flintalg.algebra.polys import primitive
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import as_pieces
from flintalg.algorithms.curves.ring import ONE, RING, a, s, t, x, y
from flintalg.algorithms.diagrams.projection import curves, points, projections

WEIERSTRASS = as_pieces(y**2 - x**3 - s * x - a)
DISCRIMINANT = 4 * s**3 + 27 * a**2


def real_solutions(systems):
    """The real points (s, a) of the systems, by SymPy."""
    symbols = dict(zip(RING.names(), sympy.symbols(RING.names()), strict=True))
    found = set()
    for system in systems:
        terms = ({powers: int(c) for powers, c in f.to_dict().items()} for f in system)
        equations = [sympy.Poly.from_dict(f, *symbols.values()).as_expr() for f in terms]
        solutions = sympy.solve_poly_system(equations, symbols["s"], symbols["a"]) or []
        found |= {point for point in solutions if all(value.is_real for value in point)}
    return found


def points_of(family, proof=True):
    projected = projections(family, proof)
    return real_solutions(points(family, projected, curves(projected), proof))


@pytest.mark.parametrize("proof", [False, True])
def test_only_the_discriminant_of_the_weierstrass_cubic_is_in_both_projections(proof):
    first, second = projections(WEIERSTRASS, proof)
    # Without a shear, the vertical tangents are over the roots of the right side, which is monic.
    assert list(map(primitive, first.factors)) == [x**3 + s * x + a]
    assert (first.curves, first.degenerate, first.escaping) == ([DISCRIMINANT], [], [])
    # Under a shear, two folds also come to share a line where a flex has a vertical tangent.
    assert DISCRIMINANT in second.curves and len(second.curves) > 1
    assert curves([first, second]) == [DISCRIMINANT]


def test_the_weierstrass_cubic_needs_no_further_point():
    # The first projection's factor is monic, so it never vanishes. The one special point of the
    # discriminant is its cusp, which is singular and becomes a vertex without being named.
    assert points_of(WEIERSTRASS) == set()


@pytest.mark.parametrize("proof", [False, True])
def test_a_point_at_which_a_projection_factor_vanishes(proof):
    # The parabola y^2 = s x + a has its fold at the root of s x + a, which escapes on s = 0. There the member
    # is two lines or empty, and the origin between those is a smooth point of s = 0 that must be named.
    family = as_pieces(y**2 - s * x - a)
    projected = projections(family, proof)
    assert s in projected[0].escaping and curves(projected) == [s]
    assert (0, 0) in points_of(family, proof)


def test_a_factor_of_the_whole_equation_is_degenerate():
    # The member is the plane on a = 1. Elsewhere it is a circle of squared radius s.
    projected = projections(as_pieces((a - 1) * (x**2 + y**2 - s)), proof=True)
    assert all(projection.degenerate == [a - 1] for projection in projected)
    assert len(curves(projected)) == 2 and s in curves(projected)


def test_rational_arcs_have_one_projection():
    # Only t and -t have one x = t^2, and they have one y if t^4 + s t^2 + a = 0. So double points meet each
    # other on s^2 = 4a, and become a cusp at t = 0 on a = 0.
    (projection,) = projections(as_pieces(Parametrization(t**2, ONE, t**5 + s * t**3 + a * t, ONE)), True)
    assert x**4 + s * x**2 + a in projection.factors
    assert a in projection.curves and s**2 - 4 * a in projection.curves
    assert projection.escaping == []


def test_the_events_along_a_degenerate_curve():
    # On s = 1 the first coordinate cancels to t^2. That leaves (t^2, t^3 - a t), with a cusp at a = 0.
    family = as_pieces(Parametrization(t**2 * (t - s), t - 1, t**3 - a * t, ONE))
    (projection,) = projections(family, proof=True)
    assert s - 1 in projection.degenerate
    # The curves are given without any that passes (1, 0), so that the point must be named.
    assert (1, 0) in real_solutions(points(family, [projection._replace(factors=[])], [s - 1], proof=True))
