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
from typing import Any, NamedTuple, TypeVar

from flint import acb, acb_poly, arb, arb_mat, arb_poly, ctx

from ...errors import NotCertifiedError
from ..balls import UndecidedError, ascending
from .proposals import UNIT_SQUARE, proposals

#: While the precision is below this times the degree, `_failure` blames it without a test.
_SUSPICIOUS_BITS = 1024
#: Up to this degree and precision, Arb's search is the quicker one.
_ARB_DEGREE = 40
_ARB_BITS = 64
_UNIT_INTERVAL = arb(0, 1)
B = TypeVar("B", arb, acb)


class _RoughRoots(NamedTuple):
    """The roots of a real polynomial to a few digits: the real ones, and those above the axis."""

    real: list[arb]
    upper: list[acb]


def simple_real_roots(p: arb_poly, bits: int = 0, known: Sequence[arb] | None = None) -> list[arb]:
    """All real roots as disjoint ascending balls, with radii near 2^-bits max(1, |root|) or below.

    Only the real roots must be simple. An earlier answer that is `known` is narrowed, if that works.
    """
    if p.degree() == 1:
        root = -p[0] / p[1]
        if root.is_finite():
            return [root]
    for rough in _rough_real_roots(acb_poly(p), known):
        with suppress(UndecidedError):
            return ascending(_narrowed(p, rough, bits), lambda root: root)
    raise _failure(p, bits)


def _rough_real_roots(p: acb_poly, known: Sequence[arb] | None) -> Iterator[Sequence[arb]]:
    """Certified balls around all the real roots, from one source after another, the cheapest first."""
    if known is not None:
        yield known
    isolated = _isolated_by_arb(p)
    if isolated is not None:
        yield isolated.real
    for points, corrections in proposals(p):
        roots = _certified(points, corrections, 0, real_only=True)
        if roots is not None:
            yield [z.real for z in roots]


def simple_roots(p: arb_poly, bits: int = 0) -> list[acb]:
    """All roots of a square-free polynomial. A ball meets the real axis only if its imaginary part is 0."""
    if p.degree() == 1:
        return [acb(root) for root in simple_real_roots(p, bits)]
    complex_p = acb_poly(p)
    isolated = _isolated_by_arb(complex_p)
    if isolated is not None:
        with suppress(UndecidedError):
            real = _narrowed(p, isolated.real, bits)
            upper = _narrowed(complex_p, isolated.upper, bits)
            if all(z.imag > 0 for z in upper):
                lower = [z.conjugate() for z in upper]
                return [*map(acb, real), *upper, *lower]
    for points, corrections in proposals(complex_p):
        roots = _certified(points, corrections, bits, real_only=False)
        if roots is not None:
            return roots
    raise _failure(p, bits)


def _isolated_by_arb(p: acb_poly) -> _RoughRoots | None:
    """The roots of a real polynomial, if Arb's own search tells them all apart at a low precision."""
    n = p.degree()
    if not 1 < n <= _ARB_DEGREE or 0 in p[n] or not p(1).is_finite():
        return None
    try:
        roots = p.roots(maxprec=_ARB_BITS)
    except ValueError:
        return None
    real = []
    upper = []
    for z in roots:
        height = z.imag
        if height > 0:
            upper.append(z)
        elif not height < 0:
            # If the mirrored ball meets no other, the root is its own conjugate.
            if sum(map(z.conjugate().overlaps, roots)) > 1:
                return None
            real.append(z.real)
    return _RoughRoots(real, upper)


def _failure(p: arb_poly, bits: int) -> Exception:
    """The error to raise when no roots were certified: try a higher precision, or give up.

    No theorem says that the proposals converge, so the precision must not be doubled for ever.
    For a monic p, Mahler's bound keeps the roots apart, and p' at a root above zero, by |discriminant|
    over (n * height)^2n. If the balls are far more accurate than that, more precision cannot help.
    """
    n = p.degree()
    if ctx.prec < _SUSPICIOUS_BITS * n or n < 2 or 0 in p[n]:
        return UndecidedError()
    monic = p * (1 / p[n])
    discriminant = _sylvester_matrix(monic, monic.derivative()).det()
    height = sum(map(abs, monic.coeffs()), arb(0))
    needed_bits = bits + 64 + ((n * height) ** (2 * n) / abs(discriminant)).log_base(2)
    if discriminant.rel_accuracy_bits() > 8 * needed_bits:
        return NotCertifiedError(f"the search for the roots of a polynomial of degree {n} does not converge")
    return UndecidedError()


