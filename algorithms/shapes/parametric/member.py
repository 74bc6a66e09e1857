"""A family's member as a proper parametrization over Q(α), with the parameters of its singular points.

With G1 and G2 the numerators of x(t) - x(s) and y(t) - y(s), let j = Res_s(G1/(t - s), G2/(t - s)).
It is zero just if the parametrization is improper. Otherwise its roots, apart from poles, are the t of
the singular points, and t = infinity counts as a root if j's degree is below 2 (m1 - 1)(m2 - 1).
"""

from functools import lru_cache
from itertools import count
from typing import NamedTuple

from flint import fmpz_poly

from flintalg.algebra.elimination.subresultants import resultant_of
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.polys import degree, distinct_factors, divided_out, rows
from flintalg.runtime.threads import lazy

from ...curves.eliminants import resultant_in_s
from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, Frozen, s, same_value, t

#: Above this degree in the parameter, the work on a family does not pay for one member.
_HIGH_DEGREE = 3


class Coordinate(NamedTuple):
    """A rational function of t in lowest terms."""

    top: Poly
    bottom: Poly

    @property
    def degree(self) -> int:
        return max(self.top.degree, self.bottom.degree)

    def speed(self) -> Poly:
        """The derivative, times the square of the denominator."""
        first = self.top.derivative() * self.bottom
        return first - self.top * self.bottom.derivative() if self.bottom.degree else first


class ProperCurve(NamedTuple):
    """The curve (X/Q, Y/Q), proper unless it is a point; t = infinity is a pole or a smooth point.

    The roots of j are the parameters of the finite singular points.
    """

    X: Poly
    Y: Poly
    Q: Poly
    j: Poly

    @property
    def degree(self) -> int:
        return max(self.X.degree, self.Y.degree, self.Q.degree)

    def speed(self, top: Poly) -> Poly:
        """The derivative of top/Q, times Q^2."""
        return Coordinate(top, self.Q).speed()


def member_of(family: Parametrization, K: PolyRing, alone: bool = False) -> ProperCurve | None:
    """The member at K's generator; None if it is undefined."""
    tables = _Tables.of(*map(Frozen, family))
    X11, X12, X21 = map(K.polynomial, tables.rows[:3])
    X22 = X12 if family.X22 == family.X12 else K.polynomial(tables.rows[3])
    if not X12 or not X22:
        return None
    x, y = cancelled(X11, X12), cancelled(X21, X22)
    # A resultant commutes with substitution as long as nothing cancels, not even at t = infinity.
    is_general = [x.degree, y.degree] == tables.degrees and min(tables.degrees) > 0
    if is_general and not (alone and max(degree(p, PARAMETER) for p in family) > _HIGH_DEGREE):
        table, at_poles = tables.j
        return proper_member(x, y, K.polynomial(table), at_poles)
    return proper_member(x, y)


class _Tables:
    """A family's polynomials by their coefficients in t."""

    def __init__(self, family: Parametrization) -> None:
        self._family, self.rows = family, [rows(p, "t", PARAMETER) for p in family]
        self.degrees = [max(map(len, pair)) - 1 for pair in (self.rows[:2], self.rows[2:])]

    @staticmethod
    @lru_cache(maxsize=16)
    def of(*family: Frozen) -> "_Tables":
        return _Tables(Parametrization(*(key.polynomial for key in family)))

    @lazy
    def j(self) -> tuple[list[fmpz_poly], int]:
        """j without the factors of the denominators, and the degree of those."""
        X = self._family
        H1, H2 = (same_value(*pair) / (t - s) for pair in (X[:2], X[2:]))
        rest, powers = divided_out(resultant_in_s(Frozen(H1), Frozen(H2)), distinct_factors([X.X12, X.X22]))
        return rows(rest, "t", PARAMETER), sum(e * degree(f, "t") for f, e in powers)


