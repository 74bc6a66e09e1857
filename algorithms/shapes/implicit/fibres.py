"""The multiple roots on one vertical line, from balls and a lower bound on how many there are."""

from typing import NamedTuple

from flint import arb, arb_mat, arb_poly, ctx

from flintalg.algebra.balls import UndecidedError
from flintalg.algebra.roots.complex_roots import simple_real_roots
from flintalg.algebra.roots.isolation import variations


class Height(NamedTuple):
    """A real root."""

    y: arb
    multiplicity: int


class Crowd(NamedTuple):
    """How many distinct real roots there are, and the first multiple one with the number of those below."""

    roots: int
    below: int
    multiple: Height | None

    @staticmethod
    def of(fibre: list[Height]) -> "Crowd":
        below = next((i for i, height in enumerate(fibre) if height.multiplicity > 1), len(fibre))
        return Crowd(len(fibre), below, fibre[below] if below < len(fibre) else None)


def around_double_root(g: arb_poly, bits: int) -> Crowd | None:
    """For a g with a multiple root, if the balls show that it has one double root only. No other is sought.

    The remainders, each divided by the last, are Sturm's sequence of g's distinct roots.
    """
    if (chain := remainders(g, g.derivative(), 1)) is None or not (
        y := -chain[-1][0] / chain[-1][1]
    ).rad() < arb((1, -bits)):
        return None
    there = [f.derivative()(y) for f in chain[1:]]
    if any(0 in value for value in there):
        return None
    far_right = variations([f[f.degree()] for f in chain])
    far_left = len(chain) - 1 - far_right
    return Crowd(far_left - far_right, far_left - variations(there) - 1, Height(y, 2))


def heights(g: arb_poly, k: int, bits: int) -> list[Height]:
    """The real roots of g, ascending, given that gcd(g, g') has degree k or more.

    An answer also proves that the degree is k. If g'/g = v/u in lowest terms, then u has each root once
    and the residues are the multiplicities. A multiple root has a radius below 2^-bits.
    The roots' accuracy grows with the precision, so that enough of it always decides.
    """
    u, v = _by_euclid(g, k) or _by_sylvester(g, k)
    slope, found = u.derivative(), []
    for root in simple_real_roots(u, bits + ctx.prec // 8):
        residue = v(root) / slope(root)
        if not residue.is_finite() or (multiplicity := residue.unique_fmpz()) is None:
            raise UndecidedError
        if multiplicity > 1 and not root.rad() < arb((1, -bits)):
            raise UndecidedError
        found.append(Height(root, int(multiplicity)))
    return found


def remainders(f: arb_poly, g: arb_poly, k: int) -> list[arb_poly] | None:
    """f, g and the negated remainders down to degree k, if each drops one degree.

    The gcd divides the last.
    """
    chain = [f]
    for degree in range(f.degree() - 1, k - 1, -1):
        chain.append(-(chain[-2] % chain[-1]) if chain[1:] else g)
        if 0 in chain[-1][degree]:
            return None
    return chain


def _by_euclid(g: arb_poly, k: int) -> tuple[arb_poly, arb_poly] | None:
    """The quick way."""
    chain = remainders(g, g.derivative(), k)
    return None if chain is None else (g // chain[-1], chain[1] // chain[-1])


def _by_sylvester(g: arb_poly, k: int) -> tuple[arb_poly, arb_poly]:
    """Solve g' u = g v for a monic u, in the leading terms; the determinant is the k-th subresultant's."""
    m, slope = g.degree() - k, g.derivative()
    powers, zero = range(k, k + 2 * m), arb(0)
    first, second = ([zero] * m + p.coeffs() + [zero] * (m + 1) for p in (slope, -g))
    matrix = [[p[i - j + m] for p in (first, second) for j in range(m)] for i in powers]
    try:
        solution = arb_mat(matrix).solve(arb_mat([[-first[i]] for i in powers]), algorithm="lu").entries()
    except ZeroDivisionError:
        raise UndecidedError from None
    return arb_poly([*solution[:m], arb(1)]), arb_poly(solution[m:])
