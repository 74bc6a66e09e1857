"""Invariances on seeded curves, and the two routes to an irrational member."""

from math import prod
from random import Random

import networkx as nx
import pytest
from flint import fmpz_poly

from benchmarks.campaigns import curves as campaign
from benchmarks.inputs import degenerate, specimens
from flintalg import Family, RealAlgebraic
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.polys import content, primitive, substitute
from flintalg.algorithms.curves.eliminants import eliminated
from flintalg.algorithms.curves.ring import ONE, a, x, y
from flintalg.algorithms.offsets.algebraic.construct import offsets_of
from flintalg.algorithms.shapes.implicit import sampled
from flintalg.algorithms.shapes.parametric.stack import CurveInBalls
from flintalg.algorithms.shapes.parametric.sweep import parametric_sweep
from flintalg.algorithms.shapes.shape import shape_of

SEEDS = range(3 * len(campaign.KINDS))


def curve(seed):
    random = Random(seed)
    return campaign.KINDS[seed % len(campaign.KINDS)](random, random.randint(3, 5))


def facts(shape):
    return shape, sorted((point.kind, point.half_branches) for point in shape.singular_points)


@pytest.mark.parametrize("seed", SEEDS)
def test_affine_maps_and_moebius_changes_keep_the_shape(seed):
    image = degenerate.moved(curve(seed), Random(seed))
    expected = facts(shape_of(curve(seed)))
    assert facts(shape_of(image, RealAlgebraic(seed - 20))) == expected
    value = real_roots(fmpz_poly([-seed - 2, 1, 0, 3]))[0]
    assert facts(shape_of(image, value, alone=seed % 4 > 0)) == expected


@pytest.mark.parametrize("seed", range(22))
def test_a_curve_keeps_its_shape_far_from_the_origin(seed):
    random = Random(seed)
    f = specimens.IMPLICIT[seed % len(specimens.IMPLICIT)](random, random.randint(4, 5))
    u, v = (random.choice((1, 10**6)) * z + 10 ** random.randint(0, 30) for z in (x, y))
    assert facts(shape_of(substitute(f, x=u, y=v))) == facts(shape_of(f))


@pytest.mark.parametrize("seed", range(42))
def test_a_parametrization_and_its_equation_agree(seed):
    random = Random(seed)
    definition = specimens.PARAMETRIC[seed % len(specimens.PARAMETRIC)](random, random.randint(3, 6))
    ours, theirs = (shape_of(d).to_json(member=False) for d in (definition, specimens.equation(definition)))
    assert ours == theirs


@pytest.mark.parametrize("seed", SEEDS)
def test_eulers_formula_and_the_counts(seed):
    shape = shape_of(curve(seed))
    graph = shape.graph
    ends = [node for node, kind in graph.nodes(data="kind") if kind == "end"]
    assert nx.number_connected_components(graph) == shape.components and len(ends) == shape.ends
    assert sorted(d for _, d in graph.degree if d > 2) == shape.branch_points
    assert nx.number_of_isolates(graph) == shape.isolated_points
    graph.add_edges_from(("infinity", end) for end in ends)
    assert len(graph) - graph.number_of_edges() + shape.regions == 1 + nx.number_connected_components(graph)


@pytest.mark.parametrize("seed", range(42))
def test_every_route_to_an_irrational_member_finds_the_known_shape(seed):
    """The member of the stretched family at a root of a^3 + a + 3 = k is the family's member at k."""
    family, k = degenerate.family(seed), (0, -1, 2)[seed // len(degenerate.KINDS)]
    (value,) = real_roots(fmpz_poly([3 - k, 1, 0, 1]))
    expected, stretched = facts(shape_of(family, RealAlgebraic(k))), degenerate.stretched(family)
    for options in ({}, {"alone": True}, {"proof": True}):
        assert facts(shape_of(stretched, value, **options)) == expected
    assert value.degree == 3


def test_an_offset_of_degree_ten_at_an_irrational_distance():
    """The rational members just beside sqrt(2)/4 stand in for it, since no critical value is near."""
    family, value = offsets_of(y - x**3, implicit=True), real_roots(fmpz_poly([-1, 0, 8]))[1]
    beside = [facts(shape_of(family, RealAlgebraic(end))) for end in value.refined(20)]
    assert beside == [facts(shape_of(family, value, alone=alone)) for alone in (False, True)]
    assert beside[0][0].ends == 4


ELIMINANTS = [
    [y**3 - (a * x - 1) * (x - a) ** 2],
    [y**4 + a * x * y**2 + (a - 1) * x**3 - 2],
    [(a - 2) * y**3 + x * y + a**3 * x**2],
    [y**3 + a**2 * x * y + x**2 - a**4],
    [y**2 - x**3 + 1],
    [y**2 - a],
    [y**2 - (x**2 - a) * (x**3 - a * x - 2) * (x**2 - 3 * a * x + 1) * (a * x - 3) ** 2],
    [y**3 - a * x**2, (a + 1) * y**2 - x**3 - a],
    [offsets_of(y - x**2, implicit=True)],
]


@pytest.mark.parametrize("curves", ELIMINANTS)
def test_interpolated_parts_multiply_to_flints_eliminant(curves):
    D = eliminated(*curves)
    assert prod((p**e for p, e in sampled.sampled_parts(*curves)), start=ONE) == primitive(
        D / content(D, "x")
    )


def test_a_guess_that_fits_the_first_members_by_design_is_rejected():
    p = x - 7 - a * prod((a**2 - k**2 for k in range(1, 5)), start=ONE)
    assert sampled.sampled_parts(y**2 - p) == [(p, 1)]


@pytest.mark.parametrize("seed", range(25))
def test_sturms_count_places_points_where_the_roots_do(seed, monkeypatch):
    random = Random(seed)
    x, y, q = (" + ".join(f"({random.randint(-9, 9)})*t^{k}" for k in range(n)) for n in (6, 7, 1 + seed % 5))
    curve = Family.parse(f"x = ({x} + t^6)/(10 + {q}); y = ({y})/(10 + {q})").definition

    def steps():
        return [(e.below, e.left, e.right) for e in parametric_sweep(curve, NumberField()).events]

    counted = steps()
    monkeypatch.setattr(CurveInBalls, "count_below", lambda *_: None)
    assert counted == steps()
