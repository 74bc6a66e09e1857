"""Roots, inequalities, marks and sides: python -m benchmarks.campaigns.semialgebraic [COUNT [FIRST]].

The coefficients are tiny, so that curves touch, share components and degenerate. Each family is written in
two ways that must give one atlas, and each member must have the type of its cell. QEPCAD decides the same
formulas, and the Euler characteristic of its cells must be that of our graph.
"""

import sys
from collections import Counter
from dataclasses import replace
from random import Random

from flint import fmpq

from flintalg import Family, atlas, intersect, offset_atlas, topology
from flintalg.algebra.polys import degree, over_q
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.parts import plain_formula
from flintalg.algorithms.curves.ring import ONE, a, plane_degree, x, y

from ..inputs import degenerate
from ..peers import qepcad
from . import paths
from .harness import search, types

_TURNED = {"x": "(x*cos(30°) - y*sin(30°))", "y": "(x*sin(30°) + y*cos(30°))", "a": "(a - sqrt(2))"}


def _polynomial(random, most):
    def line():
        return sum(random.choice([0, 1, 1, -1, 2]) * u for u in (x, y, ONE)) + random.choice([0, 0, 1]) * a

    forms = [line(), x * x + y * y - line(), line() * line(), line() ** 2 + line() ** 2, line() ** 2 - line()]
    forms += [y * y - x**3 + line(), line() * (x * x + y * y - 1), a * line() + x * y]
    found = random.choice([f for f in forms if plane_degree(f) <= most])
    return found if plane_degree(found) > 0 else x - a


