"""Rational arcs whose parameters lie on an irreducible curve, in lowest terms over that curve's functions."""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.elimination.subresultants import subresultants
from flintalg.algebra.polys import coefficients, degree, leading, over_q, over_z
from flintalg.algebra.rational import RationalFunction

from ..curves.kinds import Parametrization
from ..curves.pieces import Pieces
from ..curves.ring import ZERO, t, x


def reduced(p: fmpz_mpoly, curve: fmpz_mpoly) -> fmpz_mpoly:
    """A constant multiple of p on the curve, of which no coefficient vanishes all along it."""
    return over_z(over_q(p) % over_q(curve))


def restricted(family: Pieces, curve: fmpz_mpoly) -> Pieces | None:
    """Arcs in lowest terms that agree with these at each point of the curve where both are defined.

    It is None if a denominator vanishes all along the curve.

    >>> from ..curves.pieces import as_pieces
    >>> from ..curves.ring import ONE, a, s
    >>> family = as_pieces(Parametrization(t**2 - a, t - s, t, ONE))
    >>> restricted(family, s**2 - a).arcs[0].X.formulas[0].pair
    (t + s, 1)
    """
    if not all(reduced(fraction.denominator, curve) for fraction in family.formulas):
        return None
    arcs = []
    for arc in family.arcs:
        coordinates = [_cancelled(fraction, curve) for fraction in arc.X.formulas]
        arcs.append(arc._replace(X=Parametrization.of(*coordinates)))
    return family._replace(arcs=tuple(arcs))


def _cancelled(fraction: RationalFunction, curve: fmpz_mpoly) -> RationalFunction:
    """The fraction without the factors in t that its two sides share on the curve."""
    fraction = _reduced_fraction(fraction, curve)
    top, bottom = fraction.pair
    if degree(top, "t") < 1 or degree(bottom, "t") < 1:
        return fraction
    common = _gcd_on(curve, top, bottom)
    # With this factor the divisions need no fractions. Their remainders vanish on the curve.
    steps = max(degree(top, "t"), degree(bottom, "t")) - degree(common, "t") + 1
    scale = leading(common, "t") ** steps
    return _reduced_fraction(RationalFunction(scale * top // common, scale * bottom // common), curve)


def _gcd_on(curve: fmpz_mpoly, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
    """The gcd in t on the curve, which is the lowest subresultant that keeps its degree there."""
    longer, shorter = sorted([coefficients(f, "t"), coefficients(g, "t")], key=len, reverse=True)
    chain = subresultants(longer, shorter)
    gcd_degree = next(k for k in sorted(chain) if reduced(chain[k][-1], curve))
    return sum((coefficient * t**power for power, coefficient in enumerate(chain[gcd_degree])), ZERO)


def _reduced_fraction(fraction: RationalFunction, curve: fmpz_mpoly) -> RationalFunction:
    """The same fraction on the curve, with both sides `reduced`."""
    # Both sides must get the same constant factor, so they are reduced as one polynomial in the unused x.
    both = reduced(fraction.numerator + x * fraction.denominator, curve)
    top, bottom = coefficients(both, "x")
    return RationalFunction(top, bottom)
