"""Programs that keep the theorem but not rocover's conventions, and some that lose it.

python examples/other_conventions.py          # list them
rocover conform --command "python examples/other_conventions.py lazy-ascent" --mode guarantees
"""

from speed_bugs import main

_ETA, _START = 'start.get("eta", 0.5)', "self.mass = float(self.c @ self.w)\n"
_OWN, _DOUBLE = "self.rng.random(self.m)", "est *= 2"

# Dual averaging: keep the sum of all gradients, and project its exponential afresh in each round.
_LAZY = """def learn(self, scale, terms):
        for i, a in terms:
            self.sums[i] += self.cost[i] and self.eta * scale * a / self.cost[i]
        live = np.flatnonzero(self.c)
        c, logs = self.c[live], self.sums[live] + np.log(self.est / len(live) / self.c[live])
        shift = np.logaddexp.reduce(logs + np.log(c)) - math.log(self.est)
        if self.boxed:  # Capping the k fullest gives a feasible shift, and the least is tight.
            order = np.argsort(-logs)
            left = self.est - np.cumsum([0, *c[order][:-1]])
            free = np.logaddexp.accumulate((logs + np.log(c))[order][::-1])[::-1]
            fits = left > 1e-3 * self.est
            shift = (free[fits] - np.log(left[fits])).min()
        logs -= max(shift, 0)
        self.w[live] = np.exp(np.minimum(logs, 0) if self.boxed else logs)

    def unused(self, scale, terms):"""

# Pairs of old and new text in sparse_cover.py, as in speed_bugs.py.
# fmt: off
ALLOWED = {
    "small-eta": (_ETA, "0.05"),
    "large-eta": (_ETA, "0.95"),
    "lazy-ascent": (
        _START, "self.sums = np.zeros(self.m)\n",
        "def learn(self, scale, terms):", _LAZY,
    ),
    "random-ties": (
        "return min(offers)", "return min(offers, key=lambda o: (o[0], self.rng.random()))",
        "unowned[:b]", "[unowned[k] for k in self.rng.permutation(len(unowned))[:b]]",
    ),
    "tripling": (_DOUBLE, "est *= 3"),
    "twice-the-optimum": (_DOUBLE, "est = 2 * optimum"),
    "hides-owned-draws": (
        "np.flatnonzero(copies).tolist()", "@ if self.problem == 'cip' or not self.z[i]",
    ),
    "ignores-uniforms": ("np.array(given) if given else ", ""),
    "no-restart": (
        "self.est, self.restarts = est, self.restarts + 1\n            self.restart()",
        "w = self.w / self.unit\n            self.est = est\n            self.restart()\n"
        "            self.w = (self.w + w) / 2; self.mass = float(self.c.dot(self.w))",
    ),
}

# The field that fails, then the same pairs.
FORBIDDEN = {
    "biased-coins": ("probability", _OWN, "@ ** 0.95"),
    "one-coin-for-all": ("independence", _OWN, "np.full(self.m, self.rng.random())"),
    "forgets-draws": (
        "kappa", "self.buy(sampled)", "sum(self.cost[i] for i in sampled if not self.z[i])",
    ),
    "never-learns": ("regret", "self.learn(scale, terms)", "pass"),
    "barely-learns": ("regret", _ETA, "0.001"),
    "over-budget": ("weights", "free / left)", "free / left / 1.01)"),
    "est-creeps": ("est", _DOUBLE, "est = optimum"),
    "est-lags": ("est", "est < optimum", "2 * est < optimum"),
    "est-leaps": ("est", _DOUBLE, "est *= 64"),
}
# fmt: on

if __name__ == "__main__":
    main(ALLOWED | {name: changes for name, (_, *changes) in FORBIDDEN.items()})
