"""``convert``: from an instance to text."""

import gzip
import os

from rocover.errors import InputError
from rocover.files import atomic_text
from rocover.formats.detection import FORMATS
from rocover.formats.protocol import check_choice
from rocover.problems import PROBLEMS, Instance, is_registered

WRITERS = {name: known.write for name, known in FORMATS.items() if known.write}


def convert(
    instance: Instance, *, to: str | None = None, output: str | os.PathLike[str] | None = None
) -> str:
    """``instance`` as the text of a ``json``, ``mps`` or ``lp`` file that reads back equal to it.

    The text also replaces the file ``output``, if one is given, gzipped if its name ends in
    ``.gz``. Without ``to``, the format is the one that ``output`` ends in, or else JSON.
    """
    if not is_registered(instance):
        raise InputError(
            f"only {', '.join(PROBLEMS)} can be written, not {type(instance).__name__}"
        )
    name = "" if output is None else os.fsdecode(output).lower()
    suffix = os.path.splitext(name.removesuffix(".gz"))[1][1:]
    to = to.lower() if to else suffix if suffix in FORMATS else "json"
    check_choice("--to", to, WRITERS)
    text = WRITERS[to](instance)
    if output is not None:
        with atomic_text(output) as stream:
            if name.endswith(".gz"):
                stream.buffer.write(gzip.compress(text.encode(), 6, mtime=0))
            else:
                stream.write(text)
    return text
