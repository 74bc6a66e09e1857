"""Arcs in lowest terms on a curve, against factors that are put in on purpose."""

import pytest

from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import as_pieces
from flintalg.algorithms.curves.ring import ONE, a, s, t
from flintalg.algorithms.diagrams.restriction import reduced, restricted


@pytest.mark.parametrize("curve", [2 * s - 1, s**2 + a**2 - 1, 3 * s**2 * a**3 - s - 2])
@pytest.mark.parametrize("common", [ONE, a * t - 1, 2 * s * t**2 + a])
@pytest.mark.parametrize("pair", [(t**2 + a, s * t + 3), (ONE, t**3 - a), (t - a, t + s), (t**2, ONE)])
def test_a_factor_that_is_common_only_on_the_curve_is_cancelled(curve, common, pair):
    top, bottom = pair
    given = Parametrization(top * common + curve * t**6, bottom * common + curve, t, ONE)
    new_top, new_bottom, *others = restricted(as_pieces(given), curve).arcs[0].X
    assert not reduced(new_top * bottom - new_bottom * top, curve) and others == [t, ONE]
    assert [p.degrees()[0] for p in (new_top, new_bottom)] == [p.degrees()[0] for p in pair]


def test_a_numerator_or_a_denominator_may_vanish_along_the_curve():
    family = as_pieces(Parametrization((s - a) * t, t + 1, t, s + a))
    assert restricted(family, s - a).arcs[0].X[:2] == (0, 1)
    assert restricted(family, s + a) is None