def formulas(seed):
    """A text, other texts whose union is the same, and QEPCAD's formula with its bound variables."""
    random = Random(seed)
    f, g, h = _polynomial(random, 3), _polynomial(random, 1 + seed % 2), _polynomial(random, 2)
    g += a * (degree(f * g, "a") <= 0)
    kinds = [
        (f"sqrt({f}) = {g}", [f"{f} = ({g})^2; {g} >= 0"], "{0} = ({1})^2 /\\ {1} >= 0", ""),
        (
            f"|{f}| = {g}",
            [f"{f} = {g}; {g} >= 0", f"{-f} = {g}; {g} >= 0"],
            "({0})^2 = ({1})^2 /\\ {1} >= 0",
            "",
        ),
        (
            f"{f} = 0; {g} >= 0; {h} <= 0",
            [f"|{f}| + 0*sqrt({g}) + 0*sqrt({-h}) = 0"],
            "{0} = 0 /\\ {1} >= 0 /\\ {2} <= 0",
            "",
        ),
        (f"cbrt({f}) = {g}", [f"{f} = ({g})^3"], "{0} = ({1})^3", ""),
        (
            f"sqrt({h}) + sqrt({g}) = x + a",
            [
                f"4*({h})*(x + a)^2 = ((x + a)^2 + {h} - ({g}))^2;"
                f"(x + a)^2 >= |{h} - ({g})|; x + a >= 0; 0 <= {h} <= (x + a)^2"
            ],
            None,
            "",
        ),
        (
            f"|{h}| + |{g}| = y + 1",
            [f"{u * h + v * g} = y + 1; {u * h} >= 0; {v * g} >= 0" for u in (1, -1) for v in (1, -1)],
            "u^2 = ({2})^2 /\\ u >= 0 /\\ (y + 1 - u)^2 = ({1})^2 /\\ y + 1 - u >= 0",
            "u",
        ),
    ]
    return *kinds[seed // 2 % len(kinds)], (f, g, h)


def _parsed(*texts):
    first, *others = (Family.parse(text, parameter="a") for text in texts)
    for other in others:
        first |= other
    return first


def _same(found, other, what):
    assert (list(other.values), types(other)) == (list(found.values), types(found)), what


def _members(found, mark=None):
    near = [fmpq(round(float(value) * 1000) + step, 1000) for value in found.values for step in (-1, 1)]
    values = [u for u in [*(fmpq(k, 2) for k in range(-4, 5)), *near] if u in found.values.range]
    for value in values:
        assert topology(found.family, value, mark=mark).type == found.at(value).shape.type, (
            f"wrong cell at {value}"
        )
    return Counter(
        {
            "families": 1,
            "critical values": len(found.values),
            "members compared with their cells": len(values),
        }
    )


def examine_formulas(seed):
    """Two spellings, a turn by 30° with a shift by sqrt(2), and QEPCAD."""
    text, cases, formula, bound, polynomials = formulas(seed)
    mark = (
        [None, "cusps", None, None, "cusps,inflections"][seed % 5]
        if max(map(plane_degree, polynomials)) < 3
        else None
    )
    tally = _members(found := atlas(_parsed(text), mark=mark, cache=False), mark)
    _same(found, atlas(_parsed(*cases), mark=mark, cache=False), "the two spellings differ")
    if seed % 3 == 0 and not mark:
        turned = "".join(_TURNED.get(c, c) for c in text.replace("sqrt", "SQRT")).replace("SQRT", "sqrt")
        other = atlas(_parsed(turned), cache=False)
        assert types(other) == types(found), "differs when turned"
        assert all(
            abs(float(u) - float(v) - 2**0.5) < 1e-9 for u, v in zip(other.values, found.values, strict=True)
        )
        tally["families turned and shifted"] += 1
    for cell in found.cells if qepcad.home() and formula else ():
        if (value := cell.sample.rational) is not None:
            tally[_compared(cell.shape, formula, bound, polynomials, value)] += 1
    return tally


def _compared(shape, formula, bound, polynomials, value):
    members = (f"({qepcad.written(over_q(p).subs({'a': value}))})" for p in polynomials)
    if (cells := qepcad.dimensions(formula.format(*members), bound)) is None:
        return "members on which QEPCAD failed or took over 10 s"
    assert (2 in cells) == (shape.kind != "curve"), f"QEPCAD differs on areas at {value}"
    if shape.kind == "curve":
        ours = len(shape.graph) - shape.ends - shape.graph.number_of_edges()
        assert ours == cells.count(0) - cells.count(1), f"QEPCAD differs at {value}"
    return "members compared with QEPCAD"


def examine_arcs(seed):
    """A degenerate path, swept as parts; and a graph with a root, as an arc and as an equation."""
    family, mark = (
        paths.family_of(paths.segments(3 * seed + 1)),
        "cusps,inflections" if seed % 2 else None,
    )
    always = (plain_formula(RationalFunction(ONE)),)
    parts = tuple(part._replace(bounds=always) for part in family.definition.all_parts)
    general = replace(family, definition=family.definition._replace(arcs=(), parts=parts))
    expected = atlas(family, mark=mark, cache=False)
    for cell in expected.cells:
        shape = topology(general, cell.sample, mark=mark)
        assert (shape, shape.singularities) == (cell.shape, cell.shape.singularities), (
            f"differs at {cell.sample}"
        )
    random = Random(seed)
    f, g = (str(_polynomial(random, 3).subs({"y": random.randint(0, 1)})) for _ in range(2))
    height = random.choice(
        [f"sqrt({f}) + {g}", f"|{f}| - |{g}|", f"({g})/(1 + sqrt({f}))", f"cbrt({f})*({g})"]
    )
    found = atlas(_parsed(f"y = {height}"), mark=mark, cache=False)
    along = random.choice(["t", "(t^3 + a)", "(t^3 - 3t)"])
    _same(
        found,
        atlas(_parsed(f"x = {along}; y = {height.replace('x', along)}"), mark=mark, cache=False),
        "the arc differs",
    )
    return _members(found, mark) + Counter(
        {"members of paths compared with the sweep of arcs": len(expected.cells)}
    )


def examine_marks(seed):
    """The marks of an equation are those of its parametrization, where the two have the same member."""
    if (
        not isinstance(X := degenerate.family(seed), Parametrization)
        or not 0 < plane_degree(f := X.equation()) <= 5
    ):
        return Counter()
    if degree(f, "a") > 6:
        return Counter()
    found = atlas(Family(f, "a"), mark="cusps,inflections", cache=False)
    tally = _members(found, "cusps,inflections")
    for cell in found.cells:
        if topology(Family(X, "a"), cell.sample) == topology(Family(f, "a"), cell.sample):
            other = topology(Family(X, "a"), cell.sample, mark="cusps,inflections")
            assert other == cell.shape or cell in found.cells[1::2], f"the marks differ at {cell.sample}"
            tally["marked members compared with their parametrization"] += 1
    return tally


def examine_constants(seed):
    """A degenerate family keeps its types under an irrational affine map, and a shift of the parameter."""
    family = Family(degenerate.family(seed), "a")
    if max(p.total_degree() for p in family.curve.polynomials) > 7:
        return Counter()
    sides = [text.partition("=")[2] for text in family.equations]
    text = (
        f"x = {sides[0]} + sqrt(2)*({sides[1]}); y = {sides[1]}"
        if sides[1:]
        else str(family).replace("x", "(x + sqrt(2)*y)")
    )
    found, other = atlas(family, cache=False), atlas(_parsed(text.replace("a", _TURNED["a"])), cache=False)
    assert types(other) == types(found), "differs with constants"
    return Counter({"families with constants": 1})


def examine_sides(seed):
    """A side must survive splitting and a similarity; common points are the vertices of the union."""
    random = Random(seed)
    path = [
        [tuple(u.subs({"a": 3}) for u in p) for p in points[:3]]
        for points in paths.segments(3 * seed + 1)[:2]
    ]
    if not (path := [points for points in path if points.count(points[0]) < len(points)]):
        return Counter()
    side, family = random.choice(["left", "right", "both"]), replace(paths.family_of(path), parameter=None)
    halves = [half for points in path for half in paths.split(points, fmpq(2, 5))]
    moved = [[((3 * u - 4 * v) / 5 + 7, (4 * u + 3 * v) / 5) for u, v in points] for points in halves]
    found = offset_atlas(family, side=side, cache=False)
    _same(
        found,
        offset_atlas(replace(paths.family_of(moved), parameter=None), side=side, cache=False),
        "the side differs",
    )
    first, second = (replace(paths.family_of([points]), parameter=None) for points in (path[0], path[-1]))
    common, union = intersect(first, second), topology(first | second)
    if not common.shared:
        seen = {(p.x, p.y) for p in union.singular_points if len(p.pieces) == 2}
        assert seen <= {(p.x, p.y) for p in common.points}, "a common point is missing"
        assert all(all(p.passages) for p in common.points), "a common point has no t"
    return _members(found) + Counter({"sides": 1})


_KINDS = [examine_formulas] * 5 + [examine_arcs, examine_marks, examine_sides, examine_constants]


def examine(seed):
    """Run the checks of one seed's kind, and count what was checked. A fault is an AssertionError."""
    return _KINDS[seed % 9](seed // 9 * 5 + seed % 9 if seed % 9 < 5 else seed // 9)


def _described(seed):
    return formulas(seed // 9 * 5 + seed % 9)[0] if seed % 9 < 5 else _KINDS[seed % 9].__name__


if __name__ == "__main__":
    if not qepcad.home():
        print("QEPCAD is not installed, so no member is compared with it.\n")
    sys.exit(search(examine, _described, 800))
