"""What a shape offers: singular points, the graph, JSON, pickles, and the command."""

import json
import pickle
from decimal import Decimal, localcontext

import networkx as nx
import pytest
import sympy
from flint import ctx

from flintalg import InputError
from flintalg.algorithms import Shape, topology
from flintalg.algorithms.curves.ring import x, y
from flintalg.cli.host import main

ROOT_2, ROOT_3 = sympy.sqrt(2), sympy.sqrt(3)
#: The curve, the value, and the singular points with their half-branches.
POINTS = [
    ("(x^2 + y^2 - 4)*(y - 1)", None, [(-ROOT_3, 1, 4), (ROOT_3, 1, 4)]),
    ("(x^2 - 2)*(x*y - 1)", None, [(-ROOT_2, -ROOT_2 / 2, 4), (ROOT_2, ROOT_2 / 2, 4)]),
    ("x*(y^2 - 3)", None, [(0, -ROOT_3, 4), (0, ROOT_3, 4)]),
    ("(y - 1/3)^2 = (x - a)^3", "sqrt(2)", [(ROOT_2, sympy.Rational(1, 3), 2)]),
    ("(x - a*y)*(x^2 - 2*y^2)*(y - 1)", "sqrt(2)", [(-ROOT_2, 1, 4), (0, 0, 4), (ROOT_2, 1, 4)]),
    ("(a^2 - 2)*y^3 + (x - a)^2 + (y + a)^2", "sqrt(2)", [(ROOT_2, -ROOT_2, 0)]),
    ("(a - 1)*y^3 + (x - a)*(y + a)", 1, [(1, -1, 4)]),
    ("x = t^2; y = t^3 - a*t", "-sqrt(3)", [(-ROOT_3, 0, 0)]),
    ("x = a + 1/t^2; y = 5 + 1/t^3", "sqrt(2)", [(ROOT_2, 5, 2)]),
    ("x = t^4 + a; y = t^6 - t^2", "sqrt(3)", [(1 + ROOT_3, 0, 4)]),
]


@pytest.mark.parametrize(("curve", "at", "expected"), POINTS)
def test_exact_coordinates(curve, at, expected):
    assert [(*p.to_sympy(), p.half_branches) for p in topology(curve, at).singular_points] == expected


@pytest.mark.parametrize("curve", ["y^2 = x*(x - a)^2", "x = t^2; y = t^3 - a*t"])
def test_decimals_to_any_length(curve):
    (point,) = topology(curve, "sqrt(2)").singular_points
    with localcontext(prec=201):
        assert point.decimal(200) == (str(Decimal(2).sqrt()), "0")
    assert point.decimal(3) == ("1.414", "0") and point.decimal(0) == ("1", "0")
    assert all(ball.rad() < 2.0**-900 for ball in point.ball(900))
    with pytest.raises(InputError, match="from 0 up"):
        point.decimal(-1)


def test_the_callers_precision_neither_matters_nor_changes(monkeypatch):
    monkeypatch.setattr(ctx, "prec", 5)
    (point,) = topology("y^2 = x*(x - a)^2", "sqrt(2)").singular_points
    assert (point.decimal(10), point.x.exact, ctx.prec) == (("1.4142135624", "0"), "sqrt(2)", 5)


def test_the_graph_of_a_circle_a_chord_a_point_and_an_oval():
    shape = topology("(x^2 + y^2 - 25)*(y - 3)*(x^2 + y^2)*((x - 9)^2 + y^2 - 1)")
    graph = shape.graph
    expected = nx.MultiGraph([(0, 2), (0, 2), (0, 2), (0, "west"), (2, "east"), ("oval", "oval")])
    expected.add_node(1)
    assert nx.is_isomorphic(graph, expected) and graph.number_of_edges(0, 2) == 3
    assert [graph.nodes[k] for k in range(3)] == [
        {"kind": "crossing", "pos": (-4, 3)},
        {"kind": "isolated", "pos": (0, 0)},
        {"kind": "crossing", "pos": (4, 3)},
    ]
    assert [graph.nodes[k]["kind"] for k in range(3, 6)] == ["loop", "end", "end"]
    graph.clear()
    assert len(shape.graph) == 6


def test_the_ends_are_numbered_counterclockwise():
    """Two ends leave each corner of a triangle: (1, 0), (0, 1) and (0, 0), whose nodes are 2, 1 and 0."""
    graph = topology("x*y*(x + y - 1)").graph
    assert "".join(str(next(iter(graph[end]))) for end in range(3, 9)) in "221100" * 2


