"""From a path to text: standard input, gzip, encodings and line ends."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from typing import IO

from rocover.errors import InputError, InputLimitError
from rocover.formats import limits
from rocover.formats.text import Source

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
    b"\x1f\x8b": "compressed twice; unpack it once",
    b"\x93NUMPY": "a NumPy array; pass numpy.load(path) to rocover.from_data",
}
_DECLARED = re.compile(rb"\\ENCODING=([\w-]{1,40})")
_CODE_FENCE = re.compile(r"\A\s*+(```\w*) *$", re.MULTILINE)
_WIDE = re.compile(r"[^\x00-\xff]")
_WIDEST = re.compile(r"[^\x00-\uffff]")
_ONE_RUN = re.compile(r"[^\s,;|+\[\]{}]++|[^\S\n]++")


def read_source(path: str | os.PathLike[str], encoding: str | None = None) -> Source:
    """The text of a file, or of standard input if ``path`` is the string ``-``."""
    name = "<stdin>" if path == "-" else os.fsdecode(path)
    try:
        if path != "-":
            with open(path, "rb") as stream:
                data = _bounded(name, stream)
        elif sys.stdin is None:
            raise InputError(f"{name}: standard input is closed")
        else:
            data = _bounded(name, sys.stdin.buffer)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: cannot read: {getattr(error, 'strerror', error)}") from None
    if data.startswith(b"\x1f\x8b"):
        try:
            with gzip.open(io.BytesIO(data)) as unpacked:
                data = _bounded(name, unpacked)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{name}: the gzip data is truncated or damaged: {error}") from None
    text = _decode(name, data, encoding)
    del data
    return source_of(name, text)


def source_of(name: str, text: str) -> Source:
    """``text`` without what editors add: marks at either end, foreign line ends, a code fence."""
    if max(text.count("\n"), text.count("\r")) > limits.MAX_LINES:
        raise InputLimitError(f"{name}: has more lines than the limit of {limits.MAX_LINES:,}")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if fence := _CODE_FENCE.match(text):
        text = text[: fence.start(1)] + text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise InputError(f"{name}:1: the file is empty")
    source = Source(name, text)
    for start in range(0, len(text) - limits.MAX_WORD + 1, limits.MAX_WORD):
        if _ONE_RUN.fullmatch(text, start, start + limits.MAX_WORD):
            cause = (
                f"a number, name or gap is longer than the limit of {limits.MAX_WORD:,} characters"
            )
            raise source.limit(source.line_at(start), cause)
    return source


def _bounded(name: str, stream: IO[bytes] | gzip.GzipFile) -> bytearray:
    data = bytearray()
    while block := stream.read(2**20):
        data += block
        if len(data) > limits.MAX_BYTES:
            raise InputLimitError(
                f"{name}: is larger than the limit of {limits.MAX_BYTES // 2**20} MiB "
                "after decompression"
            )
    return data


def _text(name: str, data: bytearray, encoding: str, errors: str = "strict") -> str:
    """Python stores each character of a text at the width of the widest, so count that first."""
    if 4 * len(data) > limits.MAX_BYTES:
        blocks = (bytes(data[k : k + 2**20]) for k in range(0, len(data), 2**20))
        length, width = 0, 1
        b"    ".decode(encoding, "ignore")  # Refuses a codec, such as zlib, that is not for text.
        for piece in codecs.iterdecode(blocks, encoding, errors):
            length += len(piece)
            if not piece.isascii() and _WIDE.search(piece):
                width = max(width, 4 if _WIDEST.search(piece) else 2)
            if length * width > limits.MAX_BYTES:
                raise InputLimitError(
                    f"{name}: is larger than the limit of {limits.MAX_BYTES // width // 2**20} MiB "
                    f"for a text with characters beyond {'U+FFFF' if width == 4 else 'Latin-1'}"
                )
    return data.decode(encoding, errors)


def _decode(name: str, data: bytearray, encoding: str | None) -> str:
    """Bytes that are not UTF-8 are kept as surrogates: they do no harm in a comment or a title."""
    for magic, what in _NOT_TEXT.items():
        if data.startswith(magic):
            raise InputError(f"{name}: is {what}")
    if data.startswith((b"ustar\0", b"ustar  \0"), 257):
        raise InputError(f"{name}: is a tar archive; unpack it")
    encoding = next((e for mark, e in _MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and len(data) >= 4 and data[:4].count(0) == 2:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        if encoding not in (None, "utf-8-sig"):
            return _text(name, data, encoding)
        if b"\0" in data:
            line = data.count(b"\n", 0, data.index(0)) + 1
            raise InputError(f"{name}:{line}: holds a NUL byte, so it is damaged or is not text")
        try:
            return _text(name, data, "utf-8-sig")
        except UnicodeDecodeError:
            declared = _DECLARED.match(data)
            encoding = declared[1].decode() if declared else "utf-8-sig"
            return _text(name, data, encoding, "surrogateescape")
    except LookupError:
        raise InputError(f"{name}: {encoding!r} is not a known --encoding") from None
    except UnicodeError as error:
        raise InputError(f"{name}: is not valid {encoding}: {error}") from None
