"""The curve whose sides are wanted, as rational arcs."""

from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError

from ...curves.origins import Origin
from ...curves.pieces import Arc, Definition, Pieces, as_pieces
from ...shapes.member import Member
from .conics import conic_arc

#: An arc with the number, from 1, of the base curve's piece that it is or lies on.
NumberedArc = tuple[int, Arc]


class BaseCurve(NamedTuple):
    """The arcs of one curve, in which a stands for the number `theta`. That is 0 if they are rational."""

    arcs: tuple[Arc, ...]
    theta: RealAlgebraic
    #: What each arc was typed as.
    origins: tuple[Origin, ...]
    #: Whether it was given as a conic's equation.
    is_conic: bool = False

    @property
    def with_normals(self) -> list[NumberedArc]:
        """The arcs that are more than a point."""
        return [(number, arc) for number, arc in enumerate(self.arcs, 1) if not arc.X.is_point]


def base_curve(definition: Definition) -> BaseCurve:
    """The arcs of a path, of a parametrization's traced curve, or of a conic. Other curves are refused."""
    member = Member(definition, None, proof=True).resolved()
    plain = member.definition
    theta = member.value or RealAlgebraic(0)
    if isinstance(plain, fmpz_mpoly):
        conic, theta = conic_arc(plain, theta)
        return BaseCurve((Arc(conic),), theta, (Origin("the conic"),), is_conic=True)
    if isinstance(plain, Pieces) and plain.parts:
        raise InputError(
            "a curve with roots or inequalities has no offsets here: give it as arcs or as a path"
        )
    pieces = as_pieces(plain)
    return BaseCurve(pieces.arcs, theta, tuple(pieces.origins_of()))


def fixed_ends(arc: Arc) -> tuple[RealAlgebraic | None, RealAlgebraic | None]:
    """The ends of the range of a base curve's arc, which cannot move. None is infinite."""
    low = arc.low if isinstance(arc.low, RealAlgebraic) else None
    high = arc.high if isinstance(arc.high, RealAlgebraic) else None
    return low, high


def is_between(low: RealAlgebraic | None, value: RealAlgebraic, high: RealAlgebraic | None) -> bool:
    """Whether a value is in an open range, in which None is an infinite end."""
    return (low is None or low < value) and (high is None or value < high)
