"""Putting one case after another to the program under test."""

import math
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile
from pathlib import Path

from rocover import InputError
from rocover.algorithm import Algorithm
from rocover.configuration import Options, configure
from rocover_checks.oracle import messages, rules
from rocover_checks.oracle.extent import Extent
from rocover_checks.oracle.margins import Margin
from rocover_checks.oracle.messages import Implementation, Message
from rocover_checks.oracle.process import Command, HangError, Process, ProtocolError
from rocover_checks.oracle.replay import Progress, Replay, Watcher
from rocover_checks.oracle.results import Conformance, Divergence, DrivenCase
from rocover_checks.oracle.traces import TraceLine, decode, to_line

_WORTH_FINISHING = 20_000
"""After a divergence, a new process is cheaper than this many more weights."""

_LONG_RUN, _STRETCH = 5000, 64
"""In a longer run with few resources, waiting for each reply would take most of the time."""


class Driver:
    """One process serves case after case, and is started afresh after an unfinished run.

    ``history`` holds the cases that the present process has been given.
    """

    def __init__(self, program: Implementation | Command, margin: Margin, own_coins: bool) -> None:
        if not (isinstance(program, Command) or callable(program)):
            raise InputError(f"the program is {program!r:.40}; give a class, or Command('./prog')")
        self.program, self.margin, self.own_coins = program, margin, own_coins
        self.hung = False
        self.history: list[DrivenCase] = []
        self._process: Process | None = None

    def close(self, *, gently: bool = False) -> None:
        """End the process, if one is running."""
        process, self._process, self.history = self._process, None, []
        if process:
            process.close(gently=gently)

    def run(
        self,
        case: DrivenCase,
        watchers: Sequence[Watcher] = (),
        *,
        algorithm: Algorithm | None = None,
        record: list[TraceLine] | None = None,
        time_limit: float = math.inf,
        progress: Progress | None = None,
    ) -> Conformance:
        """The verdict on one case. ``record`` takes every reply, also after a wrong one."""
        algorithm, problem = algorithm or algorithm_for(case), case.instance
        run, extent = Replay(algorithm, self.margin, watchers, time_limit), Extent.of(problem)
        encode, follower = messages.encoder(self.margin.tolerance), run.follower
        reply = self._begin(messages.start_message(case, algorithm, encode), case)
        uniforms_of, fault = self._uniforms(case, run), None
        waiting: deque[list[float] | None] = deque()  # The uniforms of the unanswered arrivals.
        for step, element in enumerate(case.order):
            left = (problem.size - step) * (len(problem.costs) + 100)
            if run.divergence and record is None and left > _WORTH_FINISHING:
                self.close()
                break
            asks: list[Message] = []
            if not waiting:
                if run.prefix:
                    run.prefix.add(element)
                optimum = encode(run.prefix.optimum) if run.prefix else None
                for later in range(step, step + self._stretch(case, run, step)):
                    waiting.append(given := uniforms_of(later))
                    exactly = given and not self.margin.tolerance
                    sent = [encode(Fraction(u)) for u in given or ()] if exactly else given
                    asks.append(messages.arrival(case.order[later], optimum, sent))
            uniforms = waiting.popleft()
            try:
                line = reply(asks, len(waiting))
                if line.element != element:
                    fault = _broken(step, "element", element, line.element)
            except ProtocolError as error:
                self.hung = self.hung or isinstance(error, HangError)
                fault = _broken(step, "protocol", "one line of a trace", str(error))
            if fault:
                self.close()
                break
            if record is not None:
                record.append(line)
            before, had_learned = follower.est, follower.rounds
            if run.feed(line, uniforms) and (est := follower.est):
                extent.restarts += bool(had_learned) and est != before
                if line.kappa:
                    extent.see(line, est, follower.rounds)
            if progress:
                progress(step + 1, problem.size)
        result = run.verdict(fault)
        return replace(result, covered=extent) if result else replace(result, case=case)

    def _stretch(self, case: DrivenCase, run: Replay, step: int) -> int:
        """How many arrivals to send at once. Those that need nothing depend on no reply."""
        is_long = case.instance.size > _LONG_RUN and len(case.instance.costs) <= _STRETCH
        if run.prefix or not (is_long and isinstance(self.program, Command)):
            return 1
        return max(len(list(takewhile(run.is_served, case.order[step : step + _STRETCH]))), 1)

    def _uniforms(self, case: DrivenCase, run: Replay) -> Callable[[int], list[float] | None]:
        problem = case.instance
        if self.own_coins or case.uniforms == "own":
            return lambda step: None
        if case.uniforms == "seeded":
            return lambda step: messages.uniforms(case.seed, step, len(problem.costs))
        from rocover_checks.oracle.aiming import Aim

        aim = Aim(case, self.margin)

        def aimed(step: int) -> list[float]:
            element, rates = case.order[step], None
            if not (run.divergence or run.is_served(element)):
                kappa = problem.augmentation_cost(element, run.owned)
                rates = run.follower.forecast(kappa) if kappa else None
            return aim.uniforms(step, rates)

        return aimed

    def _begin(self, start: Message, case: DrivenCase) -> Callable[[list[Message], int], TraceLine]:
        program, problem, unsent = self.program, case.instance, [start]
        sessions: list[messages.Session] = []
        self.history.append(case)
        if isinstance(program, Command):
            process = self._process = self._process or Process(program)

        def reply(asks: list[Message], ahead: int) -> TraceLine:
            if isinstance(program, Command):
                per_resource = 256 if self.margin.tolerance else 2**16
                text = process.ask(
                    [*unsent, *asks], 2**20 + per_resource * len(problem.costs), ahead
                )
                unsent.clear()
            else:
                try:
                    sessions[:] = sessions or [program(start)]
                    record = sessions[0].arrive(asks[0])
                except (Exception, SystemExit) as error:
                    frame = traceback.extract_tb(error.__traceback__)[-1]
                    place = f"{Path(frame.filename).name}:{frame.lineno}"
                    raise ProtocolError(f"the program raised {error!r} at {place}") from error
            try:
                return to_line(decode(text) if isinstance(program, Command) else record, problem)
            except InputError as error:  # The program's failure, where a malformed file is not.
                raise ProtocolError(f"a malformed reply: {error}") from None

        return reply


@contextmanager
def driving(
    program: Implementation | Command, margin: Margin, *, own_coins: bool
) -> Iterator[Driver]:
    """A driver whose process does not outlive the block."""
    driver = Driver(program, margin, own_coins)
    try:
        yield driver
        driver.close(gently=True)
    finally:
        driver.close()


def algorithm_for(case: DrivenCase) -> Algorithm:
    """The reference algorithm with the case's options."""
    return configure(case.instance, Options(case.learner, case.est, case.boxed, case.eta))


def _broken(step: int, field: str, expected: int | str, actual: int | str) -> Divergence:
    return Divergence(
        step=step,
        field=field,
        expected=expected,
        actual=actual,
        rule="each arrive message gets the line for its element, and start gets no reply",
        paper=rules.ARRIVALS if field == "element" else None,
    )
