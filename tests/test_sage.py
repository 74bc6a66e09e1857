"""Real Sage objects. `make test-sage` installs the passagemath wheels and runs this."""

from fractions import Fraction

import pytest

from flintalg import InputError, atlas, diagram
from flintalg.algorithms import Family, critical_set, intersect_conics, offset_atlas, parametrize, run_batch

sage = pytest.importorskip("passagemath_symbolics")
pytestmark = pytest.mark.filterwarnings("ignore:the float")

x, y, a, t = sage.var("x y a t")
LOOPS = Family.parse("x = t^2 - a; y = t^3 - a*t")


def test_values_go_back_to_sage():
    for X, Y, A in sage.QQ["x, y, a"].gens(), (x, y, a):
        (value,) = eval(critical_set(Y**2 - X**3 - A * X - 1).format("sage"), dict(vars(sage)))
        assert 4 * value**3 + 27 == 0


def test_vectors_and_callable_expressions():
    T, A = sage.QQ["t, a"].gens()
    pair = t**2 - a, t**3 - a * t
    functions = [u.function(t) for u in pair]
    for source in sage.vector([T**2 - A, T**3 - A * T]), sage.vector(pair).function(t), functions:
        assert critical_set(source).family == LOOPS
    assert critical_set((x**2 + y**2 - a).function(x, y)).family == Family.parse("x^2 + y^2 = a")
    assert parametrize(x**2 + y**2 == 1, point=sage.vector([-1, 0])) == parametrize(
        "x^2+y^2=1", point="-1, 0"
    )
    assert len(intersect_conics(sage.vector([t, t**2]), x * y == 1).points) == 4
    points = [sage.vector(point) for point in [(-1, 1), (0, -1), (1, 1)]]
    assert list(offset_atlas(points, bezier=True).values) == [Fraction(1, 2)]


@pytest.mark.parametrize("bits", [10, 24, 53, 200])
def test_a_real_number_is_the_decimal_that_gives_it(bits):
    field, expected = sage.RealField(bits), Family.parse("x^2 + y/10 = 123")
    X, Y = field["x, y"].gens()
    assert Family.implicit(X**2 + field("0.1") * Y - field(123)) == expected
    assert Family.implicit(x**2 + field("0.1") * y - field(123)) == expected
    assert Family.implicit("x^2 + b*y = 123", set={"b": field("0.1")}) == expected


def test_values_compare_with_sages():
    values = critical_set("x^2 + y^2 = a^2 - 2")
    assert sage.sqrt(2) in values and values.index(-sage.AA(2).sqrt()) == 0
    assert sage.sqrt(3) not in values
    with pytest.warns(UserWarning, match="not compared"):
        assert sage.pi not in values
    assert sage.QQ(7) / 5 < values[1] < sage.sqrt(3)


def test_integers_as_counts():
    two, records = sage.Integer(2), []
    assert critical_set(LOOPS, workers=two, reduce=True, seed=two).to_json(two)["values"][0]["exact"] == "0"
    options = {"workers": two, "timeout": 30 * two, "digits": two + 1, "seed": two}
    assert run_batch(["x^2 + y^2 = a^2 - 2"], each=records.append, **options)["ok"] == 1
    assert records[0]["result"]["values"][1]["approx"] == "1.41"
    with pytest.raises(InputError, match="whole number"):
        critical_set(LOOPS, workers=two / 3)


def test_roots_inequalities_and_two_parameters():
    b = sage.var("b")
    foci = sage.sqrt((x - 1) ** 2 + y**2) + sage.sqrt((x + 1) ** 2 + y**2) == a
    assert [(cell.shape.components, cell.shape.tips) for cell in atlas(foci).cells] == [
        (0, 0),
        (1, 2),
        (1, 0),
    ]
    assert [u.exact for u in atlas([x**2 + y**2 == 2, abs(x) <= a * sage.cos(sage.pi / 4)]).values] == [
        "0",
        "2",
    ]
    assert diagram(y**2 == x**3 + a * x + b).boundary == ("4*a^3 + 27*b^2",)
