"""The square-free parts of an eliminant D, from its images modulo primes.

The parts are far smaller than their product, so only they are lifted. One prime gives their degrees
and multiplicities. A part that has been lifted is divided out of later values, and a common odd
power is taken off what is left, so later primes need fewer points. All of this is guesswork: the
answer is returned only after it has been checked against the eliminant, and any mishap starts the
work again with other primes and points.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from math import gcd, inf

from flint import fmpz_poly

from .eliminant import Eliminant, Parts, UnluckyError, product_at
from .images import ImageTask, PartImages, first_image, next_images
from .modular import UNIQUE_ROOTS, word_primes
from .reconstruction import MonicLift, Scale

#: The values are taken from here on, away from the small integers at which leading coefficients vanish.
FIRST_POINT = 211
#: At first a guess must be so many bits shorter than its rivals. Each new attempt doubles that.
_SLACK_BITS = 14
#: From so many bits of the modulus, a lift is a long one.
_LONG_RUN = 300
#: If a part above this degree cannot be recovered yet, none of a higher degree is tried.
_LOW_DEGREE = 24
#: The last part's scale comes from exact values at this point and the next.
_SCALE_POINT = 3
#: Those cost about as much as one modular value for each so many bits of D's height.
_BITS_A_VALUE = 24


def squarefree_parts(
    eliminant: Eliminant, proof: bool, primes: Iterator[int] | None = None, hints: Sequence[fmpz_poly] = ()
) -> Parts:
    """The square-free decomposition of an eliminant that is not zero, up to a constant.

    A factor that is among the `hints`, which are primitive with a positive lead, need not be lifted.
    """
    primes = primes or word_primes()
    points = eliminant.degree_bound + 1
    height = _factor_height(eliminant)
    # Ends: each attempt has new primes and points, of which finitely many are unlucky, and a slack as
    # large as the parts' height lets no wrong guess pass.
    for attempt in count():
        start = FIRST_POINT + attempt * points
        slack = min(_SLACK_BITS << attempt, height)
        task = ImageTask(eliminant.difference_table(start), points, known=[], power=1)
        with suppress(UnluckyError, ZeroDivisionError):
            parts = _guess(eliminant, task, primes, slack, hints)
            is_right = eliminant.is_proved_to_be(parts, start) if proof else eliminant.is_surely(parts)
            if is_right:
                return by_exponent(parts)
    raise AssertionError("unreachable")


def by_exponent(powers: Parts) -> Parts:
    """Coprime square-free powers, with one product for each exponent but 0, ascending."""
    products: dict[int, fmpz_poly] = {}
    for f, e in powers:
        products[e] = products[e] * f if e in products else f
    return [(products[e], e) for e in sorted(products) if e]


def _factor_height(eliminant: Eliminant) -> int:
    """Mignotte's bound on the bits of a factor, with room for the lattice's weights and its reduction."""
    return eliminant.height_bound + eliminant.degree_bound + 64


class _OpenParts:
    """The parts that are not yet known over Z: a lift and a degree for each multiplicity."""

    def __init__(self, first: PartImages) -> None:
        self.degrees = {e: part.degree() for e, part in first.items()}
        self.lifts = {e: MonicLift() for e in first}

    def add(self, images: PartImages, p: int) -> None:
        """Take in the images modulo one more prime."""
        if {e: part.degree() for e, part in images.items()} != self.degrees:
            raise UnluckyError("two primes disagree")
        for e, part in images.items():
            self.lifts[e].add(part, p)

    def take_finished(self, slack: int) -> Parts:
        """Take out the parts that can be recovered by now. Those of low degree tend to come first."""
        finished = []
        by_degree = sorted(self.lifts, key=self.degrees.__getitem__)
        for e in by_degree:
            # The highest of a long run waits until it is alone, since it then needs no lattice.
            is_highest_of_several = len(by_degree) > 1 and e == by_degree[-1]
            if is_highest_of_several and self.lifts[e].modulus.bit_length() > _LONG_RUN:
                break
            part = self.lifts[e].guess(slack)
            if part is not None:
                finished.append((part, e))
                del self.lifts[e], self.degrees[e]
            elif self.degrees[e] > _LOW_DEGREE:
                break
        return finished

    def task(self, last: ImageTask, finished: Parts) -> ImageTask:
        """The task for the next primes, now that some more parts are finished."""
        common_power = gcd(*self.degrees)
        # Only 3rd, 5th and 7th roots are unique modulo the primes. Take each as often as it can be, up to 8.
        power = gcd(common_power, UNIQUE_ROOTS**8)
        degree = sum(e * part_degree for e, part_degree in self.degrees.items()) // power
        # One point to spare: if a known part is wrong, the next image has too high a degree.
        return ImageTask(last.table, degree + 2, last.known + finished, power, common_power % 2 == 0)


def _guess(
    eliminant: Eliminant, task: ImageTask, primes: Iterator[int], slack: int, hints: Sequence[fmpz_poly]
) -> Parts:
    """The parts as the next primes suggest them, not yet checked."""
    first_prime = next(primes)
    hinted, first_parts = first_image(task, first_prime, hints)
    task = task._replace(known=hinted)
    open_parts = _OpenParts(first_parts)
    lifts = open_parts.lifts
    batch = [(first_prime, first_parts)]
    primes_used = 0
    # Two lattice vectors span an area of the modulus or more, so with these many bits each part stands out.
    enough_bits = 2 * _factor_height(eliminant) + slack
    cost_of_scale = eliminant.height_bound / _BITS_A_VALUE
    while True:  # Ends: past `enough_bits`, each turn must finish a part.
        for p, images in batch:
            open_parts.add(images, p)
        # The last part is given a scale, once, when the modular values have cost as much as that will.
        if len(lifts) == 1 and primes_used * task.points > cost_of_scale:
            (e,) = lifts
            lifts[e].scale = _scale(eliminant, task.known, e)
            cost_of_scale = inf
        finished = open_parts.take_finished(slack)
        if not lifts:
            return task.known + finished
        if not finished and all(lift.modulus.bit_length() > enough_bits for lift in lifts.values()):
            raise UnluckyError("the images are those of no factor")
        task = open_parts.task(task, finished)
        primes_used += len(batch)
        batch = next_images(task, primes, max(map(MonicLift.primes_due, lifts.values())))


def _scale(eliminant: Eliminant, known: Parts, e: int) -> Scale | None:
    """The value at one point of the last part P, whose multiplicity is e, over a small number.

    D over the known parts is c P^e. The gcd of two exact values is c times a small e-th power.
    """
    points = range(_SCALE_POINT, _SCALE_POINT + 2)
    with suppress(UnluckyError, ZeroDivisionError):
        values = zip(points, eliminant.values(points), strict=True)
        first, second = (abs(value // product_at(known, point)) for point, value in values)
        power = first // first.gcd(second)
        root = power.root(e)
        if power and root**e == power:
            return Scale(_SCALE_POINT, root)
    return None
