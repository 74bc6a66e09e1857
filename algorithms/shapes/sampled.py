"""The square-free parts of a family's discriminant or resultant in y, from those of its members.

The parts are far smaller than their product D(x, a). Made monic in x, their coefficients are rational
functions of a, which are interpolated through integer values. That is guesswork, so the answer is checked
against D at a random value of a. A factor of D that is free of x is not found.

>>> from ..curves.ring import a, x, y
>>> sampled_parts(y**3 - (a * x - 1) * (x - a) ** 2)
[(x*a - 1, 2), (x - a, 4)]
"""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import count
from math import gcd

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mpoly, nmod, nmod_poly

from flintalg.algebra.eliminant import Parts, UnluckyError
from flintalg.algebra.grid import interpolated
from flintalg.algebra.modular import random_prime
from flintalg.algebra.polys import (
    deflated,
    degree,
    exponents,
    from_rows,
    primitive,
    substitute,
    univariate,
)
from flintalg.algebra.resultants import eliminant, eliminant_parts

from ..curves.ring import PARAMETER, RING, a

#: The monic parts of one member, by their exponents.
Sample = dict[int, fmpq_poly]
_CHECK_BITS = 192
_SPARE_POINTS = 1


def sampled_parts(*curves: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """For one square-free curve or two coprime ones. The chance of a wrong answer is below 2^-130."""
    stride = gcd(*(k for f in curves for (k,) in exponents(f, PARAMETER))) or 1
    curves = tuple(deflated(f, PARAMETER, stride) for f in curves)
    # Ends: finitely many members are special, and enough of the others fix the fractions.
    for samples in _generic_samples(curves):
        with suppress(UnluckyError, ZeroDivisionError):
            parts = _guess(samples)
            if _is_surely(curves, parts):
                return [(substitute(part, a=a**stride), e) for part, e in parts]
    raise AssertionError("unreachable")


def _members(curves: Sequence[fmpz_mpoly], value: int) -> list[fmpz_mpoly]:
    members = [f.subs({PARAMETER: value}) for f in curves]
    if any(degree(f, "y") != degree(g, "y") for f, g in zip(curves, members, strict=True)):
        raise UnluckyError("a leading coefficient vanishes")
    return members


def _generic_samples(curves: Sequence[fmpz_mpoly]) -> Iterator[dict[int, Sample]]:
    """Ever more members. A special one has fewer distinct roots, since some have met or gone to infinity."""
    samples: dict[int, Sample] = {}
    most = -1
    for value in (sign * k for k in count(1) for sign in (1, -1)):
        try:
            parts = eliminant_parts(_members(curves, value), "y")
        except (UnluckyError, ValueError):
            continue
        if (roots := sum(p.degree() for p, _ in parts)) > most:
            samples, most = {}, roots
        if roots == most:
            samples[value] = _monic(parts)
            if len({frozenset((e, p.degree()) for e, p in s.items()) for s in samples.values()}) == 1:
                yield samples


def _monic(parts: Parts) -> Sample:
    sample: Sample = {}
    for p, e in parts:
        sample[e] = sample.get(e, fmpq_poly([1])) * fmpq_poly(p) / p.leading_coefficient()
    return sample


def _guess(samples: dict[int, Sample]) -> list[tuple[fmpz_mpoly, int]]:
    points, probe = list(samples), 2 + secrets.randbelow(2**16)
    columns = {e: [sample[e] for sample in samples.values()] for e in sorted(samples[points[0]])}
    probes = {e: [p(probe) for p in column] for e, column in columns.items()}
    degrees = {e: _fraction_degrees(points, values) for e, values in probes.items()}
    bottoms = {e: _denominator(points, probes[e], *degrees[e]) for e in columns}
    return [(_interpolated(points[: max(degrees[e]) + 1], columns[e], bottoms[e]), e) for e in columns]


def _fraction_degrees(points: list[int], values: list[fmpq]) -> tuple[int, int]:
    """The degrees of a fraction with these values, if fewer would fix it: Cauchy's method modulo a prime."""
    p = random_prime()
    vanishing, fitting = nmod_poly([1], p), nmod_poly([], p)
    for point, value in zip(points, values, strict=True):
        fitting += vanishing * ((nmod(value.p, p) / nmod(value.q, p) - fitting(point)) / vanishing(point))
        vanishing *= nmod_poly([-point, 1], p)
    while not fitting.is_zero():
        if vanishing.degree() - fitting.degree() > 1 + _SPARE_POINTS:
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
