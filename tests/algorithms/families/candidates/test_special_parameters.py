"""Special parameters of small curves, whose singular points and poles can be read off."""

from flint import fmpz_poly

from flintalg.algebra.polys import distinct_factors
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.ring import ONE, a, t
from flintalg.algorithms.families.candidates.loci import zeros
from flintalg.algorithms.families.candidates.special_parameters import (
    base_locus,
    cancellation_resultants,
    divided_differences,
    double_point_resultant,
    pole_factors,
    pole_meetings,
    undefined_members,
)


def at(*values):
    """The locus of these integers."""
    return [fmpz_poly([-value, 1]) for value in values]


def test_the_resultant_vanishes_at_both_parameters_of_a_node():
    # Both coordinates vanish at t = 1 and t = a, and a cubic has only one singular point.
    both = (t - 1) * (t - a)
    resultant = double_point_resultant(*divided_differences(Parametrization(both, ONE, t * both, ONE)))
    factors = distinct_factors([resultant])
    assert len(factors) == 2 and t - 1 in factors and t - a in factors


def test_a_factor_of_a_denominator_is_a_pole_or_makes_a_member_undefined():
    X = Parametrization(t, (a - 3) * (t - a), ONE, t - a)
    assert pole_factors(X) == [t - a]
    assert undefined_members(X) == at(3)


def test_a_pole_meets_a_pole_and_then_a_singular_point():
    assert pole_meetings([t - a, t - 1], [t - 5], "t", proof=True) == at(1, 5)


def test_a_factor_that_cancels_in_one_coordinate_only_is_no_base_point():
    # At a = 1, x loses its pole t = 1, but y keeps it.
    X = Parametrization(t - a, t - 1, ONE, t - 1)
    assert zeros(*cancellation_resultants(X)) == at(1)
    assert base_locus(X, pole_factors(X)) == []


def test_a_base_point_at_infinity():
    # The parabola is a line at a = 2.
    assert base_locus(Parametrization(t, ONE, (a - 2) * t**2, ONE), []) == at(2)
