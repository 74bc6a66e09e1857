"""Seeded single curves of a chosen degree, random or singular by construction."""

from math import prod
from random import Random

from flint import fmpz_mpoly

from flintalg.algebra.polys import degree, substitute
from flintalg.algebra.rational import RationalFunction
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Definition
from flintalg.algorithms.curves.ring import ONE, ZERO, a, t, x, y


def dense(random: Random, n: int, size: int = 9, least: int = 0) -> fmpz_mpoly:
    """Every term of degree `least` to n, with a coefficient from -size to size; the degree is n."""
    terms = (x**i * y ** (k - i) for k in range(least, n + 1) for i in range(k + 1) if (k, i) != (n, 0))
    return sum((random.randint(-size, size) * term for term in terms), random.randint(1, size) * y**n)


def _in_t(random: Random, n: int, size: int = 5) -> fmpz_mpoly:
    return sum((random.randint(-size, size) * t**k for k in range(n)), random.choice((-2, -1, 1, 3)) * t**n)


def _over(p: fmpz_mpoly, r: fmpz_mpoly, q: fmpz_mpoly = ONE) -> Parametrization:
    return Parametrization(*RationalFunction(p, q).pair, *RationalFunction(r, q).pair)


def equation(definition: Definition) -> fmpz_mpoly:
    """An implicit equation of a single curve, by FLINT's resultant."""
    if not isinstance(definition, Parametrization):
        return definition
    f, g = x * definition.X12 - definition.X11, y * definition.X22 - definition.X21
    return f.resultant(g, "t") if degree(f * g, "t") else f * f + g * g


def slanted(definition: Definition) -> Definition:
    """A family whose members are all affine images of one curve."""
    if not isinstance(definition, Parametrization):
        return substitute(definition, x=x + a * y, y=y + a)
    u, v = RationalFunction(*definition[:2]), RationalFunction(*definition[2:])
    return Parametrization(*(u + v * RationalFunction(a)).pair, *(v + RationalFunction(a)).pair)


def _split(random: Random, n: int, largest: int) -> list[int]:
    parts = []
    while n:
        parts.append(random.randint(1, min(n, largest)))
        n -= parts[-1]
    return parts


def smooth(random: Random, n: int) -> Definition:
    return dense(random, n, 2**9)


def long_coefficients(random: Random, n: int) -> Definition:
    return dense(random, n, 2**64)


def sparse(random: Random, n: int) -> Definition:
    terms = [x**i * y ** (k - i) for k in range(n) for i in range(k + 1)]
    k = random.randint(0, n)
    return sum((random.choice((-2, -1, 1, 3)) * m for m in random.sample(terms, 3)), x**k * y ** (n - k))


def product(random: Random, n: int) -> Definition:
    """Tiny coefficients make parallel, vertical, tangent, concurrent and repeated components common."""
    return prod(dense(random, k, 1).compose(*_swap(random)) for k in _split(random, n, 3))


def _swap(random: Random) -> tuple[fmpz_mpoly, ...]:
    return ZERO, ZERO, *random.sample((x, y), 2), ZERO


def ovals(random: Random, n: int) -> Definition:
    """Circles and a line, whose crossings are opened by a small constant."""
    centres = [(random.randint(-3, 3), random.randint(-3, 3)) for _ in range(n // 2)]
    circles = prod((x - u) ** 2 + (y - v) ** 2 - random.randint(1, 16) for u, v in centres)
    return 2**20 * circles * dense(random, n % 2) + random.choice((-1, 1))


def multiple_point(random: Random, n: int) -> Definition:
    f = dense(random, n, 3, least=random.randint(2, n - 1))
    return substitute(f, x=x - random.randint(-2, 2), y=y - random.randint(-2, 2))


def symmetric(random: Random, n: int) -> Definition:
    """Its singular points and vertical tangents share vertical lines."""
    f = dense(random, n // 2, 3, least=random.randint(0, 1))
    return substitute(f, x=x * x, y=y * y) * (x - y) ** (n % 2)


def cusps(random: Random, n: int) -> Definition:
    """u^2 = v^3 has a cusp wherever u = v = 0."""
    u, v = dense(random, n // 2, 3), dense(random, n // 3, 3)
    return u**2 * dense(random, n % 2, 3) - v**3


def contact(random: Random, n: int) -> Definition:
    """Two branches that agree to a high order, real or not, or a higher cusp."""
    u = y - x * substitute(_in_t(random, n // 2 - 1, 2), t=x)
    return u**2 + random.choice((-1, 1)) * x ** random.randint(n - 1, n) + x ** (n - 2) * y * y


def isolated_points(random: Random, n: int) -> Definition:
    u, v = dense(random, n // 2, 3), dense(random, n // 2, 3)
    return u**2 + v**2 * dense(random, n % 2, 3)


def rational_curve(random: Random, n: int) -> Definition:
    """The equation of a rational curve, which has as many double points as its degree allows."""
    return equation(_over(*(_in_t(random, n, 2) for _ in range(3))))


def polynomial(random: Random, n: int) -> Definition:
    return _over(_in_t(random, random.randint(1, n)), _in_t(random, n))


def rational(random: Random, n: int) -> Definition:
    return _over(*(_in_t(random, random.randint(n - 2, n)) for _ in range(3)))


def asymptotes(random: Random, n: int) -> Definition:
    poles = (prod(t - random.randint(-2, 2) for _ in range(k)) for k in (n // 2, n - n // 2))
    u, v = (RationalFunction(_in_t(random, random.randint(0, n // 2)), q) for q in poles)
    return Parametrization(*u.pair, *v.pair)


def stationary(random: Random, n: int) -> Definition:
    k = random.randint(2, n - 1)
    return _over(
        t**2 * _in_t(random, n - 2), t**k * _in_t(random, n - k), _in_t(random, random.randint(0, n))
    )


def many_branches(random: Random, n: int) -> Definition:
    """Several parameters, real or not and often t = infinity too, give the origin."""
    through = _in_t(random, k := random.randint(2, n - 1), 2)
    p, r = (through * _in_t(random, random.randint(0, n - k), 2) for _ in range(2))
    return _over(p, r, _in_t(random, n))


def mirrored(random: Random, n: int) -> Definition:
    p, r, q = (substitute(_in_t(random, k, 2), t=t * t) for k in (n // 2, (n - 1) // 2, n // 2))
    return _over(p, t * r, random.choice((q, ONE)))


def improper(random: Random, n: int) -> Definition:
    inner = _in_t(random, 2)
    return _over(*(substitute(_in_t(random, random.randint(0, n - 1)), t=inner) for _ in range(3)))


IMPLICIT = [
    smooth, long_coefficients, sparse, product, ovals, multiple_point, symmetric, cusps, contact,
    isolated_points, rational_curve,
]  # fmt: skip
PARAMETRIC = [polynomial, rational, asymptotes, stationary, many_branches, mirrored, improper]
