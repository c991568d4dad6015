"""The record of Coq's last result, which ships with the package so that ``verify`` needs no Coq."""

import json
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

from rocover.errors import InputError
from rocover.files import atomic_text
from rocover.rationals import shown
from rocover_checks.proofs.result import (
    ProofCheck,
    ProofResult,
    Status,
    StepResult,
    Theorem,
    theorem_name,
)
from rocover_checks.proofs.sources import digest, read_sources

RECORD = Path(__file__).with_name("record.json")


@cache
def recorded() -> ProofCheck:
    """The record. One that cannot be read lists no theorem, so that ``make record`` can run."""
    try:
        document = json.loads(RECORD.read_bytes())
        theorems = tuple(
            Theorem(**{**entry, **{k: tuple(entry[k]) for k in ("axioms", "rests_on", "flaws")}})
            for entry in document["theorems"]
        )
        return ProofCheck(document["coq"], document["sources"], theorems)
    except (OSError, ValueError, KeyError, TypeError):
        return ProofCheck("", "", ())


def agrees_with_record(check: ProofCheck) -> bool:
    """Whether the record has the same sources, and says the same of each theorem in ``check``."""
    return check.sources == recorded().sources and set(check.theorems) <= set(recorded().theorems)


def contradicts_record(check: ProofCheck) -> bool:
    """Whether the record is false: the same Coq says something else of the same sources."""
    same_input = (check.coq, check.sources) == (recorded().coq, recorded().sources)
    return same_input and not agrees_with_record(check)


def write_record(check: ProofCheck) -> None:
    """Make ``check`` the record."""
    document = {key: value for key, value in asdict(check).items() if key != "coqchk"}
    with atomic_text(RECORD) as stream:
        print(json.dumps(document, indent=1, ensure_ascii=False), file=stream)


def prove(id: str, *, check: ProofCheck | None = None) -> ProofResult:
    """What Coq established of one ledger entry: in ``check``, or else by the record."""
    source = check or recorded()
    if id not in source.ids:
        listed = ", ".join(source.ids)
        raise InputError(f"there is no proof of {shown(id)}; there are proofs of {listed}")
    own = [theorem for theorem in source.theorems if theorem.id == id]
    main, *further = theorems = sorted(own, key=lambda t: t.name != theorem_name(id))
    fresh, flaws = (
        source.sources == digest(read_sources()),
        replace(source, theorems=tuple(own)).flaws,
    )
    status: Status = "undecided" if not fresh else "fails" if flaws else "holds"
    tool, printed = f"Coq {source.coq}", f"{id.partition('.')[0]}.printed"
    if not fresh:
        note = "Not proved: the Coq sources differ from those checked. Run `rocover prove`."
    elif flaws:
        note = f"Not proved: {'; '.join(flaws)}."
    elif check:
        note = f"Checked here by {tool}."
    else:
        note = f"Recorded with {tool}; not re-checked here: `rocover prove` does that."

    def step(claim: str, theorem: Theorem, accepted: Status) -> StepResult:
        return StepResult(claim, tool, accepted if fresh and not theorem.flaws else "undecided")

    axioms = sorted({axiom for theorem in theorems for axiom in theorem.axioms})
    return ProofResult(
        id=id,
        status=status,
        proves=main.words,
        complete=status == "holds",
        trusts=(f"the kernel of {tool}", *(f"the axiom {axiom}" for axiom in axioms)),
        steps=tuple(step(n, t, "holds") for t in theorems for n in (t.name, t.example) if n),
        satisfiable=status == "holds",
        false_variants=tuple(
            step(f"{printed}, refuted by {t.name}", t, "fails")
            for t in source.theorems
            if t.id == printed != id
        ),
        theorems=tuple(theorem.statement for theorem in theorems),
        name=main.name,
        statement=main.statement,
        axioms=main.axioms,
        file=main.file,
        line=main.line,
        rests_on=tuple(sorted({other for theorem in theorems for other in theorem.rests_on})),
        further=tuple(further),
        refutes=id == printed,
        rechecked=check is not None,
        note=note,
    )
