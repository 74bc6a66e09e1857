import json
import pickle

import pytest
import sympy
from reference import cases, included

from flintalg import InputError
from flintalg.algorithms import CriticalSet, Family, critical_set, family_pipeline, stages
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


@pytest.mark.parametrize("seed", range(3))
def test_a_second_shear_removes_superfluous_values(seed):
    assert (
        exact(critical_set(Family.example("cardioid-offset"), "alcazar", reduce=True, seed=seed)) == CARDIOID
    )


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
