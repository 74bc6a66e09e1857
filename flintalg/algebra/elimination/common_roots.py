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
from ..polys import union
from .eliminant import Eliminant, UnluckyError
from .interpolation import interpolate
from .lifting import FIRST_POINT
from .modular import lifted, modular_root, random_prime
from .reconstruction import MonicLift

#: The bound above needs so many primes, even if fewer would give the gcd.
_LEAST_PRIMES = 5
#: A lifted gcd is checked once it is so many bits shorter than its rivals.
_SLACK_BITS = 24
#: Monic square-free polynomials modulo a prime, by their multiplicities in the first product.
_ByMultiplicity = dict[int, nmod_poly]


class Product:
    """Irreducible polynomials that are `known`, times eliminants that are not zero."""

    def __init__(self, known: Sequence[fmpz_poly], eliminants: Sequence[Eliminant]) -> None:
        self.known = known
        self.eliminants = eliminants
        self._start_at(FIRST_POINT)

    def _start_at(self, start: int) -> None:
        self._start = start
        self._tables = [eliminant.difference_table(start) for eliminant in self.eliminants]

    def image(self, p: int) -> nmod_poly:
        """The product modulo a prime, up to a constant."""
        while True:  # Ends: a leading coefficient vanishes at finitely many points.
            with suppress(UnluckyError):
                image = _product_modulo(self.known, p)
                for eliminant, table in zip(self.eliminants, self._tables, strict=True):
                    values = table.modulo(p)(eliminant.degree_bound + 1)
                    image *= interpolate(values, self._start, p)
                return image
            self._start_at(16 * self._start)

    def has_factor(self, f: fmpz_poly) -> bool:
        """Whether an irreducible polynomial divides an eliminant, by the modular image of a root."""
        primes, root = modular_root(tuple(f.coeffs()))
        for eliminant in self.eliminants:
            if all(eliminant.vanishes_at(int(root % p), p) for p in primes):
                return True
        return False


def common_factors(first: Product, second: Product) -> list[fmpz_poly]:
    """Irreducible polynomials, among which are all that divide both products.

    >>> a = fmpz_poly([0, 1])
    >>> t_squared_less_a = Eliminant([[fmpz_poly([0, 0, 1]), fmpz_poly([-1])]])  # Its discriminant is 4a.
    >>> common_factors(Product([], [t_squared_less_a]), Product([a, a - 1], []))
    [x]
    """
    if not first.eliminants and not second.eliminants:
        return [f for f in first.known if f in second.known]
    while True:  # Ends: all but finitely many primes give the gcd's image.
        with suppress(UnluckyError):
            return _lifted_gcd(first, second)


def _lifted_gcd(first: Product, second: Product) -> list[fmpz_poly]:
    """The known polynomials that may divide both, and the factors of the rest of the gcd."""
    known = union(first.known, second.known)
    first_prime = random_prime()
    first_image = first.image(first_prime)
    gcd_image = first_image.gcd(second.image(first_prime))
    kept = [f for f in known if _may_share_a_root(f, gcd_image)]

    # The first prime sets the pattern of degrees that all the others must show.
    parts = _new_parts(first_image, known)
    common = _common_parts(parts, gcd_image)
    part_degrees = _degrees(parts)
    common_degrees = _degrees(common)
    to_cover = prod(common.values(), start=nmod_poly([1], first_prime))
    # If the gcd is made of whole parts of the first, the second is not needed again.
    is_whole = common_degrees.items() <= part_degrees.items()

    lift = MonicLift()
    p = first_prime
    for primes_used in count(1):  # Ends: the images are those of a factor, whose coefficients are finite.
        lift.add(lifted(prod((common[e] for e in common_degrees), start=nmod_poly([1], p))), p)
        if primes_used >= _LEAST_PRIMES:
            guess = lift.guess(_SLACK_BITS) if common_degrees else fmpz_poly([1])
            factors = _checked_factors(guess, to_cover, first)
            if factors is not None:
                return union(kept, factors)
        p = random_prime()
        parts = _new_parts(first.image(p), known)
        common = parts if is_whole else _common_parts(parts, second.image(p))
        if _degrees(parts) != part_degrees or (not is_whole and _degrees(common) != common_degrees):
            raise UnluckyError("two primes disagree")
    raise AssertionError("unreachable")


def _checked_factors(guess: fmpz_poly | None, to_cover: nmod_poly, first: Product) -> list[fmpz_poly] | None:
    """The factors of a guess, if it covers the gcd's first image and each divides the first product."""
    if guess is None or nmod_poly(guess, to_cover.modulus()) % to_cover:
        return None
    factors = irreducible_factors(guess)
    return factors if all(map(first.has_factor, factors)) else None


def _may_share_a_root(f: fmpz_poly, gcd_image: nmod_poly) -> bool:
    """Whether f meets the gcd modulo its prime, or loses its degree there, so that the prime cannot tell."""
    image = nmod_poly(f, gcd_image.modulus())
    return image.degree() < f.degree() or gcd_image.gcd(image).degree() > 0


def _product_modulo(polynomials: Sequence[fmpz_poly], p: int) -> nmod_poly:
    return prod((nmod_poly(f, p) for f in polynomials), start=nmod_poly([1], p))


def _new_parts(image: nmod_poly, known: Sequence[fmpz_poly]) -> _ByMultiplicity:
    """The square-free parts of an image, without the roots of the known polynomials."""
    known_image = _product_modulo(known, image.modulus())
    _, parts = image.factor_squarefree()
    return {e: part // part.gcd(known_image) for part, e in parts}


def _common_parts(parts: _ByMultiplicity, other: nmod_poly) -> _ByMultiplicity:
    """What each part shares with another image."""
    return {e: part.gcd(other) for e, part in parts.items()}


def _degrees(parts: _ByMultiplicity) -> dict[int, int]:
    """The degrees of the parts that are not constant."""
    return {e: part.degree() for e, part in parts.items() if part.degree() > 0}
