"""``verify``: all the evidence for each claim of the ledger."""

import os
import time
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial

from rocover import InputError
from rocover.configuration import Engine, is_fast
from rocover_checks.evidence.sweep import checkpoint as checkpoints
from rocover_checks.evidence.sweep.boxes import MAX_DEPTH
from rocover_checks.evidence.sweep.chunks import Plan, chunks
from rocover_checks.evidence.sweep.evidence import Evidence, absorb
from rocover_checks.evidence.sweep.executors import completed
from rocover_checks.proofs import PROVED, prove
from rocover_checks.proofs.result import ProofResult
from rocover_checks.statements.ledger import CLAIMS, select
from rocover_checks.verdicts.verdict import Verdict, worst

_SECONDS_BETWEEN_SAVES = 1


@dataclass(frozen=True)
class Verification:
    """For each id: its overall verdict, the evidence behind that, and its proof if it has one."""

    verdicts: dict[str, Verdict]
    evidence: dict[str, list[Evidence]]
    proofs: dict[str, ProofResult]
    depth: int

    def boxes(self) -> list[Evidence]:
        """For each box that was exhausted, the evidence that covers most of it."""
        exhausted = [e for found in self.evidence.values() for e in found if e.kind == "exhausted"]
        widest = {e.scope: e for e in sorted(exhausted, key=lambda e: (e.cases, e.states))}
        return [widest[scope] for scope in sorted(widest)]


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
    """Prove, exhaust and sample the claims named in ``only``, or all of them.

    ``depth`` widens the boxes. The work runs on ``workers`` local processes, all cores by default,
    or on the Dask cluster at ``scheduler``. It is saved to ``checkpoint`` and resumes from there.
    """
    is_fast(engine)
    if not 1 <= depth <= MAX_DEPTH:
        raise InputError(f"the depth is {depth}; give 1 to {MAX_DEPTH}")
    if workers is not None and workers < 1:
        raise InputError(f"workers is {workers}; give 1 or more")
    plan = Plan(tuple(claim.id for claim in select(only)), depth, seed, engine)
    state, proofs = checkpoints.resume(checkpoint, plan), dict[str, ProofResult]()

    def save() -> float:
        if checkpoint is not None:
            checkpoints.write(checkpoint, state)
        return time.monotonic()

    todo = {k: chunk for k, chunk in enumerate(chunks(plan)) if k not in state.done}
    jobs: list[Callable[[], list[Evidence] | dict[str, ProofResult]]] = [
        partial(_prove_all, plan.ids),
        *(partial(chunk, plan) for chunk in todo.values()),
    ]
    positions, total, saved = list(todo), len(state.done) + len(todo), save()
    with closing(completed(jobs, workers, scheduler)) as results:
        for k, result in results:
            if isinstance(result, dict):
                proofs = result
            else:
                absorb(state.findings, result)
                state.done.add(positions[k - 1])
            if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
                saved = save()
            if progress:
                progress(len(state.done), total)
    save()

    ordered = [state.findings[key] for key in sorted(state.findings)]
    evidence = {i: [e for e in ordered if e.verdict.id == i and e.cases] for i in plan.ids}
    verdicts = {i: _overall(i, evidence[i], proofs.get(i)) for i in plan.ids}
    return Verification(verdicts, evidence, proofs, depth)


def _prove_all(ids: Iterable[str]) -> dict[str, ProofResult]:
    """One job, because the proofs share steps."""
    return {claim_id: prove(claim_id) for claim_id in ids if claim_id in PROVED}


def _overall(claim_id: str, evidence: list[Evidence], proof: ProofResult | None) -> Verdict:
    """The worst verdict. An erratum shows its documented counterexample, which must still fail."""
    erratum = CLAIMS[claim_id].erratum
    verdicts = [e.verdict for e in evidence if not erratum or e.kind == "example"]
    nothing = Verdict(claim_id, "skipped", note="no case met its hypotheses", erratum=erratum)
    verdict = worst([nothing, *verdicts])
    if proof and proof.status != "holds" and verdict.status == "holds":
        return replace(verdict, status=proof.status, note="the cases hold, but the proof does not")
    return verdict
