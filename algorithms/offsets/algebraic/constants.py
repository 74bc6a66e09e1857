"""The algebraic offsets of a whole curve whose coefficients lie in Q(θ).

The discriminant of `envelope` is taken over Q(θ). Its norm has one factor over Q that is true for all the
conjugate curves together, and the gcd of the two is the part of this curve.
"""

from __future__ import annotations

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
from .construct import real_components
from .envelope import circle_meetings, feet_of_equation, true_factor


def offsets_with_constants(curve: Pieces) -> Pieces:
    """The family in the distance a."""
    definition, theta, _, _ = Member(curve._replace(marks=()), None, proof=True).resolved()
    assert theta is not None and not isinstance(definition, Pieces)
    at, minimal = Specialization(theta), multivariate(theta.polynomial, a)
    f = at.trimmed(equation_of(definition, theta) if isinstance(definition, Parametrization) else definition)
    found = ONE
    for conjugates in real_components(minimal.resultant(f, PARAMETER)):
        D = over_z(
            over_q(circle_meetings(at.gcd(f, conjugates), minimal).discriminant("t")) % over_q(minimal)
        )
        norm = substitute(minimal.resultant(D, PARAMETER), s=a)
        found *= at.gcd(at.trimmed(D), substitute(true_factor(norm, feet_of_equation(conjugates)), a=s))
    return Pieces(
        parts=(Part(with_constant(theta, RationalFunction(substitute(found, s=a, a=s)))),), is_whole=True
    )
