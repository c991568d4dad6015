"""Compiled Coq files, kept in the user's cache directory under a hash of all that made them.

An entry appears whole or not at all, and never changes its meaning, so processes may share the
directory, be interrupted, or delete it at any time. Without it the work is only slower.
"""

import os
import tempfile
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path


def fetch(key: str, files: Sequence[Path]) -> bool:
    """Write ``files`` from the entry ``key``, if it exists and its checksums are right."""
    try:
        with zipfile.ZipFile(_directory() / f"{key}.zip") as entry:
            contents = [entry.read(file.name) for file in files]
    except (OSError, RuntimeError, KeyError, EOFError, zipfile.BadZipFile, zlib.error):
        return False
    for file, content in zip(files, contents, strict=True):
        file.write_bytes(content)
    return True


def store(key: str, files: Sequence[Path]) -> None:
    """Make ``files`` the entry ``key``, if the directory can be written."""
    with suppress(OSError, RuntimeError):
        _directory().mkdir(0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=_directory()) as scratch:
            draft = Path(scratch, "draft")
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as entry:
                for file in files:
                    entry.write(file, file.name)
            draft.replace(_directory() / f"{key}.zip")


def _directory() -> Path:
    chosen = Path(os.environ.get("XDG_CACHE_HOME", ""))
    return (chosen if chosen.is_absolute() else Path.home() / ".cache") / "rocover" / "coq"
