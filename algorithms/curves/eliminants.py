"""The eliminants that a family's critical set and its members both ask for. The last few are kept."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from flint import fmpz_mpoly

from flintalg.algebra.elimination.grid import discriminant, resultant

from .ring import Frozen


def groups(curves: Sequence[fmpz_mpoly]) -> list[tuple[fmpz_mpoly, ...]]:
    """Each curve, and each pair."""
    return [*combinations(curves, 1), *combinations(curves, 2)]


def eliminated(*group: fmpz_mpoly) -> fmpz_mpoly:
    """The discriminant in y of one curve, or the resultant of two."""
    return _eliminated(*map(Frozen, group))


@lru_cache(maxsize=8)
def _eliminated(f: Frozen, g: Frozen | None = None) -> fmpz_mpoly:
    return discriminant(f.polynomial, "y") if g is None else resultant(f.polynomial, g.polynomial, "y")


@lru_cache(maxsize=16)
def resultant_in_s(first: Frozen, second: Frozen) -> fmpz_mpoly:
    """For j."""
    return resultant(first.polynomial, second.polynomial, "s")
