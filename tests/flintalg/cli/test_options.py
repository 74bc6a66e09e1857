"""Limits, interrupts and progress, each during one FLINT call that would not end."""

import os
import pty
import signal
from contextlib import suppress

import psutil
import pytest
from waiting import eventually

from flintalg.cli.host import main


def survivors(session):
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if os.getsid(process.pid) == session and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found


def test_a_run_within_its_limits_answers(capsys):
    assert main(["act", "sum", "--timeout", "99", "--memory", "9G"]) == 0
    assert capsys.readouterr().out == "3\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("stuck --timeout 1", "reached the time limit of 1 s"),
        ("stuck-apart --workers 2 --timeout 1", "reached the time limit of 1 s"),
        ("hoard --memory 140M", "reached the memory limit of 140 MiB"),
        ("hoard-apart --workers 2 --memory 280M", "reached the memory limit of 280 MiB"),
        ("abort", "the computation ran out of memory or was killed (SIGABRT)"),
    ],
)
def test_a_limit_names_the_stage_and_leaves_no_process(line, message, launch, tmp_path):
    process = launch("act", *line.split(), cwd=tmp_path)
    assert process.communicate(timeout=60) == (b"", f"flintalg act: {message} in stage deed\n".encode())
    assert process.returncode == 3
    eventually(lambda: not survivors(process.pid))


@pytest.mark.parametrize(
    ("send", "number"), [(os.killpg, "SIGINT"), (os.kill, "SIGINT"), (os.kill, "SIGKILL")]
)
def test_a_signal_ends_the_workers_too(send, number, launch, tmp_path):
    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    process = launch("act", "stuck-apart", "--workers", "2", "--at", tmp_path, preexec_fn=hear_interrupts)
    eventually(lambda: len(os.listdir(tmp_path)) == 2)
    send(process.pid, getattr(signal, number))
    err = process.communicate(timeout=60)[1]
    if number == "SIGINT":
        assert (process.returncode, err) == (130, b"flintalg act: interrupted\n")
    eventually(lambda: not survivors(process.pid))


def test_workers_end_quietly(launch):
    assert launch("act", "sum", "--workers", "2").communicate(timeout=60) == (b"3\n", b"")


def test_a_terminal_shows_progress(launch):
    ours, theirs = pty.openpty()
    launch("act", "stuck", "--timeout", "30", stderr=theirs, env=os.environ | {"TERM": "xterm"})
    assert b" s: deed" in os.read(ours, 1000)
    os.close(ours), os.close(theirs)
