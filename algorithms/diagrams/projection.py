"""Curves and points of the (s, a) plane outside which the type is locally constant.

The marks of a one-parameter family are polynomials in x or t. Here their coefficients hold both parameters,
so their discriminants and resultants are curves. docs/theory/diagrams.md gives the argument.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from functools import partial, reduce
from itertools import count, islice
from math import gcd, inf
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.elimination.common_roots import common_factors
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.fields.tower import Root, Sheet
from flintalg.algebra.numbers.real import real_roots, roots_of_irreducible
from flintalg.algebra.polys import (
    coefficients,
    deflated,
    degree,
    distinct_factors,
    exponents,
    leading,
    multivariate,
    rows,
    substitute,
    union,
)
from flintalg.algebra.rational import RationalFunction
from flintalg.pipeline import storable
from flintalg.reading.radicals import Formula
from flintalg.runtime.parallel import parallel_map

from ..curves.eliminants import groups
from ..curves.ends import End, Moving
from ..curves.parts import Part, wide
from ..curves.pieces import Pieces
from ..curves.ring import ONE, PARAMETER, Factors, a, product, s, x, y
from ..families.candidates.arcs import marks_along
from ..families.candidates.loci import Locus, crossings, zeros
from ..families.candidates.parts import Projector, eliminant_factors, meetings
from ..shapes.implicit.points import norm_of
from .restriction import reduced, restricted

#: The common zeros of an irreducible polynomial and some others.
Points = tuple[fmpz_mpoly, ...]
#: If the vertices on a degenerate curve may have a higher degree, a second projection of it pays.
_HIGH_DEGREE = 24


@storable
class Shadow(NamedTuple):
    """The irreducible curves of one projection."""

    curves: Factors
    #: Those of them on which a mark vanishes identically.
    degenerate: Factors
    #: Those on which a point may go to infinity.
    infinite: Factors
    marks: Factors


def shadows(family: Pieces, proof: bool) -> list[Shadow]:
    """One projection along t for rational arcs, and else two of the plane."""
    if family.parts:
        projections = Projector(family.parts, None, "inflections" in family.marks).projections(proof)
        return [_shadow([[substitute(f, t=x) for f in own] for own in found], proof) for found in projections]
    found = _shadow(_arc_marks(family), proof)
    has_poles = any(degree(u.denominator, "t") > 0 for u in family.formulas)
    return [found._replace(infinite=found.curves) if has_poles else found]


def _arc_marks(family: Pieces) -> list[Factors]:
    """Those on each arc's line, with x for t."""
    arcs = tuple(arc.renamed(s=y) for arc in family.arcs)
    fractions = [u.pair for arc in arcs for u in arc.X.formulas]
    bases = [top.resultant(f, "t") for top, bottom in fractions for f in distinct_factors([bottom])]
    leads = [leading(p, "t") for arc in arcs if not arc.is_bounded for p in arc.X if p]
    lines = [*marks_along(family._replace(arcs=arcs)), distinct_factors([*bases, *leads])]
    return [[substitute(f, t=x, y=s) for f in own] for own in lines]


def _shadow(lines: Sequence[Factors], proof: bool) -> Shadow:
    """From the marks on each line."""
    moving = [[f for f in own if degree(f, "x") > 0] for own in lines]
    degenerate = distinct_factors(f for own in lines for f in own if degree(f, "x") == 0)
    infinite = distinct_factors(leading(f, "x") for own in moving for f in own)
    meeting = parallel_map(partial(_meeting, proof), [group for own in moving for group in groups(own)])
    return Shadow(union(degenerate, infinite, *meeting), degenerate, infinite, union(*moving))


def _meeting(proof: bool, group: Sequence[fmpz_mpoly]) -> Factors:
    """Where two roots of a mark, or of a pair, meet. Roots of a polynomial in x^k also meet at zero."""
    if all(degree(f, "s") == degree(f, PARAMETER) == 0 for f in group):
        return []
    stride = gcd(*(k for f in group for (k,) in exponents(f, "x")))
    turned = [substitute(deflated(f, "x", stride), x=y, s=x) for f in group]
    found = [substitute(f, x=s) for f in eliminant_factors(turned, proof)]
    return distinct_factors([*found, *(f.subs({"x": 0}) for f in group if stride > 1 and not group[1:])])


def curves(shadows: list[Shadow]) -> Factors:
    """Those that every projection has."""
    return [f for f in shadows[0].curves if f in shadows[-1].curves]


def points(family: Pieces, shadows: list[Shadow], curves: Factors, proof: bool) -> list[Points]:
    """With the singular points of the curves, all at which the type may differ from that along a curve."""
    degenerate = [f for f in curves if any(f in shadow.degenerate for shadow in shadows)]
    found = union(*parallel_map(partial(_events_along, family, curves, proof), degenerate))
    systems = [_where_vanishing(f, proof) for shadow in shadows for f in shadow.marks]
    systems += [_where_both_fail(shadows, curves, proof)] if shadows[1:] else []
    whole = product(curves)
    singular = [whole, whole.derivative("s"), whole.derivative(PARAMETER)]
    return union(found, *(_common_zeros(*system, singular) for system in systems))


def _events_along(family: Pieces, curves: Factors, proof: bool, curve: fmpz_mpoly) -> list[Points]:
    """The points of a degenerate curve at which the type may change."""
    if (cuts := _cuts_after_cancelling(family, curve, proof)) is not None:
        return [(curve, g) for g in cuts if g not in curves]
    root, free = sorted(("s", PARAMETER), key=lambda name: degree(curve, name) or inf)
    values = _sheet_values(family, curve, root, proof)
    highest = max((degree(p, free) for p in values), default=0) * (degree(curve, root) - 1)
    if highest <= _HIGH_DEGREE or degree(curve, free) == 0:
        return [(curve, p) for p in values]
    # An event shows in both projections, unlike the curve's folds and the other points with the same value.
    others, norms = _sheet_values(family, curve, free, proof), (curve.resultant(p, free) for p in values)
    return [(curve, p, q) for p, norm in zip(values, norms, strict=True) for q in others if not norm % q]


