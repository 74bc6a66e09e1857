"""Plain functions on FLINT's integer polynomials. Variables are named by strings.

>>> x, y = ring("x", "y").gens()
>>> factors(6 * (x - y) ** 2 * (x + 1))
[(x + 1, 1), (x - y, 2)]
>>> leading(3 * x**2 * y + x**2 + y, "x")
3*y + 1
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache, reduce
from itertools import chain, compress
from math import prod
from operator import mul
from typing import Any, TypeVar

from flint import (
    fmpq,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mpoly,
    fmpz_mpoly_ctx,
    fmpz_poly,
    nmod_poly,
)
from flint.utils.flint_exceptions import DomainError

from .keys import Alphabetical

P = TypeVar("P", fmpz_mpoly, fmpq_mpoly)
#: From so many terms, it pays to spare FLINT a pass over a polynomial.
_MANY_TERMS = 200


def ring(*names: str) -> fmpz_mpoly_ctx:
    """Z[names], in lexicographic order. The names must be ASCII."""
    return fmpz_mpoly_ctx.get(names, "lex")


def rational_ring(*names: str) -> fmpq_mpoly_ctx:
    """Q[names], in lexicographic order. The names must be ASCII."""
    return fmpq_mpoly_ctx.get(names, "lex")


@lru_cache(maxsize=1024)
def _index(context: fmpz_mpoly_ctx | fmpq_mpoly_ctx, variable: str) -> int:
    """The position of a variable. The context's own search costs as much as most uses of its answer."""
    return context.variable_to_index(variable)


def over_q(p: fmpz_mpoly) -> fmpq_mpoly:
    """The same polynomial with rational coefficients."""
    return fmpq_mpoly(p, rational_ring(*p.context().names()))


def over_z(p: fmpq_mpoly) -> fmpz_mpoly:
    """The polynomial times the least positive integer that clears its denominators."""
    scale = reduce(fmpz.lcm, (c.q for c in p.coeffs()), fmpz(1))
    numerators = [c.p for c in (p * scale).coeffs()]
    return ring(*p.context().names()).from_dict(dict(zip(p.monoms(), numerators, strict=True)))


def degree(p: fmpz_mpoly, variable: str) -> int:
    """The degree in one variable; -1 for zero."""
    return int(p.degrees()[_index(p.context(), variable)])


def coefficients(p: fmpz_mpoly, variable: str) -> list[fmpz_mpoly]:
    """The coefficients in one variable, constant term first."""
    generator = p.context().gen(_index(p.context(), variable))
    if len(p) > _MANY_TERMS:
        half = degree(p, variable) // 2
        if half > 4:
            # Each division passes over all the terms, so a long polynomial is cut in two first.
            high, low = divmod(p, generator**half)
            lower = coefficients(low, variable)
            zeros = [p * 0] * (half - len(lower))
            return lower + zeros + coefficients(high, variable)
    by_power = []
    while not p.is_zero():
        p, constant = divmod(p, generator)
        by_power.append(constant)
    return by_power


