"""Files that are two counts and then a stream of numbers, with line breaks anywhere."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TypeVar

from rocover.errors import InputError
from rocover.formats import limits
from rocover.formats.numbers import Parsed, amount, whole
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.text import TRUNCATED, FileError, Source, quote
from rocover.problems import Instance

_Value = TypeVar("_Value")

_COMMENT_LINE = r"[#%*!]|//|[cC](?:[^\S\n]|$)"
_COMMENT = re.compile(rf"^[^\S\n]*+(?:{_COMMENT_LINE}).*|(?:[#%]|//).*", re.MULTILINE)
_COMMENT_MARKS = "#%*!/cC"
_NUMBER = r"[-+]?\d++(?:\.\d*+)?(?:[eE][-+]?\d++)?"
_HEADER = re.compile(rf"\s*+{_NUMBER}(?:\s*+$|\s++{_NUMBER}(?!\S))")
_PIECE = re.compile(r".{1,65536}\S*+", re.DOTALL)


class WordStream:
    """A cursor over the words of such a file, from its header on."""

    def __init__(self, source: Source, *, swapped: bool = False, skimmed: bool = False) -> None:
        opening = _opening(source)
        if not opening:
            raise source.error(1, "found no header; expected a line with two counts")
        self.source = source
        self.header_line = opening[0][0]
        self.position = 0
        self.amounts = Parsed(amount)
        self.wholes = Parsed(whole)
        self._swapped, self._skimmed = swapped, skimmed
        self._declared = ""
        self._words = chain.from_iterable(piece.split() for _, piece in self._pieces())

    def header(self, first: str, second: str) -> tuple[int, int]:
        """The two counts, of things that are called ``first`` and ``second``."""
        counts = self.take(2, self.wholes, "the header")
        if self._swapped:
            counts.reverse()
        with self.source.at(self.header_line):
            limits.check_dimension(counts[0], first, len(self.source.text))
            limits.check_dimension(counts[1], second, len(self.source.text))
        self._declared = f"the header declares {counts[0]} {first} and {counts[1]} {second}"
        return counts[0], counts[1]

    def expect(self, words: int, lists: int = 0, lead: int = 0) -> None:
        """Refuse a large file that is cut short, before any of its numbers is kept.

        After the header come ``words``, then ``lists``: each is ``lead`` words, a count and as many
        words. Any other fault is left to the reading.
        """
        cause = f"the file ends too soon: {self._declared}{TRUNCATED}"
        if self.source.is_large and 2 * (words + lists) > len(self.source.text):
            raise self.source.error(self.source.last_line, cause)
        if not self._skimmed:
            return
        rest = chain.from_iterable(piece.split() for _, piece in self._pieces())
        last = next(islice(rest, self.position + words - 1, None), None)
        for _ in range(lists):
            if (last := next(islice(rest, lead, None), None)) is None:
                break
            if not (last.isascii() and last.isdigit() and len(last) < 9):
                return
            if count := int(last):
                last = next(islice(rest, count - 1, None), None)
        if last is None:
            raise self.source.error(self.source.last_line, cause)

    def take(self, count: int, parsed: Parsed[_Value], what: str) -> list[_Value]:
        """The next ``count`` values. They belong to ``what``."""
        values: list[_Value] = []
        try:
            values.extend(map(parsed.__getitem__, islice(self._words, count)))
        except InputError as error:
            self.position += len(values) + 1
            raise self.error(f"in {what}, {error}", error) from None
        self.position += len(values)
        if len(values) < count:
            declared = f", but {self._declared}" if self._declared else ""
            raise self.error(f"the file ends in {what}{declared}{TRUNCATED}")
        return values

    def distinct(self, count: int, parsed: Parsed[int], what: str, noun: str) -> list[int]:
        """The next ``count`` indices, none of them twice."""
        values = self.take(count, parsed, what)
        if len(set(values)) < count:
            twice = Counter(values).most_common(1)[0][0]
            self.position -= count - values.index(twice, values.index(twice) + 1) - 1
            raise self.error(f"{what} names {noun} {twice + 1} twice")
        return values

    def counted(self, most: int, parsed: Parsed[int], what: str, noun: str) -> list[int]:
        """A count of at most ``most``, and then that many indices."""
        (count,) = self.take(1, self.wholes, what)
        if count > most:
            raise self.error(f"{what} is said to have {count!s:.40} {noun}s, but there are {most}")
        return self.distinct(count, parsed, what, noun)

    def finish(self) -> None:
        """Refuse anything that is left."""
        for word in self._words:
            self.position += 1
            raise self.error(f"{self._declared}, but more follows them, from {quote(word)} on")

    def error(self, cause: str, origin: Exception | None = None) -> FileError:
        """The error to raise at the last word taken."""
        left = self.position
        for first, piece in self._pieces():
            if left > (count := len(piece.split())):
                left -= count
                continue
            for number, line in enumerate(piece.split("\n"), first):
                left -= len(line.split())
                if left <= 0:
                    return self.source.error(number, cause, origin)
        return self.source.error(self.source.last_line, cause, origin)

    def _pieces(self) -> Iterator[tuple[int, str]]:
        """Short runs of whole words without comments, each with the line where it starts."""
        line = 1
        for block in self.source.blocks():
            if line < self.header_line:
                *titles, block = block.split("\n", self.header_line - line)
                line += len(titles)
            if block.isspace():
                line += block.count("\n")
                continue
            if any(mark in block for mark in _COMMENT_MARKS):
                block = _COMMENT.sub("", block)
            for piece in _PIECE.finditer(block):
                yield line, piece[0]
                line += piece[0].count("\n")


def _opening(source: Source) -> list[tuple[int, list[str]]]:
    """The words of the first few lines from the header on, the first to start with numbers."""
    lines = [(number, _COMMENT.sub("", line)) for number, line in source.opening(_COMMENT_LINE)]
    start = next((k for k, (_, line) in enumerate(lines) if _HEADER.match(line)), len(lines))
    return [(number, line.split()) for number, line in lines[start:]]


def _other_layout(source: Source) -> str | None:
    """A header and then one line for each set or element, in a layout that no format has."""
    opening = _opening(source)
    if len(opening) < 3:
        return None
    (start, header), *rest = opening
    lines = [words for _, words in rest]
    count = sum(n > start and not _COMMENT.match(line) for n, line in source.lines())
    if str(count) not in header[:2]:
        return None
    if all(str(len(line)) in header and set(line) <= {"0", "1"} for line in lines):
        return "the file seems to be a full 0/1 matrix, which is read without the header"
    counted = 2 * sum(line[1:2] == [str(len(line) - 2)] for line in lines) >= len(lines)
    regular = 2 * Counter(map(len, lines)).most_common(1)[0][1] > len(lines) + 1
    if counted or regular or str(len(lines[0])) in header:
        return None
    return "the file seems to have one line for each set; rail starts each with a cost and a count"


def stream_format(
    name: str,
    read: Callable[[WordStream], Instance],
    layout: Callable[[list[str], list[list[str]]], Likeness],
    hint: Callable[[WordStream], str | None] = lambda _: None,
) -> Format:
    """A format of this family.

    ``layout`` judges the header and the lines after it. ``hint`` is given a fresh stream of a file
    that ``read`` refuses, and may name the likely cause.
    """

    def likeness(source: Source) -> Likeness:
        lines = [words for _, words in _opening(source)]
        if not lines:
            return Likeness.NONE
        return layout(lines[0], lines[1:]) if len(lines) > 1 else Likeness.POSSIBLE

    def swapped(source: Source) -> str:
        read(WordStream(source, swapped=True))
        return "the counts add up if the two in the header are swapped"

    def load(source: Source, _: ReadingFlags) -> Loaded:
        skimmed = source.is_large and likeness(source) >= Likeness.USUAL
        return Loaded(read(WordStream(source, skimmed=skimmed)))

    def likely_cause(source: Source) -> str | None:
        if source.is_large:
            return None
        for guess in (swapped, lambda source: hint(WordStream(source))):
            with suppress(FileError):
                if cause := guess(source):
                    return cause
        return _other_layout(source)

    return Format(name, likeness, load, likely_cause=likely_cause)
