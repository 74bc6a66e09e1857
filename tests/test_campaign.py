"""A few families of each degenerate kind, put through the checks of the long campaign."""

from collections import Counter
from subprocess import CompletedProcess

import pytest

from benchmarks.campaigns import __main__ as runner
from benchmarks.campaigns import families
from benchmarks.inputs import degenerate
from benchmarks.peers.installed import Peer
from flintalg.algorithms import Family, atlas
from flintalg.algorithms.families.atlas import atlas_from
from flintalg.algorithms.families.ranges import Range


@pytest.mark.parametrize("seed", range(2 * len(degenerate.KINDS)))
def test_methods_agree_and_invariances_hold(seed):
    """Two of each kind. `examine` raises an AssertionError at the first disagreement."""
    assert families.examine(seed)["members compared with their cells"] >= 7


def test_the_checks_notice_a_lost_value():
    loop = Family.parse("x = t^2 - a; y = t^3 - a*t").definition
    with pytest.raises(AssertionError, match="is not its cell's"):
        families.check_members(
            loop, atlas_from(Family(loop, "a"), [], "intrinsic", Range()), False, Counter()
        )


def test_an_irrational_member_has_the_shape_of_its_rational_twin():
    # The cardioid's offsets depend on d^2 alone, so 3*sqrt(3) becomes the rational 27.
    family = Family.example("cardioid-offset")
    F = atlas(family, "implicit", range=(0, 1)).run["F"]
    twin = atlas(Family(F.deflate([1, 1, 1, 1, 2]), "a"), range=(0, None))
    assert [value.exact for value in twin.values] == ["27", "256/9"]
    assert [cell.shape for cell in twin.cells] == [
        cell.shape for cell in atlas(family, range=(0, None)).cells
    ]


def test_a_new_crossing_does_not_hide_one_that_leaves():
    # At a = -1 two crossings pass through infinity while a third appears for that value alone.
    found = atlas(Family(degenerate.family(2042), "a"), range=("-1.01", "-0.99"))
    assert "a crossing passes" not in found.at(-1).event


def test_the_runner_goes_on_after_a_fault_and_says_what_it_skipped(monkeypatch, capsys):
    absent = Peer("Absent", "get it", lambda: False)
    searches = {
        "faulty": runner.Search("Faulty"),
        "whole": runner.Search("Whole", absent, needs_peer=True),
        "partial": runner.Search("Partial", absent),
    }
    started = []

    def run(command):
        started.append(command[-1].rpartition(".")[2])
        return CompletedProcess(command, int(started[-1] == "faulty"))

    monkeypatch.setattr(runner, "SEARCHES", searches)
    monkeypatch.setattr(runner.subprocess, "run", run)
    assert runner.main([]) == 1 and started == ["faulty", "partial"]
    summary = capsys.readouterr().out
    assert "`faulty`: FAILED" in summary and "`whole`: skipped, for want of Absent (get it)" in summary
    assert "`partial`: no fault; its comparisons with Absent (get it) were skipped" in summary
    assert runner.main(["partial"]) == 0
