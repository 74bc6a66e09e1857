"""The norms that towers share."""

from flint import fmpz_poly

from flintalg.algebra.fields import tower
from flintalg.algebra.fields.tower import Constant, Root, Sheet, Tower
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.polys import ring

z, r, x, y = ring("z", "r", "x", "y").gens()
ONE = x**0


def test_towers_that_differ_in_a_relation_share_no_norm():
    root_of_two, root_of_three = (real_roots(fmpz_poly([-n, 0, 1]))[1] for n in (2, 3))
    norms = [
        (Root("r", 2, x, ONE), [x - y**2]),
        (Root("r", 3, x, ONE), [x - y**3]),
        (Root("r", 2, x, x + 1), [x**2 + x - y**2]),
        (Root("r", 2, x, ONE, True), [x + y, x - y]),
        (Sheet("r", 2, r**2 + x, ONE), [x + y**2]),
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
