"""Roots, inequalities and constants, against the yardstick's time B: python -m benchmarks.speed.radicals.

Each call is timed in processor time on one core after a warm-up call, with no cache, and includes reading.
"""

import json
import resource
from pathlib import Path
from random import Random
from time import process_time

from flintalg import Family, atlas, topology

from ..tables import figure, markdown
from .critical import yardstick

_CASES = Path(__file__).parents[2] / "tests" / "cases" / "written.json"


def _dense(n):
    random = Random(n)
    terms = (f"{random.randint(-9, 9)}*x^{i}*y^{k}" for i in range(n + 1) for k in range(n + 1 - i))
    return " + ".join(terms) + " + K*x*y = a"


#: K is sqrt(2) in the family, and 7/5 in its twin.
TWINS = {
    "elliptic curves": "y^2 = x^3 - x + K*a",
    "Cassini's ovals": "((x - K)^2 + y^2)((x + 1)^2 + y^2) = a",
    "dense quartic": _dense(4),
    "dense quintic": _dense(5),
    "parametrized quartic": "x = t^4 - K*t^2 + a*t; y = t^3 - a*t^2 + t",
    "parametrized quintic": "x = (t^5 - K*t + a)/(t^2 + 1); y = (t^4 + a*t^3 - 2)/(t^2 + 1)",
}


def _seconds(texts, mark=None):
    start = process_time()
    family = Family.parse("; ".join(texts))
    if family.parameter is None:
        topology(family, mark=mark)
    else:
        atlas(family, mark=mark, cache=False, workers=1)
    return process_time() - start


def main():
    """Print the two tables."""
    B, body = yardstick("dense", ["dense-6"]), []
    for text in "sqrt(x) + y = sqrt(5)*a; x <= 3", "x = t^2; y = t^3 + a*t", "x = t^2; y = t^3 + a*t*sqrt(7)":
        _seconds([text])
    for case in json.loads(_CASES.read_text(encoding="utf-8")):
        if case["topic"] in ("roots", "constants"):
            texts = case["command"][1:]
            texts, mark = (texts[:-2], texts[-1]) if "--mark" in texts else (texts, None)
            seconds, is_large = _seconds(texts, mark), texts[0].count("sqrt(") > 2 or "= C" in texts[0]
            body.append(
                [
                    f"`{'; '.join(texts)}`".replace("|", "\\|"),
                    figure(seconds),
                    figure(seconds / B),
                    "2" if is_large else "0.2",
                ]
            )
    print(markdown(["input", "seconds", "share of B", "target"], body), end="\n\n")
    body = []
    for name, text in TWINS.items():
        rational, irrational = (_seconds([text.replace("K", number)]) for number in ("(7/5)", "sqrt(2)"))
        body.append([name, figure(rational), figure(irrational), figure(irrational / rational)])
    print(markdown(["family", "with 7/5 (s)", "with √2 (s)", "ratio; the target is 10"], body))
    print(
        f"B is {figure(B)} s. Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB."
    )


if __name__ == "__main__":
    main()
