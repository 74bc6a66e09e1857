"""The projection factors of a family with two parameters, and the curves on which their roots may change.

The projection factors of a one-parameter family are polynomials in the sweep's x, or in an arc's t, and the
type is constant while their roots stay distinct and finite. Here their coefficients hold both parameters, so
their leading coefficients, discriminants and resultants are curves of the (s, a) plane.

In this package every projection factor has the variable x, also one whose roots are values of t. The
factors come in lists, one for each *line* on which their roots lie: the sweep's axis, or the t of one arc.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import gcd
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.polys import deflated, degree, distinct_factors, exponents, leading, substitute, union
from flintalg.pipeline import storable
from flintalg.runtime.parallel import parallel_map

from ..curves.eliminants import groups
from ..curves.pieces import Pieces
from ..curves.ring import PARAMETER, Factors, s, x, y
from ..families.candidates.arcs import special_factors_by_arc
from ..families.candidates.projector import eliminant_factors


@storable
class ParameterProjection(NamedTuple):
    """What one projection of a family leaves in the plane of its parameters."""

    #: The irreducible curves off which the roots of the projection factors are distinct and finite.
    curves: Factors
    #: Those of them on which a projection factor vanishes identically.
    degenerate: Factors
    #: Those of them on which a point may go to infinity.
    escaping: Factors
    #: The projection factors that hold x.
    factors: Factors


def with_x_for_t(polynomial: fmpz_mpoly) -> fmpz_mpoly:
    """A polynomial on an arc's line of t, in the one variable that projection factors have here."""
    return substitute(polynomial, t=x)


def factors_of_arcs(family: Pieces) -> list[Factors]:
    """The projection factors of rational arcs: a list for each arc's line, then one of factors without x."""
    # The search for an arc's special parameters needs s as a second t. So the first parameter goes by y.
    arcs = tuple(arc.renamed(s=y) for arc in family.arcs)
    cancellations = []
    leading_coefficients = []
    for arc in arcs:
        for fraction in arc.X.formulas:
            top, bottom = fraction.pair
            cancellations += [top.resultant(f, "t") for f in distinct_factors([bottom])]
        if not arc.is_bounded:
            leading_coefficients += [leading(p, "t") for p in arc.X if p]
    # Where a fraction cancels, or loses degree at t = infinity, the formulas describe the member no more.
    exceptions = distinct_factors([*cancellations, *leading_coefficients])

    lines = []
    for factors in [*special_factors_by_arc(family._replace(arcs=arcs)), exceptions]:
        lines.append([substitute(with_x_for_t(f), y=s) for f in factors])
    return lines


def project(lines: Sequence[Factors], proof: bool) -> ParameterProjection:
    """The curves of the projection factors on some lines. Roots on different lines never meet.

    >>> from ..curves.ring import a
    >>> project([[s * x**2 + x + a]], proof=True).curves
    [s, 4*s*a - 1]
    """
    factors: Factors = []
    free_of_x: Factors = []
    singles_and_pairs = []
    for line in lines:
        with_x = [f for f in line if degree(f, "x") > 0]
        factors += with_x
        free_of_x += [f for f in line if degree(f, "x") == 0]
        singles_and_pairs += groups(with_x)
    degenerate = distinct_factors(free_of_x)
    escaping = distinct_factors(leading(f, "x") for f in factors)
    collisions = parallel_map(partial(_where_roots_meet, proof), singles_and_pairs)
    return ParameterProjection(union(degenerate, escaping, *collisions), degenerate, escaping, union(factors))


def _where_roots_meet(proof: bool, group: Sequence[fmpz_mpoly]) -> Factors:
    """The curves on which two roots of one projection factor, or roots of two, meet."""
    if all(degree(f, "s") == degree(f, PARAMETER) == 0 for f in group):
        return []
    # Polynomials in x^stride have a far smaller eliminant as polynomials in that power.
    stride = 0
    for f in group:
        stride = gcd(stride, *(power for (power,) in exponents(f, "x")))
    curves = _eliminant_in_x([deflated(f, "x", stride) for f in group], proof)
    if stride > 1 and len(group) == 1:
        # That eliminant does not see the roots that meet at zero.
        curves.append(group[0].subs({"x": 0}))
    return distinct_factors(curves)


def _eliminant_in_x(group: Sequence[fmpz_mpoly], proof: bool) -> Factors:
    """Factors of the discriminant of one polynomial, or of the resultant of two."""
    # The fast eliminants are those of a family of curves: they remove y, and leave x and a.
    as_curves = [substitute(f, x=y, s=x) for f in group]
    return [substitute(f, x=s) for f in eliminant_factors(as_curves, proof)]
