"""The roots that two products of eliminants share, without either of them.

The gcd is far smaller than they are, so only that is lifted from primes. Every prime is drawn at random. A
factor that the answer lacks shows at a prime unless that divides their resultant, which for a resultant of
fewer than 10^8 bits has a chance below 2^-34. The answer must pass four primes.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import prod

from flint import fmpz_poly, nmod_poly

from .eliminant import Eliminant, UnluckyError
from .factoring import irreducible_factors
from .lifting import FIRST_POINT
from .modular import MonicLift, interpolate, lifted, random_prime
from .polys import union

_TRIALS, _SLACK_BITS = 4, 24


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
                large = [interpolate(walk.values(e.degree_bound + 1, p), walk.start, p) for e, walk in pairs]
                return prod([*large, *(nmod_poly(f, p) for f in self.known)], start=nmod_poly([1], p))
            self._walks = [e.along(16 * self._walks[0].start) for e in self.eliminants]


def common_factors(first: Product, second: Product) -> list[fmpz_poly]:
    """Irreducible polynomials, among which are all that divide both."""
    if not first.eliminants and not second.eliminants:
        return [f for f in first.known if f in second.known]
    known, lift, guess, passed, least = union(first.known, second.known), MonicLift(), None, 0, -1
    kept: list[fmpz_poly] = []
    exponents: set[int] = set()
    while passed < _TRIALS:  # Ends: all but finitely many primes give the gcd's image.
        p = random_prime()
        parts = {e: part for part, e in first.image(p).factor_squarefree()[1]}
        if guess is not None or not exponents:
            common = prod(parts.values(), start=nmod_poly([1], p)).gcd(second.image(p))
            exponents = {e for e, part in parts.items() if not common % part}
            exponents = exponents if sum(parts[e].degree() for e in exponents) == common.degree() else set()
        else:  # The gcd has been whole parts of the first, so only a guess is checked against the second.
            common = prod((part for e, part in parts.items() if e in exponents), start=nmod_poly([1], p))
        kept = union(kept, (f for f in known if common.gcd(nmod_poly(f, p)).degree() > 0))
        common //= common.gcd(prod((nmod_poly(f, p) for f in kept), start=nmod_poly([1], p)))
        if guess is not None and not nmod_poly(guess, p) % common:
            passed += 1
            continue
        if common.degree() != least:
            lift, least = MonicLift(), common.degree()
        lift.add(lifted(common), p)
        guess, passed = lift.guess(_SLACK_BITS) if least else fmpz_poly([1]), 0
    return union(kept, irreducible_factors(guess or fmpz_poly([1])))
