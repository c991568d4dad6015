"""The list of formats, and how a file's content picks one of them."""

from rocover.errors import InputError
from rocover.formats import cap, hgr, json_file, limits, rail, scp, steiner, ufllib
from rocover.formats.linear import lp, mps
from rocover.formats.protocol import Format, Likeness, Options
from rocover.formats.table import csv_file
from rocover.formats.text import FileError, Source, quote
from rocover.problems import Instance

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


def read_as(source: Source, name: str, options: Options) -> Instance:
    """The instance in a file of the named format. An error names a format that does fit."""
    try:
        return FORMATS[name].read(source, options)
    except FileError as error:
        line, cause = error.line, error.cause
    if limits.is_reached(cause):
        raise source.error(line, cause)
    try:
        other, _ = detect(source, options)
    except InputError:
        raise _fault(source, name, line, cause) from None
    raise _fault(source, name, line, cause, f"the file does read with --format {other}")


def detect(source: Source, options: Options) -> tuple[str, Instance]:
    """The one format that the whole file fits, and the instance.

    Formats without keywords are all tried to the end, so a likeness never chooses between two
    instances. It only chooses which error to report.
    """
    candidates: list[tuple[Likeness, Format]] = []
    for known in FORMATS.values():
        likeness = known.likeness(source)
        if likeness is Likeness.CERTAIN:
            return known.name, known.read(source, options)
        if likeness:
            candidates.append((likeness, known))
    if not candidates:
        number, line = next(source.lines())
        cause = f"the format is not recognised from {quote(line.strip())}"
        raise source.error(number, f"{cause}; --format takes {', '.join(FORMATS)}")

    fits: list[tuple[Likeness, str, Instance]] = []
    faults: list[tuple[Likeness, int, str, str]] = []
    for likeness, known in candidates:
        try:
            fits.append((likeness, known.name, known.read(source, options)))
        except FileError as error:
            faults.append((likeness, error.line, known.name, error.cause))
    fits = [fit for fit in fits if fit[2].kind == options.problem] or fits
    flags = " or ".join(f"--format {name}" for _, name, _ in fits)
    if any(instance != fits[0][2] for _, _, instance in fits[1:]):
        raise source.error(1, f"the file fits several formats with different results; give {flags}")
    if faults:
        likeness, number, name, cause = max(faults, key=lambda fault: fault[:2])
        if not fits:
            guessed = f"read as {name}, unless --format says otherwise" * (len(faults) > 1)
            raise _fault(source, name, number, cause, guessed)
        # A small damaged file can fit another format by chance.
        if likeness is Likeness.COUNTED and all(fit[0] is Likeness.POSSIBLE for fit in fits):
            raise _fault(source, name, number, cause, f"laid out as {name}, but reads with {flags}")
    return fits[0][1:]


def _fault(source: Source, name: str, line: int, cause: str, remark: str = "") -> FileError:
    if limits.is_reached(cause):
        return source.error(line, cause)
    remarks = "; ".join(filter(None, (FORMATS[name].likely_cause(source), remark)))
    return source.error(line, f"{cause} ({remarks})" if remarks else cause)
