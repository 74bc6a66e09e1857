"""A critical set for the offsets of a rational curve, found on the curve's own t-line.

The point at some step along the normal at t is a singular point of its offset only if (t, step) lies on a
curve of centres (see `normals`). So at each distance these curves give finitely many *special parameters* t,
which move with the distance. Others are fixed: the poles, the cusps and the zeros of W. All are points of the
curve w^2 = W(t), of which every offset is an image. While they stay apart and no base point appears, the type
cannot change. docs/theory/offsets.md gives the argument.

The loci here hold squared distances, whose roots are taken at the end.
"""

from collections.abc import Iterator
from itertools import combinations, product

from flint import fmpz_mpoly, fmpz_poly

from flintalg.algebra.elimination.subresultants import subresultants
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import degree, distinct_factors, from_rows, multivariate, rows
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import ONE, RING, Factors, t
from ...families.candidates.loci import Locus, Reasoned, crossings, escapes, real_values, square_roots, zeros
from ..normals import Chords, Frame, distance_relation, frame_of
from ..variables import SQUARED_DISTANCE, SQUARED_DISTANCE_NAME, STEP, STEP_NAME


def offset_candidates(curve: Parametrization, proof: bool) -> Reasoned:
    """Distances between which the type of the offsets of a proper curve is constant.

    >>> [str(value) for value, _ in offset_candidates(Parametrization(t**2, ONE, t, ONE), False)]
    ['-1/2', '0', '1/2']
    """
    frame = frame_of(curve)
    centres = distinct_factors([frame.curvature_centres, _bitangent_centres(curve)])
    relations = [distance_relation(equation, frame.W) for equation in centres]
    special = distinct_factors([curve.X12, curve.X22, frame.W, frame.rate.numerator, *relations])
    moving, fixed, without_t = _by_variables(special)

    # An offset is at infinity where the curve is, or where the normal has length zero.
    at_infinity = curve.X12 * curve.X22 * frame.W
    poles = [f for f in fixed if not at_infinity % f]
    finite = [f for f in fixed if f not in poles]

    meeting = crossings(_meetings(centres, frame.W, fixed), "t", proof)
    meeting += crossings(product(moving, finite), "t", proof)
    leaving = crossings(product(moving, poles), "t", proof)
    # t = infinity is one more fixed parameter, of either sort.
    if _is_finite_at_infinity(frame):
        meeting += escapes(moving, "t")
    else:
        leaving += escapes(moving, "t")

    return real_values(
        # At 0, and at a root of a factor without t, every parameter is special.
        improper=square_roots(zeros(SQUARED_DISTANCE, *without_t)),
        base_points=square_roots(_base_points(frame, proof)),
        marks_meet=square_roots(meeting),
        poles_meet=square_roots(leaving),
    )


def _by_variables(special: Factors) -> tuple[Factors, Factors, Factors]:
    """The factors in both t and the squared distance, those in t alone, and those in the distance alone."""
    moving, fixed, without_t = [], [], []
    for factor in special:
        if degree(factor, SQUARED_DISTANCE_NAME) == 0:
            fixed.append(factor)
        elif degree(factor, "t") == 0:
            without_t.append(factor)
        else:
            moving.append(factor)
    return moving, fixed, without_t


def _is_finite_at_infinity(frame: Frame) -> bool:
    """Whether the curve tends to a point of the plane as t grows."""
    return all(degree(c.numerator, "t") <= degree(c.denominator, "t") for c in (frame.u, frame.v))


def _bitangent_centres(curve: Parametrization) -> fmpz_mpoly:
    """A polynomial that is zero where the circle (t, step) touches the curve a second time."""
    on_circle = Chords(curve, curve).on_circle
    return on_circle.discriminant("s") if degree(on_circle, "s") > 1 else ONE


def _meetings(centres: Factors, W: fmpz_mpoly, fixed: Factors) -> Iterator[tuple[fmpz_mpoly, fmpz_mpoly]]:
    """Where two moving parameters meet: pairs of a polynomial in t and one in t and the squared distance.

    The first gives the feet, and the second the distances at them. The parameters meet where two curves of
    centres do, or where the distance is stationary along one. A discriminant in t would also vanish where
    they lie on opposite sides of the curve, and that is most of its degree.
    """
    with_derivatives = []
    for equation in centres:
        # The derivative of step^2 W along the curve, but for a factor.
        by_t = equation.derivative("t")
        by_step = equation.derivative(STEP_NAME)
        derivative = 2 * W * by_t - STEP * W.derivative("t") * by_step
        # No parameter moves on a line t = constant, or on a curve along which the distance is constant.
        is_moving = degree(equation, STEP_NAME) > 0 and degree(equation.gcd(derivative), STEP_NAME) == 0
        if is_moving:
            with_derivatives.append((equation, derivative))

    moving_centres = [equation for equation, _ in with_derivatives]
    for first, second in [*combinations(moving_centres, 2), *with_derivatives]:
        for feet, steps in _common_points(first, second, fixed):
            yield feet, distance_relation(steps, W)


def _common_points(
    first: fmpz_mpoly, second: fmpz_mpoly, fixed: Factors
) -> Iterator[tuple[fmpz_mpoly, fmpz_mpoly]]:
    """The common points of two curves in (t, step), but for those over the fixed t.

    They come as pairs: an irreducible polynomial in t, and one in t and the step for the points over it.
    Every subresultant vanishes at the common steps, and the first that is not zero has no other root.
    """
    higher, lower = rows(first, STEP_NAME, "t"), rows(second, STEP_NAME, "t")
    if len(higher) < len(lower):
        higher, lower = lower, higher
    chain = subresultants(higher, lower)
    (resultant,) = chain[0]
    by_rising_degree = [*reversed(chain.values()), higher]
    for factor in irreducible_factors(resultant):
        feet = multivariate(factor, t)
        if feet not in fixed:
            steps = next(member for member in by_rising_degree if not _is_zero_modulo(member, factor))
            yield feet, from_rows(steps, RING, STEP_NAME, "t")


def _is_zero_modulo(coefficients: list[fmpz_poly], modulus: fmpz_poly) -> bool:
    return all(c.gcd(modulus).degree() == modulus.degree() for c in coefficients)


def _base_points(frame: Frame, proof: bool) -> Locus:
    """The squared distances at which a pole of the unit normal may cancel one of the curve.

    The product of a coordinate's values on the two sides is rational, and then it loses a pole.
    """
    shared_poles = distinct_factors([frame.W.gcd(frame.u.denominator * frame.v.denominator)])
    x_product = frame.u * frame.u - RationalFunction(SQUARED_DISTANCE * frame.B * frame.B, frame.W)
    y_product = frame.v * frame.v - RationalFunction(SQUARED_DISTANCE * frame.A * frame.A, frame.W)
    return crossings(product([x_product.numerator, y_product.numerator], shared_poles), "t", proof)
