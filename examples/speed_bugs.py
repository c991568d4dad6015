"""What people get wrong for speed, as patches to ``sparse_cover.py``. To add one, add a line.

python examples/speed_bugs.py          # list them
rocover conform --command "python examples/speed_bugs.py 64-bit-mask"
"""

# ruff: noqa: E501

import sys
from pathlib import Path

import sparse_cover

SET, MULTI, CIP, FACILITY = "set-cover", "multicover", "cip", "facility-location"

_ROW, _BEST = "first, length = self.spans[e]", "return min(offers)"
_OWN, _DRAW = "self.rng.random(self.m)", "copies = np.floor(q) + (u < q % 1)"
_COVER, _GROWTH = "self.covered[e] += a * copies", "growth = math.expm1(g) if self.omd else g"
_ROUND, _SEED = "self.rounds += 1", 'abs(start["seed"])'

# The name: a problem and a stage that show it, then pairs of old and new text. In the new text, @
# stands for the old. KEPT is a dict that lasts as long as the process.
# fmt: off
SPEED_BUGS = {
    "64-bit-mask": (MULTI, "medium", "for i, _ in row if not self.z[i]", "for i, _ in row if not any(self.z[i % 64 :: 64])"),
    "8-bit-index": (SET, "wide", "self.entries += row", "self.entries += [(i % 256, a) for i, a in row]"),
    "16-bit-index": (CIP, "widest", "self.entries += row", "self.entries += [(i % 2**16, a) for i, a in row]"),
    "16-bit-offset": (SET, "dense", _ROW, "@; first %= 2**16"),
    "16-bit-length": (SET, "widest", _ROW, "@; length %= 2**16"),
    "16-bit-element": (SET, "arrivals", "append((e, a))", "append((e % 2**16, a))"),
    "8-bit-element": (MULTI, "arrivals", "append((e, a))", "append((e % 256, a))"),
    "8-bit-cover-count": (SET, "counters", _COVER, "@; self.covered[e] %= 256"),
    "8-bit-demand": (MULTI, "counters", "self.demands[e] -", "self.demands[e] % 256 -"),
    "8-bit-copies": (CIP, "copies", _COVER, "self.covered[e] += a * (copies % 256)"),
    "32-bit-copies": (CIP, "copies", "int(copies[i])", "int(copies[i]) % 2**32"),
    "row-buffer": (SET, "wide", _ROW, "@; length = min(length, 1024)"),
    "column-buffer": (SET, "dense", "in self.columns[i]:", "in self.columns[i][:128]:"),
    "draw-buffer": (FACILITY, "counters", "np.flatnonzero(copies)", "@[:512]"),
    "ball-buffer": (FACILITY, "wide", "if d <= price / 2]", "@[:64]"),
    "nearest-few": (FACILITY, "wide", "price, closed, i = self.best(offers)", "price, closed, i = self.best(o for o, (_, d) in zip(offers, row) if d <= sorted(x for _, x in row)[:16][-1])"),
    "lost-tail": (SET, "medium", _DRAW, "@; copies[self.m // 16 * 16 or self.m :] = 0"),
    "lost-tail-when-wide": (SET, "leftovers", _DRAW, "@; copies[self.m - self.m % 4 * (self.m > 2048) :] = 0"),
    "first-point-kept": (SET, "leftovers", "if self.boxed else w, 1.0", "@; self.w = KEPT.setdefault((self.m, self.est), self.w).copy() if self.m > 2048 else self.w"),
    "served-restart-lost": (SET, "lulls", 'self.double(message["optimum"])', "kept = self.w, self.unit, self.mass; @; self.w, self.unit, self.mass = kept if self.m > 256 and self.covered[e] else (self.w, self.unit, self.mass)"),
    "lax-budget": (SET, "budgets", "free / left) if left", "free / left) if free / left > self.unit * (1 + 1e-6) and left"),
    "renormalises": (FACILITY, "budgets", "if self.unit > 1e100:", "self.w *= self.est * self.unit / self.mass if self.rounds % 1024 == 0 else 1\n        @"),
    "colliding-table": (SET, "gradients", "for i, g in raised:", "for i, g in {i % 509: (i, g) for i, g in raised}.values():"),
    "keys-as-text": (SET, "ties", _BEST, "return min(offers, key=lambda o: (o[0], str(o[1:])))"),
    "three-digit-keys": (MULTI, "ties", "unowned[:b]", "sorted(unowned, key=lambda x: f'{x[0]:02}')[:b]"),
    "unstable-sort": (CIP, "ties", _BEST, "all = list(offers); return min(all[::-1] if len(all) > 16 else all, key=lambda o: o[0]) if self.problem == 'cip' else min(all)"),
    "flag-at-bit-7": (FACILITY, "ties", "price, closed, i = self.best(offers)", "price, _, closed, i = self.best((x, (shut << 7) + i, shut, i) for x, shut, i in offers)"),
    "32-bit-keys": (SET, "hairs", _BEST, "return min(offers, key=lambda o: (np.float32(o[0]), o[1:]))"),
    "epsilon-half": (CIP, "hairs", "> 0.5", "> 0.5 + 1e-7"),
    "epsilon-kink": (SET, "hairs", "< cap:", "< cap - 1e-7:"),
    "epsilon-radius": (FACILITY, "hairs", "d <= price / 2", "d <= price / 2 * (1 + 1e-7)"),
    "epsilon-doubling": (SET, "hairs", "est < optimum", "est * (1 + 1e-7) < optimum"),
    "doubles-by-logarithm": (SET, "leaps", "while est < optimum:\n            est *= 2", "est *= 2 ** math.ceil(math.log(optimum / est, 2)) if est < optimum else 1"),
    "tiny-is-free": (SET, "magnitudes", "if not self.cost[i]}", "if self.cost[i] < 1e-12}"),
    "finite-infinity": (FACILITY, "magnitudes", _BEST, "best = min(offers); return (min(best[0], 1e18), *best[1:])"),
    "skips-tiny-q": (SET, "magnitudes", _DRAW, "@; copies[q < 1e-15] = 0"),
    "skips-tiny-gradients": (CIP, "magnitudes", _GROWTH, "@; growth *= g > 1e-6"),
    "short-series": (SET, "gradients", _GROWTH, "growth = math.expm1(g) if self.omd and g > 1e-3 else g"),
    "rounded-memo": (SET, "gradients", "math.expm1(g)", "KEPT.setdefault(round(g, 4), math.expm1(g))"),
    "32-bit-uniforms": (SET, "medium", "np.array(given)", "np.array(given, np.float32)"),
    "weight-floor": (MULTI, "drift", "p = self.w / self.unit", "p = np.maximum(self.w / self.unit, 1e-100 * (self.c > 0))"),
    "flushes-weights": (FACILITY, "drift", _ROUND, "@; self.w[self.w < 1e-200 * self.unit] = 0"),
    "never-rescales": (FACILITY, "drift", "self.unit > 1e100", "False"),
    "rescale-forgets-mass": (SET, "drift", "self.mass / self.unit, 1.0", "self.mass, 1.0"),
    "periodic-32-bit-sum": (FACILITY, "drift", _ROUND, "@; self.mass = self.mass if self.rounds % 4096 else float(np.float32(self.mass / self.unit)) * self.unit"),
    "periodic-lost-round": (CIP, "rounds", _ROUND, "@; terms = terms if self.rounds % 256 else []"),
    "two-projection-passes": (MULTI, "caps", "while True:", "for _ in range(2):", "self.w[capped], self.unit", "self.w[full], self.unit"),
    "three-projection-passes": (MULTI, "caps", "while True:", "for _ in range(3):", "self.w[capped], self.unit", "self.w[full], self.unit"),
    "bounded-doubling": (SET, "restarts", "while est < optimum", "while est < min(optimum, self.est * 2**31)"),
    "8-bit-epoch": (SET, "restarts", "self.restarts + 1\n            self.restart()", "self.restarts + 1\n            self.restarts % 256 and self.restart()"),
    "late-restart-keeps-unit": (MULTI, "restarts", "else w, 1.0", "else w, self.unit if self.restarts > 5 else 1.0"),
    "undo-buffer": (CIP, "phases", "w = np.divide(share, self.c, out=np.zeros(self.m), where=self.c > 0)", "@; w[KEPT.get('raised', [])[1024:] if self.restarts else []] *= 1.5; KEPT['raised'] = []", "for i, g in raised:", "KEPT['raised'] += [i for i, _ in raised]\n        @"),
    "cache-outlives-run": (SET, "leaks", "self.read_rows(instance)", "self.read_rows(KEPT.setdefault((self.m, sum(self.cost)), instance) if self.m > 64 else instance)"),
    "clears-64-entries": (CIP, "leaks", "self.z = [0] * self.m", "@; KEPT['old'], KEPT['z'] = KEPT.get('z', []), self.z", "paid += copies * self.cost[i]", "paid += copies * self.cost[i] * (not any(KEPT['old'][i : i + 1]) or i < 64)"),
    "8-bit-run-stamp": (SET, "leaks", "self.z = [0] * self.m", "KEPT['run'] = KEPT.get('run', 0) % 256 + 1; self.z = [int(KEPT.get(i) == KEPT['run'] and i > 8) for i in range(self.m)]", "self.z[i] += copies", "@; KEPT[i] = KEPT['run']"),
    "8-bit-round-stamp": (SET, "rounds", "for i, g in raised:", "@\n            g, self.seen[i] = g * (self.seen.get(i) != self.rounds % 256), self.rounds % 256", "self.z = [0] * self.m", "@; self.seen = {}"),
    "cap-buffer": (MULTI, "caps", "full = [i for i in over if self.w[i] > unit]", "@[:128]"),
    "undo-list-of-owned": (MULTI, "leftovers", "self.z = [0] * self.m", "KEPT.update(dict.fromkeys(KEPT.get('undo', [])[2048:], 1), undo=[]); self.z = [KEPT.get(i, 0) for i in range(self.m)]", "self.z[i] += copies", "@; KEPT['undo'].append(i)"),
    "rows-found-by-mask": (SET, "medium", "self.entries += row", "self.entries += self.memo.setdefault((len(row), frozenset(i % 64 for i, _ in row)), row)", "self.read_rows(instance)", "self.memo = {}; @"),
    "stale-reciprocal": (SET, "drift", "p = self.w / self.unit", "p = self.w * self.inverse", "else w, 1.0", "@; self.inverse = 1.0", "self.w[capped], self.unit = unit, unit", "@; self.inverse = 1 / unit"),
    "pool-half-cleared": (SET, "lulls", "self.covered = [0] * len(rows)", "self.covered = KEPT.setdefault('pool', [0] * 2**17) if len(rows) >= 128 else [0] * len(rows); self.covered[: self.m] = [0] * self.m"),
    "memo-omits-learner": (MULTI, "leaks", _GROWTH, "@; growth = KEPT.setdefault(g, growth) if self.m > 32 else growth"),
    "memo-of-long-rows": (SET, "leaks", _GROWTH, "@; growth = KEPT.setdefault((self.cost[i], self.m, g), growth) if len(raised) > 64 and self.m < 300 else growth"),
    "fixed-point-cover": (CIP, "copies", "append((e, a))", "append((e, round(a * 2**44) / 2**44))"),
    "sweeps-half-covered": (CIP, "delayed", _ROW, "@; self.at += 1; self.columns = self.columns if self.at % 32 else [[x for x in c if self.covered[x[0]] < 0.5] for c in self.columns]", "self.z = [0] * self.m", "@; self.at = 0"),
    "ties-by-lane": (CIP, "needles", _BEST, "all = list(offers); return min(enumerate(all), key=lambda o: (o[1][0], o[0] % 16 * (len(all) >= 64), o[0]))[1]"),
    "nearest-128": (FACILITY, "needles", "price, closed, i = self.best(offers)", "reach = sorted(d for _, d in row)[:128][-1]; price, closed, i = self.best(o for o, (_, d) in zip(offers, row) if d <= reach)"),
    "memo-by-prefix": (SET, "needles", "self.best((self.cost[i], i) for i, _ in row)", "self.memo.setdefault((len(row), *row[:16]), @)", "self.z = [0] * self.m", "@; self.memo = {}"),
    "stale-multiplier": (SET, "habits", _GROWTH, "@; past = self.past.setdefault(i, []); past.append(growth); growth = past[:64][-1]", "self.z = [0] * self.m", "@; self.past = {}"),
    "lazy-doubling": (SET, "lulls", "if self.doubling:", "if self.doubling and (self.idle < 256 or self.idle % 16 == 15):", "p = self.w / self.unit", "@; self.idle = 0 if kappa else self.idle + 1", "self.z = [0] * self.m", "@; self.idle = 0"),
    "drops-small-entries": (CIP, "padded", "self.columns[i].append((e, a))", "self.columns[i].append((e, a * (len(row) <= 32 or a >= 1e-4 * top)))", "self.entries += row", "@; top = max(a for _, a in row)"),
    "8-bit-coins": (SET, "coins", _OWN, "(np.floor(@ * 256) + 0.5) / 256"),
    "15-bit-coins": (CIP, "coins", _OWN, "np.floor(@ * 2**15) / 2**15"),
    "16-bit-thresholds": (SET, "coins", _OWN, "np.ceil(@ * 2**16) / 2**16"),
    "coins-by-lane": (MULTI, "coins", _OWN, "np.resize(self.rng.random(256), self.m)"),
    "pool-of-coins": (FACILITY, "coins", _OWN, "np.random.default_rng(self.pool).random(2**16)[np.arange(self.m * self.at, self.m * (self.at + 1)) % 2**16]", "self.z = [0] * self.m", "@; self.pool, self.at = start['seed'], 0", _DRAW, "@; self.at += 1"),
    "reseeds-on-restart": (SET, "coins", "self.restarts + 1", "@; self.rng = np.random.default_rng(self.seed)", "self.z = [0] * self.m", "@; self.seed = start['seed']"),
    "16-bit-seed": (SET, "coins", _SEED, "@ % 2**16"),
    "seed-plus-step": (SET, "coins", _OWN, "np.random.default_rng(self.at).random(self.m)", "self.z = [0] * self.m", "@; self.at = start['seed']", _DRAW, "@; self.at += 1"),
    "poisson-coins": (SET, "coins", _DRAW, "q = np.where((q < 0.05) & (not given) & (self.m > 64), -np.expm1(-q), q); @"),
    "stale-thinning-bound": (SET, "coins", _DRAW, "top = self.tops.setdefault((self.restarts, self.rounds // 32), 2 * max(self.w) / self.unit); u = u if given or self.m <= 64 else u * np.maximum(self.w / self.unit / top, 1); @", "self.z = [0] * self.m", "@; self.tops = {}"),
    "systematic-tail": (MULTI, "coins", _DRAW, "light = (q < 1 / 100) & (not given); u[light] = (u[0] - np.cumsum(q[light]) + q[light]) % 1 if light.sum() > 32 else u[light]; @"),
    "systematic-coins": (MULTI, "coins", _OWN, "(self.rng.random() - np.cumsum(q) + q) % 1"),
}
# fmt: on


def patched(*changes):
    """``SparseCover`` after pairs of old and new text. Each old text must occur once."""
    source = Path(sparse_cover.__file__).read_text(encoding="utf-8")
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        if source.count(old) != 1:
            raise ValueError(f"{old!r} occurs {source.count(old)} times in sparse_cover.py")
        source = source.replace(old, new.replace("@", old))
    scope = {"__name__": "patched", "KEPT": {}}
    exec(compile(source, sparse_cover.__file__, "exec"), scope)
    return scope["SparseCover"]


def main(patches):
    """Serve the program that the command line names."""
    if len(sys.argv) == 2 and sys.argv[1] in patches:
        sparse_cover.serve(patched(*patches[sys.argv[1]]))
    else:
        print("\n".join(patches))
        sys.exit(f"unknown name {sys.argv[1]!r}" if sys.argv[1:] else 0)


if __name__ == "__main__":
    main({name: changes for name, (_, _, *changes) in SPEED_BUGS.items()})
