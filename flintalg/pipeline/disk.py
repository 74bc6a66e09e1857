"""The lasting cache: one file for each stage result, in a folder that processes may share.

A file is one header line, ``flintalg-cache FORMAT RELEASE CHECKSUM``, and then the stored value. The
checksum covers the key too, so an entry under the wrong name is as void as a damaged one. A file is
written under a temporary name and then renamed, so readers see all of it or none.
"""

import os
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from ..runtime.release import release

FORMAT = 1
_MAGIC = b"flintalg-cache "
_OWN_NAME = re.compile(r"[0-9a-f]{64}\.flintalg(\.[0-9a-f]{16}\.tmp)?")
_warned: set[Path] = set()


class DiskCache:
    """Stage results in a folder, which is made when the first one is written."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(os.path.abspath(os.path.expanduser(folder)))

    def get(self, key: str) -> bytes | None:
        """The stored form under this key, unless it is missing, damaged or outdated."""
        try:
            header, _, data = self._path(key).read_bytes().partition(b"\n")
        except OSError:
            return None
        return data if header == _header(key, data) else None

    def put(self, key: str, data: bytes) -> None:
        """Keep a stored form. If the disk refuses it, warn once and go on."""
        temporary = Path(f"{self._path(key)}.{os.urandom(8).hex()}.tmp")
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            temporary.write_bytes(_header(key, data) + b"\n" + data)
            temporary.replace(self._path(key))
        except OSError as error:
            with suppress(OSError):
                temporary.unlink()
            if self.folder not in _warned:
                _warned.add(self.folder)
                warnings.warn(f"cannot write to the cache {self.folder}: {error.strerror}", stacklevel=2)

    def files(self) -> Iterator[Path]:
        """The cache's own files: entries, sound or not, and writes that were cut short."""
        if self.folder.exists():
            for path in self.folder.iterdir():
                if _OWN_NAME.fullmatch(path.name) and path.is_file() and not path.is_symlink():
                    yield path

    def is_sound(self, path: Path) -> bool:
        """Whether one of `files` is an entry that a run would use."""
        return path.suffix == ".flintalg" and self.get(path.stem) is not None

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}.flintalg"


def _header(key: str, data: bytes) -> bytes:
    return _MAGIC + f"{FORMAT} {release()} {sha256(key.encode() + data).hexdigest()}".encode()
