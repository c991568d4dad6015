"""From a failure to the least that shows it, and the command that repeats that."""

import json
import shlex
import tempfile
import time
from collections.abc import Sequence
from dataclasses import replace

from rocover.formats.native import to_native
from rocover.rationals import exact, to_decimal
from rocover_checks.oracle.driver import Driver
from rocover_checks.oracle.margins import TOLERANCE
from rocover_checks.oracle.process import TIMEOUT, Command
from rocover_checks.oracle.results import Conformance, DrivenCase
from rocover_checks.oracle.shrinking import shrunk, thinned, with_elements
from rocover_checks.oracle.writing import FORMAT

SHRINKING_TIME = 30.0
"""Seconds after which the smallest failure so far is reported."""

_LONGEST_INLINE = 400
"""The characters up to which a reproduction spells out the instance."""


def minimised(driver: Driver, failure: Conformance, earlier: Sequence[DrivenCase]) -> Conformance:
    """A smaller ``failure``, with those of the ``earlier`` runs of its process that it needs."""
    case, divergence = failure.case, failure.divergence
    if not (case and divergence) or failure.status != "fails":
        return failure
    earlier = () if driver.hung else earlier
    deadline, best = time.monotonic() + SHRINKING_TIME, replace(failure, earlier=tuple(earlier))

    def fails(cases: Sequence[DrivenCase], *, afresh: bool = True) -> bool:
        nonlocal best
        if driver.hung:  # Every further attempt could cost a whole timeout.
            return False
        if afresh:
            driver.close()
        *_, result = map(driver.run, cases)
        found = result.divergence
        # A crash on a cut-down case is likely another bug, so it is not followed.
        crashes = found and found.field == "protocol" != divergence.field
        if same := result.status == "fails" and not crashes:
            best = replace(result, earlier=tuple(cases[:-1]))
        return same

    def shrink(before: Sequence[DrivenCase], *, afresh: bool) -> DrivenCase:
        start = case
        if divergence.step is not None and divergence.step + 1 < len(case.order):
            cut = with_elements(case, case.order[: divergence.step + 1])
            start = cut if fails([*before, cut], afresh=afresh) else case
        return shrunk(start, lambda smaller: fails([*before, smaller], afresh=afresh), deadline)

    notes = []
    if fails([case]):
        alone = best
        if not fails([shrink((), afresh=False)]) and not driver.hung:
            best = alone
            shrink((), afresh=True)
    elif not driver.hung:
        tails = (earlier[-(4**k) :] for k in range((len(earlier).bit_length() + 3) // 2))
        if tail := next((tail for tail in tails if tail and fails([*tail, case])), None):
            before = thinned(tail, lambda kept: fails([*kept, case]), deadline, every=False)
            last = shrink(before, afresh=True)
            if len(before) == 1:
                shrunk(before[0], lambda smaller: fails([smaller, last]), deadline)
            notes.append(
                f"the program keeps state: the failure needs earlier runs ({len(before):,})"
            )
        else:
            notes.append("a second try passed: the program is random, or keeps state across runs")
    if driver.hung:
        notes.append("the program hung, so shrinking stopped early. If it is slow, raise --timeout")
    elif time.monotonic() > deadline:
        notes.append(f"shrinking stopped after {SHRINKING_TIME:g} s")
    return replace(best, notes=(*best.notes, *notes))


def reproducible(driver: Driver, result: Conformance) -> Conformance:
    """``result`` with a command or a call that repeats its case. A long case goes to a file."""
    if not (case := result.case):
        return result
    native = json.dumps(to_native(case.instance))
    if result.earlier or len(native) > _LONGEST_INLINE or repr(case.instance).startswith("<"):
        cases = [each.to_json() for each in (*result.earlier, case)]
        with tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", prefix="rocover-cases-", suffix=".json", delete=False
        ) as file:
            json.dump({"format": FORMAT, "cases": cases}, file)
        return replace(result, reproduction=invocation(driver, "repeat", {"cases": file.name}))
    options: dict[str, object] = {
        "order": list(case.order),
        "seed": case.seed,
        "learner": case.learner,
    }
    unusual = {
        "eta": case.eta,
        "boxed": case.boxed,
        "uniforms": case.uniforms.removeprefix("seeded"),
    }
    options |= {"est": case.est} | {key: value for key, value in unusual.items() if value}
    text = invocation(driver, "drive", options | {"shrink": False}, f"rocover.{case.instance!r}")
    if isinstance(driver.program, Command):
        text = f"printf %s {shlex.quote(native)} | " + text.replace("conform", "conform -", 1)
    return replace(result, reproduction=text)


def invocation(driver: Driver, function: str, given: dict[str, object], *first: str) -> str:
    """The command line, or for a class the call of ``function``, with the driver's own options."""
    program, margin = driver.program, driver.margin
    unusual = {
        "own_coins": driver.own_coins,
        "mode": margin.paper and margin.mode,
        "tolerance": margin.tolerance != exact(TOLERANCE, "") and to_decimal(margin.tolerance),
        "timeout": isinstance(program, Command) and program.timeout != TIMEOUT and program.timeout,
    }
    options = given | {key: value for key, value in unusual.items() if value}
    if not isinstance(program, Command):
        keywords = (f"{key}={value!r}" for key, value in options.items())
        arguments = ", ".join([getattr(program, "__name__", "program"), *first, *keywords])
        return f"print(rocover_checks.oracle.{function}({arguments}))"
    words = ["--command", program.line]
    for key, value in options.items():
        flag = "problem" if key == "problems" else key.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            words += [
                f"--{flag}",
                ",".join(map(str, value if isinstance(value, list) else [value])),
            ]
    return f"rocover conform {shlex.join(words)}"
