import bz2
import gzip
import tracemalloc

import pytest

from rocover import CoveringProgram, InputError, LimitError, load
from rocover.formats import convert, limits


def peak(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("count", [900_000, 9_000_000, 10**12, 10**400])
@pytest.mark.parametrize(
    "template", ["{0} {0}\n1 1 1\n", "{0} 1\n1 1 1\n", "{0} {0} 0\n1 1 1\n", "p hs {0} {0}\n1\n"]
)
def test_a_declared_size_allocates_nothing(refusal, template, count):
    assert peak(lambda: refusal(template.format(count))) < 2**22


@pytest.mark.parametrize(
    "text",
    [
        "p hs 9000000 1\n1\n",
        "9000000 1\n1 2 3\n",
        '{"problem": "multicover", "resources": 9000000, "elements": [], "demands": []}',
    ],
)
def test_a_tiny_file_cannot_declare_millions_of_resources(refusal, text):
    assert "limit" in refusal(text)


def test_decompression_stops_at_the_limit(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    bomb = gzip.compress(b" " * 2**20) * 1000

    def refuse():
        with pytest.raises(LimitError, match="1 MiB after decompression"):
            read(bomb)

    assert peak(refuse) < 2**24


@pytest.mark.parametrize(
    ("limit", "text"),
    [
        ("MAX_LINES", "1 1\r1\r1\r1\r"),
        ("MAX_TABLE_LINES", "1,0\n" * 4),
        ("MAX_ENTRIES", "1,0,1,1,1\n"),
        ("MAX_ENTRIES", '{"costs": [1, 1, 1, 1, 1]}'),
        ("MAX_DIMENSION", '{"elements": [[], [], []]}'),
    ],
)
def test_each_size_limit_refuses(read, monkeypatch, limit, text):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(LimitError, match="limit of 3"):
        read(text)


def test_a_huge_sparse_program_is_not_written_out_in_full():
    instance = CoveringProgram([1] * 8000, [{e: 1} for e in range(8000)])
    with pytest.raises(LimitError, match="64,000,000 entries"):
        convert(instance)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (gzip.compress(b"1 1 1 1 1")[:-5], "truncated or damaged"),
        (gzip.compress(gzip.compress(b"1")), "twice"),
        (bz2.compress(b"1"), "bzip2"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (b"1 1\n1 1 1\n\0\0\0", "3: .*NUL"),
        ("1 1".encode("utf-16")[:-1], "not valid utf-16"),
        (b"1 1\n" + b"1" * 200_000, "2: .*limit of 65,536"),
        (b"Dear reader", "not recognised.*--format"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_an_instance_says_what_it_is(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_bad_paths_and_flags(tmp_path, read):
    for path in (tmp_path, tmp_path / "missing", "a\0b"):
        with pytest.raises(InputError, match="cannot read"):
            load(path)
    for flag in ("format", "problem", "encoding", "csv_names", "csv_costs", "csv_decimal"):
        with pytest.raises(InputError, match="--" + flag.replace("_", "-")):
            read("1,0\n", **{flag: "wrong"})


PAST_A_LIMIT = [
    "99999999999 3\n1 2 3\n",
    "p hs 99999999999 1\n1\n",
    "1 2\n1e999999999 1\n2 1 2\n",
    "1 2\n" + "9" * 1001 + " 1\n2 1 2\n",
    "1 1\n" + "1" * 200_000,
    ",a\ncost,1e999999999\nu,1\n",
    "Minimize\n1e999999999 x\nSubject To\nx >= 1\nEnd\n",
    "ROWS\n N obj\nCOLUMNS\n x obj 1e999999999\nENDATA\n",
    "ROWS\n N obj\nCOLUMNS\n x obj 1e999999999",
    '{"problem": "set-cover", "costs": [1e999999999], "elements": []}',
    '{"problem": "set-cover", "costs": [1], "elements": [[[0]]]}',
    '{"problem": "multicover", "resources": 99999999999, "elements": [], "demands": []}',
    "[" * 100_000,
]


@pytest.mark.parametrize("text", PAST_A_LIMIT, ids=lambda text: text[:40])
def test_every_limit_is_both_a_limit_error_and_an_input_error(read, text):
    with pytest.raises(LimitError, match=r"file:\d+: .*limit of") as caught:
        read(text)
    assert isinstance(caught.value, InputError)


@pytest.mark.parametrize(
    "text", ["p hs 9000000 1\n1\n", "1 2\n-1 1\n2 1 2\n", ",a\nu,1\nv,past the limit of 5\n"]
)
def test_other_faults_are_not_limits(read, text):
    with pytest.raises(InputError) as caught:
        read(text)
    assert not isinstance(caught.value, LimitError)


@pytest.mark.parametrize(
    ("text", "longest"),
    [
        ("p hs 6 1\n1 2 3 4 5 6\n", 11),
        ("a,b\n1.000,1.000", 11),
        ("ROWS\n N the_cost\nCOLUMNS\nENDATA\n", 11),
    ],
)
def test_a_line_may_be_as_long_as_the_limit_and_no_longer(read, monkeypatch, text, longest):
    monkeypatch.setattr(limits, "MAX_LINE_LENGTH", longest)
    read(text)
    monkeypatch.setattr(limits, "MAX_LINE_LENGTH", longest - 1)
    with pytest.raises(LimitError, match="file:2: the line is longer"):
        read(text)


@pytest.mark.parametrize(("character", "most"), [("é", 4000), ("≥", 2000), ("😀", 1000)])
def test_the_size_limit_counts_the_width_of_the_characters(read, monkeypatch, character, most):
    monkeypatch.setattr(limits, "MAX_BYTES", 4000)
    text = f"c {character}\np hs 1 1\n1\n"
    assert read(text.ljust(most - 1)).size == 1
    with pytest.raises(LimitError, match="larger than the limit"):
        read(text.ljust(most + 1))


@pytest.mark.parametrize("gap", [0, 1, 463, 464, 465, 499, 500, 999])
def test_a_long_json_number_is_found_wherever_it_starts(read, gap):
    template = '{"problem": "set-cover", "costs": [%s], "elements": []}'
    assert read(template % (" " * gap + "9" * 1000)).costs == (10**1000 - 1,)
    with pytest.raises(LimitError, match="a number is longer"):
        read(template % (" " * gap + "9" * 1001))


def test_a_huge_json_exponent_is_refused_before_the_rest_is_parsed(read):
    with pytest.raises(LimitError, match=r"file:2: .*exponent"):
        read('{"costs":\n[1e999999999, not JSON')


@pytest.mark.parametrize(
    ("start", "line"),
    [
        ('{"problem": "set-cover", "costs": [1], "elements": [\n', "[0, 1000, 2000],\n"),
        ("40000 3\n1 1 1\n", "3 1 2 3\n"),
        ("3 40000\n", "1 3 1 2 3\n"),
        ("3 40000\n", "1 2 3\n"),
        ("3 40000\n" + "50 7\n" * 3, "1 20 30 40\n"),
        ("p hs 3 40000\n", "1 2 3\n"),
        ("Minimize\n x\nSubject To\n", " x >= 1\n"),
        ("ROWS\n N obj\n", " G row{}\n"),
        ("", "1,0,1,1,0,0,1,0,1,1,0,0,1,0,1,1,0,0,1,0,1,1,0,1\n"),
    ],
    ids=["json", "scp", "rail", "steiner", "cap", "hgr", "lp", "mps", "csv"],
)
def test_a_large_truncated_file_is_refused_before_it_is_built(refusal, monkeypatch, start, line):
    monkeypatch.setattr("rocover.formats.text._LARGE", 1000)
    monkeypatch.setattr("rocover.formats.text._BLOCK", 1000)
    text = start + "".join(line.replace("{}", str(k)) for k in range(30_000))[:-3]
    assert "truncated" in refusal(text)
    assert peak(lambda: refusal(text)) < 2**20 + 4 * len(text)
