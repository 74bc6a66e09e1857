"""Which peers are installed, and how to get the others."""

import shutil
from collections.abc import Callable
from importlib.util import find_spec
from typing import NamedTuple

from . import cgal, qepcad


class Peer(NamedTuple):
    """Another program: its name, the command that installs it on Debian, and a test for it."""

    name: str
    installation: str
    is_installed: Callable[[], object]

    def __str__(self) -> str:
        return f"{self.name} ({self.installation})"


PARI = Peer("PARI/GP", "apt-get install pari-gp", lambda: shutil.which("gp"))
SINGULAR = Peer("Singular", "apt-get install singular", lambda: shutil.which("Singular"))
CGAL = Peer("CGAL", "apt-get install g++ libcgal-dev libmpfi-dev", cgal.is_available)
QEPCAD = Peer("QEPCAD", "pip install --no-deps passagemath-qepcad", qepcad.home)
SCIP = Peer("SCIP", "pip install pyscipopt", lambda: find_spec("pyscipopt"))
PEERS = (PARI, SINGULAR, CGAL, QEPCAD, SCIP)
