"""What this copy of flintalg is known by, in a cache and on a cluster."""

from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path


@cache
def release() -> str:
    """A digest of flintalg's source, so that a correction anywhere in it shows."""
    folders = (files(package) for package in ("flintalg", "flintalg.algorithms"))
    sources = {path for folder in folders for path in Path(str(folder)).rglob("*.py")}
    return sha256(b"".join(sorted(path.read_bytes() for path in sources))).hexdigest()[:16]
