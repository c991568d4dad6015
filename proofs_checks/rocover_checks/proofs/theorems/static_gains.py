"""Lemma 3.4 and A4: the LP optimum p* gains enough to pay for the rounds before τ."""

from rocover_checks.proofs.language import (
    PATH,
    TIME,
    Fact,
    FalseVariant,
    Proof,
    Term,
    add_up,
    apply,
    assume,
    average,
    deduce,
    equal,
    first,
    following,
    induction,
    last,
    ln,
    substitute,
    term,
    trust,
    variable,
    variables,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.exponential import ln_below_tangent, ln_increases, ln_one
from rocover_checks.proofs.lemmas.lp_gain import pointwise
from rocover_checks.proofs.lemmas.problems import (
    CIP,
    ELEMENT,
    FACILITY_LOCATION,
    MULTICOVER,
    SET_COVER,
    Problem,
    connection,
    est,
    opt,
    star,
)

_mc, _fl = MULTICOVER.now, FACILITY_LOCATION.now

# Over the rounds t < τ. ``cost`` is the expected cost of a round given its past.
cost, waiting, harmonic = variables("cost |U| H(|U|)", TIME)
paid = variable("E Σ c(ALG_t)")
estimate = assume(est > 0, est <= 2 * opt)
_tower = trust(
    "The tower rule: whether t < τ is fixed by the past", equal(paid, PATH.mean(TIME.sum(cost)))
)

# Each round leaves one element fewer, and H(k) = 1 + 1/2 + … + 1/k. One element is still waiting
# at τ, since a single κ is at most Est.
rounds = assume(
    equal(following(waiting), waiting - 1), equal(harmonic - following(harmonic), 1 / waiting)
)
n, harmonic_n = variables("n H(n)")
_ends = assume(equal(first(harmonic), harmonic_n), last(harmonic) >= 1)
_reciprocals = induction(
    TIME, "The harmonic sum", equal(TIME.sum(1 / waiting), first(harmonic) - last(harmonic)), rounds
)
_logarithms = induction(
    TIME,
    "H(k) − ln k falls as k grows",
    first(harmonic) - last(harmonic) <= ln(first(waiting)) - ln(last(waiting)),
    rounds,
    assume(waiting >= 2),
    ln_below_tangent(waiting, following(waiting)),
)
below_printed = deduce(
    "δ is at most the printed 16·ln n",
    8 * (harmonic_n - 1) <= 16 * ln(n),
    _logarithms,
    ln_one,
    ln_increases(1, n),
    assume(
        n >= 1,
        equal(first(waiting), n),
        equal(first(harmonic), harmonic_n),
        equal(last(waiting), 1),
        equal(last(harmonic), 1),
    ),
)


def _step_cost(problem: Problem) -> Fact:
    return trust(
        "The entry step-cost", cost <= (problem.alpha + 1) * ELEMENT.mean(problem.now.kappa)
    )


def _mean_gain(problem: Problem) -> Term:
    return ELEMENT.mean(problem.now.gain(star))


def _gained(problem: Problem) -> Term:
    return PATH.mean(TIME.sum(_mean_gain(problem)))


def _without_overhead(problem: Problem, beta: int) -> Fact:
    name, view, gain = problem.name, problem.now, _mean_gain(problem)
    each = deduce(
        f"{name}: κ against the gain",
        view.kappa <= 2 * opt * view.gain(star),
        pointwise[problem],
        view.facts,
        estimate,
    )
    mean = average(
        ELEMENT,
        f"{name}: over the waiting elements",
        ELEMENT.mean(view.kappa) <= 2 * opt * gain,
        each,
    )
    path = add_up(
        TIME,
        f"{name}: over the rounds",
        TIME.sum(cost) <= beta * opt * TIME.sum(gain),
        mean,
        _step_cost(problem),
    )
    runs = average(
        PATH,
        f"{name}: over the runs",
        PATH.mean(TIME.sum(cost)) <= beta * opt * _gained(problem),
        path,
    )
    return deduce(f"{name}: A4", paid <= opt * (beta * _gained(problem)), runs, _tower)


def _with_overhead(beta: int) -> Fact:
    name, gain, gained = (
        f"Facility location, β = {beta}",
        _mean_gain(FACILITY_LOCATION),
        _gained(FACILITY_LOCATION),
    )
    covered = add_up(
        RESOURCE, "p* is not negative near f", _fl.covered(star) >= 0, FACILITY_LOCATION.relaxation
    )
    each = deduce(
        f"{name}: κ against the gain",
        2 * _fl.kappa <= beta * opt * _fl.gain(star) + 4 * connection,
        pointwise[FACILITY_LOCATION],
        covered,
        _fl.facts,
        estimate,
    )
    mean = average(
        ELEMENT,
        f"{name}: over the waiting elements",
        2 * ELEMENT.mean(_fl.kappa) <= beta * opt * gain + 4 * ELEMENT.mean(connection),
        each,
    )
    within_opt = assume(waiting >= 1, waiting * ELEMENT.mean(connection) <= opt)
    path = add_up(
        TIME,
        f"{name}: over the rounds",
        TIME.sum(cost) <= beta * opt * TIME.sum(gain) + 4 * opt * TIME.sum(1 / waiting),
        mean,
        within_opt,
        _step_cost(FACILITY_LOCATION),
    )
    delta = beta // 2 * (harmonic_n - 1)
    overhead = deduce(
        f"{name}: the overhead",
        4 * opt * TIME.sum(1 / waiting) <= opt * delta,
        _reciprocals,
        _ends,
        estimate,
        add_up(TIME, "1/|U| is not negative", TIME.sum(1 / waiting) >= 0, within_opt),
    )
    runs = average(
        PATH,
        f"{name}: over the runs",
        PATH.mean(TIME.sum(cost)) <= beta * opt * gained + opt * delta,
        path,
        overhead,
    )
    return deduce(f"{name}: A4", paid <= opt * (beta * gained + delta), runs, _tower)


def _against_est(problem: Problem, theorem: Fact, in_place: Term, beta: int, delta: Term) -> Fact:
    """A4 with Est/2 for OPT. It asks only LP ≤ Est, which is all that a phase of doubling has."""
    values = {opt: in_place}
    given = (substitute(h.formula, values) for h in theorem.hypotheses if not h.trust)
    upper = est <= 2 * in_place
    instance = apply(
        f"{problem.name}: A4 without OPT",
        theorem,
        values,
        assume(*(h for h in given if h != upper)),
    )
    goal = paid <= est / 2 * (beta * _gained(problem) + delta)
    return deduce(f"{problem.name}: A4 against Est", goal, instance)


_BETA = {SET_COVER: 4, MULTICOVER: 4, CIP: 6}
_plain = {problem: _without_overhead(problem, beta) for problem, beta in _BETA.items()}
_halved = _with_overhead(8)
# The connection costs add up to Est, not Est/2, so facility location needs its halved constants.
_in_a_phase = (
    *(_against_est(each, _plain[each], est / 2, _BETA[each], term(0)) for each in _BETA),
    _against_est(FACILITY_LOCATION, _halved, est, 16, 8 * (harmonic_n - 1)),
)
PROOFS = (
    Proof(
        "static-gains",
        "For LP ≤ Est ≤ 2·OPT and p* an LP optimum, E Σ_{t<τ} c(ALG_t) ≤ OPT·(β·E Σ_{t<τ} "
        "gain_t(p*) + δ) with β = 4, 4, 6, 16 for set cover, multicover, a CIP (before doubling) "
        "and facility location, where δ = 8(H_n − 1) ≤ 16·ln n; there β = 8 and δ = 4(H_n − 1) "
        "also do. For every Est ≥ LP the first bound holds with Est/2 in place of OPT.",
        (*_plain.values(), _with_overhead(16), _halved, below_printed, *_in_a_phase),
        (
            FalseVariant(
                "Set cover with β = 3",
                _plain[SET_COVER],
                paid <= opt * (3 * _gained(SET_COVER)),
                {est: 2, opt: 1},
            ),
        ),
    ),
    Proof(
        "static-gains.sharp",
        "In every state each element has gain(p*) ≥ κ/Est; in facility location gain(p*) ≥ (κ/2 − "
        "s_e)/Est, where s_e is the element's connection cost in the LP.",
        tuple(pointwise.values()),
        (
            FalseVariant(
                "Multicover: twice κ",
                pointwise[MULTICOVER],
                2 * _mc.kappa / est <= _mc.gain(star),
                {est: 1},
            ),
            FalseVariant(
                "Facility location: no connection cost",
                pointwise[FACILITY_LOCATION],
                _fl.kappa / 4 / est <= _fl.gain(star),
                {est: 1},
            ),
        ),
    ),
)
