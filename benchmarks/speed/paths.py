"""Arcs and paths, against the yardstick's time B for dense-6: python -m benchmarks.speed.paths.

Each call is timed in processor time after a warm-up call, with no cache, and includes reading the path.
"""

import resource
from math import cos, pi, sin
from random import Random
from time import process_time

from flintalg import Family, atlas, clearance, offset_atlas, offset_family, topology

from ..tables import figure, markdown
from .critical import yardstick


def outline(count, degree, seed, radius=1000.0):
    """A closed wavy outline with two decimals. Its wobble makes some neighbouring segments cross."""
    random, n = Random(seed), count * degree
    step = 2 * pi * radius / n

    def point(k):
        wobble = [random.uniform(-1.5, 1.5) * step for _ in range(2)]
        return (
            f"{radius * cos(2 * pi * k / n) + wobble[0]:.2f} {radius * sin(2 * pi * k / n) + wobble[1]:.2f}"
        )

    first, *rest = map(point, range(n))
    return f"M {first} {'LQC'[degree - 1]} {' '.join(rest)} {first} Z"


def _shape(data):
    return topology(Family.path(data)).description


def _atlas(*data):
    return f"{len(atlas(Family.path(*data), cache=False, workers=1).values)} critical values"


def _clearance(data):
    found = clearance(data)
    return f"{found.left.decimal(6)} and {found.right.decimal(6)}"


def _sides(*paths):
    found = [
        offset_atlas(data, side=side, cache=False, workers=1) for data in paths for side in ("left", "right")
    ]
    return f"{sum(len(side.values) for side in found)} critical values", len(found)


def _cubics(count):
    random = Random(1)
    return [
        "M {} {} C {} {} {} {} {} {}".format(*(random.randint(100, 999) for _ in range(8)))
        for _ in range(count)
    ]


def _offset(data, distance):
    return topology(offset_family(data, side="left"), distance).description


def smooth(count, seed):
    """A closed cubic spline with lobes, whose joints are exactly smooth."""
    random = Random(seed)
    radii = [1000 + 200 * cos(10 * pi * k / count) + random.uniform(-20, 20) for k in range(count)]
    points = [
        complex(round(r * cos(2 * pi * k / count)), round(r * sin(2 * pi * k / count)))
        for k, r in enumerate(radii)
    ]
    handles = [(points[(k + 1) % count] - points[k - 1]) / 8 for k in range(count)]
    controls = [
        z for k in range(count) for z in (points[k - 1] + handles[k - 1], points[k] - handles[k], points[k])
    ]
    return f"M {points[-1].real} {points[-1].imag} C " + " ".join(f"{z.real} {z.imag}" for z in controls)


_LONG = [
    "140.12345678901234 50.98765432109876",
    "116.31415926535897 259.27182818284590",
    "316.14142135623730 50.17320508075688",
    "231.22360679774997 166.26457513110645",
]

#: The work, its function and arguments, and its target as a share of B.
WORK = [
    ("atlas of a cubic with a free coordinate", _atlas, ["M 0 0 C 0 1 1 1 (a) 0.5"], 1 / 200),
    ("clearance of a cubic, three digits", _clearance, ["M 140 150 C 116 259 316 150 231 166"], 1 / 100),
    ("clearance of a cubic, 17 digits", _clearance, [f"M {_LONG[0]} C {' '.join(_LONG[1:])}"], 1 / 20),
    ("clearance of 30 smooth cubics", _clearance, [smooth(30, 1)], 1 / 2),
    ("one side of a cubic, three digits: mean of 20 seeded ones", _sides, _cubics(10), 1 / 5),
    (
        "the same, for both sides of a cubic with a swallowtail",
        _sides,
        ["M 140 150 C 116 259 316 150 231 166"],
        1 / 5,
    ),
    ("one side of 30 smooth cubics at one distance", _offset, [smooth(30, 1), 400], None),
    ("shape of 100 cubics", _shape, [outline(100, 3, 1)], 1 / 10),
    ("shape of 1,000 cubics", _shape, [outline(1000, 3, 1)], 1.5),
    ("morph of 30 quadratics", _atlas, [outline(30, 2, 1), outline(30, 2, 2, 1100)], 1 / 2),
]


def main():
    """Print the table."""
    B, body = yardstick("dense", ["dense-6"]), []
    _atlas("M 0 0 C 1 2 (a) 3 1 0 L 0 1")
    clearance("M 0 0 Q 1 2 2 0")
    _sides("M 0 0 Q 1 2 2 0")
    for name, work, arguments, target in WORK:
        start = process_time()
        answer = work(*arguments)
        answer, count = answer if isinstance(answer, tuple) else (answer, 1)
        seconds = (process_time() - start) / count
        body.append([name, answer, figure(seconds), figure(seconds / B), figure(target) if target else ""])
    print(markdown(["work", "answer", "seconds", "share of B", "target"], body))
    print(
        f"B is {figure(B)} s. Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB."
    )


if __name__ == "__main__":
    main()
