import pytest

from flintalg import RealAlgebraic, offset_atlas

ROOT = RealAlgebraic(2).root()


@pytest.mark.parametrize(
    ("curve", "radius"),
    [
        ("y = sqrt(2)*x^2", ROOT / 4),
        ("x = t; y = sqrt(2)*t^2", ROOT / 4),
        ("x^2 + y^2 = sqrt(2)", ROOT.root()),
    ],
)
def test_offsets_change_at_the_least_radius_of_curvature(curve, radius):
    assert list(offset_atlas(curve).values) == [radius]
