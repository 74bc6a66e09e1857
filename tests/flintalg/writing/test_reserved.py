"""Names that another system would misread are refused, and no others."""

import pytest
import sympy

from flintalg import Family, InputError

x, y = sympy.symbols("x y")


def written(name, system):
    return Family.implicit(y - sympy.Symbol(name) * x).format(system)


@pytest.mark.parametrize(
    ("system", "names"),
    [
        ("maple", "I D Pi π gamma γ do end in mod local Catalan infinity sqrt _Z a' x_{1} 2a"),
        ("mathematica", "I E N π Re If Gamma Degree Table GCD Plot3D _a a.b"),
        ("sage", r"I e i pi oo lambda None sqrt AA ZZ sorted \alpha"),
    ],
)
def test_refused(system, names):
    for name in names.split():
        with pytest.raises(InputError, match=f"in {system.title()}: give it another name"):
            written(name, system)


@pytest.mark.parametrize(
    ("system", "names"),
    [("maple", "e E lambda λ a_1 R"), ("mathematica", "e end γ gamma Ra Omega A1"), ("sage", "E D λ end r")],
)
def test_accepted(system, names):
    for name in names.split():
        assert written(name, system) == f"x*{name} - y"
