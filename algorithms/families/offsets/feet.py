"""A critical set for the offsets of a rational curve, found on the curve's own t-line.

The point (u - x B, v + x A) of the normal at t has the squared distance x^2 W from its foot. It is a
singular point of that offset only if (t, x) lies on one of a few curves: that of the centres of curvature,
and those of the centres of circles that touch twice. These give moving marks on the fixed curve w^2 = W(t),
of which every offset is an image. While the marks stay apart and no base point appears, the type cannot
change. docs/offsets.md gives the argument. Until the end, a stands for the squared distance.
"""

from itertools import combinations, product
from math import prod

from flint import fmpz_mpoly, fmpz_poly, nmod_poly

from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.modular import random_prime
from flintalg.algebra.polys import (
    deflated,
    degree,
    distinct_factors,
    rows,
    substitute,
    substitute_fraction,
    union,
    univariate,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.resultants import resultant_parts

from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, Factors, a, x
from ..loci import Locus, Reasoned, collisions, crossings, escapes, real_values, zeros
from .normals import Chords, Frame, frame_of


def offset_candidates(X: Parametrization, proof: bool) -> Reasoned:
    """Distances between which the type of the offsets of a proper curve is constant.

    >>> from ...curves.ring import ONE, t
    >>> [str(value) for value, _ in offset_candidates(Parametrization(t**2, ONE, t, ONE), False)]
    ['-1/2', '0', '1/2']
    """
    frame = frame_of(X)
    centres = distinct_factors([curvature_centres(frame), _bitangent_centres(X)])
    special = X.X12, X.X22, frame.W, frame.rate.numerator
    factors = distinct_factors([*special, *(both_sides(J, frame.W) for J in centres)])
    marks = [f for f in factors if degree(f, "t") > 0 and degree(f, PARAMETER) > 0]
    fixed = [f for f in factors if degree(f, PARAMETER) == 0]
    poles = [f for f in fixed if not X.X12 * X.X22 * frame.W % f]
    feet = _meeting_feet(centres, frame.W, fixed, proof)
    meeting = [p for p in collisions(marks, "t", proof) if _may_meet(p, marks, feet)]
    meeting += crossings(product(marks, [f for f in fixed if f not in poles]), "t", proof)
    leaving = crossings(product(marks, poles), "t", proof)
    is_bounded = all(degree(c.numerator, "t") <= degree(c.denominator, "t") for c in (frame.u, frame.v))
    (meeting if is_bounded else leaving).extend(escapes(marks, "t"))
    return real_values(
        improper=distances(zeros(a, *(f for f in factors if degree(f, "t") == 0))),
        base_points=distances(_base_points(frame, proof)),
        marks_meet=distances(meeting),
        poles_meet=distances(leaving),
    )


def curvature_centres(frame: Frame) -> fmpz_mpoly:
    """Zero where the offset has a cusp."""
    return x * frame.turning * frame.rate.denominator - frame.rate.numerator * frame.W


def _bitangent_centres(X: Parametrization) -> fmpz_mpoly:
    """Zero where the circle that touches the curve at t touches it again at some s."""
    again = Chords(X, X).again
    return again.discriminant("s") if degree(again, "s") > 1 else x**0


def both_sides(J: fmpz_mpoly, W: fmpz_mpoly) -> fmpz_mpoly:
    """J(x) J(-x) at x^2 = a/W."""
    return substitute_fraction(deflated(J * substitute(J, x=-x), "x", 2), "x", a, W)


def _meeting_feet(centres: Factors, W: fmpz_mpoly, fixed: Factors, proof: bool) -> fmpz_poly:
    """The t, other than fixed marks, at which two curves of centres meet or the distance pauses on one."""
    slopes = ((J, 2 * W * J.derivative("t") - x * W.derivative("t") * J.derivative("x")) for J in centres)
    pairs = [(J, slope) for J, slope in slopes if degree(J, "x") > 0 and degree(J.gcd(slope), "x") == 0]
    pairs += combinations([J for J, _ in pairs], 2)
    parts = (part for f, g in pairs for part, _ in resultant_parts(f, g, "x", proof=proof))
    known = list(map(univariate, fixed))
    return prod((p for p in union(*map(irreducible_factors, parts)) if p not in known), start=fmpz_poly([1]))


def _may_meet(square: fmpz_poly, marks: Factors, feet: fmpz_poly) -> bool:
    """False if no mark is at one of these feet: then the marks that share a t lie on opposite sides.

    Polynomials that are coprime at a root of `square` modulo a prime are coprime at its true roots.
    """
    while True:  # Ends: by Chebotarev's theorem, one prime in `square`'s degree or more gives a root.
        p = random_prime()
        if square.leading_coefficient() % p and feet.leading_coefficient() % p:
            for root, _ in nmod_poly(square, p).roots():
                images = (
                    nmod_poly([nmod_poly(c, p)(root) for c in rows(f, "t", PARAMETER)], p) for f in marks
                )
                return any(image.gcd(nmod_poly(feet, p)).degree() > 0 for image in images)


def _base_points(frame: Frame, proof: bool) -> Locus:
    """Where a pole of the normal may cancel one of the curve: the product of both sides loses a pole."""
    u, v, A, B, W, _ = frame
    shared = distinct_factors([W.gcd(u.denominator * v.denominator)])
    products = [c * c - RationalFunction(a * n * n, W) for c, n in ((u, B), (v, A))]
    return crossings([(p.numerator, f) for p in products for f in shared], "t", proof)


def distances(squares: Locus) -> Locus:
    """The square roots."""
    return union(*(irreducible_factors(p.inflate(2)) for p in squares))
