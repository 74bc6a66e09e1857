"""The factors of a family's discriminant or resultant in y, from those of its members.

The factors are far smaller than their product D(x, a). Made monic in x, their coefficients are rational
functions of a, which are interpolated through integer values. Each that is finished makes later members
cheaper. That is guesswork, so the answer is checked against D at a random value of a. A factor of D that
is free of x is not found.

>>> from ...curves.ring import a, x, y
>>> sampled_parts(y**3 - (a * x - 1) * (x - a) ** 2)
[(x*a - 1, 2), (x - a, 4)]
"""

import secrets
from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from itertools import count
from math import gcd, prod

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mpoly, fmpz_poly, nmod, nmod_poly

from flintalg.algebra.elimination.eliminant import Parts, UnluckyError
from flintalg.algebra.elimination.grid import interpolated
from flintalg.algebra.elimination.modular import random_prime
from flintalg.algebra.elimination.resultants import eliminant, eliminant_parts
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.polys import (
    deflated,
    degree,
    exponents,
    factors,
    from_rows,
    primitive,
    substitute,
    univariate,
)

from ...curves.ring import PARAMETER, RING, a

#: An exponent and a degree, by which the irreducible factors of two members are matched.
Key = tuple[int, int]
#: The monic product of one member's factors for each key.
Sample = dict[Key, fmpq_poly]
_CHECK_BITS = 192


