"""The quick fibres agree with the sweep's own, or leave the fibre to it."""

import pytest
from flint import fmpq

from flintalg import Family, topology
from flintalg.algorithms.pictures.tracing.fibres import quick_fibres


@pytest.mark.parametrize(
    ("family", "at", "is_quick"),
    [
        (Family.example("table-9"), "1/3", True),
        (Family.example("cardioid-offset"), "3*sqrt(3)", True),
        ("x = t^2 - a; y = t^4 - t^2", 1, False),
        ("x = (t^3 - a*t)/(t - 1); y = t^2", 1, True),
    ],
)
def test_against_the_sweep(family, at, is_quick):
    sweep = (shape := topology(family, at))._sweep()
    ws = [k / 8 + 1 / 1024 for k in range(-99, 99, 7)] + [2.0**40, -(2.0**40)]
    slow = [sweep.fibre(fmpq(*w.as_integer_ratio())) for w in ws]
    quick = quick_fibres(shape, sweep.shear)(ws, list(map(len, slow)))
    pairs = [(one, other) for one, other in zip(quick, slow, strict=True) if one]
    assert all(y.overlaps(z) for one, other in pairs for y, z in zip(one, other, strict=True))
    assert (len(pairs) > 15) == is_quick
