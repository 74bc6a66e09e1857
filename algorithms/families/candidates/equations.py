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
    """What two projections of the folded curve share, by the reasons of `two_projections.shared_events`."""
    equation = folded(family)
    if any(power % 2 for (power,) in exponents(equation, PARAMETER)):
        return _projected(equation, proof)
    # A family in a^2 is projected in that square, which halves the degrees.
    squares = _projected(deflated(equation, PARAMETER, 2), proof)
    return {reason: square_roots(locus) for reason, locus in squares.items()}


def _projected(equation: fmpz_mpoly, proof: bool) -> dict[str, Locus]:
    """The projector's loci for one equation. Other kinds of curve do not pay for its import."""
    from .projector import Projector

    return Projector(as_pieces(equation).parts, None, with_inflections=False).loci(proof)


def equation_values(special_members: Locus, shared_loci: dict[str, Locus], range: Range) -> Reasoned:
    """The values in the range between which the type is constant, with the implicit method's reasons."""
    # "marks_meet" holds every shared value, so each gets only the most telling of its reasons.
    lines = [p for p in shared_loci["degenerate"] if p not in special_members]
    explained = [*special_members, *lines]
    meetings = [p for p in shared_loci["marks_meet"] if p not in explained]
    return range.select(real_values(special_members=special_members, M_lines=lines, R=meetings))
