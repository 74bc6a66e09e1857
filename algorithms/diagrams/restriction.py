"""Rational arcs whose parameters lie on an irreducible curve, in lowest terms over that curve's functions."""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.elimination.subresultants import subresultants
from flintalg.algebra.polys import coefficients, degree, leading, over_q, over_z
from flintalg.algebra.rational import RationalFunction

from ..curves.kinds import Parametrization
from ..curves.pieces import Pieces
from ..curves.ring import t, x


def reduced(p: fmpz_mpoly, curve: fmpz_mpoly) -> fmpz_mpoly:
    """A constant multiple of p on the curve, of which no coefficient vanishes all along it."""
    return over_z(over_q(p) % over_q(curve))


def restricted(family: Pieces, curve: fmpz_mpoly) -> Pieces | None:
    """Arcs that are the same at each point of the curve where both are defined; None if there is none."""
    if not all(reduced(u.denominator, curve) for u in family.formulas):
        return None
    formulas = ((_cancelled(u, curve) for u in arc.X.formulas) for arc in family.arcs)
    arcs = (arc._replace(X=Parametrization.of(*X)) for arc, X in zip(family.arcs, formulas, strict=True))
    return family._replace(arcs=tuple(arcs))


def _cancelled(u: RationalFunction, curve: fmpz_mpoly) -> RationalFunction:
    """The gcd on the curve is the first subresultant that keeps its degree there."""
    u = _reduced_fraction(u, curve)
    if min(degree(p, "t") for p in u.pair) < 1:
        return u
    longer, shorter = sorted((coefficients(p, "t") for p in u.pair), key=len, reverse=True)
    chain = subresultants(longer, shorter)
    rows = next(chain[k] for k in sorted(chain) if reduced(chain[k][-1], curve))
    common = sum((row * t**k for k, row in enumerate(rows)), t * 0)
    scale = leading(common, "t") ** (max(degree(p, "t") for p in u.pair) - degree(common, "t") + 1)
    return _reduced_fraction(RationalFunction(*(scale * p // common for p in u.pair)), curve)


def _reduced_fraction(u: RationalFunction, curve: fmpz_mpoly) -> RationalFunction:
    return RationalFunction(*coefficients(reduced(u.numerator + x * u.denominator, curve), "x"))
