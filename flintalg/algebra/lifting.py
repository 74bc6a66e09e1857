"""The square-free parts of an eliminant, from its images modulo primes.

The parts are far smaller than their product, so only they are lifted. One prime gives their degrees
and multiplicities. A part that has been lifted is divided out of later values, and a common odd
power is taken off what is left, so later primes need fewer points. All of this is guesswork: the
answer is returned only after it has been checked against the eliminant, and any mishap starts the
work again with other primes and points.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import accumulate, count, islice, product, repeat
from math import gcd, inf, prod
from operator import mul
from typing import NamedTuple

from flint import fmpz, fmpz_poly, nmod, nmod_poly
from flint.utils.flint_exceptions import DomainError

from ..runtime.parallel import parallel_map, worker_count
from .eliminant import Eliminant, Parts, UnluckyError, Walk
from .modular import MonicLift, interpolate, lifted, word_primes

FIRST_POINT = 211
_SLACK_BITS, _LONG_POWER, _LONG_RUN = 14, 150, 300
#: Points times degree squared, from which a prime is worth sending to another process.
_PARALLEL_WORK = 10**6
#: The last part's scale comes from exact values near this point, once the modular ones have cost as much.
_SCALE_POINT, _BITS_A_VALUE = 3, 24


class _Task(NamedTuple):
    """What is asked of each prime: the parts of (D / known)^(1/power), from so many points."""

    walk: Walk
    points: int
    known: Parts
    power: int
    is_square: bool = False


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
            parts = _guess(eliminant, _Task(eliminant.along(start), size, [], 1), primes, slack, hints)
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
    eliminant: Eliminant, task: _Task, primes: Iterator[int], slack: int, hints: Sequence[fmpz_poly]
) -> Parts:
    batch, images = _next_images(task, primes, 1)
    if known := _hinted(images[0], batch[0], hints):
        task, batch, images = task._replace(known=known), batch[:1], images[:1]
    degrees = {e: part.degree() for e, part in images[0].items()}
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
        batch, images = _next_images(task, primes, max(lift.primes_due() for lift in lifts.values()))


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


def _hinted(image: dict[int, fmpz_poly], p: int, hints: Sequence[fmpz_poly]) -> Parts:
    """Take the hints that divide a part out of it."""
    found = []
    for hint, e in product(hints, list(image)):
        if e in image and (divisor := nmod_poly(hint, p)).degree() > 0:
            quotient, rest = divmod(nmod_poly(image[e], p), divisor)
            if not rest:
                found.append((hint, e))
                image[e] = lifted(quotient * divisor.leading_coefficient())
                if quotient.degree() == 0:
                    del image[e]
    return found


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


def _next_images(
    task: _Task, primes: Iterator[int], size: int
) -> tuple[list[int], list[dict[int, fmpz_poly]]]:
    """So many primes and their images, or enough to give each worker the same share."""
    workers = worker_count()
    if workers == 1 or task.points * max(task.walk.widths) ** 2 < _PARALLEL_WORK:
        batch = list(islice(primes, size))
        return batch, _images(task, batch)
    shares = [list(islice(primes, -(-size // workers))) for _ in range(workers)]
    results = parallel_map(partial(_images, task), shares)
    return [p for share in shares for p in share], [image for result in results for image in result]


def _images(task: _Task, primes: list[int]) -> list[dict[int, fmpz_poly]]:
    return [_image(task, p) for p in primes]


def _image(task: _Task, p: int) -> dict[int, fmpz_poly]:
    """The monic parts that are still unknown, modulo p, by multiplicity."""
    values = task.walk.values(task.points, p)
    if task.known:
        values = _divided(
            values, _values(task.known, range(task.walk.start, task.walk.start + task.points), p)
        )
    if task.power > 1:
        exponent = pow(task.power, -1, p - 1)
        values = [value**exponent for value in values]
    image = interpolate(values, task.walk.start, p)
    if image.is_zero():
        raise UnluckyError("the prime divides the eliminant")
    if task.is_square:  # Its root is far quicker to find than a gcd.
        with suppress(DomainError):
            image = (image * (1 / image.leading_coefficient())).sqrt()
            return {2 * e * task.power: lifted(part) for part, e in image.factor_squarefree()[1]}
    return {e * task.power: lifted(part) for part, e in image.factor_squarefree()[1]}


def _values(parts: Parts, points: range, p: int) -> list[nmod]:
    """Those of the product. A long power is cheaper to take at each point."""
    long = [(f, e) for f, e in parts if f.degree() * (e - 1) > _LONG_POWER]
    short = prod((nmod_poly(f, p) ** e for f, e in parts if (f, e) not in long), start=nmod_poly([1], p))
    values = map(short, points)
    for f, e in long:
        values = map(mul, values, map(pow, map(nmod_poly(f, p), points), repeat(e)))
    return list(values)


def _divided(tops: list[nmod], bottoms: list[nmod]) -> list[nmod]:
    """The quotients, with one inversion."""
    *before, whole = accumulate(bottoms, mul, initial=bottoms[0] ** 0)
    inverses = list(accumulate(reversed(bottoms), mul, initial=1 / whole))
    return list(map(mul, map(mul, tops, before), inverses[-2::-1]))
