"""Putting one case after another to the program under test."""

import shlex
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from json import dumps
from pathlib import Path

from rocover import InputError
from rocover.algorithm import Algorithm
from rocover.configuration import Options, configure
from rocover.formats.native import to_native
from rocover.rationals import exact, to_decimal
from rocover_checks.oracle import messages, rules
from rocover_checks.oracle.margins import TOLERANCE, Margin
from rocover_checks.oracle.messages import Implementation, Message
from rocover_checks.oracle.process import TIMEOUT, Command, HangError, Process, ProtocolError
from rocover_checks.oracle.replay import replay
from rocover_checks.oracle.results import Case, Conformance, Divergence
from rocover_checks.oracle.traces import Line, decode, to_line

_LONGEST_REPRODUCTION = 400
"""The elements × resources up to which a reproduction spells out the instance."""


class Driver:
    """One process serves case after case, and is started afresh after any fault of protocol."""

    def __init__(self, program: Implementation | Command, margin: Margin, own_coins: bool) -> None:
        if not (isinstance(program, Command) or callable(program)):
            raise InputError(f"the program is {program!r:.40}; give a class, or Command('./prog')")
        self.program, self.margin, self.own_coins = program, margin, own_coins
        self.hung = False
        self._process: Process | None = None

    def close(self, *, gently: bool = False) -> None:
        """End the process, if one is running."""
        process, self._process = self._process, None
        if process:
            process.close(gently=gently)

    def collect(self, case: Case, algorithm: Algorithm) -> tuple[list[Line], Divergence | None]:
        """The program's lines, up to any fault of protocol."""
        encode = messages.encoder(self.margin.tolerance)
        reply = self._begin(messages.start_message(case, algorithm, encode), case)
        lines: list[Line] = []
        for step, element in enumerate(case.order):
            ask = messages.arrive_message(case, algorithm, step, encode, own_coins=self.own_coins)
            try:
                line = reply(ask)
            except ProtocolError as error:
                self.hung = self.hung or isinstance(error, HangError)
                self.close()
                return lines, _broken(step, "protocol", "one line of a trace", str(error))
            if line.element != element:
                self.close()
                return lines, _broken(step, "element", element, line.element)
            lines.append(line)
        return lines, None

    def judge(
        self, case: Case, algorithm: Algorithm, lines: list[Line], fault: Divergence | None
    ) -> Conformance:
        """The verdict on what ``collect`` gave. An earlier divergence comes before its fault."""
        resources = len(case.instance.costs)
        given = None if self.own_coins else lambda t: messages.uniforms(case.seed, t, resources)
        result = replay(algorithm, lines, self.margin, given)
        if fault and result.divergence and result.divergence.step == fault.step:
            result = replace(result, divergence=fault)
        return result if result else replace(result, case=case)

    def run(self, case: Case) -> Conformance:
        """The verdict on one case."""
        algorithm = algorithm_for(case)
        return self.judge(case, algorithm, *self.collect(case, algorithm))

    def reproducible(self, result: Conformance) -> Conformance:
        """``result`` with a command or a call that repeats its case."""
        case, margin = result.case, self.margin
        if not case or case.instance.size * len(case.instance.costs) > _LONGEST_REPRODUCTION:
            return result
        options: dict[str, object] = {"seed": case.seed, "learner": case.learner, "est": case.est}
        unusual = {
            "boxed": case.boxed,
            "own_coins": self.own_coins,
            "mode": margin.paper and "paper",
            "tolerance": margin.tolerance != exact(TOLERANCE, "") and to_decimal(margin.tolerance),
        }
        options |= {key: value for key, value in unusual.items() if value}
        if not isinstance(self.program, Command):
            name = getattr(self.program, "__name__", "program")
            keywords = "".join(f", {key}={value!r}" for key, value in options.items())
            call = f"drive({name}, rocover.{case.instance!r}, order={list(case.order)}{keywords})"
            return replace(result, reproduction=f"print(rocover_checks.oracle.{call})")
        if self.program.timeout != TIMEOUT:
            options["timeout"] = self.program.timeout
        words = ["--command", self.program.line, "--order", ",".join(map(str, case.order))]
        for key, value in options.items():
            words += [f"--{key.replace('_', '-')}"] + ([] if value is True else [str(value)])
        instance = shlex.quote(dumps(to_native(case.instance)))
        command = f"printf %s {instance} | rocover conform - {shlex.join(words)}"
        return replace(result, reproduction=command)

    def _begin(self, start: Message, case: Case) -> Callable[[Message], Line]:
        program, problem, unsent = self.program, case.instance, [start]
        sessions: list[messages.Session] = []
        if isinstance(program, Command):
            process = self._process = self._process or Process(program)

        def reply(message: Message) -> Line:
            if isinstance(program, Command):
                per_resource = 256 if self.margin.tolerance else 2**16
                text = process.ask([*unsent, message], 2**20 + per_resource * len(problem.costs))
                unsent.clear()
                with _as_fault():
                    return to_line(decode(text), problem)
            try:
                sessions[:] = sessions or [program(start)]
                record = sessions[0].arrive(message)
            except (Exception, SystemExit) as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                place = f"{Path(frame.filename).name}:{frame.lineno}"
                raise ProtocolError(f"the program raised {error!r} at {place}") from error
            with _as_fault():
                return to_line(record, problem)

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


def algorithm_for(case: Case) -> Algorithm:
    """The reference algorithm with the case's options."""
    return configure(case.instance, Options(case.learner, case.est, case.boxed))


@contextmanager
def _as_fault() -> Iterator[None]:
    """A malformed reply is the program's failure, where a malformed file is bad input."""
    try:
        yield
    except InputError as error:
        raise ProtocolError(f"a malformed reply: {error}") from None


def _broken(step: int, field: str, expected: int | str, actual: int | str) -> Divergence:
    return Divergence(
        step=step,
        field=field,
        expected=expected,
        actual=actual,
        rule="each arrive message gets the line for its element, and start gets no reply",
        paper=rules.ARRIVALS if field == "element" else None,
    )
