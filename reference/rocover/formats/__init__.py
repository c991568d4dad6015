"""Reading and writing instances."""

import json
import os
from pathlib import Path

from rocover.formats.native import from_native
from rocover.problems import Instance


def load(path: str | os.PathLike[str]) -> Instance:
    """The instance in a file."""
    return from_native(json.loads(Path(path).read_text(encoding="utf-8"), parse_float=str))
