"""Antiparallelograms: the gear conic, and the inversion that turns the coupler curve into a conic.

If ground = coupler = d and crank = rocker = l, a crossed position is symmetric about the perpendicular
bisector of BD. These mirror lines touch the gear conic, whose foci are A and B, and the mirror image of the
trace point is a fixed point F. Reference: Pfeifle and Pfeifle, Theorem 3.1 and Appendix B.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from flintalg.algebra.polys import over_z, primitive
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document, encoded

from ...geometry.circles import Circle, conic_kind, strict_transform
from .linkage import Linkage, number
from .sextic import x, y

_POSITIONS = {1: "on the side of the foci", 0: "on the gear conic", -1: "on the far side from the foci"}


@dataclass(frozen=True)
class Antiparallelogram:
    """The curves of the crossed motion, each as the text of a polynomial in x and y.

    `inverse_conic` is the inverse of `quartic` in the unit circle about `center`, the paper's F.
    `position` says where F lies with respect to the gear conic, which decides `inverse_kind`.
    """

    gear_conic: str
    gear_kind: str
    center: tuple[Fraction, Fraction]
    position: str
    quartic: str
    inverse_conic: str
    inverse_kind: str
    _polynomials: tuple[fmpz_mpoly, ...] = field(repr=False, compare=False)

    def to_json(self, digits: int = 30) -> Document:
        """The fields as plain data."""
        return {key: encoded(value, digits) for key, value in vars(self).items() if not key.startswith("_")}


def has_equal_opposites(linkage: Linkage) -> bool:
    """Whether opposite bars are equally long."""
    return linkage.ground == linkage.coupler and linkage.crank == linkage.rocker


def antiparallelogram(linkage: Linkage) -> Antiparallelogram | None:
    """None for other linkages, for one that is not plain, and for a rhombus, whose gear conic degenerates."""
    if not (linkage.is_plain and has_equal_opposites(linkage)) or linkage.ground == linkage.crank:
        return None
    F = number(linkage.x + linkage.ground - linkage.u), number(linkage.y + linkage.v)
    gear, quartic = primitive(over_z(gear_conic(linkage))), primitive(over_z(_quartic(linkage, *F)))
    inverse = strict_transform(quartic, Circle(F, fmpq(1)))
    return Antiparallelogram(
        to_text(gear),
        str(conic_kind(gear)),
        (Fraction(int(F[0].p), int(F[0].q)), Fraction(int(F[1].p), int(F[1].q))),
        _POSITIONS[_side(linkage, *F)],
        to_text(quartic),
        to_text(inverse),
        str(conic_kind(inverse)),
        (gear, quartic, inverse),
    )


def gear_conic(linkage: Linkage) -> fmpq_mpoly:
    """Equation (B.1). The polynomial is positive at the foci."""
    d, l = linkage.ground, linkage.crank
    X, Y = x - linkage.x - d / 2, y - linkage.y
    return (d**2 - l**2) * (4 * X**2 - l**2) - 4 * l**2 * Y**2


def _side(linkage: Linkage, F1: fmpq, F2: fmpq) -> int:
    value = number(gear_conic(linkage).subs({"x": F1, "y": F2}))
    return (value > 0) - (value < 0)


def _quartic(linkage: Linkage, F1: fmpq, F2: fmpq) -> fmpq_mpoly:
    """The orthotomic of the gear conic about F, which is (f1, f2) when seen from the conic's centre."""
    d, l, X, Y = linkage.ground, linkage.crank, x - F1, y - F2
    f1, f2 = d / 2 - linkage.u, linkage.v
    return (X**2 + Y**2 + 2 * f1 * X + 2 * f2 * Y) ** 2 - l**2 * X**2 - (l**2 - d**2) * Y**2
