import json
import pickle

import pytest
import sympy
from reference import cases

from flintalg.algorithms import InversionCenters, inversion_centers

POINT = "imaginary crossing lines"


def listed(curve):
    found = inversion_centers(curve)
    return found.locus or [(str(c.x), str(c.y), c.conic, c.case) for c in found.centers]


@pytest.mark.parametrize("case", cases("companions")["inversion"], ids=lambda case: case["note"])
def test_the_centre_of_a_coupler_quartic_is_found(case):
    assert listed(case["coupler_quartic"]) == [(*case["F"], case["type"], 2)]


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("x + y = 1", "plane"),
        ("x^2 + y^2 = 3x", "plane"),
        ("(x^2 + y^2 - 1)^2", "x^2 + y^2 - 1"),
        ("(x - 1)^2", "x - 1"),
        ("(x^2 + y^2 + 1)^2", []),
        ("(x^2 + y^2)^2", []),
        ("x^2 + 2y^2 = 1", []),
        ("y^2 = x^3 + x^2", []),
        ("(x^2 + y^2)^2 - 2x^2 + 2y^2 = 1", []),
        ("(x - 1)^2 = 2y^2", [("1", "0", "crossing lines", 2)]),
        ("y*(x^2 + y^2 - 2)", [(c, "0", "crossing lines", 2) for c in ("-sqrt(2)", "sqrt(2)")]),
        ("(x^2 + y^2 - 2)^2 + y^2", [(c, "0", POINT, 2) for c in ("-sqrt(2)", "sqrt(2)")]),
        ("(x^2 + y^2 + 2)^2 - 8x^2", [(c, "0", POINT, 1) for c in ("-sqrt(2)", "sqrt(2)")]),
        ("((x - 1)^2 + y^2)*(x - 1)", [("1", "0", "line", 1)]),
        ("(x^2 + (2y - 1)^2/4)^3*(x^2 + y^2 - 4)", [("0", "1/2", "ellipse", 1)]),
        ("(x^2 + y^2)*(y^2 - x^3)", []),
    ],
)
def test_centres(curve, expected):
    assert listed(curve) == expected


def test_conversions():
    found = inversion_centers("y*(x^2 + y^2 - 2)", "sqrt(3)")
    assert found.to_sympy() == sympy.FiniteSet((-sympy.sqrt(2), 0), (sympy.sqrt(2), 0))
    assert r"\left(-\sqrt{2},\ 0\right)" in found._repr_latex_()
    assert InversionCenters.from_json(json.loads(json.dumps(found.to_json()))) == found
    assert pickle.loads(pickle.dumps(found)) == found
    line, plane = (inversion_centers(curve).to_sympy() for curve in ("(x - 1)^2", "x - 1"))
    assert (1, 5) in line and (2, 5) not in line and (2, 5) in plane
