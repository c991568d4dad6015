"""One small file of each format: as it is, as people save it, and damaged."""

import gzip
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rocover import FacilityLocation, InputError, Names, SetCover
from rocover.formats.detection import FORMATS

ELEMENTS = [[0, 1], [1, 2, 3], [0, 3]]
COVER = SetCover([4, "5/2", 3, 7], ELEMENTS)
NAMED = SetCover(COVER.costs, ELEMENTS, names=Names(("u", "v", "w"), ("a", "b", "c", "d")))
SITES = FacilityLocation([7500, 0], [[0, "25/2"], [8, 9], [3, 1]])

SAMPLES = {
    "json": (
        '{\n"problem": "set-cover",\n"costs": [4, 2.5, 3, 7],\n'
        '"elements": [[0, 1], [1, 2, 3], [0, 3]]\n}\n',
        COVER,
    ),
    "scp": ("3 4\n4 2.5 3 7\n2 1 2\n3 2 3 4\n2 1 4\n", COVER),
    "rail": ("3 4\n4 2 1 3\n2.5 2 1 2\n3 1 2\n7 2 2 3\n", COVER),
    "steiner": ("5 3\n1 2 3\n3 4 5\n5 1 4\n", SetCover([1] * 5, [[0, 1, 2], [2, 3, 4], [0, 3, 4]])),
    "cap": ("2 3\ncapacity 7500.\n90 0.\n11\n.00000 12.50\n12\n8 9\n13\n3 1\n", SITES),
    "ufllib": ("FILE: two sites\n2 3 0\n1 7500 0 8 3\n2 0 12.5 9 1\n", SITES),
    "hgr": ("c a comment\np hs 4 3\n1 2\n2 3 4\n4 1\n", SetCover([1] * 4, ELEMENTS)),
    "mps": (
        "NAME demo\nROWS\n N cost\n G u\n L v\n G w\nCOLUMNS\n m 'MARKER' 'INTORG'\n"
        " a cost 4 u 1\n a w 1\n b cost 2.5 u 1\n b v -1\n c cost 3 v -1\n m 'MARKER' 'INTEND'\n"
        " d cost 7 v -1\n d w 1\nRHS\n r u 1 v -1\n r w 1\nBOUNDS\n BV bnd d\nENDATA\n",
        NAMED,
    ),
    "lp": (
        "Minimize\n obj: 4 a + 2.5 b + 3c\n + 7 d\nSubject To\n u: a + b >= 1\n"
        " v: - b - c - d <= -1\n w: a + d >= 1\nBounds\n 0 <= a <= 1\nGenerals\n a\n"
        "Binaries\n b c d\nEnd\n",
        NAMED,
    ),
    "csv": ("name,a,b,c,d\ncost,4,2.5,3,7\nu,1,1,0,0\nv,0,1,1,1\nw,1,0,0,1\n", NAMED),
}
COMMENT = {"mps": "*", "lp": "\\", "hgr": "c", "json": "//"}

SAVED = {
    "as it is": lambda text: text,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "dos end of file": lambda text: text + "\x1a",
    "tabs": lambda text: text.replace(" ", "\t"),
    "blank rows": lambda text: "\n" + text.replace("\n", " \n\n  \n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "no final newline": str.rstrip,
    "title": lambda text: "Minimum cover, 3 by 4\n\n" + text,
    "title in a code page": lambda text: ("Überdeckung\n" + text).encode("cp1252"),
    "code fence": lambda text: f"```text\n{text}```\n",
}


def test_every_format_has_a_sample():
    assert SAMPLES.keys() == FORMATS.keys()


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("name", SAMPLES)
def test_the_way_a_file_is_saved_changes_nothing(read, name, saved):
    text, instance = SAMPLES[name]
    assert read(SAVED[saved](text)) == instance
    assert read(SAVED[saved](text), format=name) == instance


@pytest.mark.parametrize("name", SAMPLES)
def test_comments_change_nothing(read, name):
    text, instance = SAMPLES[name]
    comment = f"{COMMENT.get(name, '#')} row 1, or 2 rows\n"
    assert read(comment + text.replace("\n", "\n" + comment)) == instance


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
@pytest.mark.parametrize("name", SAMPLES)
def test_letter_case_changes_only_names(read, name, case):
    text, instance = SAMPLES[name]
    found = read(case(text))
    assert (found.kind, found.fields()) == (instance.kind, instance.fields())


@pytest.mark.parametrize("gap", [" ", "\t"])
@pytest.mark.parametrize("width", [1, 2, 3, 4, 5, 7, 100])
@pytest.mark.parametrize("name", ["scp", "rail", "steiner", "cap", "ufllib"])
def test_lines_may_break_anywhere(read, name, width, gap):
    text, instance = SAMPLES[name]
    words = text.removeprefix("FILE: two sites").split()
    lines = [gap.join(words[k : k + width]) for k in range(0, len(words), width)]
    assert read("\n".join(lines)) == instance


@pytest.mark.parametrize("name", [name for name in SAMPLES if name != "csv"])
def test_a_file_cut_at_any_character_is_refused(read, name):
    text = SAMPLES[name][0].rstrip()
    # Only the counts show that something is missing, and PACE does not count within a line.
    last = text.rindex("\n") if name == "hgr" else len(text) - 1
    for end in range(last + 1):
        with pytest.raises(InputError):
            read(text[:end], format=name)


@pytest.mark.parametrize("bad", ["-7", "NaN", "1e999999999", "9" * 1001], ids=lambda bad: bad[:12])
@pytest.mark.parametrize("name", [name for name in SAMPLES if name not in ("steiner", "hgr")])
def test_a_bad_cost_is_refused_at_its_line(refusal, name, bad):
    text = SAMPLES[name][0]
    before, after = re.split(r"7500\.?|7", text)
    message = refusal(before + bad + after)
    assert message.startswith(f"{before.count(chr(10)) + 1}: ")
    assert re.search("negative|not a (finite )?number|limit", message)


PIECES = [*"0129 \n\t,;:+-./*\\#$[]{}\"'<=>eéx\0", "1e999999999", "9" * 30, "nan", "inf", "null"]
PIECES += ["RHS", "End", "cost", "demand", "BV", "\\ rocover 1 row u [", "sep=", "true"]
EDITS = st.tuples(st.integers(0, 400), st.integers(0, 6), st.sampled_from(["", *PIECES]))


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=150)
@given(edits=st.lists(EDITS, min_size=1, max_size=4), named=st.booleans())
def test_a_mutated_file_is_read_or_raises_the_input_error(read, name, edits, named):
    text = SAMPLES[name][0]
    for position, length, piece in edits:
        position %= len(text) + 1
        text = text[:position] + piece + text[position + length :]
    try:
        instance = read(text, format=name if named else None)
    except InputError as error:
        assert re.search(r"file:\d+: \S", str(error))
    else:
        assert all(cost >= 0 for cost in instance.costs)
        assert all(
            instance.support(e) for e in range(instance.size) if instance.kind == "set-cover"
        )
