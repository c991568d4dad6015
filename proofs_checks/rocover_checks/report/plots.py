"""The report's plots, as SVG. Floats appear here only to place marks."""

import io
import warnings
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from rocover import Distribution, Names, Step
from rocover.rationals import ONE, to_decimal
from rocover.reals import Number, enclose, exp
from rocover_checks.experiments.growth import Growth
from rocover_checks.statements.analysis.competitive_ratio import least_boxed_cost
from rocover_checks.statements.probability.bernoulli_sum import capped_mean, sharp_constant
from rocover_checks.verdicts.showing import middle
from rocover_checks.verdicts.verdict import Verdict

_BLUE, _ORANGE, _GREY, _RED = "#1f5fa8", "#c8690a", "#6b7280", "#b42318"
_WIDTH = 4.8
"""In inches: the text can still be read on a phone."""
_FLOAT_RANGE = Fraction(10**100)
_COINS = 48
_LONGEST_NAME = 24
_MOST_WEIGHTS, _NAMED_WEIGHTS = 12, 3


def _svg(figure: Figure) -> str:
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    stream = io.StringIO()
    # Text stays text, so the browser finds a font for names in any script.
    style: Any = {"svg.hashsalt": "rocover", "svg.fonttype": "none"}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()


def _float(number: Number) -> float:
    return float(enclose(number)[0])


def slack(verdicts: Iterable[Verdict]) -> str:
    """lhs/rhs at each true claim's tightest witness. 1 is equality."""
    bars = [
        (v, float(min(max(middle(v.lhs) / middle(v.rhs), Fraction(0)), Fraction(2))))
        for v in verdicts
        if not v.erratum and v.lhs is not None and v.rhs is not None and middle(v.rhs) > 0
    ]
    figure = Figure((_WIDTH, 0.8 + 0.19 * len(bars)), layout="constrained")
    axes = figure.subplots()
    colours = [
        _RED if v.status != "holds" else _ORANGE if v.id.endswith(".sharp") else _BLUE
        for v, _ in bars
    ]
    drawn = axes.barh([v.id for v, _ in bars], [used for _, used in bars], color=colours)
    axes.bar_label(drawn, fmt="%.3g", padding=3, fontsize=8)
    axes.axvline(1, color=_GREY, linewidth=0.8)
    axes.set_xlim(0, 1.2 * max([1, *(used for _, used in bars)]))
    axes.set_ylim(max(len(bars), 1) - 0.4, -0.6)
    axes.tick_params(labelsize=9)
    axes.set_xlabel("lhs / rhs (1 is equality)")
    return _svg(figure)


def bernoulli_constant() -> str:
    """The sharp constant of Fact B.2 against C, beside exact sums of coins and 1/168."""
    figure = Figure((_WIDTH, 3.2), layout="constrained")
    axes = figure.subplots()
    caps, marks = [Fraction(k, 40) for k in range(20, 161)], [Fraction(k, 4) for k in range(2, 17)]
    xs = [float(cap) for cap in caps]
    axes.plot(
        xs, [_float(sharp_constant(cap)) for cap in caps], color=_BLUE, label="sharp constant"
    )
    simple = [_float(1 - exp(-min(cap, ONE))) for cap in caps]
    axes.plot(xs, simple, "--", color=_GREY, label="1 − exp(−min(C, 1))")
    attained = [float(capped_mean([(ONE, cap / _COINS)] * _COINS, cap) / cap) for cap in marks]
    axes.plot(list(map(float, marks)), attained, ".", color=_ORANGE, label=f"{_COINS} equal coins")
    axes.axhline(1 / 168, color=_RED, label="1/168, as printed")
    axes.set(xlabel="C", ylabel="E min(Λ, C) / min(EΛ, C)", ylim=(-0.03, 0.9))
    axes.legend(frameon=False, loc="lower right", bbox_to_anchor=(1, 0.08))
    return _svg(figure)


