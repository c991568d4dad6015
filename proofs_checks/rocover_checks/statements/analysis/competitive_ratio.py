"""Lemma 4.1 and Theorems 3.1, 5.1, 5.2 and 5.3, with the constants behind O(log mn).

As printed, §5.2's algorithm is Ω(n)-competitive. On ``thin_rows(n)`` the box lets Sampling add at
most one copy of each resource in a step. So the row that arrives after t others is covered at most
2t/(4n) < 1/2, and Backup buys at least 4n − 2t copies of its own resource. Doubled and summed,
every run costs at least 6n² + 2n, against OPT = 4.4n.
"""

from fractions import Fraction

from rocover import Constants
from rocover.learning.mirror import ETA
from rocover.reals import Number, exp, ln
from rocover_checks.statements.domains.rounds import log_dimension
from rocover_checks.statements.domains.whole_numbers import SIZES, Size
from rocover_checks.statements.learning.linear_regret import SHARP_SHARE
from rocover_checks.statements.statement import Claim, OnNumbers, Statement
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality, Skip, ratio

PRINTED_CIP = Constants(alpha=Fraction(4), beta=Fraction(10), gamma=Fraction(1, 168))


def _logarithms(n: int, m: int) -> tuple[Number, Number]:
    """1 + ln n and max(1, ln m)."""
    return 1 + ln(max(n, 1)), log_dimension(m)


def guarantee(constants: Constants, n: int, m: int, est: Fraction, opt: Fraction) -> Number:
    """F(Est), before a CIP's doubling."""
    if constants.beta is None or constants.gamma is None:
        raise Skip("this problem claims no β and γ")
    cover, learn = _logarithms(n, m)
    before_tau = 2 * constants.beta * (cover / constants.gamma + 2 * learn) + constants.delta
    return (constants.alpha + 1) * est + opt * before_tau


def against(survey: Survey, part: str, bound: Number) -> Inequality:
    """The expected cost against ``bound``, both doubled in a CIP."""
    times, opt = survey.setting.problem.multiplier, survey.setting.opt
    return Inequality(part, times * survey.cost, times * bound, ratio(times * survey.cost, opt))


def _with(survey: Survey, constants: Constants) -> Inequality:
    setting, problem = survey.setting, survey.setting.problem
    bound = guarantee(constants, problem.size, len(problem.costs), setting.good_est(), setting.opt)
    return against(survey, "E cost ≤ F(Est)", bound)


def explicit(survey: Survey) -> Inequalities:
    survey.setting.require_comparator_in_box()
    yield _with(survey, survey.setting.problem.constants)


def sharp(survey: Survey) -> Inequalities:
    setting, problem, constants = (
        survey.setting,
        survey.setting.problem,
        survey.setting.problem.constants,
    )
    if constants.beta is None or constants.sharp_gamma is None:
        raise Skip("this problem claims no β and sharp γ")
    est = setting.good_est()
    setting.require_comparator_in_box()
    cover, learn = _logarithms(problem.size, len(problem.costs))
    static_gains = (cover / constants.sharp_gamma + learn / (exp(ETA) - 1)) / SHARP_SHARE
    before_tau = setting.opt * (constants.beta * static_gains + constants.delta)
    yield against(survey, "E cost ≤ F*(Est)", (constants.alpha + 1) * est + before_tau)


def boxed_instance(survey: Survey) -> Inequalities:
    if not (survey.setting.problem.repeatable and survey.setting.algorithm.boxed):
        raise Skip("needs a CIP with --boxed")
    yield _with(survey, PRINTED_CIP)


def least_boxed_cost(n: int) -> Fraction:
    """What every run of the printed algorithm pays at least on ``thin_rows(n)``."""
    return Fraction(6 * n * n + 2 * n)


def boxed_family(size: Size) -> Inequalities:
    cost, opt = least_boxed_cost(size.n), Fraction(22 * size.n, 5)
    bound = 2 * guarantee(PRINTED_CIP, size.n, size.n + 1, opt, opt)
    yield Inequality("least cost on the thin rows ≤ F(Est)", cost, bound, cost / opt)


COUNTEREXAMPLE = {"n": 59_781}

STATEMENT = Statement(
    title="The algorithm is O(log mn)-competitive",
    items=("Theorem 3.1", "Lemma 4.1", "Theorem 5.1", "Theorem 5.2", "Theorem 5.3"),
    hypotheses="LP ≤ Est ≤ 2·OPT, and p* lies in the learner's region. The bound doubles in a CIP.",
    code="algorithm.py",
    rests_on=("tail-cost", "real-gain-sum", "gain-vs-real-gain", "static-gains", "regret"),
    claims=(
        Claim(
            id="competitive-ratio",
            text="E cost ≤ F(Est) = (α+1)·Est + OPT·(2β·((1 + ln n)/γ + 2·max(1, ln m)) + δ)",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \mathrm{Est} + \mathrm{Opt} "
            r"\left( 2\beta \left( \frac{1+\ln n}{\gamma} + 2 \max(1, \ln m) \right) + \delta "
            r"\right)",
            attained="E cost/OPT",
            on_instance=explicit,
        ),
        Claim(
            id="competitive-ratio.sharp",
            text="the same, assembled from the sharp γ and the sharp regret bound; it is not tight",
            latex=r"\mathbb{E}\, c(\mathrm{Alg}) \le (\alpha+1)\, \mathrm{Est} + \mathrm{Opt} "
            r"\left( "
            r"\frac{\beta}{\rho} \left( \frac{1+\ln n}{\gamma} + \frac{\max(1, \ln m)}{e^\eta-1} "
            r"\right) + \delta \right)",
            attained="E cost/OPT",
            on_instance=sharp,
        ),
        Claim(
            id="competitive-ratio.printed",
            text="E cost ≤ F(Est) for a CIP whose learner keeps p ≤ 1, with α = 4 and γ = 1/168",
            latex=r"p \in [0,1]^m \Rightarrow \mathbb{E}\, c(\mathrm{Alg}) \le "
            r"O(\log mn)\, \mathrm{Opt}",
            attained="cost/OPT",
            on_instance=boxed_instance,
            on_numbers=OnNumbers(SIZES, boxed_family),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
