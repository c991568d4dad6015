"""Algorithm 2 for all four problems, in vectorised floats. It shares no code with rocover.

    rocover conform --command "python examples/numpy_cover.py"

In Python, pass the class: ``rocover_checks.oracle.assert_conforms(NumpyCover)``.
"""

import json
import sys
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Message = Mapping[str, Any]


class Decision(NamedTuple):
    """κ, Backup's copies, and the gain (scale/Est)·min(cap, ⟨row,p⟩)."""

    kappa: float
    backup: Array
    scale: float
    cap: float
    row: Array


class NumpyCover:
    """One run. ``table[e, i]`` is a membership, a coverage or a distance."""

    real: type[np.floating[Any]] = np.float64

    def __init__(self, start: Message) -> None:
        instance = start["instance"]
        self.problem, self.learner = instance["problem"], start["learner"]
        self.boxed, self.doubling = start["boxed"], start["est"] is None
        self.eta = start.get("eta", 0.5)
        self.demands = instance.get("demands")
        self.c = np.array(instance.get("costs", [1] * instance.get("resources", 0)), self.real)
        self.table = self.read_table(instance)
        self.copies = self.problem == "cip"
        self.z = np.zeros(len(self.c), int) if self.copies else (self.c == 0).astype(int)
        self.rng = np.random.default_rng(abs(start["seed"]))
        self.est = self.first_est() if self.doubling else self.real(start["est"])
        self.restart()

    def read_table(self, instance: Message) -> Array:
        if "coverage" in instance:
            return np.minimum(np.array(instance["coverage"], self.real), 1)
        if "distances" in instance:
            distances = np.array(instance["distances"], self.real)
            return np.where(np.isnan(distances), np.inf, distances)
        table = np.zeros((len(instance["elements"]), len(self.c)), self.real)
        for e, sets in enumerate(instance["elements"]):
            table[e, sets] = 1
        return table

    def arrive(self, message: Message) -> dict[str, object]:
        """Serve one element, and return its line of the trace."""
        e = message["element"]
        if self.doubling:
            self.double(self.real(message["optimum"]))
        plan, p = self.plan(e), self.weights()
        drawn = np.zeros(len(self.z), int)
        if plan.kappa > 0:
            drawn = self.draw(self.rates(plan, p), self.uniforms(message))
        cost = self.pay(e, plan.backup, drawn)
        if plan.kappa > 0:
            self.learn(e, plan, p)
        return {
            "element": e,
            "est": float(self.est),
            "kappa": float(plan.kappa),
            "weights": p.tolist(),
            "backup": {str(i): int(plan.backup[i]) for i in plan.backup.nonzero()[0]},
            "sampled": {str(i): int(drawn[i]) for i in drawn.nonzero()[0]},
            "cost": float(cost),
        }

    # κ, Backup and the gain.

    def plan(self, e: int) -> Decision:
        plan: Decision = getattr(self, self.problem.replace("-", "_"))(e, self.table[e])
        return plan

    def set_cover(self, e: int, row: Array) -> Decision:
        if row @ self.z > 0:
            return Decision(0, self.unit(0, 0), 0, 1, row)
        i = self.cheapest(np.where(row > 0, self.c, np.inf))
        return Decision(self.c[i], self.unit(i), self.c[i], 1, row)

    def multicover(self, e: int, row: Array) -> Decision:
        b = max(0, self.demands[e] - int(row @ self.z))
        unowned = np.where(self.z > 0, 0, row)
        return Decision(b, ((unowned > 0) & (np.cumsum(unowned) <= b)).astype(int), 1, b, unowned)

    def cip(self, e: int, row: Array) -> Decision:
        b = self.residual(row @ self.z.astype(self.real))
        density = np.divide(self.c, row, out=np.full_like(row, np.inf), where=row > 0)
        i = self.cheapest(density)
        return Decision(b * density[i], self.unit(i, self.round_up(b / row[i])), density[i], b, row)

    def facility_location(self, e: int, row: Array) -> Decision:
        price = row + np.where(self.z > 0, 0, self.c)
        i = self.best_facility(price)
        near = self.ball(row, price[i]).astype(self.real)
        return Decision(price[i], self.unit(i, 1 - self.z[i]), price[i] / 2, 1, near)

    def cheapest(self, price: Array) -> int:
        return int(np.argmin(price))

    def best_facility(self, price: Array) -> int:
        return int(np.lexsort((self.z == 0, price))[0])

    def residual(self, covered: Any) -> float:
        return 1 - covered if covered <= 0.5 else 0

    def round_up(self, copies: float) -> int:
        return int(np.ceil(copies))

    def ball(self, distances: Array, kappa: float) -> Array:
        return distances <= kappa / 2

    def unit(self, i: int, copies: int = 1) -> Array:
        vector = np.zeros(len(self.c), int)
        vector[i] = copies
        return vector

    # Sampling and payment.

    def rates(self, plan: Decision, p: Array) -> Array:
        q: Array = plan.kappa / self.est * p
        return q if self.copies else np.minimum(q, 1)

    def uniforms(self, message: Message) -> Array:
        given = message["uniforms"]
        return self.rng.random(len(self.c)) if given is None else np.array(given)

    def draw(self, q: Array, u: Array) -> Array:
        drawn: Array = np.floor(q).astype(int) + (u < q - np.floor(q))
        return drawn

    def pay(self, e: int, backup: Array, drawn: Array) -> float:
        after = self.z + backup + drawn if self.copies else np.minimum(self.z + backup + drawn, 1)
        cost, self.z = self.c @ (after - self.z), after
        if self.problem == "facility-location":
            cost += self.table[e, after > 0].min()
        return float(2 * cost if self.copies else cost)

    # The learner, in x = c·p/Est, and Est.

    def first_est(self) -> Any:
        return self.c.min()

    def double(self, optimum: Any) -> None:
        est = self.est if self.est > 0 else optimum
        while est < optimum:
            est = 2 * est
        if est != self.est:
            self.est = est
            self.restart()

    def restart(self) -> None:
        priced = self.c > 0
        self.x = self.project(priced.astype(self.real) / max(int(priced.sum()), 1))

    def weights(self) -> Array:
        return self.per_cost(self.x * self.est)

    def learn(self, e: int, plan: Decision, p: Array) -> None:
        if plan.row @ p < plan.cap:
            self.x = self.project(self.x * self.factor(self.per_cost(plan.scale * plan.row)))

    def factor(self, g: Array) -> Array:
        factor: Array = np.exp(self.eta * g) if self.learner == "omd" else 1 + self.eta * g
        return factor

    def caps(self) -> Array:
        return self.c / self.est if self.boxed and self.est > 0 else np.ones_like(self.c)

    def project(self, x: Array) -> Array:
        """min(caps, θx) with the largest θ ≤ 1 that keeps the sum at most 1."""
        caps = self.caps()
        if np.minimum(x, caps).sum() <= 1:
            return np.minimum(x, caps)
        # Capping the k fullest coordinates gives a θ that is feasible; the largest one is tight.
        live = np.flatnonzero(x > 0)
        fullest = live[np.argsort(-x[live] / caps[live])]
        left = 1 - np.concatenate(([0], np.cumsum(caps[fullest])[:-1])).astype(self.real)
        free = np.cumsum(x[fullest][::-1])[::-1]
        theta = np.divide(left, free, out=np.zeros_like(free), where=left > 0).max()
        projected: Array = np.minimum(caps, min(theta, self.real(1)) * x)
        return projected

    def per_cost(self, values: Array) -> Array:
        ratio: Array = np.divide(values, self.c, out=0 * self.c, where=self.c > 0)
        return ratio


Cover = NumpyCover


def serve(implementation: Callable[[Message], NumpyCover]) -> None:
    """Speak the JSON Lines protocol on stdin and stdout."""
    for text in sys.stdin:
        message = json.loads(text)
        if message["type"] == "start":
            run = implementation(message)
        else:
            print(json.dumps(run.arrive(message)), flush=True)


if __name__ == "__main__":
    serve(NumpyCover)
