"""Parts written out, against the formulas that were typed."""

import pytest
import sympy

from flintalg import Family


@pytest.mark.parametrize(
    "typed",
    [
        "y = sqrt(x/(x + 1))",
        "y = cbrt(x - a) + |x|",
        "y = (x + sqrt(2))^(1/4); x <= 3",
        "x = t; y = sqrt(1 + sqrt(t)); 0 <= t <= a",
    ],
)
def test_the_text_of_a_part_reads_back(typed):
    family = Family.parse(typed)
    again = Family.parse(str(family))
    # At x = t = 2 and a = 1 every root is real. Equal formulas need not have equal towers.
    at = {family.symbols["x"]: 2, family.symbols["t"]: 2, family.symbols["a"]: 1}
    assert again.to_sympy().subs(at).simplify() == family.to_sympy().subs(at).simplify()


def test_an_odd_root_is_real_in_sympy():
    family = Family.parse("x = t; y = cbrt(t)", traced=True)
    ((_, height, low, high),) = family.to_sympy()
    assert (height.subs(family.symbols["t"], -8), low, high) == (-2, -sympy.oo, sympy.oo)


def test_latex_has_the_order_of_a_root_and_the_range():
    latex = Family.parse("x = t; y = t^(1/4); t >= 0")._repr_latex_()
    assert r"y = \sqrt[4]{t},\quad 0 \le t \le \infty" in latex
