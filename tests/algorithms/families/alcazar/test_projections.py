"""The algorithm Critical, on the paper's own examples."""

from flintalg import Family, check, critical_set, stages
from flintalg.algebra.polys import primitive
from flintalg.algorithms.curves.ring import a, s, t


def exact(values):
    return [value.exact for value in values]


def test_example_1():
    cardioid = Family.example("cardioid-offset")
    run = stages(cardioid)
    sextic = 729 * a - 1053 * a * t**2 - 117 * a * t**4 + a * t**6 + 3456 * t**3
    assert primitive(run["double_points"]) == a * (t**2 + 9) ** 44 * sextic * (a * t**2 - 32 * t + 9 * a) ** 2
    assert primitive(run["G"]) == t - s and run["mu"] == 0 and tuple(run["C_crit"]) == (a, 1, 0, 1)
    assert [[p.coeffs() for p in run[f"Spec{i}"]] for i in range(4)] == [[], [[0, 1]], [], []]
    values = critical_set(cardioid, "alcazar")
    assert (
        exact(values)[5:] == ["0", "3*sqrt(3)/2", "8*sqrt(3)/3", "3*sqrt(3)", None, "16/3"]
        and len(values) == 11
    )
    w = (values[9] / 8) * (values[9] / 8)
    assert w.polynomial.coeffs() == [-27, 13, -18, 702, -1215, 729]


def test_example_2():
    parabolas = Family.example("parabolas")
    found = [exact(critical_set(parabolas, method)) for method in ("alcazar", "implicit", "auto")]
    assert found == [["-9/17", "11/95"], ["11/95"], []]


def test_early_values_are_among_the_critical_ones():
    for name in ("table-1", "table-6", "cardioid-offset"):
        early = check(Family.example(name)).early
        assert len(early) >= 5 and set(critical_set(Family.example(name))) <= set(early)
