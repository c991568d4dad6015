"""A sweep as a list of independent, deterministic chunks."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, product
from typing import Any, Protocol

from rocover.configuration import EST_MODES, Engine, Options
from rocover.learning.mirror import LEARNERS
from rocover.problems import PAPER_PROBLEMS
from rocover_checks.evidence.cases import Evaluation, domain_of, evaluate, on_instance, on_member
from rocover_checks.evidence.checking import all_runs_of, judge_all_runs
from rocover_checks.evidence.recall import Recall
from rocover_checks.evidence.sweep.coverage import events
from rocover_checks.evidence.sweep.evidence import Findings, gather
from rocover_checks.evidence.sweep.grids import Grid, grids
from rocover_checks.statements.domains.domain import Domain
from rocover_checks.statements.ledger import CLAIMS, select
from rocover_checks.statements.statement import Claim
from rocover_checks.verdicts.replay import case_of

_INSTANCES_IN_A_CHUNK = 170
_MEMBERS_IN_A_CHUNK = 400
_SAMPLED_SIZE = 5


@dataclass(frozen=True)
class Sweep:
    """Everything that a sweep's result depends on, the code aside."""

    ids: tuple[str, ...]
    depth: int
    seed: int
    engine: Engine

    def instance_claims(self) -> list[Claim]:
        """The claims that speak of instances."""
        return [claim for claim in select(self.ids) if claim.speaks_of_instances]

    def claims_on(self, grid: Grid) -> list[Claim]:
        """The claims that a grid is exhausted for. An erratum needs only the smallest grids."""
        return [claim for claim in self.instance_claims() if grid.readable or not claim.erratum]

    def domains(self) -> dict[str, tuple[Domain[Any], list[Claim]]]:
        """Each numeric domain by name, with its claims."""
        found: dict[str, tuple[Domain[Any], list[Claim]]] = {}
        for claim in select(self.ids):
            if domain := domain_of(claim):
                found.setdefault(domain.name, (domain, []))[1].append(claim)
        return found


class Chunk(Protocol):
    """A piece of work that any process can do."""

    def __call__(self, sweep: Sweep, /) -> Findings:
        """Do it."""


@dataclass(frozen=True)
class _Shelf:
    grid: int
    costs: tuple[int, ...]
    elements: int
    start: int

    def __call__(self, sweep: Sweep, /) -> Findings:
        grid = grids(sweep.depth)[self.grid]
        claims = sweep.claims_on(grid)
        stop, findings, recall = self.start + _INSTANCES_IN_A_CHUNK, Findings(), Recall()
        instances = grid.instances(self.costs, self.elements, self.start, stop)
        for instance, options in product(instances, grid.options):
            runs = all_runs_of(instance, options, "reference" if grid.readable else sweep.engine)
            verdicts = judge_all_runs(runs, claims, case_of(instance, options), recall=recall)
            evaluation = Evaluation(verdicts, len(runs.states))
            findings.absorb(gather("exhausted", grid.describe(), [evaluation]))
            findings.coverage.update((instance.kind, event) for event in events(runs))
        return findings


@dataclass(frozen=True)
class _Members:
    domain: str
    start: int

    def __call__(self, sweep: Sweep, /) -> Findings:
        domain, claims = sweep.domains()[self.domain]
        members = islice(domain.members(sweep.depth), self.start, self.start + _MEMBERS_IN_A_CHUNK)
        evaluations = (on_member(claims, domain, member) for member in members)
        return gather("exhausted", domain.describe(sweep.depth), evaluations)


@dataclass(frozen=True)
class _SampledInstances:
    problem: str

    def __call__(self, sweep: Sweep, /) -> Findings:
        from hypothesis import strategies as st

        from rocover_checks.evidence.sweep.sampling import search
        from rocover_checks.strategies import instances

        size, claims = _SAMPLED_SIZE, sweep.instance_claims()
        inputs = st.tuples(
            instances(self.problem, min_elements=2, max_elements=size, max_resources=size),
            st.builds(Options, st.sampled_from(list(LEARNERS)), st.sampled_from(EST_MODES)),
        )
        evaluations = search(
            inputs,
            lambda case: on_instance(claims, *case, sweep.engine),
            60 * sweep.depth**3,
            sweep.seed,
        )
        scope = f"{self.problem}: n, m ≤ {size}, both learners, every Est mode (seed {sweep.seed})"
        return gather("sampled", scope, evaluations)


@dataclass(frozen=True)
class _SampledMembers:
    domain: str

    def __call__(self, sweep: Sweep, /) -> Findings:
        from rocover_checks.evidence.sweep.sampling import search

        domain, claims = sweep.domains()[self.domain]
        evaluations = search(
            domain.strategy(),
            lambda m: on_member(claims, domain, m),
            100 * sweep.depth**3,
            sweep.seed,
        )
        return gather("sampled", f"{domain.name} beyond the grid (seed {sweep.seed})", evaluations)


@dataclass(frozen=True)
class _Examples:
    claim: str

    def __call__(self, sweep: Sweep, /) -> Findings:
        claim = CLAIMS[self.claim]
        evaluations = (evaluate([claim], case, "reference") for case in claim.examples)
        return gather("example", "the statement's own examples", evaluations)


def is_sampled(chunk: Chunk) -> bool:
    """Whether Hypothesis chooses the chunk's cases."""
    return isinstance(chunk, _SampledInstances | _SampledMembers)


def chunks(sweep: Sweep) -> Iterator[Chunk]:
    """The chunks in a fixed order, the long ones first."""
    yield from map(_SampledInstances, PAPER_PROBLEMS if sweep.instance_claims() else ())
    yield from map(_SampledMembers, sweep.domains())
    yield from (_Examples(claim.id) for claim in select(sweep.ids) if claim.examples)
    for name, (domain, _) in sweep.domains().items():
        count = sum(1 for _ in domain.members(sweep.depth))
        yield from (_Members(name, start) for start in range(0, count, _MEMBERS_IN_A_CHUNK))
    for k, grid in enumerate(grids(sweep.depth)):
        for costs, n, count in grid.shelves() if sweep.claims_on(grid) else ():
            for start in range(0, count, _INSTANCES_IN_A_CHUNK):
                yield _Shelf(k, costs, n, start)
