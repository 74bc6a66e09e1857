import json
import pickle

import pytest
import sympy
from reference import cases, included

from flintalg import InputError
from flintalg.algebra.polys import primitive
from flintalg.algorithms import Check, CriticalSet, Family, check, critical_set, family_pipeline, stages
from flintalg.algorithms.curves.ring import a, s, t
from flintalg.algorithms.families.candidates import intrinsic
from flintalg.pipeline import MemoryCache

pytestmark = pytest.mark.filterwarnings("ignore:.*does not occur")

PAPER, SMALL, DENSE = cases("alcazar"), cases("families"), cases("dense")
APPLYING = [
    (c, m) for c in PAPER + SMALL for m in ("implicit", "intrinsic", "alcazar")[: 2 * len(c["equations"]) - 1]
]
CARDIOID = ["-16/3", "-3*sqrt(3)", "0", "3*sqrt(3)", "16/3"]


def family(case):
    return Family.parse("; ".join(case["equations"]))


def exact(values):
    return [value.exact for value in values]


@pytest.mark.parametrize(
    ("case", "method"),
    APPLYING + [(case, "intrinsic") for case in DENSE],
    ids=lambda item: item if isinstance(item, str) else item["name"],
)
def test_every_change_is_found(case, method):
    values = critical_set(family(case), method)
    assert included(case["must"], [value.decimal() for value in values])
    assert list(values) == sorted(set(values))
    if "recomputed" in case and method != "intrinsic":
        assert len(values) == case["recomputed"]["size" if method == "alcazar" else "implicit_size"]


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


@pytest.mark.parametrize("seed", range(3))
def test_a_second_shear_removes_superfluous_values(seed):
    assert (
        exact(critical_set(Family.example("cardioid-offset"), "alcazar", reduce=True, seed=seed)) == CARDIOID
    )


def test_example_2():
    parabolas = Family.example("parabolas")
    found = [exact(critical_set(parabolas, method)) for method in ("alcazar", "implicit", "auto")]
    assert found == [["-9/17", "11/95"], ["11/95"], []]


def test_early_values_are_among_the_critical_ones():
    for name in ("table-1", "table-6", "cardioid-offset"):
        early = check(Family.example(name)).early
        assert len(early) >= 5 and set(critical_set(Family.example(name))) <= set(early)


@pytest.mark.parametrize("method", ["intrinsic", "alcazar", "implicit"])
@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("x = a; y = 1/(a - 3)", [3]),  # points, one undefined
        ("x = (a - 1)*t; y = a", [1]),  # horizontal lines, one a point
        ("x = a*t^2; y = a*t^2 + 1", [0]),  # lines traced twice
        ("x = (a - 2)*t^3 + a; y = 1/a", [0, 2]),
        ("x = (t^2 + a)/(t^2 + 1); y = 5", [1]),
        ("x = t^2; y = t^4 + a*t^3 - a*t", [0]),  # improper at one value
        ("x = (t^2 - a)/(t - 1); y = t", [1]),  # a base point
        ("x = a*t + 1/t; y = 1/t", [0]),  # a base point at t = infinity
        ("x = (a*t^2 + 1)^2; y = (a*t^2 + 1)^3 - (a*t^2 + 1)", [0]),  # the inner map becomes constant
        ("x = (t^2 + t/a)^2 - a - 1; y = (t^2 + t/a)^3 - (a + 1)*(t^2 + t/a)", [-1, 0]),
        ("x = 1/t^2 - a; y = 1/t^3 - a/t", [0]),  # the cusp is at t = infinity
    ],
)
def test_degenerate_families(text, changes, method):
    assert set(changes) <= set(critical_set(text, method))


def test_degenerate_implicit_families():
    assert exact(critical_set("x^2 = a")) == ["0"] == exact(critical_set("(x - a)^2*(x + a)"))
    assert exact(critical_set("a^2 - 2", range=(0, None))) == ["sqrt(2)"]
    assert not critical_set("x^2 + y^2 = 1") and not critical_set("y = a*x")


@pytest.mark.parametrize("name", ["table-2", "table-7"])
@pytest.mark.parametrize("method", ["intrinsic", "alcazar"])
def test_proof_gives_the_same(name, method):
    assert critical_set(Family.example(name), method, proof=True) == critical_set(
        Family.example(name), method
    )


def test_range_is_open_and_exact():
    cardioid = Family.example("cardioid-offset")
    assert exact(critical_set(cardioid, range=(0, float("inf")))) == CARDIOID[3:]
    assert exact(critical_set(cardioid, range=("-inf", "3*sqrt(3)"))) == CARDIOID[:3]
    assert exact(critical_set(cardioid, range=sympy.Interval.open(-1, sympy.oo))) == CARDIOID[2:]
    for ends in ((1, 1), ("inf", 2), (0, "-inf"), (1, 2, 3)):
        with pytest.raises(InputError, match="range"):
            critical_set(cardioid, range=ends)


def test_methods_that_do_not_apply():
    with pytest.raises(InputError, match="needs a parametric family"):
        critical_set("y^2 = x^3 + a", "alcazar")
    with pytest.raises(InputError, match="no method 'fast'"):
        critical_set("y^2 = x^3 + a", "fast")


def test_methods_share_their_stages():
    cache, nodal = MemoryCache(), Family.example("table-1")
    critical_set(nodal, "intrinsic", cache=cache)
    graph = critical_set(nodal, "alcazar", cache=cache).run.graph
    assert graph.nodes["j_factors"]["hit"] and not graph.nodes["m2_factors"]["hit"]
    assert graph.has_edge("j_factors", "m2_factors")


def test_a_script_adds_a_stage():
    pipeline = family_pipeline()

    @pipeline.stage
    def singular_parameters(j):
        return int(j.degrees()[0])

    run = stages(Family.example("table-1"), pipeline=pipeline)
    assert run["singular_parameters"] == 6 and "singular_parameters" in run.times
    assert "singular_parameters" not in family_pipeline().graph


def test_round_trips_and_sympy():
    values = critical_set(Family.example("table-1"), range=("-sqrt(2)", None))
    assert (
        CriticalSet.from_json(json.loads(json.dumps(values.to_json())))
        == values
        == pickle.loads(pickle.dumps(values))
    )
    assert critical_set("x^2 + y^2 = a^2 - 2").to_sympy() == sympy.FiniteSet(-sympy.sqrt(2), sympy.sqrt(2))
    with pytest.raises(InputError, match="format"):
        CriticalSet.from_json({**values.to_json(), "format": 2})


@pytest.mark.parametrize(
    "text", ["x = t^4 - a; y = t^6 - a*t^2", "x = a/t; y = 1/(t^2 + a)", "a*(x*y - a)^2"]
)
def test_the_report_of_check_survives_json_and_pickle(text):
    report = check(text)
    document = json.loads(json.dumps(report.to_json()))
    for copy in (Check.from_json(document), pickle.loads(pickle.dumps(report))):
        assert copy == report and copy.to_json() == document and str(copy) == str(report)
    assert report._repr_latex_().count(r"\\") == 3


def test_the_hint_for_triple_points_changes_no_value(monkeypatch):
    family = "x = t^5 + a*t^4 - 2t^2 + a*t; y = (a + 1)*t^4 - t^3 + 3t + a*t^2"
    expected = critical_set(family, cache=False)
    monkeypatch.setattr(intrinsic, "_LARGE", 0)
    run = stages(family, cache=False)
    hints = intrinsic._triple_points(run["X"], run["marks"], run["poles"])
    assert any(value.polynomial in hints for value in expected)
    assert critical_set(family, cache=False) == expected
