"""The search itself: small cases, each generator in turn, and the program's own coins."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from rocover_checks.oracle.arguments import EXAMPLES
from rocover_checks.oracle.cases import explore
from rocover_checks.oracle.driver import Driver
from rocover_checks.oracle.extent import Extent
from rocover_checks.oracle.generators import GENERATORS, coins
from rocover_checks.oracle.generators.histories import REGRET_SIZE
from rocover_checks.oracle.generators.scope import Scope
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.replay import Progress, Watcher
from rocover_checks.oracle.results import Conformance, DrivenCase
from rocover_checks.oracle.spaces import Space, random_cases
from rocover_checks.oracle.streams import CoinStream

STAGES = ("small", *GENERATORS, "coins")

_SMALL = 8
_EXACT_SIZE = 40
_HARD = 400
"""Beyond this many elements × resources, a random instance is too hard to solve at every step."""


def size_for(margin: Margin) -> int:
    """The longest sums and runs whose rounding stays in tolerance, or whose fractions are short."""
    if not margin.tolerance:
        return _EXACT_SIZE
    least = REGRET_SIZE if margin.guarantees else _SMALL  # There errors do not add up over rounds.
    return max(int(margin.tolerance * 2 ** (22 if margin.single else 51)), least)


@dataclass(frozen=True)
class Itinerary:
    """What to try. A ``learner`` or an ``est`` of ``None`` is varied."""

    problems: list[str]
    stages: list[str]
    examples: int
    seed: int
    max_size: int
    false_alarm_rate: Fraction
    learner: str | None = None
    est: str | None = None
    boxed: bool = False
    eta: str | None = None
    fewest_turns: int = 0

    def scope(self, stage: str, problem: str, number: int, margin: Margin) -> Scope:
        """The randomness of a case depends on nothing but these and the seed."""
        rng = Random(f"{self.seed}/{stage}/{problem}/{number}")
        return Scope(problem, rng, number, self.max_size, margin, problem == self.problems[0])

    def turns(self, stage: str) -> int:
        """How often a generator is asked for each problem."""
        scaled = round(GENERATORS[stage].turns * self.examples / EXAMPLES)
        return max(scaled, self.fewest_turns) * (self.max_size > _SMALL)

    def left_out(self) -> list[str]:
        """The stages that are too costly for so few examples."""
        idle = [stage for stage in self.stages if stage in GENERATORS and not self.turns(stage)]
        return idle if self.max_size > _SMALL else []

    def generated(self, stage: str, margin: Margin) -> Iterator[DrivenCase]:
        """The cases of one generator, the problems taking turns."""
        generator = GENERATORS[stage]
        for number in range(self.turns(stage)):
            for problem in self.problems:
                for case in generator.cases(self.scope(stage, problem, number, margin)):
                    n, m = case.instance.size, len(case.instance.costs)
                    hard = self.est and not generator.solvable and n * m > _HARD
                    if max(n, m) <= self.max_size and not hard:
                        yield self.fitted(case)

    def fitted(self, case: DrivenCase) -> DrivenCase:
        """``case`` with the options that the user fixed."""
        learner, est = self.learner or case.learner, self.est or case.est
        return replace(case, learner=learner, est=est, boxed=self.boxed, eta=self.eta)


class Exploration:
    """One search. After a ``failure``, ``earlier`` holds the runs that its process had served."""

    def __init__(self, driver: Driver, plan: Itinerary, progress: Progress | None = None) -> None:
        self.driver, self.plan, self._progress = driver, plan, progress
        self.failure: Conformance | None = None
        self.earlier: list[DrivenCase] = []
        self._undecided: Conformance | None = None
        self._extent, self._known = Extent(), dict[DrivenCase, bool]()
        self._traces = self._steps = self._weighed = self._coins = self._comparisons = 0

    def run(self) -> Conformance:
        """The first failure, or else the first undecided case, or else what the pass covered."""
        for done, stage in enumerate(self.plan.stages):
            if self._progress:
                self._progress(done, len(self.plan.stages))
            if stage == "small":
                self._small()
            elif stage == "coins":
                self._own_coins()
            else:
                any(map(self._fails, self.plan.generated(stage, self.driver.margin)))
            if self.failure is not None:
                return self.counted(self.failure)
        if self._undecided is not None:
            return self.counted(self._undecided)
        plan, result = self.plan, Conformance(status="holds", covered=self._extent)
        tried = "regret" in plan.stages and plan.turns("regret") and plan.max_size >= REGRET_SIZE
        if self.driver.margin.guarantees and not tried:
            note = "the stage regret did not run in full, so a learner that never moves may pass"
            result = replace(result, notes=(note,))
        if left_out := plan.left_out():
            note = f"{plan.examples} examples are too few for the stages {', '.join(left_out)}"
            result = replace(result, notes=(*result.notes, note))
        return self.counted(self._tested(result) if self._coins else result)

    def counted(self, result: Conformance) -> Conformance:
        """``result`` with the counts of the whole search."""
        counts = self._traces, self._steps, self._weighed
        return replace(result, traces=counts[0], steps=counts[1], steps_with_weights=counts[2])

    def _fails(self, case: DrivenCase, *watchers: Watcher) -> bool:
        history = self.driver.history
        result = self.driver.run(case, watchers)
        self._traces += 1
        self._steps += result.steps
        self._weighed += result.steps_with_weights
        if result.covered:
            self._extent.join(result.covered)
        if result.status == "undecided" and self._undecided is None:
            self._undecided = result
        if result.status == "fails":
            self.failure, self.earlier = result, history[:-1]
        return result.status == "fails"

    def _fails_once(self, case: DrivenCase) -> bool:
        """Each case is run once, so a program with a random bug cannot confuse Hypothesis."""
        if case not in self._known:
            self._known[case] = not self.driver.hung and self._fails(self.plan.fitted(case))
        return self._known[case]

    def _small(self) -> None:
        plan, share = self.plan, min(self.plan.examples // 16, 12 + self.plan.examples // 100)
        spaces = [
            Space(kind, min(4, plan.max_size), plan.learner, plan.est) for kind in plan.problems
        ]
        for space in spaces:
            explore(space, self._fails_once, share + 1, plan.seed)
            if self.failure is not None:
                return
        for size, count in ((4, 4 * share), (_SMALL, 2 * share)):
            for space in spaces:
                cases = random_cases(
                    replace(space, size=min(size, plan.max_size)), count, plan.seed
                )
                if any(map(self._fails_once, cases)):
                    return

    def _own_coins(self) -> None:
        plan, margin = self.plan, self.driver.margin
        for problem in plan.problems:
            scope = plan.scope("coins", problem, 0, margin)
            batches = coins.batches(scope, Fraction(plan.examples, EXAMPLES))
            for batch in filter(None, batches):
                stream = CoinStream(len(batch[0].instance.costs), margin)
                for case in batch:
                    stream.begin()
                    if self._fails(plan.fitted(case), stream.watch):
                        return
                self._coins += stream.coins
                self._comparisons += stream.comparisons
                share = plan.false_alarm_rate / len(batches) / len(plan.problems)
                if divergence := stream.failure(share):
                    failure = Conformance(status="fails", divergence=divergence)
                    self.failure = self._tested(replace(failure, notes=(f"seen on {problem}",)))
                    return

    def _tested(self, result: Conformance) -> Conformance:
        rate = self.plan.false_alarm_rate
        return replace(
            result, coins=self._coins, comparisons=self._comparisons, false_alarm_rate=rate
        )
