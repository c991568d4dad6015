"""Every allowance for rounding, beside the wrong program that must not hide behind it."""

from fractions import Fraction

import false_alarms
import numpy as np
import pytest
from numpy_cover import NumpyCover
from seeded_bugs import BUGS, ClosedWinsTie, DoublesAtEquality, HalfIsCovered, LastTie, OpenBall

from rocover import CoveringProgram, FacilityLocation, Multicover, SetCover
from rocover.problems import PROBLEMS
from rocover_checks.oracle import Case, conform, drive, tracker
from rocover_checks.oracle.driver import algorithm_for
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.messages import arrive_message, as_double, start_message

HAIR = Fraction(1, 10**18)
ON_A_KINK = SetCover([1] * 4, [[0, 1], [2], [3]])


class NoLuck(NumpyCover):
    """Only certain draws come up."""

    def uniforms(self, message):
        return np.full(len(self.c), 1 - 2**-53)


def trace_of(program, instance, est, *, learner="omd", without=("est",)):
    case = Case(instance, tuple(range(instance.size)), 0, learner, est, False)
    algorithm = algorithm_for(case)
    run = type("Program", (program, NoLuck), {})(start_message(case, algorithm, as_double))
    asked = (arrive_message(case, algorithm, t, as_double, own_coins=True) for t in case.order)
    lines = [{k: v for k, v in run.arrive(m).items() if k not in without} for m in asked]
    return [{"format": 1, "learner": learner, "est": est}, *lines]


class Plain(NumpyCover):
    pass


def at_kinks(share):
    class Program(NumpyCover):
        def learn(self, e, plan, p):
            if abs(plan.row @ p - plan.cap) < 1e-12:
                plan = plan._replace(scale=share * plan.scale, cap=np.inf)
            super().learn(e, plan, p)

    return Program


def halves(excess):
    return CoveringProgram([1, 9], [[1, 0], [Fraction(1, 2) + excess, 0]])


def outcome(instance, trace, **options):
    """The allowances followed if the trace holds, the field if it fails, else "undecided"."""
    result = conform(instance, trace, **options)
    if result:
        return [allowance.kind for allowance in result.allowances]
    return result.divergence.field if result.status == "fails" else result.status


def test_no_false_alarm_on_instances_that_are_hard_on_floats():
    results = list(false_alarms.verdicts(600, seed=1))
    assert [(variant, case) for variant, case, result in results if not result] == []
    followed = {allowance.kind for _, _, result in results for allowance in result.allowances}
    assert followed >= {"kink", "tie", "radius", "half-cover", "ceiling", "doubling"}
    assert {case.instance.kind for _, case, _ in results} == set(PROBLEMS)


@pytest.mark.parametrize(
    ("share", "strict", "paper", "exact"),
    [
        (0, [], [], []),
        (1, ["kink"], ["kink"], "weights"),
        (0.3, "weights", ["kink"], "weights"),
        (1.01, "weights", "weights", "weights"),
        (-0.01, "weights", "weights", "weights"),
    ],
)
@pytest.mark.parametrize("learner", ["omd", "prod"])
def test_supergradients_at_a_kink(learner, share, strict, paper, exact):
    trace = trace_of(at_kinks(share), ON_A_KINK, "2", learner=learner)
    assert outcome(ON_A_KINK, trace) == strict
    assert outcome(ON_A_KINK, trace, mode="paper") == paper
    assert outcome(ON_A_KINK, trace, tolerance=0) == exact


def test_paper_mode_finds_the_supergradient_when_a_cap_binds_part_way():
    instance = CoveringProgram([1, 3, 4], [["1/2", "3/4", 0], [0, 0, 1], [0, 0, 1]])
    for share in (0.05, 0.5, 0.95):
        result = drive(at_kinks(share), instance, order=[0, 1, 2], est=6, boxed=True, mode="paper")
        assert result and result.allowances[0].kind == "kink"


