"""MPS and LP as other programs write them."""

import re

import pytest

from rocover import CoveringProgram, FacilityLocation, Multicover, SetCover

BINARY = "Binaries\n x y"
INTEGER = "Generals\n x y"


def lp(rows="c: x + y >= 1", kinds=BINARY, objective="Minimize\n x + y"):
    return f"{objective}\nSubject To\n{rows}\n{kinds}\nEnd\n"


def mps(bounds="", rhs=" rhs c 1", sense="G", top=""):
    return (
        f"{top}NAME\nROWS\n N obj\n {sense} c\nCOLUMNS\n m 'MARKER' 'INTORG'\n x obj 2 c 1\n"
        f" m 'MARKER' 'INTEND'\nRHS\n{rhs}\nBOUNDS\n{bounds}\nENDATA\n"
    )


def same(found, expected):
    return (found.kind, found.fields()) == (expected.kind, expected.fields())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (lp(), SetCover([1, 1], [[0, 1]])),
        (lp("2 x + 5 y > 2"), SetCover([1, 1], [[0, 1]])),
        (lp("x + 0 y + x - x + 1 => 2"), SetCover([1, 1], [[0]])),
        (lp("x + y >= 2"), Multicover(2, [[0, 1]], [2])),
        (lp("-3 x - 3 y =< -6\ny >= 0"), Multicover(2, [[0, 1], [1]], [2, 0])),
        (lp(kinds=INTEGER), CoveringProgram([1, 1], [[1, 1]])),
        (lp("0.1 x + 7 y >= .3", INTEGER), CoveringProgram([1, 1], [["1/3", 1]])),
        (lp("x >= 3", f"Bounds\nx <= 3\n{INTEGER}"), CoveringProgram([1, 1], [["1/3", 0]])),
        (
            lp("x >= 3", f"Bounds\n0 <= x <= +inf\ny <= 1e30\n{INTEGER}"),
            CoveringProgram([1, 1], [["1/3", 0]]),
        ),
        (lp(kinds=f"Bounds\n1 >= x\ny <= 1.5\n{INTEGER}"), SetCover([1, 1], [[0, 1]])),
        (
            "\\* model *\\\nmin\nobj:\n+2 v[0,-1]\n+1 w(1_a)\ns.t.\nc_l:\n+1 v[0,-1]\n>= 1\n"
            "bin\nv[0,-1] w(1_a)\ngen\nsemi\nend\n",
            SetCover([2, 1], [[0]]),
        ),
        (mps(), SetCover([2], [[0]])),
        (mps(" UP b x 1"), SetCover([2], [[0]])),
        (mps(" BV x", " c 1"), SetCover([2], [[0]])),
        (mps(" BV b x 1.0", top="OBJSENSE\n MIN\n"), SetCover([2], [[0]])),
        (mps(" LO b x 0", " rhs c 3"), CoveringProgram([2], [["1/3"]])),
        (mps(" PL b x", " rhs c 3 $ three"), CoveringProgram([2], [["1/3"]])),
        (mps(" UP x Infinity"), CoveringProgram([2], [[1]])),
        (mps().replace(" G c", " N spare\n G c"), SetCover([2], [[0]])),
    ],
)
def test_the_program_decides_the_problem(read, text, expected):
    assert same(read(text), expected)


