"""Every check on every curve, each as one job in a process of its own."""

import sys
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from io import BytesIO

from flintalg import LimitError, topology
from flintalg.runtime.limits import Limits, supervised

from ...tables import markdown
from ..harness import SECONDS
from . import formulas
from .atlases import check_atlases
from .catalogue import CATALOGUE
from .companions import check_companions, check_offsets
from .diagrams import check_diagrams
from .entries import Classic
from .options import check_options
from .points import check_points
from .shapes import check_images, check_members
from .trial import Trial, load_command
from .ways import Way

Check = Callable[[Classic, Trial], None]
CHECKS: list[Check] = [
    check_members,
    check_images,
    check_points,
    check_atlases,
    check_diagrams,
    check_companions,
    check_offsets,
    check_options,
]
_COMMANDS = "topology shapes critical diagram offset intersect check flexes invert parametrize"
#: A FLINT call does not heed the limit of its command, so a job has one too.
_JOB_LIMITS = Limits(timeout=5 * SECONDS, memory=4 * 1024**3)


def examine(classic: Classic, check: Check) -> tuple[Counter, list[str]]:
    """Run one check on one curve, and give its counts and its faults."""
    trial = Trial()
    with trial.step():
        check(classic, trial)
    return trial.tally, trial.faults


def warm_up() -> None:
    """Load the commands, matplotlib and its fonts here, so that no job need do it again."""
    for name in _COMMANDS.split():
        load_command(name)
    topology("y^2 = x^3").figure().savefig(BytesIO(), format="svg")
    formulas.traced_points(Way("r = cos(θ)"), {})


def search(names: Sequence[str]) -> int:
    """Examine these curves, or else all, and print the faults and the counts. It is 1 after any fault."""
    if unknown := [name for name in names if name not in CATALOGUE]:
        print(f"There is no curve {unknown[0]}. The names are: {', '.join(CATALOGUE)}", file=sys.stderr)
        return 2
    warm_up()
    total = Counter()
    for name in names or CATALOGUE:
        classic = CATALOGUE[name]
        total.update({"curves and families": 1, "ways to write them": len(classic.ways)})
        for check in CHECKS:
            try:
                tally, faults = supervised(partial(examine, classic, check), _JOB_LIMITS)
            except LimitError as error:
                tally, faults = Counter(), [str(error)]
            for fault in faults:
                print(f"{name}, {check.__name__}: {fault}\n", file=sys.stderr, flush=True)
            total.update(tally, faults=len(faults))
    total["faults"] = total.pop("faults")
    print(markdown(["checked", "count"], [[name, f"{count:,}"] for name, count in total.items()]))
    return int(total["faults"] > 0)