def test_the_far_side_of_a_kink_is_allowed_only_within_the_tolerance():
    program = BUGS["gradient-past-cap"].program
    assert outcome(ON_A_KINK, trace_of(program, ON_A_KINK, "2.0000000001"))[0] == "kink"
    assert outcome(ON_A_KINK, trace_of(program, ON_A_KINK, "2.0000001")) == "weights"


@pytest.mark.parametrize(
    ("program", "instance", "est", "strict", "paper"),
    [
        (LastTie, SetCover([".1", ".1"], [[0, 1]]), "1", "backup", ["tie"]),
        (Plain, SetCover([1 + HAIR, 1], [[0, 1]]), "1", ["tie"], ["tie"]),
        (LastTie, CoveringProgram([".1", ".2"], [["1/6", "1/3"]]), "9", "backup", ["tie"]),
        (LastTie, CoveringProgram([0, 0], [["1/3", 1]]), "9", "backup", ["tie"]),
        (Plain, CoveringProgram([".9", ".3"], [[".3", ".1"]]), "9", *[["draw", "tie"]] * 2),
        (ClosedWinsTie, FacilityLocation([1, 0], [[1, 2]]), "9", "backup", ["tie"]),
        (Plain, FacilityLocation([".2", ".3"], [[".1", 0]]), "9", ["tie"], ["tie"]),
        (HalfIsCovered, halves(0), "9", "kappa", ["half-cover"]),
        (Plain, halves(HAIR), "9", *[["half-cover"]] * 2),
        (Plain, CoveringProgram([1], [["1/49"]]), "99", ["ceiling"], ["ceiling"]),
        (BUGS["floor-plus-one"].program, CoveringProgram([1], [["1/4"]]), "9", *["backup"] * 2),
        (OpenBall, FacilityLocation([2, 5], [[0, 1], [0, 0]]), "2", "weights", "weights"),
        (Plain, FacilityLocation([".7", 1], [[".1", ".4"], [0, 0]]), ".8", ["radius"], ["radius"]),
    ],
)  # fmt: skip
def test_a_close_comparison_is_free_only_where_floats_round(program, instance, est, strict, paper):
    trace = trace_of(program, instance, est)
    assert outcome(instance, trace) == strict
    assert outcome(instance, trace, mode="paper") == paper


def test_paper_mode_allows_any_unowned_sets_in_multicover():
    instance = Multicover(4, [[0, 1, 2]], [2])

    def paper(backup, mode="paper"):
        line = {"element": 0, "kappa": 2, "backup": backup, "sampled": {}, "cost": 2}
        return outcome(instance, [{"format": 1, "learner": "omd", "est": 2}, line], mode=mode)

    assert paper({"1": 1, "2": 1}) == ["tie"]
    assert paper({"1": 1, "2": 1}, "strict") == "backup"
    assert paper({"1": 2}) == paper({"1": 1, "3": 1}) == paper({"1": 1}) == "backup"


def test_doubling_at_a_tie_is_free_only_for_a_program_that_solves_for_itself():
    instance = SetCover([1, 3], [[0]])
    trace = trace_of(DoublesAtEquality, instance, "doubling-lp")
    assert outcome(instance, trace) == ["doubling"]
    assert outcome(instance, trace, tolerance=0) == "weights"
    assert drive(DoublesAtEquality, instance).divergence.field == "est"


def test_an_optimum_a_hair_above_est_need_not_double_it():
    instance = SetCover([1, 1 + HAIR], [[1]])
    assert outcome(instance, trace_of(Plain, instance, "doubling-lp")) == ["doubling"]


def test_backup_may_list_the_open_facility_that_attains_kappa():
    instance = FacilityLocation([0, 0], [[1, 2]])
    header, line = trace_of(Plain, instance, "1")
    assert outcome(instance, [header, line | {"backup": {"0": 1}}]) == []
    assert outcome(instance, [header, line | {"backup": {"1": 1}}]) == "backup"


def test_an_est_that_rounds_to_just_below_kappa():
    instance = SetCover(["1/3"], [[0]])
    header, line = trace_of(Plain, instance, "opt")
    assert outcome(instance, [header | {"est": 1 / 3}, line]) == []


