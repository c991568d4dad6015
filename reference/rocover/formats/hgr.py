"""PACE hitting set. Under the ``p hs`` header each line is an element; vertices cost 1."""

import re

from rocover.errors import InputError
from rocover.formats import limits
from rocover.formats.numbers import indices, whole
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.text import TRUNCATED, Source, quote
from rocover.problems.set_cover import SetCover
from rocover.rationals import ONE

_COMMENT_LINE = r"[cC#%]|//"
_COMMENT = re.compile(rf"^\s*+(?:{_COMMENT_LINE}).*|(?:[#%]|//).*")
_HEADER = re.compile(r"\s*+p\s++(hs\b|[a-z]++(?=\s++\d++\s++\d))", re.IGNORECASE)


def _header(source: Source) -> tuple[int, str] | None:
    return next((line for line in source.opening(_COMMENT_LINE) if _HEADER.match(line[1])), None)


def _read(source: Source, _: ReadingFlags) -> Loaded:
    source.check_line_lengths()
    start, header = _header(source) or (1, "")
    words = _COMMENT.sub("", header).lower().split()
    if len(words) != 4 or words[1] != "hs":
        found = f", but found {quote(header.strip())}" if header else ""
        raise source.error(start, f"expected the header 'p hs vertices edges'{found}")
    with source.at(start):
        vertices, count = whole(words[2]), whole(words[3])
        limits.check_dimension(vertices, "vertices", len(source.text))
        limits.check_dimension(count, "edges")
    if source.is_large and source.last_line - start < count:
        cause = f"the header declares {count} edges, but there are fewer lines"
        raise source.error(source.last_line, cause + TRUNCATED)
    vertex = indices(vertices, "vertex")
    edges: list[tuple[int, ...]] = []
    swapped = "; it gives the vertices first, then the edges"
    for number, line in source.lines():
        if number <= start or not (words := _COMMENT.sub("", line).split(None, 2 * vertices)):
            continue
        if len(edges) == count:
            cause = f"the header declares {count} edges, but there are more"
            raise source.error(number, f"{cause}{swapped}, and each edge takes one line")
        try:
            edges.append(tuple(set(map(vertex.__getitem__, words))))
        except InputError as error:
            left = sum(n >= number and not _COMMENT.match(text) for n, text in source.lines())
            hint = " (are the two counts swapped?)" * (len(edges) + left == vertices != count)
            raise source.error(number, f"in edge {len(edges) + 1}, {error}{hint}", error) from None
    if len(edges) < count:
        cause = f"the file ends after {len(edges)} edges, but the header declares {count}"
        hint = swapped if len(edges) == vertices else "; is it truncated?"
        raise source.error(source.last_line, cause + hint)
    return Loaded(SetCover([ONE] * vertices, edges))


FORMAT = Format("hgr", lambda source: Likeness.CERTAIN if _header(source) else Likeness.NONE, _read)
