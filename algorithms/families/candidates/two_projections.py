"""The values that two projections of a family share.

A projection gives irreducible polynomials in x and the parameter, its projection factors. Their roots in x
are the vertical lines through the member's special points. Most meetings of two roots are no event: two
distant points merely come to lie on one line. Those values depend on the projection and true events do not,
so it is enough to keep what two projections share. The large eliminants are then never expanded: only their
gcd is lifted from primes. docs/theory/parts.md gives the argument.

The points x = ±a meet at a = 0 in both of these projections, and each meets a third point somewhere else:

>>> from flintalg.algorithms.curves.ring import a, x
>>> first = projection_events([x - a, x + a, x - 1], [], proof=True)
>>> second = projection_events([x - a, x + a, x - 2], [], proof=True)
>>> shared_events(first, second)
{'degenerate': [], 'infinity': [], 'marks_meet': [x]}
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.elimination.common_roots import Product, common_factors
from flintalg.algebra.elimination.resultants import eliminant
from flintalg.algebra.polys import degree, union

from ...curves.eliminants import groups
from ...curves.ring import PARAMETER, Factors
from .loci import Locus, eliminant_zeros, escapes, zeros

#: An eliminant whose degree may be above this is known only modulo primes.
_LARGE = 120


class ProjectionEvents(NamedTuple):
    """The critical set that one projection gives."""

    #: Where a projection factor vanishes for all x, and the values that are special for another reason.
    degenerate: Locus
    #: Where a root goes to infinity.
    infinity: Locus
    #: All the values: the two loci above, and where two roots meet.
    everything: Product


def projection_events(factors: Factors, special: Locus, proof: bool) -> ProjectionEvents:
    """The values at which these projection factors have an event, together with the `special` ones."""
    moving = [f for f in factors if degree(f, "x") > 0]
    free_of_x = [f for f in factors if degree(f, "x") <= 0]
    degenerate = union(zeros(*free_of_x), special)
    infinity = escapes(moving, "x")
    everything = meetings(groups(moving), union(degenerate, infinity), proof)
    return ProjectionEvents(degenerate, infinity, everything)


def shared_events(first: ProjectionEvents, second: ProjectionEvents) -> dict[str, Locus]:
    """The values that both projections have, by reasons. Every one of them is under "marks_meet"."""
    shared = common_factors(first.everything, second.everything)
    degenerate = [p for p in shared if p in first.degenerate and p in second.degenerate]
    infinity = [p for p in shared if p in first.infinity and p in second.infinity]
    return {"degenerate": degenerate, "infinity": infinity, "marks_meet": shared}


def meetings(given: Iterable[Sequence[fmpz_mpoly]], known: Locus, proof: bool) -> Product:
    """The known values, and those at which two roots in x of one polynomial or of a pair meet.

    Small eliminants are factored at once. Large ones are left as they are, unless a proof is wanted.
    """
    large = []
    for group in given:
        stands_still = all(degree(f, PARAMETER) == 0 for f in group)
        root_count = sum(degree(f, "x") for f in group)
        if stands_still or root_count < 2:
            continue
        unexpanded = eliminant("x", *group)
        if not proof and unexpanded.degree_bound > _LARGE and min(unexpanded.degrees) > 1:
            large.append(unexpanded)
        else:
            known = union(known, eliminant_zeros([group], "x", proof))
    return Product(known, large)
