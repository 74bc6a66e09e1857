"""A real parametrization of a smooth conic, over a quadratic extension if it has no rational point."""

from __future__ import annotations

from flint import fmpz_mpoly

from flintalg.algebra.balls import bounds
from flintalg.algebra.elimination.subresultants import level
from flintalg.algebra.fields.number_field import NumberField, real_field
from flintalg.algebra.fields.polynomials import PolyRing
from flintalg.algebra.fields.specialization import Specialization
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_in
from flintalg.algebra.polys import (
    coefficients,
    distinct_factors,
    embedded,
    homogenized,
    layers,
    over_q,
    over_z,
    substitute,
    substitute_fraction,
)
from flintalg.errors import InputError

from ...curves.kinds import Parametrization
from ...curves.ring import ONE, PLANE, a, plane_degree, s, sheared_equation, t, x, y
from ...shapes.implicit.points import root_among
from ...shapes.implicit.sweep import implicit_sweep, rows_over
from ...shapes.sweep import Sweep
from ..lines import parametrization_of


def conic_arc(f: fmpz_mpoly, theta: RealAlgebraic) -> tuple[Parametrization, RealAlgebraic]:
    """The parametrization, and the number that a stands for in it. In f it stands for `theta`."""
    f, K = Specialization(theta).trimmed(f), PolyRing(NumberField(theta, proof=True))
    is_smooth = plane_degree(f) == 2 and not Specialization(theta).is_zero(_determinant(f))
    sweep = implicit_sweep(f, NumberField(theta)) if is_smooth else None
    if not (isinstance(sweep, Sweep) and (sweep.first or sweep.events)):
        raise InputError("of the curves that an equation gives, only a smooth real conic has sides")
    if theta.rational is not None and (X := parametrization_of(f)) is not None:
        return X, theta
    ends = [None, *(end for event in sweep.events for end in bounds(event.w)), None, None]
    w = simplest_in(*ends[:2]) if sweep.first else simplest_in(*ends[2:4])
    line = level(rows_over(K, f, sweep.shear), w)
    on_line = substitute(
        substitute_fraction(sheared_equation(f, sweep.shear), "x", ONE * w.p, ONE * w.q), y=x
    )
    height = root_among(K, distinct_factors([on_line]), lambda bits: line.real_roots(bits)[0], True)
    gamma, elements = real_field((theta, height))
    old, y0 = (embedded(elements[u], over_q(a)) for u in (theta, height))
    x0, minimal = w - sweep.shear * y0, embedded(gamma.polynomial, over_q(a))
    centred = substitute(over_q(f), x=x0 + over_q(x), y=y0 + over_q(y), a=old) % minimal
    _, slope, bend = (substitute(p, x=over_q(ONE), y=over_q(t)) for p in layers(centred, *PLANE))
    forms = over_z(
        (x0 * bend - slope + (y0 * bend - slope * over_q(t)) * over_q(s) + bend * over_q(s) ** 2) % minimal
    )
    U, V, W = coefficients(forms, "s")
    return Parametrization.projective(U, V, W), gamma


def _determinant(f: fmpz_mpoly) -> fmpz_mpoly:
    form = homogenized(f, PLANE, s)
    (p, q, r), (_, u, v), (_, _, w) = ([form.derivative(i).derivative(k) for k in "xys"] for i in "xys")
    return p * (u * w - v * v) - q * (q * w - v * r) + r * (q * v - u * r)
