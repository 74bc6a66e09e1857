"""An eliminant's square-free parts modulo one prime, from as few of its values as will do."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import accumulate, islice, product, repeat
from math import prod
from operator import attrgetter, mul
from typing import NamedTuple

from flint import fmpz_poly, nmod, nmod_poly
from flint.utils.flint_exceptions import DomainError

from ...runtime.parallel import parallel_map, worker_count
from .eliminant import Parts, UnluckyError, Walk
from .modular import interpolate, lifted

#: The monic parts by their multiplicities.
Image = dict[int, fmpz_poly]
#: The degrees from which an eliminant, and a power of a factor, count as long.
_LONG, _LONG_POWER = 600, 150
#: Points times degree squared, from which a prime is worth sending to another process.
_PARALLEL_WORK = 10**6


class Task(NamedTuple):
    """What is asked of each prime: the parts of (D / known)^(1/power), from so many points."""

    walk: Walk
    points: int
    known: Parts
    power: int
    is_square: bool = False


def first_image(task: Task, p: int, hints: Sequence[fmpz_poly]) -> tuple[Parts, Image]:
    """The hints that divide D, and the image of the other parts."""
    more, values = task.walk.modulo(p), list[nmod]()
    for trial in [*_shortcuts(task, hints), task]:
        values += more(trial.points - len(values)) if trial.points > len(values) else []
        rest = _interpolated(trial, values, p)
        if rest.degree() < trial.points - 1 and all(_is_a_part(f, rest) for f, _ in trial.known):
            break
    image = _parts(trial, rest)
    return trial.known + _hinted(image, p, hints), image


def _shortcuts(task: Task, hints: Sequence[fmpz_poly]) -> list[Task]:
    """A long D may be a cube, or hold a power of the longest hint. Then these leave a point to spare."""
    if (bound := task.points - 1) <= _LONG:
        return []
    found, longest = [task._replace(power=3, points=bound // 3 + 2)], max(hints, key=len, default=fmpz_poly())
    if (n := longest.degree()) > bound // 16:
        found += [
            task._replace(known=[(longest, e)], points=bound - e * n + 2) for e in range(1, bound // n + 1)
        ]
    return sorted(found, key=attrgetter("points"))


def _is_a_part(f: fmpz_poly, rest: nmod_poly) -> bool:
    """Whether it is square-free, and prime to the rest."""
    image = nmod_poly(f, rest.modulus())
    return image.degree() == f.degree() and image.gcd(rest * image.derivative()).degree() == 0


def _hinted(image: Image, p: int, hints: Sequence[fmpz_poly]) -> Parts:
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


def next_images(task: Task, primes: Iterator[int], size: int) -> tuple[list[int], list[Image]]:
    """So many primes and their images, or enough to give each worker the same share."""
    workers = worker_count()
    if workers == 1 or task.points * max(task.walk.widths) ** 2 < _PARALLEL_WORK:
        batch = list(islice(primes, size))
        return batch, _images(task, batch)
    shares = [list(islice(primes, -(-size // workers))) for _ in range(workers)]
    results = parallel_map(partial(_images, task), shares)
    return [p for share in shares for p in share], [image for result in results for image in result]


def _images(task: Task, primes: list[int]) -> list[Image]:
    return [_parts(task, _interpolated(task, task.walk.modulo(p)(task.points), p)) for p in primes]


def _interpolated(task: Task, values: list[nmod], p: int) -> nmod_poly:
    """What is still unknown of D, modulo p."""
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
    return image


def _parts(task: Task, image: nmod_poly) -> Image:
    """Its monic parts, by their multiplicities in D."""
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
