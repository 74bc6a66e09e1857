"""The stored form of values, and their pickles."""

import enum
import json
import pickle
import random
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import pytest
from flint import acb, arb, fmpq, fmpq_poly, fmpz, fmpz_mpoly_ctx, fmpz_poly

from flintalg.algebra.balls import precision
from flintalg.algebra.numbers.real import real_roots
from flintalg.algebra.polys import over_q, ring
from flintalg.algebra.rational import RationalFunction
from flintalg.pipeline import storable
from flintalg.pipeline.codec import CodecError, dumps, loads

x, y = ring("x", "y_1").gens()


@storable
class Pair(NamedTuple):
    left: object
    right: object


@storable
@dataclass(frozen=True, slots=True)
class Frozen:
    item: object


@storable
class Colour(enum.Enum):
    RED = 1


@storable
class Plain:
    def __init__(self, item):
        self.item = item

    def __eq__(self, other):
        return self.item == other.item


FLINT_VALUES = [
    *(fmpz(1), fmpq(1), fmpq(-1, 3), fmpz(10) ** 5000, fmpz_poly(), fmpz_poly([1]), fmpq_poly([1, -2], 3)),
    *(x * 0, x**0, -(x**0), -x * y**12 + 10**30 * y - 1, over_q(x * 0), over_q(3 - x * y) / 7),
    *(x**255 + y, x**256 + y, x ** (2**70) - y, ring().constant(3), over_q(x + 10**5000) / 3),
    *(ring("x").gen(0), x, fmpz_mpoly_ctx.get(("x", "y_1"), "deglex").gen(0), RationalFunction(x, y + 1)),
    [*real_roots(fmpz_poly([-2, 0, 1])), *real_roots(fmpz_poly([1, -3, 0, 1])), fmpz_poly([-2, 0, 1])],
]
VALUES = [
    *(None, True, 1, 1.0, -0.0, float("inf"), -(10**5000), "1", "λ\udc80", Fraction(1), [], (), {}),
    *([1], (1,), {1}, frozenset([1]), ["int", "0x1"], {(1, 2): [None], "k": {}}),
    *(Pair(x, Frozen([y])), Colour.RED, Plain(x)),
    *FLINT_VALUES,
]


def test_values_come_back_equal_and_of_their_type():
    for value in VALUES:
        back = loads(dumps(value))
        assert type(back) is type(value) and back == value and dumps(back) == dumps(value)


def test_different_values_are_stored_differently():
    assert len({dumps(value) for value in VALUES}) == len(VALUES)


def test_equal_content_is_stored_alike():
    p = fmpz_poly([1, 2])
    assert dumps([p, p]) == dumps([p, fmpz_poly([1, 2])])
    assert dumps({8, 0}) == dumps({0, 8})


def test_flint_values_can_be_pickled():
    assert pickle.loads(pickle.dumps(FLINT_VALUES)) == FLINT_VALUES


def test_balls_keep_their_centre_and_radius():
    def ends(ball):
        return ball.mid().man_exp(), ball.rad().man_exp()

    rng = random.Random(1)
    for n in range(300):
        with precision(rng.choice([10, 53, 500])):
            ball = rng.choice([arb(n).sqrt() / 7, arb(n, 1) * 3, arb(n), arb(n).exp() + arb(2) ** -700])
        assert ends(loads(dumps(ball))) == ends(pickle.loads(pickle.dumps(ball))) == ends(ball)
        assert ends(loads(dumps(acb(1, ball))).imag) == ends(ball)


def test_other_values_have_no_stored_form():
    loop = []
    loop.append(loop)
    for value in (object(), [len], Frozen(object()), loop, arb("nan")):
        with pytest.raises(CodecError):
            dumps(value)


@pytest.mark.parametrize(
    "data",
    [
        ["object", "os.system", "x"],
        ["nothing"],
        [],
        ["fmpq", "1/0"],
        ["fmpz_mpoly", "x", "lex", "0102", "0x1"],
    ],
)
def test_reading_builds_only_known_types(data):
    with pytest.raises(CodecError):
        loads(json.dumps(data).encode())
