"""Output that no encoding can break."""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {"≤": "<=", "≥": ">=", "≈": "~", "×": "x", "−": "-", "·": "*", "…": "...", "→": "->"}


def tolerate_encoding() -> None:
    """Let stdout and stderr spell out what their encoding lacks, in place of failing."""
    codecs.register_error("rocover.spell", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rocover.spell")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelling, error.object[error.start : error.end])), error.end


def _spelling(character: str) -> str:
    if (name := unicodedata.name(character, "")).startswith("GREEK SMALL LETTER"):
        return name.split()[3].lower()
    return _SPELLINGS.get(character) or ascii(character)[1:-1]
