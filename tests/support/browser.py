"""Opens a page in Chromium."""

import json
import os
import re
import shutil
import subprocess
from html import unescape

import pytest

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=1200,900 --dump-dom""".split()  # noqa: SIM905
needs_browser = pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not on PATH")


def seen_on(html, folder):
    """The JSON that the page's last script leaves in a <pre>."""
    (file := folder / "a.html").write_text(html, encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = ["chromium", *FLAGS, *as_root, f"--user-data-dir={folder / 'profile'}", file.as_uri()]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=200, check=True).stdout
    return json.loads(unescape(re.search("<pre>(.*)</pre>", dom)[1]))
