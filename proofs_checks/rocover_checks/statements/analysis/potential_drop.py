"""§3.2.1 and §4.3, item 4: the potential falls by at least the real gain."""

from functools import partial

from rocover_checks.statements.statement import Claim, Statement
from rocover_checks.states.facts import describe_state
from rocover_checks.states.survey import Survey
from rocover_checks.verdicts.judging import Inequalities, Inequality


def falls(survey: Survey) -> Inequalities:
    survey.setting.fixed_est()
    for site in survey.sites:
        phi = site.outlook.potential
        promised, fallen = phi * site.real_gain, phi - site.next_potential
        where = partial(describe_state, site.state)
        yield Inequality("Φ·Rgain ≤ E[Φ − Φ′]", promised, fallen, where=where)


STATEMENT = Statement(
    title="The potential falls by the real gain",
    items=("§4.3, item 4",),
    hypotheses="Est is fixed. Rgain counts Sampling alone; Φ′ also reflects Backup and the "
    "arrival.",
    code="algorithm.py",
    rests_on=("monotone-augmentation",),
    claims=(
        Claim(
            id="potential-drop",
            text="Φ^t·Rgain_t ≤ E[Φ^t − Φ^{t+1}]",
            latex=r"\Phi^t\, \mathrm{Rgain}_t \le \mathbb{E}[\Phi^t - \Phi^{t+1}]",
            on_instance=falls,
        ),
    ),
)
