"""Algorithm 2 written for speed: sparse rows, running counts of cover, and lazy scaling.

    rocover conform --command "python examples/sparse_cover.py"

It shares no code with rocover. ``speed_bugs.py`` and ``other_conventions.py`` patch this text.
"""

import json
import math
import sys

import numpy as np


class SparseCover:
    """One run. The weights are p = w/unit, and ``mass`` is ⟨c,w⟩."""

    def __init__(self, start):
        instance = start["instance"]
        self.problem, self.omd = instance["problem"], start["learner"] == "omd"
        self.eta, self.boxed = start.get("eta", 0.5), start["boxed"]
        self.c = np.array(instance.get("costs", [1] * instance.get("resources", 0)), float)
        self.m, self.cost, self.demands = len(self.c), self.c.tolist(), instance.get("demands")
        self.read_rows(instance)
        self.z = [0] * self.m
        if self.problem != "cip":
            self.buy({i: 1 for i in range(self.m) if not self.cost[i]})
        self.rng = np.random.default_rng(abs(start["seed"]))
        self.doubling, self.rounds, self.restarts = start["est"] is None, 0, 0
        self.est = min(self.cost) if self.doubling else start["est"]
        self.restart()

    def read_rows(self, instance):
        if "elements" in instance:
            rows = [[(i, 1) for i in sets] for sets in instance["elements"]]
        elif "coverage" in instance:
            rows = [[(i, min(a, 1)) for i, a in enumerate(r) if a] for r in instance["coverage"]]
        else:
            rows = [[x for x in enumerate(r) if x[1] is not None] for r in instance["distances"]]
        self.entries, self.spans, self.columns = [], [], [[] for _ in self.cost]
        for e, row in enumerate(rows):
            self.spans.append((len(self.entries), len(row)))
            self.entries += row
            for i, a in row:
                self.columns[i].append((e, a))
        self.covered = [0] * len(rows)

    def arrive(self, message):
        """Serve one element, and return its line of the trace."""
        e = message["element"]
        if self.doubling:
            self.double(message["optimum"])
        first, length = self.spans[e]
        row = self.entries[first : first + length]
        kappa, backup, scale, cap, terms = getattr(self, self.problem.replace("-", "_"))(e, row)
        p = self.w / self.unit
        sampled = self.sample(kappa / self.est * p, message["uniforms"]) if kappa else {}
        paid = self.buy(backup) + self.buy(sampled)
        if self.problem == "facility-location":
            paid += min(d for i, d in row if self.z[i])
        if kappa and sum(a * p[i] for i, a in terms) < cap:
            self.learn(scale, terms)
        return {
            "element": e,
            "est": self.est,
            "kappa": kappa,
            "weights": p.tolist(),
            "backup": {str(i): copies for i, copies in backup.items()},
            "sampled": {str(i): copies for i, copies in sampled.items()},
            "cost": 2 * paid if self.problem == "cip" else paid,
        }

    # Each returns κ, Backup, and the gain (scale/Est)·min(cap, Σ a·p_i over the terms).

    def set_cover(self, e, row):
        if self.covered[e]:
            return 0, {}, 0, 0, []
        price, i = self.best((self.cost[i], i) for i, _ in row)
        return price, {i: 1}, price, 1, row

    def multicover(self, e, row):
        b = max(self.demands[e] - self.covered[e], 0)
        unowned = [(i, 1) for i, _ in row if not self.z[i]]
        return b, dict(unowned[:b]), 1, b, unowned

    def cip(self, e, row):
        if self.covered[e] > 0.5:
            return 0, {}, 0, 0, []
        b = 1 - self.covered[e]
        density, i, a = self.best((self.cost[i] / a, i, a) for i, a in row)
        return b * density, {i: math.ceil(b / a)}, density, b, row

    def facility_location(self, e, row):
        offers = ((d, False, i) if self.z[i] else (d + self.cost[i], True, i) for i, d in row)
        price, closed, i = self.best(offers)
        near = [(j, 1) for j, d in row if d <= price / 2]
        return price, {i: 1} if closed else {}, price / 2, 1, near

    def best(self, offers):
        return min(offers)

    def sample(self, q, given):
        q = q if self.problem == "cip" else np.minimum(q, 1)
        u = np.array(given) if given else self.rng.random(self.m)
        copies = np.floor(q) + (u < q % 1)
        return {i: int(copies[i]) for i in np.flatnonzero(copies).tolist()}

    def buy(self, purchase):
        paid = 0
        for i, copies in purchase.items():
            if self.problem == "cip" or not self.z[i]:
                self.z[i] += copies
                paid += copies * self.cost[i]
                for e, a in self.columns[i]:
                    self.covered[e] += a * copies
        return paid

    def double(self, optimum):
        est = self.est or optimum
        while est < optimum:
            est *= 2
        if est != self.est:
            self.est, self.restarts = est, self.restarts + 1
            self.restart()

    def restart(self):
        share = self.est / max(np.count_nonzero(self.c), 1)
        w = np.divide(share, self.c, out=np.zeros(self.m), where=self.c > 0)
        self.w, self.unit = np.minimum(w, 1) if self.boxed else w, 1.0
        self.mass = float(self.c @ self.w)

    def learn(self, scale, terms):
        self.rounds += 1
        raised = [(i, self.eta * scale * a / self.cost[i]) for i, a in terms if self.cost[i]]
        for i, g in raised:
            growth = math.expm1(g) if self.omd else g
            self.mass += self.cost[i] * self.w[i] * growth
            self.w[i] *= 1 + growth
        self.project([i for i, _ in raised if self.boxed and self.w[i] > self.unit])
        if self.unit > 1e100:
            self.w, self.mass, self.unit = self.w / self.unit, self.mass / self.unit, 1.0

    def project(self, over):
        """Raise ``unit`` until p fits the budget. Only the resources in ``over`` can be capped."""
        capped = []
        while True:
            left = self.est - sum(self.cost[i] for i in capped)
            free = self.mass - sum(self.cost[i] * self.w[i] for i in capped)
            unit = max(self.unit, free / left) if left > 1e-14 * self.est else self.unit
            full = [i for i in over if self.w[i] > unit]
            if len(full) <= len(capped):
                break
            capped = full
        self.w[capped], self.unit = unit, unit
        self.mass = float(self.c @ self.w) if capped else self.mass


def serve(implementation):
    """Speak the JSON Lines protocol on stdin and stdout."""
    for text in sys.stdin:
        message = json.loads(text)
        if message["type"] == "start":
            run = implementation(message)
        else:
            print(json.dumps(run.arrive(message)), flush=True)


if __name__ == "__main__":
    serve(SparseCover)
