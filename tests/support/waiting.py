"""Waiting for an event in another process, however slow the machine is."""

import time


def eventually(condition):
    """The condition's first true value. The deadline only keeps a failing test from hanging."""
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value
