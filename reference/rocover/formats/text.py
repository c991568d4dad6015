"""A file's text, its lines, and errors that name a place in it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice

from rocover.errors import InputError, InputLimitError, LimitError
from rocover.formats import limits

TRUNCATED = "; is it truncated?"

_BLOCK = 2**16
_LARGE = 2**22


class FileError(InputError):
    """A fault at a known line of a file."""

    line = 0
    cause = ""


class FileLimitError(FileError, InputLimitError):
    """A line of a file is past a stated limit."""


class SeveralReadings(FileError):
    """A table that needs a flag. Each of ``readings`` is the keywords of ``load`` that pick one."""

    readings: tuple[dict[str, str | tuple[str, ...]], ...] = ()


@dataclass(frozen=True)
class Source:
    """A file's text, with every line end written as ``\\n``."""

    name: str
    text: str
    _openings: dict[str, list[tuple[int, str]]] = field(default_factory=dict, compare=False)

    def error(self, line: int, cause: str, origin: Exception | None = None) -> FileError:
        """The error for ``cause`` at ``line``, counted from 1: a limit if its ``origin`` is one."""
        kind = FileLimitError if isinstance(origin, LimitError) else FileError
        error = kind(f"{self.name}:{line}: {cause}")
        error.line, error.cause = line, cause
        return error

    def limit(self, line: int, cause: str) -> FileError:
        """The error for a limit that is passed at ``line``."""
        return self.error(line, cause, LimitError())

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Give ``line`` to any input error that has no place yet."""
        try:
            yield
        except FileError:
            raise
        except InputError as error:
            raise self.error(line, str(error), error) from None

    def line_at(self, offset: int) -> int:
        """The line that holds the character at ``offset``."""
        return self.text.count("\n", 0, offset) + 1

    @property
    def is_large(self) -> bool:
        """Whether to look for a missing end first, and not to try for a better diagnosis."""
        return len(self.text) > _LARGE

    def check_ending(self, keyword: str) -> None:
        """Refuse at once a large file in which no line starts with its closing ``keyword``."""
        closing = re.compile(rf"^[^\S\n]*+{keyword.lower()}\b", re.MULTILINE)
        blocks = (block for block in map(str.lower, self.blocks()) if keyword.lower() in block)
        if self.is_large and not any(map(closing.search, blocks)):
            raise self.error(self.last_line, f"the file ends without {keyword}{TRUNCATED}")

    @cached_property
    def last_line(self) -> int:
        """The last line that is not blank."""
        return self.line_at(self.end)

    @cached_property
    def end(self) -> int:
        """The length of the text without the blank space that ends it. The text is not copied."""
        end = len(self.text)
        while end and not (tail := self.text[max(0, end - _BLOCK) : end].rstrip()):
            end = max(0, end - _BLOCK)
        return end and max(0, end - _BLOCK) + len(tail)

    def check_line_lengths(self) -> None:
        """Refuse a line that is too long for a reader to split at once."""
        start, most = 0, limits.MAX_LINE_LENGTH
        while start + most < len(self.text):
            end = self.text.rfind("\n", start, start + most + 1)
            if end < 0:
                cause = f"the line is longer than the limit of {most:,} characters"
                raise self.limit(self.line_at(start), cause)
            start = end + 1

    def blocks(self, start: int = 0) -> Iterator[str]:
        """The text from ``start`` in runs of whole lines, so that no reader splits it all."""
        while start < len(self.text):
            end = self.text.find("\n", start + _BLOCK) + 1 or len(self.text)
            yield self.text[start:end]
            start = end

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, with its number."""
        first = 1
        for block in self.blocks():
            if not block.isspace():
                for number, line in enumerate(block.split("\n"), first):
                    if line and not line.isspace():
                        yield number, line
            first += block.count("\n")

    def opening(self, comment: str) -> list[tuple[int, str]]:
        """The start of the first few lines, without those that the pattern ``comment`` matches."""
        if comment not in self._openings:
            kept = rf"((?=[^\S\n]*+(?!{comment})\S).{{1,{_BLOCK}}})"
            # A search for a line break is many times faster than a search for ^.
            first = re.compile(kept, re.MULTILINE).match(self.text)
            found = re.finditer(rf"\n(?:\s*(?=\n)|{kept})", self.text, re.MULTILINE)
            later = (line for line in found if line[1])  # The others are runs of blank lines.
            lines, number, offset = [], 1, 0
            for line in islice(chain([first] if first else [], later), limits.MAX_TITLE_LINES + 1):
                number += self.text.count("\n", offset, line.start(1))
                offset = line.start(1)
                lines.append((number, line[1]))
            self._openings[comment] = lines
        return self._openings[comment]


def quote(text: str) -> str:
    """A piece of a file, short and harmless enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listing(names: Sequence[str]) -> str:
    """A few of ``names`` for a message, and how many more there are."""
    more = f" and {len(names) - 3:,} more" if len(names) > 4 else ""
    return ", ".join(map(quote, names[: 3 if more else 4])) + more
