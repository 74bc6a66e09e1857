"""The Hessian, the invariants S and J, and the type of a ternary cubic form.

The coefficients may depend on a parameter a. With H = H(f),

    H(f + 6tH) = (2S t + J t^2 + 8 S^2 t^3) f + (1 - 12 S t^2 - 2 J t^3) H.

>>> from ...geometry.plane import w, x, y
>>> invariants(x * y**2 - (x - w) * (2 * x - w) * w)[1:]
(1728, 0)
"""

from typing import Any, NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.polys import coefficient

from ...geometry.forms import dot
from ...geometry.plane import NAMES, cross, t


class Invariants(NamedTuple):
    """The Hessian, without scaling, and S and J as in Theorem 1."""

    H: fmpz_mpoly
    S: fmpz_mpoly
    J: fmpz_mpoly


def second_derivatives(f: fmpz_mpoly) -> list[list[fmpz_mpoly]]:
    """The symmetric matrix of them."""
    return [[first.derivative(name) for name in NAMES] for first in map(f.derivative, NAMES)]


def hessian(f: fmpz_mpoly) -> fmpz_mpoly:
    """The determinant of the second derivatives."""
    M = second_derivatives(f)
    H: fmpz_mpoly = dot(M[0], cross(M[1], M[2]))
    return H


def invariants(f: fmpz_mpoly) -> Invariants:
    """H, and S and J read off the coefficients of t and t^2 in H(f + 6tH). The form is not zero."""
    H = hessian(f)
    expansion = hessian(f + 6 * t * H)
    S = coefficient(expansion, "t", 1) / (2 * f)
    return Invariants(H, S, (coefficient(expansion, "t", 2) + 12 * S * H) / f)


def discriminant(S: Any, J: Any) -> Any:
    """J^2 - 64 S^3, which vanishes iff the cubic is singular."""
    return J**2 - 64 * S**3


def splitting(f: fmpz_mpoly, H: fmpz_mpoly) -> str | None:
    """What a cubic consists of over C, by Proposition 1; None if it is irreducible."""
    shared = f.gcd(H).total_degree()
    return None if shared == 0 else "three lines" if shared == 3 else "a line and a conic"


def irreducible_type(singular: bool, sign_of_J: int) -> str:
    """Theorem 3."""
    return ("acnode", "cusp", "crunode")[sign_of_J + 1] if singular else "smooth"
