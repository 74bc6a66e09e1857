"""A family's member as a proper parametrization over Q(α), with the parameters of its singular points.

A parametrization is proper if it passes all but finitely many of its points just once. Let x(t) and y(t) have
the degrees m1 and m2. With G1 and G2 the numerators of x(t) - x(s) and y(t) - y(s), let

    j = Res_s(G1/(t - s), G2/(t - s)).

It is zero just if the parametrization is improper. Otherwise its roots, apart from poles, are the t of
the singular points, and t = infinity counts as a root if j's degree is below 2 (m1 - 1)(m2 - 1).
"""

from functools import lru_cache
from itertools import count
from typing import NamedTuple

from flint import fmpz_poly

from flintalg.algebra.elimination.subresultants import resultant_of
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.keys import Frozen
from flintalg.algebra.polys import degree, distinct_factors, divided_out, rows
from flintalg.runtime.threads import lazy

from ...curves.eliminants import resultant_in_s
from ...curves.kinds import Parametrization
from ...curves.ring import PARAMETER, s, same_value, t

#: Above this degree in the parameter, the work on a family does not pay for one member.
_HIGH_DEGREE = 3


class Coordinate(NamedTuple):
    """A rational function of t in lowest terms."""

    top: Poly
    bottom: Poly

    @property
    def degree(self) -> int:
        """How often the function takes a general complex value; 0 for a constant."""
        return max(self.top.degree, self.bottom.degree)

    def speed(self) -> Poly:
        """The derivative, times the square of the denominator."""
        first_term = self.top.derivative() * self.bottom
        if self.bottom.degree == 0:
            return first_term
        return first_term - self.top * self.bottom.derivative()


class ProperCurve(NamedTuple):
    """The curve (X/Q, Y/Q), proper unless it is a point; t = infinity is a pole or a smooth point.

    The roots of j are the parameters of the finite singular points.
    """

    X: Poly
    Y: Poly
    Q: Poly
    j: Poly

    @property
    def forms(self) -> tuple[Poly, Poly, Poly]:
        """The homogeneous coordinates X, Y and Q."""
        return self.X, self.Y, self.Q

    @property
    def degree(self) -> int:
        """The degree of the algebraic curve; 0 for a point."""
        return max(self.X.degree, self.Y.degree, self.Q.degree)

    def speed(self, top: Poly) -> Poly:
        """The derivative of top/Q, times Q^2."""
        return Coordinate(top, self.Q).speed()

    def has_vertical_asymptote(self, W: Poly) -> bool:
        """Whether w = W/Q stays finite at a complex pole, t = infinity included, as on a vertical line."""
        return max(W.degree, self.Q.degree) < self.degree or W.gcd(self.Q).degree > 0

    def fold_polynomial(self, speed: Poly) -> Poly:
        """A square-free polynomial with the roots of a `speed` that are neither poles nor singular."""
        return speed.without(self.Q).without(self.j).radical()


def member_of(family: Parametrization, K: PolyRing, alone: bool = False) -> ProperCurve | None:
    """The member at K's generator; None if it is undefined."""
    tables = _tables_of(*map(Frozen, family))
    x_top = K.polynomial(tables.x_top)
    x_bottom = K.polynomial(tables.x_bottom)
    y_top = K.polynomial(tables.y_top)
    # One object for equal denominators spares `common_forms` a gcd.
    y_bottom = x_bottom if family.X22 == family.X12 else K.polynomial(tables.y_bottom)
    if not x_bottom or not y_bottom:
        return None
    x = cancelled(x_top, x_bottom)
    y = cancelled(y_top, y_bottom)

    # A resultant commutes with substitution as long as nothing cancels, not even at t = infinity.
    has_family_j = (x.degree, y.degree) == tables.degrees and min(tables.degrees) > 0
    is_family_j_too_costly = alone and max(degree(p, PARAMETER) for p in family) > _HIGH_DEGREE
    if not has_family_j or is_family_j_too_costly:
        return proper_member(x, y)
    j, roots_at_poles = tables.j
    return proper_member(x, y, K.polynomial(j), roots_at_poles)


class _FamilyTables:
    """What all members share: the family's polynomials by their coefficients in t, and its j."""

    def __init__(self, family: Parametrization) -> None:
        self._family = family
        self.x_top, self.x_bottom, self.y_top, self.y_bottom = (rows(p, "t", PARAMETER) for p in family)
        x_degree = max(len(self.x_top), len(self.x_bottom)) - 1
        y_degree = max(len(self.y_top), len(self.y_bottom)) - 1
        self.degrees = x_degree, y_degree

    @lazy
    def j(self) -> tuple[list[fmpz_poly], int]:
        """The family's j without the factors of the denominators, and the degree in t of those."""
        family = self._family
        x_quotient = same_value(family.X11, family.X12) / (t - s)
        y_quotient = same_value(family.X21, family.X22) / (t - s)
        j = resultant_in_s(Frozen(x_quotient), Frozen(y_quotient))
        rest, pole_powers = divided_out(j, distinct_factors([family.X12, family.X22]))
        roots_at_poles = sum(exponent * degree(factor, "t") for factor, exponent in pole_powers)
        return rows(rest, "t", PARAMETER), roots_at_poles


@lru_cache(maxsize=16)
def _tables_of(*polynomials: Frozen) -> _FamilyTables:
    return _FamilyTables(Parametrization(*(key.polynomial for key in polynomials)))


