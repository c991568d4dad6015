"""The baseline: a ``Fraction`` walk memoised on (elements left, owned, weights), and no more.

It takes each arrival from the reference algorithm, builds no step records, and spends one product
on each outcome of the coins. Est must be fixed.
"""

from fractions import Fraction

from rocover import Holdings, LearnerState, Problem
from rocover.algorithm import State
from rocover.configuration import Options, configure
from rocover.expectation.coins import coin
from rocover.problems.base import buy
from rocover.rationals import ONE, ZERO, Vector


def expected_cost(problem: Problem, learner: str) -> Fraction:
    """The expected cost with Est = OPT."""
    algorithm = configure(problem, Options(learner, "opt"))
    start = algorithm.start()
    known: dict[tuple[frozenset[int], Holdings, LearnerState], Fraction] = {}

    def future(waiting: frozenset[int], owned: Holdings, weights: LearnerState) -> Fraction:
        if (cost := known.get((waiting, owned, weights))) is not None:
            return cost
        cost = ZERO
        for element in waiting:
            arrival = algorithm.arrive(State(waiting, owned, start.est, weights), element)
            backed, price = buy(problem, owned, arrival.backup)
            left = waiting - {element}
            for after, paid, chance in _draws(problem, backed, price, arrival.rates):
                service = problem.service_cost(element, after)
                cost += chance * (paid + service + future(left, after, arrival.learned))
        known[waiting, owned, weights] = cost = cost / max(len(waiting), 1)
        return cost

    return problem.multiplier * future(start.waiting, start.owned, start.learner)


def _draws(
    problem: Problem, owned: Holdings, price: Fraction, rates: Vector
) -> list[tuple[Holdings, Fraction, Fraction]]:
    """Every outcome of the coins: the holdings, what was paid, and the probability."""
    draws = [(owned, price, ONE)]
    for i, rate in enumerate(rates):
        if not rate:
            continue
        before, draws = draws, []
        for copies, bias in coin(rate):
            added = copies if problem.repeatable else min(copies, 1 - owned[i])
            extra = added * problem.costs[i]
            for held, paid, chance in before:
                if added:
                    held, paid = (*held[:i], held[i] + added, *held[i + 1 :]), paid + extra
                draws.append((held, paid, chance * bias))
    return draws
