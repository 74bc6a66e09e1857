"""A critical set for a union of parts. docs/theory/parts.md gives the argument.

The points that the sweep looks at project to curves in the (w, a) plane. While those stay apart and finite,
the type is constant. That holds for every shear, so only the values that two shears share are kept.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations, count, islice, product
from typing import NamedTuple

from flint import fmpz_mpoly

from flintalg.algebra.elimination.common_roots import Product, common_factors
from flintalg.algebra.elimination.resultants import eliminant
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import roots_of_irreducible
from flintalg.algebra.polys import (
    degree,
    distinct_factors,
    leading,
    multivariate,
    over_q,
    over_z,
    substitute,
    union,
    univariate,
)

from ...curves.eliminants import eliminated, groups
from ...curves.parts import Part, narrow
from ...curves.pieces import Pieces
from ...curves.ring import (
    PARAMETER,
    Factors,
    Frozen,
    a,
    plane_degree,
    s,
    same_value,
    sheared_equation,
    t,
    x,
    y,
)
from ...curves.substitution import with_one_constant
from ...shapes.implicit.discriminant import family_factors, is_large
from ...shapes.semialgebraic.supports import hessian, relations_of, stops_of, support_of
from ...shapes.shears import part_shears
from ..ranges import Range
from .implicit import is_upright
from .loci import Locus, Reasoned, collisions, crossings, eliminant_zeros, escapes, real_values, zeros

#: An eliminant whose degree may be above this is known only modulo primes.
_LARGE = 120


class _DegenerateError(ArithmeticError):
    """A polynomial vanishes because of the relation that the constant obeys."""


class _Shadow(NamedTuple):
    """The values of one projection: where a polynomial is zero, where a mark escapes, and where two meet."""

    degenerate: Locus
    infinity: Locus
    meetings: Product


def part_values(family: Pieces, range: Range, proof: bool) -> Reasoned:
    """The values in the range between which the type is constant."""
    with_inflections, unified = "inflections" in family.marks, with_one_constant(family.parts)
    if (
        unified
        and family.is_whole
        and not family.marks
        and (part := unified[0][0]).is_arc
        and not part.formula.levels
    ):
        with suppress(_DegenerateError):
            return range.select(
                real_values(**_shared(*(_along_curve(part, unified[1], k, proof) for k in (1, 3))))
            )
    if unified:
        with suppress(_DegenerateError):
            return range.select(Projector(*unified, with_inflections).values(proof))
    return range.select(Projector(family.parts, None, with_inflections).values(proof))


def _shared(first: _Shadow, second: _Shadow) -> dict[str, Locus]:
    both = common_factors(first.meetings, second.meetings)
    degenerate = [p for p in both if p in first.degenerate and p in second.degenerate]
    infinity = [p for p in both if p in first.infinity and p in second.infinity]
    return {"degenerate": degenerate, "infinity": infinity, "marks_meet": both}


def _along_curve(part: Part, minimal: fmpz_mpoly, shift: int, proof: bool) -> _Shadow:
    """The marks of the intrinsic method, for a whole parametrized curve.

    A shift parts those of its conjugates. If the curve is traced several times, they are the preimages of a
    proper parametrization's marks, and meet whenever those do.
    """
    given = [[substitute(narrow(p), s=y) for p in fraction.pair] for fraction in part.formula.fractions]
    pairs = [_coprime(pair, minimal) for pair in given]
    first, second = _coprime([same_value(*pair) / (t - s) for pair in pairs], minimal)
    special = [first.resultant(second, "s"), *(top.resultant(bottom, "t") for top, bottom in pairs)]
    if not all(special):
        raise _DegenerateError
    found = (
        substitute(p, t=x + shift * s, y=s)
        for p in (*special, *(leading(p, "t") for pair in (*given, *pairs) for p in pair))
    )
    marks = _factors(list(found), minimal)
    poles = _factors([substitute(bottom, t=x + shift * s, y=s) for _, bottom in pairs], minimal)
    shadow = _shadow_of(union(marks, poles), [], proof)
    moving = [f for f in poles if degree(f, "x") > 0]
    at_poles = crossings(((f, g) for f in moving for g in union(marks, moving) if f != g), "x", proof)
    return shadow._replace(infinity=union(shadow.infinity, at_poles, collisions(moving, "x", proof)))


def _coprime(pair: Sequence[fmpz_mpoly], minimal: fmpz_mpoly) -> Sequence[fmpz_mpoly]:
    """Two polynomials over their gcd, if that holds t. Their y is a root of the minimal polynomial."""
    at = Specialization(roots_of_irreducible(univariate(minimal))[0])
    f, g = (at.trimmed(substitute(p, y=a, a=y)) for p in pair)
    if not f or not g:
        raise _DegenerateError
    if degree(common := at.gcd(f, g), "t") == 0:
        return pair
    return [substitute(at.without(p, common), y=a, a=y) for p in (f, g)]


def _factors(polynomials: Sequence[fmpz_mpoly], minimal: fmpz_mpoly | None) -> Factors:
    """Those of their norms."""
    if minimal is None:
        return distinct_factors(polynomials)
    reduced = [over_z(over_q(p) % over_q(minimal)) for p in polynomials if p]
    if not all(reduced):
        raise _DegenerateError
    return distinct_factors(minimal.resultant(p, "s") if degree(p, "s") > 0 else p for p in reduced)


def _shadow_of(factors: Factors, special: Locus, proof: bool) -> _Shadow:
    marks = [f for f in factors if degree(f, "x") > 0]
    degenerate, infinity = union(zeros(*(f for f in factors if f not in marks)), special), escapes(marks, "x")
    return _Shadow(degenerate, infinity, meetings(groups(marks), union(degenerate, infinity), proof))


class Projector:
    """The polynomials whose roots the sweeps of a family stop at.

    If a `minimal` polynomial is given, s is a constant. It is eliminated last, when the degrees are low.
    """

    def __init__(self, parts: Sequence[Part], minimal: fmpz_mpoly | None, with_inflections: bool) -> None:
        self._parts, self._minimal = parts, minimal
        self._supporting_curves: Factors = []
        self._pairs: list[tuple[fmpz_mpoly, fmpz_mpoly]] = []
        self._special: Factors = []
        for part in parts:
            supporting_curves, boundaries, _ = support_of(part, None)
            curves = [f for f in supporting_curves if plane_degree(f) > 0]
            boundaries = union(boundaries, distinct_factors(map(hessian, curves)) if with_inflections else [])
            self._supporting_curves = union(self._supporting_curves, curves)
            self._pairs += [(f, g) for f, g in product(curves, boundaries) if f != g and plane_degree(g) > 0]
            self._special += [f for f in (*supporting_curves, *boundaries) if plane_degree(f) == 0]
        self._pairs += combinations(self._supporting_curves, 2)

    def values(self, proof: bool) -> Reasoned:
        """A critical set."""
        return real_values(**self.loci(proof))

    def loci(self, proof: bool) -> dict[str, Locus]:
        """The polynomials of its values, by their reasons."""
        return _shared(*(self._shadow(found, proof) for found in self.projections(proof)))

    def projections(self, proof: bool) -> Iterator[list[Factors]]:
        """For each of two shears, the polynomials in x, and those in t of each arc."""
        return (self._projection(shear, proof) for shear in islice(self._shears(), 2))

    def _shears(self) -> Iterator[int]:
        """Of distinct sizes, since a mirror image would repeat the other's superfluous values."""
        # Ends: a shear fails only at a root of the terms of highest degree.
        for k, shear in enumerate(chain([0], part_shears(is_drawing=False))):
            leads = [leading(sheared_equation(f, shear), "y") for f in self._supporting_curves]
            is_kept = self._minimal is None or all(over_q(lead) % over_q(self._minimal) for lead in leads)
            if is_upright([sheared_equation(f, shear) for f in self._supporting_curves]) and is_kept:
                yield shear
            elif k > 2 * sum(map(plane_degree, self._supporting_curves)) + 2:
                raise _DegenerateError

    def _projection(self, shear: int, proof: bool) -> list[Factors]:
        curves = [sheared_equation(f, shear) for f in self._supporting_curves]
        found = [*self._special, *(leading(f, "y") for f in curves)]
        pairs = [(sheared_equation(f, shear), sheared_equation(g, shear)) for f, g in self._pairs]
        for group in (*((f,) for f in curves if degree(f, "y") > 1), *pairs):
            found += eliminant_factors(group, proof)
        along = []
        for part in (part for part in self._parts if part.is_arc):
            relations = relations_of(part, (1, shear), None)
            moving = [f for f in relations if degree(f, "t") > 0 and degree(f, "x") > 0]
            stops = union(stops_of(part, None), (f for f in relations if degree(f, "x") == 0))
            found += [leading(f, "t") for f in relations if degree(f, "x") > 0]
            turns = [*((f,) for f in moving if degree(f, "t") > 1), *product(moving, stops)]
            for group in (group for group in turns if degree(group[-1], "t") > 0):
                found += eliminant_factors([substitute(f, t=y) for f in group], proof)
            along.append(stops)
        return [_factors(polynomials, self._minimal) for polynomials in (found, *along)]

    @staticmethod
    def _shadow(projection: list[Factors], proof: bool) -> _Shadow:
        marks, *along = projection
        special = (
            union(escapes(stops, "t"), collisions([f for f in stops if degree(f, "t") > 0], "t", proof))
            for stops in along
        )
        return _shadow_of(marks, union(*special), proof)


