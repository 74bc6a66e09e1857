"""The eliminants that a family's critical set and its members both ask for. The last few are kept."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import discriminant, resultant
from flintalg.algebra.keys import Frozen


def groups(curves: Sequence[fmpz_mpoly]) -> list[tuple[fmpz_mpoly, ...]]:
    """Each curve alone, and each pair: the groups whose eliminants project the curves' union."""
    return [*combinations(curves, 1), *combinations(curves, 2)]


def eliminated(*group: fmpz_mpoly) -> fmpz_mpoly:
    """The discriminant in y of one curve, or the resultant of two."""
    return _eliminated(*map(Frozen, group))


@lru_cache(maxsize=8)
def _eliminated(f: Frozen, g: Frozen | None = None) -> fmpz_mpoly:
    if g is None:
        return discriminant(f.polynomial, "y")
    return resultant(f.polynomial, g.polynomial, "y")


@lru_cache(maxsize=16)
def resultant_in_s(first: Frozen, second: Frozen) -> fmpz_mpoly:
    """The resultant that eliminates s, the second copy of t.

    For the divided differences of a parametrization's coordinates it is the polynomial j, whose roots
    include the t of all singular points.
    """
    return resultant(first.polynomial, second.polynomial, "s")
