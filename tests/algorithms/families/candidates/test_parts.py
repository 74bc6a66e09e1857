"""Atlases of curves with roots, inequalities and constants. Expected values come from derivations."""

import json
import pickle

import pytest
import sympy

from benchmarks.campaigns import semialgebraic as campaign
from flintalg import Atlas, Family, InputError, atlas, run_batch, topology


@pytest.mark.parametrize("seed", [0, 2, 3, 7, 9, 10, 15, 16, 19, 21, 22, 23, 27])
def test_two_spellings_of_a_degenerate_family_agree(seed):
    assert campaign.examine(seed)["members compared with their cells"] >= 4


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_an_irrational_affine_map_keeps_the_types(seed):
    assert campaign.examine_constants(seed)["families with constants"] == 1


@pytest.mark.parametrize(
    ("text", "values", "types"),
    [
        ("x^2 + y^2 = 1; x <= a", ["-1", "1"], ["empty", ".", "{()}", "o", "o"]),
        ("y = sqrt(a)*x^2", ["0"], ["undefined", "[]", "[]"]),
        ("sqrt(x)/a = y", ["0"], ["()", "undefined", "()"]),
        ("a*(|x| - y) = 0", ["0"], ["[]", "plane", "[]"]),
        ("|x| = x; x^2 + y^2 <= a", ["0"], ["empty", ".", "area"]),
        ("|x - 1| + |x + 1| = a", ["2"], ["empty", "area", "[[]]"]),
        ("x = t; y = sqrt(a - t^2)", ["0"], ["empty", ".", "{()}"]),
        ("x = |t| + t; y = a*t; -1 <= t <= 0", ["0"], ["{()}", ".", "{()}"]),
        ("x = t^2 - a; y = t^3 - sqrt(2)*a*t", ["0"], [".[]", "[]", "([[])]"]),
        ("M 0 0 L 2 0 L 1 (sqrt(3)) Z M 0 (a) h 2", ["0", "sqrt(3)"], None),
        # The line's distance from the centre is |a|/sqrt(1 + 2^(2/3)).
        ("(x^2 + y^2 - 1)(x + cbrt(2)*y - a*sqrt(1 + cbrt(4))) = 0", ["-1", "1"], None),
    ],
)
def test_families(text, values, types):
    found = atlas(Family.parse(text, parameter="a"))
    assert list(map(str, found.values)) == values
    assert types in (None, [cell.shape.type for cell in found.cells])


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("sqrt(x) = y", [("tip", "0", "0")]),
        ("y = x/|x|", [("tip", "0", "-1"), ("tip", "0", "1")]),
        ("y = x/|x|; x >= 0", [("isolated", "0", "-1"), ("tip", "0", "1")]),
        ("y = sqrt(-x^2)", [("isolated", "0", "0")]),
        ("y = sqrt(x^2 (x - 1))", [("isolated", "0", "0"), ("tip", "1", "0")]),
        ("y = x^(2/3)", [("cusp", "0", "0")]),
        ("y = |x|", []),
        ("|y| = x^2", [("tangency", "0", "0")]),
        ("|y| = |x|", [("crossing", "0", "0")]),
        ("|y| = |x| + x^2/(1 + x^2); y <= 0", []),
        ("(y - x^2)(y + x^2)(y - x^3) x = 0; x >= 0", [("junction", "0", "0"), ("crossing", "1", "1")]),
        ("x^2 + y^2 = 3; y >= sqrt(2)", [("tip", "-1", "sqrt(2)"), ("tip", "1", "sqrt(2)")]),
        ("y = (x^2 - 2)/(x - sqrt(2))", []),
        ("r = sqrt(cos 2θ)", [("crossing", "0", "0")]),
    ],
)
def test_exact_points(text, points):
    shape = topology(Family.parse(text))
    assert [(p.kind, str(p.x), str(p.y)) for p in shape.singular_points] == points


@pytest.mark.parametrize(
    ("text", "cusps", "inflections"),
    [
        ("y = x^4", 0, 0),
        ("y^3 = x^5", 0, 1),
        ("y^3 = x^4", 0, 0),
        ("y^4 = x^7", 1, 0),
        ("y = x|x|", 0, 1),
        ("y = x|x| + x + |x|", 0, 0),
        ("x^(2/3) + y^(2/3) = 1", 4, 0),
        ("x^3 + y^3 = 1", 0, 2),
        ("(y - x^2)^2 (y + x^3) = 0; x >= 0", 1, 0),
        ("(y - x^2)(y - 2x^2)(y + x^2) = 0; x >= 0; y >= 0", 1, 0),
    ],
)
def test_marks(text, cusps, inflections):
    shape = topology(text, mark="cusps,inflections")
    assert (shape.cusps, shape.inflections) == (cusps, inflections)


def test_the_passages_of_an_arc_with_a_root():
    (crossing,) = (p for p in topology("x = t^2; y = t*sqrt(2 - t^2)*(t^2 - 1)").singular_points if p.x == 1)
    assert [str(t) for _, t in crossing.passages] == ["-1", "1"]


@pytest.mark.parametrize(
    "text",
    [
        r"\sqrt{x^2 + y^2} = \left|x\right| + \sqrt[3]{y} \quad y \geq \cos 60^\circ",
        "Sqrt[x^2 + y^2] == Abs[x] + Surd[y, 3] && y >= Cos[Pi/3]",
        "(x^2 + y^2)^(1/2) = abs(x) + surd(y, 3); y >= sin(30°)",
        "√(x² + y²) = |x| + cbrt(y) and ½ ≤ y",
    ],
)
def test_spellings(text):
    assert Family.parse(text) == Family.parse("sqrt(x^2 + y^2) = |x| + y^(1/3); y >= 1/2")