def _cuts_after_cancelling(family: Pieces, curve: fmpz_mpoly, proof: bool) -> Factors | None:
    """The curves of the arcs in lowest terms on this one; None if it is degenerate for those too."""
    if family.parts or (other := restricted(family, curve)) is None:
        return None
    lines = _arc_marks(other)
    if not all(reduced(f, curve) for own in lines for f in own):
        return None
    shadow = _shadow(lines, proof)
    bottoms = (substitute(u.denominator, t=x) for u in family.formulas)
    leads = (leading(reduced(f, curve), "x") for f in (*shadow.marks, *bottoms))
    return union(shadow.curves, distinct_factors(leads))


def _sheet_values(family: Pieces, curve: fmpz_mpoly, name: str, proof: bool) -> Factors:
    """Critical values of one parameter. On the curve, the other, `name`, is one more root in the formulas."""
    swap = {} if name == "s" else {"s": a, PARAMETER: s}
    relation = substitute(curve, **swap)
    sheet = Sheet("s", degree(relation, "s"), wide(relation), wide(ONE))
    parts = [_with_sheet(part, sheet, swap) for part in family.all_parts]
    values = Projector(parts, None, "inflections" in family.marks).values(proof)
    ends = zeros(leading(relation, "s"), relation.discriminant("s"))
    found = union((value.polynomial for value, _ in values), filter(roots_of_irreducible, ends))
    return [substitute(multivariate(p, a), **swap) for p in found]


def _with_sheet(part: Part, sheet: Sheet, swap: dict[str, fmpz_mpoly]) -> Part:
    def swapped(p: fmpz_mpoly) -> fmpz_mpoly:
        return substitute(p, **{name: wide(image) for name, image in swap.items()})

    def extended(formula: Formula) -> Formula:
        levels = (
            u._replace(top=swapped(u.top), bottom=swapped(u.bottom)) if isinstance(u, Root) else u
            for u in formula.levels
        )
        fractions = tuple(RationalFunction(*map(swapped, u.pair)) for u in formula.fractions)
        return Formula(fractions, (sheet, *levels), tuple(map(swapped, formula.poles)))

    def moved(end: End) -> End:
        return end._replace(top=substitute(end.top, **swap)) if isinstance(end, Moving) else end

    found = Part(extended(part.formula), moved(part.low), moved(part.high), tuple(map(extended, part.bounds)))
    if not part.is_arc or part.formula.levels:
        return found
    # The family's equation holds on the curve too, and its norm is far cheaper than the arc's.
    first, second = (
        wide(u) * v.denominator - v.numerator for u, v in zip((x, y), found.formula.fractions, strict=True)
    )
    if min(degree(first, "t"), degree(second, "t")) < 1:
        return found
    equation = first.resultant(second, "t")
    return found._replace(supporting_curve=equation) if equation.gcd(sheet.top).is_constant() else found


def _where_vanishing(mark: fmpz_mpoly, proof: bool) -> tuple[Locus, Factors]:
    """Values of a, among which are those at which all the coefficients of a mark vanish for some s."""
    found: Locus = []
    for lead in distinct_factors([leading(mark, "x")]):
        # Ends: the mark is irreducible, so `lead` divides finitely many of its values.
        probes = (g for g in (mark.subs({"x": k}) for k in count(2)) if g.gcd(lead).is_constant())
        first, second = (_crossing_values(lead, g, proof) for g in islice(probes, 2))
        found = union(found, (p for p in first if p in second))
    return found, coefficients(mark, "x")


def _crossing_values(f: fmpz_mpoly, g: fmpz_mpoly, proof: bool) -> Locus:
    return union(zeros(*(h for h in (f, g) if degree(h, "s") == 0)), crossings([(f, g)], "s", proof))


def _where_both_fail(shadows: list[Shadow], shared: Factors, proof: bool) -> tuple[Locus, Factors]:
    """The points that are singular or degenerate in both projections, for another reason than `shared`."""
    own = [[f for f in shadow.curves if f not in shared] for shadow in shadows]
    if not all(own):
        return [], []
    products = []
    for shadow, mine, theirs in zip(shadows, own, own[::-1], strict=True):
        degenerate = (f for f in mine if f in shadow.degenerate)
        given = [*groups(mine), *itertools.product(mine, shared), *itertools.product(degenerate, theirs)]
        turned = [[substitute(f, s=x) for f in group] for group in given]
        level = zeros(*(f for group in turned for f in group if degree(f, "x") == 0))
        products.append(meetings((g for g in turned if all(degree(f, "x") > 0 for f in g)), level, proof))
    return common_factors(*products), list(map(product, own))


def _common_zeros(values: Locus, polynomials: Factors, singular: Factors) -> Iterator[Points]:
    """Those with such an a, but for the common zeros of `singular`."""
    for p in values:
        for value in roots_of_irreducible(p)[:1]:
            K = PolyRing(NumberField(value, proof=True))
            common, known = (_gcd(K, given) for given in (polynomials, singular))
            if (rest := common.radical().without(known)).degree > 0 and real_roots(norm := norm_of(rest)):
                yield multivariate(p, a), multivariate(norm, s)


def _gcd(K: PolyRing, polynomials: Sequence[fmpz_mpoly]) -> Poly:
    members = (K.polynomial(rows(f, "s", PARAMETER)) for f in polynomials)
    return reduce(lambda g, h: g if g.degree == 0 else g.gcd(h), members, K.zero)
