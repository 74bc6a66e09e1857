"""Seeded families, most of them degenerate by construction, and maps that leave their types alone."""

from math import prod
from random import Random

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, substitute, substitute_fraction
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Definition
from flintalg.algorithms.curves.ring import ONE, ZERO, a, t, x, y


def _small(random: Random) -> fmpz_mpoly:
    """A coefficient that is often zero or constant, and otherwise simple in the parameter."""
    k = random.choice((-2, -1, 1, 1, 2, 3))
    return random.choice((ZERO, ZERO, ONE * k, ONE * k, ONE * k, a * k, a + k, a * a - abs(k)))


def _poly(random: Random, n: int) -> fmpz_mpoly:
    while not (p := sum(_small(random) * t**i for i in range(n + 1))):
        pass
    return p


def _pair(u: RationalFunction, v: RationalFunction) -> Parametrization:
    return Parametrization(*u.pair, *v.pair)


def _over(p: fmpz_mpoly, r: fmpz_mpoly, q: fmpz_mpoly = ONE) -> Parametrization:
    return _pair(RationalFunction(p, q), RationalFunction(r, q))


def composed(X: Parametrization, top: fmpz_mpoly, bottom: fmpz_mpoly) -> Parametrization:
    """The family with top/bottom in place of t."""

    def coordinate(p: fmpz_mpoly, q: fmpz_mpoly) -> RationalFunction:
        excess = RationalFunction(bottom) ** (degree(q, "t") - max(degree(p, "t"), 0))
        return RationalFunction(*(substitute_fraction(f, "t", top, bottom) for f in (p, q))) * excess

    return _pair(coordinate(*X[:2]), coordinate(*X[2:]))


def _polynomial(random: Random) -> Definition:
    return _over(_poly(random, random.randint(1, 4)), _poly(random, random.randint(2, 5)))


def _rational(random: Random) -> Definition:
    return _over(*(_poly(random, random.randint(1, 4)) for _ in range(3)))


def _two_denominators(random: Random) -> Definition:
    return _pair(*(RationalFunction(_poly(random, 2), _poly(random, 2)) for _ in range(2)))


def _symmetric(random: Random) -> Definition:
    p, r, q = (substitute(_poly(random, n), t=t * t) for n in (2, 2, random.randint(0, 2)))
    return _over(p * random.choice((ONE, t)), t * r, q)


def _cusps(random: Random) -> Definition:
    return _over(t**2 * _poly(random, 2), t ** random.randint(3, 4) * _poly(random, 1), _poly(random, 2))


def _multiple_point(random: Random) -> Definition:
    through = _poly(random, random.randint(2, 3))
    return _over(through * _poly(random, 1), through * _poly(random, 2), _poly(random, random.randint(0, 3)))


def _composition(random: Random) -> Definition:
    inner = RationalFunction(
        t * t * (_small(random) or ONE) + _poly(random, 1), _poly(random, random.randint(0, 1))
    )
    return composed(_over(_poly(random, 2), _poly(random, 3), _poly(random, 1)), *inner.pair)


def _sometimes_improper(random: Random) -> Definition:
    when = random.choice((a, a - 1, a * a - 2))
    even = (substitute(_poly(random, 2), t=t * t) for _ in range(2))
    return _over(*(p + when * t * _poly(random, 1) for p in even))


def _base_points(random: Random) -> Definition:
    common, when = _poly(random, random.randint(1, 2)), random.choice((a, a + 1, a * a - 2, a**3 - 3))
    return _over(*(common * _poly(random, 2) + when * _poly(random, 1) or ONE for _ in range(3)))


def _lines_and_points(random: Random) -> Definition:
    along = RationalFunction(_poly(random, random.randint(0, 2)), _poly(random, random.randint(0, 2)))
    return _pair(
        *(along * RationalFunction(_small(random)) + RationalFunction(ONE, _poly(random, 0)) for _ in "xy")
    )


def _plane(random: Random, n: int, least: int = 0) -> fmpz_mpoly:
    terms = [x**i * y ** (k - i) for k in range(least, n + 1) for i in range(k + 1)]
    chosen = random.sample(terms, min(len(terms), random.randint(2, 5)))
    return sum((_small(random) or ONE) * term for term in chosen)


def _implicit(random: Random) -> Definition:
    return _plane(random, random.randint(2, 4))


def _implicit_singular(random: Random) -> Definition:
    f = _plane(random, 4, random.randint(2, 3))
    return random.choice(
        (f, substitute(_plane(random, 2), x=x * x, y=y * y), substitute(_plane(random, 3), y=y * y))
    )


def _implicit_product(random: Random) -> Definition:
    return prod(
        _plane(random, random.randint(1, 2)) ** random.choice((1, 1, 2)) for _ in range(random.randint(2, 3))
    )


def _implicit_pencil(random: Random) -> Definition:
    special = _plane(random, 1) ** 2 * _plane(random, random.randint(0, 2))
    return special + random.choice((a, a * a - 2)) * _plane(random, 3)


KINDS = [
    _polynomial, _rational, _two_denominators, _symmetric, _cusps, _multiple_point, _composition,
    _sometimes_improper, _base_points, _lines_and_points,
    _implicit, _implicit_singular, _implicit_product, _implicit_pencil,
]  # fmt: skip


def family(seed: int) -> Definition:
    """The family with this number."""
    return KINDS[seed % len(KINDS)](Random(seed))


def moved(definition: Definition, random: Random) -> Definition:
    """The image under an affine map of the plane, and a Möbius change of t, that depend on the parameter."""
    k, m, shift = random.choice((a, ONE, -ONE, ONE * 2)), random.choice((-2, 1, 3)), random.choice((a, ONE))
    if not isinstance(definition, Parametrization):
        return substitute(substitute(definition, x=x + k * y + shift), x=-x, y=y + m * x)
    u, v = RationalFunction(*definition[:2]), RationalFunction(*definition[2:])
    u = u + v * RationalFunction(k) + RationalFunction(shift)
    return composed(_pair(-u, v + u * m), shift * t + m * shift - 1, t + m)


def stretched(definition: Definition) -> Definition:
    """The family with an increasing cubic in place of the parameter: rational values turn irrational."""
    if isinstance(definition, Parametrization):
        return Parametrization(*map(stretched, definition))
    return substitute(definition, a=a**3 + a + 3)