def test_sympy_both_ways():
    x, y, b = sympy.symbols("x y b")
    given = [sympy.Eq(sympy.sqrt(x) + abs(y), b * sympy.cos(sympy.pi / 7)), x <= sympy.sqrt(3)]
    found = atlas(given)
    assert found.values[0] == 0 and abs(float(found.values[1]) - 3**0.25 / 0.9009688679024191) < 1e-12
    assert list(atlas(found.family.to_sympy()).values) == list(found.values)


@pytest.mark.parametrize(
    "text", ["sqrt((x + 1)/(y - a)) + cbrt(x) = cos(pi/7); |x| <= 2", "x = |t|; y = t*sqrt(3); t >= a"]
)
def test_the_text_of_a_family_reads_back(text):
    family = Family.parse(text)
    assert topology(Family.parse(str(family)), 1) == topology(family, 1)
    assert Family.from_json(json.loads(json.dumps(family.to_json()))) == family
    assert r"\sqrt" in family.format("latex")


def test_stored_copies_proof_workers_and_batches_change_nothing(tmp_path):
    text = "y^2 = x^3 - x + sqrt(2)*a; sqrt(x + 2) <= 2"
    expected = atlas(text, cache=False)
    assert list(map(str, expected.values)) == ["-3*sqrt(2)", "-sqrt(6)/9", "sqrt(6)/9", "3*sqrt(2)"]
    assert atlas(text, proof=True, workers=2, cache=tmp_path) == atlas(text, cache=tmp_path) == expected
    for copy in (
        pickle.loads(pickle.dumps(expected)),
        Atlas.from_json(json.loads(json.dumps(expected.to_json()))),
    ):
        assert copy == expected and copy.to_json() == expected.to_json()
    records = []
    run_batch({"cut": text}, task="shapes", each=records.append)
    assert Atlas.from_json(records[0]["result"]) == expected


def test_rounding_and_values():
    family = Family.parse("y = pi*x + cos(1)", round=4)
    assert family.notes == ("pi is rounded to 3.142", "cos(...) is rounded to 0.5403")
    assert family == Family.parse("y = 3.142x + 0.5403")
    assert Family.parse("y = x*cos(b) + k", set={"b": "pi/6", "k": "sqrt(12)"}) == Family.parse(
        "2y = sqrt(3)*(x + 4)"
    )


def test_a_union_of_any_curves():
    # The corner reaches the circle at ±1, and the two rays touch it at -sqrt(2).
    found = atlas(
        Family.parse("x = cos t; y = sin t") | Family.parse("y = a + |x|") | Family.path("M 9 0 h 1"),
        range=(-2, 2),
    )
    assert list(map(str, found.values)) == ["-sqrt(2)", "-1", "1"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y = pi*x", "round=15"),
        ("y = x*cos(1°)", "above the limit of 32"),
        ("y = x*(sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13))", "field of the constants"),
        ("y = " + " + ".join(f"|x - {k}|" for k in range(7)), "limit of 64"),
        ("y = |x", "never closed"),
        ("y = |2|x|-1|", "paired in two ways"),
        ("y = sqrt(-2)*x", "not read as real"),
        ("y = x/(sqrt(2)^2 - 2)", "zero denominator"),
        ("sin(x) = y", "sin is not algebraic"),
        ("y = exp(x)", "exp is not supported"),
        ("x^2 + y^2 <= 1", r"such as x\^2 \+ y\^2 = 1"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        Family.parse(text)


@pytest.mark.parametrize(
    ("text", "is_noted"), [("y = |x-1|x|x+1|", True), ("y = |x| + 2|x-1|", False), ("y = |x||x-1|", False)]
)
def test_bars_that_could_be_nested_are_noted(text, is_noted):
    assert any("abs(u)*v*abs(w)" in note for note in Family.parse(text).notes) == is_noted


@pytest.mark.parametrize(
    ("curve", "kind"),
    [
        ("x^3 = y^3", "multiple point"),
        ("(y - x^2)*(x^2 + y^2) = 0", "multiple point"),
        ("(y - x^3)*(x^2 + 2y^2) = 0", "inflection"),
        ("(y - sqrt(2)*x)*(x^2 + y^4) = 0", "multiple point"),
    ],
)
def test_a_marked_branch_may_pass_an_isolated_point_of_another_factor(curve, kind):
    shape = topology(curve, mark="cusps,inflections")
    assert [(point.kind, point.x, point.y) for point in shape.singular_points] == [(kind, 0, 0)]
    assert (shape.components, shape.ends, shape.cusps) == (1, 2, 0)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("x/|x| = 1; x <= 0", "[]"),
        ("x/|x| = 1; x + y^2 <= 0", "."),
        ("x/|x| = 1; x <= -1", "empty"),
        ("(x^2 + y^2)/|x^2 + y^2| = 1; x^2 + y^2 <= 0", "."),
        ("(x^2 + y^2)*(x - 1)/|(x^2 + y^2)*(x - 1)| = 1; x^2 + y^2 <= 0", "empty"),
    ],
)
def test_an_open_set_is_closed_before_it_is_cut(curve, expected):
    assert topology(curve).type == expected
