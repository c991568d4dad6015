import gzip
from fractions import Fraction

import highspy
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import rocover
from rocover import CoveringProgram, InputError, LimitError, Multicover, Names, SetCover
from rocover.formats import convert
from rocover.formats.native import from_native, to_native
from rocover_checks.strategies import instances

WRITTEN = ["json", "mps", "lp"]
AWKWARD = ["a", "b", "e1", "End", "st", "RHS", "BND", "obj", "x0", "r1", "link_0", "serve_0", "7"]
AWKWARD += ["inflow", "nancy", "free", "'MARKER'", "$a", "*", "", " ", "a\nEnd", "a-b", "a,b", "é"]
NAMES = st.sampled_from(AWKWARD) | st.text(max_size=4)
FRACTIONS = st.fractions(0, 50, max_denominator=10**12)


@st.composite
def rich_instances(draw, costs=FRACTIONS):
    """Instances with awkward names, and with costs that are not decimals."""
    instance = draw(instances())
    document = to_native(instance)
    for key, count in (("element_names", instance.size), ("resource_names", len(instance.costs))):
        if draw(st.booleans()):
            document[key] = [draw(NAMES) for _ in range(count)]
    if "costs" in document and draw(st.booleans()):
        document["costs"] = [draw(costs) for _ in instance.costs]
    return from_native(document)


def highs_optimum(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.setOptionValue("mip_rel_gap", 0)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


@pytest.mark.parametrize("to", WRITTEN)
@given(instance=rich_instances())
@example(instance=SetCover([], []))
@example(instance=Multicover(0, [[]], [0]))
@example(instance=Multicover(2, [[0, 1], [1]], [1, 1]))
@example(instance=CoveringProgram(["1e-300", 10**40 + 1], [["1/1000003", "1/999983"], ["1/64", 1]]))
def test_every_instance_comes_back_as_itself(read, to, instance):
    assert read(convert(instance, to=to)) == instance


@pytest.mark.parametrize("to", ["mps", "lp"])
@given(instance=rich_instances(st.fractions(0, 9, max_denominator=7)))
@example(instance=CoveringProgram([1, "1/3"], [["333334/1000003", "1/7"], ["1/3", "4999/9973"]]))
def test_highs_finds_the_same_optimum(tmp_path_factory, to, instance):
    path = tmp_path_factory.getbasetemp() / f"model.{to}"
    convert(instance, output=path)
    assert highs_optimum(path) == pytest.approx(float(rocover.solve(instance).opt), abs=1e-5)


@pytest.mark.parametrize("to", ["mps", "lp"])
@pytest.mark.parametrize("name", AWKWARD)
def test_no_name_confuses_a_reader(tmp_path, to, name):
    instance = SetCover([2, 3], [[0], [0, 1]], names=Names((name, "row"), (name, "column")))
    convert(instance, output=tmp_path / f"model.{to}")
    assert rocover.load(tmp_path / f"model.{to}") == instance
    assert highs_optimum(tmp_path / f"model.{to}") == pytest.approx(2)


@pytest.mark.parametrize("to", ["mps", "lp"])
def test_an_edited_cost_overrules_its_note(read, to):
    text = convert(SetCover(["1/3"], [[0]]), to=to)
    assert read(text.replace("0.33333333333333333", "0.25")).costs == (Fraction(1, 4),)


def test_the_name_of_the_output_chooses_format_and_compression(tmp_path):
    instance = SetCover([1], [[0]])
    text = convert(instance, output=tmp_path / "a.MPS.gz")
    assert text == convert(instance, to="mps")
    assert gzip.decompress((tmp_path / "a.MPS.gz").read_bytes()).decode() == text
    with pytest.raises(InputError, match="choose from json, mps, lp"):
        convert(instance, output=tmp_path / "a.csv")


@pytest.mark.parametrize("to", WRITTEN)
def test_a_file_that_could_not_be_read_back_is_not_written(tmp_path, to):
    with pytest.raises(LimitError, match=r"limit of ±?1,000"):
        convert(SetCover([Fraction(1, 3**3000)], [[0]]), to=to, output=tmp_path / "out")
    assert not list(tmp_path.iterdir())
