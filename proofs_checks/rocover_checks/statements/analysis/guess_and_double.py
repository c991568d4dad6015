"""§3.4: guessing Est and doubling it costs a constant factor.

The paper omits the argument. Condition on the set of elements in each phase: they arrive in
random order, and Est is at least their optimum. The phases' estimates form a geometric series.
"""

from functools import partial

from rocover.estimate import Doubling
from rocover_checks.statements.analysis.competitive_ratio import against, guarantee
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.facts import describe_arrival
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Skip, condition, requirement


def phases(survey: Survey) -> Inequalities:
    setting, problem = survey.setting, survey.setting.problem
    algorithm, rule = setting.algorithm, setting.algorithm.est_rule
    if not isinstance(rule, Doubling):
        raise Skip("needs --est doubling-lp or doubling-opt")
    for site in survey.sites:
        if rule.is_final(site.state.est):
            continue
        for element in sorted(site.state.waiting):
            arrival = algorithm.arrive(site.state, element)
            est, where = arrival.state.est, partial(describe_arrival, arrival)
            optimum = rule.optimum(rule.elements - site.state.waiting | {element})
            yield condition("prefix optimum ≤ Est", optimum, est, where)
            if est != site.state.est:
                yield condition("Est ≤ 2·prefix optimum", est, 2 * optimum, where)
                restarted = arrival.state.learner == algorithm.fresh_learner(est)
                yield requirement("the learner restarts", restarted, where)
    if problem.repeatable and algorithm.boxed:
        raise Skip("needs each prefix's p* in the learner's region, which --boxed does not ensure")
    constants, opt = problem.constants, setting.opt
    last_phase = guarantee(constants, problem.size, len(problem.costs), 2 * opt, opt)
    bound = 2 * last_phase + 4 * (constants.alpha + 1) * opt
    yield against(survey, "E cost ≤ 2·F(2·OPT) + 4(α+1)·OPT", bound)


STATEMENT = Statement(
    title="Guess and double",
    items=("§3.4 (guess and double)",),
    hypotheses="Est starts at the least cost and doubles until it reaches the LP or integer "
    "optimum of the elements seen. The bound doubles in a CIP.",
    code="estimate.py",
    rests_on=("competitive-ratio", "regret", "step-cost"),
    claims=(
        Claim(
            id="guess-and-double",
            text="E cost ≤ 2·F(2·OPT) + 4(α+1)·OPT, and Est, once raised, stays within twice the "
            "prefix's "
            "optimum",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le 2 F(2\, \mathrm{Opt}) + "
            r"4 (\alpha+1)\, \mathrm{Opt}",
            attained="E cost/OPT",
            on_instance=phases,
        ),
    ),
)
