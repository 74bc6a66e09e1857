"""The elimination of an irrational constant from a family's polynomials.

`curves.substitution.with_one_constant` writes all the constants of a family in one algebraic number. The
ring has no variable to spare for it, so it borrows s, and comes with its minimal polynomial in s. The finders
treat it as a variable for as long as they can, and eliminate it last, when the degrees are low.
"""

from collections.abc import Iterable

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, distinct_factors, over_q, over_z

from ...curves.ring import Factors

#: The variable that stands for the constant.
CONSTANT = "s"


class DegenerateError(ArithmeticError):
    """A polynomial vanishes because of the relation that the constant obeys, so a slower way must serve."""


def is_zero_at_constant(p: fmpz_mpoly, minimal: fmpz_mpoly) -> bool:
    """Whether p vanishes identically when the constant is put in."""
    return not over_q(p) % over_q(minimal)


def norm_factors(polynomials: Iterable[fmpz_mpoly], minimal: fmpz_mpoly | None) -> Factors:
    """The irreducible factors of the polynomials' norms, which vanish wherever the polynomials do.

    A norm is the product over all conjugates of the constant. Without a constant, `minimal` is None.

    >>> from flintalg.algorithms.curves.ring import a, s, x
    >>> norm_factors([x - s * a, x - s**2], minimal=s**2 - 2)
    [x^2 - 2*a^2, x - 2]
    """
    if minimal is None:
        return distinct_factors(polynomials)
    reduced = [over_z(over_q(p) % over_q(minimal)) for p in polynomials if p]
    if not all(reduced):
        raise DegenerateError
    return distinct_factors(_norm(p, minimal) for p in reduced)


def _norm(p: fmpz_mpoly, minimal: fmpz_mpoly) -> fmpz_mpoly:
    """The norm of p, or p itself if the norm is only a power of it."""
    return minimal.resultant(p, CONSTANT) if degree(p, CONSTANT) > 0 else p
