"""The function behind ``rocover vectors``.

``catalog.json`` lists the inputs, and the reference computes every answer. A released case keeps
its id and its bytes for ever.
"""

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from importlib.resources import files
from pathlib import Path
from typing import Any

from rocover import InputError, Step, expected_cost
from rocover.files import atomic_text, make_directory
from rocover.problems import PROBLEMS
from rocover.rationals import to_text
from rocover.running import steps, summarise
from rocover_checks.oracle.driver import algorithm_for
from rocover_checks.oracle.messages import arrive_message, as_double, start_message, uniforms
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.schemas import SCHEMAS
from rocover_checks.oracle.writing import FORMAT, header_line, nearest_floats, step_line

_README = """\
# rocover test vectors, format 1

`index.json` lists the cases and the bug that each exposes. `schemas/` describes every file.
Each folder in `cases/` holds:

| file | content |
|---|---|
| `instance.json` | the instance |
| `input.jsonl` | the start message, then each arrival with one uniform u for each resource |
| `trace.jsonl` | a header, then the line expected for each arrival, in doubles |
| `case.json` | the same run in exact rationals, with the solution and the exact expected cost |

Feed `input.jsonl` to your program. It buys floor(q) copies of a resource, and one more if
u < q - floor(q). Compare its lines with those of `trace.jsonl` after the header: `backup` and
`sampled` exactly, and the other numbers to a relative 1e-9.

A case marked `exact_only` lands on a kink, where a correct float program may go either way.
"""


def vectors(directory: str | os.PathLike[str]) -> list[Path]:
    """Write the golden cases and their schemas into ``directory``, and return the files.

    Earlier vectors there are replaced. Anyone else's file of the same name stops the work.
    """
    root = make_directory(directory)
    contents = {root / name: text for name, text in _contents()}
    if not _starts_with(root / "README.md", _README.partition(",")[0]):
        for path in filter(os.path.lexists, contents):
            raise InputError(f"{path} exists and is not a rocover vector; choose another directory")
    for path, text in contents.items():
        make_directory(path.parent)
        with atomic_text(path) as stream:
            stream.write(text)
    return list(contents)


def _starts_with(path: Path, title: str) -> bool:
    try:
        return path.read_bytes().startswith(title.encode())
    except OSError:
        return False


def _contents() -> Iterator[tuple[str, str]]:
    """The README marks the directory as ours. The index is last, so it lists no missing case."""
    catalog = files(__package__).joinpath("catalog.json").read_text(encoding="utf-8")
    index = []
    yield "README.md", _README
    for entry in json.loads(catalog):
        about = {
            "id": entry["id"],
            "problem": entry["instance"]["problem"],
            "exposes": entry["exposes"],
            "exact_only": entry.get("exact_only", False),
        }
        index.append(about)
        yield from ((f"cases/{entry['id']}/{name}", text) for name, text in _case(entry, about))
    for name, schema in SCHEMAS.items():
        yield f"schemas/{name}.schema.json", _document(schema)
    yield "index.json", _document({"format": FORMAT, "cases": index})


def _case(entry: Mapping[str, Any], about: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    fields = dict(entry["instance"])
    instance = PROBLEMS[fields.pop("problem")](**fields)
    learner, est, boxed = entry["learner"], entry["est"], entry.get("boxed", False)
    case = DrivenCase(instance, tuple(entry["order"]), entry["seed"], learner, est, boxed)
    algorithm = algorithm_for(case)
    path = list(steps(algorithm, case.order, case.seed))
    run, native = summarise(algorithm, path, ()), {"format": 1, **entry["instance"]}

    arrivals = (
        arrive_message(case, algorithm, t, as_double, own_coins=False) for t in range(len(path))
    )
    yield "instance.json", _lines([native])
    yield "input.jsonl", _lines([start_message(case, algorithm, as_double), *arrivals])
    yield "trace.jsonl", _lines([header_line(learner, est, boxed), *map(_in_doubles, path)])
    exact = {
        "format": FORMAT,
        **about,
        "instance": native,
        "learner": learner,
        "est": est,
        "boxed": boxed,
        "seed": case.seed,
        "steps": [_exactly(step, case.seed, time) for time, step in enumerate(path)],
        "cost": to_text(run.cost),
        "solution": {str(i): copies for i, copies in run.solution.items()},
        "expected_cost": to_text(expected_cost(instance, learner, est, boxed=boxed)),
    }
    yield "case.json", _document(exact)


def _in_doubles(step: Step) -> dict[str, object]:
    arrival = step.arrival
    numbers = {"kappa": arrival.kappa, "cost": step.cost, "est": arrival.state.est}
    line = step_line(step, nearest_floats(arrival.state.learner))
    return line | {key: as_double(value) for key, value in numbers.items()}


def _exactly(step: Step, seed: int, time: int) -> dict[str, object]:
    arrival = step.arrival
    return step_line(step, None) | {
        "kappa": to_text(arrival.kappa),
        "cost": to_text(step.cost),
        "est": to_text(arrival.state.est),
        "weights": [to_text(p) for p in arrival.state.learner.weights],
        "rates": [to_text(q) for q in arrival.rates],
        "uniforms": [to_text(Fraction(u)) for u in uniforms(seed, time, len(arrival.rates))],
    }


def _document(value: object) -> str:
    return json.dumps(value, indent=1) + "\n"


def _lines(values: Iterable[object]) -> str:
    return "".join(json.dumps(value) + "\n" for value in values)
