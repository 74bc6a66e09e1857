"""The normals and chords of rational curves, and the circles that touch them.

A curve's tangent has the direction (A, B), where A and B are coprime polynomials in t. So the normal (-B, A)
is defined even at a cusp, and its squared length is W = A^2 + B^2. The circle that touches the curve at the
foot P and has the centre P + step * (-B, A) is a point of the (t, step) plane. Its squared radius is
step^2 W. The circles that osculate, and those that touch a second time, form curves in that plane: the
*curves of centres*. An offset has its cusps and its crossings at these centres.
"""

from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.polys import (
    content,
    deflated,
    degree,
    distinct_factors,
    multivariate,
    substitute,
    substitute_fraction,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.runtime.threads import lazy

from ..curves.kinds import Parametrization
from ..curves.ring import t
from ..families.candidates.loci import crossings
from .variables import SQUARED_DISTANCE, STEP, STEP_NAME, at_second_point

#: A chord of a circle is shorter than this times the radius. The excess over 2 covers the rounding of floats.
DIAMETER_BOUND = 2.001


class Frame(NamedTuple):
    """The curve (u, v) with the velocity rate * (A, B), where A and B are coprime, and W = A^2 + B^2."""

    u: RationalFunction
    v: RationalFunction
    A: fmpz_mpoly
    B: fmpz_mpoly
    W: fmpz_mpoly
    rate: RationalFunction

    @property
    def turning(self) -> fmpz_mpoly:
        """A polynomial that is positive where (A, B) turns left as t rises, and zero for a line."""
        return self.A * self.B.derivative("t") - self.B * self.A.derivative("t")

    @property
    def sense(self) -> fmpz_mpoly:
        """A polynomial that is positive where the curve travels along (A, B), and negative against it."""
        return self.rate.numerator * self.rate.denominator

    @property
    def squared_radius(self) -> RationalFunction:
        """The squared radius of curvature of a curve that is no line."""
        return self.rate * self.rate * RationalFunction(self.W**3, self.turning**2)

    @property
    def curvature_centres(self) -> fmpz_mpoly:
        """A polynomial in t and the step that is zero at the centres of curvature."""
        return STEP * self.turning * self.rate.denominator - self.rate.numerator * self.W


def frame_of(curve: Parametrization) -> Frame:
    """The frame of a curve that is not a point.

    >>> from ..curves.ring import ONE
    >>> cusp = frame_of(Parametrization(t**2, ONE, t**3, ONE))
    >>> cusp.rate.numerator, cusp.A, cusp.B
    (t, 2, 3*t)
    """
    u, v = curve.formulas
    du, dv = u.derivative("t"), v.derivative("t")
    # The velocity is (horizontal, vertical) over the product of the two denominators.
    horizontal = du.numerator * dv.denominator
    vertical = dv.numerator * du.denominator
    common = horizontal.gcd(vertical)
    A, B = horizontal / common, vertical / common
    rate = RationalFunction(common, du.denominator * dv.denominator)
    return Frame(u, v, A, B, A * A + B * B, rate)


def distance_relation(centres: fmpz_mpoly, W: fmpz_mpoly) -> fmpz_mpoly:
    """The relation between t and the squared distance that holds along a curve of centres.

    The product of the curve's equation and its mirror image in the step is even, and step^2 = distance^2/W.

    >>> parabola = 1 + 4 * t**2
    >>> distance_relation(2 * STEP - parabola, parabola) == parabola**3 - 4 * SQUARED_DISTANCE
    True
    """
    even = (centres + substitute(centres, **{STEP_NAME: -STEP})) / 2
    odd = centres - even
    in_squared_step = deflated(even**2 - odd**2, STEP_NAME, 2)
    return substitute_fraction(in_squared_step, STEP_NAME, SQUARED_DISTANCE, W)


class Chords:
    """The chords (dx, dy)/w from the foot at t on one curve to the point at s on another, or on the same.

    The circle that touches at the foot and passes through that far point has the step square/(2 across w).

    >>> from ..curves.ring import ONE, ZERO
    >>> chords = Chords(Parametrization(t, ONE, ZERO, ONE), Parametrization(t, ONE, 3 * ONE, ONE))
    >>> chords.along, chords.across, chords.parallel
    (-t + s, 3, 0)
    """

    def __init__(self, near: Parametrization, far: Parametrization) -> None:
        near_x, near_y, near_w = near.homogeneous()
        far_x, far_y, far_w = map(at_second_point, far.homogeneous())
        self._near_frame = frame_of(near)
        self._far = far
        A, B = self._near_frame.A, self._near_frame.B

        self.dx = far_x * near_w - near_x * far_w
        self.dy = far_y * near_w - near_y * far_w
        self.w = near_w * far_w
        #: The product of (dx, dy) with the tangent (A, B). It is zero where the chord is normal at the foot.
        self.along = A * self.dx + B * self.dy
        #: Its product with the normal (-B, A).
        self.across = A * self.dy - B * self.dx
        #: Its squared length.
        self.square = self.dx**2 + self.dy**2

    @lazy
    def _far_tangent(self) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        frame = frame_of(self._far)
        return at_second_point(frame.A), at_second_point(frame.B)

    @property
    def squared_half_length(self) -> RationalFunction:
        """The squared radius of the circle that has the chord as a diameter."""
        return RationalFunction(self.square, 4 * self.w**2)

    @lazy
    def parallel(self) -> fmpz_mpoly:
        """A polynomial in t and s that is zero where the two tangents are parallel."""
        far_A, far_B = self._far_tangent
        return self._near_frame.A * far_B - self._near_frame.B * far_A

    @lazy
    def tangency(self) -> fmpz_mpoly:
        """A polynomial in t and s that is zero where one circle touches at both ends of the chord."""
        far_A, far_B = self._far_tangent
        along_far_tangent = far_A * self.dx + far_B * self.dy
        # The far tangent must be perpendicular to the radius that ends there. That says
        # along_far_tangent/w = step * parallel, for the step square/(2 across w).
        return 2 * self.across * along_far_tangent - self.square * self.parallel

    @lazy
    def on_circle(self) -> fmpz_mpoly:
        """A polynomial in t, s and the step that is zero where the far point is on the circle (t, step).

        The foot itself, which is on every such circle, is divided out.
        """
        height = 2 * self.across * self.w
        return (self.square - STEP * height) / self.square.gcd(height)

    @lazy
    def facing(self) -> fmpz_mpoly:
        """A polynomial in t, s and the step that is positive where (-B, A) at s points to the centre."""
        far_A, far_B = self._far_tangent
        # The vector from the far point to the centre, times w.
        to_centre_x = -STEP * self._near_frame.B * self.w - self.dx
        to_centre_y = STEP * self._near_frame.A * self.w - self.dy
        return (far_A * to_centre_y - far_B * to_centre_x) * self.w


def isolated_feet(f: fmpz_mpoly, g: fmpz_mpoly, proof: bool) -> fmpz_mpoly:
    """A polynomial that vanishes at the t of the isolated common zeros of two polynomials in t and s.

    Of the curves on which both vanish, only the lines t = constant count.

    >>> from ..curves.ring import s
    >>> isolated_feet((s - t) * (s - 1), (s - t) * (s + t), proof=True)
    t + 1
    """
    if not f or not g:
        return content(f + g, "s")
    common = f.gcd(g)
    f_factors = distinct_factors([f / common])
    g_factors = distinct_factors([g / common])
    # `crossings` passes over factors without s.
    without_s = [p for p in (*f_factors, *g_factors) if degree(p, "s") == 0]
    eliminated = [multivariate(p, t) for p in crossings(product(f_factors, g_factors), "s", proof)]
    return prod([*without_s, *eliminated], start=content(common, "s"))
