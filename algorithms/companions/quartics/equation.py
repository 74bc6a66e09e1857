"""The roots of a quartic as the abscissae of the common points of two conics (section 3 of the paper).

The cubic of the pencil has its coefficients in Q(i) whatever the shift, so its repeated roots are known
exactly. The other steps run on balls, and each of the four results is then recognized as one root of the
quartic's norm. A root's multiplicity is the number of results that are exactly equal to it.
"""

from collections.abc import Sequence
from functools import cmp_to_key
from typing import NamedTuple, TypeAlias

from flint import acb, fmpq_mpoly, fmpq_poly, fmpz_poly

from flintalg.algebra.balls import decided
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.complex import ComplexAlgebraic, compare, locate
from flintalg.algebra.roots.cardano import cardano, size, square_root

from ...geometry.plane import tally

#: An element of Q(i), as a polynomial in i of degree at most 1.
Gaussian: TypeAlias = fmpq_poly
#: The slope k and the intercept c of the line y = k x + c.
BallLine: TypeAlias = tuple[acb, acb]
_QI = NumberField(ComplexAlgebraic(-1).sqrt())


class Monic(NamedTuple):
    """z^4 + c3 z^3 + c2 z^2 + c1 z + c0."""

    c0: Gaussian
    c1: Gaussian
    c2: Gaussian
    c3: Gaussian


class Shifted(NamedTuple):
    """x^4 + a3 x^3 + a1 x + a0, with z = x - m."""

    m: acb
    a3: acb
    a1: acb
    a0: acb


def monic(f: fmpq_mpoly) -> Monic:
    """A quartic of the ring Q[z, I], divided by its leading coefficient."""
    *lower, top = (fmpq_poly([f[k, 0], f[k, 1]]) for k in range(5))
    inverse = _QI.inverse(top)
    return Monic(*(_QI.reduce(c * inverse) for c in lower))


def resolvent(quartic: Monic) -> tuple[Gaussian, Gaussian]:
    """p = a1^2 + a0 a3^2 and q = a1 a3 - 4 a0: the quartic's invariants, which no shift changes."""
    c0, c1, c2, c3 = quartic
    p = c1 * c1 + c0 * c3 * c3 - c2 * (72 * c0 + 9 * c1 * c3 - 2 * c2 * c2) / 27
    q = c1 * c3 - 4 * c0 - c2 * c2 / 3
    return _QI.reduce(p), _QI.reduce(q)


def shifted(quartic: Monic) -> Shifted:
    """The quartic without its quadratic term: m is a root of 6 m^2 - 3 c3 m + c2."""
    radicand = _ball(_QI.reduce(9 * quartic.c3**2 - 24 * quartic.c2))
    c0, c1, c2, c3 = map(_ball, quartic)
    m = (3 * c3 + square_root(radicand)) / 12 if quartic.c2 else acb(0)
    return Shifted(
        m, c3 - 4 * m, c1 - m * (2 * c2 - m * (3 * c3 - 4 * m)), c0 - m * (c1 - m * (c2 - m * (c3 - m)))
    )


def singular_members(p: Gaussian, q: Gaussian) -> list[acb]:
    """The distinct roots of L^3 + q L + p."""
    if _QI.reduce(27 * p * p + 4 * q * q * q):
        return cardano(_ball(p), _ball(q))
    if not q:
        return [acb(0)]
    simple = _ball(_QI.reduce(3 * p * _QI.inverse(q)))
    return [simple, -simple / 2]


def line_pair(quartic: Shifted, L: acb) -> tuple[BallLine, BallLine]:
    """The lines 2y + (a3 ± s) x - L ± t = 0 of which the member at L consists."""
    _, a3, a1, a0 = quartic
    ss, tt, st = a3 * a3 - 4 * L, L * L - 4 * a0, -(a3 * L + 2 * a1)
    s, t = square_root(ss), square_root(tt)
    if not ss.contains(0) and (tt.contains(0) or size(ss) > size(tt)):
        t = st / s
    elif not tt.contains(0):
        s = st / t
    else:
        s, t = s.union(-s), t.union(-t)
    return (-(a3 + s) / 2, (L - t) / 2), (-(a3 - s) / 2, (L + t) / 2)


def abscissae(pairs: Sequence[tuple[BallLine, BallLine]]) -> list[acb]:
    """Where the lines of two pairs cross; or, if there is only one pair, where it cuts y = x^2."""
    if len(pairs) > 1:
        return [(d - c) / (k - l) for k, c in pairs[0] for l, d in pairs[1]]
    roots = [(k, square_root(k * k + 4 * c)) for k, c in pairs[0]]
    return [(k + sign * root) / 2 for k, root in roots for sign in (1, -1)]


def norm(coefficients: Sequence[Gaussian]) -> fmpz_poly:
    """An integer polynomial that vanishes wherever the one with these coefficients does."""
    real, imag = (fmpq_poly([c[k] for c in coefficients]) for k in (0, 1))
    return (real * real + imag * imag if imag else real).numer()


def solve(quartic: Monic) -> list[tuple[ComplexAlgebraic, int]]:
    """The distinct roots with their multiplicities, by real and then by imaginary part."""
    p, q = resolvent(quartic)
    factors = irreducible_factors(norm([*quartic, fmpq_poly([1])]))

    def roots() -> list[ComplexAlgebraic]:
        moved = shifted(quartic)
        pairs = [line_pair(moved, L) for L in singular_members(p, q)[:2]]
        return [locate(factors, x - moved.m) for x in abscissae(pairs)]

    # Ends: the case is settled exactly, so the balls converge to the roots.
    return tally(sorted(decided(roots), key=cmp_to_key(compare)))


def _ball(c: Gaussian) -> acb:
    return acb(c[0], c[1])
