"""`flexes` beside SymPy's `solve` on a cubic and its Hessian, for the irreducible reference cubics.

    python -m benchmarks.speed.companions.cubics

SymPy is asked for the finite common points only. Picking out the real ones is not timed.
"""

from typing import Any

import sympy

from flintalg.algorithms import flexes

from .beside_sympy import COMPANIONS, Contest, Points, report

x, y, w = sympy.symbols("x y w")


def solve_on_hessian(f: Any) -> Any:
    """What a SymPy user would write."""
    return sympy.solve([f.subs(w, 1), sympy.hessian(f, (x, y, w)).det().subs(w, 1)], [x, y])


def our_points(result: Any) -> Points:
    """The finite real common points of the cubic and its Hessian: the flexes and the singular point."""
    return [(float(p[0]), float(p[1])) for p in (*result.flexes, result.singular_point) if p and p[2]]


def their_points(solutions: Any) -> Points:
    """The solutions that are real to 20 digits."""
    points = [tuple(complex(c.evalf(30)) for c in solution) for solution in solutions]
    return [point for point in points if all(abs(c.imag) < 1e-20 for c in point)]


def main() -> None:
    """Print the table."""
    irreducible = (case for case in COMPANIONS["cubic"] if case["type"] != "reducible")
    inputs = [(f"{case['type']}: {case['note']}", (sympy.expand(case["poly"]),)) for case in irreducible]
    report(
        Contest(
            "solve", flexes, solve_on_hessian, our_points, their_points, inputs, (x**3 + 8 * y**3 - w**3,)
        )
    )


if __name__ == "__main__":
    main()
