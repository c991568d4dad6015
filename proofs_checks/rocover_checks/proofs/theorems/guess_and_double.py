"""§3.4: the geometric sum behind guess and double. Here time counts the phases.

The bound on one phase is a hypothesis: the argument that conditions on a phase's elements is not
formalised.
"""

from rocover_checks.proofs.language import (
    TIME,
    FalseVariant,
    Proof,
    Term,
    add_up,
    assume,
    deduce,
    first,
    following,
    induction,
    last,
    variables,
)

alpha, ratio, opt = variables("α K OPT")
est, cost = variables("Est cost", TIME)  # time runs over the phases before the last


def fixed(estimate: Term, optimum: Term) -> Term:
    """F, the bound for a fixed estimate, with K for its multiple of the optimum."""
    return (alpha + 1) * estimate + optimum * ratio


def phase(estimate: Term) -> Term:
    """F, and the cost of the element that started the phase, which is not a random one."""
    return fixed(estimate, estimate / 2) + (alpha + 1) * estimate


unit = 2 * (alpha + 1) + ratio / 2
_geometric = induction(
    TIME,
    "The earlier estimates add up to less than the last",
    TIME.sum(est) <= last(est) - first(est),
    assume(following(est) >= 2 * est),
)
_earlier = add_up(
    TIME, "The earlier phases", TIME.sum(cost) <= unit * TIME.sum(est), assume(cost <= phase(est))
)
total = TIME.sum(cost) + last(cost)
bound = deduce(
    "All phases",
    total <= 2 * fixed(2 * opt, opt) + 4 * (alpha + 1) * opt,
    _geometric,
    _earlier,
    assume(
        alpha >= 0,
        ratio >= 0,
        first(est) >= 0,
        last(est) <= 2 * opt,
        last(cost) <= phase(last(est)),
    ),
)

PROOFS = (
    Proof(
        "guess-and-double",
        "If estimates at least double and end at most 2·OPT, and a phase costs at most F(Est), "
        "with Est/2 for its optimum, plus (α + 1)·Est, then all phases cost at most 2·F(2·OPT) + "
        "4(α + 1)·OPT. The bound on one phase is not proved here.",
        (bound,),
        (
            FalseVariant(
                "Only the last phase counts",
                bound,
                total <= phase(2 * opt),
                {alpha: 1, ratio: 1, opt: 1},
            ),
        ),
        complete=False,
    ),
)
