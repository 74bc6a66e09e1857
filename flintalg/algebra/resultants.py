"""Resultants and discriminants of polynomials in two variables, as square-free parts.

A large one takes the modular path. It stops as soon as its answer passes a random check, which a
wrong answer does with a chance below 2^-140; with ``proof=True`` the check is exact instead.

>>> from flintalg.algebra.polys import ring
>>> t, a = ring("t", "a").gens()
>>> discriminant_parts(t**3 - 3 * a**2 * t + 2 * a**4, "t")
[(x^2 + (-1), 1), (x, 6)]
"""

from collections.abc import Sequence

from flint import fmpz_mpoly, fmpz_poly

from .eliminant import Eliminant, Parts
from .lifting import squarefree_parts
from .polys import degree, rows, univariate

#: Up to this sum of the two degrees, FLINT's subresultants are quicker than the modular path.
_SMALL = 7


def eliminant_parts(
    group: Sequence[fmpz_mpoly], variable: str, *, proof: bool = False, hints: Sequence[fmpz_poly] = ()
) -> Parts:
    """The square-free decomposition, up to a constant, of the discriminant of one or the resultant of two.

    It is a ValueError if that is zero. `hints` are polynomials that may be among the parts.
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
    return squarefree_parts(eliminant(variable, *group), proof, hints=hints)


def resultant_parts(f: fmpz_mpoly, g: fmpz_mpoly, variable: str, *, proof: bool = False) -> Parts:
    """The same for two coprime polynomials."""
    return eliminant_parts([f, g], variable, proof=proof)


def discriminant_parts(f: fmpz_mpoly, variable: str, *, proof: bool = False) -> Parts:
    """The same for one square-free polynomial."""
    return eliminant_parts([f], variable, proof=proof)


def eliminant(variable: str, *polynomials: fmpz_mpoly) -> Eliminant:
    """The discriminant of one polynomial, or the resultant of two, not yet computed."""
    others = [name for name in polynomials[0].context().names() if name != variable]
    kept = next((name for name in others if any(degree(p, name) > 0 for p in polynomials)), others[0])
    return Eliminant([rows(p, kept, variable) for p in polynomials])


def _decomposed(p: fmpz_poly) -> Parts:
    return sorted(((f, int(e)) for f, e in p.factor_squarefree()[1]), key=lambda part: part[1])
