"""The real components of a plane curve over a real number field: its real, absolutely irreducible factors.

Let f be square-free of degree d, with the irreducible factors f_i over C. The closed forms (P dx + Q dy)/f
with P and Q of degree below d are just the sums of c_i df_i/f_i, as in the method of Ruppert and Gao. They
solve a linear system. If such a form has the residue c along some factors, their product is the gcd of f and
Q - c df/dy.

>>> from ..curves.ring import x, y
>>> (line,) = real_components(Divisor(y**3 - 2 * x**3, RealAlgebraic(0)))
>>> plane_degree(line.polynomial), line.generator.degree
(1, 3)
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from flint import fmpz_mat, fmpz_mpoly

from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import degree, embedded, multivariate, over_q, over_z, substitute, univariate

from ..curves.ring import ONE, PARAMETER, ZERO, a, plane_degree, s, sheared_equation, x, y
from .numbers import Divisor, in_one_field


def real_components(curve: Divisor) -> list[Divisor]:
    """The real components of a square-free polynomial, each over a field that holds its coefficients."""
    (f,), theta, _ = in_one_field([curve])
    # After this shear every factor depends on y. Ends: the terms of highest degree have finitely many roots.
    shear = next(k for k in count() if degree(sheared_equation(f, k), "y") == plane_degree(f))
    components = _split(Divisor(sheared_equation(f, shear), theta))
    return [Divisor(sheared_equation(g, -shear), generator) for g, generator in components]


def _split(curve: Divisor) -> list[Divisor]:
    """The real components of a polynomial that leads in y with a constant."""
    for numerator in _closed_forms(curve):
        groups = [_with_residue(curve, numerator, residue) for residue in _real_residues(curve, numerator)]
        # A form with one residue throughout is a multiple of df/f, and separates nothing. With any other
        # form the groups are smaller, and those without a real residue, which hold no real factor, drop out.
        if all(plane_degree(group.polynomial) < plane_degree(curve.polynomial) for group in groups):
            components = []
            for group in groups:
                if plane_degree(group.polynomial) > 0:
                    components += _split(group)
            return components
    return [curve]


def _closed_forms(curve: Divisor) -> Iterator[fmpz_mpoly]:
    """The Q of each form of a basis over the rationals; none if the curve is absolutely irreducible."""
    f, theta = curve
    minimal = embedded(theta.polynomial, over_q(a))
    monomials = _monomials_below(plane_degree(f), theta.degree)
    # A form is closed if (P_y f - P f_y) - (Q_x f - Q f_x) is zero. Each monomial of P and of Q is a column.
    images = [m.derivative("y") * f - m * f.derivative("y") for m in monomials]
    images += [m * f.derivative("x") - m.derivative("x") * f for m in monomials]
    # Reducing a power of a divides by the minimal polynomial's leading coefficient.
    scale = theta.polynomial.leading_coefficient() ** (2 * theta.degree)
    columns = [over_z(over_q(image * scale) % minimal).to_dict() for image in images]
    terms = sorted(set().union(*columns))
    system = []
    for term in terms:
        system.append([column.get(term, 0) for column in columns])
    kernel, dimension = fmpz_mat(system).nullspace()
    # The multiples of df/f are always closed, and have the dimension of the field.
    if dimension > theta.degree:
        for form in range(dimension):
            # The second half of the unknowns are the coefficients of Q.
            yield sum((kernel[row, form] * m for row, m in enumerate(monomials, len(monomials))), ZERO)


def _monomials_below(total_degree: int, field_degree: int) -> list[fmpz_mpoly]:
    """A basis over the rationals of the polynomials in x and y of lower degree, where a generates a field."""
    monomials = []
    for i in range(total_degree):
        for j in range(total_degree - i):
            monomials += [x**i * y**j * a**k for k in range(field_degree)]
    return monomials


def _residue_relation(f: fmpz_mpoly, numerator: fmpz_mpoly) -> fmpz_mpoly:
    """Q - c df/dy, with the spare variable s for c. It is zero along the factors whose residue is c."""
    return numerator - s * f.derivative("y")


def _real_residues(curve: Divisor, numerator: fmpz_mpoly) -> list[RealAlgebraic]:
    """Numbers among which are the form's residues along all real components."""
    f, theta = curve
    field = Specialization(theta)
    # A vertical line with d distinct points of the curve meets each component, and at smooth points.
    for abscissa in count():  # Ends: the discriminant has finitely many roots.
        (fibre,), _, _ = in_one_field([Divisor(substitute(f, x=abscissa * ONE), theta)])
        if field.is_constant(field.gcd(fibre, fibre.derivative("y"))):
            break
    relation = substitute(_residue_relation(f, numerator), x=abscissa * ONE)
    norm = multivariate(theta.polynomial, a).resultant(fibre.resultant(relation, "y"), PARAMETER)
    return real_roots(univariate(norm))


def _with_residue(curve: Divisor, numerator: fmpz_mpoly, residue: RealAlgebraic) -> Divisor:
    """The product of the factors along which the form has this residue."""
    relation = _residue_relation(curve.polynomial, numerator)
    (f, relation), gamma, (element,) = in_one_field([curve, Divisor(relation, curve.generator)], residue)
    evaluated = substitute(over_q(relation), s=embedded(element, over_q(a)))
    reduced = over_z(evaluated % embedded(gamma.polynomial, over_q(a)))
    return Divisor(Specialization(gamma).gcd(f, reduced), gamma)
