"""Native JSON as text: exact decimals, repeated keys, and the line of a fault."""

import json
import re
from fractions import Fraction

from rocover.errors import InputError, InputLimitError, LimitError
from rocover.formats import floats, limits
from rocover.formats.native import DocumentError, Place, fault, from_native, to_native
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.text import Source
from rocover.problems import Instance
from rocover.rationals import MAX_DIGITS, parse

_COMMENT_LINE = r"#|//"
_COMMENT = re.compile(rf"^[^\S\n]*+(?:{_COMMENT_LINE}).*", re.MULTILINE)
_OBJECT = re.compile(r"""\s*+\{\s*+(?:["'“}]|\w+\s*:|$)""")
_LONG_NUMBER = re.compile(rf"(?<![\d/])[\d/]{{{MAX_DIGITS + 1}}}")
_DIGITS = re.compile(r"[\d/]++")
_DEEP = re.compile(r"\[\s*+\[\s*+\[")
_NESTED = "the JSON is nested deeper than the limit of 3 levels"
_CUT = "the JSON ends too soon; is the file truncated?"
_SAMPLED = 20_000
_ADVICE = 'for the fraction, write the string "{}"'
_BETWEEN = re.compile(r"[\s,:]*")


def _start(source: Source) -> int | None:
    """The line where the JSON value starts, below any title."""
    opening = source.opening(_COMMENT_LINE)
    if opening and re.match(r'\s*+(?:\{|\[\s*+(?:[-\d\[\]{"]|$))', opening[0][1]):
        return opening[0][0]
    return next((number for number, line in opening if _OBJECT.match(line)), None)


def _read(source: Source, _: ReadingFlags) -> Loaded:
    above = (_start(source) or 1) - 1
    text = "\n" * above + source.text.split("\n", above)[-1]
    if "#" in text or "//" in text:
        text = _COMMENT.sub("", text)
    source = Source(source.name, text)
    limits.check_entries(text.count(","), f"{source.name}: the file")
    if text.count("[") + text.count("{") > limits.MAX_DIMENSION:
        raise InputLimitError(
            f"{source.name}: has more lists than the limit of {limits.MAX_DIMENSION:,}"
        )
    if long := _long_number(text):
        cause = f"a number is longer than the limit of {MAX_DIGITS:,} digits"
        raise source.limit(source.line_at(long.start()), cause)

    if source.is_large and text[source.end - 1] != "}" and text.count("{") > text.count("}"):
        raise source.error(source.last_line, _CUT)
    decimals: dict[str, Fraction] = {}

    def decimal(word: str) -> str:
        """The number as written. A huge exponent is refused before the rest is parsed."""
        if word not in decimals and (len(decimals) < _SAMPLED or "e" in word or "E" in word):
            try:
                decimals[word] = parse(word)
            except InputError as error:
                raise source.error(source.line_at(text.find(word)), str(error), error) from None
        return word

    try:
        document = json.loads(
            text, parse_float=decimal, parse_constant=str, object_pairs_hook=_object
        )
        instance = from_native(document, characters=len(text))
    except json.JSONDecodeError as error:
        if error.pos >= source.end or error.msg.startswith("Unterminated"):
            cause = _CUT
        elif text[: error.pos + 1].rstrip("]}").rstrip().endswith(",") and text[error.pos] in "]},":
            cause = "not valid JSON: there is one comma too many"
        else:
            cause = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at')}"
        raise source.error(min(error.lineno, source.last_line), cause) from None
    except RecursionError:
        deep = _DEEP.search(text)
        raise source.limit(source.line_at(deep.end()) if deep else above + 1, _NESTED) from None
    except DocumentError as error:
        offset = _offset(text, error.place)
        if len(error.place) == 3 and text.startswith(("[", "{"), offset):
            raise source.limit(source.line_at(offset), f"{error}; {_NESTED}") from None
        raise source.error(source.line_at(offset), str(error), error) from None
    warnings = floats.rounded(source, decimals, _ADVICE, delicate=instance.repeatable)
    return Loaded(instance, warnings)


def _long_number(text: str) -> re.Match[str] | None:
    """The first number that is too long. It must fill one of the windows, so only they are read."""
    step = MAX_DIGITS // 2
    for start in range(0, len(text), step):
        if _DIGITS.fullmatch(text, start, start + step) and (
            found := _LONG_NUMBER.search(text, max(0, start - step), start + MAX_DIGITS + 1)
        ):
            return found
    return None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    document: dict[str, object] = {}
    for key, value in pairs:
        if key in document:
            raise fault((key.strip().lower(),), "this key is given twice")
        document[key] = value
    return document


def _offset(text: str, place: Place) -> int:
    """Where the value at ``place`` starts; of a key that is given twice, the last."""

    def skip(offset: int) -> int:
        between = _BETWEEN.match(text, offset)
        return between.end() if between else offset

    decode = json.JSONDecoder().raw_decode
    found = skip(0)
    try:
        for step in place:
            offset = skip(found + 1)
            if isinstance(step, int):
                for _ in range(step):
                    offset = skip(decode(text, offset)[1])
                found = offset
                continue
            while text.startswith('"', offset):
                key, end = decode(text, offset)
                found = skip(end) if key.strip().lower() == step else found
                offset = skip(decode(text, skip(end))[1])
    except (json.JSONDecodeError, RecursionError):
        return found  # A repeated key is met before the rest is known to be JSON.
    return found


def _write(instance: Instance) -> str:
    """One line for each key, and for each row of a matrix."""
    fields = []
    for key, value in to_native(instance).items():
        if isinstance(value, list) and value and isinstance(value[0], list):
            rows = ",\n".join(f"    {json.dumps(row)}" for row in value)
            fields.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            fields.append(f'  "{key}": {json.dumps(value)}')
    text = "{\n" + ",\n".join(fields) + "\n}\n"
    if _long_number(text):
        raise LimitError(f"a number is longer than the limit of {MAX_DIGITS:,} digits")
    return text


FORMAT = Format(
    "json", lambda source: Likeness.CERTAIN if _start(source) else Likeness.NONE, _read, _write
)
