"""The result in a few sentences. Each is read from the verdicts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from rocover_checks.evidence.verifying import Verification
from rocover_checks.report.wording import errata_of, heading, proof_notes, proved
from rocover_checks.statements.ledger import CLAIMS
from rocover_checks.verdicts.verdict import Verdict

BROKEN_ALGORITHM = "competitive-ratio.printed"


@dataclass(frozen=True)
class Headline:
    """One result. ``links`` has the id of each claim that it is about, with a line on it."""

    tone: Literal["holds", "erratum", "fails"]
    title: str
    text: str
    links: tuple[tuple[str, str], ...] = ()


def headlines(verification: Verification) -> list[Headline]:
    """Whatever is not as documented, or else that the theorems hold; then the errata."""
    verdicts = verification.verdicts
    found = [_surprises(verification) or _theorems(verification)]
    failing = [i for i, v in verdicts.items() if v.erratum and v.status == "fails"]
    errata = errata_of(failing)
    for erratum in [e for e in errata if e.claim == BROKEN_ALGORITHM]:
        errata.remove(erratum)
        link = (erratum.claim, f"{erratum.place}: the counterexample")
        text = f"{erratum.title}. {erratum.printed} {erratum.repair} {erratum.affects}"
        found.append(Headline("erratum", "One algorithm needs a repair", text, (link,)))
    if errata:
        links = tuple((e.claim, heading(e)) for e in errata)
        text = "Each has a counterexample and a repair."
        found.append(Headline("erratum", "These printed claims fail", text, links))
    return [headline for headline in found if headline]


def on_instance(verdicts: Sequence[Verdict]) -> Headline:
    """Whether the claims, as corrected, hold on one instance."""
    corrected = [verdict for verdict in verdicts if not verdict.erratum]
    counts = Counter(verdict.status for verdict in corrected)
    tally = ", ".join(f"{count} × {status}" for status, count in counts.most_common())
    text = f"Over every order and every coin, the claims as corrected give {tally or 'no verdict'}."
    if wrong := [v for v in corrected if v.status in ("fails", "undecided")]:
        links = tuple((v.id, f"{v.id} {v.status}") for v in wrong)
        return Headline("fails", "Not every claim holds here", text, links)
    links = tuple((v.id, f"{v.id} fails, a known erratum") for v in verdicts if v.status == "fails")
    return Headline("holds", "No corrected claim fails here", text, links)


def _surprises(verification: Verification) -> Headline | None:
    links = tuple(
        (v.id, f"{v.id} {v.status}" + ", but is documented as false" * v.erratum)
        for v in verification.surprises()
    )
    text = "These verdicts differ from the ledger's, so this run does not confirm the paper."
    return Headline("fails", "Not as documented", text, links) if links else None


def _theorems(verification: Verification) -> Headline | None:
    ids = [i for i, verdict in verification.verdicts.items() if not verdict.erratum]
    if not ids:
        return None
    unproved = [i for i in ids if proved(verification.proofs.get(i)) != "yes"]
    whole = set(verification.verdicts) == set(CLAIMS)
    sentences = [
        f"As corrected, {len(ids)} of {len(ids)} claims hold on every case exhausted or sampled."
    ]
    if count := len(ids) - len(unproved):
        sentences.append(f"Coq proves {count} of them for all sizes.")
    sentences += proof_notes(verification.proofs.values()) or ["Not proved: there is no theorem."]
    return Headline(
        "holds",
        "The theorems hold" if whole else "The claims that were selected hold",
        " ".join(sentences),
        tuple((i, f"{i}: not proved") for i in unproved if len(unproved) < len(ids)),
    )
