"""Resultants and discriminants of polynomials in two variables, as square-free parts.

A large one takes the modular path. It stops as soon as its answer passes a random check, which a
wrong answer does with a chance below 2^-140; with ``proof=True`` the check is exact instead.

>>> from flintalg.algebra.polys import ring
>>> t, a = ring("t", "a").gens()
>>> eliminant_parts([t**3 - 3 * a**2 * t + 2 * a**4], "t")
[(x^2 + (-1), 1), (x, 6)]
"""

from collections.abc import Sequence
from itertools import chain

from flint import fmpz_mpoly, fmpz_poly

from ..coprime import refined
from ..polys import coefficient, deflated, degree, is_even, leading, rows, substitute, univariate
from .eliminant import Eliminant, Parts
from .lifting import by_exponent, squarefree_parts

#: Up to this sum of the two degrees, FLINT's subresultants are quicker than the modular path.
_SMALL = 7
#: The variable that is left. Here it is called a, and the one that is eliminated t, whatever their names.
_A = fmpz_poly([0, 1])


def eliminant_parts(
    group: Sequence[fmpz_mpoly], variable: str, *, proof: bool = False, hints: Sequence[fmpz_poly] = ()
) -> Parts:
    """The square-free decomposition, up to a constant, of the discriminant of one or the resultant of two.

    It is a ValueError if that is zero. `hints` are polynomials that may divide it.
    """
    f = group[0]
    is_discriminant = len(group) == 1
    if is_discriminant and degree(f, variable) <= 1:
        return []
    g = f.derivative(variable) if is_discriminant else group[1]
    m = degree(f, variable)
    n = degree(g, variable)
    if degree(f.gcd(g), variable) > 0 or min(m, n) < 0:
        raise ValueError(f"the {'discriminant' if is_discriminant else 'resultant'} is zero")
    if m + n <= _SMALL or min(m, n) <= 1:
        expanded = f.discriminant(variable) if is_discriminant else f.resultant(g, variable)
        return _decomposed(univariate(expanded))
    return _modular_parts(group, variable, proof, hints)


def _modular_parts(group: Sequence[fmpz_mpoly], t: str, proof: bool, hints: Sequence[fmpz_poly]) -> Parts:
    """The parts by way of primes. A symmetry of the polynomials halves a degree first."""
    whole = eliminant(t, *group)
    if all(map(is_even, chain.from_iterable(whole.polynomials))):
        return _even_in_t([deflated(p, t, 2) for p in group], t, proof, hints)
    if whole.degree_bound:
        for t_weight in (0, 1):
            if all(_has_parity(table, t_weight) for table in whole.polynomials):
                return _even_in_a(group, t, t_weight, proof, hints)
    return squarefree_parts(whole, proof, hints=hints)


def resultant_parts(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, *, proof: bool = False) -> Parts:
    """The square-free decomposition, up to a constant, of the resultant of two coprime polynomials."""
    return eliminant_parts([f, g], variable, proof=proof)


def eliminant(variable: str, *polynomials: fmpz_mpoly) -> Eliminant:
    """The discriminant of one polynomial, or the resultant of two, not yet computed."""
    kept = _kept_variable(variable, polynomials)
    return Eliminant([rows(p, kept, variable) for p in polynomials])


def _kept_variable(eliminated: str, group: Sequence[fmpz_mpoly]) -> str:
    """The other variable that occurs, or any other if none does."""
    others = [name for name in group[0].context().names() if name != eliminated]
    for name in others:
        if any(degree(p, name) > 0 for p in group):
            return name
    return others[0]


def _even_in_t(halves: Sequence[fmpz_mpoly], t: str, proof: bool, hints: Sequence[fmpz_poly]) -> Parts:
    """The parts for polynomials h(t^2), from the `halves` h: their eliminant is squared."""
    powers = []
    if len(halves) == 1:
        # The roots ±t also meet each other at zero and at infinity, where an end coefficient vanishes.
        (half,) = halves
        powers += _decomposed(univariate(coefficient(half, t, 0) * leading(half, t)))
    for part, e in eliminant_parts(halves, t, proof=proof, hints=hints):
        powers.append((part, 2 * e))
    return _merged(powers)


def _has_parity(table: list[fmpz_poly], t_weight: int) -> bool:
    """Whether t_weight * i + k is even for all the terms t^i a^k, or odd for all.

    Then the curve is symmetric: about the axis a = 0 for the weight 0, and about the origin for 1.
    """
    parities = set()
    for k, row in enumerate(table):
        for i in range(len(row)):
            if row[i]:
                parities.add((t_weight * i + k) % 2)
                if len(parities) == 2:
                    return False
    return True


def _even_in_a(
    group: Sequence[fmpz_mpoly], t: str, t_weight: int, proof: bool, hints: Sequence[fmpz_poly]
) -> Parts:
    """The parts for polynomials that have a parity, from an eliminant in a^2, which needs half the points.

    With a^t_weight t in place of t, each is a polynomial in a^2, or a times one. That substitution, and the
    division by a, only change the eliminant by a known power of a.
    """
    a = _kept_variable(t, group)
    context = group[0].context()
    t_generator, a_generator = (context.gen(context.variable_to_index(name)) for name in (t, a))
    halves = []
    powers_taken_out = []
    for f in group:
        scaled = substitute(f, **{t: t_generator * a_generator**t_weight})
        odd_power = degree(scaled, a) % 2
        halves.append(deflated(scaled / a_generator**odd_power, a, 2))
        powers_taken_out.append(odd_power)
    in_squares = eliminant(t, *halves)

    # Scaling t gives a factor for each pair of roots whose difference the eliminant holds.
    m = degree(group[0], t)
    root_pairs = m * (m - 1) if len(group) == 1 else m * degree(group[1], t)
    surplus = t_weight * root_pairs - in_squares.weighted(powers_taken_out)
    powers = []
    for part, e in squarefree_parts(in_squares, proof, hints=list(map(_in_squares, hints))):
        powers += _inflated(part, e)
    return _merged([*powers, (_A, -surplus)])


def _in_squares(p: fmpz_poly) -> fmpz_poly:
    """The polynomial of the squares of an irreducible one's roots, by Graeffe's step."""
    if not is_even(p):
        sign = -1 if p.degree() % 2 else 1
        p = p * p(-_A) * sign
    return fmpz_poly(p.coeffs()[::2])


def _inflated(part: fmpz_poly, e: int) -> Parts:
    """part(a^2)^e as powers of square-free polynomials. Only the root zero becomes a double one."""
    inflated = part.inflate(2)
    if inflated[0]:
        return [(inflated, e)]
    return [(inflated.right_shift(2), e), (_A, 2 * e)]


def _merged(powers: Parts) -> Parts:
    """The square-free decomposition of a product of powers of square-free polynomials."""
    basis: Parts = []
    for p, e in powers:
        basis = refined(basis, p, e)
    return by_exponent(basis)


def _decomposed(p: fmpz_poly) -> Parts:
    """The square-free decomposition of an expanded polynomial, by ascending multiplicity."""
    return sorted(((f, int(e)) for f, e in p.factor_squarefree()[1]), key=lambda part: part[1])
