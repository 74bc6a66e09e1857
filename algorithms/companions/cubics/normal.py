"""The projective map that a real flex gives to Weierstrass's form y^2 w = x^3 + A x w^2 + B w^3.

The flex goes to (0:1:0) and its tangent to w = 0. Completing the square and the cube and scaling take no
root, so the matrix M lies in the flex's own field Q(θ), and f(M X) = det(M) (y^2 w - x^3 - A x w^2 - B w^3).
Comparing invariants shows that A = -S/1728 and B = J/1492992, whichever flex is used.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from flint import fmpq, fmpq_poly, fmpz_mpoly

from flintalg.algebra.fields.elements import FieldElement
from flintalg.algebra.fields.number_field import ELIMINATION, NumberField, primitive_element
from flintalg.algebra.numbers.complex import as_complex
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import over_q
from flintalg.runtime.threads import lazy
from flintalg.writing.numbers import number_latex
from flintalg.writing.result import Document
from flintalg.writing.tables import latex_display

from ...geometry.forms import apply, combination, dot, units
from ...geometry.plane import cross, pivot
from ...geometry.reading import Form
from .inflections import RealTriple, evaluate
from .invariants import second_derivatives

if TYPE_CHECKING:
    from sympy import Expr, Matrix


@dataclass(frozen=True)
class NormalForm:
    """X = M X' takes the cubic to y^2 w = x^3 + A x w^2 + B w^3.

    Then x -> x + e w gives the paper's form y^2 w = x (x^2 + 2a x w + b w^2).
    """

    A: RealAlgebraic
    B: RealAlgebraic
    e: RealAlgebraic
    a: RealAlgebraic
    b: RealAlgebraic
    theta: RealAlgebraic
    _rows: list[list[fmpq_poly]] = field(repr=False, hash=False)

    @lazy
    def matrix(self) -> tuple[RealTriple, ...]:
        """The rows of M. Its second column is the flex."""
        return tuple(tuple(value_at(entry, self.theta) for entry in row) for row in self._rows)

    def to_sympy(self) -> Matrix:
        """M as a SymPy Matrix, whose entries are polynomials in the one number θ."""
        from sympy import Matrix

        theta = self.theta.to_sympy()
        return Matrix([[_at(entry, theta) for entry in row] for row in self._rows])

    def to_json(self, digits: int = 30) -> Document:
        """The "normal_form" of ``flintalg flexes --json``."""
        return {
            "A": self.A.exact,
            "B": self.B.exact,
            **{name: getattr(self, name).to_json(digits) for name in ("e", "a", "b", "theta")},
            "matrix": [[entry.decimal(digits) for entry in row] for row in self.matrix],
            "matrix_in_theta": [[[str(c) for c in entry.coeffs()] for entry in row] for row in self._rows],
        }

    def _repr_latex_(self) -> str:
        rows = r" \\ ".join(" & ".join(map(number_latex, row)) for row in self.matrix)
        constants = [["A", number_latex(self.A)], ["B", number_latex(self.B)]]
        return latex_display([*constants, ["M", rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"]])


def normal_form(form: Form, H: fmpz_mpoly, invariants: tuple[fmpq, fmpq], flex: RealTriple) -> NormalForm:
    """The normal form from one flex. H belongs to the integer form, the invariants to the scaled one."""
    A, B = -invariants[0] / 1728, invariants[1] / 1492992
    theta, P = _in_own_field(form.f, H, flex)
    rows = [[q * form.scale, p, r * form.scale**3] for q, p, r in normalizing_matrix(form.f, P, theta)]
    return NormalForm(RealAlgebraic(A), RealAlgebraic(B), *two_torsion(A, B), theta, rows)


def two_torsion(A: fmpq, B: fmpq) -> tuple[RealAlgebraic, RealAlgebraic, RealAlgebraic]:
    """e, a and b, such that x -> x + e w turns Weierstrass's form into y^2 w = x (x^2 + 2a x w + b w^2).

    Here e is a real root of x^3 + A x + B: the repeated one, or else the smallest of least degree.
    """
    cubic = fmpq_poly([B, A, 0, 1])
    e = min(real_roots(cubic), key=lambda root: (root.sign_of(cubic.derivative()) != 0, root.degree))
    return e, value_at(fmpq_poly([0, 3]) / 2, e), value_at(cubic.derivative(), e)


def normalizing_matrix(
    f: fmpz_mpoly, P: list[fmpq_poly], theta: RealAlgebraic
) -> list[tuple[fmpq_poly, ...]]:
    """M, whose columns are a point Q of the tangent, the flex P, and a point R off the tangent."""
    K, second = NumberField(theta), second_derivatives(f)

    def polar(U: Sequence[fmpq_poly], V: Sequence[fmpq_poly], W: Sequence[fmpq_poly]) -> fmpq_poly:
        return K.reduce(dot(U, apply([[fmpq_poly(evaluate(m, W)) for m in row] for row in second], V)))

    def over(top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
        return K.reduce(top * K.inverse(bottom))

    def along(*terms: tuple[fmpq_poly | int, Sequence[fmpq_poly]]) -> list[fmpq_poly]:
        return [K.reduce(c) for c in combination(*zip(*terms, strict=True))]

    basis = [[fmpq_poly([c]) for c in unit] for unit in units(3)]
    tangent = [polar(unit, P, P) for unit in basis]
    Q, R = cross(tangent, basis[pivot(P)]), basis[pivot(tangent)]
    d, c = polar(P, P, R) / 2, polar(Q, Q, Q) / 6
    Q, R = along((1, Q), (over(-polar(Q, P, R), 2 * d), P)), along((1, R), (over(-polar(P, R, R), 4 * d), P))
    R = along((1, R), (over(-polar(Q, Q, R), 6 * c), Q))
    u = over(d, dot(Q, cross(P, R)))
    columns = along((u, Q)), P, along((over(-c * u**3, d), R))
    return list(zip(*columns, strict=True))


def value_at(p: fmpq_poly, theta: RealAlgebraic) -> RealAlgebraic:
    """p(θ)."""
    return FieldElement(NumberField(theta), p % theta.polynomial).value.real


def _at(p: fmpq_poly, theta: Expr) -> Expr:
    return sum((RealAlgebraic(c).to_sympy() * theta**k for k, c in enumerate(p.coeffs())), theta * 0).expand()


def _in_own_field(f: fmpz_mpoly, H: fmpz_mpoly, flex: RealTriple) -> tuple[RealAlgebraic, list[fmpq_poly]]:
    """A number θ that generates the field of the flex's coordinates, and the flex in terms of θ."""
    j = pivot(flex)
    i, l = (n for n in range(3) if n != j)
    z, v, k = ELIMINATION.gens()
    chart = {i: z - k * v, l: v, j: z**0}
    F, G = (over_q(p).compose(z * 0, chart[0], chart[1], chart[2], z * 0) for p in (f, H))
    theta, first, second = primitive_element(F.resultant(G, "w"), as_complex(flex[i]), as_complex(flex[l]))
    coordinates = {i: first, l: second, j: fmpq_poly([1])}
    return theta.real, [coordinates[n] for n in range(3)]
