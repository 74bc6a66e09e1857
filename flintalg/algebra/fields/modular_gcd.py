"""The modular gcd over a number field: the loop over primes, whatever form the polynomials have.

At a prime where the first polynomial keeps its leading term, the image of the gcd divides the gcd of the
images. So that one's leading monomial is never too low, and it is too high at only finitely many primes. A
common divisor with the lowest leading monomial that has been seen is therefore the greatest: trial division
proves the answer, and nothing is left to chance. This is the method of Brown, of Langemyr and McCallum, and
of Encarnación.

There are two kinds of `GcdProblem`, since neither can do the other's work well. `exact` has one variable, and
keeps all the conjugates of α modulo the prime, which serves at a high degree of α. `specialization` has
several, and puts in one root modulo the prime so that FLINT can take the gcd. It pays with a lattice as large
as the degree of α for each coefficient.
"""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from ..elimination.modular import word_primes

AnyPolynomial = TypeVar("AnyPolynomial")
Image = TypeVar("Image")


class GcdProblem(Protocol[AnyPolynomial, Image]):
    """Two polynomials over a number field, and the images of their gcd that have been collected."""

    def image(self, p: int) -> Image | None:
        """The gcd modulo a prime; None if the prime does not suit."""

    def leading_monomial(self, image: Image) -> tuple[int, ...]:
        """The exponents of an image's leading term."""

    def restart(self) -> None:
        """Begin a collection, and forget any earlier one."""

    def collect(self, image: Image, p: int) -> None:
        """Add an image to the collection, all of which have one leading monomial."""

    def candidates(self) -> Iterable[AnyPolynomial]:
        """Polynomials with that leading monomial which the collection suggests."""

    def divides_both(self, candidate: AnyPolynomial) -> bool:
        """The exact test."""


def modular_gcd(problem: GcdProblem[AnyPolynomial, Image]) -> AnyPolynomial | None:
    """The greatest common divisor; None if the polynomials are coprime."""
    lowest = None
    collected = 0
    # Ends: infinitely many primes suit, all but finitely many of them give the gcd's image, and enough of
    # those fix its coefficients.
    for p in word_primes():
        image = problem.image(p)
        if image is None:
            continue
        monomial = problem.leading_monomial(image)
        if not any(monomial):
            return None
        if lowest is None or monomial < lowest:  # All earlier primes were unlucky.
            problem.restart()
            lowest = monomial
            collected = 0
        elif monomial > lowest:  # This one is.
            continue
        problem.collect(image, p)
        collected += 1
        # Lifting costs far more than an image, so it is tried each time that the primes have doubled.
        if collected.bit_count() == 1:
            for candidate in problem.candidates():
                if problem.divides_both(candidate):
                    return candidate
    raise AssertionError("unreachable")
