"""Work modulo word-size primes, and the way back to the integers."""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, reduce
from itertools import accumulate
from math import gcd, prod
from operator import add, mul, neg
from random import Random

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly

from .grid import padded

#: Every prime here lies between 2^(PRIME_BITS - 1) and 2^PRIME_BITS.
PRIME_BITS = 62
_PRIMES_A_STEP, _BLOCK, _SMALL_DENOMINATOR = 4, 20, 2**48


def word_primes() -> Iterator[int]:
    """A fixed descending sequence of primes, modulo which 3rd, 5th and 7th roots are unique."""
    p = 2**PRIME_BITS + 1
    while True:  # Ends: with its caller, long before the 2^53 such primes are used up.
        yield (p := _prime_below(p))


@lru_cache(maxsize=4096)
def _prime_below(odd: int) -> int:
    return next(p for p in range(odd - 2, 0, -2) if gcd(p - 1, 105) == 1 and fmpz(p).is_prime())


def random_prime() -> int:
    """A prime drawn uniformly, with the operating system's randomness."""
    # Ends: about one draw in 21 is a prime.
    while not fmpz(p := secrets.randbits(PRIME_BITS - 1) | 2 ** (PRIME_BITS - 1) | 1).is_prime():
        pass
    return int(p)


def simple_root(f: fmpz_poly, p: int) -> int | None:
    """A simple root modulo a prime at which f keeps its degree, if there is one."""
    image, z = nmod_poly(f, p), nmod_poly([0, 1], p)
    if image.degree() < f.degree():
        return None
    linear, slope = image.gcd(z.pow_mod(p, image) - z), image.derivative()
    return next((int(root) for root, _ in linear.roots() if slope(root)), None)


