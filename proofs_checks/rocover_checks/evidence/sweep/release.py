"""What a sweep's findings depend on besides its parameters."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import rocover

_NO_PART_IN_A_VERDICT = {"cli", "report", "oracle", "experiments", "proofs"}


class Release(NamedTuple):
    """A hash of the source, and the version of Hypothesis, which chooses the sampled cases."""

    code: str
    hypothesis: str | None


@cache
def this_release() -> Release:
    """The release that is running."""
    digest = hashlib.sha256()
    for root in (Path(rocover.__file__).parent, Path(__file__).parents[2]):
        for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py")):
            if name.partition("/")[0] not in _NO_PART_IN_A_VERDICT:
                digest.update(f"{name}\0{(root / name).read_text(encoding='utf-8')}\0".encode())
    return Release(digest.hexdigest(), metadata.version("hypothesis"))
