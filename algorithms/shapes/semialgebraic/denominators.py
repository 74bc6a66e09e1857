"""Whether a denominator with roots of x, y or t is zero throughout one member, as |a x| is at a = 0."""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.fields.tower import Root, Tower
from flintalg.algebra.polys import substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.reading.radicals import Formula

from ...curves.parts import Part, wide
from ...curves.pieces import Pieces
from ...curves.ring import x
from .layout import Layout
from .sweep import with_layout


def vanishes_throughout(pole: fmpz_mpoly, formula: Formula, field: NumberField) -> bool:
    """Whether a pole of a formula without scalars is zero on some open set, and nonzero on none."""
    tower = Tower(formula.levels)
    vanishing_conjugates, _ = tower.zeros(pole, Specialization(field.real_theta).is_zero)
    if not vanishing_conjugates:
        return False

    # Which conjugate is the real one depends on the point, so the plane is swept, with x for t.
    pole = _in_the_plane(pole)
    levels = tuple(
        root._replace(top=_in_the_plane(root.top), bottom=_in_the_plane(root.bottom))
        for root in tower.under(pole)
        if isinstance(root, Root)
    )

    def holds_an_open_set(equation: Formula) -> bool:
        pieces = Pieces(parts=(Part(equation),))
        return with_layout(pieces, field, Layout.open_sets, bits=53, alone=True).some_inside

    where_zero = Formula((RationalFunction(pole),), levels)
    # The equation 0 = 0, which is defined just where the pole is defined and not zero.
    where_not_zero = Formula((RationalFunction(pole * 0),), levels, poles=(pole,))
    return holds_an_open_set(where_zero) and not holds_an_open_set(where_not_zero)


def _in_the_plane(p: fmpz_mpoly) -> fmpz_mpoly:
    """A function of t as one of x, which an equation can hold."""
    return substitute(p, t=wide(x))
