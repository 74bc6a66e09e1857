"""Finite sets of parameter values, each held as the irreducible polynomials that vanish on it."""

from collections.abc import Iterable, Sequence

from flint import fmpz_mpoly, fmpz_poly

from flintalg.algebra.elimination.resultants import eliminant_parts
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.real import RealAlgebraic, roots_of_irreducible
from flintalg.algebra.polys import degree, leading, union, univariate

from ...curves.eliminants import groups

Locus = list[fmpz_poly]
#: Ascending values, each with the names of the stages that gave it.
Reasoned = list[tuple[RealAlgebraic, tuple[str, ...]]]


def zeros(*polynomials: fmpz_mpoly) -> Locus:
    """Where any of these polynomials in the parameter vanishes. One that always vanishes marks nothing."""
    return union(*(irreducible_factors(univariate(p)) for p in polynomials if not p.is_constant()))


def escapes(curves: Iterable[fmpz_mpoly], variable: str) -> Locus:
    """Where a root in `variable` goes to infinity, or a polynomial without that variable vanishes."""
    return zeros(*(leading(f, variable) for f in curves))


def crossings(pairs: Iterable[tuple[fmpz_mpoly, fmpz_mpoly]], variable: str, proof: bool) -> Locus:
    """Where two coprime polynomials share a root in `variable`, infinity included."""
    return eliminant_zeros(pairs, variable, proof)


def collisions(
    curves: Sequence[fmpz_mpoly], variable: str, proof: bool, hints: Sequence[fmpz_poly] = ()
) -> Locus:
    """Where two roots in `variable` of the product of these distinct irreducible polynomials meet."""
    return eliminant_zeros(groups(curves), variable, proof, hints)


def eliminant_zeros(
    given: Iterable[Sequence[fmpz_mpoly]], variable: str, proof: bool, hints: Sequence[fmpz_poly] = ()
) -> Locus:
    """Those of single polynomials' discriminants and of pairs' resultants.

    One event often shows in several groups, so each irreducible factor is a hint for the later ones.
    """
    found: Locus = []
    for group in (group for group in given if all(degree(f, variable) > 0 for f in group)):
        likely = union(hints, found)
        parts = eliminant_parts(group, variable, proof=proof, hints=likely)
        found = union(found, *(irreducible_factors(part, likely) for part, _ in parts))
    return found


def events(curves: Sequence[fmpz_mpoly], variable: str, proof: bool) -> Locus:
    """The zeros of Res(m, dm/dv) for the product m of the curves, found factor by factor."""
    return union(escapes(curves, variable), collisions(curves, variable, proof))


def square_roots(squares: Locus) -> Locus:
    """The values whose squares are in a locus."""
    return union(*(irreducible_factors(p.inflate(2)) for p in squares))


def real_values(**loci: Locus) -> Reasoned:
    """The real points of all the loci."""
    found = [
        (root, tuple(name for name, locus in loci.items() if p in locus))
        for p in union(*loci.values())
        for root in roots_of_irreducible(p)
    ]
    return sorted(found, key=lambda pair: pair[0])
