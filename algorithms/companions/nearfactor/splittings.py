"""The real splittings of a polynomial's restriction to a line, with their exact coefficients.

A splitting chooses some of the complex roots. The Galois group permutes the choices, so a number θ that
tells them apart is a root of an integer polynomial, and Lagrange's interpolation writes the coefficients of
the chosen factor in terms of θ. Both polynomials have integer coefficients, which balls pin down.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from math import prod
from typing import Any, NamedTuple

from flint import acb, acb_poly, fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_poly, nmod_mpoly_ctx, nmod_poly

from flintalg.algebra.balls import UndecidedError, decided
from flintalg.algebra.fields.number_field import inverse_modulo
from flintalg.algebra.polys import over_z

from .groebner import TooHardError
from .systems import Solutions, real_factors

_MOST_CHOICES = 130
_PRIMES = [p for p in range(101, 200) if fmpz(p).is_prime()]


class LineFactor(NamedTuple):
    """A square-free factor on the line. If it is `whole`, a splitting takes all of its roots or none."""

    polynomial: fmpq_poly
    multiplicity: int
    whole: bool


def real_splittings(parts: Sequence[LineFactor], d: int) -> Iterator[Solutions]:
    """The real monic factors of degree d of the product of coprime parts, as lists of coefficients.

    >>> factor = LineFactor(fmpq_poly([-2, 0, 1]), 1, False)
    >>> [(s.modulus, s.coordinates) for s in real_splittings([factor], 1)]
    [(x^2 + (-2), [x, 1])]
    """
    for shares in _shares([(part.polynomial.degree(), part.multiplicity, _step(part)) for part in parts], d):
        yield from _with_shares(parts, shares, d)


def is_absolutely_irreducible(f: fmpq_mpoly, on_line: fmpq_poly) -> bool:
    """True only if f is irreducible over C: modulo a prime it is irreducible and has a smooth point."""
    for p in _PRIMES:
        line = nmod_poly(on_line.numer() / on_line.numer().content(), p)
        if line.degree() == f.total_degree() and any(e == 1 for _, e in line.roots()):
            image = nmod_mpoly_ctx.get(f.context().names(), modulus=p).from_dict(
                over_z(f).primitive()[1].to_dict()
            )
            return [(g.total_degree(), e) for g, e in image.factor()[1]] == [(f.total_degree(), 1)]
    return False


def _step(part: LineFactor) -> int:
    """A real factor takes a multiple of so many roots from the part."""
    if part.whole:
        return part.polynomial.degree()
    return 1 if real_factors(part.polynomial) else 2


def _shares(sizes: Sequence[tuple[int, int, int]], d: int) -> Iterator[tuple[int, ...]]:
    """The ways to take d roots in all: how many from each part, given its degree, multiplicity and step."""
    if not sizes:
        yield from [()] * (d == 0)
    elif d <= sum(n * e for n, e, _ in sizes):
        n, e, step = sizes[0]
        for share in range(0, min(n * e, d) + 1, step):
            yield from ((share, *rest) for rest in _shares(sizes[1:], d - share))


def _with_shares(parts: Sequence[LineFactor], shares: Sequence[int], d: int) -> Iterator[Solutions]:
    monic = [part.polynomial / part.polynomial.leading_coefficient() for part in parts]
    choices: list[tuple[int, ...]] = [()]
    for part, share in zip(parts, shares, strict=True):
        choices = [(*old, *new) for new in _choices(part, share) for old in choices]
        if len(choices) > _MOST_CHOICES:
            raise TooHardError
    if len(choices) == 1:
        G = prod((p ** (k // p.degree()) for p, k in zip(monic, shares, strict=True)), start=fmpq_poly([1]))
        yield Solutions(fmpq_poly([0, 1]), [fmpq_poly([c]) for c in G.coeffs()])
        return
    scale = prod(p.denom() for p in monic)  # times a root, it is an algebraic integer
    # Ends: balls fix integers, and two choices share the resolvent's root for finitely many k.
    attempts = (decided(partial(_resolvent, monic, scale, choices, k)) for k in count())
    R, *numerators = next(found for found in attempts if found[0].gcd(found[0].derivative()).degree() == 0)
    for modulus in real_factors(fmpq_poly(R)):
        unit = inverse_modulo(fmpq_poly(R.derivative()), modulus)
        lower = [N * unit % modulus / fmpq(scale) ** (d - j) for j, N in enumerate(numerators)]
        yield Solutions(modulus, [*lower, fmpq_poly([1])])


def _choices(part: LineFactor, share: int) -> list[tuple[int, ...]]:
    """How often each root of the part is taken."""
    n = part.polynomial.degree()
    if part.whole:
        return [(share // n,) * n]
    found = []
    for choice in _shares([(1, part.multiplicity, 1)] * n, share):
        found.append(choice)
        if len(found) > _MOST_CHOICES:
            raise TooHardError
    return found


def _resolvent(
    parts: list[fmpq_poly], scale: fmpz | int, choices: list[tuple[int, ...]], k: int
) -> list[fmpz_poly]:
    """R, whose roots are the θ of the choices, and for each lower coefficient c the polynomial c R' at θ."""
    isolated: list[Any] = [pair for p in parts for pair in p.complex_roots()]
    roots = [root * scale for root, _ in isolated]
    taken = ([r for r, times in zip(roots, choice, strict=True) for _ in range(times)] for choice in choices)
    factors = [acb_poly.from_roots(chosen).coeffs()[:-1] for chosen in taken]
    R, numerators = acb_poly([1]), [acb_poly([0]) for _ in factors[0]]
    for G in factors:
        linear = acb_poly([-sum((c * k**j for j, c in enumerate(reversed(G))), start=acb(0)), 1])
        numerators = [N * linear + R * c for N, c in zip(numerators, G, strict=True)]
        R *= linear
    found = [exact for p in (R, *numerators) if (exact := p.unique_fmpz_poly()) is not None]
    if len(found) <= len(numerators):
        raise UndecidedError
    return found
