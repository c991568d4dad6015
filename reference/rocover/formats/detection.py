"""The list of formats, and how a file's content picks one of them."""

from typing import NamedTuple

from rocover.errors import InputError, LimitError
from rocover.formats import cap, foreign, hgr, json_file, rail, scp, steiner, ufllib
from rocover.formats.linear import lp, mps
from rocover.formats.protocol import Format, Likeness, Loaded, ReadingFlags
from rocover.formats.table import csv_file
from rocover.formats.text import TRUNCATED, FileError, SeveralReadings, Source, quote

FORMATS = {
    known.name: known
    for known in (
        json_file.FORMAT,
        mps.FORMAT,
        lp.FORMAT,
        hgr.FORMAT,
        scp.FORMAT,
        rail.FORMAT,
        steiner.FORMAT,
        cap.FORMAT,
        ufllib.FORMAT,
        csv_file.FORMAT,
    )
}


class _Fault(NamedTuple):
    """Why a format refused a file. Of several, the greatest is reported."""

    likeness: Likeness
    has_remedy: bool
    line: int
    name: str
    error: FileError


def read_as(source: Source, name: str, options: ReadingFlags) -> Loaded:
    """The instance in a file of the named format. An error names a format that does fit."""
    try:
        return FORMATS[name].read(source, options)
    except (LimitError, SeveralReadings):
        raise
    except FileError as error:
        fault = _detached(error)
    if source.is_large or FORMATS[name].likeness(source) >= Likeness.COUNTED:
        raise foreign.refusal(source) or _explained(source, name, fault)
    try:
        other, _ = detect(source, options, but=name)
    except InputError:
        raise foreign.refusal(source) or _explained(source, name, fault) from None
    raise _explained(source, name, fault, f"the file does read with --format {other}")


def detect(source: Source, options: ReadingFlags, *, but: str | None = None) -> tuple[str, Loaded]:
    """The one format that the whole file fits, and the instance.

    Formats without keywords are all tried to the end, so a likeness never chooses between two
    instances. It only chooses which error to report.
    """
    try:
        if not foreign.is_declared(source):
            return _detect(source, options, [f for f in FORMATS.values() if f.name != but])
    except FileError as error:
        fault = _detached(error)
    raise foreign.refusal(source) or fault


def _detect(source: Source, options: ReadingFlags, formats: list[Format]) -> tuple[str, Loaded]:
    candidates: list[tuple[Likeness, Format]] = []
    for known in formats:
        likeness = known.likeness(source)
        if likeness is Likeness.CERTAIN:
            return known.name, known.read(source, options)
        if likeness:
            candidates.append((likeness, known))
    if not candidates:
        number, line = next(source.lines())
        cause = f"the format is not recognised from {quote(line.strip())}"
        raise source.error(number, f"{cause}; --format takes {', '.join(FORMATS)}")

    if source.is_large:  # Then the opening lines are too many to mislead.
        counted = [pair for pair in candidates if pair[0] is Likeness.COUNTED]
        usual = any(likeness is Likeness.USUAL for likeness, _ in candidates)
        unlikely = (Likeness.POSSIBLE, csv_file.FORMAT)
        candidates = counted or [pair for pair in candidates if not (usual and pair == unlikely)]
    fits: list[tuple[Likeness, str, Loaded]] = []
    faults: list[_Fault] = []
    for likeness, known in candidates:
        try:
            fits.append((likeness, known.name, known.read(source, options)))
        except FileError as error:
            remedy = isinstance(error, SeveralReadings)
            faults.append(_Fault(likeness, remedy, error.line, known.name, _detached(error)))
    asked = [fit for fit in fits if fit[2].instance.kind == options.problem]
    if asked or (
        options.problem and any(f.has_remedy and f.likeness is Likeness.USUAL for f in faults)
    ):
        fits = asked
    flags = " or ".join(f"--format {name}" for _, name, _ in fits)
    if any(loaded.instance != fits[0][2].instance for _, _, loaded in fits[1:]):
        raise source.error(1, f"the file fits several formats with different results; give {flags}")
    if faults:
        fault = max(faults, key=lambda fault: fault[:3])
        if not fits:
            raise _nearest(source, fault, guessed=len(faults) > 1)
        # A small damaged file can fit another format by chance.
        if fault.likeness is Likeness.COUNTED and all(fit[0] is Likeness.POSSIBLE for fit in fits):
            remark = f"laid out as {fault.name}, but reads with {flags}"
            raise _explained(source, fault.name, fault.error, remark)
    return fits[0][1:]


def _nearest(source: Source, fault: _Fault, *, guessed: bool) -> FileError:
    """The refusal of the likeliest format, with no more certainty than the file's looks give."""
    if guessed and fault.likeness is Likeness.POSSIBLE:
        remark = f"the file fits no known format; this is what goes wrong as {fault.name}"
        return _explained(source, fault.name, fault.error, remark, unknown=True)
    remark = f"read as {fault.name}, unless --format says otherwise" * guessed
    return _explained(source, fault.name, fault.error, remark)


def _explained(
    source: Source, name: str, error: FileError, remark: str = "", *, unknown: bool = False
) -> FileError:
    if isinstance(error, LimitError | SeveralReadings):
        return error
    likely = FORMATS[name].likely_cause(source)
    cause = error.cause.removesuffix(TRUNCATED) if likely or unknown else error.cause
    remarks = "; ".join(filter(None, (likely, remark)))
    return source.error(error.line, f"{cause} ({remarks})" if remarks else cause)


def _detached(error: FileError) -> FileError:
    """The error without its frames, which hold all that the reader had read."""
    error.__context__ = None
    return error.with_traceback(None)
