"""``rocover online``."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, NoReturn, cast

import typer

import rocover
import rocover_checks
from rocover import InputError, LimitError
from rocover.configuration import learner_named
from rocover.problems import PROBLEMS
from rocover.rationals import to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.lines import fields_of, json_lines, parsed, rounded
from rocover_checks.verdicts.verdict import Verdict


def command(
    problem: Annotated[
        str | None,
        typer.Argument(
            metavar="[PROBLEM]",
            help='Such as set-cover. Without it the first line is {"problem": …, "costs": […]}.',
        ),
    ] = None,
    costs: Annotated[
        str | None, typer.Option(metavar="1,2,3/2", help="The resources' costs.")
    ] = None,
    resources: Annotated[
        int | None, typer.Option(metavar="M", help="The number of sets, in multicover.")
    ] = None,
    seed: options.Seed = 0,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: Annotated[
        str, typer.Option("--est", metavar="EST", help="doubling-lp, doubling-opt, or a number.")
    ] = "doubling-lp",
    boxed: options.Boxed = False,
    assertions: Annotated[
        bool, typer.Option(help="Assert the lemmas that need no knowledge of the future.")
    ] = False,
    engine: options.EngineName = "fast",
    as_json: options.AsJson = False,
) -> None:
    """Serve constraints as they come: a JSON line on stdin for each, and one on stdout in answer.

    A line is a row as the native format writes it, or {"row": [0, 2], "demand": 2}. A bad line is
    answered with an error and changes nothing. With --json only the outcome is printed, at the end.
    """
    choices: dict[str, Any] = {
        "seed": seed,
        "learner": learner_named(learner, eta),
        "est": est,
        "boxed": boxed,
        "engine": options.engine_named(engine),
    }
    lines = json_lines(sys.stdin.buffer)
    kind = rocover_checks.CheckedOnline if assertions else rocover.Online
    if problem is not None:
        given = None if costs is None else [c.strip() for c in costs.split(",")]
        online = kind(problem, given, resources=resources, **choices)
    elif costs is not None or resources is not None:
        raise InputError("name the problem too, as in `rocover online set-cover --costs 1,2`")
    else:
        number, line = next(lines, (1, b"{}"))
        with _at(number):
            online = kind(**(header := _header(parsed(line))), **choices)
        problem = header["problem"]

    refused: list[dict[str, object]] = []
    status, warning = output.Exit.FINE, None
    for number, line in lines:
        try:
            with _at(number):
                answer = _serve(online, parsed(line))
            if not warning and (warning := rounded(line, delicate=PROBLEMS[problem].repeatable)):
                output.print_note(f"warning: line {number}: {warning}")
        except (InputError, LimitError) as error:
            fault = output.Exit.LIMIT if isinstance(error, LimitError) else output.Exit.BAD_INPUT
            answer, status = {"error": str(error), "line": number}, max(status, fault)
            refused += [answer] if as_json else []
            print(f"rocover: {output.plain(str(error))}", file=sys.stderr)
        except rocover_checks.LemmaViolation as violation:
            _stop([violation.verdict], {"line": number})
        if not as_json:
            print(json.dumps(answer), flush=True)
    outcome = _outcome(online) | {"refused": refused}
    if assertions:
        verdicts = cast(rocover_checks.CheckedOnline, online).verdicts.values()
        if broken := [v for v in verdicts if v.status in ("fails", "undecided")]:
            _stop(broken, outcome)
        outcome["verdicts"] = [verdict.to_json() for verdict in verdicts]
    if as_json:
        output.print_json(outcome)
    raise typer.Exit(status)


def _stop(verdicts: list[Verdict], more: dict[str, object]) -> NoReturn:
    """An assertion did not hold. The last line of output says which."""
    print(json.dumps({**more, "verdicts": [verdict.to_json() for verdict in verdicts]}), flush=True)
    print(f"rocover: {output.plain(str(verdicts[0]))}", file=sys.stderr)
    failed = any(verdict.status == "fails" for verdict in verdicts)
    raise typer.Exit(output.Exit.FAILED if failed else output.Exit.LIMIT)


@contextmanager
def _at(number: int) -> Iterator[None]:
    try:
        yield
    except (InputError, LimitError) as error:
        error.args = (f"line {number}: {error}",)
        raise


def _header(value: object) -> dict[str, Any]:
    if not isinstance(value, dict) or "problem" not in value:
        raise InputError('give PROBLEM, or begin with a line like {"problem": "cip", "costs": [1]}')
    return fields_of(value, "problem", "costs", "resources")


def _serve(online: rocover.Online, value: object) -> dict[str, object]:
    given = fields_of(value, "row", "demand") if isinstance(value, dict) else {"row": value}
    served = online.serve(**given)
    answer: dict[str, object] = {
        "element": served.element,
        "bought": {str(i): copies for i, copies in served.bought.items()},
        "paid": to_text(served.paid),
        "cost": to_text(online.cost),
        "est": to_text(served.est),
    }
    if names := served.names.resources:
        answer["bought_names"] = {str(i): names[i] for i in served.bought}
    return answer


def _outcome(online: rocover.Online) -> dict[str, object]:
    return {
        "cost": to_text(online.cost),
        "solution": {str(i): copies for i, copies in online.solution.items()},
        "est": to_text(online.est),
        "served": online.size,
    }
