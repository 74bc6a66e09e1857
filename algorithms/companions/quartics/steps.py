"""The intermediate results of the method as exact numbers. They are made on demand only.

Each is recognized among the roots of its norm: the resultant that eliminates L, m and i from its equation.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cmp_to_key

from flint import acb, fmpq_mpoly, fmpz, fmpz_mpoly, fmpz_poly

from flintalg.algebra.balls import decided
from flintalg.algebra.factoring import irreducible_factors
from flintalg.algebra.numbers.complex import ComplexAlgebraic, compare, locate
from flintalg.algebra.polys import over_z, rational_ring, univariate
from flintalg.writing.polynomials import to_text
from flintalg.writing.result import Document

from ...geometry.display import pairs_json
from ...geometry.forms import bilinear
from ...geometry.plane import VARIABLES, Triple, component_ratios, recognized, t
from . import equation, pencil

z, L, m, i = rational_ring("z", "L", "m", "i").gens()


@dataclass(frozen=True)
class LinePair:
    """The singular member of a pencil at L. A line (a, b, c) is a x + b y + c = 0."""

    L: ComplexAlgebraic
    lines: tuple[Triple, Triple]

    def to_json(self, digits: int = 30) -> Document:
        """L, and each line as three [re, im] pairs."""
        return {"L": self.L.to_json(digits), "lines": [pairs_json(line, digits) for line in self.lines]}


@dataclass(frozen=True)
class QuarticSteps:
    """z = x - shift gives x^4 + a3 x^3 + a1 x + a0, whose pencil is singular where L^3 + q L + p = 0."""

    shift: ComplexAlgebraic
    a3: ComplexAlgebraic
    a1: ComplexAlgebraic
    a0: ComplexAlgebraic
    p: ComplexAlgebraic
    q: ComplexAlgebraic
    pairs: tuple[LinePair, ...]

    def to_json(self, digits: int = 30) -> Document:
        """The "steps" of ``flintalg quartic --steps --json``."""
        numbers = {
            name: getattr(self, name).to_json(digits) for name in ("shift", "a3", "a1", "a0", "p", "q")
        }
        return {**numbers, "pairs": [pair.to_json(digits) for pair in self.pairs]}


@dataclass(frozen=True)
class PencilSteps:
    """The cubic, constant term first, at whose roots L C1 + C2 is singular, and those members."""

    cubic: tuple[int, ...]
    pairs: tuple[LinePair, ...]
    _conics: tuple[fmpz_mpoly, fmpz_mpoly] = field(repr=False, hash=False)

    def to_json(self, digits: int = 30) -> Document:
        """The "steps" of ``flintalg intersect --steps --json``. Its conics are in x, y and w."""
        return {
            "conics": [to_text(f) for f in self._conics],
            "cubic": [str(fmpz(c)) for c in self.cubic],
            "pairs": [pair.to_json(digits) for pair in self.pairs],
        }


def quartic_steps(quartic: equation.Monic) -> QuarticSteps:
    """The shift, the conics, the cubic, and the line pair at each of its distinct roots."""
    invariants = equation.resolvent(quartic)
    c0, c1, c2, c3, p, q = (c[0] + c[1] * i for c in (*quartic, *invariants))
    a3, a1, a0 = c3 - 4 * m, c1 - m * (2 * c2 - m * (3 * c3 - 4 * m)), c0 - m * (c1 - m * (c2 - m * (c3 - m)))
    tower = {"L": L**3 + q * L + p, "m": 6 * m * m - 3 * c3 * m + c2, "i": i * i + 1}
    constants = [_norm(z - c, tower) for c in (m, a3, a1, a0, p, q)]
    roots, slopes, intercepts = (_norm(e, tower) for e in (z - L, z * z + a3 * z + L, z * z - L * z + a0))

    def pair(moved: equation.Shifted, root: acb) -> LinePair:
        lines = equation.line_pair(moved, root)
        g, h = ((locate(slopes, k), ComplexAlgebraic(-1), locate(intercepts, c)) for k, c in lines)
        return LinePair(locate(roots, root), (g, h))

    def steps() -> QuarticSteps:
        moved = equation.shifted(quartic)
        shift, a3, a1, a0, p, q = map(locate, constants, (*moved, *(acb(c[0], c[1]) for c in invariants)))
        pairs = [pair(moved, root) for root in equation.singular_members(*invariants)]
        return QuarticSteps(shift, a3, a1, a0, p, q, _ordered(pairs))

    return decided(steps)  # Ends: as for the roots.


def pencil_steps(f: fmpz_mpoly, g: fmpz_mpoly) -> PencilSteps:
    """The singular members of a pencil; none if the conics share a component or a vertex."""
    if f.gcd(g).total_degree() or (conics := pencil.pencil_of(f, g)) is None:
        return PencilSteps((0, 0, 0, 0), (), (f, g))
    A, B = (bilinear(M, VARIABLES, VARIABLES) / 2 for M in (conics.A, conics.B))
    cubic = conics.cubic / (conics.cubic.content() * (1 if conics.cubic[3] > 0 else -1))
    return PencilSteps(tuple(map(int, cubic.coeffs())), _line_pairs(conics, t * A + B), (A, B))


def _line_pairs(conics: pencil.Pencil, form: fmpz_mpoly) -> tuple[LinePair, ...]:
    roots, double = irreducible_factors(conics.cubic), pencil.double_line(conics)

    def pair(ball: acb) -> LinePair:
        root = locate(roots, ball)
        if double and root == double[0]:
            lines = [[acb(c) for c in double[1]]] * 2
        else:
            lines = pencil.split(pencil.member(conics.A, conics.B, ball))
        ratios = component_ratios(form, root.polynomial)
        return LinePair(root, (recognized(lines[0], ratios), recognized(lines[1], ratios)))

    # Ends: as for the common points.
    return decided(lambda: _ordered([pair(ball) for ball in pencil.singular_members(conics.cubic)]))


def _norm(relation: fmpq_mpoly, tower: dict[str, fmpq_mpoly]) -> list[fmpz_poly]:
    for name, modulus in tower.items():
        if not relation.derivative(name).is_zero():
            relation = modulus.resultant(relation, name)
    return irreducible_factors(univariate(over_z(relation)))


def _ordered(pairs: Sequence[LinePair]) -> tuple[LinePair, ...]:
    return tuple(sorted(pairs, key=lambda pair: (not pair.L.is_real, cmp_to_key(compare)(pair.L))))
