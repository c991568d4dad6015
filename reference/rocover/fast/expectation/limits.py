"""The fast engine's limit: work is counted in states, and a state with long numbers as several."""

from rocover.expectation.limits import too_many_states
from rocover.fast.expectation.needs.base import Needs

MAX_STATES = 30_000_000
"""The fast engine's default for ``--max-states``."""


def refuse_if_hopeless(needs: Needs, limit: int) -> None:
    """Refuse before any optimum is solved for, if one first arrival alone passes the limit.

    The learner starts at x_i ≤ 1/d, so q_i ≤ κ/(d·c_i) whatever Est is.
    """
    size, coins = len(needs.fields), len(needs.priced)
    if not needs.start or size << coins <= limit:
        return
    active = (e for e, bits in enumerate(needs.fields) if needs.start & bits)
    move = needs.move(next(active), needs.start)
    states = {needs.without(move.element, needs.start)}
    certain = {i: int(move.kappa // (coins * needs.costs[i])) for i in needs.priced}
    for i, copies in (*move.backup.items(), *certain.items()):
        if copies:
            states = set(needs.bought(states, i, copies))
    work = 0
    for i in needs.priced:
        work += len(states)
        states.update(needs.bought(states, i))
        if work + size * len(states) > limit:
            raise too_many_states(limit)
