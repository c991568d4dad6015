"""The words of a CPLEX LP file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rocover.formats.text import FileError, Source, quote

OBJECTIVE = re.compile(r"\s*+((?:min|max)(?:imi[sz]e|imum)?)(?:\s*+:|(?!\S))", re.IGNORECASE)
SUBJECT_TO = r"subject\s++to|such\s++that|s\.t\.?|st\.?"

_BARE_OBJECTIVE = re.compile(OBJECTIVE.pattern + r"\s*+(?:$|\\|\S+:)", re.IGNORECASE)
SECTION = re.compile(
    rf"\s*+(?:(?P<rows>{SUBJECT_TO})(?:\s*+:\s*+$|(?!\S)(?!\s*+[:<>=]))"
    r"|(?:(?P<other>semi-continuous|semis?|sos|pwlobj|(?:general|lazy)\s++constraints|user\s++cuts)"
    r"|(?P<bounds>bounds?)|(?P<binary>bin(?:ary|aries)?)|(?P<end>end)"
    r"|(?P<general>gen(?:erals?)?|int(?:egers?)?))(?!\S)(?!\s*+[-+:<>=]))",
    re.IGNORECASE,
)
_TOKEN = re.compile(
    r"(?P<sign>[-+])|(?P<number>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?)"
    r"|(?P<name>[^-+\s<>=:*^./\[\]](?:[^-+\s<>=:*^\[]++|\[[^\s\[\]]*+\])*)"
    r"|(?P<sense>[<>]=?|=[<>=]?)|(?P<symbol>\S)"
)


class Token(NamedTuple):
    """``kind`` is a group of the patterns above: a section, or a sort of word."""

    kind: str
    text: str
    line: int


SECTIONS = ("rows", "bounds", "binary", "general", "other", "end", "eof")


def objective_line(source: Source) -> tuple[int, str] | None:
    """The line that says Minimize or Maximize. A title above it may start with such a word too."""
    lines = [line for line in source.opening(r"\\") if OBJECTIVE.match(line[1])]
    bare = [line for line in lines if _BARE_OBJECTIVE.match(line[1])]
    return next(iter(bare + lines), None)


class Tokens:
    """The tokens after the word Minimize: the current one, and the one after it."""

    def __init__(self, source: Source, start: int) -> None:
        self.source = source
        self._tokens = self._scan(start)
        self.now, self.next = next(self._tokens), next(self._tokens)

    def take(self) -> Token:
        """The current token, which is then passed."""
        taken, self.now, self.next = self.now, self.next, next(self._tokens)
        return taken

    def expected(self, what: str) -> FileError:
        """The error to raise when the current token is not ``what``."""
        if self.now.kind == "eof":
            return self.source.error(self.now.line, "the file ends without End; is it truncated?")
        cause = f"expected {what}, but found {quote(self.now.text)}"
        if self.now.kind == "number" and re.fullmatch(r"\d+", self.now.text):
            cause += "; in LP a name cannot start with a digit"
        if self.now.text in ("[", "^"):
            cause += "; a covering problem is linear"
        return self.source.error(self.now.line, cause + "; truncated?" * (self.next.kind == "eof"))

    def _scan(self, start: int) -> Iterator[Token]:
        for number, line in self.source.lines():
            if number < start:
                continue
            line = line.partition("\\")[0]
            keyword = (OBJECTIVE if number == start else SECTION).match(line)
            if keyword and number > start:
                yield Token(keyword.lastgroup or "", keyword[0].strip(), number)
            for word in _TOKEN.finditer(line, keyword.end() if keyword else 0):
                yield Token(word.lastgroup or "", word[0], number)
        while True:
            yield Token("eof", "", self.source.last_line)
