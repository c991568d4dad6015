"""§A.1: the regret of mirror ascent on linear gains, on every path and for every η in (0, 1]."""

from rocover.rationals import HALF
from rocover_checks.proofs.language import (
    PATH,
    TIME,
    Fact,
    FalseVariant,
    Pins,
    Proof,
    Term,
    add_up,
    apply,
    assume,
    between,
    deduce,
    equal,
    exp,
    first,
    following,
    greatest,
    increasing,
    induction,
    invariant,
    last,
    ln,
    one_term,
    together,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas import entropy
from rocover_checks.proofs.lemmas.entropy import (
    RESOURCE,
    cap,
    feasible,
    is_projection,
    kl,
    kl_non_negative,
    projection_is_optimal,
    pythagoras,
    u,
)
from rocover_checks.proofs.lemmas.exponential import (
    exp_above_line,
    exp_zero,
    ln_below_line,
    ln_increases,
    ln_of_ratio,
    ln_one,
)
from rocover_checks.proofs.theorems import regret_step
from rocover_checks.proofs.theorems.regret_step import eta

x, g, r = variables("x g r", TIME, RESOURCE)
theta, theta_0, d = variable("θ", TIME), variable("θ₀", PATH), variable("d")
radius = greatest(1, ln(d))  # L

step_size = assume(eta > 0, eta <= 1)
dimension = assume(d >= 1, equal(d, RESOURCE.sum(1)))
start = is_projection(first(x), 1 / d, theta_0)
update = is_projection(following(x), x * r, theta)


def learner(gradient: Term) -> Fact:
    """Mirror ascent from the projected uniform point, fed ``gradient``."""
    factor = assume(1 + eta * gradient <= r, r <= exp(eta * gradient))
    return together(step_size, dimension, start, update, factor)


run = together(learner(g), assume(g >= 0, g <= 1))
_factor = deduce("Factors are positive", r > 0, run)
positive = invariant("The iterate is positive", x > 0, dimension, start, update, _factor)

# The start is within L of every feasible u.
_uniform = {entropy.target: 1 / d, entropy.projected: first(x)}
_optimal = apply(
    "The start is a projection",
    projection_is_optimal,
    {**_uniform, entropy.theta: theta_0},
    start,
    dimension,
    feasible,
)
_nearer = apply("Projecting brings the start nearer", pythagoras, _uniform, _optimal, dimension)
_mass = deduce(
    "u·ln u ≤ 0",
    u * (ln(u) - ln(1 / d)) <= u * ln(d),
    feasible,
    one_term("u is not negative", RESOURCE.sum(u), feasible),
    dimension,
    ln_increases(u, 1),
    ln_of_ratio(1, d),
    ln_one,
)
_far = add_up(
    RESOURCE,
    "The distance to the uniform point",
    kl(u, 1 / d) <= (ln(d) - 1) * RESOURCE.sum(u) + RESOURCE.sum(1) / d,
    _mass,
)
_total = add_up(RESOURCE, "Σu is not negative", RESOURCE.sum(u) >= 0, feasible)
_near = deduce(
    "The start is within L", kl(u, first(x)) <= radius, _nearer, _far, _total, feasible, dimension
)

# Each round lowers KL(u‖x), which ends non-negative.
_round = apply(
    "Each round is a step",
    regret_step.sharp,
    {
        entropy.x: x,
        entropy.r: r,
        entropy.projected: following(x),
        entropy.theta: theta,
        regret_step.g: g,
    },
    run,
    positive,
    feasible,
)
best, earned = TIME.sum(RESOURCE.sum(g * u)), TIME.sum(RESOURCE.sum(g * x))
_telescoped = induction(
    TIME,
    "The rounds telescope",
    ln(1 + eta) * best - (exp(eta) - 1) * earned <= kl(u, first(x)) - kl(u, last(x)),
    _round,
)
_end = apply(
    "The last iterate is positive", kl_non_negative, {entropy.x: last(x)}, positive, feasible
)

rho = ln(1 + eta) / (exp(eta) - 1)
sharp = deduce(
    "The sharp regret bound",
    rho * best - earned <= radius / (exp(eta) - 1),
    _telescoped,
    _near,
    _end,
    step_size,
    exp_above_line(eta),
)

# The printed constants are weaker: 1 − η ≤ ρ ≤ 1 and η ≤ e^η − 1.
y = variable("y")
_gap = increasing(
    "ln(1 + y) − (1 − y)(e^y − 1) rises",
    ln(1 + y) - (1 - y) * (exp(y) - 1),
    y * (exp(y) - 1 / (1 + y)),
    (0, y, eta),
    exp_above_line(y),
)
share = deduce(
    "ρ is between 1 − η and 1",
    between(1 - eta, rho, 1),
    _gap,
    step_size,
    exp_above_line(eta),
    ln_below_line(1 + eta),
    exp_zero,
    ln_one,
)
_additive = deduce(
    "The additive term", radius / (exp(eta) - 1) <= radius / eta, step_size, exp_above_line(eta)
)
_gains = add_up(RESOURCE, "u gains something", RESOURCE.sum(g * u) >= 0, run, feasible)
_best = add_up(TIME, "u gains something in all", best >= 0, _gains)
bound = deduce(
    "The regret bound", (1 - eta) * best - earned <= radius / eta, sharp, share, _additive, _best
)

# One round in dimension 4, in which only the coordinate that u prefers gains.
_ONE_ROUND: Pins = {eta: HALF, d: 4, u: (1, 0, 0, 0), g: (1, 0, 0, 0), cap: 1}
_SETTING = (
    " for all η in (0, 1], any number of rounds and coordinates, g in [0,1]^d, any factor between "
    "1 + ηg and e^{ηg}, any positive caps and every feasible u, from the projected uniform "
    "start."
)
PROOFS = (
    Proof(
        "linear-regret",
        "(1 − η)·Σ⟨g,u⟩ − Σ⟨g,x⟩ ≤ max(1, ln d)/η" + _SETTING,
        (bound,),
        (FalseVariant("No additive term", bound, (1 - eta) * best <= earned, _ONE_ROUND),),
    ),
    Proof(
        "linear-regret.sharp",
        "ρ·Σ⟨g,u⟩ − Σ⟨g,x⟩ ≤ max(1, ln d)/(e^η − 1), with ρ = ln(1 + η)/(e^η − 1)," + _SETTING,
        (sharp,),
        (
            FalseVariant(
                "A tenth of the additive term",
                sharp,
                rho * best - earned <= radius / (exp(eta) - 1) / 10,
                _ONE_ROUND,
            ),
        ),
    ),
)