def coefficient(p: fmpz_mpoly, variable: str, power: int) -> fmpz_mpoly:
    """The coefficient of variable^power."""
    generator = p.context().gen(_index(p.context(), variable))
    return (p // generator**power) % generator


def leading(p: fmpz_mpoly, variable: str) -> fmpz_mpoly:
    """The leading coefficient in one variable; zero for zero."""
    return coefficient(p, variable, max(degree(p, variable), 0))


def content(p: fmpz_mpoly, *variables: str) -> fmpz_mpoly:
    """The largest factor of p that is free of the given variables."""
    context = p.context()
    if p:
        # A factor's first term divides that of p. If that has no other variable, only a number is left.
        in_first_term = set(compress(context.names(), p.monomial(0)))
        if in_first_term.issubset(variables):
            return context.constant(p.content())  # type: ignore[attr-defined]
    for variable in variables:
        common = p * 0
        for c in sorted(coefficients(p, variable), key=len):
            common = common.gcd(c)
            if common.is_one():
                return common
        p = common
    return p


def substitute(p: P, **values: P) -> P:
    """Replace variables by polynomials of the same ring, all at once."""
    context = p.context()
    return p.compose(*(values.get(name, g) for name, g in zip(context.names(), context.gens(), strict=True)))


def substitute_fraction(p: fmpz_mpoly, variable: str, top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """p at variable = top/bottom, times bottom to the degree of p."""
    value = p * 0
    bottom_power = p.context().constant(1)
    for c in reversed(coefficients(p, variable)):  # Horner's rule, made homogeneous.
        value = value * top + c * bottom_power
        bottom_power = bottom_power * bottom
    return value


def primitive(p: fmpz_mpoly) -> fmpz_mpoly:
    """The multiple of p with coprime coefficients and a positive leading one."""
    if p.is_zero():
        return p
    scale: fmpz = p.content()  # type: ignore[attr-defined]
    return p / (scale if p.leading_coefficient() > 0 else -scale)


def factors(p: fmpz_mpoly, likely: Sequence[fmpz_mpoly] = ()) -> list[tuple[fmpz_mpoly, int]]:
    """The irreducible factors that are not constant, with multiplicities, smallest first.

    Those that are `likely` are tried by division, which is far quicker.
    """
    cofactor, powers = divided_out(p, likely)
    if not cofactor.is_constant():
        powers += [(primitive(f), int(multiplicity)) for f, multiplicity in _flint_factors(cofactor)]
    if len(powers) > 1:
        powers.sort(key=_by_size)
    return powers


def _flint_factors(p: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """FLINT's factors of p. Over Z python-flint sorts them by machine integers, which may overflow."""
    if len(p) < _MANY_TERMS:
        with suppress(OverflowError):
            return p.factor()[1]
    return [(over_z(f), multiplicity) for f, multiplicity in over_q(p).factor()[1]]


def _by_size(power: tuple[fmpz_mpoly, int]) -> tuple[object, int, Alphabetical]:
    factor, _ = power
    return factor.total_degree(), len(factor), Alphabetical(factor)


def divided_out(
    p: fmpz_mpoly, divisors: Sequence[fmpz_mpoly]
) -> tuple[fmpz_mpoly, list[tuple[fmpz_mpoly, int]]]:
    """p without any power of these irreducible polynomials, and the powers that it had."""
    if not p:
        return p, []
    powers = []
    for divisor in divisors:
        multiplicity = 0
        with suppress(DomainError):  # FLINT's word for a division that is not exact.
            while True:  # Ends: the degree falls.
                p = p / divisor
                multiplicity += 1
        if multiplicity:
            powers.append((divisor, multiplicity))
    return p, powers


def squarefree(p: fmpz_mpoly) -> fmpz_mpoly:
    """The product of the distinct irreducible factors; zero for zero."""
    if p.is_zero():
        return p
    parts = (primitive(over_z(f)) for f, _ in over_q(p).factor_squarefree()[1])
    return prod(parts, start=p.context().constant(1))


def univariate(p: fmpz_mpoly) -> fmpz_poly:
    """A polynomial in which at most one variable occurs, as a dense polynomial."""
    n = p.total_degree()
    if n <= 0:
        return fmpz_poly(p.coeffs())
    if sum(map(bool, p.degrees())) > 1:
        raise ValueError("the polynomial has more than one variable")
    if len(p) == n + 1:  # No term is missing, so the exponents need not be read.
        return fmpz_poly(p.coeffs()[::-1])
    dense = [fmpz(0)] * (n + 1)
    for monomial, c in zip(p.monoms(), p.coeffs(), strict=True):
        dense[sum(monomial)] = c
    return fmpz_poly(dense)


def dense(p: fmpq_mpoly) -> fmpq_poly:
    """A rational polynomial in which at most one variable occurs, as a dense polynomial."""
    by_power = [fmpq(0)] * (p.total_degree() + 1)
    for monomial, c in p.terms():
        by_power[sum(monomial)] = c
    return fmpq_poly(by_power)


def padded(p: fmpz_poly | nmod_poly, length: int) -> list[Any]:
    """The coefficients of a dense polynomial, and zeros up to this length."""
    return p.coeffs() + [0] * (length - len(p))


def multivariate(p: fmpz_poly, generator: fmpz_mpoly) -> fmpz_mpoly:
    """p(generator), for a generator of a ring."""
    (unit,) = generator.monoms()
    return generator.context().from_dict({tuple(k * e for e in unit): c for k, c in enumerate(p.coeffs())})


def rows(p: fmpz_mpoly, outer: str, inner: str) -> list[fmpz_poly]:
    """A polynomial in two variables as its coefficients in `outer`, each dense in `inner`.

    >>> x, y = ring("x", "y").gens()
    >>> rows(y**2 * (x + 1) + 5, "y", "x")
    [5, 0, x + 1]
    """
    outer_index = _index(p.context(), outer)
    inner_index = _index(p.context(), inner)
    degrees = p.degrees()
    if any(d > 0 for index, d in enumerate(degrees) if index not in (outer_index, inner_index)):
        raise ValueError(f"the polynomial has a variable other than {outer} and {inner}")
    table = [[fmpz(0)] * (degrees[inner_index] + 1) for _ in range(degrees[outer_index] + 1)]
    for monomial, c in zip(p.monoms(), p.coeffs(), strict=True):
        table[monomial[outer_index]][monomial[inner_index]] = c
    return [fmpz_poly(row) for row in table]


def from_rows(table: Sequence[fmpz_poly], context: fmpz_mpoly_ctx, outer: str, inner: str) -> fmpz_mpoly:
    """The polynomial whose `rows` are these."""
    outer_index = _index(context, outer)
    inner_index = _index(context, inner)
    monomial = [0] * context.nvars()
    terms = {}
    for outer_power, row in enumerate(table):
        monomial[outer_index] = outer_power
        for inner_power, c in enumerate(row.coeffs()):
            monomial[inner_index] = inner_power
            terms[tuple(monomial)] = c
    return context.from_dict(terms)


def embedded(p: fmpq_poly | fmpz_poly, generator: fmpq_mpoly) -> fmpq_mpoly:
    """p(generator), for a generator of a ring over Q."""
    (unit,) = generator.monoms()
    terms = enumerate(fmpq_poly(p).coeffs())
    return generator.context().from_dict({tuple(k * e for e in unit): c for k, c in terms})


def exponents(p: fmpz_mpoly | fmpq_mpoly, *variables: str) -> list[tuple[int, ...]]:
    """For each term, the exponents of these variables."""
    indices = list(map(p.context().variable_to_index, variables))
    return [tuple(int(monomial[k]) for k in indices) for monomial in p.monoms()]


def collected(p: P, *variables: str) -> dict[tuple[int, ...], P]:
    """The coefficients, which are free of these variables, by their exponents.

    >>> x, y = ring("x", "y").gens()
    >>> collected(x * y + x + 2, "x")
    {(1,): y + 1, (0,): 2}
    """
    context = p.context()
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    kept = [name not in variables for name in context.names()]
    for powers, (monomial, c) in zip(exponents(p, *variables), p.terms(), strict=True):
        other_powers = tuple(map(mul, monomial, kept))  # Zero for each of the given variables.
        groups.setdefault(powers, {})[other_powers] = c
    return {powers: context.from_dict(terms) for powers, terms in groups.items()}


def layers(p: P, *variables: str) -> list[P]:
    """The parts that are homogeneous in these variables, by degree."""
    degrees = list(map(sum, exponents(p, *variables)))
    parts: list[dict[tuple[int, ...], Any]] = [{} for _ in range(max(degrees, default=-1) + 1)]
    for k, (monomial, c) in zip(degrees, p.terms(), strict=True):
        parts[k][monomial] = c
    return [p.context().from_dict(part) for part in parts]


def homogenized(p: P, variables: Sequence[str], by: P) -> P:
    """The form of least degree in the variables and `by` that is p where `by` is 1."""
    form = p * 0
    for part in layers(p, *variables):
        form = form * by + part
    return form


def deflated(p: fmpz_mpoly, variable: str, stride: int) -> fmpz_mpoly:
    """p with the variable in place of its power `stride`, in which alone it must occur."""
    return p.deflate([stride if name == variable else 1 for name in p.context().names()])


def is_even(p: fmpz_poly) -> bool:
    """Whether p is a polynomial in the square of its variable."""
    return not p[1] and not any(p.coeffs()[1::2])


def constant_term(p: fmpz_mpoly | fmpq_mpoly) -> fmpq:
    """The value where every variable is zero."""
    return fmpq(p[(0,) * p.context().nvars()])


D = TypeVar("D")


def union(*lists: Iterable[D]) -> list[D]:
    """Each polynomial once, in the order of first appearance."""
    distinct: list[D] = []
    for p in chain(*lists):
        if p not in distinct:
            distinct.append(p)
    return distinct


def distinct_factors(polynomials: Iterable[fmpz_mpoly]) -> list[fmpz_mpoly]:
    """The irreducible factors of all the polynomials, each once."""
    return union(factor for p in union(polynomials) for factor, _ in factors(p))
