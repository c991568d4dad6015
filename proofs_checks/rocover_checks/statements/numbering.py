"""The paper's numbers as people type them: "Lemma 3.3", "claim 3.5", "B.2", "§3.4", "A1"."""

import re
from typing import NamedTuple

_KINDS = ("theorem", "lemma", "claim", "fact", "corollary", "definition", "algorithm")
_SPELLINGS = {"thm": "theorem", "§": "section", "app": "section", "appendix": "section"}
_TYPED = re.compile(
    r"(?:(§|[a-z]{3,})\.?[\s_-]*)?([ab]?\.?\d+(?:\.\d+)*|[ab])\.?"
    r"[\s,]*(?:\((.*)\)|(item \d+))?"
)


class Item(NamedTuple):
    """A reference in lower case. ``kind`` and ``detail`` may be empty."""

    kind: str
    number: str
    detail: str

    def names(self, item: "Item") -> bool:
        """Whether this, as typed, can mean ``item``."""
        if self.number.replace(".", "") == item.detail and self.kind in ("", "assumption"):
            return "." not in self.number
        same_number = self.number.replace(".", "", 1) == item.number.replace(".", "", 1) and (
            self.number == item.number or self.number[0] == "b" or bool(self.kind)
        )
        return same_number and self.kind in ("", item.kind) and self.detail in ("", item.detail)


def item_of(text: str) -> Item | None:
    """The reference in ``text``, if it is one."""
    if not (match := _TYPED.fullmatch(" ".join(text.lower().replace("~", " ").split()))):
        return None
    word = _SPELLINGS.get(match[1], match[1] or "")
    kinds = (*_KINDS, "section", "assumption")
    kind = next((kind for kind in kinds if word and kind.startswith(word)), word)
    return Item(kind, match[2], match[3] or match[4] or "")