def combined(residues: Mapping[int, int]) -> int:
    """The least number with these residues modulo these primes."""
    modulus = prod(residues)
    return sum(r * (modulus // p) * pow(modulus // p, -1, p) for p, r in residues.items()) % modulus


def interpolate(values: Sequence[nmod], start: int, p: int) -> nmod_poly:
    """The polynomial of least degree with these values at start, start + 1, ...

    >>> interpolate([nmod(v, 101) for v in (9, 16, 25)], 3, 101)
    x^2
    """
    n = len(values)
    inverse_factorials = list(accumulate(range(n, 0, -1), mul, initial=1 / nmod(fmpz.fac_ui(fmpz(n)), p)))[
        :0:-1
    ]
    decay = inverse_factorials.copy()
    decay[1::2] = map(neg, decay[1::2])
    # Newton's coefficients are the differences over the factorials: one product with exp(-z).
    newton = nmod_poly(list(map(mul, values, inverse_factorials)), p).mul_low(nmod_poly(decay, p), n)
    return _from_newton(newton, start, p)


def _from_newton(newton: nmod_poly, start: int, p: int) -> nmod_poly:
    """c0 + m (c1 + (m - 1) (c2 + ...)) for m = z - start. Blocks of it are expanded, and joined in pairs."""
    table, product = _falling_factorials()
    count = newton.degree() // _BLOCK + 1 or 1
    blocks = nmod_mat(count, _BLOCK, padded(newton, count * _BLOCK), p) * nmod_mat(table, p)
    shifts = [nmod_poly([-start - k * _BLOCK, 1], p) for k in range(count)]
    sums = [nmod_poly(block, p).compose(m) for block, m in zip(blocks.tolist(), shifts, strict=True)]
    products = list(map(nmod_poly(product, p).compose, shifts[:-1]))
    while len(sums) > 1:
        joined = list(map(add, sums[::2], map(mul, products[::2], sums[1::2])))
        sums, products = joined + sums[2 * len(joined) :], list(map(mul, products[::2], products[1::2]))
    return sums[0]


@cache
def _falling_factorials() -> tuple[fmpz_mat, fmpz_poly]:
    """The coefficients of 1, z, z (z - 1), ... for one block, and the next such product."""
    *rows, last = accumulate((fmpz_poly([-k, 1]) for k in range(_BLOCK)), mul, initial=fmpz_poly([1]))
    return fmpz_mat([padded(row, _BLOCK) for row in rows]), last


def lifted(p: nmod_poly) -> fmpz_poly:
    """The integer polynomial with the same coefficients, from 0 up."""
    return fmpz_poly(list(map(int, p.coeffs())))


class MonicLift:
    """Recovers a primitive integer polynomial from its monic images modulo more and more primes.

    The unknown leading coefficient makes k combinations of the residues small at once, so lattice reduction
    finds it with 1 + 1/k times its bits, where rational reconstruction needs twice its bits. Each prime
    gives a sublattice of the last, so the reduced basis is kept, and only its leading bits are worked on.
    """

    def __init__(self) -> None:
        self.residues, self.modulus = fmpz_poly(), fmpz(1)
        self._weights = self._basis = fmpz_mat(0, 0)
        self._primes: list[int] = []
        self._done = 0
        #: A point, and the polynomial's value there over a small integer. It spares the lattice.
        self.scale: tuple[int, fmpz] | None = None

    def add(self, image: fmpz_poly, p: int) -> None:
        """Take in the image modulo one more prime, by Chinese remaindering."""
        step = nmod_poly(image - self.residues, p) * (1 / nmod(self.modulus, p))
        self.residues += lifted(step) * self.modulus
        self.modulus *= p
        self._primes.append(p)

    def primes_due(self) -> int:
        """How many more to take before the next guess. A scale shows about how long the lead is."""
        if self.scale is None:
            return 1 + len(self._primes) // 10
        point, value = self.scale
        lead = value // point ** self.residues.degree()
        return max(1, (lead.bit_length() - self.modulus.bit_length()) // PRIME_BITS)

    def guess(self, slack: int) -> fmpz_poly | None:
        """A polynomial with these images that is `slack` bits shorter than any other, if there is one.

        The evidence is the gap to the second shortest vector. Its size alone would be none: coefficients
        that are zero, equal or otherwise related make all the first vectors short.
        """
        residues, modulus = self.residues.coeffs(), self.modulus
        if self.scale and (ours := self.residues(self.scale[0])).gcd(modulus) == 1:
            found = self._cleared(self.scale[1] * pow(ours, -1, modulus) % modulus, slack)
            is_overdue = modulus > self.scale[1] * _SMALL_DENOMINATOR**4
            if found is not None or not is_overdue:
                return found
        if not self._primes[1:] and (short := self._cleared(fmpz(1), slack)) is not None:
            return short
        shortest, *others = sorted(self._reduced(residues).tolist(), key=_bits)
        allowed = min(map(_bits, others), default=modulus.bit_length()) - slack
        if _bits(shortest) > allowed:
            return None
        half, lead = modulus // 2, abs(shortest[0])
        found = fmpz_poly([(c * lead + half) % modulus - half for c in residues])
        if 0 < found.height_bits() <= allowed:
            return found / found.content()
        self._done = 0  # The combinations share a factor that the coefficients lack, so others are taken.
        return None

    def _cleared(self, lead: fmpz, slack: int) -> fmpz_poly | None:
        """The multiple with this lead, times the small denominator that its coefficients show, if they do."""
        modulus, half, found = self.modulus, self.modulus // 2, list[fmpz]()
        denominator, limit = 1, min(_SMALL_DENOMINATOR, int((modulus >> slack).isqrt()) + 1)
        for c in self.residues.coeffs():
            if abs(scaled := (c * lead + half) % modulus - half) * denominator << slack > modulus:
                ratio = Fraction(int((scaled << 128) // modulus), 1 << 128)
                more = ratio.limit_denominator(limit // denominator).denominator
                lead, denominator, found = lead * more, denominator * more, [c * more for c in found]
                if abs(scaled := (c * lead + half) % modulus - half) * denominator << slack > modulus:
                    return None
            found.append(scaled)
        return (p := fmpz_poly(found)) / (p.content() if found[-1] > 0 else -p.content())

    def _reduced(self, residues: list[fmpz]) -> fmpz_mat:
        """A short basis of the multiples of (1, the combinations) modulo all the primes."""
        if not self._done:
            self._weights = _weights(residues, len(self._primes))
            n = self._weights.nrows()
            self._basis = fmpz_mat(n, n, [int(i == k) for i in range(n) for k in range(n)])
        probes = self._weights * fmpz_mat(len(residues), 1, residues)
        for start in range(self._done, len(self._primes), _PRIMES_A_STEP):
            self._basis = _sublattice(self._basis, probes, self._primes[start : start + _PRIMES_A_STEP])
        self._done = len(self._primes)
        return self._basis


def _weights(residues: list[fmpz], seed: int) -> fmpz_mat:
    """The rows pick the leading coefficient, and then a few small combinations of the others.

    More rows save primes, which cost more at a high degree, but slow the reduction.
    """
    n, places = len(residues), [k for k, c in enumerate(residues[:-1]) if c]
    width = min(3 + n // 24, 14)
    rows = [[int(k == place) for k in range(n)] for place in (n - 1, *places[:width])]
    if len(places) > width:
        random = Random(seed)
        rows[1:] = ([byte % 16 - 8 for byte in random.randbytes(n)] for _ in range(width))
    return fmpz_mat(rows)


def _sublattice(basis: fmpz_mat, vector: fmpz_mat, primes: list[int]) -> fmpz_mat:
    """A reduced basis of the rows' combinations that are multiples of a vector modulo further primes."""
    n, across = basis.nrows(), basis.transpose()
    q, coordinates = 1, [0] * n
    for p in primes:
        image = map(int, nmod_mat(across, p).solve(nmod_mat(vector, p)).entries())
        inverse = pow(q, -1, p)
        q, coordinates = (
            q * p,
            [c + q * ((u - c) * inverse % p) for c, u in zip(coordinates, image, strict=True)],
        )
    if (pivot := next((k for k, c in enumerate(coordinates) if gcd(c, q) == 1), None)) is None:
        return reduce(lambda rows, p: _sublattice(rows, vector, [p]), primes, basis)
    inverse = pow(coordinates[pivot], -1, q)
    rows = [[q * (i == k) for k in range(n)] for i in range(n) if i != pivot]
    change = fmpz_mat([[c * inverse % q for c in coordinates], *rows])
    if (spare := min(map(_bits, basis.tolist())) - 128) < q.bit_length():
        return (change * basis).lll()
    leading_bits = fmpz_mat(n, n, [c >> spare for c in basis.entries()])
    return (change * leading_bits).lll(True)[1] * change * basis


def _bits(vector: list[fmpz]) -> int:
    return max(c.bit_length() for c in vector)
