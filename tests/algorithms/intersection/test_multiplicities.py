"""Multiplicities of common points, against Fulton's algorithm and under changes of coordinates."""

import secrets
from random import Random

import pytest
from flint import fmpq_mpoly_ctx, fmpq_poly

from flintalg import Family, intersect
from flintalg.reading.readers import read_real

x, y, c = fmpq_mpoly_ctx.get(("x", "y", "c"), "lex").gens()
#: What c stands for, with its minimal polynomial.
CONSTANTS = {"3": c - 3, "sqrt(2)": c**2 - 2, "2^(1/3)": c**3 - 2}
#: Maps that are invertible near a point which they take to the origin, and that point.
CHARTS = [
    (x, y, ("0", "0")),
    (2 * x + y - 1, x - y + 1, ("0", "1")),
    (y - x, x**2 - 3, ("sqrt(3)", "sqrt(3)")),
    (x**3 - 5, y + x, ("5^(1/3)", "-5^(1/3)")),
]


def fulton(f, g, minimal):
    """The intersection number at the origin by its axioms alone, or None if it is infinite."""
    if not f.gcd(g).subs({"x": 0, "y": 0}):
        return None
    total, bezout = 0, f.total_degree() * g.total_degree()
    while total <= bezout:
        f, g = f % minimal, g % minimal
        if f.subs({"x": 0, "y": 0}) or g.subs({"x": 0, "y": 0}):
            return total
        f, g = sorted([f, g], key=lambda p: p.subs({"y": 0}).degrees()[0])
        low, high = f.subs({"y": 0}), g.subs({"y": 0})
        if not f or not high:
            return None
        if not low:  # I(y h, g) = I(y, g) + I(h, g)
            total += min(powers[0] for powers in high.monoms())
            f = f / y
        else:
            m, n = low.degrees()[0], high.degrees()[0]
            g -= (high // x**n) * _inverse(low // x**m, minimal) * x ** (n - m) * f
        # Terms of a degree above the largest finite answer change nothing, and would pile up.
        f, g = (
            sum((k * x**i * y**j * c**e for (i, j, e), k in p.terms() if i + j <= bezout - total), 0 * x)
            for p in (f, g)
        )
    return None


def _inverse(element, minimal):
    first, second = (fmpq_poly([p[0, 0, k] for k in range(4)]) for p in (element, minimal))
    return sum(k * c**e for e, k in enumerate(first.xgcd(second)[1].coeffs()))


def _germ(random):
    """A curve through the origin: smooth, singular, without real branches, or reducible only with roots."""
    u, v = random.sample([x, y, x + y, x - c * y], 2)
    k = random.choice([1, -1, 2, c])
    dense = (
        sum(random.randint(-2, 2) * x**i * y**j for i in range(3) for j in range(3 - i) if i + j) + x * y**2
    )
    return random.choice(
        [u, u + k * v**2, u + v**3, u**2 + v**2, u**2 - 2 * v**2, u**2 + k * v**3, u**2 + v**4, dense]
    )


def degenerate_pair(seed):
    """Two polynomials through the origin, often with repeated or common factors, or with a high contact."""
    random = Random(seed)
    f, g = (_germ(random) * random.choice([1, 1, x + y - 1, _germ(random)]) for _ in range(2))
    twist = random.randrange(6)
    if twist == 0:
        return f * _germ(random) ** 2, g
    if twist == 1:
        return f, f + g * random.choice([x, y, y**2])
    if twist == 2:
        common = random.choice([x**2 + y**2, x - 2, x**2 + y**2 + 1])
        return f * common, g * common
    return f, g


def check_pair(seed, largest_degree):
    """Compare with Fulton's algorithm in one chart, and return the number; "skipped" if the pair is large."""
    random = Random(-seed)
    constant, (u, v, point) = random.choice(list(CONSTANTS)), random.choice(CHARTS)
    f, g = degenerate_pair(seed)
    moved = [p.compose(u, v, c) % CONSTANTS[constant] for p in (f, g)]
    if not all(moved) or sum(p.subs({"c": 7}).total_degree() for p in moved) > largest_degree:
        return "skipped"
    found = intersect(*(str(p).replace("c", f"({constant})") for p in moved), proof=seed % 2 == 0)
    listed = [p.multiplicity for p in found.points if (p.x, p.y) == tuple(map(read_real, point))]
    expected = fulton(f, g, CONSTANTS[constant])
    assert listed == [expected] or (expected is None and not listed and found.shared), (seed, moved)
    return expected


def test_fultons_own_example():
    rose, quatrefoil = (x**2 + y**2) ** 2 + 3 * x**2 * y - y**3, (x**2 + y**2) ** 3 - 4 * x**2 * y**2
    assert fulton(rose, quatrefoil, c) == 14
    assert [p.multiplicity for p in intersect(str(rose), str(quatrefoil)).points if not (p.x or p.y)] == [14]


def test_degenerate_pairs():
    numbers = {check_pair(seed, 11) for seed in range(50)}
    assert {None, 1, 2, 4, 6} <= numbers


def _numbers(first, second, **options):
    return [point.multiplicity for point in intersect(first, second, **options).points]


@pytest.mark.parametrize(
    ("first", "second", "numbers"),
    [
        ("x^3 + x*y^2", "y", [3]),
        ("y^2", "x^4 + y^4 - 1", [2, 2]),
        ("(x - sqrt(2))^2*(x - 1)", "y", [1, 2]),
        ("(x^2 + y^2)*x", "(x^2 + y^2)*(y - 1)", [None, 1]),
        # A complex common point, or one at infinity, lies above the real one.
        ("y^2*(y^2 + 1) + x", "x", [2]),
        ("x*y^2 + y + x^2", "x*y^2 + y", [2]),
        ("y^2 = 0; x >= 0", "x", [2]),
        ("y*(x^2 - 2)/(x - sqrt(2))", "x - sqrt(2) = y^2", [1]),
        # A parametrization counts once, however often it covers its curve.
        ("x = t^2; y = t^4", "x", [1]),
        ("x = t^2 - sqrt(2); y = t^3 - sqrt(2)*t; 0 <= t <= 2", "x", [2]),
        ("M -1 -1 L 1 1 M -1 1 L 1 -1", "y^2", [4]),
        ("M -1 -1 L 0 0 L 1 1", "y", [1]),
        ("y = x^(3/2)", "y", [3]),
        ("y = sqrt(x^3 - x^2)", "x", [2]),
    ],
)
@pytest.mark.filterwarnings("ignore:denominators are cleared")
def test_each_kind(first, second, numbers):
    assert _numbers(first, second) == _numbers(second, first) == numbers


@pytest.mark.parametrize(
    ("curve", "rational", "other", "number"),
    [
        ("y = cbrt({}*x^3)", 8, "y", 1),
        ("y = sqrt({}*x^2)", 4, "y", None),
        ("y = sqrt({}*x^4)", 4, "y", 2),
        ("y = sqrt({}*x^4)", 4, "x^2 + y^2", 2),
        ("y^2 = |x|*sqrt({}*x^2)", 4, "y = x^2", 2),
    ],
)
def test_it_does_not_matter_over_which_field_a_norm_factors(curve, rational, other, number):
    for factor in rational, 2, "sqrt(3)":
        (point,) = (p for p in intersect(curve.format(factor), other).points if p.x == 0)
        assert point.multiplicity == number


@pytest.mark.parametrize(
    ("first", "second", "number"),
    [
        ("y = x", "y = x", 1),
        ("y = x", "M 0 0 L 1 1", 1),
        ("y^2", "M 0 0 L 1 2", 3),
        ("y = x; x >= 1", "y", 1),
    ],
)
def test_a_union_counts_the_pieces_that_hold_the_point(first, second, number):
    assert _numbers(Family.parse(first) | Family.parse(second), "x") == [number]


def test_a_proof_draws_no_random_number(monkeypatch):
    def forbidden(*_):
        raise AssertionError("a random number was drawn")

    for name in "randbits", "randbelow":
        monkeypatch.setattr(secrets, name, forbidden)
    assert _numbers("(y - sqrt(7)*x^2)^2", "y^3 + x^2 - 1", proof=True) == [2, 2]
    assert _numbers("y = sqrt(sqrt(11)*x^4)", "y", proof=True) == [2]
