"""The traced path lies on the sextic, is closed and unbroken, and leaves out only isolated points."""

import csv

import numpy as np
import pytest
import sympy

from flintalg import InputError, coupler_curve
from flintalg.cli.host import main

LENGTHS = [
    (4, 1, 3, 3), (4, 3, 3, 1), (1, 3, 3, 4), (4, 5, 2, 5), (3, 2, 2, 2), (2, 2, 3, 2), (2, 3, 2, 2),
    (2, 1, 2, 1), (4, 1, 2, 3), (3, 1, 1, 3), (3, 3, 1, 1), (1, 1, 3, 3), (2, 2, 2, 2), (2, 2, 3, 1),
    (3, 2, 4, 1), (2, 1, 4, 3), ("412.5", "130.25", "377", "298.125"),
]  # fmt: skip


@pytest.mark.parametrize("lengths", LENGTHS)
def test_the_path_fills_the_curve(lengths):
    size = float(max(map(sympy.Rational, lengths)))
    found = coupler_curve(*lengths, (f"{size}/3", f"{size}/5"), origin=(1, -2))
    path, (x, y) = found.path(1500), sympy.symbols("x y")
    assert len(path) == found.motion.circuits
    f = sympy.Poly(found.to_sympy(), x, y)
    for points in path:
        assert np.allclose(points[0], points[-1], atol=1e-12 * size)
        assert np.hypot(*np.diff(points, axis=0).T).max() < size / 30
        assert max(abs(f(*map(sympy.Rational, point))) for point in points[::151]) < 1e-10 * size**6
    traced = np.concatenate(path)
    for u in np.linspace(1 - 3 * size, 1 + 3 * size, 23) + 0.0123:
        for (low, _), _ in f.eval(x, sympy.Rational(f"{u:.4f}")).intervals(eps=1e-4):
            assert np.hypot(*(traced - [u, float(low)]).T).min() < size / 30


def test_a_rigid_linkage_has_one_position():
    assert [points.tolist() for points in coupler_curve(6, 1, 2, 3, (1, 1)).path()] == [[[2, 1]]]
    with pytest.raises(InputError, match="steps"):
        coupler_curve(4, 1, 3, 3, (1, 1)).path(0)


def test_csv(capsys):
    # The joint D of a crank of length 1 runs through the unit circle, on either circuit.
    assert (
        main(
            [
                "coupler",
                "ground = 4; crank = 1; coupler = 3; rocker = 3; point = 0, 0",
                "--csv",
                "--steps",
                "4",
            ]
        )
        == 0
    )
    header, *rows = csv.reader(capsys.readouterr().out.splitlines())
    turn = [["1", "0"], ["0", "1"], ["-1", "0"], ["0", "-1"], ["1", "0"]]
    assert (header, rows) == (["circuit", "x", "y"], [[k, *point] for k in "12" for point in turn])
