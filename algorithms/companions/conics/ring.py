"""The ring of a parametrization: its parameters, the coordinates, and the square roots of `Surds`."""

from collections.abc import Sequence

from flint import fmpq_mpoly

from flintalg.algebra.fields.surds import ROOT_NAMES, Quotient
from flintalg.algebra.polys import rational_ring

VARIABLES = ("s", "t", "x", "y", "z")
RING = rational_ring(*VARIABLES, *ROOT_NAMES, "I")
s, t, x, y, z, *_, I = RING.gens()
ZERO, ONE = RING.constant(0), RING.constant(1)


def constants(vector: Sequence[int]) -> list[fmpq_mpoly]:
    """Integers as elements of the ring."""
    return [RING.constant(c) for c in vector]


def in_ring(f: fmpq_mpoly) -> fmpq_mpoly:
    """A polynomial in two or three variables, with x, y and z for them."""
    return f.compose(*(x, y, z)[: f.context().nvars()], ctx=RING)


def polynomial(p: fmpq_mpoly) -> Quotient:
    """p/1."""
    return Quotient(p, ONE)