def _sylvester_matrix(f: arb_poly, g: arb_poly) -> arb_mat:
    """The matrix whose determinant is the resultant, up to its sign."""
    size = f.degree() + g.degree()
    rows = [f.left_shift(k) for k in range(g.degree())] + [g.left_shift(k) for k in range(f.degree())]
    return arb_mat([[row[k] for k in range(size)] for row in rows])


def _narrowed(p: Any, roots: Sequence[B], bits: int) -> list[B]:
    """Interval Newton steps from balls that each hold a root; an UndecidedError if they stall.

    The polynomial is an `arb_poly` for real balls, and an `acb_poly` for complex ones.
    """
    slope = p.derivative()
    narrow = []
    for root in roots:
        accuracy = root.rel_one_accuracy_bits()
        if bits > 2 * accuracy:
            root = _leapt(p, slope, root)
            accuracy = root.rel_one_accuracy_bits()
        while accuracy < bits:  # Ends: each step gains a bit.
            centre = root.mid()
            root = centre - p(centre) / slope(root)
            accuracy_before = accuracy
            accuracy = root.rel_one_accuracy_bits()
            if accuracy <= accuracy_before:
                raise UndecidedError
        narrow.append(root)
    return narrow


def _leapt(p: Any, slope: Any, root: B) -> B:
    """A far smaller ball inside, if a step from the centre finds one that Newton's operator maps into itself.

    The slope on the whole of a wide ball is too vague to gain much.
    """
    centre = root.mid()
    rate = slope(centre)
    estimate = (centre - p(centre) / rate).mid()
    # The next step is about as long as the estimate's error, so four times that should hold the root.
    value = p(estimate)
    unit = _UNIT_INTERVAL if isinstance(root, arb) else UNIT_SQUARE
    trial = estimate + unit * (4 * (value / rate).abs_upper())
    better: B = estimate - value / slope(trial)
    if better.is_finite() and trial.contains(better) and root.contains(better):
        return better
    return root


def _certified(points: list[acb], corrections: list[acb], bits: int, real_only: bool) -> list[acb] | None:
    """The roots, if their discs are still apart when all are 2^gain times as wide.

    A root is z_i - W_i / (1 + S) with S the sum of W_j / (root - z_j) over the other j, and then
    |S| <= 2^-gain. So it lies within 2^(1 - gain) |W_i| of z_i - W_i.
    """
    n = len(points)
    errors = [UNIT_SQUARE * correction.abs_upper() for correction in corrections]
    discs = _discs(points, errors, n)
    wanted = [i for i, disc in enumerate(discs) if not real_only or 0 in disc.imag]
    accuracy = min([discs[i].rel_one_accuracy_bits() for i in wanted], default=bits)
    gain = max(bits - accuracy, 1)
    if gain > max(accuracy, 1):  # One correction at most doubles the correct bits.
        return None
    wide_discs = _discs(points, errors, n << gain)
    narrowing = arb((1, 1 - gain))
    roots = []
    for i in wanted:
        if sum(map(wide_discs[i].overlaps, wide_discs)) > 1:
            return None
        root = points[i] - corrections[i] + errors[i] * narrowing
        height = root.imag
        if 0 in height:
            # If the conjugate is in the same disc, which has only one root, then the root is real.
            if -height not in wide_discs[i].imag:
                return None
            roots.append(acb(root.real))
        elif not real_only:
            roots.append(root)
    return roots


def _discs(points: list[acb], errors: list[acb], factor: int) -> list[acb]:
    """Boxes that hold the discs around the points, with radii so many times their corrections."""
    scale = arb(factor)
    return [z + error * scale for z, error in zip(points, errors, strict=True)]
