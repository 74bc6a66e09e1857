"""The roots that two products of eliminants share, without either of them.

The gcd is far smaller than they are, so only that is lifted from primes, all drawn at random. A prime is
good if the first product's roots stay distinct there, from one another and from all the known ones. No factor
can then hide behind another, so factors that cover the gcd at one good prime cover the true gcd. The bad
primes divide one number. If that has fewer than 10^10 bits, five are all bad with a chance below 2^-135.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from math import prod

from flint import fmpz_poly, nmod_poly

from ..factoring import irreducible_factors
from ..fields.images import places
from ..polys import union
from .eliminant import Eliminant, UnluckyError
from .lifting import FIRST_POINT
from .modular import MonicLift, interpolate, lifted, random_prime

_TRIALS, _SLACK_BITS = 5, 24


class Product:
    """Irreducible polynomials that are `known`, times eliminants that are not zero."""

    def __init__(self, known: Sequence[fmpz_poly], eliminants: Sequence[Eliminant]) -> None:
        self.known, self.eliminants = known, eliminants
        self._walks = [e.along(FIRST_POINT) for e in eliminants]

    def image(self, p: int) -> nmod_poly:
        """Modulo a prime, up to a constant."""
        while True:  # Ends: a leading coefficient vanishes at finitely many points.
            with suppress(UnluckyError):
                pairs = zip(self.eliminants, self._walks, strict=True)
                large = [interpolate(walk.modulo(p)(e.degree_bound + 1), walk.start, p) for e, walk in pairs]
                return prod([*large, *(nmod_poly(f, p) for f in self.known)], start=nmod_poly([1], p))
            self._walks = [e.along(16 * self._walks[0].start) for e in self.eliminants]

    def has_factor(self, f: fmpz_poly) -> bool:
        """Whether an irreducible polynomial divides an eliminant, by the shadow of one of its roots."""
        primes, root = places(tuple(f.coeffs()))
        return any(all(e.vanishes_at(int(root % p), p) for p in primes) for e in self.eliminants)


def common_factors(first: Product, second: Product) -> list[fmpz_poly]:
    """Irreducible polynomials, among which are all that divide both."""
    if not first.eliminants and not second.eliminants:
        return [f for f in first.known if f in second.known]
    while True:  # Ends: all but finitely many primes give the gcd's image.
        with suppress(UnluckyError):
            return _lifted_gcd(first, second)


def _lifted_gcd(first: Product, second: Product) -> list[fmpz_poly]:
    known, p = union(first.known, second.known), random_prime()
    image, other = first.image(p), second.image(p)
    both = image.gcd(other)
    kept = [f for f in known if (g := nmod_poly(f, p)).degree() < f.degree() or both.gcd(g).degree() > 0]
    degrees = _degrees(parts := _new_parts(image, known))
    shared = _degrees(common := {e: part.gcd(both) for e, part in parts.items()})
    # If the gcd is made of whole parts of the first, the second is not needed again.
    is_whole = all(shared[e] == degrees[e] for e in shared)
    lift, least = MonicLift(), prod(common.values(), start=image**0)
    for used in count(1):  # Ends: the images are those of a factor, whose coefficients are finite.
        lift.add(lifted(prod((common[e] for e in shared), start=nmod_poly([1], p))), p)
        if used >= _TRIALS and (guess := lift.guess(_SLACK_BITS) if shared else fmpz_poly([1])) is not None:
            factors = irreducible_factors(guess)
            if not nmod_poly(guess, least.modulus()) % least and all(map(first.has_factor, factors)):
                return union(kept, factors)
        common = parts = _new_parts(first.image(p := random_prime()), known)
        if not is_whole:
            other = second.image(p)
            common = {e: part.gcd(other) for e, part in parts.items()}
        if _degrees(parts) != degrees or not (is_whole or _degrees(common) == shared):
            raise UnluckyError("two primes disagree")
    raise AssertionError("unreachable")


def _new_parts(image: nmod_poly, known: Sequence[fmpz_poly]) -> dict[int, nmod_poly]:
    """The monic square-free parts by multiplicity, without the roots of the known polynomials."""
    old = prod((nmod_poly(f, image.modulus()) for f in known), start=image**0)
    return {e: part // part.gcd(old) for part, e in image.factor_squarefree()[1]}


def _degrees(parts: dict[int, nmod_poly]) -> dict[int, int]:
    return {e: part.degree() for e, part in parts.items() if part.degree() > 0}
