"""Which claims each seeded fault trips."""

from rocover_checks.evidence.cases import evaluate
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.verdicts.verdict import Verdict


def tripped_by(name: str) -> dict[str, Verdict]:
    """The failing verdicts of the true claims, on the fault's trials."""
    claims = [c for c in CLAIMS.values() if c.speaks_of_instances and not c.erratum]
    failing: dict[str, Verdict] = {}
    for trial in FAULTS[name].trials:
        for verdict in evaluate(claims, {**trial, "fault": name}).verdicts:
            if verdict.status == "fails":
                failing.setdefault(verdict.id, verdict)
    return {claim.id: failing[claim.id] for claim in claims if claim.id in failing}


def fault_matrix() -> dict[str, dict[str, Verdict]]:
    """For each fault, the claims that it trips."""
    return {name: tripped_by(name) for name in FAULTS}
