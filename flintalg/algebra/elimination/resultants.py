"""Resultants and discriminants of polynomials in two variables, as square-free parts.

A large one takes the modular path. It stops as soon as its answer passes a random check, which a
wrong answer does with a chance below 2^-140; with ``proof=True`` the check is exact instead.

>>> from flintalg.algebra.polys import ring
>>> t, a = ring("t", "a").gens()
>>> eliminant_parts([t**3 - 3 * a**2 * t + 2 * a**4], "t")
[(x^2 + (-1), 1), (x, 6)]
"""

from collections.abc import Sequence

from flint import fmpz_mpoly, fmpz_poly

from ..coprime import refined
from ..polys import coefficient, deflated, degree, is_even, leading, rows, substitute, univariate
from .eliminant import Eliminant, Parts
from .lifting import by_exponent, squarefree_parts

#: Up to this sum of the two degrees, FLINT's subresultants are quicker than the modular path.
_SMALL = 7
_ZERO_ROOT = fmpz_poly([0, 1])


def eliminant_parts(
    group: Sequence[fmpz_mpoly], variable: str, *, proof: bool = False, hints: Sequence[fmpz_poly] = ()
) -> Parts:
    """The square-free decomposition, up to a constant, of the discriminant of one or the resultant of two.

    It is a ValueError if that is zero. `hints` are polynomials that may divide it.
    """
    f, *other = group
    if not other and degree(f, variable) <= 1:
        return []
    g = other[0] if other else f.derivative(variable)
    m, n = degree(f, variable), degree(g, variable)
    if degree(f.gcd(g), variable) > 0 or min(m, n) < 0:
        raise ValueError(f"the {'resultant' if other else 'discriminant'} is zero")
    if m + n <= _SMALL or min(m, n) <= 1:
        return _decomposed(univariate(f.resultant(g, variable) if other else f.discriminant(variable)))
    whole = eliminant(variable, *group)
    if all(is_even(row) for table in whole.polynomials for row in table):
        return _even_in_t([deflated(p, variable, 2) for p in group], variable, proof, hints)
    for c in (0, 1) if whole.degree_bound else ():
        if all(_has_parity(table, c) for table in whole.polynomials):
            return _even_in_a(group, variable, c, proof, hints)
    return squarefree_parts(whole, proof, hints=hints)


def resultant_parts(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, *, proof: bool = False) -> Parts:
    """The same for two coprime polynomials."""
    return eliminant_parts([f, g], variable, proof=proof)


def eliminant(variable: str, *polynomials: fmpz_mpoly) -> Eliminant:
    """The discriminant of one polynomial, or the resultant of two, not yet computed."""
    return Eliminant([rows(p, _kept(variable, polynomials), variable) for p in polynomials])


def _kept(variable: str, group: Sequence[fmpz_mpoly]) -> str:
    others = [name for name in group[0].context().names() if name != variable]
    return next((name for name in others if any(degree(p, name) > 0 for p in group)), others[0])


def _even_in_t(halves: Sequence[fmpz_mpoly], t: str, proof: bool, hints: Sequence[fmpz_poly]) -> Parts:
    """For polynomials in t^2 it is the square of their eliminant; a discriminant has both end terms too."""
    ends = [] if halves[1:] else _decomposed(univariate(coefficient(halves[0], t, 0) * leading(halves[0], t)))
    return _merged([*ends, *((p, 2 * e) for p, e in eliminant_parts(halves, t, proof=proof, hints=hints))])


def _has_parity(table: list[fmpz_poly], c: int) -> bool:
    """Whether c i + k is even for all the terms t^i a^k, or odd for all."""
    parities = ((c * i + k) % 2 for k, row in enumerate(table) for i in range(len(row)) if row[i])
    return 1 - next(parities) not in parities


def _even_in_a(group: Sequence[fmpz_mpoly], t: str, c: int, proof: bool, hints: Sequence[fmpz_poly]) -> Parts:
    """With a^c t in place of t, they are polynomials in a^2 or a times such. So half the points will do.

    Both changes only add a known power of a.
    """
    a, context = _kept(t, group), group[0].context()
    u, v = (context.gen(context.variable_to_index(name)) for name in (t, a))
    moved, n = [substitute(f, **{t: u * v**c}) for f in group], [degree(f, t) for f in group]
    odd = [degree(f, a) % 2 for f in moved]
    half = eliminant(t, *(deflated(f / v**k, a, 2) for f, k in zip(moved, odd, strict=True)))
    surplus = c * n[0] * (n[1] if n[1:] else n[0] - 1) - half.weighted(odd)
    found = squarefree_parts(half, proof, hints=list(map(_in_squares, hints)))
    powers = [part for p, e in found for part in _without_zero(p.inflate(2), e)]
    return _merged([*powers, (_ZERO_ROOT, -surplus)])


def _in_squares(p: fmpz_poly) -> fmpz_poly:
    """The polynomial of the squares of an irreducible one's roots."""
    even = p if is_even(p) else p * p(-_ZERO_ROOT) * (-1 if p.degree() % 2 else 1)
    return fmpz_poly(even.coeffs()[::2])


def _without_zero(p: fmpz_poly, e: int) -> Parts:
    return [(p, e)] if p[0] else [(p.right_shift(2), e), (_ZERO_ROOT, 2 * e)]


def _merged(powers: Parts) -> Parts:
    """The square-free decomposition of a product of powers of square-free polynomials."""
    basis: Parts = []
    for p, e in powers:
        basis = refined(basis, p, e)
    return by_exponent(basis)


def _decomposed(p: fmpz_poly) -> Parts:
    return sorted(((f, int(e)) for f, e in p.factor_squarefree()[1]), key=lambda part: part[1])
