"""Norms and exact signs in towers of roots, on examples that can be worked on paper."""

import pytest
from flint import arb, fmpq, fmpz_poly

from flintalg.algebra.balls import UndecidedError, decided, precision
from flintalg.algebra.fields import tower
from flintalg.algebra.fields.tower import AnyRoot, Branch, Constant, Root, Tower
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.polys import over_q, ring

z, s, r, x, y = ring("z", "s", "r", "x", "y").gens()
ONE = x**0
SQRT_X = Root("r", 2, x, ONE)
SQRT_Y = Root("s", 2, y, ONE)
CBRT_X = Root("r", 3, x, ONE)
ABS_X = Root("r", 2, x, ONE, is_absolute=True)
#: s = sqrt(y + sqrt(x))
NESTED = [SQRT_X, Root("s", 2, y + r, ONE)]


class RationalPoint:
    """A point (x, y) at which zeros are decided by substitution. Its balls are never exact."""

    def __init__(self, *coordinates):
        self.exact = dict(zip("xy", map(fmpq, coordinates), strict=True))

    @property
    def balls(self):
        return {name: arb(value + fmpq(1, 3)) - arb(fmpq(1, 3)) for name, value in self.exact.items()}

    def vanishes(self, factors):
        return any(over_q(f).subs(self.exact).is_zero() for f in factors)


def sign_at(levels, p, *coordinates):
    """The sign of p, or None where a level is undefined."""

    def attempt():
        branch = Branch(Tower(levels), RationalPoint(*coordinates))
        return branch.sign(p) if branch.is_defined else None

    return decided(attempt)


def test_towers_that_differ_in_a_relation_share_no_norm():
    root_of_two, root_of_three = (real_roots(fmpz_poly([-n, 0, 1]))[1] for n in (2, 3))
    norms = [
        (Root("r", 2, x, ONE), [x - y**2]),
        (Root("r", 3, x, ONE), [x - y**3]),
        (Root("r", 2, x, x + 1), [x**2 + x - y**2]),
        (Root("r", 2, x, ONE, True), [x + y, x - y]),
        (AnyRoot("r", 2, r**2 + x, ONE), [x + y**2]),
        (Constant("r", root_of_two, "c"), [y**2 - 2]),
        (Constant("r", root_of_three, "c"), [y**2 - 3]),
    ]
    for level, norm in norms:
        assert Tower([level]).coefficient(r - y, 0) == norm


def test_one_tower_keeps_a_bounded_number_of_norms():
    first = Tower([]).coefficient(x - y, 0)
    assert Tower([]).coefficient(x - y, 0) is first
    for k in range(tower._coefficient.cache_info().maxsize):
        Tower([]).coefficient(x + k, 0)
    assert Tower([]).coefficient(x - y, 0) is not first


def test_the_norm_of_a_sum_of_two_roots():
    # sqrt(x) + sqrt(y) = 1 is a part of the parabola (x - y)^2 - 2(x + y) + 1 = 0.
    assert Tower([SQRT_X, SQRT_Y]).zeros(r + s - 1) == (0, [(x - y) ** 2 - 2 * (x + y) + 1])


def test_a_nested_root_brings_the_level_under_it():
    # s = 1 gives y + r = 1, and so x = (1 - y)^2.
    nested = Tower(NESTED)
    assert [level.name for level in nested.under(s - 1)] == ["r", "s"]
    assert [level.name for level in nested.under(r - y)] == ["r"]
    assert nested.under(x) == []
    assert nested.zeros(s - 1) == (0, [x - (1 - y) ** 2])


def test_conjugates_that_vanish_throughout_are_counted_and_left_out():
    # The conjugates of |x| - x are 0 and -2x.
    assert Tower([ABS_X]).coefficient(r - x, 0) == [0 * x]
    assert Tower([ABS_X]).zeros(r - x) == (1, [x])
    # With two names for sqrt(x), those of r - s are 0, 0 and ±2 sqrt(x).
    assert Tower([SQRT_X, Root("s", 2, x, ONE)]).zeros(r - s) == (2, [x])
    # Both conjugates of r^2 - x vanish, and nothing is left.
    assert Tower([SQRT_X]).zeros(r**2 - x) == (2, [])


