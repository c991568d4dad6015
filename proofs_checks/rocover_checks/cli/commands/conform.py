"""``rocover conform``."""

import gc
import inspect
import os
import signal
import tempfile
from collections.abc import Callable
from typing import Annotated, Any

import typer

import rocover
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance

_DRIVING, _SAMPLING = "Driving a program", "Testing probabilities"

_FLAGS = {
    "runs": "--samples",
    "uniform_orders": "--any-order",
    "problems": "--problem",
    "shrink": "--no-shrink",
}
_PROGRESS = {"search": "stages searched", "sample": "runs", "conform_many": "traces replayed"}
_STAGES = (
    "Run only these stages of the search. Within 8 × 8: small. Numbers: hairs, ties, magnitudes, "
    "leaps, copies, gradients, caps. Sizes: medium, wide, counters, dense, widest, arrivals. Long "
    "rows: needles, padded. Long runs: restarts, phases, rounds, drift, delayed, lulls, habits, "
    "budgets, regret. State between runs: leaks, leftovers. The program's own randomness: coins."
)
_UNIFORMS = (
    "What decides FILE's draws. seeded (default): the uniforms of rocover run. close: the same "
    "outcomes, from next to q. few: nothing useful comes up. all: everything does. own: the "
    "program tosses its own coins."
)


def _flag(name: str, metavar: str | None, text: str, panel: str | None = None) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel=panel, show_default=False)


def _conform(
    instance: rocover.Instance | None,
    traces: Annotated[
        list[str] | None,
        typer.Argument(metavar="TRACE", help="Several traces are also tested statistically."),
    ] = None,
    mode: Annotated[
        str | None,
        _flag(
            "--mode",
            "NAME",
            "strict (default); paper for any tie-break; guarantees for what the proof needs.",
        ),
    ] = None,
    tolerance: Annotated[
        str | None, _flag("--tolerance", "X", "The relative error allowed. Default 1e-9.")
    ] = None,
    boxed: options.Boxed = False,
    eta: options.Eta = None,
    time_limit: Annotated[
        float | None, _flag("--time-limit", "S", "Seconds to replay one trace. Default 300.")
    ] = None,
    program: Annotated[
        str | None, _flag("--command", "LINE", "A program that speaks JSON Lines.", _DRIVING)
    ] = None,
    timeout: Annotated[
        float | None, _flag("--timeout", "S", "Seconds for each reply. Default 10.", _DRIVING)
    ] = None,
    learner: Annotated[str | None, _flag("--learner", "NAME", "omd or prod.", _DRIVING)] = None,
    est: Annotated[str | None, _flag("--est", "EST", "A mode, or a number.", _DRIVING)] = None,
    seed: Annotated[int | None, _flag("--seed", "N", "Fixes every choice.", _DRIVING)] = None,
    order: Annotated[str | None, _flag("--order", "2,0,1", "FILE's order.", _DRIVING)] = None,
    examples: Annotated[
        int | None, _flag("--examples", "N", "Scales the search. Default 600.", _DRIVING)
    ] = None,
    max_size: Annotated[
        int | None, _flag("--max-size", "N", "The most elements and resources to try.", _DRIVING)
    ] = None,
    only: Annotated[str | None, _flag("--only", "A,B", _STAGES, _DRIVING)] = None,
    uniforms: Annotated[str | None, _flag("--uniforms", "NAME", _UNIFORMS, _DRIVING)] = None,
    no_shrink: Annotated[
        bool, _flag("--no-shrink", None, "Report a failure as it was found.", _DRIVING)
    ] = False,
    cases: Annotated[
        str | None, _flag("--cases", "SAVED", "Repeat a failure that was saved.", _DRIVING)
    ] = None,
    own_coins: Annotated[bool, _flag("--own-coins", None, "Send no uniforms.", _DRIVING)] = False,
    trace: Annotated[
        str | None, _flag("--trace", "OUT", "Save the program's trace of FILE.", _DRIVING)
    ] = None,
    runs: Annotated[
        int | None, _flag("--samples", "N", "Test N runs with the program's coins.", _SAMPLING)
    ] = None,
    false_alarm_rate: Annotated[
        str | None, _flag("--false-alarm-rate", "X", "Default 1e-6.", _SAMPLING)
    ] = None,
    any_order: Annotated[
        bool, _flag("--any-order", None, "The traces' orders are not uniform.", _SAMPLING)
    ] = False,
    as_json: options.AsJson = False,
    problems: str | None = None,
) -> None:
    """Find the first step where another implementation goes wrong.

    **FILE TRACE** replays a trace. **--command** alone searches from tiny to extreme cases, of
    every problem or of those in --problem. **FILE --command** runs the program once. A failure of
    a command is shrunk.
    """
    from rocover_checks import oracle

    gc.set_threshold(100_000)  # Large cases make millions of fractions, and next to no cycles.
    given: dict[str, object] = {
        "mode": mode,
        "tolerance": tolerance,
        "boxed": boxed or None,
        "learner": learner,
        "est": est,
        "seed": seed,
        "order": options.parse_order(order, instance.names.elements if instance else ()),
        "examples": examples,
        "own_coins": (own_coins and runs is None) or None,
        "trace": trace,
        "runs": runs,
        "false_alarm_rate": false_alarm_rate,
        "uniform_orders": False if any_order else None,
        "problems": _names(problems),
        "eta": eta,
        "time_limit": time_limit,
        "max_size": max_size,
        "only": _names(only),
        "uniforms": uniforms,
        "shrink": False if no_shrink else None,
        "cases": cases,
    }
    if program is not None and not traces:
        for ending in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
            signal.signal(ending, signal.default_int_handler)  # Unwinding ends the program too.
        driven = oracle.Command(program) if timeout is None else oracle.Command(program, timeout)
        if runs is not None:
            result = _call(oracle.sample, "--samples", given, driven, instance)
        elif cases is not None and instance is None:
            result = _call(oracle.repeat, "--cases", given, driven)
        elif instance is not None:
            result = _call(oracle.drive, "FILE --command", given, driven, instance)
        else:
            with tempfile.TemporaryDirectory() as scratch:  # Keeps .hypothesis out of the folder.
                os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch
                result = _call(oracle.search, "--command without FILE or --samples", given, driven)
    elif program is not None or not traces:
        raise rocover.InputError("give either FILE and TRACE, or --command")
    elif len(traces) == 1:
        given["timeout"] = timeout
        result = _call(oracle.conform, "one trace", given, instance, traces[0])
    else:
        given["timeout"] = timeout
        result = _call(oracle.conform_many, "traces", given, instance, traces)

    if as_json:
        output.print_json(result.to_json())
    else:
        output.print_line(str(result))
    if not result:
        raise typer.Exit(output.Exit.FAILED if result.status == "fails" else output.Exit.LIMIT)


def _call(function: Callable[..., Any], use: str, given: dict[str, object], *first: object) -> Any:
    """An option that would have no effect is refused, so that nobody believes it was checked."""
    chosen = {name: value for name, value in given.items() if value is not None}
    taken = inspect.signature(function).parameters.keys()
    for name in sorted(chosen.keys() - taken):
        flag = _FLAGS.get(name, "--" + name.replace("_", "-"))
        raise rocover.InputError(f"{flag} does not go with {use}")
    with progress_bar(_PROGRESS.get(function.__name__, "steps replayed")) as progress:
        return function(*first, **chosen, **({"progress": progress} if "progress" in taken else {}))


def _names(text: str | None) -> list[str] | None:
    return None if text is None else [name.strip() for name in text.split(",")]


command = reads_instance(_conform, optional=True)
