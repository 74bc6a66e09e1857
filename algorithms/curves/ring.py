"""The ring in which the algorithms see every curve and family.

Whatever the user calls them, t runs along the curve, x and y are the coordinates, and a is the family's
parameter, the paper's λ. A single curve is a family without a. One more variable, s, is spare.
The ring can gain a variable, but a must stay the last: a `Specialization` takes that for its generator.

s and a have several roles, but only one in any polynomial. The places are below `algorithms`.

==  =============================================  =========================================================
    role                                           where
==  =============================================  =========================================================
s   a second copy of t, for a pair of points of    `same_value`, `resultant_in_s`; shapes/parametric;
    one curve or of two                            families (alcazar, candidates); offsets (normals,
                                                   algebraic/feet, sides, clearance)
s   the first of two parameters                    curves (two_parameters, ends, input, `at_point`);
    (`FIRST_PARAMETER`)                            diagrams; families/candidates/projector, for diagrams
s   the generator θ of the field of irrational     curves (input, `with_one_constant`); families/candidates
    coefficients (`GENERATOR`)                     (parts, constants, projector, intrinsic_constants);
                                                   companions/linkages; whoever calls `with_constant`
s   the third homogeneous coordinate               offsets (lines, algebraic/envelope, sides/conics);
                                                   companions/inversion/tangents
s   the distance, while a is taken                 offsets/algebraic (envelope, constants)
s   the new t of a reparametrization               families/alcazar/properness
s   an unknown residue                             intersection/real_components
s   a tag, whose powers keep polynomials apart     offsets/sides/conics
a   the parameter (`PARAMETER`), or the second     everywhere
    of two
a   in one member, the generator of its field:     shapes; curves (`at_point`); diagrams/location
    the parameter's value, or a number that
    generates it together with the constants
a   the generator of a single curve's field of     intersection; offsets (sides, algebraic);
    coefficients                                   companions/linkages, for one division
a   the distance of an offset; at first its        offsets; the square in normals and in algebraic
    square                                         (envelope, feet)
a   the share of the way in a morph                curves/input/paths
==  =============================================  =========================================================

Where s and a are both taken, a coordinate that does not occur is borrowed. So x is the first parameter in
curves/input/measures, x or y is that in diagrams (factors, projection), and y is θ in
families/candidates/intrinsic_constants. offsets/variables lists what offsets borrow x for.
"""

from collections.abc import Iterable
from math import prod
from typing import TypeAlias

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, exponents, factors, over_z, ring, substitute, substitute_fraction
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.readers import read_polynomial

PLANE = ("x", "y")
PARAMETER = "a"
#: In a family with two parameters, the first. `PARAMETER` is the second.
FIRST_PARAMETER = "s"
#: In a curve with irrational coefficients, the number θ in which they are polynomials.
GENERATOR = "s"
RING = ring("t", "s", *PLANE, PARAMETER)
t, s, x, y, a = RING.gens()
ONE = RING.constant(1)
ZERO = RING.constant(0)
#: What t = tan(θ/2) becomes if π is added to θ.
HALF_TURN = RationalFunction(-ONE, t)

Factors: TypeAlias = list[fmpz_mpoly]


def plane_degree(f: fmpz_mpoly) -> int:
    """The degree in x and y together; -1 for zero."""
    return max(map(sum, exponents(f, *PLANE)), default=-1)


def product(polynomials: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
    """The product, which is 1 for none."""
    return prod(polynomials, start=ONE)


def components(f: fmpz_mpoly) -> Factors:
    """The irreducible factors of f, each once.

    FLINT factors f on an axis, and lifts the factors. There a polynomial such as x^30 + y^30 - 1 has far more
    of them than it has in the plane, which is slow. So the origin is moved first.
    """
    moved = substitute(f, x=x + 3, y=y + 5)
    return [substitute(factor, x=x - 3, y=y - 5) for factor, _ in factors(moved)]


def same_value(top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """The numerator of f(t) - f(s) for f = top/bottom.

    >>> same_value(t**2, ONE) == (t - s) * (t + s)
    True
    """
    return top * substitute(bottom, t=s) - bottom * substitute(top, t=s)


def sheared_equation(f: fmpz_mpoly, shear: int) -> fmpz_mpoly:
    """The equation of the image under (x, y) -> (x + shear y, y)."""
    return substitute(f, x=x - shear * y) if shear else f


def stored_polynomial(text: str) -> fmpz_mpoly:
    """The polynomial of the ring that a document holds."""
    return over_z(read_polynomial(text, RING.names()))


def composed(g: RationalFunction, T: RationalFunction) -> RationalFunction:
    """The function g at t = T.

    >>> composed(RationalFunction(t, t + 1), HALF_TURN) == RationalFunction(ONE, 1 - t)
    True
    """
    return _polynomial_at(g.numerator, T) / _polynomial_at(g.denominator, T)


def _polynomial_at(p: fmpz_mpoly, T: RationalFunction) -> RationalFunction:
    numerator = substitute_fraction(p, "t", T.numerator, T.denominator)
    return RationalFunction(numerator, T.denominator ** max(degree(p, "t"), 0))
