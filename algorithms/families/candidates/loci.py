"""Finite sets of parameter values, each held as the irreducible polynomials that vanish on it.

Most functions here take curves in the plane of one variable and the parameter a. As a varies, a curve's roots
in that variable move. They may escape to infinity, cross the roots of another curve, or collide with each
other. In the examples a locus is printed as FLINT prints it, with x for the parameter.

>>> from flintalg.algorithms.curves.ring import a, t
>>> escapes([(a - 3) * t - 1], "t")  # the root 1/(a - 3)
[x + (-3)]
>>> crossings([(t - a, t - 2)], "t", proof=True)
[x + (-2)]
>>> collisions([t**2 - a], "t", proof=True)  # the roots ±sqrt(a)
[x]
"""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import TypeAlias

from flint import fmpz_mpoly, fmpz_poly

from flintalg.algebra.elimination.resultants import eliminant_parts
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.real import RealAlgebraic, roots_of_irreducible
from flintalg.algebra.polys import degree, leading, union, univariate

from ...curves.eliminants import groups

#: Distinct irreducible polynomials in the parameter, which stand for their roots.
Locus: TypeAlias = list[fmpz_poly]
#: Ascending values, each with its reasons: the names of the loci that hold it.
Reasoned: TypeAlias = list[tuple[RealAlgebraic, tuple[str, ...]]]


def zeros(*polynomials: fmpz_mpoly) -> Locus:
    """Where any of these polynomials in the parameter vanishes. The zero polynomial gives no value."""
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
    """The zeros of each group's eliminant: the discriminant of one polynomial, or the resultant of two.

    A group is skipped if one of its polynomials is free of the variable. The `hints` are polynomials that
    may divide an eliminant; they save time, and do not change the answer.
    """
    locus: Locus = []
    for group in given:
        if any(degree(f, variable) <= 0 for f in group):
            continue
        # One event often shows in several groups, so each factor so far is a hint too.
        likely = union(hints, locus)
        for part, _ in eliminant_parts(group, variable, proof=proof, hints=likely):
            locus = union(locus, irreducible_factors(part, likely))
    return locus


def events(curves: Sequence[fmpz_mpoly], variable: str, proof: bool) -> Locus:
    """The zeros of Res(m, dm/dv) for the product m of the curves and the variable v, factor by factor."""
    return union(escapes(curves, variable), collisions(curves, variable, proof))


def square_roots(squares: Locus) -> Locus:
    """The values whose squares are in a locus."""
    return union(*(irreducible_factors(p.inflate(2)) for p in squares))


def real_values(**loci: Locus) -> Reasoned:
    """The real points of all the loci. A value's reasons are the keywords of the loci that hold it.

    >>> values = real_values(cusp=[fmpz_poly([0, 1])], pole=[fmpz_poly([0, 1]), fmpz_poly([1, 1])])
    >>> [(str(value), reasons) for value, reasons in values]
    [('-1', ('pole',)), ('0', ('cusp', 'pole'))]
    """
    values: Reasoned = []
    for p in union(*loci.values()):
        reasons = tuple(name for name, locus in loci.items() if p in locus)
        values += [(root, reasons) for root in roots_of_irreducible(p)]
    return sorted(values, key=itemgetter(0))
