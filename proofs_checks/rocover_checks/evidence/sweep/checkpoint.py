"""Checkpoints: the chunks that are done and their merged evidence, in one JSON file."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field, fields
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any

from rocover import InputError
from rocover.files import atomic_text
from rocover.rationals import parse, to_text
from rocover_checks.evidence.sweep.chunks import Sweep, chunks, is_sampled
from rocover_checks.evidence.sweep.evidence import Evidence, Findings
from rocover_checks.evidence.sweep.release import Release, this_release
from rocover_checks.verdicts.showing import Value
from rocover_checks.verdicts.verdict import Verdict, Witness

FORMAT = 1

_FRESH = "Give another path, or delete the file to start again"


@dataclass
class Checkpoint:
    """A sweep in progress. ``done`` holds positions in the sweep's list of chunks."""

    parameters: dict[str, object]
    release: Release
    done: set[int] = field(default_factory=set)
    findings: Findings = field(default_factory=Findings)


def resume(path: str | os.PathLike[str] | None, sweep: Sweep) -> tuple[Checkpoint, tuple[str, ...]]:
    """What is still valid of the checkpoint at ``path``, and a note if anything was not."""
    fresh = Checkpoint({**asdict(sweep), "ids": list(sweep.ids)}, this_release())
    if path is None or not os.path.exists(path):
        return fresh, ()
    stored, name = read(path), os.fspath(path)
    same_code = stored.release.code == fresh.release.code
    for key, value in fresh.parameters.items():
        # Another release has other statements, under the same command line.
        if (other := stored.parameters.get(key)) != value and (same_code or key != "ids"):
            was = "other statements" if key == "ids" else f"{key} {other}, not {value}"
            raise InputError(f"{name}: this checkpoint is for {was}. {_FRESH}")
    if stored.release == fresh.release:
        return stored, ()
    if same_code:
        reason = "with another version of Hypothesis, which samples other cases"
        fresh.done = stored.done - {k for k, chunk in enumerate(chunks(sweep)) if is_sampled(chunk)}
        valid = {key: e for key, e in stored.findings.evidence.items() if e.kind != "sampled"}
        fresh.findings = Findings(valid, stored.findings.coverage)
    else:
        reason = "by another release, whose verdicts are no evidence about this code"
    return fresh, (
        f"{name} was written {reason}. {len(fresh.done):,} of its {len(stored.done):,} chunks are "
        f"reused, and the rest are recomputed. The old file is kept as {_keep(name)}",
    )


def _keep(name: str) -> str:
    """Copy the file to a name beside it that holds nothing else."""
    with open(name, encoding="utf-8", newline="") as stream:
        text = stream.read()
    names = (f"{name}.old" + (f"-{k}" if k > 1 else "") for k in count(1))
    free = next(kept for kept in names if not os.path.lexists(kept))
    with atomic_text(free) as copy:
        copy.write(text)
    return free


def write(path: str | os.PathLike[str], checkpoint: Checkpoint) -> None:
    """Replace the file in one step."""
    body = {
        "parameters": checkpoint.parameters,
        **checkpoint.release._asdict(),
        "done": sorted(checkpoint.done),
        "evidence": [
            {**evidence.to_json(), "rank": [to_text(part) for part in evidence.verdict._rank]}
            for evidence in checkpoint.findings.evidence.values()
        ],
        "coverage": [[*key, cases] for key, cases in checkpoint.findings.coverage.items()],
    }
    with atomic_text(path) as stream:
        stream.write(json.dumps({"format": FORMAT, "sha256": _checksum(body), **body}) + "\n")


def read(path: str | os.PathLike[str]) -> Checkpoint:
    """The checkpoint in a file, whatever sweep or release wrote it."""
    name = os.fspath(path)
    try:
        body = json.loads(Path(path).read_text(encoding="utf-8-sig"))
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
    findings = Findings()
    for stored in body["evidence"]:
        findings.add(_evidence(stored))
    findings.coverage.update({(kind, event): n for kind, event, n in body.get("coverage", ())})
    release = Release(body["code"], body.get("hypothesis"))
    return Checkpoint(body["parameters"], release, set(body["done"]), findings)


def _checksum(body: object) -> str:
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()


def _known(record: type[Any], stored: dict[str, Any]) -> dict[str, Any]:
    """The keys that are fields of ``record``. Another release may have written more or fewer."""
    return {f.name: stored[f.name] for f in fields(record) if f.name in stored}


def _evidence(stored: dict[str, Any]) -> Evidence:
    verdict, rank = _known(Verdict, stored["verdict"]), tuple(map(_rational, stored["rank"]))
    verdict |= {key: _value(verdict[key]) for key in ("lhs", "rhs", "slack", "attained")}
    verdict |= {key: tuple(value) for key, value in verdict.items() if isinstance(value, list)}
    verdict["witness"] = verdict["witness"] and Witness(**_known(Witness, verdict["witness"]))
    return Evidence(**_known(Evidence, stored | {"verdict": Verdict(**verdict, _rank=rank)}))


def _value(stored: str | list[str] | None) -> Value | None:
    if isinstance(stored, list):
        return _rational(stored[0]), _rational(stored[1])
    return None if stored is None else _rational(stored)


def _rational(text: str) -> Fraction:
    return parse(text, max_digits=len(text))
