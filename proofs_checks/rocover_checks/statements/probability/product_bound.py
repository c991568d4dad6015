"""Claim B.1: independent chances a_k give at least one success with probability ≳ min(1, Σa).

As printed it allows any a_k ≥ 0. The paper applies it only to probabilities.

The theorems are in proofs/coq/Theorems/Probability.v.
"""

from collections.abc import Callable
from functools import partial

from rocover import CappedGain
from rocover.algorithm import Arrival
from rocover.rationals import ONE, Vector
from rocover.reals import exp, rational_sum, real_product
from rocover_checks.faults.in_algorithm import RATE_WITHOUT_EST
from rocover_checks.statements.domains.coins import TERMS, Terms
from rocover_checks.statements.statement import Claim, Erratum, OnNumbers, Statement
from rocover_checks.states.analysis import Analysis
from rocover_checks.verdicts.inequality import Inequalities, Inequality, Skip, condition, ratio


def _some_success(a: Vector) -> Inequality:
    success, expected = 1 - real_product([1 - x for x in a]), min(ONE, rational_sum(a))
    part = "(1−1/e)·min(1,Σa) ≤ 1 − Π(1−a)"
    return Inequality(part, (1 - exp(-1)) * expected, success, ratio(success, expected))


def _poisson(a: Vector) -> Inequality:
    return Inequality("1 − e^{−Σa} ≤ 1 − Π(1−a)", 1 - exp(-rational_sum(a)), _some_success(a).rhs)


def _probabilities(terms: Terms) -> Vector:
    if any(a > 1 for a in terms.a):
        raise Skip("needs every a in [0,1]")
    return terms.a


def corrected(terms: Terms) -> Inequalities:
    yield _some_success(_probabilities(terms))


def sharp(terms: Terms) -> Inequalities:
    yield _poisson(_probabilities(terms))


def as_printed(terms: Terms) -> Inequalities:
    yield _some_success(terms.a)


def on_own_row(
    bound: Callable[[Vector], Inequality], analysis: Analysis, arrival: Arrival
) -> Inequalities:
    """The coins that could help the arriving element. In a CIP each has the bias q − ⌊q⌋."""
    if arrival.kappa and isinstance(arrival.gain, CappedGain):
        rates = [arrival.rates[i] for i, _ in arrival.gain.terms]
        a = [q % 1 for q in rates] if analysis.problem.repeatable else rates
        yield condition("a ≤ 1", max(a, default=ONE), ONE)
        yield bound(a)


COUNTEREXAMPLE = {"a": [2, 2]}

_BOUND = r"\left(1 - \frac{1}{e}\right) \min\left(1, \sum_k a_k\right) \le 1 - \prod_k (1-a_k)"

ERRATUM = Erratum(
    title="Claim B.1 needs probabilities",
    place="Claim B.1",
    claim="product-bound.printed",
    printed="1 − Π(1 − a_k) ≥ (1 − 1/e)·min(1, Σa) for all non-negative a_k.",
    counterexample="a = (2, 2) makes the left side 0.",
    repair="Require every a_k in [0,1].",
    affects="Nothing: the paper applies it only to probabilities.",
    case=COUNTEREXAMPLE,
)

STATEMENT = Statement(
    title="At least one success",
    items=("Claim B.1",),
    section="B",
    hypotheses="Every a_k lies in [0,1].",
    code="algorithm.py",
    module=__name__,
    claims=(
        Claim(
            id="product-bound",
            text="(1 − 1/e)·min(1, Σa) ≤ 1 − Π(1 − a_k), for a_k in [0,1]",
            latex=_BOUND,
            attained="(1 − Π(1−a))/min(1, Σa)",
            on_numbers=OnNumbers(TERMS, corrected),
            on_arrival=partial(on_own_row, _some_success),
            form="on the coins that could help each arriving element",
            theorem="product_bound",
            faults=(RATE_WITHOUT_EST,),
            examples=({"a": ["1/32"] * 32},),
        ),
        Claim(
            id="product-bound.sharp",
            text="1 − e^{−Σa} ≤ 1 − Π(1 − a_k)",
            latex=r"1 - e^{-\sum_k a_k} \le 1 - \prod_k (1-a_k)",
            on_numbers=OnNumbers(TERMS, sharp),
            on_arrival=partial(on_own_row, _poisson),
            form="on the coins that could help each arriving element",
            theorem="product_bound_sharp",
            faults=(RATE_WITHOUT_EST,),
        ),
        Claim(
            id="product-bound.printed",
            text="the same bound for all a_k ≥ 0",
            latex=r"a_k \ge 0 \Rightarrow " + _BOUND,
            attained="(1 − Π(1−a))/min(1, Σa)",
            on_numbers=OnNumbers(TERMS, as_printed),
            theorem="product_bound_printed",
            errata=(ERRATUM,),
            examples=(COUNTEREXAMPLE,),
        ),
    ),
)
