"""The events of a square-free curve g(w, y) that leads with y^n, from the roots of its discriminant.

Over a root of multiplicity m, let k be the degree of gcd(g, dg/dy). Always k >= 1, and balls can prove
k = 1, which covers folds and all double points. Only other fibres need exact work for k.
The shear is good if no fibre with a real multiple root has a second multiple root. By Teissier's formula
the point then has Milnor number m - k, which tells its kind. docs/theory/certification.md has the argument.
"""

from functools import partial, reduce

from flint import arb, arb_poly, ctx, fmpq, fmpz

from flintalg.algebra.balls import UndecidedError, ascending, bounds, decided, precision
from flintalg.algebra.elimination.subresultants import Rows, level, pseudo_remainder, subresultants, trimmed
from flintalg.algebra.fields.number_field import NumberField
from flintalg.algebra.fields.polynomials import Poly, PolyRing
from flintalg.algebra.numbers.real import RealAlgebraic
from flintalg.algebra.numbers.simplest import simplest_in

from ..shears import BadShearError
from ..sweep import Event, Kind, Sweep, expect_fit
from .discriminant import FieldRoot, vanishes_at
from .fibres import Crowd, Height, around_double_root, heights

#: Above this degree, a fibre over a root of an integer polynomial is quicker to take than the subresultants.
_LARGE = 9


