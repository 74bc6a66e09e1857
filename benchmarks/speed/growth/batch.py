"""`flintalg batch` on one and on two workers, and its memory as the batch grows.

The whole command is timed, start-up included. The speed-up means something only on two idle cores; the
ratio of CPU times shows, on any machine, what the second worker wastes.
"""

import json
import os
import resource
import subprocess
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter, sleep
from typing import Any, NamedTuple

import psutil

from ...inputs.reference import cases
from ...tables import figure, markdown

SIZE, GROWTH, REPEATS = 200, 10, 3
_BAD = ["y = exp(a*x)", "x^2 + y^2 = a*b", "x = t^2 - a; y = (t", "x = t/(a - a); y = t"]


class Timed(NamedTuple):
    """One command's seconds on the clock, and of CPU over all its processes."""

    seconds: float
    cpu: float


def mixed_families() -> list[str]:
    """The reference families, four bad ones, and seeded ones of four kinds, shuffled."""
    random = Random(0)
    known = [
        "; ".join(case["equations"]) for name in ("alcazar", "families") for case in cases(name).values()
    ]
    kinds = [_polynomial, _rational, _implicit, _trigonometric]
    drawn = [kinds[k % len(kinds)](random) for k in range(SIZE - len(known) - len(_BAD))]
    return random.sample([*known, *_BAD, *drawn], SIZE)


def _sum(random: Random, monomials: list[str]) -> str:
    """A combination with small coefficients, two of which hold the parameter."""
    moving = random.sample(monomials, 2)
    return " + ".join(
        f"({random.randint(1, 9) * random.choice((-1, 1))}{' + a' * (m in moving)})*{m}" for m in monomials
    )


def _in_t(random: Random, degree: int) -> str:
    return _sum(random, [f"t^{k}" for k in range(degree + 1)])


def _polynomial(random: Random) -> str:
    degree = random.randint(3, 6)
    return f"x = {_in_t(random, degree)}; y = {_in_t(random, degree - 1)}"


def _rational(random: Random) -> str:
    degree = random.randint(3, 4)
    q = _in_t(random, degree)
    return f"x = ({_in_t(random, degree)})/({q}); y = ({_in_t(random, degree)})/({q})"


def _implicit(random: Random) -> str:
    degree = random.randint(3, 4)
    return _sum(random, [f"x^{i}*y^{j}" for i in range(degree + 1) for j in range(degree + 1 - i)])


def _trigonometric(random: Random) -> str:
    k, radius = random.randint(2, 4), random.randint(1, 5)
    return f"x = {radius}*cos(t) + a*cos({k}*t); y = {radius}*sin(t) - a*sin({k}*t)"


def _command(folder: Path, families: list[str], task: str, workers: int) -> list[str]:
    """Write the input, remove the output, and give the command line that leads from one to the other."""
    source, output = folder / "families.jsonl", folder / "results.jsonl"
    source.write_text("".join(json.dumps({"family": family}) + "\n" for family in families))
    output.unlink(missing_ok=True)
    options = ["-o", str(output), "--task", task, "--workers", str(workers)]
    return [sys.executable, "-m", "flintalg", "batch", str(source), *options]


def _answers(folder: Path, count: int) -> dict[str, Any]:
    """The last run's records by name, without their times."""
    records = [json.loads(line) for line in (folder / "results.jsonl").read_text().splitlines()]
    answers = {record["name"]: {**record, "seconds": None} for record in records}
    refused = count // SIZE * len(_BAD)
    outcomes = Counter(record["status"] for record in records)
    if len(answers) != count or outcomes != {"ok": count - refused, "refused": refused}:
        raise SystemExit(f"{count} families gave {len(answers)} names and the outcomes {dict(outcomes)}")
    return answers


def _cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _timed(command: list[str]) -> Timed:
    start, cpu = perf_counter(), _cpu()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return Timed(perf_counter() - start, _cpu() - cpu)


def _speed_row(folder: Path, families: list[str], task: str, repeats: int) -> list[str]:
    runs: dict[int, list[Timed]] = {1: [], 2: []}
    expected = None
    for workers in [1, 2] * repeats:
        runs[workers].append(_timed(_command(folder, families, task, workers)))
        answers = _answers(folder, SIZE)
        if answers != (expected := expected or answers):
            raise SystemExit(f"the answers of {task} differ between runs")
    one, two = (sorted(timed)[repeats // 2] for timed in runs.values())
    return [task, *map(figure, (one.seconds, two.seconds, one.seconds / two.seconds, two.cpu / one.cpu))]


def _resident(process: Any) -> float:
    with suppress(psutil.Error):
        return float(process.memory_info().rss) / 2**20
    return 0.0


def _memory_row(folder: Path, families: list[str]) -> list[str]:
    """The peaks of the process that reads and writes, and of all together, sampled 20 times a second."""
    command = psutil.Popen(_command(folder, families, "critical", 2), stdout=subprocess.DEVNULL)
    writer = total = 0.0
    while command.poll() is None:
        with suppress(psutil.Error):
            writer = max([writer, *map(_resident, command.children())])
            total = max(total, sum(map(_resident, [command, *command.children(recursive=True)])))
        sleep(0.05)
    _answers(folder, len(families))
    return [str(len(families)), figure(writer), figure(total)]


def main() -> None:
    """Print both tables."""
    os.environ.pop("FLINTALG_CACHE", None)
    families = mixed_families()
    with TemporaryDirectory() as name:
        folder = Path(name)
        print(f"{SIZE} mixed families, with identical answers on both. The target speed-up is 1.6.\n")
        header = ["task", "1 worker, s", "2 workers, s", "speed-up", "CPU time, 2 workers / 1"]
        tasks = (("critical", REPEATS), ("shapes", 1))
        print(markdown(header, [_speed_row(folder, families, *task) for task in tasks]), flush=True)
        print("Peak resident memory of `critical` on 2 workers. The long batch repeats the short one.\n")
        header = ["families", "the process that reads and writes, MB", "all processes, MB"]
        print(markdown(header, [_memory_row(folder, families * times) for times in (1, GROWTH)]))


if __name__ == "__main__":
    main()
