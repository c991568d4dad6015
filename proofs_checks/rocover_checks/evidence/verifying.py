"""``verify``: all the evidence for each claim of the ledger."""

import logging
import os
import time
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from rocover import InputError
from rocover.configuration import Engine, is_fast
from rocover.problems import PAPER_PROBLEMS
from rocover.values import whole
from rocover_checks.evidence.sweep import checkpoint as checkpoints
from rocover_checks.evidence.sweep.chunks import Sweep, chunks
from rocover_checks.evidence.sweep.coverage import EVENTS
from rocover_checks.evidence.sweep.evidence import Evidence
from rocover_checks.evidence.sweep.executors import completed
from rocover_checks.evidence.sweep.grids import MAX_DEPTH
from rocover_checks.proofs import PROVED, ProofResult, prove
from rocover_checks.statements.ledger import CLAIMS, placed, select
from rocover_checks.verdicts.verdict import Verdict, worst

_SECONDS_BETWEEN_SAVES = 1


@dataclass(frozen=True)
class Verification:
    """For each id: its overall verdict, the evidence behind that, and its proof if it has one.

    ``coverage[problem][event]`` counts the exhausted cases in which some run has the event.
    ``notes`` say what became of a checkpoint from another release.
    """

    verdicts: dict[str, Verdict]
    evidence: dict[str, list[Evidence]]
    proofs: dict[str, ProofResult]
    depth: int
    coverage: dict[str, dict[str, int]] = field(default_factory=dict)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def surprises(self) -> list[Verdict]:
        """The true claims that do not hold, and the errata that do not fail."""
        return [
            v for v in self.verdicts.values() if v.status != ("fails" if v.erratum else "holds")
        ]

    def boxes(self) -> list[Evidence]:
        """For each grid that was exhausted, the evidence that covers most of it."""
        exhausted = [e for found in self.evidence.values() for e in found if e.kind == "exhausted"]
        widest = {e.scope: e for e in sorted(exhausted, key=lambda e: (e.cases, e.states))}
        return [widest[scope] for scope in sorted(widest)]

    def __repr__(self) -> str:
        expected = [v for v in self.verdicts.values() if v not in self.surprises()]
        errata = sum(verdict.erratum for verdict in expected)
        parts = [f"{len(expected) - errata} hold", f"{errata} errata fail as documented"]
        parts += [f"{verdict.id} {verdict.status}" for verdict in self.surprises()]
        return f"<Verification at depth {self.depth}: {', '.join(parts)}>"


def verify(
    only: Iterable[str] | None = None,
    *,
    depth: int = 1,
    seed: int = 0,
    engine: Engine = "fast",
    workers: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Verification:
    """Exhaust and sample the claims in ``only``, by id or by number in the paper, or all of them.

    ``depth`` widens the grids. The work runs on ``workers`` local processes, all cores by default,
    or on the Dask cluster at ``scheduler``. It is saved to ``checkpoint`` and resumes from there.
    The smallest grids and the examples run on the readable code, whatever ``engine`` is.
    """
    is_fast(engine)
    if not 1 <= (depth := whole(depth, "the depth", least=None)) <= MAX_DEPTH:
        raise InputError(f"the depth is {depth}; give 1 to {MAX_DEPTH}")
    if workers is not None and (workers := whole(workers, "workers", least=None)) < 1:
        raise InputError(f"workers is {workers}; give 1 or more")
    ids = tuple(claim.id for claim in select(only))
    plan = Sweep(ids, depth, whole(seed, "the seed", least=None), engine)
    state, notes = checkpoints.resume(checkpoint, plan)
    for note in notes:  # Said at once, since the sweep may take days.
        logging.getLogger("rocover").warning(note)

    def save() -> float:
        if checkpoint is not None:
            checkpoints.write(checkpoint, state)
        return time.monotonic()

    todo = {k: chunk for k, chunk in enumerate(chunks(plan)) if k not in state.done}
    jobs = [partial(chunk, plan) for chunk in todo.values()]
    positions, total, saved = list(todo), len(state.done) + len(todo), save()
    with closing(completed(jobs, workers, scheduler)) as results:
        for k, findings in results:
            state.findings.absorb(findings)
            state.done.add(positions[k])
            if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
                saved = save()
            if progress:
                progress(len(state.done), total)
    save()

    ordered = [evidence for _, evidence in sorted(state.findings.evidence.items())]
    evidence = {i: [e for e in ordered if e.verdict.id == i and e.cases] for i in ids}
    coverage = {
        problem: {event: state.findings.coverage[problem, event] for event in EVENTS}
        for problem in (PAPER_PROBLEMS if plan.instance_claims() else ())
    }
    verdicts = {i: _overall(i, evidence[i]) for i in ids}
    proofs = {i: prove(i) for i in ids if i in PROVED}
    return Verification(verdicts, evidence, proofs, depth, coverage, notes)


def _overall(claim_id: str, evidence: list[Evidence]) -> Verdict:
    """The worst verdict. An erratum shows its documented counterexample, which must still fail."""
    erratum = CLAIMS[claim_id].erratum
    verdicts = [e.verdict for e in evidence if not erratum or e.kind == "example"]
    nothing = Verdict(claim_id, "skipped", note="no case met its hypotheses")
    return placed(worst([nothing, *verdicts]))
