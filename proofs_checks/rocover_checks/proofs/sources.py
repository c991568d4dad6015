"""The Coq sources as text: their hash, and the theorems and examples that they declare."""

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeAlias

from rocover_checks.proofs.result import ProofError

Sources: TypeAlias = Mapping[str, str]
"""The text of each file, by a path such as ``Model/Algorithm.v``."""

DIRECTORY = Path(__file__).with_name("coq")
IN_REPOSITORY = "proofs_checks/rocover_checks/proofs/coq"

_SHORTCUT = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare\s+(Instance|M\w+)"
    r"|Unset\s+\w+\s+Checking|bypass_check|Definitional\s+UIP)\b"
)
_THEOREM = re.compile(r"\bTheorem\s+([\w']+)")
_HEADING = re.compile(r"\(\*\*\s*\[([\w.-]+)\](.*)\*\)\s*", re.DOTALL)


@dataclass(frozen=True)
class Declaration:
    """A theorem as its file announces it."""

    id: str
    name: str
    words: str
    path: str
    line: int


def read_sources() -> dict[str, str]:
    """The files that ship with the package."""
    paths = {path.relative_to(DIRECTORY).as_posix(): path for path in DIRECTORY.rglob("*.v")}
    return {name: paths[name].read_text("utf-8", "replace") for name in sorted(paths)}


def digest(sources: Sources) -> str:
    """A hash of the files' names and texts."""
    return hashlib.sha256(json.dumps(sorted(sources.items())).encode()).hexdigest()


def library(path: str) -> str:
    """Coq's name for a file."""
    return "Rocover." + path.removesuffix(".v").replace("/", ".")


def code(text: str) -> str:
    """``text`` with its comments, which nest, and its strings turned into spaces."""
    depth, kept = 0, []
    for piece in re.split(r'("[^"]*"|\(\*|\*\))', text):
        depth += piece == "(*"
        kept.append(re.sub(r"\S", " ", piece) if depth or piece.startswith('"') else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(kept)


def refuse_shortcuts(sources: Sources) -> None:
    """Refuse an unfinished proof, an axiom or a check switched off, even where nothing uses it."""
    for path, text in sources.items():
        if found := _SHORTCUT.search(code(text)):
            place = f"{IN_REPOSITORY}/{path}:{_line(text, found.start())}"
            raise ProofError(f"{place}: `{found[0]}` takes for granted what must be proved")


def declared_theorems(sources: Sources) -> list[Declaration]:
    """Each ``Theorem`` in ``Theorems/``, with the id and the words of the comment above it."""
    declarations = []
    for path, text in _folder(sources, "Theorems").items():
        bare = code(text)
        for found in _THEOREM.finditer(bare):
            line = _line(text, found.start())
            comments = text[len(bare[: found.start()].rstrip()) : found.start()]
            if not (heading := _HEADING.fullmatch(comments, max(comments.rfind("(**"), 0))):
                place = f"{IN_REPOSITORY}/{path}:{line}"
                raise ProofError(f"{place}: put a comment `(** [the-id] … *)` above {found[1]}")
            words = " ".join(heading[2].split())
            declarations.append(Declaration(heading[1], found[1], words, path, line))
    return declarations


def place_of(name: str) -> str | None:
    """Where a theorem is stated, as ``path:line`` from the root of the repository."""
    return _places().get(name)


@cache
def _places() -> dict[str, str]:
    return {
        found[1]: f"{IN_REPOSITORY}/{path}:{_line(text, found.start())}"
        for path, text in _folder(read_sources(), "Theorems").items()
        for found in _THEOREM.finditer(code(text))
    }


def declared_examples(sources: Sources) -> dict[str, str]:
    """The file of each ``Example`` in ``Examples/``, by its name."""
    return {
        name: path
        for path, text in _folder(sources, "Examples").items()
        for name in re.findall(r"\bExample\s+([\w']+)", code(text))
    }


def _folder(sources: Sources, name: str) -> dict[str, str]:
    return {path: text for path, text in sources.items() if path.startswith(f"{name}/")}


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
