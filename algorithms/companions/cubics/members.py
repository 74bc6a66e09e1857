"""The type of every member of a one-parameter family of cubics.

An irreducible member has the type that the signs of J^2 - 64 S^3 and J give. A reducible member is singular,
so the type can only change at a root of that discriminant. If it vanishes identically, the type can change
at a root of J or where a member splits. Either way it also can where a member loses degree or vanishes.
"""

from collections.abc import Iterator
from itertools import product
from math import prod

from flint import fmpz_mpoly, fmpz_poly

from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import content, substitute, univariate

from ...curves.kinds import Parametrization
from ...geometry.plane import NAMES, w, x, y
from .invariants import discriminant, invariants, irreducible_type

#: The points (i : 1 : j) of this grid lie on no cubic together.
_CENTRES = list(product(range(4), repeat=2))


class Members:
    """A cubic form whose coefficients depend on a. If `affine`, a multiple of w has a lower degree."""

    def __init__(self, f: fmpz_mpoly, affine: bool) -> None:
        H, S, J = invariants(f)
        self.f, self.H, self.S, self.J = f, H, univariate(S), univariate(J)
        self.discriminant: fmpz_poly = discriminant(self.S, self.J)
        self._vanishing = univariate(content(f, *NAMES))
        self._dropping = univariate(content(f.subs({"w": 0}), *NAMES)) if affine else self._vanishing
        self._splitting: dict[tuple[int, int], fmpz_poly] = {}

    def type_at(self, value: RealAlgebraic) -> str:
        """The type of one member."""
        if not value.sign_of(self._dropping):
            return "lower degree" if value.sign_of(self._vanishing) else "zero"
        if value.sign_of(self.discriminant):
            return "smooth"
        centre = next(centre for centre, at in self._centres() if value.sign_of(at))
        if not value.sign_of(self._splits(centre)):
            return "reducible"
        return irreducible_type(True, value.sign_of(self.J))

    def candidates(self) -> list[RealAlgebraic]:
        """Values between which the type is constant, ascending."""
        if self.discriminant:
            return real_roots(self.discriminant)
        centre, at = next((centre, at) for centre, at in self._centres() if at)
        return real_roots(prod(filter(None, [self.J, self._dropping, self._splits(centre)]), start=at))

    def _centres(self) -> Iterator[tuple[tuple[int, int], fmpz_poly]]:
        return (((i, j), univariate(self.f.subs({"x": i, "y": 1, "w": j}))) for i, j in _CENTRES)

    def _splits(self, centre: tuple[int, int]) -> fmpz_poly:
        """Among the members that miss the centre, this vanishes at those that share a factor with H."""
        if centre not in self._splitting:
            f, H = (substitute(p, x=x + centre[0] * y, w=w + centre[1] * y) for p in (self.f, self.H))
            self._splitting[centre] = univariate(
                content(f.subs({"w": 1}).resultant(H.subs({"w": 1}), "y"), "x")
            )
        return self._splitting[centre]


class ParametrizedMembers(Members):
    """The members of a parametrized family whose implicit equation is the form f.

    A member that is defined lies on the level set of f. It is all of it if that is an irreducible cubic and
    the member is no single point. Otherwise it is a conic, a line or a point.
    """

    def __init__(self, f: fmpz_mpoly, definition: Parametrization) -> None:
        super().__init__(f, affine=True)
        fractions = (formula.pair for formula in definition.formulas)
        u, v = (content(p.derivative("t") * q - p * q.derivative("t"), "t") for p, q in fractions)
        self._undefined = univariate(content(definition.X12 * definition.X22, "t"))
        self._constant = univariate(u.gcd(v))

    def type_at(self, value: RealAlgebraic) -> str:
        """The type of one member."""
        if not value.sign_of(self._undefined):
            return "undefined"
        kind = super().type_at(value)
        return kind if kind != "reducible" and value.sign_of(self._constant) else "lower degree"

    def candidates(self) -> list[RealAlgebraic]:
        """Values between which the type is constant, ascending."""
        return sorted({*super().candidates(), *real_roots(self._undefined * self._constant)})