class Projection:
    """A curve with the real roots of its discriminant, and its subresultants once they are needed."""

    def __init__(self, g: Rows, roots: list[FieldRoot], chain: dict[int, Rows] | None = None) -> None:
        self.g, self.roots, self.ring = g, roots, g[0].ring
        self._is_large = len(g) > _LARGE and not self.ring.proof
        self._chain = chain
        self._gcds: dict[Poly, Rows] = {}
        self._balls: dict[int, list[arb_poly]] = {}

    @property
    def chain(self) -> dict[int, Rows]:
        self._chain = self._chain or subresultants(self.g)
        return self._chain

    def sweep(self, shear: int, bits: int) -> Sweep:
        """The sweep, or BadShearError."""
        start = 64 * ((bits + 20 * len(self.g)) // 64 + 1)
        located = _ordered(self.roots, start, bits)
        # The highest multiplicities come first, since they are what a bad shear makes.
        urgent = sorted(range(len(located)), key=lambda i: -located[i][0].multiplicity)
        fibres = {i: self._crowd(located[i][0], start, bits) for i in urgent}
        ends = [None, *(end for _, w in located for end in bounds(w)), None]
        gaps = list(zip(ends[::2], ends[1::2], strict=True))
        arcs = first = self._count(*gaps[0])
        events = []
        for i, (root, w) in enumerate(located):
            if (event := self._event(root, w, fibres[i], arcs, gaps[i + 1])) is not None:
                events.append(event)
                arcs += event.right - event.left
        expect_fit(not events or arcs == self._count(*gaps[-1]))
        return Sweep(shear, first, tuple(events), partial(self._fibre, tuple(events), bits))

    def _crowd(self, root: FieldRoot, start: int, bits: int) -> Crowd:
        """Over a simple root k is 1, so more precision is likely to do what it could not."""
        for working in (start, 4 * start) if root.multiplicity == 1 else (start,):
            with precision(working):
                if crowd := around_double_root(self.over(root.ball(working)), bits):
                    return crowd
        return Crowd.of(self.critical_fibre(root, start, bits))

    def critical_fibre(self, root: FieldRoot, start: int, bits: int) -> list[Height]:
        """The real points over a root.

        Balls get two attempts to prove k = 1, or one if the subresultants are at hand.
        """
        k, patience = 1, 2 if self._chain or self._is_large else 4

        def fibre() -> list[Height]:
            nonlocal k
            if (working := ctx.prec) == patience * start and root.multiplicity > 1:
                k = self._multiple_roots(root)
            found = heights(self.over(root.ball(working)), k, bits)
            if any(1 < height.multiplicity <= k for height in found):
                raise BadShearError
            return found

        return decided(fibre, start)  # Ends: once k is exact, only simple roots are sought.

    def _multiple_roots(self, root: FieldRoot) -> int:
        """The degree of gcd(g, dg/dy) over a root."""
        if self._is_large and root.exact is not None:
            return (fibre := _exactly_over(self.g, root.exact)).gcd(fibre.derivative()).degree
        if S := self._gcd_modulo(root.factor):
            return len(S) - 1
        return next(k for k in sorted(self.chain) if k and not vanishes_at(self.chain[k][-1], root))

    def _gcd_modulo(self, factor: Poly) -> Rows:
        """gcd(g, dg/dy) over all the roots of a factor, if that spares a large curve's subresultants.

        It is empty if Euclid's steps differ between the roots. Its balls swell, so only its shadows are used.
        """
        if self._is_large and not self._chain and factor not in self._gcds:
            A = [row % factor for row in self.g]
            B = [row * k for k, row in enumerate(A) if k]
            while B and B[-1].gcd(factor).degree == 0:  # Ends: the degree falls.
                A, B = B, trimmed([row % factor for row in pseudo_remainder(A, B)])
            self._gcds[factor] = [] if B else A
        return self._gcds.get(factor, [])

    def over(self, w: arb) -> arb_poly:
        """g on a vertical line, at the current precision."""
        if (bits := ctx.prec) not in self._balls:
            self._balls[bits] = [row.ball(bits) for row in self.g]
        return arb_poly([row(w) for row in self._balls[bits]])

    def _event(
        self, root: FieldRoot, w: arb, crowd: Crowd, arcs: int, gap: tuple[fmpq | None, fmpq | None]
    ) -> Event | None:
        """The event after `arcs` arcs and before `gap`; None if the multiple roots are not real."""
        if crowd.multiple is None:
            expect_fit(arcs == crowd.roots)
            return None
        (height, order), left = crowd.multiple, arcs - crowd.roots + 1
        if order > 2:
            right = self._count(*gap) - crowd.roots + 1
        else:  # The curve is like y^2 = ±w^m here.
            right = 2 - left if root.multiplicity % 2 else left
        expect_fit(all(0 <= side <= order and (order - side) % 2 == 0 for side in (left, right)))
        milnor = root.multiplicity - (order - 1)
        return Event(w, height, crowd.below, left, right, self._kind(root, milnor, left + right), milnor)

    def _kind(self, root: FieldRoot, milnor: int, half_branches: int) -> Kind | None:
        k = root.multiplicity - milnor
        if milnor == 0:
            return None
        if half_branches == 0:
            return "isolated"
        if half_branches > 4 or (k > 1 and milnor >= 4 and self._is_flat(root, k)):
            return "multiple point"
        return "crossing" if milnor == 1 else "tangency" if milnor % 2 else "cusp"

    def _is_flat(self, root: FieldRoot, k: int) -> bool:
        """Whether d²g/dw² is zero at the point, whose y is the k-fold root of the k-th subresultant."""
        bend = [row.derivative().derivative() for row in self.g]
        if self._is_large and root.exact is not None:
            fibre = _exactly_over(self.g, root.exact)
            return fibre.gcd(fibre.derivative()).gcd(_exactly_over(bend, root.exact)).degree > 0
        if S := self._gcd_modulo(root.factor):
            common = at_multiple_root(bend, S, root.factor).gcd(root.factor).degree
            if common in (0, root.factor.degree):
                return common > 0
        return vanishes_at(at_multiple_root(bend, self.chain[k], root.factor), root)

    def _count(self, low: fmpq | None, high: fmpq | None) -> int:
        return len(level(self.g, simplest_in(low, high)).real_roots(0))

    def _fibre(self, events: tuple[Event, ...], bits: int, w: fmpq) -> list[arb]:
        """The y of the arcs over w, from the bottom."""
        if any(low <= w <= high for low, high in (bounds(e.w) for e in events if e.w.overlaps(arb(w)))):
            raise ValueError("a fibre is defined only between the events")
        return level(self.g, w).real_roots(bits)


def _exactly_over(g: Rows, w: RealAlgebraic) -> Poly:
    """A curve with rational coefficients on a vertical line, over Q(w)."""
    scale = reduce(fmpz.lcm, (row.image.denom() for row in g))
    field = NumberField(w, proof=g[0].ring.proof)
    return PolyRing(field).polynomial([(row.image * scale).numer() for row in g])


def _ordered(roots: list[FieldRoot], start: int, bits: int) -> list[tuple[FieldRoot, arb]]:
    """The roots, ascending, with disjoint balls whose radii are below 2^-bits."""

    def in_order() -> list[tuple[FieldRoot, arb]]:
        located = ascending([(root, root.ball(ctx.prec)) for root in roots], lambda pair: pair[1])
        if not all(w.rad() < arb((1, -bits)) for _, w in located):
            raise UndecidedError
        return located

    return decided(in_order, start)  # Ends: the roots are distinct.


def at_multiple_root(g: Rows, S: Rows, modulus: Poly) -> Poly:
    """g, up to a power of S's leading coefficient, at S's one root in y over a root of `modulus`."""
    top, bottom = -S[-2] % modulus, S[-1] * (len(S) - 1) % modulus
    value, power = modulus.ring.zero, modulus.ring.one
    for row in reversed(g):
        value, power = (value * top + row * power) % modulus, power * bottom % modulus
    return value
