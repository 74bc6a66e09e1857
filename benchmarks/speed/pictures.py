"""How long the galleries take, beside the atlases that they show and beside the latest release.

The release is taken from git, and timed in a process of its own that takes turns with this code.
"""

from ..peers.release import RELEASE, Version, both_versions

EXAMPLES = ("cardioid-offset", "table-1", "table-3", "table-4", "table-8", "table-9")
_ROUNDS = 2
#: Runs on both versions. A small gallery comes first, to load matplotlib and the fonts.
_TIMING = """
import sys
from time import process_time
from flintalg.algorithms import Family, atlas

if sys.argv[2] == "released":  # Its modules lie in one folder.
    from flintalg.algorithms.pictures.files import rendered
    from flintalg.algorithms.pictures.gallery import cell_portraits, gallery
else:
    from flintalg.algorithms.pictures.figures.gallery import cell_portraits, gallery
    from flintalg.algorithms.pictures.output.files import rendered

rendered(gallery(atlas("x*y = a", cache=False)), "png")
start = process_time()
found = atlas(Family.example(sys.argv[1]), cache=False)
computed = process_time()
drawn = cell_portraits(found)
rendered(gallery(found, drawn), "png")
seconds = process_time() - computed
drawn = [getattr(panel, "portrait", panel) for panel in drawn]
counts = len(drawn), sum(len(p.insets) for p in drawn), sum(bool(p.diagram) for p in drawn)
print(seconds, computed - start, *counts)
"""


def _timed(name: str, version: Version, layout: str) -> list[float]:
    return list(map(float, version.run(["-c", _TIMING, name, layout]).split()))


def main() -> None:
    """Print the CPU seconds for each example's atlas, and from the atlas to the PNG of its gallery."""
    print(f"| family | panels | insets | schematics | atlas, s | gallery, s | {RELEASE}, s | times faster |")
    print("|---" * 8 + "|")
    total = released_total = 0.0
    with both_versions() as (ours, release):
        for name in EXAMPLES:
            rounds = [
                (_timed(name, ours, "current"), _timed(name, release, "released")) for _ in range(_ROUNDS)
            ]
            (seconds, atlas, *counts), (released, *_) = map(min, zip(*rounds, strict=True))
            total, released_total = total + seconds, released_total + released
            figures = [*(f"{n:.0f}" for n in counts), *(f"{t:.2f}" for t in (atlas, seconds, released))]
            print(f"| {name} | {' | '.join(figures)} | {released / seconds:.1f} |", flush=True)
    print(f"| all six | | | | | {total:.2f} | {released_total:.2f} | {released_total / total:.1f} |")


if __name__ == "__main__":
    main()
