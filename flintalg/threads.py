"""The one lock under which threads take turns at what a process shares: Arb's precision and the pools.

FLINT holds the GIL, so threads lose no speed by it. A fork waits for its turn too, and so the child
inherits nothing half done.
"""

import os
from threading import RLock

TURN = RLock()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=TURN.acquire, after_in_parent=TURN.release, after_in_child=TURN.release)
