"""Gröbner bases over Q, by Buchberger's algorithm with a limit on its work.

FLINT does the reductions. Its own driver has neither the chain criterion nor a limit on the total work,
and a caller here must be able to give up, at the same point on every machine.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, TypeAlias

from flint import fmpq_mpoly, fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_mpoly_vec

Monomial: TypeAlias = tuple[int, ...]
#: The work allowed for one basis, in the units of `_cost`.
_BUDGET = 2 * 10**8


class TooHardError(ArithmeticError):
    """An exact method met its limit of work, or a case that it does not cover."""


class Ideal:
    """The ideal of some polynomials of one ring, in the graded reverse lexicographic order.

    >>> from flintalg.algebra.polys import rational_ring
    >>> x, y = rational_ring("x", "y").gens()
    >>> ideal = Ideal([x * y - 1, x**2 - 2])
    >>> ideal.remainder(y**2), len(ideal.standard_monomials())
    (1/2, 2)
    """

    def __init__(self, generators: Sequence[fmpq_mpoly]) -> None:
        self.ring = generators[0].context()
        #: The variables that occur in the generators.
        self.variables = occurring(generators)
        # The last variable records the factor by which a reduction over Z scales its input.
        self._integers = fmpz_mpoly_ctx.get(("v", self.ring.nvars() + 1), "degrevlex")
        self._basis = _buchberger([self._integral(p, 0) for p in generators if p])
        self._leads = [_lead(p)[:-1] for p in self._basis]

    @property
    def basis(self) -> list[fmpq_mpoly]:
        """The reduced Gröbner basis."""
        return [self.ring.from_dict({m[:-1]: c for m, c in p.terms()}) for p in self._basis]

    @property
    def is_whole(self) -> bool:
        """Whether the generators have no common zero, real or complex."""
        return any(not any(lead) for lead in self._leads)

    @property
    def is_finite(self) -> bool:
        """Whether the variables that occur take finitely many values."""
        return all(any(lead[i] == sum(lead) for lead in self._leads) for i in self.variables)

    def remainder(self, p: fmpq_mpoly) -> fmpq_mpoly:
        """The normal form of p."""
        if self.is_whole:
            return p * 0
        terms = list(_reduced(self._integral(p, 1), self._basis).terms())
        scale: fmpz = next(c for m, c in terms if m[-1])
        return self.ring.from_dict({m[:-1]: c for m, c in terms if not m[-1]}) / scale

    def standard_monomials(self) -> list[Monomial]:
        """A basis of the quotient by a finite ideal, beginning with 1."""
        found = [(0,) * self.ring.nvars()]
        for m in found:
            for i in self.variables:
                higher = (*m[:i], m[i] + 1, *m[i + 1 :])
                if higher not in found and not any(_divides(lead, higher) for lead in self._leads):
                    found.append(higher)
        return found

    def _integral(self, p: fmpq_mpoly, marker: int) -> fmpz_mpoly:
        scale = reduce(fmpz.lcm, (c.q for c in p.coeffs()), fmpz(1))
        terms = {(*m, 0): c.p for m, c in (p * scale).terms()}
        return self._integers.from_dict(terms) + self._integers.gens()[-1] * (scale * marker)


def occurring(polynomials: Sequence[fmpq_mpoly]) -> list[int]:
    """The indices of the variables that occur."""
    return sorted({i for p in polynomials for i, d in enumerate(p.degrees()) if d > 0})


def _lead(p: fmpz_mpoly) -> Monomial:
    return tuple(map(int, p.monomial(0)))


def _divides(m: Monomial, n: Monomial) -> bool:
    return all(map(int.__le__, m, n))


def _lcm(m: Monomial, n: Monomial) -> Monomial:
    return tuple(map(max, m, n))


def _order(m: Monomial) -> tuple[int, list[int]]:
    return sum(m), [-e for e in reversed(m)]


def _cost(p: fmpz_mpoly) -> int:
    """About the time that a reduction by polynomials like p takes."""
    words = 8 + max(c.bit_length() for c in p.coeffs()) // 64
    return int(len(p) ** 2 * words**1.5) + 20_000


def _buchberger(generators: list[fmpz_mpoly]) -> list[fmpz_mpoly]:
    found: list[Any] = []  # The stubs of python-flint lack `spoly` and `reduction_primitive_part`.
    leads: list[Monomial] = []
    pairs: dict[tuple[int, int], Monomial] = {}
    alive: list[int] = []
    waiting, work, cost = sorted(generators, key=lambda p: _order(_lead(p)), reverse=True), 0, 0
    while waiting or pairs:  # Ends: by Dickson's lemma, or earlier at the limit on the work.
        if waiting:
            p = waiting.pop()
        else:
            i, j = min(pairs, key=lambda pair: _order(pairs[pair]))
            del pairs[i, j]
            p = found[i].spoly(found[j])
        if p := _reduced(p, [found[i] for i in alive]):
            found.append(p)
            leads.append(_lead(p))
            pairs = _updated(pairs, leads, alive)
            alive = [i for i in alive if not _divides(leads[-1], leads[i])]
            for i in alive:  # Without this the coefficients grow many times as long.
                found[i] = _reduced(found[i], [p]) if found[i][leads[-1]] else found[i]
            alive.append(len(found) - 1)
            cost = _cost(p) + 200 * len(alive) ** 2
        if (work := work + cost) > _BUDGET:
            raise TooHardError
    return [_reduced(found[i], [found[j] for j in alive if j != i]) for i in alive]


def _reduced(p: Any, divisors: list[fmpz_mpoly]) -> Any:
    return p.reduction_primitive_part(fmpz_mpoly_vec(divisors, p.context())) if p and divisors else p


def _updated(
    pairs: dict[tuple[int, int], Monomial], leads: list[Monomial], alive: list[int]
) -> dict[tuple[int, int], Monomial]:
    """The pairs that remain to be reduced once the last lead has joined (Gebauer and Möller)."""
    new, k = leads[-1], len(leads) - 1
    kept = {
        (i, j): m
        for (i, j), m in pairs.items()
        if not _divides(new, m) or m in (_lcm(leads[i], new), _lcm(leads[j], new))
    }
    partners = {_lcm(leads[i], new): i for i in alive}
    coprime = {_lcm(leads[i], new) for i in alive if not any(map(min, leads[i], new))}
    for m, i in partners.items():
        if m not in coprime and not any(n != m and _divides(n, m) for n in partners):
            kept[i, k] = m
    return kept
