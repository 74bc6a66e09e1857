"""The critical set from which the atlas of an equation starts.

Most values of the implicit method only say that two distant points lie on one vertical line, and each costs a
sweep. So the curve is folded along its mirrors, and only the values that two shears share are kept.
"""

from flint import fmpz_mpoly

from flintalg.algebra.polys import content, deflated, exponents, union

from ...curves.pieces import as_pieces
from ...curves.ring import PARAMETER, a
from ..ranges import Range
from .loci import Locus, Reasoned, real_values, square_roots, zeros
from .mirrors import folded
from .parts import Projector


def equation_values(family: fmpz_mpoly, range: Range, proof: bool) -> Reasoned:
    """The values in the range between which the type is constant, with the implicit method's reasons."""
    half = folded(family)
    # A family in a^2 is projected in that square, which halves the degrees.
    is_even = all(k % 2 == 0 for (k,) in exponents(half, PARAMETER))
    projected = deflated(half, PARAMETER, 2) if is_even else half
    loci = Projector(as_pieces(projected).parts, None, False).loci(proof)

    def in_the_parameter(locus: Locus) -> Locus:
        return square_roots(locus) if is_even else locus

    special = zeros(content(family, "x", "y"))
    lines = [p for p in in_the_parameter(loci["degenerate"]) if p not in special]
    rest = union(in_the_parameter(loci["marks_meet"]), zeros(a) if is_even else [])
    meetings = [p for p in rest if p not in (*special, *lines)]
    return range.select(real_values(special_members=special, M_lines=lines, R=meetings))