def sampled_parts(*curves: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """For one square-free curve or two coprime ones. The chance of a wrong answer is below 2^-130."""
    stride = gcd(*(k for f in curves for (k,) in exponents(f, PARAMETER))) or 1
    curves = tuple(deflated(f, PARAMETER, stride) for f in curves)
    # Ends: with more spare members than the degree of D, no wrong fraction fits.
    for spare in (2**k for k in count()):
        with suppress(UnluckyError, ZeroDivisionError):
            found = _Sampler(curves, spare).factors()
            if _is_surely(curves, found):
                return [(substitute(f, a=a**stride), e) for f, e in found]
    raise AssertionError("unreachable")


def _members(curves: Sequence[fmpz_mpoly], value: int) -> list[fmpz_mpoly]:
    members = [f.subs({PARAMETER: value}) for f in curves]
    if any(degree(f, "y") != degree(g, "y") for f, g in zip(curves, members, strict=True)):
        raise UnluckyError("a leading coefficient vanishes")
    return members


class _Sampler:
    """A special member has fewer distinct roots than a general one, or else more factors."""

    def __init__(self, curves: Sequence[fmpz_mpoly], spare: int) -> None:
        self._curves, self._spare = curves, spare
        self._restart(-1)

    def _restart(self, roots: int) -> None:
        self._roots = roots
        self._degrees: dict[Key, int] = {}
        self._samples: dict[int, Sample] = {}
        self._found: dict[Key, fmpz_mpoly] = {}

    def factors(self) -> list[tuple[fmpz_mpoly, int]]:
        """A guess."""
        values = (sign * k for k in count(1) for sign in (1, -1))
        # Ends: by Hilbert's irreducibility theorem there is no end to the general members.
        while len(self._samples) <= self._spare or len(self._found) < len(self._degrees):
            self._take(next(values))
        return [
            (f, e)
            for (e, n), group in sorted(self._found.items())
            for f, _ in ([(group, 1)] if degree(group, "x") == n else factors(group))
        ]

    def _take(self, value: int) -> None:
        there = {key: univariate(primitive(f.subs({PARAMETER: value}))) for key, f in self._found.items()}
        try:
            parts = eliminant_parts(_members(self._curves, value), "y", hints=list(there.values()))
        except (UnluckyError, ValueError):
            return
        if (roots := sum(p.degree() for p, _ in parts)) < self._roots:
            return
        if roots > self._roots:
            self._restart(roots)
        sample = self._sample(parts, there if self._found else {})
        degrees = {key: p.degree() for key, p in sample.items()}
        if not self._samples or _pieces(degrees) < _pieces(self._degrees):
            self._restart(roots)
            self._degrees = degrees
        if degrees == self._degrees:
            self._samples[value] = sample
            for key in degrees.keys() - self._found.keys():
                with suppress(UnluckyError):
                    self._found[key] = _guess({u: s[key] for u, s in self._samples.items()}, self._spare)

    def _sample(self, parts: Parts, known: dict[Key, fmpz_poly]) -> Sample:
        """What is left of a part is factored only if several keys may share it."""
        found = dict(known)
        for part, e in parts:
            rest, error = divmod(part, prod((p for key, p in known.items() if key[0] == e), start=part**0))
            if error:
                raise UnluckyError("a finished factor is wrong")
            if len(keys := [key for key in self._degrees if key[0] == e and key not in known]) == 1:
                found[keys[0]] = rest
                continue
            for p in irreducible_factors(rest):
                found[e, p.degree()] = found.get((e, p.degree()), p**0) * p
        return {key: fmpq_poly(p) / p.leading_coefficient() for key, p in found.items()}


def _pieces(degrees: dict[Key, int]) -> int:
    return sum(total // n for (_, n), total in degrees.items())


def _guess(column: dict[int, fmpq_poly], spare: int) -> fmpz_mpoly:
    points, probe = list(column), 2 + secrets.randbelow(2**16)
    values = [p(probe) for p in column.values()]
    degrees = _fraction_degrees(points, values, spare)
    return _interpolated(
        points[: max(degrees) + 1], list(column.values()), _denominator(points, values, *degrees)
    )


def _fraction_degrees(points: list[int], values: list[fmpq], spare: int) -> tuple[int, int]:
    """The degrees of a fraction with these values, if fewer would fix it: Cauchy's method modulo a prime."""
    p = random_prime()
    vanishing, fitting = nmod_poly([1], p), nmod_poly([], p)
    for point, value in zip(points, values, strict=True):
        fitting += vanishing * ((nmod(value.p, p) / nmod(value.q, p) - fitting(point)) / vanishing(point))
        vanishing *= nmod_poly([-point, 1], p)
    while not fitting.is_zero():
        if vanishing.degree() - fitting.degree() > 1 + spare:
            return fitting.degree(), len(points) - vanishing.degree()
        vanishing, fitting = fitting, vanishing % fitting
    raise UnluckyError("too few members")


def _denominator(points: list[int], values: list[fmpq], m: int, n: int) -> fmpq_poly:
    """The monic L of degree n for which value * L(point) is a polynomial of degree m."""
    if n == 0:
        return fmpq_poly([1])
    pairs = list(zip(points, values, strict=True))[: m + n + 1]
    system = [[v * u**k for k in range(n)] + [fmpq(u**k) for k in range(m + 1)] for u, v in pairs]
    solution = fmpq_mat(system).solve(fmpq_mat([[-v * u**n] for u, v in pairs]))
    return fmpq_poly([*solution.entries()[:n], 1])


def _interpolated(points: list[int], column: list[fmpq_poly], bottom: fmpq_poly) -> fmpz_mpoly:
    """Scaled by a multiple of all the differences' products, the divided differences are integers."""
    values = [p * bottom(u) for u, p in zip(points, column, strict=False)]
    scale = reduce(fmpz.lcm, (p.denom() for p in values)) * fmpz.fac_ui(fmpz(max(points) - min(points)))
    return primitive(
        from_rows(interpolated([(p * scale).numer() for p in values], points), RING, PARAMETER, "x")
    )


def _is_surely(curves: Sequence[fmpz_mpoly], parts: list[tuple[fmpz_mpoly, int]]) -> bool:
    """If D is no multiple of the parts, a 2 x 2 minor of their coefficients is nonzero, with few roots."""
    value = secrets.randbits(_CHECK_BITS)
    there = [(univariate(part.subs({PARAMETER: value})), e) for part, e in parts]
    return eliminant("y", *_members(curves, value)).is_surely(there)
