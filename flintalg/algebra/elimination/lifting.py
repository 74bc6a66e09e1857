"""The square-free parts of an eliminant, from its images modulo primes.

The parts are far smaller than their product, so only they are lifted. One prime gives their degrees
and multiplicities. A part that has been lifted is divided out of later values, and a common odd
power is taken off what is left, so later primes need fewer points. All of this is guesswork: the
answer is returned only after it has been checked against the eliminant, and any mishap starts the
work again with other primes and points.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import count
from math import gcd, inf, prod

from flint import fmpz, fmpz_poly

from .eliminant import Eliminant, Parts, UnluckyError
from .images import Task, first_image, next_images
from .modular import MonicLift, word_primes

FIRST_POINT = 211
_SLACK_BITS = 14
#: From so many bits of the modulus, a lift is a long one.
_LONG_RUN = 300
#: The last part's scale comes from exact values near this point, once the modular ones have cost as much.
_SCALE_POINT, _BITS_A_VALUE = 3, 24


def squarefree_parts(
    eliminant: Eliminant, proof: bool, primes: Iterator[int] | None = None, hints: Sequence[fmpz_poly] = ()
) -> Parts:
    """The square-free decomposition of an eliminant that is not zero, up to a constant.

    A factor that is among the `hints`, which are primitive with a positive lead, need not be lifted.
    """
    primes, size, height = primes or word_primes(), eliminant.degree_bound + 1, _height(eliminant)
    # Ends: each attempt has new primes and points, of which finitely many are unlucky, and a slack as
    # large as the parts' height lets no wrong guess pass.
    for attempt in count():
        start, slack = FIRST_POINT + attempt * size, min(_SLACK_BITS << attempt, height)
        try:
            parts = _guess(eliminant, Task(eliminant.along(start), size, [], 1), primes, slack, hints)
            if eliminant.is_proved_to_be(parts, start) if proof else eliminant.is_surely(parts):
                return by_exponent(parts)
        except (UnluckyError, ZeroDivisionError):
            continue
    raise AssertionError("unreachable")


def by_exponent(powers: Parts) -> Parts:
    """Coprime square-free powers, with one product for each exponent but 0, ascending."""
    orders = sorted({e for _, e in powers if e})
    return [(prod((p for p, k in powers if k == e), start=fmpz_poly([1])), e) for e in orders]


def _height(eliminant: Eliminant) -> int:
    """Mignotte's bound on the bits of a factor, with room for the lattice's weights and its reduction."""
    return eliminant.height_bound + eliminant.degree_bound + 64


def _guess(
    eliminant: Eliminant, task: Task, primes: Iterator[int], slack: int, hints: Sequence[fmpz_poly]
) -> Parts:
    known, image = first_image(task, p := next(primes), hints)
    task, batch, images = task._replace(known=known), [p], [image]
    degrees = {e: part.degree() for e, part in image.items()}
    lifts, used = {e: MonicLift() for e in degrees}, 0
    # Two lattice vectors span an area of the modulus or more, so with these many bits each part stands out.
    enough, exact_cost = 2 * _height(eliminant) + slack, eliminant.height_bound / _BITS_A_VALUE
    while True:  # Ends: past `enough`, each turn must finish a part.
        for p, image in zip(batch, images, strict=True):
            if {e: part.degree() for e, part in image.items()} != {e: degrees[e] for e in lifts}:
                raise UnluckyError("two primes disagree")
            for e, part in image.items():
                lifts[e].add(part, p)
        if len(lifts) == 1 and used * task.points > exact_cost:
            ((e, lift),) = lifts.items()
            lift.scale, exact_cost = _scale(eliminant, task.known, e), inf
        known = task.known + _finished(lifts, degrees, slack)
        if not lifts:
            return known
        if known == task.known and all(lift.modulus.bit_length() > enough for lift in lifts.values()):
            raise UnluckyError("the images are those of no factor")
        power = gcd(*lifts, 105**8)
        # One point to spare: if a known part is wrong, the next image has too high a degree.
        points = sum(e * degrees[e] for e in lifts) // power + 2
        task = task._replace(known=known, power=power, points=points, is_square=gcd(*lifts, 2) == 2)
        used += len(batch)
        batch, images = next_images(task, primes, max(lift.primes_due() for lift in lifts.values()))


def _scale(eliminant: Eliminant, known: Parts, e: int) -> tuple[int, fmpz] | None:
    """A point, and the last part's value there over a small number.

    D over the known parts is c P^e. The gcd of two exact values is c times a small e-th power.
    """
    points = range(_SCALE_POINT, _SCALE_POINT + 2)
    with suppress(UnluckyError, ZeroDivisionError):
        pairs = zip(points, eliminant.values(points), strict=True)
        powers = [abs(value // prod(f(i) ** k for f, k in known)) for i, value in pairs]
        power = powers[0] // reduce(fmpz.gcd, powers)
        if power and (root := power.root(e)) ** e == power:
            return points[0], root
    return None


def _finished(lifts: dict[int, MonicLift], degrees: dict[int, int], slack: int) -> Parts:
    """Take out the parts that can be recovered by now. Those of low degree tend to come first.

    The highest of a long run waits for the others, since it then needs no lattice.
    """
    found, order = [], sorted(lifts, key=degrees.__getitem__)
    for e in order:
        if e == order[-1] and order[1:] and lifts[e].modulus.bit_length() > _LONG_RUN:
            break
        if (part := lifts[e].guess(slack)) is not None:
            found.append((part, e))
            del lifts[e]
        elif degrees[e] > 24:
            break
    return found
