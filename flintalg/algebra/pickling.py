"""Teaches `pickle` and `copy` python-flint's polynomials and balls, so whatever holds them can travel.

>>> import pickle
>>> x, y = fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
>>> pickle.loads(pickle.dumps([x * y - 2]))
[x*y - 2]
"""

import copyreg
from collections.abc import Callable
from typing import Any

from flint import (
    acb,
    arb,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz_mpoly,
    fmpz_mpoly_ctx,
    fmpz_poly,
    nmod_poly,
)

from .balls import precision


def ball_state(ball: arb) -> tuple[int, int, int, int]:
    """The mantissa and exponent of a finite ball's centre, and then those of its radius."""
    mantissa, exponent = ball.mid().man_exp()
    radius_mantissa, radius_exponent = ball.rad().man_exp()
    return int(mantissa), int(exponent), int(radius_mantissa), int(radius_exponent)


def ball_from(mantissa: int, exponent: int, radius_mantissa: int, radius_exponent: int) -> arb:
    """The ball that has this `ball_state`."""
    radius = radius_mantissa, radius_exponent
    if radius_mantissa.bit_length() == 30:
        # A radius that fills all its 30 bits is rounded up when it is set, so start half a unit below.
        radius = 2 * radius_mantissa - 1, radius_exponent - 1
    with precision(max(mantissa.bit_length(), 64)):
        return arb((mantissa, exponent), radius)


def ring_of(rational: bool, names: tuple[str, ...], order: str) -> Any:
    """The ring of a multivariate polynomial, from plain data."""
    kind: Any = fmpq_mpoly_ctx if rational else fmpz_mpoly_ctx
    return kind.get(names, order)


def _polynomial(ring: Any, terms: dict[tuple[int, ...], Any]) -> Any:
    """A multivariate polynomial from its terms. Pickles name this function, so it keeps its name."""
    return ring.from_dict(terms)


def _reduce_ring(ring: Any) -> tuple[Any, ...]:
    return ring_of, (isinstance(ring, fmpq_mpoly_ctx), ring.names(), ring.ordering().value)


def _reduce_polynomial(p: Any) -> tuple[Any, ...]:
    return _polynomial, (p.context(), {tuple(map(int, monomial)): c for monomial, c in p.terms()})


def _reduce_ball(ball: arb) -> tuple[Any, ...]:
    return (ball_from, ball_state(ball)) if ball.is_finite() else (arb, (str(ball),))


def _register() -> None:
    """Tell `copyreg`, for each type, the function and the arguments that rebuild an object."""
    reducers: dict[type, Callable[[Any], Any]] = {
        fmpz_mpoly_ctx: _reduce_ring,
        fmpq_mpoly_ctx: _reduce_ring,
        fmpz_mpoly: _reduce_polynomial,
        fmpq_mpoly: _reduce_polynomial,
        fmpz_poly: lambda p: (fmpz_poly, (p.coeffs(),)),
        fmpq_poly: lambda p: (fmpq_poly, (p.numer(), p.denom())),
        nmod_poly: lambda p: (nmod_poly, ([int(c) for c in p.coeffs()], p.modulus())),
        arb: _reduce_ball,
        acb: lambda z: (acb, (z.real, z.imag)),
    }
    for kind, reducer in reducers.items():
        copyreg.pickle(kind, reducer)


_register()
