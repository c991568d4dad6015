"""Uniforms chosen next to q, so that a rare draw is certain and a slightly wrong q shows.

- ``close``: the outcomes of the seeded uniforms, each from just under or just over q.
- ``few``: nothing that a later element could use comes up, so the run keeps learning.
- ``all``: everything comes up.
"""

import numpy as np

from rocover_checks.oracle import messages
from rocover_checks.oracle.margins import SMALL_WEIGHT, Margin
from rocover_checks.oracle.results import DrivenCase
from rocover_checks.oracle.screens import Floats

_AIMED = 48
"""Under ``few``, about this many uniforms are aimed in a step. The others are short to write."""

_HIGH, _HIGHEST = 0.99, 1 - 2.0**-24


class Aim:
    """The uniforms of one case."""

    def __init__(self, case: DrivenCase, margin: Margin) -> None:
        self._case, self._resources = case, len(case.instance.costs)
        self._tolerance = float(margin.tolerance) or 2.0**-40
        self._share = float(margin.tiny_rate_share) or 2.0**-40
        self._faintest = 2.0 ** (10 - margin.underflow_bits)
        self._last_use = np.full(self._resources, -1)
        for step, element in enumerate(case.order):
            self._last_use[list(case.instance.support(element))] = step

    def uniforms(self, step: int, rates: Floats | None) -> list[float]:
        """One for each resource. ``rates`` is the reference's q, if that is known."""
        case, count = self._case, self._resources
        if rates is None:
            if case.uniforms == "close":
                return messages.uniforms(case.seed, step, count)
            return [_HIGH if case.uniforms == "few" else 2.0**-40] * count
        with np.errstate(all="ignore"):
            chance = rates % 1
            error = 2 * self._tolerance * np.maximum(rates, float(SMALL_WEIGHT))
            gap = 2 * np.minimum(error, self._share * rates)
            up = np.ones(count, bool)
            if case.uniforms == "close":
                up = np.array(messages.uniforms(case.seed, step, count)) < chance
            elif case.uniforms == "few":
                up = (self._last_use <= step) & ((step + case.seed) % 2 == 0)
            aimed = np.where(up, chance - gap, chance + gap)
            aimed = np.where((aimed > self._faintest) & (aimed < _HIGHEST), aimed, _HIGHEST)
        if case.uniforms == "few" and count > _AIMED:
            chosen, stride = chance > _HIGH / 2, count // _AIMED + 1
            chosen[step // 2 % stride :: stride] = True
            chosen[[int(np.argmin(np.where(rates > self._faintest, rates, np.inf))), -1]] = True
            aimed = np.where(chosen, aimed, _HIGH)
        found: list[float] = aimed.tolist()
        return found
