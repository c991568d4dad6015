"""Checkpoints: the chunks that are done and their merged evidence, in one JSON file."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import rocover
from rocover import InputError
from rocover.files import atomic_text
from rocover.rationals import parse, to_text
from rocover_checks.evidence.sweep.chunks import Plan
from rocover_checks.evidence.sweep.evidence import Evidence, Findings, absorb
from rocover_checks.verdicts.verdict import Value, Verdict, Witness

FORMAT = 1

_PRESENTATION = {"cli", "report", "oracle", "experiments"}
_FRESH = "Give another path, or delete the file to start again"


@dataclass
class Checkpoint:
    """A sweep in progress. ``done`` holds positions in the plan's list of chunks."""

    parameters: dict[str, object]
    code: str
    done: set[int] = field(default_factory=set)
    findings: Findings = field(default_factory=dict)


@cache
def code_fingerprint() -> str:
    """A hash of the source that a verdict can depend on. Hypothesis chooses the sampled cases."""
    digest = hashlib.sha256(metadata.version("hypothesis").encode())
    for root in (Path(rocover.__file__).parent, Path(__file__).parents[2]):
        for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py")):
            if name.partition("/")[0] not in _PRESENTATION:
                digest.update(f"{name}\0{(root / name).read_text(encoding='utf-8')}\0".encode())
    return digest.hexdigest()


def resume(path: str | os.PathLike[str] | None, plan: Plan) -> Checkpoint:
    """The checkpoint at ``path`` if there is one and it belongs to this sweep, or a new one."""
    fresh = Checkpoint({**asdict(plan), "ids": list(plan.ids)}, code_fingerprint())
    if path is None or not os.path.exists(path):
        return fresh
    stored = read(path)
    for key, value in fresh.parameters.items():
        if (other := stored.parameters.get(key)) != value:
            was = "other statements" if key == "ids" else f"{key} {other}, not {value}"
            raise InputError(f"{os.fspath(path)}: this checkpoint is for {was}. {_FRESH}")
    if stored.code != fresh.code:
        raise InputError(
            f"{os.fspath(path)}: this checkpoint was written by other code or another Hypothesis "
            f"({stored.code[:12]}, now {fresh.code[:12]}), so its verdicts do not carry over. "
            f"{_FRESH}"
        )
    return stored


def write(path: str | os.PathLike[str], checkpoint: Checkpoint) -> None:
    """Replace the file in one step."""
    body = {
        "parameters": checkpoint.parameters,
        "code": checkpoint.code,
        "done": sorted(checkpoint.done),
        "evidence": [
            {**evidence.to_json(), "rank": [to_text(part) for part in evidence.verdict._rank]}
            for evidence in checkpoint.findings.values()
        ],
    }
    with atomic_text(path) as stream:
        stream.write(json.dumps({"format": FORMAT, "sha256": _checksum(body), **body}) + "\n")


def read(path: str | os.PathLike[str]) -> Checkpoint:
    """The checkpoint in a file, whatever sweep or code wrote it."""
    name = os.fspath(path)
    try:
        body = json.loads(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{name}: this is not a checkpoint: it is not JSON. {_FRESH}") from None
    if not isinstance(body, dict) or not {"format", "sha256"} <= set(body):
        raise InputError(f"{name}: this is not a checkpoint. Give another path")
    if (version := body.pop("format")) != FORMAT:
        raise InputError(f"{name}: checkpoint format {version!r:.20} needs a newer rocover")
    if body.pop("sha256") != _checksum(body):
        raise InputError(f"{name}: this checkpoint is damaged: its checksum is wrong. {_FRESH}")
    checkpoint = Checkpoint(body["parameters"], body["code"], set(body["done"]))
    absorb(checkpoint.findings, map(_evidence, body["evidence"]))
    return checkpoint


def _checksum(body: object) -> str:
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()


def _evidence(stored: dict[str, Any]) -> Evidence:
    fields, rank = dict(stored.pop("verdict")), tuple(map(_rational, stored.pop("rank")))
    fields |= {key: _value(fields[key]) for key in ("lhs", "rhs", "slack", "attained")}
    fields["witness"] = fields["witness"] and Witness(**fields["witness"])
    return Evidence(**stored, verdict=Verdict(**fields, _rank=rank))


def _value(stored: str | list[str] | None) -> Value | None:
    if isinstance(stored, list):
        return _rational(stored[0]), _rational(stored[1])
    return None if stored is None else _rational(stored)


def _rational(text: str) -> Fraction:
    return parse(text, max_digits=len(text))
