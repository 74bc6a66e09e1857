"""An integer polynomial from its monic images modulo primes, by lattice reduction.

>>> lift = MonicLift()
>>> for p in (1000003, 1000033):
...     lift.add(fmpz_poly([5 * pow(3, -1, p) % p, 1]), p)  # The image of x + 5/3.
>>> lift.guess(slack=14)
3*x + 5
"""

from fractions import Fraction
from math import gcd
from random import Random
from typing import NamedTuple

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly

from ..factoring import primitive_dense
from .modular import PRIME_BITS, lifted

#: The lattice is reduced once for so many primes.
_PRIMES_A_STEP = 4
#: A denominator up to this is found by continued fractions, without the lattice.
_SMALL_DENOMINATOR = 2**48
#: So many leading bits of a long number are enough to steer a reduction.
_LEADING_BITS = 128


class Scale(NamedTuple):
    """A point, and the wanted polynomial's value there over a small integer. It spares the lattice."""

    point: int
    value: fmpz


class MonicLift:
    """Recovers a primitive integer polynomial from its monic images modulo more and more primes.

    The unknown leading coefficient makes k combinations of the residues small at once, so lattice reduction
    finds it with 1 + 1/k times its bits, where rational reconstruction needs twice its bits. Each prime
    gives a sublattice of the last, so the reduced basis is kept, and only its leading bits are worked on.
    """

    def __init__(self) -> None:
        #: The monic polynomial modulo the product of all the primes, which is the `modulus`.
        self.residues = fmpz_poly()
        self.modulus = fmpz(1)
        self.scale: Scale | None = None
        self._primes: list[int] = []
        #: The combinations, a reduced basis of their lattice, and how many of the primes that has taken in.
        self._weights = self._basis = fmpz_mat(0, 0)
        self._primes_in_basis = 0

    def add(self, image: fmpz_poly, p: int) -> None:
        """Take in the image modulo one more prime, by Chinese remaindering."""
        digit = nmod_poly(image - self.residues, p) * (1 / nmod(self.modulus, p))
        self.residues += lifted(digit) * self.modulus
        self.modulus *= p
        self._primes.append(p)

    def primes_due(self) -> int:
        """How many more primes to take before the next guess.

        That is a tenth more. With a `scale`, which shows about how long the lead is, it is enough for that.
        """
        if self.scale is None:
            return 1 + len(self._primes) // 10
        point, value = self.scale
        lead = value // point ** self.residues.degree()
        return max(1, (lead.bit_length() - self.modulus.bit_length()) // PRIME_BITS)

    def guess(self, slack: int) -> fmpz_poly | None:
        """A polynomial with these images that is `slack` bits shorter than any other, if there is one."""
        modulus = self.modulus
        if self.scale:
            point, value = self.scale
            monic_value = self.residues(point)
            if monic_value.gcd(modulus) == 1:
                # The wanted polynomial is its lead times the monic one, at this point as anywhere.
                candidate = self._with_lead(value * pow(monic_value, -1, modulus) % modulus, slack)
                # A scale that has still given nothing at so large a modulus is left to the lattice.
                is_overdue = modulus > value * _SMALL_DENOMINATOR**4
                if candidate is not None or not is_overdue:
                    return candidate
        if len(self._primes) <= 1:
            candidate = self._with_lead(fmpz(1), slack)
            if candidate is not None:
                return candidate
        return self._from_lattice(slack)

    def _from_lattice(self, slack: int) -> fmpz_poly | None:
        """The multiple whose lead is the first entry of the shortest vector, if that vector stands out.

        The evidence is the gap to the second shortest vector. Its size alone would be none: coefficients
        that are zero, equal or otherwise related make all the first vectors short.
        """
        residues = self.residues.coeffs()
        modulus = self.modulus
        shortest, *others = sorted(self._reduced_basis(residues).tolist(), key=_bits)
        allowed_bits = min(map(_bits, others), default=modulus.bit_length()) - slack
        if _bits(shortest) > allowed_bits:
            return None
        lead = abs(shortest[0])
        half = modulus // 2
        candidate = fmpz_poly([(c * lead + half) % modulus - half for c in residues])
        if 0 < candidate.height_bits() <= allowed_bits:
            return candidate / candidate.content()
        # The combinations share a factor that the coefficients lack, so others are taken.
        self._primes_in_basis = 0
        return None

    def _with_lead(self, lead: fmpz, slack: int) -> fmpz_poly | None:
        """The multiple with this lead, times the small denominator that its coefficients show, if they do."""
        modulus = self.modulus
        half = modulus // 2
        # A residue this small, even times the denominator, is taken for a true coefficient.
        short = modulus >> slack
        denominator = 1
        denominator_limit = min(_SMALL_DENOMINATOR, int(short.isqrt()) + 1)
        coefficients: list[fmpz] = []
        for residue in self.residues.coeffs():
            coefficient = (residue * lead + half) % modulus - half
            if abs(coefficient) * denominator > short:
                # If it stands for n/d with a short n, then coefficient/modulus is close to a multiple of 1/d.
                ratio = Fraction(int((coefficient << _LEADING_BITS) // modulus), 1 << _LEADING_BITS)
                factor = ratio.limit_denominator(denominator_limit // denominator).denominator
                lead *= factor
                denominator *= factor
                coefficient = (residue * lead + half) % modulus - half
                if abs(coefficient) * denominator > short:
                    return None
                coefficients = [c * factor for c in coefficients]
            coefficients.append(coefficient)
        return primitive_dense(fmpz_poly(coefficients))

    def _reduced_basis(self, residues: list[fmpz]) -> fmpz_mat:
        """A short basis of the multiples of (1, the combinations) modulo all the primes."""
        if not self._primes_in_basis:
            self._weights = _weights(residues, seed=len(self._primes))
            self._basis = fmpz_mat(_diagonal(self._weights.nrows(), 1))
        combinations = self._weights * fmpz_mat(len(residues), 1, residues)
        for start in range(self._primes_in_basis, len(self._primes), _PRIMES_A_STEP):
            self._basis = _sublattice(self._basis, combinations, self._primes[start : start + _PRIMES_A_STEP])
        self._primes_in_basis = len(self._primes)
        return self._basis


def _weights(residues: list[fmpz], seed: int) -> fmpz_mat:
    """A matrix whose rows pick the leading coefficient, and then a few small combinations of the others.

    More rows save primes, which cost more at a high degree, but slow the reduction.
    """
    n = len(residues)
    row_count = min(3 + n // 24, 14)
    nonzero = [k for k, c in enumerate(residues[:-1]) if c]
    rows = [_unit_row(n, n - 1)]
    if len(nonzero) <= row_count:
        rows += [_unit_row(n, k) for k in nonzero]
    else:
        random = Random(seed)
        for _ in range(row_count):
            rows.append([byte % 16 - 8 for byte in random.randbytes(n)])
    return fmpz_mat(rows)


def _sublattice(basis: fmpz_mat, vector: fmpz_mat, primes: list[int]) -> fmpz_mat:
    """A reduced basis of the rows' combinations that are multiples of a vector modulo further primes."""
    coordinates, modulus = _coordinates(basis, vector, primes)
    pivot = next((k for k, c in enumerate(coordinates) if gcd(c, modulus) == 1), None)
    if pivot is None:  # No coordinate is a unit at all these primes, but each prime has one.
        for p in primes:
            basis = _sublattice(basis, vector, [p])
        return basis
    # In the old basis, the new one is the vector scaled to 1 at the pivot, and the modulus at each other row.
    inverse = pow(coordinates[pivot], -1, modulus)
    multiples = _diagonal(len(coordinates), modulus)
    del multiples[pivot]
    change = fmpz_mat([[c * inverse % modulus for c in coordinates], *multiples])
    spare_bits = min(map(_bits, basis.tolist())) - _LEADING_BITS
    if spare_bits < modulus.bit_length():
        return (change * basis).lll()
    # As in Lehmer's gcd, the leading bits find the transformation, which is then applied to the whole.
    leading = fmpz_mat(basis.nrows(), basis.ncols(), [c >> spare_bits for c in basis.entries()])
    _, transformation = (change * leading).lll(True)
    reduced: fmpz_mat = transformation * change * basis
    return reduced


def _coordinates(basis: fmpz_mat, vector: fmpz_mat, primes: list[int]) -> tuple[list[int], int]:
    """The vector in terms of the basis modulo the product of the primes, and that product."""
    columns = basis.transpose()
    coordinates = [0] * basis.nrows()
    modulus = 1
    for p in primes:
        residues = map(int, nmod_mat(columns, p).solve(nmod_mat(vector, p)).entries())
        inverse = pow(modulus, -1, p)
        pairs = zip(coordinates, residues, strict=True)
        coordinates = [c + modulus * ((residue - c) * inverse % p) for c, residue in pairs]
        modulus *= p
    return coordinates, modulus


def _unit_row(length: int, position: int, entry: int = 1) -> list[int]:
    row = [0] * length
    row[position] = entry
    return row


def _diagonal(size: int, entry: int) -> list[list[int]]:
    return [_unit_row(size, k, entry) for k in range(size)]


def _bits(vector: list[fmpz]) -> int:
    """The length in bits of the longest entry."""
    return max(c.bit_length() for c in vector)
