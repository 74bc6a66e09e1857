"""The roles that the ring's five variables (t, s, x, y and a) have in offsets.

Throughout, t is the parameter of a *foot*, the point of the curve from which a normal starts. In a polynomial
in two parameters, s is that of a second point. Such polynomials have no use for the plane's coordinates, so
they borrow x for a third unknown.

In a base curve with irrational coefficients, a is not yet the distance but the generator θ of their field.
`algebraic.constants` and `sides.parts` say how they make room for both.
"""

from flint import fmpz_mpoly

from flintalg.algebra.polys import substitute

from ..curves.ring import PARAMETER, a, s, x

#: The distance is the parameter of the family of offsets.
DISTANCE = a
#: What holds for both sides together is even in the distance. Its square halves the degree.
SQUARED_DISTANCE, SQUARED_DISTANCE_NAME = a, PARAMETER
#: The step from a foot P to the point P + step * (-B, A) of its normal. Unlike a distance, it needs no root.
STEP, STEP_NAME = x, "x"
#: The unknown of a polynomial whose roots are wanted values, such as squared radii or coordinates.
VALUE, VALUE_NAME = x, "x"
#: The third homogeneous coordinate of the plane, in equations that have no second point.
WEIGHT, WEIGHT_NAME = s, "s"


def at_second_point(p: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial in a curve's parameter t, written in the parameter s of the second point."""
    return substitute(p, t=s)
