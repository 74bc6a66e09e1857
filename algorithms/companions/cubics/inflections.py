"""The real flexes of an irreducible cubic, on the one simple real line of g = α f + 6H (section 3.4).

The steps run on balls, and the results are then recognized exactly: the flexes as common points of f and H,
the line as a component of g. A singular point is rational, and so is l for a cusp or an acnode. For a crunode
l need not be: the flex of x^3 + 2y^3 = xy lies on x + cbrt(2) y = 0.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cmp_to_key
from itertools import combinations, count
from random import Random
from typing import Any, NamedTuple, TypeAlias

from flint import acb, arb, arb_poly, ctx, fmpq, fmpz, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import UndecidedError, decided
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.real import RealAlgebraic, real_roots
from flintalg.algebra.polys import factors, univariate
from flintalg.algebra.roots.cardano import cubic_roots

from ...geometry.forms import dot
from ...geometry.plane import (
    NAMES,
    Ratios,
    compare_points,
    component_ratios,
    cross,
    linear_coefficients,
    recognized,
    scaled,
    t,
)

RealTriple: TypeAlias = tuple[RealAlgebraic, ...]


class Inflections(NamedTuple):
    """The line l, the real flexes on it, and the singular point."""

    line: RealTriple
    flexes: list[RealTriple]
    singular_point: RealTriple | None


def characteristic(S: fmpz, J: fmpz) -> fmpz_poly:
    """h(t), at whose roots t f + 6H consists of three lines."""
    return fmpz_poly([-48 * S * S, -8 * J, -24 * S, 0, 1])


def smallest_root(S: fmpz, J: fmpz) -> RealAlgebraic:
    """α of Corollary 7."""
    return real_roots(characteristic(S, J))[0]


def inflections(f: fmpz_mpoly, H: fmpz_mpoly, alpha: RealAlgebraic, kind: str) -> Inflections:
    """Steps 3 and 4, for a cubic of the given type."""
    if kind == "smooth":
        return Inflections(*_on_real_line(f, H, alpha, None), None)
    assert alpha.rational is not None
    g = alpha.rational.p * f + 6 * alpha.rational.q * H
    if kind == "crunode":
        return Inflections(*_on_real_line(f, H, alpha, node := _vertex(g)), _rational(node))
    l = next(factor for factor, exponent in factors(g) if factor.total_degree() == exponent == 1)
    if kind == "acnode":
        return Inflections(*_on_real_line(f, H, alpha, None), _rational(_vertex(g / l)))
    line, cusp = linear_coefficients(l), _vertex(g)
    return Inflections(_rational(line), [_rational(third_point(f, cusp, cross(line, cusp)))], _rational(cusp))


def third_point(f: fmpz_mpoly, O: Sequence[int], U: Sequence[Any]) -> list[Any]:
    """Where the line from a double point O to U meets the cubic again.

    On that line f(s O + U) = s q(U) + f(U) with q = O . grad f, so the point is f(U) O - q(U) U.
    """
    on_cubic, on_polar = evaluate(f, U), evaluate(dot(O, [f.derivative(name) for name in NAMES]), U)
    return [on_cubic * o - on_polar * u for o, u in zip(O, U, strict=True)]


def evaluate(f: fmpz_mpoly, point: Sequence[Any]) -> Any:
    """A form at a point whose coordinates are numbers or polynomials of any kind."""
    x, y, w = ((1, c, square := c * c, square * c) for c in point)
    return sum(x[i] * y[j] * w[k] * c for (_, i, j, k, _), c in f.terms())


def _on_real_line(
    f: fmpz_mpoly, H: fmpz_mpoly, alpha: RealAlgebraic, crunode: list[int] | None
) -> tuple[RealTriple, list[RealTriple]]:
    """l, through two simple real points P and Q of g or through P and the crunode, and the flexes on it."""
    on_both, in_g = _common_point_ratios(f, H), component_ratios(t * f + 6 * H, alpha.polynomial)
    lines = _auxiliary_lines()

    def attempt() -> tuple[RealTriple, list[RealTriple]]:
        P = _simple_zero(f, H, alpha.ball(ctx.prec), next(lines))
        Q = crunode or _simple_zero(f, H, alpha.ball(ctx.prec), next(lines))
        points = [third_point(f, crunode, P)] if crunode else _three_points(f, P, Q)
        flexes = [recognized([acb(c) for c in point], on_both) for point in points]
        line = recognized([acb(c) for c in cross(P, Q)], in_g)
        ordered = sorted(flexes, key=cmp_to_key(compare_points))
        return tuple(c.real for c in line), [tuple(c.real for c in flex) for flex in ordered]

    return decided(attempt, 192)  # Ends: each attempt has new lines, and general ones give simple roots.


def _common_point_ratios(f: fmpz_mpoly, g: fmpz_mpoly) -> Ratios:
    """For the common points of two coprime forms."""

    @cache
    def ratios(i: int, j: int) -> list[fmpz_poly]:
        chart: dict[str | int, int] = {NAMES[j]: 1}
        return irreducible_factors(univariate(f.subs(chart).resultant(g.subs(chart), NAMES[3 - i - j])))

    return ratios


def _three_points(f: fmpz_mpoly, P: Sequence[Any], Q: Sequence[Any]) -> list[list[arb]]:
    l = [arb_poly([p, q]) for p, q in zip(P, Q, strict=True)]
    return [[c(u) for c in l] for u in _roots(evaluate(f, l), 3)]


def _auxiliary_lines() -> Iterator[list[fmpz_poly]]:
    """Parametrized lines of growing height, all but few of which are in general position."""
    choices = Random(0)
    for bits in count(8):
        yield [fmpz_poly([choices.randrange(-(2**bits), 2**bits) for _ in range(2)]) for _ in range(3)]


def _simple_zero(f: fmpz_mpoly, H: fmpz_mpoly, alpha: arb, line: list[fmpz_poly]) -> list[arb]:
    """The only real point of g on an auxiliary line."""
    (u,) = _roots(arb_poly(evaluate(f, line)) * alpha + arb_poly(6 * evaluate(H, line)), 1)
    return [c[0] + c[1] * u for c in line]


def _roots(cubic: arb_poly, expected: int) -> list[arb]:
    """The real roots, whose number is known. Cardano's formula is as fast on a cluster as elsewhere."""
    roots = cubic_roots(*(acb(cubic[k] / cubic[3]) for k in (2, 1, 0)))
    real = [root.real for root in roots if root.imag.contains(0)]
    if len(real) != expected or not all(root.is_finite() for root in roots):
        raise UndecidedError
    return real


def _vertex(cone: fmpz_mpoly) -> list[int]:
    """The common point of the lines that make up a form: the direction in which its derivative is zero."""
    partials = [cone.derivative(name) for name in NAMES]
    rows = [[int(p[m]) for p in partials] for partial in partials for m in partial.monoms()]
    return next(point for u, v in combinations(rows, 2) if any(point := cross(u, v)))


def _rational(v: Sequence[int]) -> RealTriple:
    return tuple(map(RealAlgebraic, scaled([fmpq(c) for c in v])))
