"""Square roots and Cardano's formula on complex balls.

Every branch of a root serves equally, so one is taken whose cut is far from the ball.
"""

from flint import acb, arb

from ..balls import UndecidedError


def size(z: acb) -> arb:
    """An exact number near the modulus. It only ever picks among choices that are all correct."""
    if not z.is_finite():
        raise UndecidedError
    return z.abs_upper()


def square_root(z: acb) -> acb:
    """A ball that holds a square root of each number in z."""
    return (-z).sqrt() * acb(0, 1) if z.real < 0 else z.sqrt()


def larger(u: acb, v: acb) -> acb:
    """The one of u + v and u - v in which less cancels."""
    return max(u + v, u - v, key=size)


def cardano(p: acb, q: acb) -> list[acb]:
    """The three roots of L^3 + q L + p, where p and q are not both zero.

    The constant term is p, whereas textbooks call it q.
    """
    # A root is a - q/(3a), where a^3 solves a quadratic. Its larger solution keeps a away from zero.
    cube = larger(-p / 2, square_root(p * p / 4 + q * q * q / 27))
    alpha = -(-cube).root(3) if cube.real < 0 else cube.root(3)
    omega = acb(-1, arb(3).sqrt()) / 2
    return [a - q / (3 * a) for a in (alpha, alpha * omega, alpha * omega.conjugate())]


def cubic_roots(b: acb, c: acb, d: acb) -> list[acb]:
    """The three roots of L^3 + b L^2 + c L + d, which are not all equal."""
    # A shift by b/3 removes the square term.
    constant = d - b * c / 3 + 2 * b * b * b / 27
    linear = c - b * b / 3
    return [L - b / 3 for L in cardano(constant, linear)]