def test_names_in_fixed_mps_may_hold_spaces(read):
    instance = read(
        "NAME          FIXED\nROWS\n N  COST\n G  ROW A\n G  ROW B\nCOLUMNS\n"
        "    SET 1     COST               2.5   ROW A               1.\n"
        "    SET 1     ROW B                1\n"
        "RHS\n              ROW A                1   ROW B                1\n"
        "BOUNDS\n BV           SET 1\nENDATA\n"
    )
    assert same(instance, SetCover(["5/2"], [[0], [0]]))
    assert (instance.names.elements, instance.names.resources) == (("ROW A", "ROW B"), ("SET 1",))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (lp("c: x + y = 1"), "4: row 'c' is an equality"),
        (lp("c: x - y >= 1"), "4: row 'c' .*negative entry in column 'y'"),
        (lp("c: x + y <= 1"), "4: row 'c' .*negative entry in column 'x'"),
        (lp("c: x + y >= 3"), "4: .*'c'.* cannot be satisfied"),
        (lp("c: 0 x >= 1"), "4: row 'c' cannot be satisfied"),
        (lp("c: x + 2 y >= 2"), "4: row 'c' makes the upper bound 1 of column 'x' bind"),
        (lp("c: x + y >= 1.5"), "4: row 'c' makes the upper bound"),
        (lp("c: x + y >= 2", objective="min\n 2 x + y"), "4: row 'c' makes the upper bound"),
        (lp("c: x >= 3", f"Bounds\nx <= 2.9\n{INTEGER}"), "4: .*upper bound 2 of column 'x'"),
        (lp("d: x + y = 0\nc: x >= 1"), "5: row 'c' .*nothing covers it, with 'x' fixed to 0"),
        (lp("c: x >= 1\nc: y >= 1"), "5: row 'c' is declared twice"),
        (lp("c: x y >= 1"), "4: expected .* row 'c'"),
        (lp("c: x >= y"), "4: .*row 'c'"),
        (lp("c: x >= 1 + y\n x >= 1"), "4: expected the end of row 'c'"),
        (lp("c: 1 <= x + y <= 2"), "4: .*row 'c'"),
        (lp("c: x + [ y ^ 2 ] >= 1"), "4: .*linear"),
        (lp(kinds="Binaries\n x"), "2: column 'y' is continuous"),
        (lp(kinds=f"Bounds\nx >= 1\n{BINARY}"), "6: column 'x' has the lower bound 1"),
        (lp(kinds=f"Bounds\nx <= -1\n{BINARY}"), "6: column 'x' has the upper bound -1"),
        (lp(kinds=f"Bounds\nx free\n{INTEGER}"), "6: column 'x' has the lower bound -inf"),
        (lp(kinds=f"{BINARY}\nSOS\n s: S1:: x:1 y:2"), "8: .*no 'SOS' section"),
        (lp(objective="Maximize\n x + y"), "1: .*maximisation"),
        (lp(objective="Minimize\n x + y + 5"), "2: .*constant"),
        (lp().removesuffix("End\n"), "6: .*truncated"),
        (mps(sense="E"), "4: row 'c' is an equality"),
        (mps(rhs=" rhs c 2"), "4: .*bind .a MARKER column's default"),
        (mps(rhs=" rhs c 1 obj 5"), "10: .*constant"),
        (mps(rhs=" rhs c 1 c 1"), "10: row 'c' has two right sides"),
        (mps(rhs=" rhs c 1\n other obj 0"), "11: .*second set"),
        (mps(rhs=" rhs d 1"), "10: row 'd' is not in ROWS"),
        (mps(rhs=" rhs c 1\nRANGES\n r c 4"), "12: row 'c' has a range"),
        (mps(" UP b y 1"), "12: column 'y' is not in COLUMNS"),
        (mps(" FX b x 1"), "12: column 'x' has the lower bound 1"),
        (mps(" MI b x"), "12: column 'x' has the lower bound -inf"),
        (mps(" UP b x -1e30"), "12: column 'x' has the upper bound -inf"),
        (mps(" SC b x 1"), "12: .*no bound like"),
        (mps("QUADOBJ\n x x 1"), "12: 'QUADOBJ'"),
        (mps().replace("obj 2", "c 2"), "7: column 'x' has two entries in row 'c'"),
        (mps().replace("INTORG", "INTEND"), "7: column 'x' is continuous"),
        (mps(top="OBJSENSE\n    MAX\n"), "2: .*maximisation"),
        (mps(top="OBJSENSE MAXIMIZE\n"), "1: .*maximisation"),
        (mps().replace("COLUMNS", "OBJSENSE\n MAX\nCOLUMNS"), "6: .*maximisation"),
        (mps(top="*SENSE:Maximize\n"), "1: .*maximisation"),
        (mps(top="* rocover 2 problem cip\n"), "1: .*upgrade"),
    ],
)
def test_anything_else_is_refused_by_row_or_column(refusal, text, expected):
    assert re.match(expected, refusal(text))


def test_the_problem_flag_chooses_only_among_equal_programs(read, refusal):
    assert same(read(lp(), problem="multicover"), Multicover(2, [[0, 1]], [1]))
    assert same(read(lp(kinds=INTEGER), problem="set-cover"), SetCover([1, 1], [[0, 1]]))
    assert "holds multicover" in refusal(lp("x + y >= 2"), problem="set-cover")
    assert "bind" in refusal(lp("x + y >= 2"), problem="cip")


def test_facility_location_needs_no_flag(read, refusal):
    text = (
        "Minimize\n 3 y0 + 4 y1 + 2 a + b\nSubject To\n a + b = 1\n a - y0 <= 0\n y1 - b >= 0\n"
        "Binaries\n y0 y1\nEnd\n"
    )
    assert same(read(text, problem="facility-location"), FacilityLocation([3, 4], [[2, 1]]))
    assert read(text) == read(text, problem="facility-location")
    for old, new in [("y1 - b", "y1 - a"), ("y1 - b", "y0 - b"), ("= 1", "= 2"), (" y0 y1", " y0")]:
        assert "as facility location" in refusal(
            text.replace(old, new), problem="facility-location"
        )


def test_a_declared_encoding_is_used(read):
    text = "\\ENCODING=ISO-8859-1\n" + lp().replace(" y", " é")
    assert read(text.encode("latin-1")).names.resources == ("x", "é")


def test_the_constant_of_older_pyomo_is_dropped_only_if_unused(read, refusal):
    fixed = "\nc_e_ONE_VAR_CONSTANT:\nONE_VAR_CONSTANT = 1.0"
    assert read(lp("c: x + y >= 1" + fixed)) == read(lp())
    assert "equality" in refusal(lp("c: x + y + ONE_VAR_CONSTANT >= 1" + fixed))
    costly = "Minimize\n x + y + 5 ONE_VAR_CONSTANT"
    assert "equality" in refusal(lp("c: x + y >= 1" + fixed, objective=costly))


@pytest.mark.parametrize(
    ("text", "more"),
    [(lp(), "Bounds\n x <= 0\n"), (lp(), lp()), (mps(), "QMATRIX\n x x 2\n"), (mps(), mps())],
)
def test_remarks_may_follow_the_end_but_a_section_may_not(read, refusal, text, more):
    assert read(text + "Saved on Monday\n") == read(text)
    assert "a file holds one program" in refusal(text + more)
