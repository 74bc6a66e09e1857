"""The algebraic offsets of a whole curve whose coefficients lie in Q(θ).

The discriminant of `envelope` is taken over Q(θ). One factor of its norm, over Q, is the equation of the
offsets of all the conjugate curves together. Its gcd with the discriminant leaves those of this curve.

Arithmetic in Q(θ) needs the variable a for θ. So until the last step the distance is the envelope's `RADIUS`.
"""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.polys import multivariate, over_q, over_z, substitute
from flintalg.algebra.rational import RationalFunction

from ...curves.input.measures import with_constant
from ...curves.kinds import Parametrization
from ...curves.parts import Part
from ...curves.pieces import Pieces
from ...curves.ring import ONE, PARAMETER, a, s
from ...shapes.member import Member
from ...shapes.semialgebraic.supports import equation_of
from ..variables import DISTANCE
from .construct import components_with_normals
from .envelope import (
    RADIUS,
    RADIUS_NAME,
    circle_meetings,
    normals_of_equation,
    radius_as_distance,
    true_factor,
)


def offsets_with_constants(curve: Pieces) -> Pieces:
    """The offsets of a whole curve with irrational constants, as a family in the distance."""
    member = Member(curve._replace(marks=()), None, proof=True).resolved()
    definition, theta = member.definition, member.value
    assert theta is not None and not isinstance(definition, Pieces)
    at_theta = Specialization(theta)
    minimal = multivariate(theta.polynomial, a)
    equation = equation_of(definition, theta) if isinstance(definition, Parametrization) else definition
    equation = at_theta.trimmed(equation)

    offsets = ONE
    for conjugates in components_with_normals(minimal.resultant(equation, PARAMETER)):
        component = at_theta.gcd(equation, conjugates)
        offsets *= _component_offsets(component, conjugates, at_theta, minimal)

    # A family has its distance in a, and `with_constant` takes θ in s.
    exchanged = substitute(offsets, **{RADIUS_NAME: DISTANCE, PARAMETER: s})
    return Pieces(parts=(Part(with_constant(theta, RationalFunction(exchanged))),), is_whole=True)


def _component_offsets(
    component: fmpz_mpoly, conjugates: fmpz_mpoly, at_theta: Specialization, minimal: fmpz_mpoly
) -> fmpz_mpoly:
    """The offsets of a curve over Q(θ), whose conjugates together form an irreducible curve over Q."""
    unreduced = circle_meetings(component, minimal).discriminant("t")
    discriminant = over_z(over_q(unreduced) % over_q(minimal))
    norm = radius_as_distance(minimal.resultant(discriminant, PARAMETER))
    offsets_of_conjugates = true_factor(norm, normals_of_equation(conjugates))
    in_radius = substitute(offsets_of_conjugates, **{PARAMETER: RADIUS})
    return at_theta.gcd(at_theta.trimmed(discriminant), in_radius)
