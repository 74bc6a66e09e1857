"""Certified roots of polynomials with ball coefficients, at Arb's current precision.

An answer holds for every polynomial within the balls. Arb isolates roots that are well apart, and interval
Newton steps narrow them. For the others, `proposals` gives points z_i. With Weierstrass's corrections
W_i = p(z_i) / (lead * prod(z_i - z_j)), the discs |z - z_i| <= n |W_i| hold all n roots, and a connected
union of k discs holds k of them (Gershgorin).

>>> from flintalg.algebra.balls import precision
>>> with precision(128):
...     [round(float(root), 6) for root in simple_real_roots(arb_poly([-2, 0, -1, 0, 1]), 60)]
[-1.414214, 1.414214]
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from flint import acb, acb_poly, arb, arb_mat, arb_poly, ctx

from ...errors import NotCertifiedError
from ..balls import UndecidedError, ascending
from .proposals import SQUARE, proposals

#: Below so many bits a degree, a failure is put down to the precision without a test.
_SUSPICIOUS_BITS = 1024
#: Up to this degree and precision, Arb's search is the quicker one.
_ARB_DEGREE, _ARB_BITS = 40, 64
_UNIT = arb(0, 1)
B = TypeVar("B", arb, acb)


def simple_real_roots(p: arb_poly, bits: int = 0, known: Sequence[arb] | None = None) -> list[arb]:
    """All real roots as disjoint ascending balls, with radii near 2^-bits max(1, |root|) or below.

    Only the real roots must be simple. An earlier answer that is `known` is narrowed, if that works.
    """
    if p.degree() == 1 and (root := -p[0] / p[1]).is_finite():
        return [root]
    for rough in _rough_real_roots(acb_poly(p), known):
        with suppress(UndecidedError):
            return ascending(_narrowed(p, rough, bits), lambda root: root)
    raise _failure(p, bits)


def _rough_real_roots(p: acb_poly, known: Sequence[arb] | None) -> Iterator[Sequence[arb]]:
    if known is not None:
        yield known
    if isolated := _isolated(p):
        yield isolated[0]
    for points, steps in proposals(p):
        if (rough := _certified(points, steps, 0, real_only=True)) is not None:
            yield [z.real for z in rough]


def simple_roots(p: arb_poly, bits: int = 0) -> list[acb]:
    """All roots of a square-free polynomial. A ball meets the real axis only if its imaginary part is 0."""
    if p.degree() == 1:
        return [acb(root) for root in simple_real_roots(p, bits)]
    if isolated := _isolated(f := acb_poly(p)):
        with suppress(UndecidedError):
            real, upper = _narrowed(p, isolated[0], bits), _narrowed(f, isolated[1], bits)
            if all(z.imag > 0 for z in upper):
                return [*map(acb, real), *upper, *(z.conjugate() for z in upper)]
    for points, steps in proposals(f):
        if (roots := _certified(points, steps, bits, real_only=False)) is not None:
            return roots
    raise _failure(p, bits)


def _isolated(p: acb_poly) -> tuple[list[arb], list[acb]] | None:
    """The real roots and those above the axis, to a few digits, if Arb tells all the roots apart."""
    if not 1 < (n := p.degree()) <= _ARB_DEGREE or 0 in p[n] or not p(1).is_finite():
        return None
    try:
        roots = p.roots(maxprec=_ARB_BITS)
    except ValueError:
        return None
    real, upper = [], []
    for z in roots:
        if (height := z.imag) > 0:
            upper.append(z)
        elif not height < 0:
            if sum(map(z.conjugate().overlaps, roots)) > 1:  # Else its root is its own conjugate.
                return None
            real.append(z.real)
    return real, upper


def _failure(p: arb_poly, bits: int) -> Exception:
    """Why no roots were certified. No theorem says that the proposals converge, so that needs a bound.

    For a monic p, Mahler's bound keeps the roots apart, and p' at a root above zero, by |discriminant|
    over (n * height)^2n. If the balls are far more accurate than that, more precision cannot help.
    """
    n = p.degree()
    if ctx.prec < _SUSPICIOUS_BITS * n or n < 2 or 0 in p[n]:
        return UndecidedError()
    monic, zero = p * (1 / p[n]), [arb(0)]
    shifts = [(monic, k) for k in range(n - 1)] + [(monic.derivative(), k) for k in range(n)]
    discriminant = arb_mat([(zero * k + f.coeffs() + zero * n)[: 2 * n - 1] for f, k in shifts]).det()
    height = sum(map(abs, monic.coeffs()), arb(0))
    needed = bits + 64 + ((n * height) ** (2 * n) / abs(discriminant)).log_base(2)
    if discriminant.rel_accuracy_bits() > 8 * needed:
        return NotCertifiedError(f"the search for the roots of a polynomial of degree {n} does not converge")
    return UndecidedError()


def _narrowed(p: Any, roots: Sequence[B], bits: int) -> list[B]:
    """Interval Newton steps from balls that each hold a root; an UndecidedError if they stall."""
    slope, found = p.derivative(), []
    for root in roots:
        if bits > 2 * (accuracy := root.rel_one_accuracy_bits()):
            accuracy = (root := _leapt(p, slope, root)).rel_one_accuracy_bits()
        while accuracy < bits:  # Ends: each step gains a bit.
            centre = root.mid()
            root, before = centre - p(centre) / slope(root), accuracy
            if (accuracy := root.rel_one_accuracy_bits()) <= before:
                raise UndecidedError
        found.append(root)
    return found


def _leapt(p: Any, slope: Any, root: B) -> B:
    """A far smaller ball inside, if a step from the centre finds one that Newton's operator maps into itself.

    The slope on the whole of a wide ball is too vague to gain much.
    """
    centre = root.mid()
    centre = (centre - p(centre) / (rate := slope(centre))).mid()
    near = centre + (_UNIT if isinstance(root, arb) else SQUARE) * (
        4 * ((value := p(centre)) / rate).abs_upper()
    )
    better: B = centre - value / slope(near)
    return better if better.is_finite() and near.contains(better) and root.contains(better) else root


def _certified(points: list[acb], steps: list[acb], bits: int, real_only: bool) -> list[acb] | None:
    """The roots, if their discs are still apart when all are 2^gain times as wide.

    A root is z_i - W_i / (1 + S) with S the sum of W_j / (root - z_j) over the other j, and then
    |S| <= 2^-gain. So it lies within 2^(1 - gain) |W_i| of z_i - W_i.
    """
    n = len(points)
    errors = [SQUARE * step.abs_upper() for step in steps]
    discs = [z + error * n for z, error in zip(points, errors, strict=True)]
    wanted = [i for i, disc in enumerate(discs) if 0 in disc.imag] if real_only else range(n)
    accuracy = min([discs[i].rel_one_accuracy_bits() for i in wanted], default=bits)
    gain = max(bits - accuracy, 1)
    if gain > max(accuracy, 1):
        return None
    widening, narrowing, roots = arb(n << gain), arb((1, 1 - gain)), []
    discs = [z + error * widening for z, error in zip(points, errors, strict=True)]
    for i in wanted:
        if sum(map(discs[i].overlaps, discs)) > 1:
            return None
        root = points[i] - steps[i] + errors[i] * narrowing
        if 0 in (height := root.imag):
            if -height not in discs[i].imag:  # Else the conjugate root is in the same disc: it is real.
                return None
            roots.append(acb(root.real))
        elif not real_only:
            roots.append(root)
    return roots
