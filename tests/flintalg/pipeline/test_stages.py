"""Pipelines, runs, and the cache in memory."""

import pytest

from flintalg import InputError
from flintalg.algebra.polys import ring
from flintalg.pipeline import MemoryCache, Pipeline

(x,) = ring("x").gens()
PIPELINE = Pipeline()


@PIPELINE.stage
def total(square, slope):
    return [square + slope]


@PIPELINE.stage
def square(f):
    return f * f


@PIPELINE.stage(name="slope")
def derivative(square):
    return square.derivative("x")


def hits(pipeline, goal, cache, **inputs):
    run = pipeline.run(inputs, cache)
    run[goal]
    return {name for name, hit in run.graph.nodes(data="hit") if hit}


def with_stage(function, **options):
    pipeline = PIPELINE.copy()
    pipeline.stage(name="own", **options)(function)
    return pipeline


def test_a_run_computes_only_what_is_needed():
    run = PIPELINE.run({"f": x + 1, "unused": 0}, cache=False)
    assert run["slope"] == 2 * x + 2
    assert list(run.times) == ["square", "slope"]
    assert set(run.graph.edges) == {("f", "square"), ("square", "slope")}
    assert run.graph.nodes["slope"] == {"kind": "stage", "seconds": run.times["slope"], "hit": False}
    assert PIPELINE.graph.nodes["f"] == {"kind": "input"} and PIPELINE.graph.in_degree("total") == 2


def test_an_input_stands_in_for_a_stage():
    assert PIPELINE.run({"square": x**3})["slope"] == 3 * x**2


def test_a_copy_grows_alone():
    assert with_stage(lambda slope: -slope).run({"f": x})["own"] == -2 * x
    assert "own" not in PIPELINE.graph


def test_mistakes_are_named():
    with pytest.raises(InputError, match="already has a stage named 'square'"):
        PIPELINE.copy().stage(square)
    with pytest.raises(InputError, match="cycle: f needs slope needs square needs f"):
        PIPELINE.copy().stage(name="f")(lambda slope: slope)
    with pytest.raises(InputError, match="'square' needs 'f', which is neither"):
        PIPELINE.run({})["total"]
    with pytest.raises(InputError, match=r"'totl' is neither.*total"):
        PIPELINE.run({"f": x})["totl"]
    with pytest.raises(InputError, match="each parameter"):
        with_stage(lambda *f: f)
    for options in ({"cache": 3}, {"cache": ""}, {"workers": 0}, {"workers": "2"}, {"workers": True}):
        with pytest.raises(InputError, match=next(iter(options))):
            PIPELINE.run({}, **options)


def test_stages_are_shared_by_content():
    cache = MemoryCache()
    assert hits(PIPELINE, "slope", cache, f=x + 1) == set()
    assert hits(PIPELINE, "total", cache, f=x + 1) == {"square", "slope"}
    assert hits(PIPELINE, "total", cache, f=-x - 1) == {"slope", "total"}
    assert hits(PIPELINE, "total", cache, f=x + 2) == set()


def test_the_default_cache_is_shared_and_false_is_cold():
    hits(PIPELINE, "square", None, f=x + 77)
    assert hits(PIPELINE, "square", None, f=x + 77) == {"square"}
    assert hits(PIPELINE, "square", False, f=x + 77) == set()


def test_changing_a_result_does_not_change_the_cache():
    cache = MemoryCache()
    for _ in range(3):
        result = PIPELINE.run({"f": x}, cache)["total"]
        assert result == [x**2 + 2 * x]
        result.clear()


def test_the_cache_is_bounded_and_keeps_what_is_used():
    cache = MemoryCache(3000)
    for n in range(100):
        assert hits(PIPELINE, "square", cache, f=x) == ({"square"} if n else set())
        hits(PIPELINE, "square", cache, f=x + n + 1)
    assert 2 <= len(cache) <= 12


def test_a_new_version_is_recomputed():
    cache = MemoryCache()
    found = [hits(with_stage(lambda f: f, version=n), "own", cache, f=x) for n in (1, 1, 2)]
    assert found == [set(), {"own"}, set()]


@pytest.mark.parametrize(
    "source",
    [
        "def own(f): return f * {}",
        "K = {}\ndef own(f): return f * K",
        "K = [{}]\ndef own(f): return [f * K[0] for _ in 'a'][0]",
        "def helper(): return {}\ndef own(f): return f * helper()",
        "def helper(k={}): return k\ndef own(f): return f * helper()",
        "import functools\n@functools.cache\ndef helper(): return {}\ndef own(f): return f * helper()",
        "def make(k): return lambda f: f * k\nown = make({})",
        "class C:\n  k = {}\ndef own(f): return f * C.k",
        "class C:\n  def k(self): return {}\ndef own(f): return f * C().k()",
        "import types\nC = types.SimpleNamespace(k={})\ndef own(f): return f * C.k",
        "get = dict(k={}).get\ndef own(f): return f * get('k')",
    ],
)
def test_an_edited_stage_is_not_mistaken_for_the_old_one(source):
    cache = MemoryCache()
    for factor in (2, 3):
        script = {"__name__": "__main__"}
        exec(source.format(factor), script)
        assert with_stage(script["own"]).run({"f": x}, cache)["own"] == factor * x


def test_a_value_without_a_stored_form_works_uncached():
    pipeline, cache = with_stage(lambda f: iter([f])), MemoryCache()
    pipeline.stage(name="first")(lambda own: next(own))
    assert [pipeline.run({"f": f}, cache)["first"] for f in (x, x + 1)] == [x, x + 1]
    assert hits(pipeline, "first", cache, f=x) == {"first"}
    assert [PIPELINE.run({"f": z}, cache)["square"] for z in (1j, 2j)] == [-1, -4]


def test_a_sub_run_inherits_the_cache():
    pipeline, cache = with_stage(lambda f: PIPELINE.run({"f": f + 1})["square"]), MemoryCache()
    assert pipeline.run({"f": x}, cache)["own"] == (x + 1) ** 2
    assert hits(PIPELINE, "square", cache, f=x + 1) == {"square"}
    pipeline.run({"f": x + 500}, False)["own"]
    assert hits(PIPELINE, "square", None, f=x + 501) == set()


def test_a_run_lists_its_names_without_computing():
    made = Pipeline()
    made.stage(name="inverse")(lambda n: 1 / n)
    run = made.run({"n": 0})
    assert list(run) == ["inverse", "n"] and "inverse" in run and "other" not in run
