"""How memory grows over many calls of each main function: python -m benchmarks.memory [CALLS [NAME ...]].

Each series runs in a process of its own, in which Python too takes all its memory from `malloc`. So glibc's
count of the bytes in use sees Python's objects and FLINT's alike.

Different inputs first fill the bounded caches, which is no leak. So the last column is the growth over half
as many further calls, with the default cache of stages and the bounded memoized functions emptied before and
after them.
"""

import ctypes
import gc
import os
import subprocess
import sys
from functools import lru_cache

import flintalg as fa
from flintalg.pipeline import cache

from .tables import markdown

#: Each main function on a small input that depends on a whole number k > 1.
CALLS = {
    "atlas, implicit": lambda k: fa.atlas(f"y^2 = x^3 - {k}x^2 + a*x"),
    "atlas, parametric": lambda k: fa.atlas(f"x = t^2 - a; y = t^3 - {k}a*t"),
    "atlas, with a root": lambda k: fa.atlas(f"y = sqrt(a - {k}x^2)"),
    "critical_set": lambda k: fa.critical_set(f"(x^2 + y^2 - {k})(y - a)"),
    "check": lambda k: fa.check(f"x = t^2 - a; y = t^3 - {k}a*t"),
    "topology": lambda k: fa.topology(f"(y^2 - x^3 - {k}x^2)(x - y)"),
    "topology, a path": lambda k: fa.topology(f"M 0 0 Q 1 {k} 2 0 Z"),
    "diagram": lambda k: fa.diagram(f"x*y = a + {k}b"),
    "intersect": lambda k: fa.intersect("M -1 1 Q 0 -1 1 1", f"y = x + {k}/{k + 1}"),
    "intersect, equations": lambda k: fa.intersect(f"y^2 = x^3 + {k}", "y = sqrt(x + 2)"),
    "offset_atlas": lambda k: fa.offset_atlas(f"x^2 + y^2 = {k}"),
    "clearance": lambda k: fa.clearance(f"M -1 {k} Q 0 -1 1 {k}"),
    "real_roots": lambda k: fa.real_roots(f"(x^3 - {k}x + 1)(x^2 - 2)"),
    "parametrize": lambda k: fa.parametrize(f"x^2 + y^2 = {k * k + 1}"),
    "solve_quartic": lambda k: fa.solve_quartic(f"z^4 + {k}z - 1"),
    "intersect_conics": lambda k: fa.intersect_conics(f"x^2 + y^2 = {k + 1}", "x*y = 1"),
    "flexes": lambda k: fa.flexes(f"y^2 = x^3 - {k}x^2"),
    "cubic_types": lambda k: fa.cubic_types(f"y^2 = x^3 - {k}x + a"),
    "coupler_curve": lambda k: fa.coupler_curve(2, 1, 2, 1, (k, 0)),
    "invert": lambda k: fa.invert(f"(x^2 + y^2)^2 = x^2 - {k}y^2", (0, 0)),
    "inversion_centers": lambda k: fa.inversion_centers(f"(x^2 + y^2 - x)^2 = {k}(x^2 + y^2)"),
    "near_factor": lambda k: fa.near_factor(f"x^2 - y^2 + {k}", (1, 1), 0, method="structured"),
    "Family, hashed": lambda k: hash(fa.Family.parse(f"y^2 = x^3 + {k}x + a")),
}
_WARM_UP = 20
#: The bytes of malloc's smallest block. Whatever leaks at every call takes at least so many.
_SMALLEST_LEAK = 32
_MEMOIZED = type(lru_cache(abs))


class _MallocInfo(ctypes.Structure):
    _NAMES = "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost"
    _fields_ = [(name, ctypes.c_size_t) for name in _NAMES.split()]


def use(name, k):
    """Make one call, and write its result for people and as JSON."""
    found = CALLS[name](k)
    repr(found), str(found)
    if hasattr(found, "to_json"):
        found.to_json()


def _bytes_in_use():
    gc.collect()
    sys._clear_type_cache()  # It keeps up to 4,096 names alive.
    ask = ctypes.CDLL(None).mallinfo2
    ask.restype = _MallocInfo
    info = ask()
    return info.uordblks + info.hblkhd


def _empty_bounded_caches():
    cache._DEFAULT = cache.MemoryCache()
    for item in gc.get_objects():
        if type(item) is _MEMOIZED and item.cache_info().maxsize is not None:
            item.cache_clear()


def _growth(name, inputs, measure):
    """The bytes a call by which the measure grows."""
    start = measure()
    for k in inputs:
        use(name, k)
    return (measure() - start) / len(inputs)


def _bytes_outside_caches():
    _empty_bounded_caches()
    return _bytes_in_use()


def _series(name, calls, is_varied):
    """Print the growth; and for different inputs also that outside the bounded caches, over more calls."""
    total = _WARM_UP + calls + calls // 2
    inputs = range(2, 2 + total) if is_varied else [2] * total
    _growth(name, inputs[:_WARM_UP], _bytes_in_use)
    print(_growth(name, inputs[_WARM_UP : _WARM_UP + calls], _bytes_in_use))
    if is_varied:
        print(_growth(name, inputs[_WARM_UP + calls :], _bytes_outside_caches))


def _measured(name, calls, is_varied):
    script = f"from benchmarks.memory import _series; _series({name!r}, {calls}, {is_varied})"
    # A block in glibc's cache for the thread counts as in use.
    exact = {"PYTHONMALLOC": "malloc", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    output = subprocess.check_output([sys.executable, "-c", script], env=os.environ | exact)
    return tuple(map(float, output.split()))


def main():
    """Print the table. The status is 1 if a function leaks."""
    if not hasattr(ctypes.CDLL(None), "mallinfo2"):
        print("This benchmark needs glibc 2.33 or later.")
        return 0
    calls, names = int(sys.argv[1]) if sys.argv[1:] else 1000, sys.argv[2:] or list(CALLS)
    print(f"Bytes a call, over {calls:,} calls.\n")
    print(markdown(["function", "equal inputs", "different inputs", "outside bounded caches"], []), end="")
    worst = 0.0
    for name in names:
        (equal,) = _measured(name, calls, False)
        different, remaining = _measured(name, calls, True)
        print(f"| {name} | {equal:,.0f} | {different:,.0f} | {remaining:,.0f} |", flush=True)
        worst = max(worst, equal, remaining)
    return int(worst >= _SMALLEST_LEAK)


if __name__ == "__main__":
    sys.exit(main())
