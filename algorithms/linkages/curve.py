"""`coupler_curve` and its result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq_mpoly

from flintalg import InputError, RealAlgebraic
from flintalg.algebra.polys import factors, over_q, over_z
from flintalg.bridge.polynomials import to_latex, to_sympy, to_text

from ..families.values import FORMAT, reading
from ..inversion.circle import conic_kind
from .antiparallelogram import Antiparallelogram, antiparallelogram
from .linkage import Linkage, number, read_linkage
from .motion import Motion, check_assembly, motion, slacks
from .sextic import sextic

if TYPE_CHECKING:
    from ..topology.points import SingularPoint
    from ..topology.shape import Shape

_KINDS = {2: "circle", 4: "bicircular quartic", 6: "tricircular sextic"}


class Factor(NamedTuple):
    """A factor that is irreducible over the real numbers and begins with a power of x^2 + y^2."""

    equation: str
    multiplicity: int
    kind: str


@dataclass(frozen=True, repr=False)
class CouplerCurve:
    """A linkage's coupler curve. `equation` is the sextic that begins with (x^2 + y^2)^3, as text.

    It is the product of the `factors`. `antiparallelogram` is None for other linkages.
    """

    equation: str
    factors: tuple[Factor, ...]
    motion: Motion
    antiparallelogram: Antiparallelogram | None
    _linkage: Linkage = field(hash=False)
    _sextic: fmpq_mpoly = field(compare=False)
    _proof: bool = field(compare=False)

    @cached_property
    def shape(self) -> Shape:
        """The shape of the real algebraic curve, with its isolated points."""
        from ..topology.member import shape_of

        return shape_of(over_z(self._sextic), proof=self._proof)

    @property
    def unreachable_points(self) -> tuple[SingularPoint, ...]:
        """The isolated points of the algebraic curve at which the trace point never is."""
        isolated = [p for p in self.shape.singular_points if p.kind == "isolated"]
        if self.motion.kind == "rigid":
            return tuple(p for p in isolated if (p.x, p.y) != _flat_trace_point(self._linkage))
        return tuple(isolated)

    def to_sympy(self) -> Any:
        """The sextic as a SymPy expression in x and y."""
        return to_sympy(self._sextic)

    def to_json(self, digits: int = 30) -> dict[str, Any]:
        """The document of ``flintalg coupler --json``, with coordinates to so many decimal places."""
        return {
            "format": FORMAT,
            "linkage": self._linkage.to_json(),
            "motion": self.motion._asdict(),
            "equation": self.equation,
            "factors": [factor._asdict() for factor in self.factors],
            "shape": self.shape.to_json(digits),
            "unreachable_points": [list(p.decimal(digits)) for p in self.unreachable_points],
            "antiparallelogram": self.antiparallelogram and self.antiparallelogram.to_json(),
        }

    @staticmethod
    def from_json(document: Mapping[str, Any]) -> CouplerCurve:
        """The curve that `to_json` wrote, made again from its linkage."""
        with reading("coupler curve", document):
            return curve_of(Linkage.from_json(document["linkage"]), document["shape"]["member"]["proof"])

    def figure(self) -> Any:
        """A matplotlib figure of the linkage with its curve, and of an antiparallelogram's conics."""
        from .drawing import linkage_figure

        return linkage_figure(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return curve_of, (self._linkage, self._proof)

    def __str__(self) -> str:
        from .report import curve_text

        return curve_text(self, 12)

    def __repr__(self) -> str:
        return f"<CouplerCurve: {', '.join(factor.kind for factor in self.factors)}; {self.motion}>"

    def _repr_latex_(self) -> str:
        parts = [rf"\left({to_latex(f)}\right)" + f"^{{{e}}}" * (e > 1) for f, e in _factors(self._sextic)]
        return f"${' '.join(parts) if parts[1:] else to_latex(self._sextic)} = 0$"


def coupler_curve(
    ground: Any,
    crank: Any,
    coupler: Any,
    rocker: Any,
    point: Any,
    *,
    origin: Any = (0, 0),
    proof: bool = False,
) -> CouplerCurve:
    """The exact curve that a point on the coupler of a four-bar linkage traces, and its factors.

    The crank turns about `origin`, and the ground points to the right. `point` is (u, v): so far along
    the coupler from the crank's end, and so far to the left of it. All measures are rational.
    `proof` replaces every random check of the shape by an exact one.

    >>> found = coupler_curve(2, 1, 2, 1, ("3/2", 1), origin=(-1, 0))
    >>> found
    <CouplerCurve: circle, bicircular quartic; folds flat, 1 circuit>
    >>> found.factors[0].equation, found.antiparallelogram.inverse_kind
    ('x^2 - x + y^2 - 2*y + 1/4', 'hyperbola')

    Reference: J. Pfeifle and T. Pfeifle, Factorization and inversion of coupler curves.
    """
    return curve_of(read_linkage([ground, crank, coupler, rocker], point, origin), proof)


def curve_of(linkage: Linkage, proof: bool = False) -> CouplerCurve:
    """The curve of a linkage without a symbol."""
    if linkage.parameter is not None:
        raise InputError(f"the linkage depends on {linkage.parameter}: coupler_atlas takes a family")
    check_assembly(linkage)
    f = sextic(linkage) / linkage.coupler**2
    parts = tuple(Factor(to_text(g), e, _kind(g)) for g, e in _factors(f))
    return CouplerCurve(
        to_text(f), parts, motion(linkage), antiparallelogram(linkage), linkage, f, bool(proof)
    )


def _factors(f: fmpq_mpoly) -> list[tuple[fmpq_mpoly, int]]:
    return [(over_q(g) / g.leading_coefficient(), e) for g, e in factors(over_z(f))]


def _kind(f: fmpq_mpoly) -> str:
    return "point" if conic_kind(over_z(f)) == "imaginary crossing lines" else _KINDS[f.total_degree()]


def _flat_trace_point(linkage: Linkage) -> tuple[RealAlgebraic, RealAlgebraic]:
    """The trace point of a rigid linkage, in which one bar is as long as the other three."""
    longest = next(bar for bar, slack in slacks(linkage).items() if slack.is_zero())
    crank, coupler = {"ground": (1, 1), "crank": (1, -1), "coupler": (-1, 1), "rocker": (-1, -1)}[longest]
    E1, E2 = linkage.x + crank * linkage.crank + coupler * linkage.u, linkage.y + coupler * linkage.v
    return RealAlgebraic(number(E1)), RealAlgebraic(number(E2))
