"""Ratio against ln(mn) on a family where learning matters.

``python -m rocover_checks.experiments.plot OUT.svg`` draws it and prints the figures.
"""

import argparse
import io
import math
from collections.abc import Mapping
from typing import TextIO

from rocover import InputError
from rocover.files import atomic_text
from rocover.rationals import to_decimal
from rocover_checks.experiments.comparison import Comparison, compare
from rocover_checks.experiments.means import Cost
from rocover_checks.states.families import singletons_and_everything

SIZES = tuple(2**k for k in range(1, 11))
RUNS = 100
MAX_STATES = 2_000_000

_CURVES = {
    "algorithm": ("Algorithm 2", "#0072b2", "o"),
    "no_learning": ("sampling without learning", "#d55e00", "s"),
    "backup": ("Backup alone", "#555555", "^"),
}


def draw(results: Mapping[int, Comparison], stream: TextIO) -> None:
    """An SVG of the family's results by n: every curve on the left, Algorithm 2 magnified."""
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3.3), layout="constrained")
    everything, magnified = figure.subplots(1, 2)
    across = [math.log(n * (n + 1)) for n in results]
    for axes, names in ((everything, list(_CURVES)), (magnified, ["algorithm"])):
        for name in names:
            label, colour, marker = _CURVES[name]
            costs: list[Cost] = [getattr(result, name) for result in results.values()]
            axes.plot(across, [float(cost.value) for cost in costs], color=colour, linewidth=1)
            for k, (x, cost) in enumerate(zip(across, costs, strict=True)):
                if interval := cost.interval:
                    axes.vlines(x, float(interval.low), float(interval.high), colour, linewidth=1)
                fill, legend = "white" if interval else colour, None if k else label
                axes.plot(x, float(cost.value), marker, c=colour, mfc=fill, ms=4, label=legend)
        axes.set(xlabel="ln(mn)", ylabel="expected cost / OPT")
        axes.spines[["top", "right"]].set_visible(False)
    everything.set_yscale("log")
    everything.yaxis.set_major_formatter("{x:g}")
    everything.minorticks_off()
    everything.legend(frameon=False)
    everything.set_title("filled: exact; hollow: mean with 95% interval", fontsize=10)
    magnified.set_ylim(bottom=0)
    magnified.set_title("Algorithm 2 on a linear scale", fontsize=10)
    text = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "rocover"}):
        figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    stream.write(text.getvalue())


def _cell(cost: Cost) -> str:
    margin = f" ± {to_decimal(cost.interval.high - cost.value, 2)}" if cost.interval else ""
    return to_decimal(cost.value, 4) + margin


def main() -> None:
    """Measure the family, print one table row for each size, and write the picture."""
    parser = argparse.ArgumentParser(description="Plot the ratio against ln(mn).")
    parser.add_argument("out", metavar="OUT.svg")
    try:
        with atomic_text(parser.parse_args().out) as stream:
            results = {}
            for n in SIZES:
                result = results[n] = compare(
                    singletons_and_everything(n), runs=RUNS, max_states=MAX_STATES
                )
                cells = (_cell(getattr(result, name)) for name in _CURVES)
                print(f"| {n} | {' | '.join(cells)} |", flush=True)
            draw(results, stream)
    except InputError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
