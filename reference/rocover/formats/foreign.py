"""Formats that rocover does not read, so that a refusal can name them."""

import re

from rocover.formats.text import FileError, Source

_EXPORT = "have the program that reads it write MPS or LP"
_TABLE = "save the matrix as CSV"
_SIGNS = {
    r"\A\s*+%%?MatrixMarket": (
        "Matrix Market",
        "pass scipy.io.mmread(path) to rocover.from_data, or save the matrix as CSV",
    ),
    r"^\* #variable=": ("OPB, for pseudo-Boolean solvers", _EXPORT),
    r"^[ \t]*+(?:/\*.*?\*/\s*+)?(?:min|max)(?:imi[sz]e)?[ \t]*+:[^;\\]*+;": (
        "lp_solve's dialect of LP",
        "only CPLEX LP is read, so convert it with lp_solve -parse FILE -wfmps OUT",
    ),
    r"^[ \t]*+(?:param|set|var)\b[^;,\n]*(?::=|\{[^;]*;|;[ \t]*$)": ("AMPL or MathProg", _EXPORT),
    r"^[ \t]*+\w++[ \t]*+=[ \t]*+(?:\d++|[\[{][^;]*+);": ("MiniZinc or OPL data", _EXPORT),
    r"^(?:NODE_COORD|EDGE_WEIGHT)_(?:SECTION|TYPE)\b": ("TSPLIB", _TABLE),
    r"^[ \t]*+p[ \t]++(?:w?cnf|edge|col|sp|min|max)[ \t]++\d++[ \t]++\d": (
        "DIMACS",
        "of that family only PACE's hitting set, 'p hs', is read",
    ),
    r"^@relation\b": ("ARFF", _TABLE),
    r"\A\s*+<(?:\?xml|!doctype|html|table)\b": ("XML or HTML", _TABLE),
}
_PATTERNS = {re.compile(sign, re.MULTILINE | re.IGNORECASE): says for sign, says in _SIGNS.items()}
_OPENING = 2**16


def refusal(source: Source) -> FileError | None:
    """The error for a file whose opening shows a format that is not read."""
    opening = source.text[:_OPENING]
    for sign, (name, advice) in _PATTERNS.items():
        if found := sign.search(opening):
            cause = f"the file is in a format that is not read: {name}; {advice}"
            return source.error(source.line_at(found.start()), cause)
    return None


def is_declared(source: Source) -> bool:
    """Whether the first line names such a format. Its numbers could fit ours by chance."""
    return next(iter(_PATTERNS)).match(source.text) is not None
