"""`coupler_curve` and its result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq_mpoly

from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.polys import factors, over_q, over_z, substitute
from flintalg.arguments import whole
from flintalg.errors import InputError
from flintalg.reading.inputs import FormulaInput, PointInput, PointsInput
from flintalg.runtime.threads import lazy
from flintalg.writing.polynomials import to_sympy
from flintalg.writing.result import Document, Result
from flintalg.writing.systems import Content

from ...curves.ring import a, plane_degree, s
from ...shapes.points import SingularPoint
from ...shapes.shape import Shape, shape_of
from .antiparallelogram import Antiparallelogram, antiparallelogram
from .linkage import Linkage, linkage_at, read_linkage
from .motion import Motion, check_assembly, motion, slacks
from .sextic import circles, definition_of, monic_sextic

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray
    from sympy import Expr

_A, _S = over_q(a), over_q(s)
_KINDS = {2: "circle", 4: "bicircular quartic", 6: "tricircular sextic"}


class Factor(NamedTuple):
    """A factor that is irreducible over the real numbers and begins with a power of x^2 + y^2."""

    equation: str
    multiplicity: int
    kind: str


@dataclass(frozen=True, repr=False)
class CouplerCurve(Result):
    """A linkage's coupler curve. Maple, Mathematica and Sage get its polynomial."""

    #: The sextic that begins with (x^2 + y^2)^3, as text.
    equation: str
    #: Its factors, each with `equation`, `multiplicity` and `kind`.
    factors: tuple[Factor, ...]
    #: The `kind` of motion, and the number of its `circuits`.
    motion: Motion
    #: The conics of the crossed motion; None for other linkages.
    antiparallelogram: Antiparallelogram | None
    _linkage: Linkage = field(hash=False)
    _sextic: fmpq_mpoly = field(compare=False)
    _proof: bool = field(compare=False)

    _keys = ("motion", "equation", "factors", "antiparallelogram")

    @lazy
    def shape(self) -> Shape:
        """The shape of the real algebraic curve, with its isolated points."""
        return shape_of(definition_of(self._sextic, self._linkage), proof=self._proof)

    @property
    def unreachable_points(self) -> tuple[SingularPoint, ...]:
        """The isolated points of the algebraic curve at which the trace point never is."""
        isolated = [p for p in self.shape.singular_points if p.kind == "isolated"]
        if self.motion.kind == "rigid":
            return tuple(p for p in isolated if (p.x, p.y) != _resting_place(self._linkage))
        return tuple(isolated)

    def path(self, steps: int = 360) -> list[NDArray[float64]]:
        """For each circuit the points that are traced, in order: an array of floats with the columns x and y.

        It ends where it began. A turn of the crank, or a swing there and back, takes so many `steps`.

        >>> [points.shape for points in coupler_curve(4, 1, 3, 3, (1, 2)).path(100)]
        [(101, 2), (101, 2)]
        """
        from .path import traced_path

        return traced_path(self._linkage, whole(steps, "the number of steps", 4))

    def to_sympy(self) -> Expr:
        """The sextic as a SymPy expression in x and y."""
        return to_sympy(self._sextic, {"s": self._linkage.theta.to_sympy()})

    def _more_keys(self, digits: int) -> Document:
        unreachable = [point.decimal(digits) for point in self.unreachable_points]
        return {
            "linkage": self._linkage,
            "shape": self.shape.to_json(digits),
            "unreachable_points": unreachable,
        }

    @classmethod
    def _restored(cls, document: Mapping[str, Any]) -> CouplerCurve:
        return curve_of(Linkage.from_json(document["linkage"]), document["shape"]["member"]["proof"])

    def _content(self) -> Content:
        return self.equation

    def __repr__(self) -> str:
        return f"<CouplerCurve: {', '.join(factor.kind for factor in self.factors)}; {self.motion}>"


def coupler_curve(
    ground: FormulaInput,
    crank: FormulaInput,
    coupler: FormulaInput,
    rocker: FormulaInput,
    point: PointInput,
    *,
    origin: PointInput = (0, 0),
    proof: bool = False,
) -> CouplerCurve:
    """The exact curve that a point on the coupler of a four-bar linkage traces, and its factors.

    The crank turns about `origin`, and the ground points to the right. `point` is (u, v): so far along
    the coupler from the crank's end, and so far to the left of it. A measure may be algebraic.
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
    f = monic_sextic(linkage)
    parts = tuple(Factor(linkage.text(g), e, _kind(g, linkage)) for g, e in monic_factors(f, linkage))
    return CouplerCurve(
        linkage.text(f), parts, motion(linkage), antiparallelogram(linkage), linkage, f, bool(proof)
    )


def coupler_curve_at(joints: PointsInput, *, proof: bool = False) -> CouplerCurve:
    """`coupler_curve` for the positions of A, B, C, D and E at one moment, as a simulator gives them.

    A and B are fixed. AD is the crank, DC the coupler, BC the rocker, and E the trace point.

    >>> coupler_curve_at([(0, 0), (4, 1), (3, 3), (0.5, 1), (1, 3)])
    <CouplerCurve: tricircular sextic; crank-rocker, 2 circuits>
    """
    return curve_of(linkage_at(joints), proof)


def monic_factors(f: fmpq_mpoly, linkage: Linkage) -> list[tuple[fmpq_mpoly, int]]:
    """The factors, each with the leading coefficient 1."""
    if not f.derivative("s"):
        return [(over_q(g) / g.leading_coefficient(), e) for g, e in factors(over_z(f))]
    found = []
    for circle, _ in circles(linkage):
        # With θ as the last variable, a circle leads with x^2.
        rest, divisor, e = substitute(f, s=_A), substitute(circle, s=_A), 0
        while not linkage.reduced(
            substitute((step := divmod(rest, divisor))[1], a=_S)
        ):  # Ends: with the degree.
            rest, e = step[0], e + 1
        f = linkage.reduced(substitute(rest, a=_S))
        found += [(circle, e)] * bool(e)
    return found + [(f, 1)] * (not f.is_constant())


def _kind(f: fmpq_mpoly, linkage: Linkage) -> str:
    return "point" if (f, f * 0) in circles(linkage) else _KINDS[plane_degree(over_z(f))]


def _resting_place(linkage: Linkage) -> tuple[RealAlgebraic, ...]:
    longest = next(bar for bar, slack in slacks(linkage).items() if not linkage.reduced(slack))
    return tuple(map(linkage.value, flat_trace_point(linkage, longest)))


def flat_trace_point(linkage: Linkage, longest: str) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """The trace point of a rigid linkage, in which this bar is as long as the other three."""
    crank, coupler = {"ground": (1, 1), "crank": (1, -1), "coupler": (-1, 1), "rocker": (-1, -1)}[longest]
    return linkage.placed(crank * linkage.crank + coupler * linkage.u, coupler * linkage.v)
