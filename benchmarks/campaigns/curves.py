"""Compare the shapes of seeded curves with CGAL's: python -m benchmarks.campaigns.curves [COUNT [FIRST]].

CGAL gives the type and the counts. Each curve is also moved by an affine map with an irrational coefficient,
which must keep its type and the kinds of its singular points, and a parametrized curve must have the same
singular points as its implicit equation.
"""

import sys
from collections import Counter, defaultdict
from random import Random
from subprocess import SubprocessError

from flint import fmpz_poly

from flintalg.algebra.numbers.real import real_roots
from flintalg.algorithms.curves.kinds import Parametrization
from flintalg.algorithms.curves.pieces import Definition
from flintalg.algorithms.shapes.shape import shape_of

from ..inputs import specimens
from ..peers import cgal
from ..tables import markdown
from .harness import chosen_seeds

KINDS = specimens.IMPLICIT + specimens.PARAMETRIC
COLUMNS = ["curves", "singular", "compared with CGAL", "differences"]
SECONDS_A_CURVE = 20
_VALUES = [real_roots(fmpz_poly(p))[0] for p in ([-2, 0, 1], [1, -3, 0, 1], [-1, -1, 0, 0, 0, 0, 0, 1])]


def curve(seed: int) -> Definition:
    """The curve with this number, of degree 3 to 8."""
    random = Random(seed)
    return KINDS[seed % len(KINDS)](random, random.randint(3, 8))


def _points(shape) -> list[dict]:
    return shape.to_json(member=False)["singular_points"]


def differences(seed: int, with_cgal: bool, tally: Counter) -> list[str]:
    """The checks that one curve fails."""
    definition = curve(seed)
    shape, f = shape_of(definition), specimens.equation(definition)
    tally.update({"curves": 1, "singular": int(bool(shape.singularities))})
    value, alone = _VALUES[seed % 7 % len(_VALUES)], f.total_degree() > 5 or seed % 5 == 0
    moved = shape_of(specimens.slanted(definition), value, alone=alone)
    agrees = {"its irrational image": (moved, moved.singularities) == (shape, shape.singularities)}
    if isinstance(definition, Parametrization):
        implicit = shape_of(f)
        agrees["its equation"] = (implicit, _points(implicit)) == (shape, _points(shape))
    if with_cgal:
        try:
            agrees["CGAL"] = cgal.counts(cgal.cgal_shape(f, SECONDS_A_CURVE)) == cgal.counts(shape)
            tally["compared with CGAL"] += 1
        except SubprocessError as error:
            print(f"curve {seed}: CGAL gave no answer ({type(error).__name__})", file=sys.stderr)
    return [name for name, same in agrees.items() if not same]


def main() -> int:
    """Print the counts; the exit status is 1 if there is a difference."""
    if not (with_cgal := cgal.is_available()):
        print("CGAL is not installed, so no curve is compared with it.\n")
    tallies: dict[str, Counter] = defaultdict(Counter)
    for seed in chosen_seeds(50 * len(KINDS)):
        kind = KINDS[seed % len(KINDS)]
        form = "implicit" if kind in specimens.IMPLICIT else "parametric"
        tally = tallies[f"{form}, {kind.__name__.replace('_', ' ')}"]
        for name in differences(seed, with_cgal, tally):
            print(f"curve {seed} differs from {name}: {curve(seed)}", file=sys.stderr)
            tally["differences"] += 1
    tallies["all"] = sum(tallies.values(), Counter())
    body = [[name, *(str(tally[column]) for column in COLUMNS)] for name, tally in tallies.items()]
    print(markdown(["kind", *COLUMNS], body))
    return int(tallies["all"]["differences"] > 0)


if __name__ == "__main__":
    sys.exit(main())