def proper_member(x: Coordinate, y: Coordinate, j: Poly | None = None, at_poles: int = 0) -> ProperCurve:
    """The same curve as a `ProperCurve`. Its j may be known already, but for so many roots at poles."""
    K = x.top.ring
    if x.degree == 0 or y.degree == 0:
        x, y = (Coordinate(K.t, K.one) if u.degree else u for u in (x, y))
        return _assembled(x, y, K.one)
    j = _j(x, y) if j is None else j
    while not j:  # Ends: each turn halves the degree at least.
        x, y = _traced_less(x, y)
        j, at_poles = _j(x, y), 0
    is_finite = all(u.bottom.degree == u.degree for u in (x, y))
    if is_finite and j.degree + at_poles < 2 * (x.degree - 1) * (y.degree - 1):
        c = next(c for c in count() if _value(j * x.bottom * y.bottom, c))  # Ends: j is not zero.
        x, y = (Coordinate(*(_inverted(p, c, u.degree) for p in u)) for u in (x, y))
        j = _j(x, y)
    return _assembled(x, y, j)


def cancelled(top: Poly, bottom: Poly) -> Coordinate:
    """top/bottom in lowest terms."""
    common = top.gcd(bottom)
    return Coordinate(top // common, bottom // common)


def common_forms(x: Coordinate, y: Coordinate) -> tuple[Poly, Poly, Poly]:
    """The two numerators over the least common denominator, and that."""
    if x.bottom is y.bottom:
        return x.top, y.top, x.bottom
    only_x, only_y = cancelled(x.bottom, y.bottom)
    return x.top * only_y, y.top * only_x, x.bottom * only_y


def _assembled(x: Coordinate, y: Coordinate, j: Poly) -> ProperCurve:
    X, Y, Q = common_forms(x, y)
    return ProperCurve(X, Y, Q, j.without(Q))


def _value(p: Poly, c: int) -> Poly:
    return p % (p.ring.t - c)


def _inverted(p: Poly, c: int, n: int) -> Poly:
    """t^n p(c + 1/t)."""
    K, top, bottom = p.ring, fmpz_poly([1, c]), fmpz_poly([0, 1])
    return sum((p.coefficient(k) * K.rational(top**k * bottom ** (n - k)) for k in range(n + 1)), K.zero)


def _j(x: Coordinate, y: Coordinate) -> Poly:
    """j over the field, for a member to which the family's j does not apply."""
    return resultant_of(_quotient_in_s(x), _quotient_in_s(y))


def _quotient_in_s(u: Coordinate) -> list[Poly]:
    """The coefficients in s of G/(s - t), constant term first."""
    K = u.top.ring
    found = [K.zero]
    for k in range(u.degree, 0, -1):
        found.append(found[-1] * K.t + u.top * u.bottom.coefficient(k) - u.bottom * u.top.coefficient(k))
    return found[:0:-1]


def _traced_less(x: Coordinate, y: Coordinate) -> tuple[Coordinate, Coordinate]:
    """An improper parametrization in terms of A/B, whose degree is 2 or more.

    By Lüroth's theorem this succeeds if A and B vanish at the parameters of two general points.
    """
    c = 0
    while True:  # Ends: finitely many c are not general.
        A, B = (_same_value(x, k).gcd(_same_value(y, k)) for k in (c, c + 1))
        if A.degree == B.degree > 1 and _value(B, c):
            outer = [_expanded(p, A, B, c, u.degree // A.degree) for u in (x, y) for p in u]
            if len(found := [p for p in outer if p is not None]) == 4:
                return Coordinate(*found[:2]), Coordinate(*found[2:])
        c += 1


def _same_value(u: Coordinate, c: int) -> Poly:
    return u.top * _value(u.bottom, c) - u.bottom * _value(u.top, c)


def _expanded(p: Poly, A: Poly, B: Poly, c: int, n: int) -> Poly | None:
    """The f with p = B^n f(A/B), if there is one. A vanishes at c and B does not."""
    K = p.ring
    found = K.zero
    for k in range(n + 1):
        power = B ** (n - k)
        digit = _value(p, c) // _value(power, c)
        p -= digit * power
        if p % A:
            return None
        found, p = found + digit * K.t**k, p // A
    return None if p else found
