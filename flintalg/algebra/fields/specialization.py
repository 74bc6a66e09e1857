"""Polynomials in several variables over Q(α), held as integer polynomials whose last variable stands for α.

Each is known only up to a constant factor. A gcd comes from its images at primes modulo which α has a value,
and is proved by division.

>>> from flintalg.algebra.polys import ring
>>> x, y, a = ring("x", "y", "a").gens()
>>> Specialization(RealAlgebraic(2).root()).basis([x**2 - 2 * y**2, (x - a * y) ** 2])
[x - y*a, x + y*a]
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache, partial, reduce
from itertools import count
from math import prod

from flint import (
    fmpq,
    fmpq_mpoly,
    fmpq_poly,
    fmpz,
    fmpz_mat,
    fmpz_mpoly,
    fmpz_poly,
    nmod_mpoly,
    nmod_mpoly_ctx,
)

from ..coprime import refined
from ..elimination.modular import PRIME_BITS, combined, simple_root
from ..numbers.real import RealAlgebraic
from ..polys import (
    coefficients,
    collected,
    degree,
    distinct_factors,
    embedded,
    multivariate,
    over_q,
    over_z,
    primitive,
    substitute_fraction,
    union,
    univariate,
)
from .number_field import inverse_modulo

#: A prime, α's value modulo it, and the image of the monic gcd.
_Image = tuple[int, int, nmod_mpoly]


class Specialization:
    """The arithmetic at one value."""

    def __init__(self, value: RealAlgebraic) -> None:
        self.value = value
        self._minimals: dict[object, fmpq_mpoly] = {}

    def trimmed(self, f: fmpz_mpoly) -> fmpz_mpoly:
        """The same polynomial without the terms that vanish. A rational value is put in."""
        *others, name = f.context().names()
        if (rational := self.value.rational) is not None:
            return substitute_fraction(f, name, *(f.context().constant(c) for c in (rational.p, rational.q)))
        if degree(f, name) < self.value.degree:
            return f
        minimal, terms = self._minimal(f), collected(f, *others).items()
        idle = (c * f.context().term(1, (*powers, 0)) for powers, c in terms if not over_q(c) % minimal)
        return f - sum(idle, f * 0)

    def is_zero(self, f: fmpz_mpoly) -> bool:
        """Whether it is zero throughout."""
        return not over_q(f) % self._minimal(f)

    @staticmethod
    def is_constant(f: fmpz_mpoly) -> bool:
        """Whether a trimmed polynomial is an element of the field."""
        return max(f.degrees()[:-1]) <= 0

    def quotient(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly | None:
        """f/g for a g that leads with a rational number, as a gcd does; None if that is no polynomial."""
        if g.is_constant():
            return f
        quotient, rest = divmod(over_q(f), over_q(g))
        return None if rest % self._minimal(f) else primitive(over_z(quotient % self._minimal(f)))

    def without(self, f: fmpz_mpoly, divisor: fmpz_mpoly) -> fmpz_mpoly:
        """f over a gcd that it takes part in."""
        quotient = self.quotient(f, divisor)
        assert quotient is not None
        return quotient

    def gcd(self, f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
        """Of trimmed polynomials, of which the first is not zero. It leads with a rational number.

        Where f keeps its leading term, the image of the gcd divides the gcd of the images. So a common
        divisor with that one's leading term is the greatest.
        """
        if self.value.rational is not None:
            return primitive(f.gcd(g))
        images: list[_Image] = []
        # Ends: finitely many primes give too large a gcd.
        for p, root in map(partial(_place, tuple(self.value.polynomial.coeffs())), count()):
            first, second = (_image(h, p, root) for h in (f, g))
            if not first or first.monomial(0)[:-1] != f.monomial(0)[:-1]:
                continue
            if (common := first.gcd(second)).is_constant():
                return f**0
            for h in (
                h for h in (f, g) if not images and h and h.monomial(0)[:-1] == common.monomial(0)[:-1]
            ):
                if all(self.quotient(u, self._monic(h)) is not None for u in (f, g)):
                    return self._monic(h)
            images.append((p, root, common))
            least = min(image.monomial(0) for _, _, image in images)
            images = [image for image in images if image[2].monomial(0) == least]
            guess = self._lifted(images, f) if len(images).bit_count() == 1 else None
            if guess is not None and all(self.quotient(h, guess) is not None for h in (f, g)):
                return guess
        raise AssertionError("unreachable")

    def content(self, f: fmpz_mpoly, variable: str) -> fmpz_mpoly:
        """The largest factor of a trimmed polynomial that is free of the variable."""
        parts = sorted(filter(None, coefficients(f, variable)), key=len)
        return reduce(lambda g, h: g if g.is_one() else self.gcd(g, h), parts, parts[0])

    def basis(self, polynomials: Iterable[fmpz_mpoly]) -> list[fmpz_mpoly]:
        """Coprime square-free polynomials, of which each given one's zeros are those of a product."""
        found: list[tuple[fmpz_mpoly, int]] = []
        given = [f for f in union(map(self.trimmed, polynomials)) if not self.is_constant(f)]
        if self.value.rational is not None:
            return distinct_factors(given)
        for f in map(self._squarefree, given):
            found = refined(found, f, 0, gcd=self.gcd, quotient=self.without, is_constant=self.is_constant)
        return [f for f, _ in found]

    def _squarefree(self, f: fmpz_mpoly) -> fmpz_mpoly:
        slopes = filter(None, map(f.derivative, f.context().names()[:-1]))
        return self.without(f, reduce(lambda g, h: g if g.is_one() else self.gcd(g, h), slopes, f))

    def _minimal(self, like: fmpz_mpoly) -> fmpq_mpoly:
        if (context := like.context()) not in self._minimals:
            self._minimals[context] = over_q(multivariate(self.value.polynomial, context.gens()[-1]))
        return self._minimals[context]

    def _monic(self, f: fmpz_mpoly) -> fmpz_mpoly:
        """The multiple that leads with a rational number."""
        lead = collected(f, *f.context().names()[:-1])[tuple(map(int, f.monomial(0)[:-1]))]
        inverse = inverse_modulo(fmpq_poly(univariate(lead)) % self.value.polynomial, self.value.polynomial)
        return primitive(
            over_z(over_q(f) * embedded(inverse, over_q(f.context().gens()[-1])) % self._minimal(f))
        )

    def _lifted(self, images: list[_Image], like: fmpz_mpoly) -> fmpz_mpoly | None:
        """Each coefficient as the shortest element of the field that has its residues."""
        modulus = prod(p for p, _, _ in images)
        root = combined({p: root for p, root, _ in images})
        n, terms = self.value.degree, dict[tuple[int, ...], fmpq]()
        powers = [[-pow(root, k, modulus), *(int(i == k) for i in range(1, n + 1))] for k in range(1, n)]
        for monomial in {m for _, _, image in images for m in image.monoms()}:
            residue = combined({p: int(image[monomial]) for p, _, image in images})
            lattice = fmpz_mat([[modulus, *[0] * n], *powers, [residue, *[0] * (n - 1), 1]])
            *top, bottom = lattice.lll().tolist()[0]
            if not bottom:
                return None
            terms |= {(*monomial[:-1], k): fmpq(c, bottom) for k, c in enumerate(top)}
        return over_z(over_q(like).context().from_dict(terms))


@lru_cache(maxsize=4096)
def _place(minimal: tuple[fmpz, ...], k: int) -> tuple[int, int]:
    """The k-th prime at which an irreducible polynomial has a simple root, and that root."""
    p = _place(minimal, k - 1)[0] if k else 2**PRIME_BITS + 1
    while True:  # Ends: by Chebotarev's theorem.
        if fmpz(p := p - 2).is_prime() and (root := simple_root(fmpz_poly(list(minimal)), p)) is not None:
            return p, root


def _image(f: fmpz_mpoly, p: int, root: int) -> nmod_mpoly:
    names = f.context().names()
    terms = zip(f.monoms(), (int(c % p) for c in f.coeffs()), strict=True)
    return nmod_mpoly_ctx.get(names, modulus=p).from_dict(dict(terms)).subs({names[-1]: root})
