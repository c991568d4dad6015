"""§4.1, minimality, repaired: aug(e, R) ≤ c(R′∖R) + the cost of satisfying e in full from R′."""

from rocover_checks.proofs.language import (
    Fact,
    FalseVariant,
    Operand,
    Proof,
    add_up,
    apply,
    assume,
    deduce,
    equal,
    together,
    variable,
)
from rocover_checks.proofs.lemmas.entropy import RESOURCE
from rocover_checks.proofs.lemmas.problems import (
    ARRIVAL,
    CIP,
    COINS,
    ELEMENT,
    FACILITY_LOCATION,
    MULTICOVER,
    PROBLEMS,
    SET_COVER,
    Problem,
    c,
    cheapest,
    est,
    held,
    later,
    offer,
    opt,
    owned,
    pick,
)
from rocover_checks.proofs.theorems.feasible_weights import affordable, lp_cost
from rocover_checks.proofs.theorems.monotone_augmentation import grown, views

bought = RESOURCE.sum(c * (later - owned))


def _within(problem: Problem, *using: Fact) -> Fact:
    return deduce(
        f"{problem.name}: minimality",
        problem.now.kappa <= bought + problem.view(later).kappa,
        views(problem),
        *using,
    )


def _priced(problem: Problem, price: Operand) -> Fact:
    goal = price * (held(later) - held(owned)) <= bought
    return together(
        add_up(RESOURCE, f"{problem.name}: new sets are paid for", goal, views(problem), grown),
        add_up(
            RESOURCE, f"{problem.name}: buying costs something", bought >= 0, views(problem), grown
        ),
    )


_new_offer = add_up(
    RESOURCE,
    "The best new offer was open before, at the price of its facility",
    FACILITY_LOCATION.now.kappa * RESOURCE.sum(pick(later))
    <= RESOURCE.sum(pick(later) * offer(later)) + bought,
    views(FACILITY_LOCATION),
    grown,
)
set_cover = _within(SET_COVER, _priced(SET_COVER, cheapest))
multicover = _within(MULTICOVER, _priced(MULTICOVER, 1))
facility_location = _within(FACILITY_LOCATION, _new_offer)

# In a CIP, if y completes R′ to a full cover, then (R′∖R) + y is an augmentation of R.
y = variable("y", ARRIVAL, COINS, ELEMENT, RESOURCE)
_row, _joint = CIP.now, later - owned + y
_split = add_up(
    RESOURCE,
    "CIP: coverage adds up",
    equal(_row.covered(_joint), _row.covered(later) - _row.covered(owned) + _row.covered(y)),
)
_meets = deduce(
    "CIP: (R′∖R) + y covers b",
    _row.cap <= _row.covered(_joint),
    _split,
    assume(_row.covered(later) + _row.covered(y) >= 1),
    add_up(
        RESOURCE,
        "CIP: its coverage is not negative",
        _row.covered(_joint) >= 0,
        _row.facts,
        grown,
        assume(y >= 0),
    ),
)
_costs = add_up(
    RESOURCE, "CIP: its cost", equal(RESOURCE.sum(c * _joint), bought + RESOURCE.sum(c * y))
)

# An optimal solution meets the LP's constraints, so it can stand for p*.
below_opt = {
    problem: apply(
        f"{problem.name}: κ ≤ OPT",
        affordable[problem],
        {est: opt},
        problem.now.facts,
        problem.relaxation,
        assume(lp_cost(problem) <= opt),
    )
    for problem in PROBLEMS
}

PROOFS = (
    Proof(
        "minimal-augmentation",
        "For R ⊆ R′, aug(e, R) ≤ c(R′∖R) + the cost of satisfying e in full from R′, in all four "
        "problems. Outside a CIP that last cost is aug(e, R′), as printed. In every state κ ≤ OPT.",
        (set_cover, multicover, _meets, _costs, facility_location, *below_opt.values()),
        (
            FalseVariant(
                "Set cover: half the purchase",
                set_cover,
                SET_COVER.now.kappa <= bought / 2 + SET_COVER.view(later).kappa,
            ),
            FalseVariant(
                "Set cover: κ < OPT", below_opt[SET_COVER], SET_COVER.now.kappa < opt, {c: 1}
            ),
            FalseVariant(
                "CIP: R′∖R alone covers b",
                _meets,
                _row.cap <= _row.covered(later) - _row.covered(owned),
            ),
        ),
    ),
)
