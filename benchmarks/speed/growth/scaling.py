"""How time and memory grow with the degree in t, the degree in the parameter and the coefficients' length.

The families are dense, with seeded coefficients. A column ends at its first run past the limit.
"""

from collections.abc import Iterable
from random import Random

from ...tables import figure, markdown
from ..fresh_process import measure

#: The seconds allowed to the default method, and to the two of the paper.
LIMIT, PAPER_LIMIT = 240, 60


def dense(in_t: int, in_a: int = 1, digits: int = 2, rational: bool = False) -> list[str]:
    """A family with every term up to these degrees; a rational one has one denominator for x and y."""
    random = Random(f"{in_t} {in_a} {digits} {rational}")
    p, r, q = (
        " + ".join(
            f"({random.choice((-1, 1)) * random.randrange(1, 10**digits)})*t^{i}*a^{k}"
            for i in range(in_t + 1)
            for k in range(in_a + 1)
        )
        for _ in range(3)
    )
    return [f"{name} = ({top})" + f"/({q})" * rational for name, top in (("x", p), ("y", r))]


def column(families: Iterable[list[str]], function: str, limit: int = LIMIT, **options: str) -> list[str]:
    """Seconds, with the peak megabytes in brackets, for families of growing size."""
    cells: list[str] = []
    for equations in families:
        if cells and not cells[-1].endswith(")"):
            cells.append("")
        elif (result := measure(equations, function, limit, **options)) is None:
            cells.append(f"over {limit}")
        else:
            cells.append(f"{figure(result.seconds)} ({figure(result.megabytes)})")
    return cells


def _print(corner: str, rows: Iterable[object], columns: dict[str, list[str]]) -> None:
    body = [list(line) for line in zip(map(str, rows), *columns.values(), strict=True)]
    print(markdown([corner, *columns], body), flush=True)


def _default_method(families: list[list[str]]) -> dict[str, list[str]]:
    return {"`intrinsic`": column(families, "critical_set"), "whole atlas": column(families, "atlas")}


def main() -> None:
    """Print one table for each way to grow."""
    print("Seconds on one core, with the peak megabytes in brackets.\n")
    for kind in ("polynomial", "rational"):
        families = [dense(n, rational=kind == "rational") for n in range(4, 13)]
        others = {
            f"`{m}`": column(families, "critical_set", PAPER_LIMIT, method=m) for m in ("alcazar", "implicit")
        }
        _print(f"degree in t, {kind}", range(4, 13), _default_method(families) | others)
    in_a = (1, 2, 4, 8, 16)
    _print("degree in the parameter, at degree 6 in t", in_a, _default_method([dense(6, k) for k in in_a]))
    in_t = (4, 6, 8)
    _print("degree in t, 20-digit coefficients", in_t, _default_method([dense(n, digits=20) for n in in_t]))


if __name__ == "__main__":
    main()