def test_conjugates_that_vanish_on_a_curve():
    # On the parabola x = y^2, the conjugates of r - y are 0 and -2y.
    assert Tower([SQRT_X]).zeros(r - y, lambda f: not f % (x - y**2)) == (1, [y])


@pytest.mark.parametrize(
    ("levels", "p", "point", "expected"),
    [
        ([SQRT_X], r - y, (4, 2), 0),
        ([SQRT_X], r - y, (4, -2), 1),  # The norm vanishes, but for the other conjugate.
        ([SQRT_X], r - y, (0, 0), 0),  # Both conjugates vanish.
        ([CBRT_X], r - y, (-8, -2), 0),
        ([CBRT_X], r, (-8, 0), -1),
        ([CBRT_X], r, (0, 0), 0),
        ([Root("r", 4, x, ONE)], r - y, (81, 3), 0),
        ([Root("r", 4, x, ONE)], r - y, (81, -3), 1),
        ([ABS_X], r + x, (-3, 0), 0),
        ([ABS_X], r - x, (-3, 0), 1),  # Its norm is zero everywhere.
        ([ABS_X], r - x, (0, 0), 0),
        ([SQRT_X, SQRT_Y], s - 2 * r, (2, 8), 0),  # sqrt(8) = 2 sqrt(2), for two of four conjugates.
        ([SQRT_X, SQRT_Y], s + 2 * r, (2, 8), 1),
        (NESTED, 2 * s - r - 2, (8, 3), 0),  # sqrt(3 + sqrt(8)) = 1 + sqrt(2)
        (NESTED, 2 * s + r + 2, (8, 3), 1),  # It vanishes for the other sign of s.
        (NESTED, s, (4, -2), 0),  # The inner root makes the outer radicand exactly zero.
        # A level with a denominator is y (x/y)^(1/n).
        ([Root("r", 2, x, y)], r + 2, (-4, -1), 0),
        ([Root("r", 3, x, y)], r - 2, (8, -1), 0),
        ([Root("r", 3, x, y)], r + 2, (-8, -1), 0),
    ],
)
def test_exact_signs(levels, p, point, expected):
    assert sign_at(levels, p, *point) == expected


@pytest.mark.parametrize("side", [-1, 1])
def test_a_tiny_value_is_undecided_until_the_balls_show_its_sign(side):
    point = 4 + fmpq(side, 10**100), 2
    with precision(128), pytest.raises(UndecidedError):
        Branch(Tower([SQRT_X]), RationalPoint(*point)).sign(r - y)
    assert sign_at([SQRT_X], r - y, *point) == side


def test_a_tiny_value_is_not_taken_for_its_conjugate_that_vanishes():
    tiny = fmpq(1, 10**100)
    assert sign_at([SQRT_X], r + y, tiny**2, tiny) == 1
    assert sign_at([SQRT_X], r - y, tiny**2, tiny) == 0


@pytest.mark.parametrize(
    ("levels", "point"),
    [
        ([SQRT_X], (-1, 0)),
        ([SQRT_X], (fmpq(-1, 10**100), 0)),
        (NESTED, (4, -3)),
        (NESTED, (-4, 3)),
        ([Root("r", 2, x, y)], (1, -1)),
        ([Root("r", 3, x, y)], (1, 0)),
        ([Root("r", 2, x, y)], (0, 0)),
        ([SQRT_X, Root("s", 3, ONE, r - y)], (4, 2)),  # The denominator sqrt(4) - 2 is exactly zero.
    ],
)
def test_undefined_points(levels, point):
    assert sign_at(levels, ONE, *point) is None