def cip_growth(rows: Sequence[Growth]) -> str:
    """Cost over OPT against n, printed against repaired."""
    figure = Figure((_WIDTH, 3.2), layout="constrained")
    axes = figure.subplots()
    sizes = [row.n for row in rows]
    for label, colour, ratios in (
        ("as printed (p ≤ 1)", _RED, [row.printed for row in rows]),
        ("repaired", _BLUE, [row.repaired for row in rows]),
    ):
        means = [float(r if isinstance(r, Fraction) else r.mean) for r in ratios]
        errors = [0 if isinstance(r, Fraction) else float(r.high - r.mean) for r in ratios]
        axes.errorbar(sizes, means, errors, fmt="o-", color=colour, markersize=4, label=label)
    floor = [float(least_boxed_cost(n) / Fraction(22 * n, 5)) for n in sizes]
    axes.plot(sizes, floor, ":", color=_GREY, label="what every printed run pays at least")
    axes.set(xlabel="n, the number of rows", ylabel="cost / OPT", ylim=(0, None))
    axes.legend(frameon=False)
    return _svg(figure)


def cost_law(law: Distribution) -> str:
    """The probability of each cost, and the mean."""
    figure = Figure((_WIDTH, 2.8), layout="constrained")
    axes, most = figure.subplots(), max(law.probabilities)
    unit = most if most and not 1 / _FLOAT_RANGE < most < _FLOAT_RANGE else ONE
    costs = [float(cost / unit) for cost in law.probabilities]
    chances = list(map(float, law.probabilities.values()))
    axes.vlines(costs, 0, chances, color=_BLUE, linewidth=max(0.8, min(6, 120 / len(costs))))
    axes.axvline(float(law.mean / unit), color=_ORANGE, linestyle="--", label="mean")
    label = "cost" if unit == 1 else f"cost / {to_decimal(unit, 4)}"
    axes.set(xlabel=label, ylabel="probability", ylim=(0, None))
    axes.legend(frameon=False)
    return _svg(figure)


def along_a_run(
    path: Sequence[Step], potentials: Sequence[Fraction], gains: Sequence[Fraction], names: Names
) -> str:
    """Φ/Est, the state's gain and the heaviest weights, step by step."""
    figure = Figure((_WIDTH, 5.6), layout="constrained")
    panels: Any = figure.subplots(3, sharex=True)
    times, states = range(1, len(path) + 1), [step.arrival.state for step in path]
    scaled = [
        float(phi / s.est) if s.est else None for phi, s in zip(potentials, states, strict=True)
    ]
    panels[0].plot(times, scaled, "o-", color=_BLUE, markersize=3)
    panels[0].axhline(1, color=_GREY, linestyle=":")
    panels[0].set(ylabel="potential Φ / Est", ylim=(0, None))
    panels[1].plot(times, list(map(float, gains)), "o-", color=_ORANGE, markersize=3)
    panels[1].set(ylabel="gain of the state", ylim=(0, None))
    weights = [[float(min(w, _FLOAT_RANGE)) for w in s.learner.weights] for s in states]
    columns = sorted(enumerate(zip(*weights, strict=True)), key=lambda column: -max(column[1]))
    lines, labels = [], []
    for k, (i, column) in enumerate(columns[:_MOST_WEIGHTS]):
        if k < _NAMED_WEIGHTS:
            lines += panels[2].plot(times, column, ".-")
            labels.append(
                names.resources[i][:_LONGEST_NAME] if names.resources else f"resource {i}"
            )
        else:
            panels[2].plot(times, column, color=_GREY, linewidth=0.6)
    panels[2].set(ylabel="weights p", xlabel="step t", ylim=(0, None))
    panels[2].xaxis.get_major_locator().set_params(integer=True)
    if lines:
        legend = panels[2].legend(lines, [""] * len(lines), frameon=False, fontsize=9)
        # Set afterwards, or a name with $ would be a formula, and one that starts with _ hidden.
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set(text="".join(filter(str.isprintable, label)), parse_math=False)
    return _svg(figure)
