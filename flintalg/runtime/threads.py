"""What makes calls from several threads safe.

They take turns, under one lock, at what a process shares: Arb's precision and the pools. FLINT holds the GIL,
so they lose no speed by it. A fork waits for its turn too, and so the child inherits nothing half done.
"""

import functools
import os
from threading import RLock
from typing import TYPE_CHECKING

TURN = RLock()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=TURN.acquire, after_in_parent=TURN.release, after_in_child=TURN.release)

if TYPE_CHECKING:
    lazy = functools.cached_property
else:

    class lazy(functools.cached_property):
        """A cached property without the lock that it has in Python 3.11, which could deadlock with `TURN`."""

        def __get__(self, instance, owner=None):
            return self if instance is None else vars(instance).setdefault(self.attrname, self.func(instance))
