"""The hardest inputs, beside the latest release and CGAL: python -m benchmarks.speed.slow [WORD ...].

Each call is timed once, on the clock, in a fresh process after warm-up calls and with no cache.
"""

import json
import subprocess
import sys

from flintalg import Family, topology

from ..inputs import specimens
from ..inputs.reference import cases
from ..peers import cgal, timed_calls
from ..peers.release import RELEASE, Version, both_versions
from ..peers.timed_calls import WARM_UP, Call, Timing
from ..tables import figure, markdown
from .critical import yardstick

_LIMIT = 90
_LATE = f"over {_LIMIT}"
_CUBIC = (
    "x = 3*1.234567890123456*t*(1-t)^2 + 3*2.718281828459045*t^2*(1-t) + 4.669201609102990*t^3;"
    "y = 3*3.141592653589793*t*(1-t)^2 - 3*1.414213562373095*t^2*(1-t) + 0.5772156649015329*t^3"
)
_QUINTIC = (
    "x = 5*t*(1-t)^4 + 30*t^2*(1-t)^3 + 40*t^3*(1-t)^2 + 35*t^4*(1-t) + 9*t^5;"
    "y = 20*t*(1-t)^4 - 20*t^2*(1-t)^3 + 50*t^3*(1-t)^2 - 15*t^4*(1-t) + t^5"
)
_FUNCTIONS = {"topology": "topology", "shapes": "atlas", "offset": "offset_atlas"}


def _calls() -> dict[str, Call]:
    dense = "; ".join(cases("dense")["dense-10"]["equations"])
    calls = {
        "critical set of dense-10": Call("critical_set", dense),
        "atlas of dense-10": Call("atlas", dense),
        "atlas of dense-10, two workers": Call("atlas", dense, {"workers": 2}),
    }
    for name, case in cases("slow").items():
        calls[name] = Call(_FUNCTIONS[case["command"]], "; ".join(case["equations"]))
    calls["offsets of a cubic, 16 digits"] = Call("offset_atlas", _CUBIC)
    calls["offsets of a quintic"] = Call("offset_atlas", _QUINTIC)
    return calls


def _timed(call: Call, version: Version) -> Timing | None:
    """The timing of a call, or None past the limit."""
    warm_up = list(WARM_UP)
    if call.options:  # The workers start before the clock does.
        warm_up.append(Call("atlas", "x = t^5 - a*t^2 + t; y = t^4 + a*t", call.options))
    lines = "\n".join(json.dumps(each) for each in [*warm_up, call])
    try:
        output = version.run([timed_calls.__file__], lines, _LIMIT)
    except subprocess.TimeoutExpired:
        return None
    return Timing(*json.loads(output.splitlines()[-1]))


def _cgal_seconds(text: str) -> str:
    """CGAL's time for the implicit equation of a curve. Its shape must be ours."""
    family = Family.parse(text)
    try:
        theirs = cgal.cgal_shape(specimens.equation(family.definition), _LIMIT)
    except subprocess.TimeoutExpired:
        return _LATE
    assert cgal.counts(theirs) == cgal.counts(topology(family)), f"CGAL finds another shape for {text}"
    return figure(theirs.seconds)


def _row(call: Call, versions: tuple[Version, Version], B: float) -> list[str]:
    ours, theirs = (_timed(call, version) for version in versions)
    row = [_LATE, "", ""]
    if ours:
        row = [figure(ours.clock_seconds), figure(ours.clock_seconds / B), figure(ours.megabytes)]
    row.append(figure(theirs.clock_seconds) if theirs else _LATE)
    ratio = ""
    if ours and theirs:
        assert ours.answer == theirs.answer, f"the answers differ on {call.source}"
        ratio = figure(ours.clock_seconds / theirs.clock_seconds)
    with_cgal = call.function == "topology" and cgal.is_available()
    return [*row, ratio, _cgal_seconds(call.source) if with_cgal else ""]


def main() -> None:
    """Print the table, a line at a time. Two answers that differ are an AssertionError."""
    B = yardstick("dense", ["dense-6"])
    print(f"B, the yardstick's time for dense-6, is {figure(B)} s.\n")
    header = ["work", "seconds", "share of B", "peak MB", f"{RELEASE}, s", "ratio; above 1 is slower"]
    print(markdown([*header, "CGAL, s"], []), end="")
    with both_versions() as versions:
        for name, call in _calls().items():
            if not sys.argv[1:] or any(word in name for word in sys.argv[1:]):
                print(f"| {' | '.join([name, *_row(call, versions, B)])} |", flush=True)


if __name__ == "__main__":
    main()
