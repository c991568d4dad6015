"""The rule behind each field of a trace, and its place in the paper."""

from collections.abc import Mapping
from dataclasses import replace

from rocover import CoveringProgram, FacilityLocation, Multicover, Problem, SetCover
from rocover_checks.oracle.results import Divergence

ARRIVALS = "Algorithm 2, lines 3 and 7"
BACKUP = "Algorithm 2, line 4"
SAMPLING = "Algorithm 2, line 5"
LEARNING = "Algorithm 2, line 6; Appendix A"
START = "§A.3"
DOUBLING = "§3.4"

EST = (
    "a fixed Est never changes; a doubling one starts at the least cost, and before each element "
    "is served it doubles until it is at least the optimum of the prefix, that element included"
)

COINS = {
    "probability": "Sampling draws resource i with probability q_i = κ·p_i/Est",
    "independence": "every coin is independent of the others and of the past",
    "order": "the next element is uniform among those that have not arrived "
    "(if the program does not shuffle, say --any-order)",
}

_GENERAL = {
    "paper": "§4.2",
    "kappa": "κ is the augmentation estimate before Backup",
    "backup": "Backup buys the problem's augmentation",
    "gain": "the problem's gain",
    "cost": "a step pays for Backup and the draws, but not for a resource that is already owned",
}

_BY_PROBLEM = {
    SetCover.kind: {
        "paper": "§3.1",
        "kappa": "κ is the cost of the cheapest set that holds the element, or 0 if it is covered",
        "backup": "an uncovered element buys its cheapest set; a tie goes to the lowest index",
        "gain": "(κ/Est)·min(1, Σ p_S over the sets that hold the element)",
    },
    Multicover.kind: {
        "paper": "§5.1",
        "kappa": "κ is b, the demand that is still open before Backup",
        "backup": "Backup buys the b unowned sets of lowest index that hold the element",
        "gain": "(1/Est)·min(b, Σ p_S over the element's unowned sets)",
    },
    CoveringProgram.kind: {
        "paper": "§5.2",
        "kappa": "κ = b·ρ, with ρ = min c_i/A_ei and b = 1 − ⟨A_e,z⟩ while ⟨A_e,z⟩ ≤ 1/2, else 0",
        "backup": "Backup buys ⌈b/A_ei⌉ copies of the lowest i that attains ρ, even a free one",
        "gain": "(ρ/Est)·min(b, ⟨A_e,p⟩)",
        "cost": "a step pays twice for every copy from Backup and the draws, as the solution is 2z",
    },
    FacilityLocation.kind: {
        "paper": "§5.3",
        "kappa": "κ is the least distance plus, for a closed facility, its cost",
        "backup": "Backup opens the facility that attains κ; "
        "a tie goes to an open one, then to the lowest index",
        "gain": "(κ/2Est)·min(1, Σ p_i over the facilities within κ/2)",
        "cost": "a step pays for the facilities that it opens, "
        "and for the nearest connection after Sampling",
    },
}


def rule(problem: Problem, topic: str) -> str:
    """The rule for ``kappa``, ``backup``, ``gain`` or ``cost``; ``paper`` gives the section."""
    return _BY_PROBLEM.get(problem.kind, {}).get(topic, _GENERAL[topic])


def named(divergence: Divergence, problem: Problem) -> Divergence:
    """``divergence`` with the names of the resources or elements that it mentions."""
    is_arrival = divergence.field == "element"
    names = problem.names.elements if is_arrival else problem.names.resources
    if not names:
        return divergence
    mentioned = [] if divergence.resource is None else [divergence.resource]
    for value in (divergence.expected, divergence.actual):
        if isinstance(value, Mapping | tuple):
            mentioned += list(value)[:10]
        elif is_arrival and isinstance(value, int):
            mentioned.append(value)
    return replace(divergence, names=tuple((i, names[i]) for i in sorted(set(mentioned))))
