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
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import count
from math import gcd, prod
from typing import NamedTuple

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

#: The size of the random value at which a guess is checked.
_CHECK_BITS = 192


class _FactorClass(NamedTuple):
    """The irreducible factors of an eliminant that have one exponent and one degree in x.

    Nothing else tells which factor of one member continues which of another. So a class is interpolated as
    one product, and factored afterwards.
    """

    exponent: int
    degree: int


#: One member's eliminant: the monic product of each class.
_ClassProducts = dict[_FactorClass, fmpq_poly]


def sampled_parts(*curves: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """The factors that contain x, with their exponents, for one square-free curve or two coprime ones.

    The chance of a wrong answer is below 2^-130.
    """
    # If the curves are polynomials in a power of a, so is D, and that power is the cheaper variable.
    stride = gcd(*(power for f in curves for (power,) in exponents(f, PARAMETER))) or 1
    curves = tuple(deflated(f, PARAMETER, stride) for f in curves)
    spare = 1
    while True:  # Ends: with more spare members than the degree of D, no wrong fraction fits.
        with suppress(UnluckyError, ZeroDivisionError):
            guess = _Sampler(curves, spare).guess()
            if _is_surely(curves, guess):
                return [(substitute(factor, a=a**stride), exponent) for factor, exponent in guess]
        spare *= 2


def _members(curves: Sequence[fmpz_mpoly], value: int) -> list[fmpz_mpoly]:
    """The curves at a value of the parameter; an UnluckyError if their eliminant may not be D's value."""
    members = [f.subs({PARAMETER: value}) for f in curves]
    if any(degree(f, "y") != degree(member, "y") for f, member in zip(curves, members, strict=True)):
        raise UnluckyError("a leading coefficient vanishes")
    return members


def _small_values() -> Iterator[int]:
    """1, -1, 2, -2 and so on."""
    for size in count(1):
        yield size
        yield -size


class _Sampler:
    """Collects the eliminants of members until each class of factors can be interpolated.

    Only general members serve. A special one has fewer distinct roots than a general one, or else more
    factors. So a member that is more general than those before it shows that they were special.

    A class is finished when `spare` more members fit it than it takes to determine it.
    """

    def __init__(self, curves: Sequence[fmpz_mpoly], spare: int) -> None:
        self._curves = curves
        self._spare = spare
        self._restart(-1)

    def _restart(self, root_count: int) -> None:
        """Forget all members. A general one has at least so many distinct roots."""
        self._root_count = root_count
        #: The degree of each class's product in a general member.
        self._degrees: dict[_FactorClass, int] = {}
        self._samples: dict[int, _ClassProducts] = {}
        self._finished: dict[_FactorClass, fmpz_mpoly] = {}

    def guess(self) -> list[tuple[fmpz_mpoly, int]]:
        """The likely factors of D, with their exponents."""
        values = _small_values()
        # Ends: by Hilbert's irreducibility theorem there is no end to the general members.
        while len(self._samples) <= self._spare or len(self._finished) < len(self._degrees):
            self._take_member(next(values))
        powers = []
        for factor_class, product in sorted(self._finished.items()):
            if degree(product, "x") == factor_class.degree:
                powers.append((product, factor_class.exponent))
            else:
                powers += [(factor, factor_class.exponent) for factor, _ in factors(product)]
        return powers

    def _take_member(self, value: int) -> None:
        """Add the member at this value to the samples, unless it is special."""
        known = {
            factor_class: univariate(primitive(product.subs({PARAMETER: value})))
            for factor_class, product in self._finished.items()
        }
        try:
            parts = eliminant_parts(_members(self._curves, value), "y", hints=list(known.values()))
        except (UnluckyError, ValueError):
            return

        root_count = sum(part.degree() for part, _ in parts)
        if root_count < self._root_count:
            return
        if root_count > self._root_count:
            self._restart(root_count)
            known = {}

        sample = self._class_products(parts, known)
        degrees = {factor_class: product.degree() for factor_class, product in sample.items()}
        if not self._samples or _factor_count(degrees) < _factor_count(self._degrees):
            self._restart(root_count)
            self._degrees = degrees
        if degrees == self._degrees:
            self._samples[value] = sample
            self._finish_classes()

    def _finish_classes(self) -> None:
        """Interpolate each class for which there are enough members."""
        for factor_class in self._degrees.keys() - self._finished.keys():
            by_value = {value: sample[factor_class] for value, sample in self._samples.items()}
            with suppress(UnluckyError):
                self._finished[factor_class] = _polynomial_through(by_value, self._spare)

    def _class_products(self, parts: Parts, known: dict[_FactorClass, fmpz_poly]) -> _ClassProducts:
        """Split a member's square-free parts into classes, given the products of the finished ones."""
        one = fmpz_poly([1])
        products = dict(known)
        for part, exponent in parts:
            finished = [product for key, product in known.items() if key.exponent == exponent]
            rest, remainder = divmod(part, prod(finished, start=one))
            if remainder:
                raise UnluckyError("a finished factor is wrong")
            # Factoring is costly, and needless if only one class can own the rest.
            unfinished = [key for key in self._degrees if key.exponent == exponent and key not in known]
            if len(unfinished) == 1:
                products[unfinished[0]] = rest
                continue
            for factor in irreducible_factors(rest):
                key = _FactorClass(exponent, factor.degree())
                products[key] = products.get(key, one) * factor
        return {key: fmpq_poly(product) / product.leading_coefficient() for key, product in products.items()}


def _factor_count(degrees: dict[_FactorClass, int]) -> int:
    """The number of irreducible factors, from the degree of each class's product."""
    return sum(total // factor_class.degree for factor_class, total in degrees.items())


def _polynomial_through(by_value: dict[int, fmpq_poly], spare: int) -> fmpz_mpoly:
    """The polynomial in x and a that, made monic in x, has these values. Too few are an UnluckyError."""
    points = list(by_value)
    polynomials = list(by_value.values())
    # At a random x the coefficients add up to one fraction in a, which is likely to have their common
    # denominator and their highest degree.
    probe = 2 + secrets.randbelow(2**16)
    values = [p(probe) for p in polynomials]
    top_degree, bottom_degree = _fraction_degrees(points, values, spare)
    bottom = _denominator(points, values, top_degree, bottom_degree)
    needed = max(top_degree, bottom_degree) + 1
    return _interpolated(points[:needed], polynomials[:needed], bottom)


def _fraction_degrees(points: list[int], values: list[fmpq], spare: int) -> tuple[int, int]:
    """The degrees of the top and the bottom of a fraction that has these values, with some to spare.

    This is Cauchy's rational interpolation, modulo a prime.

    >>> points = [1, 2, 3, 4, 5, 6]
    >>> _fraction_degrees(points, [fmpq(k, k**2 + 1) for k in points], spare=1)
    (1, 2)
    """
    prime = random_prime()
    # Newton's interpolation: `fitting` has the values so far, and `vanishing` is zero at their points.
    vanishing = nmod_poly([1], prime)
    fitting = nmod_poly([], prime)
    for point, value in zip(points, values, strict=True):
        error = nmod(value.p, prime) / nmod(value.q, prime) - fitting(point)
        fitting += vanishing * (error / vanishing(point))
        vanishing *= nmod_poly([-point, 1], prime)
    # Each of Euclid's remainders is the top of a fraction that fits. Where the degree drops by more than one,
    # that fraction has fewer coefficients than there are values.
    previous, remainder = vanishing, fitting
    while not remainder.is_zero():
        if previous.degree() - remainder.degree() > 1 + spare:
            return remainder.degree(), len(points) - previous.degree()
        previous, remainder = remainder, previous % remainder
    raise UnluckyError("too few members")


def _denominator(points: list[int], values: list[fmpq], top_degree: int, bottom_degree: int) -> fmpq_poly:
    """The monic bottom of the fraction with these values and degrees."""
    if bottom_degree == 0:
        return fmpq_poly([1])
    # value * bottom(point) - top(point) = 0 is linear in the coefficients of bottom and of -top.
    unknowns = bottom_degree + top_degree + 1
    matrix = []
    right_side = []
    for point, value in zip(points[:unknowns], values[:unknowns], strict=True):
        for_bottom = [value * point**power for power in range(bottom_degree)]
        for_top = [fmpq(point**power) for power in range(top_degree + 1)]
        matrix.append(for_bottom + for_top)
        right_side.append([-value * point**bottom_degree])
    solution = fmpq_mat(matrix).solve(fmpq_mat(right_side)).entries()
    return fmpq_poly([*solution[:bottom_degree], 1])


def _interpolated(points: list[int], polynomials: list[fmpq_poly], bottom: fmpq_poly) -> fmpz_mpoly:
    """The primitive polynomial in x and a that is, up to a constant, polynomial * bottom at each point."""
    values = [p * bottom(point) for point, p in zip(points, polynomials, strict=True)]
    # Scaled by a multiple of all the differences' products, the divided differences are integers.
    scale = reduce(fmpz.lcm, (p.denom() for p in values)) * fmpz.fac_ui(fmpz(max(points) - min(points)))
    integer_values = [(p * scale).numer() for p in values]
    return primitive(from_rows(interpolated(integer_values, points), RING, PARAMETER, "x"))


def _is_surely(curves: Sequence[fmpz_mpoly], powers: list[tuple[fmpz_mpoly, int]]) -> bool:
    """Whether D is the product of these powers, up to a factor without x, at a random value of a.

    If it is not so for every a, a 2 x 2 minor of their coefficients is a nonzero polynomial, with few roots.
    """
    value = secrets.randbits(_CHECK_BITS)
    at_value = [(univariate(factor.subs({PARAMETER: value})), exponent) for factor, exponent in powers]
    return eliminant("y", *_members(curves, value)).is_surely(at_value)
