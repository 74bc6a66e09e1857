"""The critical set from which the atlas of an equation starts.

Most values of the implicit method only say that two distant points lie on one vertical line, and each costs a
sweep. So the curve is folded along its mirrors, and only the values that two shears share are kept.
"""

from flint import fmpz_mpoly

from flintalg.algebra.polys import deflated, exponents

from ...curves.pieces import as_pieces
from ...curves.ring import PARAMETER
from ..ranges import Range
from .loci import Locus, Reasoned, real_values, square_roots
from .mirrors import folded
from .registry import stage


@stage(local=True)
def shared_loci(family: fmpz_mpoly, proof: bool) -> dict[str, Locus]:
    """What two projections of the folded curve share, by the reasons of `parts.Projector`."""
    from .parts import Projector

    half = folded(family)
    # A family in a^2 is projected in that square, which halves the degrees.
    is_even = all(k % 2 == 0 for (k,) in exponents(half, PARAMETER))
    projected = deflated(half, PARAMETER, 2) if is_even else half
    loci = Projector(as_pieces(projected).parts, None, with_inflections=False).loci(proof)
    return {reason: square_roots(locus) if is_even else locus for reason, locus in loci.items()}


def equation_values(special_members: Locus, shared_loci: dict[str, Locus], range: Range) -> Reasoned:
    """The values in the range between which the type is constant, with the implicit method's reasons."""
    lines = [p for p in shared_loci["degenerate"] if p not in special_members]
    meetings = [p for p in shared_loci["marks_meet"] if p not in (*special_members, *lines)]
    return range.select(real_values(special_members=special_members, M_lines=lines, R=meetings))
