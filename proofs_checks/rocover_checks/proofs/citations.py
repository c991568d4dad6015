"""Which entries a proof rests on, from the ``.glob`` files in which Coq lists each name it read."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from rocover_checks.proofs.result import theorem_name
from rocover_checks.proofs.sources import Declaration, library

Name: TypeAlias = tuple[str, str]
"""A library, and a name in it."""

_DECLARING = {"prf", "def", "ind", "rec", "inst", "abbrev"}


class Citations:
    """The names that each lemma cites. A lemma whose name starts like an entry's belongs to it."""

    def __init__(self, globs: Iterable[str], theorems: Sequence[Declaration]) -> None:
        self._cited: dict[Name, set[Name]] = {}
        lemmas = [lemma for glob in globs for lemma in self._read(glob)]
        prefixes = {f"{theorem_name(t.id)}_": t.id for t in theorems}
        self._entries = {lemma: _entry(lemma[1], prefixes) for lemma in lemmas}
        self._entries |= {(library(t.path), t.name): t.id for t in theorems}

    def rests_on(self, theorem: Declaration) -> tuple[str, ...]:
        """The other entries that it cites, itself or through lemmas that belong to no other."""
        entries, seen, pending = set(), set(), [(library(theorem.path), theorem.name)]
        while pending:
            if (name := pending.pop()) in seen:
                continue
            seen.add(name)
            if (entry := self._entries.get(name)) and entry != theorem.id:
                entries.add(entry)
            else:
                pending += self._cited.get(name, ())
        return tuple(sorted(entries))

    def _read(self, glob: str) -> list[Name]:
        """Note what each declaration of one file cites, and return the file's lemmas."""
        _, heading, *lines = glob.splitlines()
        home, lemmas = heading.removeprefix("F"), []
        cited: set[Name] = set()
        for kind, *fields in map(str.split, lines):
            if kind in _DECLARING:
                cited = self._cited.setdefault((home, fields[2]), set())
                lemmas += [(home, fields[2])] * (kind == "prf")
            elif kind.startswith("R") and fields[0].startswith("Rocover."):
                cited.add((fields[0], fields[2]))
        return lemmas


def _entry(lemma: str, prefixes: Mapping[str, str]) -> str | None:
    fitting = [prefix for prefix in prefixes if f"{lemma}_".startswith(prefix)]
    return prefixes[max(fitting, key=len)] if fitting else None
