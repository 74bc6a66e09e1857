"""A critical set for the offsets of a rational curve, found on the curve's own t-line.

The point (u - x B, v + x A) of the normal at t has the squared distance x^2 W from its foot. It is a
singular point of that offset only if (t, x) lies on one of a few curves: that of the centres of curvature,
and those of the centres of circles that touch twice. These give moving marks on the fixed curve w^2 = W(t),
of which every offset is an image. While the marks stay apart and no base point appears, the type cannot
change. docs/theory/offsets.md gives the argument. Until the end, a stands for the squared distance.
"""

from collections.abc import Iterator
from itertools import combinations, product

from flint import fmpz_mpoly

from flintalg.algebra.elimination.subresultants import subresultants
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import (
    deflated,
    degree,
    distinct_factors,
    from_rows,
    multivariate,
    rows,
    substitute,
    substitute_fraction,
)
from flintalg.algebra.rational import RationalFunction

from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, RING, Factors, a, t, x
from ...families.candidates.loci import Locus, Reasoned, crossings, escapes, real_values, square_roots, zeros
from ..normals import Chords, Frame, frame_of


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
    meeting = crossings(_meetings(centres, frame.W, fixed), "t", proof)
    meeting += crossings(product(marks, [f for f in fixed if f not in poles]), "t", proof)
    leaving = crossings(product(marks, poles), "t", proof)
    is_bounded = all(degree(c.numerator, "t") <= degree(c.denominator, "t") for c in (frame.u, frame.v))
    (meeting if is_bounded else leaving).extend(escapes(marks, "t"))
    return real_values(
        improper=square_roots(zeros(a, *(f for f in factors if degree(f, "t") == 0))),
        base_points=square_roots(_base_points(frame, proof)),
        marks_meet=square_roots(meeting),
        poles_meet=square_roots(leaving),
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
    even = (J + substitute(J, x=-x)) / 2
    return substitute_fraction(deflated(even**2 - (J - even) ** 2, "x", 2), "x", a, W)


def _meetings(centres: Factors, W: fmpz_mpoly, fixed: Factors) -> Iterator[tuple[fmpz_mpoly, fmpz_mpoly]]:
    """The feet t at which two curves of centres meet or the distance pauses on one, with their marks there.

    Every subresultant vanishes at the common x, and the first that is not zero has no other root.
    """
    slopes = ((J, 2 * W * J.derivative("t") - x * W.derivative("t") * J.derivative("x")) for J in centres)
    pairs = [(J, slope) for J, slope in slopes if degree(J, "x") > 0 and degree(J.gcd(slope), "x") == 0]
    for pair in [*combinations([J for J, _ in pairs], 2), *pairs]:
        f, g = sorted((rows(p, "x", "t") for p in pair), key=len, reverse=True)
        chain = subresultants(f, g)
        for feet in (p for p in irreducible_factors(chain[0][0]) if multivariate(p, t) not in fixed):
            candidates = (*reversed(chain.values()), f)
            S = next(S for S in candidates if any(c.gcd(feet).degree() < feet.degree() for c in S))
            yield multivariate(feet, t), both_sides(from_rows(S, RING, "x", "t"), W)


def _base_points(frame: Frame, proof: bool) -> Locus:
    """Where a pole of the normal may cancel one of the curve: the product of both sides loses a pole."""
    u, v, A, B, W, _ = frame
    shared = distinct_factors([W.gcd(u.denominator * v.denominator)])
    products = [c * c - RationalFunction(a * n * n, W) for c, n in ((u, B), (v, A))]
    return crossings([(p.numerator, f) for p in products for f in shared], "t", proof)
