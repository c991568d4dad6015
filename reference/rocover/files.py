"""Writing files so that they are either complete or untouched."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from rocover.errors import InputError
from rocover.rationals import shown


def check_path(path: str | os.PathLike[str]) -> None:
    """Refuse what cannot name a file here. ``open`` would take a number for a descriptor."""
    try:
        usable = isinstance(os.fspath(path), str) and b"\0" not in os.fsencode(path)
    except (TypeError, UnicodeEncodeError):
        usable = False
    if not usable:
        raise InputError(f"{shown(path)} cannot be the name of a file")


@contextmanager
def atomic_text(path: str | os.PathLike[str]) -> Iterator[TextIO]:
    """A UTF-8 stream that replaces ``path`` only if the block ends without an exception."""
    check_path(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe cannot be replaced; a directory fails here, before any work.
            with open(path, "w", encoding="utf-8", newline="\n") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.tmp")
        try:
            with draft.open("x", encoding="utf-8", newline="\n") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            if draft.exists():
                draft.unlink()
    except BrokenPipeError:
        raise
    except UnicodeEncodeError as error:
        text = shown(error.object[error.start : error.end])
        raise InputError(f"{os.fspath(path)}: cannot write {text}: it is no character") from None
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot write: {error.strerror}") from None


def make_directory(path: str | os.PathLike[str]) -> Path:
    """``path`` as a directory that exists."""
    check_path(path)
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot make a directory: {error.strerror}") from None
    return Path(path)
