"""The algebraic offsets of a whole curve whose coefficients lie in Q(θ).

The discriminant of `envelope` is taken over Q(θ). Its norm has one factor over Q that is true for all the
conjugate curves together, and the gcd of the two is the part of this curve.
"""

from __future__ import annotations

from math import prod

from flint import fmpz_mpoly

from flintalg.algebra.polys import multivariate, over_q, over_z, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.algebra.specialization import Specialization
from flintalg.algebra.tower import generator
from flintalg.errors import InputError
from flintalg.reading.radicals import Formula, constant_level

from ...curves.kinds import Parametrization
from ...curves.parts import Part, wide
from ...curves.pieces import Pieces
from ...curves.ring import ONE, PARAMETER, a, s, x, y
from ...shapes.member import Source
from .construct import real_components
from .envelope import circle_meetings, feet_of_equation, true_factor


def offsets_with_constants(curve: Pieces) -> Pieces:
    """The family in the distance a."""
    definition, theta, _, _ = Source(curve._replace(marks=()), None, False).resolved()
    assert theta is not None and not isinstance(definition, Pieces)
    at, minimal = Specialization(theta), multivariate(theta.polynomial, a)
    f = at.trimmed(_equation(definition, at) if isinstance(definition, Parametrization) else definition)
    found = ONE
    for conjugates in real_components(minimal.resultant(f, PARAMETER)):
        D = over_z(
            over_q(circle_meetings(at.gcd(f, conjugates), minimal).discriminant("t")) % over_q(minimal)
        )
        norm = substitute(minimal.resultant(D, PARAMETER), s=a)
        found *= at.gcd(at.trimmed(D), substitute(true_factor(norm, feet_of_equation(conjugates)), a=s))
    equation = substitute(wide(found), s=wide(a), a=generator("r1", wide(a)))
    formula = Formula((RationalFunction(equation),), (constant_level("r1", theta),))
    return Pieces(parts=(Part(formula),), is_whole=True)


def _equation(X: Parametrization, at: Specialization) -> fmpz_mpoly:
    relations = [at.trimmed(u * bottom - top) for u, (top, bottom) in ((x, X[:2]), (y, X[2:]))]
    first, second = (at.without(f, at.content(f, name)) for f, name in zip(relations, "xy", strict=True))
    if at.is_constant(f := at.trimmed(first.resultant(second, "t"))):
        raise InputError("the curve is a single point, which has no normals and so no offsets")
    return prod(at.basis([f]), start=ONE)
