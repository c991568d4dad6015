"""§3.4: Est stays within twice the optimum, and the phases' bounds form a geometric sum.

``lemmas/phase.py`` bounds one phase. It trusts the argument that conditions on the phase.
"""

from rocover_checks.proofs.language import (
    PATH,
    TIME,
    FalseVariant,
    Proof,
    add_up,
    apply,
    assume,
    average,
    both,
    deduce,
    either,
    equal,
    first,
    following,
    greatest,
    induction,
    invariant,
    last,
    trust,
    variable,
)
from rocover_checks.proofs.lemmas import phase
from rocover_checks.proofs.lemmas.exponential import ln_increases, ln_one
from rocover_checks.proofs.theorems.competitive_ratio import (
    SMALLEST,
    alpha,
    constants,
    delta,
    early,
    est,
    gamma,
    late,
    learn,
    n,
    opt,
    ratio,
    static,
)

# Here time counts the moves of the rule: an element is revealed, or an Est below the optimum of the
# prefix is doubled, or raised to it from 0.
guess, prefix = variable("guess", TIME), variable("OPT(prefix)", TIME)
start = variable("Est¹")
_moves = assume(
    equal(first(guess), start),
    prefix >= 0,
    following(prefix) >= prefix,
    either(
        equal(following(guess), guess),
        both(guess < prefix, equal(following(guess), 2 * guess)),
        both(equal(guess, 0), equal(following(guess), prefix)),
    ),
)
within_twice = invariant(
    "Est is its first value, or at most twice the prefix's optimum",
    either(equal(guess, start), guess <= 2 * prefix),
    _moves,
)
within_opt = deduce(
    "So it is at most 2·OPT",
    guess <= 2 * opt,
    within_twice,
    assume(start <= 2 * opt, prefix <= opt),
)

# From here on time counts the phases with Est > 0; one with Est = 0 costs nothing. After the last
# phase, read Est as doubled once more.
_of_phase = {each: variable(each.name, TIME) for each in phase.QUANTITIES}
estimate, cost = _of_phase[est], _of_phase[phase.cost]
_sizes = assume(alpha >= 0, gamma <= 1, n >= 1, delta >= 0, opt >= 0)
_each = apply("Every phase", phase.bound, _of_phase, constants, _sizes, assume(estimate > 0))
_geometric = induction(
    TIME,
    "The estimates add up to at most 4·OPT",
    both(TIME.sum(estimate) <= last(estimate), TIME.sum(estimate) <= 4 * opt),
    assume(
        first(estimate) >= 0, following(estimate) >= 2 * estimate, estimate <= 2 * opt, opt >= 0
    ),
)
_unit = 2 * (alpha + 1) + ratio(learn) / 2
_phases = add_up(TIME, "Over the phases", TIME.sum(cost) <= _unit * TIME.sum(estimate), _each)
_sign = deduce("F rises with Est", _unit >= 0, constants, _sizes, ln_one, ln_increases(1, n))
limit = 2 * phase.fixed(2 * opt, opt) + 4 * (alpha + 1) * opt
_path = deduce("On one path", TIME.sum(cost) <= limit, _phases, _geometric, _sign)
paid = variable("E cost")
bound = deduce(
    "All phases",
    paid <= limit,
    average(PATH, "Over the runs", PATH.mean(TIME.sum(cost)) <= limit, _path),
    trust(
        "The tower rule: the run up to a phase's first element fixes its Est, and that it occurs",
        equal(paid, PATH.mean(TIME.sum(cost))),
    ),
)

PROOFS = (
    Proof(
        "guess-and-double",
        "Once raised, Est is at most twice the prefix's optimum. A phase costs at most F(Est), "
        "with Est/2 for its optimum, plus (α + 1)·Est for its first element. So if Est starts at "
        "most 2·OPT, E cost ≤ 2·F(2·OPT) + 4(α + 1)·OPT; a CIP pays twice that. It is trusted, not "
        "proved, that the entries for a fixed Est apply to a phase, given its elements.",
        (within_twice, within_opt, phase.bound, bound),
        (
            FalseVariant(
                "Est never passes the optimum",
                within_twice,
                guess <= greatest(start, prefix),
                {start: 2, guess: (2, 4, 4), prefix: 3},
                {TIME: 2},
            ),
            FalseVariant(
                "The first element is free",
                phase.bound,
                phase.cost <= early + late,
                {**SMALLEST, est: 1, static: 0, phase.entry_static: 0},
            ),
            FalseVariant(
                "One phase of the largest Est",
                bound,
                paid <= phase.fixed(2 * opt, opt),
                {**SMALLEST, opt: 2, estimate: (1, 2, 4, 8), _of_phase[static]: 5},
                {TIME: 3},
            ),
        ),
        complete=False,
    ),
)
