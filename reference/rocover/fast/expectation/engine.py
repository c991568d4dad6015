"""The fast engine's entry: the expected cost, and its law."""

from fractions import Fraction

from rocover.configuration import Options, configure
from rocover.fast.expectation.flow import Flow
from rocover.fast.expectation.law import Law
from rocover.fast.expectation.limits import Meter
from rocover.fast.expectation.needs import NEEDS
from rocover.fast.expectation.needs.base import Needs
from rocover.fast.expectation.numbers import balanced_sum
from rocover.fast.expectation.plan import Plan
from rocover.fast.support import supports as supports
from rocover.offline.gmp import to_fraction
from rocover.problems.protocol import Problem


def expected_cost(problem: Problem, options: Options, meter: Meter) -> Fraction:
    """The exact expected cost of a supported configuration."""
    needs = hopeful_needs(problem, meter)
    cost = balanced_sum(Flow(Plan(configure(problem, options), needs)).costs())
    meter.finish()
    return to_fraction(cost * problem.multiplier)


def cost_law(problem: Problem, options: Options, meter: Meter) -> dict[Fraction, Fraction]:
    """Each cost of a supported configuration, in rising order, with its probability."""
    needs = hopeful_needs(problem, meter)
    law = Law(Plan(configure(problem, options), needs)).probabilities()
    meter.finish()
    return law


def hopeful_needs(problem: Problem, meter: Meter) -> Needs:
    """The problem's needs, unless one first arrival alone passes the limit. No optimum is solved.

    The learner starts at x_i ≤ 1/d, so q_i ≤ κ/(d·c_i) whatever Est is.
    """
    needs = NEEDS[type(problem)](problem, meter)
    size, coins = len(needs.fields), len(needs.priced)
    if not needs.start or size << coins <= meter.limit:
        return needs
    active = (e for e, bits in enumerate(needs.fields) if needs.start & bits)
    move = needs.move(next(active), needs.start)
    states = {needs.without(move.element, needs.start)}
    certain = {i: int(move.kappa // (coins * needs.costs[i])) for i in needs.priced}
    for i, copies in (*move.backup.items(), *certain.items()):
        if copies:
            states = set(needs.bought(states, i, copies))
    work = 0
    for i in needs.priced:
        work += len(states) * needs.weight // 2
        states.update(needs.bought(states, i))
        meter.foresee(
            work + size * len(states) * needs.weight, 2 * len(states) * (needs.bits + 1024)
        )
    return needs