def eliminant_factors(group: Sequence[fmpz_mpoly], proof: bool) -> Factors:
    """Interpolation loses a factor that is free of x. It divides the eliminant on any two vertical lines."""
    if proof or not is_large(group) or any(degree(f, "s") > 0 for f in group):
        return [eliminated(*group)]
    found = [f for f, _ in family_factors(tuple(map(Frozen, group)), proof)]
    lines: list[Locus] = []
    for w in count(3):  # Ends: finitely many lines are special.
        members = [f.subs({"x": w}) for f in group]
        if [degree(f, "y") for f in members] == [degree(f, "y") for f in group]:
            with suppress(ValueError):
                lines.append(eliminant_zeros([members], "y", proof))
        if len(lines) == 2:
            break
    return [*found, *(multivariate(p, a) for p in lines[0] if p in lines[1])]


def meetings(given: Iterable[Sequence[fmpz_mpoly]], known: Locus, proof: bool) -> Product:
    """The known values, and those at which two roots in x of one polynomial or of a pair meet."""
    large = []
    for group in given:
        if all(degree(f, PARAMETER) == 0 for f in group) or sum(degree(f, "x") for f in group) < 2:
            continue
        if (found := eliminant("x", *group)).degree_bound > _LARGE and min(found.degrees) > 1 and not proof:
            large.append(found)
        else:
            known = union(known, eliminant_zeros([group], "x", proof))
    return Product(known, large)
