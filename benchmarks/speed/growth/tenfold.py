"""Each command on an input ten times as large: python -m benchmarks.speed.growth.tenfold [WORD ...].

The commands run in this process after a warm-up call on a third input, with no cache and on one core.
"""

import os
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import process_time

from flintalg.cli.host import main as command

from ...tables import figure, markdown
from ..paths import outline, smooth

#: Makes a command's words from a size, a seed and a folder.
Maker = Callable[[int, int, Path], list[str]]


def _digits(*words: str) -> Maker:
    """Each # becomes a number between 1 and 10 with so many digits."""

    def make(size: int, seed: int, _: Path) -> list[str]:
        random = Random(seed)

        def filled(word: str) -> str:
            first, *rest = word.split("#")
            numbers = (str(random.randrange(10 ** (size - 1), 10**size)) for _ in rest)
            return first + "".join(f"{n[0]}.{n[1:]}{after}" for n, after in zip(numbers, rest, strict=True))

        return list(map(filled, words))

    return make


def _batch(size: int, seed: int, folder: Path) -> list[str]:
    random = Random(seed)
    lines = [
        f"y^2 = x^3 + {random.randint(1, 999)}*x^2 + a*x + {random.randint(1, 999)}" for _ in range(size)
    ]
    (source := folder / f"{size}.csv").write_text("\n".join(["family", *lines]))
    return ["batch", str(source), "-o", str(folder / f"{size}.jsonl"), "--workers", "1"]


def _polynomial(size: int, seed: int, _: Path) -> list[str]:
    random = Random(seed)
    return ["roots", " + ".join(f"({random.randint(-99, 99)})*x^{k}" for k in range(size + 1))]


_QUARTICS = "x = #t^4 - #t^2 + #a*t", "y = #t^3 - #t + #a*t^2"
_CUBIC = "#x^3 + #y^3 - #x*y + #x - #y^2"
_BEZIER = "0,0 #,# #,-# #,#"
#: What grows, its usual size, and the command.
JOBS: list[tuple[str, int, Maker]] = [
    ("digits", 3, _digits("critical", *_QUARTICS)),
    ("digits", 3, _digits("check", *_QUARTICS)),
    ("digits", 3, _digits("shapes", *_QUARTICS)),
    ("digits of an equation", 3, _digits("shapes", f"{_CUBIC} + #x^4 + #y^4 = a")),
    ("digits", 3, _digits("pipeline", *_QUARTICS)),
    ("digits", 3, _digits("topology", f"({_CUBIC})*(#x^2 + #y^2 - #) = 0")),
    ("digits", 3, _digits("diagram", "y^2 = #x^3 + #x^2 + #a*x + #b")),
    ("digits", 3, _digits("offset", "--bezier", _BEZIER)),
    ("digits of one side", 3, _digits("offset", "--path", "M 0 0 C # # # -# # #", "--side", "left")),
    ("digits", 3, _digits("intersect", f"{_CUBIC} = #", "#x^2 + #y^2 + #x*y = #")),
    ("digits", 3, _digits("parametrize", "#x^2 + #x*y - #y^2 + #x + #y = 0")),
    ("digits", 3, _digits("quartic", "z^4 + #z^3 - #z^2 - #z + #")),
    ("digits", 3, _digits("flexes", f"{_CUBIC} = #")),
    (
        "digits",
        3,
        _digits(
            "coupler", "--ground", "#", "--crank", "a", "--coupler", "#", "--rocker", "#", "--point", "#", "#"
        ),
    ),
    ("digits", 3, _digits("invert", f"{_CUBIC} = #", "--center", "#", "#", "--radius", "#")),
    ("digits", 3, _digits("near-factor", f"{_CUBIC} = #", "--degrees", "1", "2", "--error-degree", "1")),
    (
        "digits shown",
        100,
        lambda n, *_: ["shapes", "x^4 + y^4 - 3x*y^2 + x = a", "--json", "--digits", str(n)],
    ),
    ("degree", 30, _polynomial),
    ("segments", 30, lambda n, seed, _: ["topology", "--path", outline(n, 2, seed)]),
    ("segments", 10, lambda n, seed, _: ["intersect", "--path", outline(n, 2, seed), "y = x/3 + 1"]),
    ("segments, clearance", 10, lambda n, seed, _: ["offset", "--path", smooth(n, seed), "--clearance"]),
    (
        "segments, one distance",
        4,
        lambda n, seed, _: ["offset", "--path", smooth(n, seed), "--side", "left", "--at", "20"],
    ),
    (
        "segments of a morph",
        4,
        lambda n, seed, _: [
            "shapes",
            "--path",
            outline(n, 2, seed),
            "--to",
            outline(n, 2, seed + 7),
        ],
    ),
    ("families", 20, _batch),
]


def _seconds(make: Maker, size: int, seed: int) -> tuple[str, float]:
    with TemporaryDirectory() as folder, redirect_stdout(StringIO()), redirect_stderr(errors := StringIO()):
        words = make(size, seed, Path(folder))
        start, before = process_time(), os.times()
        status = command(words)
        children = os.times().children_user - before.children_user
    assert status == 0, errors.getvalue()
    return words[0], process_time() - start + children


def main() -> None:
    """Print the table, a line at a time."""
    os.environ.pop("FLINTALG_CACHE", None)
    print(markdown(["command", "what grows", "from", "seconds", "tenfold", "ratio"], []), end="")
    for what, size, make in JOBS:
        name, _ = _seconds(make, size, 0)
        if not sys.argv[1:] or any(word in f"{name} {what}" for word in sys.argv[1:]):
            usual, large = (_seconds(make, n, 1)[1] for n in (size, 10 * size))
            figures = map(figure, (size, usual, large, large / usual))
            print(f"| {' | '.join([f'`{name}`', what, *figures])} |", flush=True)


if __name__ == "__main__":
    main()
