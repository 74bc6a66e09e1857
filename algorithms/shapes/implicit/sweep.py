"""The sweep of an implicit curve over Q(α): which equation, and which shear.

>>> from ...curves.ring import x, y
>>> sweep = implicit_sweep(y**2 - x**2 * (x + 1), NumberField())
>>> sweep.first, [(event.left, event.right, event.kind) for event in sweep.events]
(0, [(0, 2, None), (2, 2, 'crossing')])
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Literal

from flint import ctx, fmpq, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.elimination.subresultants import Rows, level, quotient, subresultants, trimmed
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import PolyRing, over_field
from flintalg.algebra.polys import coefficients, degree, rows, squarefree, substitute_fraction

from ...curves.eliminants import groups
from ...curves.ring import ONE, PARAMETER, RING, Frozen, components, plane_degree, product, sheared_equation
from ..shears import BadShearError, shears, under_a_good_shear
from ..sweep import Sweep
from .centring import Centre, centre_of, moved
from .discriminant import eliminant_roots, family_discriminant, field_roots, is_large
from .projection import Projection

_ANY_W = fmpq(101, 37)
_HIGH_DEGREE = 14


def implicit_sweep(
    f: fmpz_mpoly, field: NumberField, bits: int = 53, alone: bool = False
) -> Sweep | Literal["plane"]:
    """The sweep of the member at the field's generator.

    Unless the member is wanted `alone`, the discriminant of the whole family is computed and kept.
    """
    if (centre := _centre(Frozen(f))) is not None:
        sweep = implicit_sweep(moved(f, *centre), field, bits + 1, alone)
        with suppress(UndecidedError):
            return sweep.shifted(*centre, bits) if isinstance(sweep, Sweep) else sweep
    if (value := field.real_theta.rational) is not None and degree(f, PARAMETER) > 0:
        member = substitute_fraction(f, PARAMETER, ONE * value.p, ONE * value.q)
        if alone or field.proof or not _is_general(member, f):
            f = member
    if degree(f, PARAMETER) <= 0 and not field.is_rational:
        field = NumberField(proof=field.proof)
    return over_field(field, lambda K: _sweep(K, f, bits, alone))


def _is_general(member: fmpz_mpoly, family: fmpz_mpoly) -> bool:
    """Whether a large family's discriminant, which its irrational members need anyway, serves this one."""
    if not is_large([family]) or plane_degree(member) < plane_degree(family):
        return False
    return plane_degree(squarefree(member)) == plane_degree(member)


def _sweep(K: PolyRing, f: fmpz_mpoly, bits: int, alone: bool) -> Sweep | Literal["plane"]:
    if not rows_over(K, f):
        return "plane"
    pieces = [p for p in _irreducible(Frozen(f)) if _degree(rows_over(K, p)) > 0]
    if not pieces:
        return Sweep(0, 0, (), lambda w: [])
    reduced = product(pieces)

    def sweep(shear: int) -> Sweep:
        g = rows_over(K, reduced, shear)
        if g[-1].degree > 0:
            raise BadShearError
        return _projection(K, g, pieces, shear, alone).sweep(shear, bits)

    # Each bad shear is found out exactly, so the one that is left gets every turn.
    return under_a_good_shear(_shears(reduced), int, lambda: sweep, ctx.prec, tries=lambda: 1)


def _shears(f: fmpz_mpoly) -> Iterator[int]:
    """A fixed order. The shears 0 and ±1 suit few curves that people write down.

    But 0 suits dense curves best, and a cubic in y has no room for two multiple roots. At a high degree it
    is worth a try too, since any other shear fills in all the terms. A mirror y = 0 mostly spoils it.
    """
    n, has_mirror = f.total_degree(), f.deflation()[1][RING.variable_to_index("y")] != 1
    is_dense = degree(f, PARAMETER) <= 0 and 4 * len(f) > n * (n + 3) and not has_mirror
    is_high = plane_degree(f) > _HIGH_DEGREE and (len(f) <= 4 * n or not has_mirror)
    if is_dense or degree(f, "y") <= 3 or is_high:
        yield 0
    yield from shears(lambda k: k * (k + 1) // 2 + 1)


def _projection(K: PolyRing, g: Rows, pieces: list[fmpz_mpoly], shear: int, alone: bool) -> Projection:
    keeps_degree = len(g) == len(_table(Frozen(product(pieces)), shear))
    if K.is_rational and keeps_degree:
        given = groups([sheared_equation(p, shear) for p in pieces])
        roots = [  # The resultant of a pair is squared in the discriminant.
            root._replace(multiplicity=sum(e * len(given[k]) for k, e in root.orders.items()))
            for root in eliminant_roots(K, given, alone)
        ]
        return Projection(g, roots)
    if keeps_degree and (K.proof or not alone) and _is_evidently_squarefree(g):
        family = family_discriminant(tuple(map(Frozen, pieces)), shear, K.proof)
        return Projection(g, field_roots([(K.polynomial(p), e) for p, e in family]))
    chain = subresultants(g)
    if 0 not in chain:
        chain = subresultants(g := quotient(g, chain[min(chain)]))
    return Projection(g, field_roots([(chain[0][0], 1)]), chain)


def _is_evidently_squarefree(g: Rows) -> bool:
    """Then the family's discriminant is not zero at this value."""
    return (line := level(g, _ANY_W)).gcd(line.derivative()).degree == 0


@lru_cache(maxsize=32)
def _centre(f: Frozen) -> Centre | None:
    return centre_of(f.polynomial)


@lru_cache(maxsize=32)
def _irreducible(f: Frozen) -> list[fmpz_mpoly]:
    return components(f.polynomial)


def rows_over(K: PolyRing, f: fmpz_mpoly, shear: int = 0) -> Rows:
    """The member in the coordinates (w, y)."""
    return trimmed([K.polynomial(row) for row in _table(Frozen(f), shear)])


@lru_cache(maxsize=256)
def _table(f: Frozen, shear: int) -> list[list[fmpz_poly]]:
    return [rows(c, "x", PARAMETER) for c in coefficients(sheared_equation(f.polynomial, shear), "y")]


def _degree(g: Rows) -> int:
    return max(k + row.degree for k, row in enumerate(g) if row)
