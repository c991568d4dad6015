"""The ledger: every statement of the paper, in the order in which the proof uses them."""

import difflib
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from rocover import InputError
from rocover.rationals import shown
from rocover_checks.proofs import place_of
from rocover_checks.statements.analysis import (
    bounded_gradients,
    competitive_ratio,
    gain_vs_real_gain,
    guess_and_double,
    intro_sketch,
    potential_drop,
    real_gain_sum,
    static_gains,
    tail_cost,
    unbiased_gain,
)
from rocover_checks.statements.framework import (
    augmentation_estimate,
    feasible_weights,
    half_cover,
    minimal_augmentation,
    monotone_augmentation,
    step_cost,
)
from rocover_checks.statements.learning import (
    linear_regret,
    linear_to_concave,
    local_norm,
    regret,
    regret_step,
    scaled_simplex,
)
from rocover_checks.statements.numbering import item_of
from rocover_checks.statements.probability import bernoulli_sum, product_bound
from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.verdicts.verdict import Verdict

STATEMENTS: tuple[Statement, ...] = (
    monotone_augmentation.STATEMENT,
    minimal_augmentation.STATEMENT,
    augmentation_estimate.STATEMENT,
    feasible_weights.STATEMENT,
    half_cover.STATEMENT,
    step_cost.STATEMENT,
    potential_drop.STATEMENT,
    tail_cost.STATEMENT,
    real_gain_sum.STATEMENT,
    product_bound.STATEMENT,
    bernoulli_sum.STATEMENT,
    gain_vs_real_gain.STATEMENT,
    unbiased_gain.STATEMENT,
    bounded_gradients.STATEMENT,
    static_gains.STATEMENT,
    local_norm.STATEMENT,
    regret_step.STATEMENT,
    linear_regret.STATEMENT,
    linear_to_concave.STATEMENT,
    scaled_simplex.STATEMENT,
    regret.STATEMENT,
    competitive_ratio.STATEMENT,
    guess_and_double.STATEMENT,
    intro_sketch.STATEMENT,
)

PAPER_ORDER = tuple(
    sorted(STATEMENTS, key=lambda s: (s.section, not s.items[0].startswith("Theorem")))
)
"""By section. A theorem stands before the steps of its proof."""

_BY_ID = {statement.id: statement for statement in STATEMENTS}

CLAIMS: dict[str, Claim] = {c.id: c for statement in STATEMENTS for c in statement.claims}


def statement_of(claim_id: str) -> Statement:
    """The statement that a claim is a form of."""
    return _BY_ID[claim_id.partition(".")[0]]


def items_of(claim_id: str) -> tuple[str, ...]:
    """Where the paper has this form of a statement."""
    return CLAIMS[claim_id].items or statement_of(claim_id).items


@cache
def files_of(claim_id: str) -> tuple[str, ...]:
    """Where a claim is stated and its sides are computed, the code it is about, and its proof."""
    statement, claim = statement_of(claim_id), CLAIMS[claim_id]
    files = f"{statement.file}:{claim.line}", f"reference/rocover/{statement.code}"
    return (*files, proof) if (proof := place_of(claim.theorem)) else files


def placed(verdict: Verdict) -> Verdict:
    """The verdict with what the ledger knows of its claim."""
    paper, erratum = ", ".join(items_of(verdict.id)), CLAIMS[verdict.id].erratum
    return replace(verdict, erratum=erratum, paper=paper, files=files_of(verdict.id))


def select(names: Iterable[str] | None) -> list[Claim]:
    """The claims with these ids or numbers of the paper, in the ledger's order, or all of them."""
    given = list(CLAIMS) if names is None else [names] if isinstance(names, str) else list(names)
    wanted = {claim_id for name in given for claim_id in _named(name)}
    return [claim for claim in CLAIMS.values() if claim.id in wanted]


def _named(name: str) -> list[str]:
    """An id names one claim, and a number every claim that it can mean."""
    if not isinstance(name, str):
        raise InputError(f"a statement is named {shown(name)}; give text, such as 'Lemma 3.3'")
    if (claim_id := name.strip().lower()) in CLAIMS:
        return [claim_id]
    if found := _numbered(name):
        return found
    raise InputError(f"no statement has the id or number {shown(name)}; {_hint(name)}")


def _numbered(name: str) -> list[str]:
    """A bare number means a numbered item if there is one, and else a section with its parts."""
    if (typed := item_of(name)) is None:
        return []
    items = [(i, item) for i in CLAIMS for text in items_of(i) if (item := item_of(text))]
    found = [(i, item) for i, item in items if typed.names(item)]
    if numbered := [i for i, item in found if item.kind != "section"]:
        return numbered
    sections = {i: statement_of(i).section.lower() for i in CLAIMS if not CLAIMS[i].items}
    within = [i for i, section in sections.items() if f"{section}.".startswith(f"{typed.number}.")]
    return [i for i, _ in found] + (
        within if typed.kind in ("", "section") and not typed.detail else []
    )


def _hint(name: str) -> str:
    known = [*CLAIMS, *dict.fromkeys(i.split(" (")[0] for s in STATEMENTS for i in s.items)]
    spelled = {text.lower(): text for text in known}
    near = [spelled[text] for text in difflib.get_close_matches(name.lower(), spelled, n=3)]
    if typed := item_of(name):
        numbers = {text: item.number for text in known if (item := item_of(text))}
        same = [text for text, number in numbers.items() if number == typed.number]
        close = [text for text, number in numbers.items() if number[0] == typed.number[0]]
        near = list(dict.fromkeys([*same, *(t for t in near if t in close), *close, *near]))[:3]
    if not near:
        return "`rocover verify --list` shows them all"
    return f"did you mean {' or '.join(near)}?"
