"""A script that times calls on whichever version of flintalg it is started with. It uses public names only.

Each line of its input is a `Call` as JSON, and it answers each with a line that is a `Timing`.
"""

import gc
import json
import resource
import sys
import warnings
from time import perf_counter, process_time
from typing import Any, NamedTuple


class Call(NamedTuple):
    """A public function, its input, and its options. A list as the input holds the two paths of a morph."""

    function: str
    source: str | list[str]
    options: dict[str, Any] | None = None


class Timing(NamedTuple):
    """The seconds of a call, which include the reading of its input, and the peak memory so far."""

    processor_seconds: float
    clock_seconds: float
    megabytes: float
    #: What two versions must agree on.
    answer: Any


#: Small calls that load the code of each kind of curve, and share no result with a timed call.
WARM_UP = [
    Call("atlas", "x = t^5 + a*t^2 + t; y = t^4 - a*t"),
    Call("critical_set", "x = t^3 + a*t^2; y = t^2 - a*t", {"method": "alcazar"}),
    Call("atlas", "x^2 + y^3 = a*x + 1"),
    Call("atlas", "sqrt(x) + y = sqrt(5)*a; x <= 3"),
    Call("atlas", "M 0 0 Q 1 (a) 3 1 L 0 1"),
    Call("topology", "y^2 = x^3 + 5x^2"),
    Call("real_roots", "x^3 - 7x + 1"),
    Call("diagram", "x*y = a + 3b"),
    Call("offset_atlas", "x*y = 1"),
    Call("offset_atlas", "M 0 0 Q 1 2 2 0", {"side": "left"}),
    Call("clearance", "M 0 0 Q 1 3 2 0"),
]
_WITH_STAGES = ("critical_set", "atlas", "offset_atlas", "diagram")


def _answer(function: str, result: Any) -> Any:
    match function:
        case "critical_set" | "real_roots":
            return [getattr(root, "value", root).decimal(30) for root in result]
        case "atlas" | "offset_atlas":
            return [value.decimal(30) for value in result.values], [cell.shape.type for cell in result.cells]
        case "topology":
            return result.type
        case "diagram":
            return sorted((zone.dimension, zone.shape.type) for zone in result.zones)
        case "clearance":
            return str(result.left), str(result.right)
    raise ValueError(f"the answers of {function} cannot be compared")


def timed(call: Call) -> Timing:
    """Make one call, with no cache and, unless its options say otherwise, on one core."""
    import flintalg

    options = {"cache": False, "workers": 1} if call.function in _WITH_STAGES else {}
    options.update(call.options or {})
    function = getattr(flintalg, call.function)
    gc.freeze()  # Or else this call might pay for a collection among the objects of earlier ones.
    processor_start = process_time()
    clock_start = perf_counter()
    source = flintalg.Family.path(*call.source) if isinstance(call.source, list) else call.source
    result = function(source, **options)
    processor_seconds = process_time() - processor_start
    clock_seconds = perf_counter() - clock_start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Timing(processor_seconds, clock_seconds, megabytes, _answer(call.function, result))


def main() -> None:
    """Answer each line of the input."""
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        print(json.dumps(timed(Call(*json.loads(line)))), flush=True)


if __name__ == "__main__":
    main()
