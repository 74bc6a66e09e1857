"""Whether a quadratic form has a nonsingular rational zero: a zero, or a place that has none.

By the theorem of Hasse and Minkowski, the regular part has a rational zero iff it has one over R and over
Q_p for each prime p of twice its determinant.
"""

from itertools import combinations
from typing import NamedTuple

from flint import fmpq_mat, fmpz_mat

from flintalg.errors import NotCertifiedError

from .forms import (
    Matrix,
    Vector,
    apply,
    bilinear,
    binary_zero,
    combination,
    determinant,
    integral,
    is_definite,
    orthogonal_basis,
    regular_part,
    restricted,
    small_vectors,
    units,
)
from .places import REAL, bad_primes, is_isotropic, primes
from .quaternary import quaternary_zero
from .ternary import ternary_zero

#: A determinant of up to so many bits factors in a few milliseconds.
_CHEAP_BITS = 100


class Verdict(NamedTuple):
    """A zero with G p != 0, or else a place at which there is none."""

    zero: Vector | None
    obstruction: int | None = None


def decide(G: Matrix) -> Verdict:
    """The verdict on a form of rank 2, 3 or 4.

    >>> decide([[1, 0, 0], [0, 1, 0], [0, 0, -3]])
    Verdict(zero=None, obstruction=3)
    """
    basis = regular_part(G)
    H = restricted(G, basis)
    zero, obstruction = Verdict(evident) if (evident := _evident_zero(H)) else _hasse_minkowski(H)
    if zero is None:
        return Verdict(None, obstruction)
    zero = combination(zero, basis)
    if bilinear(G, zero, zero) or not any(apply(G, zero)):
        raise NotCertifiedError("the rational point that was found fails its check")
    return Verdict(zero)


def cheap_zero(G: Matrix) -> Vector | None:
    """A nonsingular rational zero, if one can be found with no long factorization."""
    basis = regular_part(G)
    H = restricted(G, basis)
    if determinant(H).bit_length() <= _CHEAP_BITS:
        return decide(G).zero
    zero = _evident_zero(H)
    return None if zero is None else combination(zero, basis)


def _evident_zero(H: Matrix) -> Vector | None:
    """A zero with two coordinates only, at infinity if possible, or with entries 0, 1 and -1."""
    n = len(H)
    for i, j in sorted(combinations(range(n), 2), key=max):
        if (zero := binary_zero(H[i][i], H[i][j], H[j][j])) is not None:
            return integral(combination(zero, [units(n)[i], units(n)[j]]))
    return next((v for v in small_vectors(n, 1) if not bilinear(H, v, v)), None)


def _hasse_minkowski(H: Matrix) -> Verdict:
    """The verdict on a regular form, not binary and isotropic. A small obstruction spares the factoring."""
    values = [value for _, value in orthogonal_basis(H)]
    if is_definite(values):
        return Verdict(None, REAL)
    passed = []
    # Ends: a binary form without a zero has none at half of the primes.
    for p in primes() if len(H) == 2 else bad_primes(determinant(H), _hints(H)):
        if not is_isotropic(values, p):
            return Verdict(None, p)
        passed.append(p)
    return Verdict(ternary_zero(H, passed) if len(H) == 3 else quaternary_zero(H, passed))


def _hints(H: Matrix) -> list[int]:
    """Entries and cofactors: they split the determinant of a diagonal form, also after a translation."""
    cofactors, _ = fmpq_mat(H).inv().numer_denom()
    return sorted({abs(int(c)) for c in (*fmpz_mat(H).entries(), *cofactors.entries())} - {0, 1})
