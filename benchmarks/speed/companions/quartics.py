"""`solve_quartic` beside SymPy's `roots`, and `intersect_conics` beside `Ellipse.intersection`.

python -m benchmarks.speed.companions.quartics
"""

from random import Random

import sympy
from sympy import Circle, Ellipse

from flintalg.algorithms import intersect_conics, solve_quartic

from .beside_sympy import COMPANIONS, Contest, report

z = sympy.Symbol("z")


def quartics() -> Contest:
    """The reference cases, and dense quartics with two-digit coefficients."""
    choices = Random(0)
    inputs = [(case["note"], (sympy.expand(case["poly"]),)) for case in COMPANIONS["quartic"]]
    inputs += [(f"dense {n}", (sum(choices.randint(-99, 99) * z**k for k in range(5)),)) for n in range(1, 6)]
    return Contest(
        "roots",
        solve_quartic,
        sympy.roots,
        lambda solution: [(complex(root.value),) for root in solution.roots],
        lambda roots: [(complex(root.evalf(30)),) for root in roots],
        inputs,
        (z**4 - 3 * z**3 + z + 7,),
    )


def ellipses() -> Contest:
    """`Ellipse.intersection` is meant to give the real points only, and no multiplicities."""
    inputs = [
        ("four real points", (Ellipse((0, 0), 2, 1), Ellipse((0, 0), 1, 2))),
        ("two circles", (Circle((0, 0), 1), Circle((1, 0), 1))),
        ("tangent circles", (Circle((0, 0), 1), Circle((2, 0), 1))),
        ("concentric circles", (Circle((0, 0), 1), Circle((0, 0), 2))),
        ("touch and cross", (Ellipse((-1, 0), 4, 3), Circle((-1, 1), 4))),
        ("no real point", (Ellipse((0, 0), 2, 1), Ellipse((3, 5), 4, 3))),
        ("general, two real points", (Ellipse((0, 0), 3, 2), Ellipse((2, 1), 2, 3))),
        ("general, four real points", (Ellipse((0, 0), 7, 3), Ellipse((1, 1), 2, 6))),
    ]
    return Contest(
        "Ellipse.intersection",
        intersect_conics,
        Ellipse.intersection,
        lambda found: [
            tuple(map(complex, p.point[:2])) for p in found.points if p.is_real and not p.at_infinity
        ],
        lambda points: [tuple(complex(c.evalf(30)) for c in point) for point in points],
        inputs,
        (Ellipse((0, 0), 5, 3), Ellipse((1, 0), 3, 4)),
    )


def main() -> None:
    """Print both tables."""
    report(quartics())
    report(ellipses())


if __name__ == "__main__":
    main()
