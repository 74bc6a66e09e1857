from random import Random

import pytest

from flintalg.algebra.grid import interpolated_resultant
from flintalg.algebra.polys import ring

s, t, unused, a = ring("s", "t", "x", "a").gens()


@pytest.mark.parametrize("seed", range(60))
def test_the_grid_gives_flints_resultant(seed):
    random = Random(seed)

    def polynomial():
        # The leading coefficient, and sometimes the whole polynomial, vanishes at points of the grid.
        n = random.randint(1, 4)
        terms = [s**i * t ** random.randint(0, 3) * a ** random.randint(0, 2) for i in [*range(n)] * 2]
        lower = sum(random.randint(-3, 3) * term for term in terms)
        return (random.choice((t, t - a, a * t + 1, a * a - 1)) * s**n + lower) * random.choice((1, 1, a, t))

    f, g = polynomial() + t * a, polynomial()
    assert interpolated_resultant(f, g, "s") == f.resultant(g, "s")