def test_every_form_of_input_gives_one_shape():
    u, v, c = sympy.symbols("x y c")
    shape = topology("y^2 = x^3 + x^2")
    others = [
        topology(sympy.Eq(v**2, u**3 + u**2)),
        topology(v**2 - u * (u - c) ** 2, at=ROOT_2),
        topology(y**2 - x**3 - x**2),
    ]
    assert {shape, *others} == {shape} and shape != topology("y^2 = x^3")
    assert shape.description == "1 component, 1 crossing, 2 ends"
    assert r"\mathtt{\{[][]\}}" in topology("y^2 = x^2 - x^4")._repr_latex_()


MEMBERS = [
    ("(x^2 + y^2 - 4)*(y - 1)*(y^2 - x^3)", None),
    ("y^2 = x*(x - a)^2", "2^(1/3)"),
    ("x = t^2/(1 + t^4); y = (t^3 - a*t)/(1 + t^4)", "sqrt(2)"),
    ("x^2 + y^2 + 1", None),
    ("a*x*y", 0),
    ("x = t/a; y = t", 0),
]


@pytest.mark.parametrize(("curve", "at"), MEMBERS)
def test_copies_lose_nothing(curve, at):
    shape = topology(curve, at)
    for copy in (Shape.from_json(json.loads(json.dumps(shape.to_json()))), pickle.loads(pickle.dumps(shape))):
        assert copy == shape and copy.to_json(40) == shape.to_json(40) and str(copy) == str(shape)
        assert nx.utils.graphs_equal(copy.graph, shape.graph)
    exact = [[(p.x, p.y) for p in s.singular_points] for s in (shape, pickle.loads(pickle.dumps(shape)))]
    assert exact[0] == exact[1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ends": "2"}, "'ends' must be"),
        ({"kind": "surface"}, "unknown 'kind'"),
        ({"singular_points": [{}]}, "lacks the key 'kind'"),
        ({"member": 3}, "wrong form"),
        ({"member": {"polynomials": ["t", "t"], "at": None, "proof": False}}, "wrong form"),
        ({"member": {"polynomials": ["x +* y"], "at": None, "proof": False}}, "column"),
    ],
)
def test_a_damaged_document_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        Shape.from_json({**topology("x*y").to_json(), **change})


def test_the_command_prints_a_report(capsys):
    assert main(["topology", "y^2 = x*(x - a)^2", "--at", "sqrt(2)", "--digits", "4"]) == 0
    assert [line.split() for line in capsys.readouterr().out.splitlines() if line] == [
        ["The", "member", "at", "a", "=", "sqrt(2)"],
        ["shape", "1", "component,", "1", "crossing,", "2", "ends"],
        ["type", "([[])]"],
        ["regions", "3"],
        ["singular", "point", "half-branches", "x", "y"],
        ["crossing", "4", "1.4142", "0"],
    ]


def test_the_command_picks_a_critical_value(capsys):
    """Two unit circles at the distance a^2 - 1 coincide at a = ±1 and touch at a = ±sqrt(3)."""
    family = "(x^2 + y^2 - 1)*((x - a^2 + 1)^2 + y^2 - 1)"
    documents = []
    for at in ("c3", "c4"):
        assert main(["topology", family, "--at", at, "--json"]) == 0
        documents.append(json.loads(capsys.readouterr().out))
    assert [(d["at"]["exact"], d["shape"]["type"]) for d in documents] == [("1", "o"), ("sqrt(3)", "{[][]}")]
    assert documents[1]["shape"]["singular_points"] == [
        {"kind": "tangency", "half_branches": 4, "x": "1", "y": "0"}
    ]
    assert Shape.from_json(documents[1]) == topology(family, at="c1")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["y = a*x"], "pick a member with --at VALUE"),
        (["y = x", "--at", "1"], "has no parameter"),
        (["y = a*x", "--at", "c1"], "minimal critical set is empty"),
        (["x*y = a", "--at", "c2"], "its only value is c1"),
        (["x*y = a^2 - 1", "--at", "c0"], "c1 to c2"),
        (["y = a*x", "--at", "pi"], "pi"),
        (["y = a*x", "--at", "sqrt(-1)"], "negative"),
    ],
)
def test_the_command_refuses(capsys, words, message):
    assert main(["topology", *words]) == 2
    captured = capsys.readouterr()
    assert message in captured.err and not captured.out