def proper_member(x: Coordinate, y: Coordinate, j: Poly | None = None, at_poles: int = 0) -> ProperCurve:
    """The curve (x, y) as a `ProperCurve`.

    If j is known already, it may lack factors whose roots are poles. `at_poles` is their total degree.

    (t^2, t^4) passes its points twice, and becomes a parabola without singular points:

    >>> from flintalg.algebra.fields.number_field import NumberField
    >>> K = PolyRing(NumberField())
    >>> parabola = proper_member(Coordinate(K.t**2, K.one), Coordinate(K.t**4, K.one))
    >>> parabola.degree, parabola.j.degree
    (2, 0)
    """
    K = x.top.ring
    if x.degree == 0 or y.degree == 0:
        # The curve is a point or a line parallel to an axis, along which the other coordinate can be t.
        identity = Coordinate(K.t, K.one)
        return _assembled(identity if x.degree else x, identity if y.degree else y, K.one)

    if j is None:
        j = _j(x, y)
    while not j:  # Ends: each turn halves the degree at least.
        x, y = _traced_less(x, y)
        j = _j(x, y)
        at_poles = 0

    is_finite_at_infinity = x.bottom.degree == x.degree and y.bottom.degree == y.degree
    if is_finite_at_infinity and j.degree + at_poles < 2 * (x.degree - 1) * (y.degree - 1):
        # t = infinity gives a singular point, which the roots of j would miss. Send a smooth point there.
        special = j * x.bottom * y.bottom
        smooth = next(c for c in count() if _value_at(special, c))  # Ends: j is not zero.
        x = _sent_to_infinity(x, smooth)
        y = _sent_to_infinity(y, smooth)
        j = _j(x, y)
    return _assembled(x, y, j)


def cancelled(top: Poly, bottom: Poly) -> Coordinate:
    """top/bottom in lowest terms."""
    common = top.gcd(bottom)
    return Coordinate(top // common, bottom // common)


def common_forms(x: Coordinate, y: Coordinate) -> tuple[Poly, Poly, Poly]:
    """The two numerators over the least common denominator, and that denominator."""
    if x.bottom is y.bottom:
        return x.top, y.top, x.bottom
    only_x, only_y = cancelled(x.bottom, y.bottom)
    return x.top * only_y, y.top * only_x, x.bottom * only_y


def _assembled(x: Coordinate, y: Coordinate, j: Poly) -> ProperCurve:
    X, Y, Q = common_forms(x, y)
    return ProperCurve(X, Y, Q, j.without(Q))


def _value_at(p: Poly, c: int) -> Poly:
    """p(c), as a constant polynomial."""
    return p % (p.ring.t - c)


def _sent_to_infinity(f: Coordinate, c: int) -> Coordinate:
    """f(c + 1/t), which takes at t = infinity the value that f takes at c."""
    K = f.top.ring
    n = f.degree
    top = fmpz_poly([1, c])
    bottom = fmpz_poly([0, 1])

    def composed(p: Poly) -> Poly:
        return sum((p.coefficient(k) * K.rational(top**k * bottom ** (n - k)) for k in range(n + 1)), K.zero)

    return Coordinate(composed(f.top), composed(f.bottom))


def _j(x: Coordinate, y: Coordinate) -> Poly:
    """j over the field, for a member to which the family's j does not apply."""
    return resultant_of(_quotient_in_s(x), _quotient_in_s(y))


def _quotient_in_s(f: Coordinate) -> list[Poly]:
    """The coefficients in s of G/(s - t), constant term first, where G is the numerator of f(t) - f(s)."""
    K = f.top.ring
    # Synthetic division by s - t, from the leading term down.
    descending = []
    carry = K.zero
    for k in range(f.degree, 0, -1):
        carry = carry * K.t + f.top * f.bottom.coefficient(k) - f.bottom * f.top.coefficient(k)
        descending.append(carry)
    return descending[::-1]


def _traced_less(x: Coordinate, y: Coordinate) -> tuple[Coordinate, Coordinate]:
    """An improper parametrization in terms of a new variable A(t)/B(t), whose degree is 2 or more.

    By Lüroth's theorem this succeeds if A and B vanish at the parameters of two general points.
    """
    c = 0
    while True:  # Ends: finitely many c are not general.
        A = _same_point(x, y, c)
        B = _same_point(x, y, c + 1)
        if A.degree == B.degree > 1 and _value_at(B, c):
            new_x = _in_terms_of(x, A, B, c)
            new_y = _in_terms_of(y, A, B, c)
            if new_x is not None and new_y is not None:
                return new_x, new_y
        c += 1


def _same_point(x: Coordinate, y: Coordinate, c: int) -> Poly:
    """The polynomial whose roots are the t that give the same point as c."""
    same_x = x.top * _value_at(x.bottom, c) - x.bottom * _value_at(x.top, c)
    same_y = y.top * _value_at(y.bottom, c) - y.bottom * _value_at(y.top, c)
    return same_x.gcd(same_y)


def _in_terms_of(f: Coordinate, A: Poly, B: Poly, c: int) -> Coordinate | None:
    """The g with f = g(A/B), if there is one. A vanishes at c and B does not."""
    n = f.degree // A.degree
    top = _expanded(f.top, A, B, c, n)
    bottom = _expanded(f.bottom, A, B, c, n)
    if top is None or bottom is None:
        return None
    return Coordinate(top, bottom)


def _expanded(p: Poly, A: Poly, B: Poly, c: int, n: int) -> Poly | None:
    """The polynomial q with p = B^n q(A/B), if there is one. A vanishes at c and B does not."""
    K = p.ring
    q = K.zero
    # p is the sum of q_k A^k B^(n - k). At c only the lowest term is left, which gives its coefficient.
    for k in range(n + 1):
        power = B ** (n - k)
        coefficient = _value_at(p, c) // _value_at(power, c)
        p -= coefficient * power
        if p % A:
            return None
        q += coefficient * K.t**k
        p //= A
    return None if p else q
