"""How a linkage moves. The signs of seven sums of its lengths decide that.

It closes only if no bar is longer than the other three together. It can fold flat exactly when
ground ± crank ± coupler ± rocker is zero. Otherwise it has two circuits if Grashof's inequality holds
(shortest + longest < the other two), and one if that fails.
"""

from typing import NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.errors import InputError

from .linkage import Linkage

#: By the signs of the three `balances`, where Grashof's inequality holds.
_GRASHOF = {
    (1, 1, 1): "crank-rocker",
    (1, -1, -1): "rocker-crank",
    (-1, -1, 1): "double crank",
    (-1, 1, -1): "double rocker",
}
_ANY = RealAlgebraic(0)


class Motion(NamedTuple):
    """`circuits` counts the sets of positions between which one cannot pass without opening a joint."""

    kind: str
    circuits: int

    def __str__(self) -> str:
        special = {
            "impossible": "cannot be assembled",
            "rigid": "rigid: it can only lie flat",
            "folding": "folds flat, 1 circuit",
        }
        return special.get(self.kind, f"{self.kind}, {self.circuits} circuit{'s' * (self.circuits > 1)}")


def slacks(linkage: Linkage) -> dict[str, fmpq_mpoly]:
    """For each bar, by how much the other three together are longer."""
    total = linkage.ground + linkage.crank + linkage.coupler + linkage.rocker
    return {bar: total - 2 * length for bar, length in linkage.lengths.items()}


def balances(linkage: Linkage) -> list[fmpq_mpoly]:
    """The three ways to subtract two lengths from the other two."""
    g, r, c, s = linkage[:4]
    return [g + c - r - s, g + s - r - c, c + s - r - g]


def motion(linkage: Linkage, value: RealAlgebraic = _ANY) -> Motion:
    """The motion at a value of the parameter for which all lengths are positive."""
    room = min(linkage.sign(slack, value) for slack in slacks(linkage).values())
    if room <= 0:
        return Motion("rigid", 1) if room == 0 else Motion("impossible", 0)
    first, second, third = (linkage.sign(balance, value) for balance in balances(linkage))
    if first * second * third > 0:
        return Motion(_GRASHOF[first, second, third], 2)
    return Motion("triple rocker" if first * second * third else "folding", 1)


def check_assembly(linkage: Linkage, value: RealAlgebraic = _ANY) -> None:
    """Refuse a linkage that does not close at this value, and name the bar that is too long."""
    for bar, slack in slacks(linkage).items():
        if linkage.sign(slack, value) < 0:
            length = linkage.lengths[bar]
            raise InputError(
                f"the linkage cannot be assembled: the {bar} ({linkage.text(length)}) is longer than "
                f"the other three bars together ({linkage.text(length + slack)})"
            )


def traced_joint(linkage: Linkage, value: RealAlgebraic = _ANY) -> str | None:
    """The joint, "D" or "C", that is the trace point itself."""
    offsets = {"D": linkage.u, "C": linkage.u - linkage.coupler}
    return next((joint for joint, u in offsets.items() if not linkage.sign(u**2 + linkage.v**2, value)), None)