def test_a_missing_draw_is_excused_only_if_the_programs_own_q_made_it_possible():
    instance = SetCover([1], [[0]])
    header, line = trace_of(Plain, instance, "1")

    def missing(weight):
        trace = [header, line | {"sampled": {}, "weights": [weight]}]
        return outcome(instance, trace, tolerance="1e-5")

    assert missing(1 - 2**-24) == missing(1 - 2**-53) == ["draw"]
    assert missing(1.0) == missing(1 + 2**-52) == missing(1) == "sampled"


@pytest.mark.parametrize("digits", range(10, 18))
@pytest.mark.parametrize(("cost", "copies"), [(Fraction(1, 3), 1), (Fraction(9, 10), 3)])
def test_printing_few_digits_does_not_excuse_a_missing_draw(cost, copies, digits):
    """q is exactly ``copies``, and either κ or the weight is rounded down in print."""
    instance = CoveringProgram([cost], [[Fraction(1, copies)]])
    kappa, weight = (float(f"{float(x):.{digits}g}") for x in (cost * copies, 3 / cost))

    def drawing(count):
        line = {"element": 0, "kappa": kappa, "weights": [weight], "backup": {"0": copies}}
        line |= {"sampled": {"0": count}, "cost": 2 * cost * (copies + count)}
        return outcome(instance, [{"format": 1, "learner": "omd", "est": 3}, line])

    assert drawing(copies) == []
    assert drawing(copies - 1) == drawing(copies + 1) == "sampled"


@pytest.mark.parametrize("field", ["kappa", "cost", "est", "weights"])
def test_a_gap_that_six_digits_explain_comes_with_advice(field):
    instance = SetCover(["1/3", 1], [[0]])
    header, line = trace_of(Plain, instance, "opt", without=())

    def rule(factor):
        wrong = (np.array(line[field]) * factor).tolist()
        return conform(instance, [header, line | {field: wrong}]).divergence.rule

    assert "raise the tolerance" in rule(1 - 1e-6)
    assert "raise the tolerance" not in rule(0.9)


def test_the_tolerance_scales_with_the_costs():
    instance = SetCover(["1e-30"], [[0]])
    header, line = trace_of(Plain, instance, "opt")
    assert outcome(instance, [header, line | {"cost": 1.001e-30}]) == "cost"


def test_past_the_limit_on_branches_the_learner_is_undecided_but_the_rest_is_checked(monkeypatch):
    trace = trace_of(at_kinks(1), ON_A_KINK, "2")
    del trace[2]["weights"]
    assert outcome(ON_A_KINK, trace) == ["kink"]
    monkeypatch.setattr(tracker, "MAX_BRANCHES", 1)
    assert outcome(ON_A_KINK, trace) == "undecided"
    assert outcome(ON_A_KINK, [*trace[:-1], trace[-1] | {"cost": 7}]) == "cost"


def test_a_supergradient_that_no_weights_reveal_is_undecided():
    trace = trace_of(at_kinks(0.5), ON_A_KINK, "2")
    del trace[2]["weights"]
    assert outcome(ON_A_KINK, trace, mode="paper") == "undecided"
    assert outcome(ON_A_KINK, trace) == "weights"


def test_a_weight_that_underflows_and_grows_back_is_not_blamed(monkeypatch):
    """A number format with a tiny range stands in for doubles, which take thousands of rounds."""

    class Flushing(NumpyCover):
        def project(self, x):
            return super().project(np.where(x < 2.0**-18, 0, x))

    def tug(rounds_back):
        instance = FacilityLocation([0, 4, 4], [[2, 0, None]] * 120 + [[2, None, 0]] * rounds_back)
        trace = trace_of(Flushing, instance, "2", learner="prod")
        return conform(instance, trace, tolerance="0.01")

    assert tug(0)
    assert tug(30).status == "fails"
    monkeypatch.setattr(Margin, "underflow_bits", 14)
    assert tug(30).status == "undecided" and "underflow" in tug(30).notes[0]
