"""What the oracle reports."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover import Instance
from rocover.formats.native import to_native
from rocover.rationals import to_decimal, to_text
from rocover_checks.oracle.extent import Extent
from rocover_checks.oracle.margins import EST_FACTOR, REGRET_FACTOR, REGRET_TERM, Margin

Status: TypeAlias = Literal["holds", "fails", "undecided"]
Uniforms: TypeAlias = Literal["seeded", "close", "few", "all", "own"]
Value: TypeAlias = Fraction | float | int | str | Mapping[int, int] | tuple[int, ...] | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Divergence:
    """Where a program departs. ``step`` counts from 0, and is ``None`` for a statistical test."""

    step: int | None
    field: str
    expected: Value
    actual: Value
    rule: str
    paper: str | None = None
    resource: int | None = None
    names: tuple[tuple[int, str], ...] = ()

    @property
    def place(self) -> str:
        """The step, the field and the resource."""
        where = self.field + ("" if self.resource is None else f" of resource {self.resource}")
        return where if self.step is None else f"step {self.step}, {where}"

    def to_json(self) -> dict[str, object]:
        """Its keys in the JSON of a result."""
        document = {key: _json(value) for key, value in vars(self).items() if key != "names"}
        return document | (
            {"names": {str(i): name for i, name in self.names}} if self.names else {}
        )

    def __repr__(self) -> str:
        sides = f"expected {_show(self.expected):.40}, got {_show(self.actual):.40}"
        return f"<Divergence: {self.place}: {sides}>"

    def __str__(self) -> str:
        lines = [
            self.place,
            f"  expected  {_show(self.expected)}",
            f"  actual    {_show(self.actual)}",
            f"  rule      {self.rule}",
        ]
        if self.names:
            lines.insert(
                3, "  names     " + ", ".join(f"{i} is {name!r}" for i, name in self.names)
            )
        return "\n".join(lines + ([f"  paper     {self.paper}"] if self.paper else []))


@dataclass(frozen=True, order=True)
class Allowance:
    """A step where the trace took the other side of a close comparison, and was followed."""

    step: int
    kind: str


@dataclass(frozen=True, repr=False)
class DrivenCase:
    """Everything that fixes one driven run."""

    instance: Instance
    order: tuple[int, ...]
    seed: int
    learner: str
    est: str
    boxed: bool
    eta: str | None = None
    uniforms: Uniforms = "seeded"

    def to_json(self) -> dict[str, object]:
        """With the instance as native JSON."""
        return vars(self) | {"instance": to_native(self.instance)}

    def __repr__(self) -> str:
        size = f"{self.instance.size:,} × {len(self.instance.costs):,}"
        return f"<DrivenCase: {self.instance.kind}, {size}, {self.learner}, seed {self.seed}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Conformance:
    """The oracle's verdict. It is true in a condition only when ``status`` is ``holds``.

    ``steps`` were replayed in ``traces`` traces, and ``steps_with_weights`` of them gave weights.
    A single trace that holds has its exact ``cost``, whether its solution is exactly ``feasible``,
    and its ``allowances``. A driven run that does not hold has its ``case`` and a
    ``reproduction``. A statistical test has its ``comparisons`` and ``false_alarm_rate``.
    A driven pass says what it ``covered``, and how many of the program's own ``coins`` it tested.
    A failure may need ``earlier`` runs of the same process, or be shrunk from an ``original``.
    """

    status: Status
    divergence: Divergence | None = None
    traces: int = 1
    steps: int = 0
    steps_with_weights: int = 0
    cost: Fraction | None = None
    feasible: bool | None = None
    allowances: tuple[Allowance, ...] = ()
    case: DrivenCase | None = None
    reproduction: str | None = None
    comparisons: int | None = None
    false_alarm_rate: Fraction | None = None
    notes: tuple[str, ...] = ()
    covered: Extent | None = None
    coins: int | None = None
    earlier: tuple[DrivenCase, ...] = ()
    original: Divergence | None = None

    def __bool__(self) -> bool:
        return self.status == "holds"

    def to_json(self) -> dict[str, object]:
        """The object that ``rocover conform --json`` prints."""
        document: dict[str, object] = {"status": self.status}
        if self.divergence:
            document |= self.divergence.to_json()
        optional = ("cost", "feasible", "coins", "comparisons", "false_alarm_rate", "reproduction")
        for key in ("traces", "steps", "steps_with_weights", *optional):
            if (value := getattr(self, key)) is not None:
                document[key] = _json(value)
        for key in ("covered", "case", "original"):
            if part := getattr(self, key):
                document[key] = part.to_json()
        allowances = [asdict(allowance) for allowance in self.allowances]
        return document | {"allowances": allowances, "notes": list(self.notes)}

    def __repr__(self) -> str:
        what = self.divergence.place if self.divergence else self._summary()
        return f"<Conformance: {self.status}: {what}>"

    def _summary(self) -> str:
        traces = "1 trace" if self.traces == 1 else f"{self.traces:,} traces"
        return f"{traces}, {self.steps:,} steps, {self.steps_with_weights:,} with weights"

    def __str__(self) -> str:
        lines = [f"{self.status}: {self.divergence or self._summary()}"]
        lines += self.covered.lines() if self.covered else []
        if self.cost is not None:
            lines.append(f"  cost      {_show(self.cost)}")
        if self.false_alarm_rate is not None:
            rate = to_decimal(self.false_alarm_rate)
            what = (
                f"{self.coins:,} of its own coins" if self.coins else f"{self.comparisons} counts"
            )
            lines.append(f"  tested    {what}; a correct program fails with probability ≤ {rate}")
        if self.allowances:
            taken = ", ".join(f"{a.kind} at step {a.step}" for a in self.allowances[:10])
            lines.append(
                f"  accepted  the other side of a close comparison: {taken}"
                + ", …" * (len(self.allowances) > 10)
            )
        if self.case:
            size = f"{self.case.instance.size:,} × {len(self.case.instance.costs):,}"
            lines.append(f"  instance  {self.case.instance.kind}, elements × resources = {size}")
        lines += [f"  note      {note}" for note in self.notes]
        return "\n".join(lines + (["reproduce:", self.reproduction] if self.reproduction else []))


def _json(value: Value) -> object:
    if isinstance(value, Mapping):
        return {str(i): copies for i, copies in value.items()}
    if isinstance(value, tuple):
        return list(value)
    return to_text(value) if isinstance(value, Fraction) else value


def _show(value: Value) -> str:
    if isinstance(value, Fraction):
        text, decimal = to_text(value), to_decimal(value, 17)
        if len(text) > 24:
            return f"≈ {decimal}"
        return text if value.denominator == 1 else f"{text} ≈ {decimal}"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f'"{i}": {copies}' for i, copies in value.items()) + "}"
    if isinstance(value, tuple):
        return " or ".join(map(str, value[:10])) + " or …" * (len(value) > 10)
    return "nothing" if value is None else str(value)


def qualified(result: Conformance, margin: Margin) -> Conformance:
    """``result``, saying what a pass has left unchecked."""
    if not result:
        return result
    notes = []
    if margin.guarantees:
        notes.append(
            f"on these runs κ, Backup, the costs and the weights were valid, Est was at most "
            f"{EST_FACTOR} times the optimum, and no one resource gained more than "
            f"{REGRET_FACTOR}·(the learner's gain) + {REGRET_TERM}·max(1, ln d). That is evidence "
            "for the theorem with other constants, not a proof"
        )
        if result.false_alarm_rate is None:
            notes.append("the probabilities of the draws were not tested; that takes many runs")
    if not result.steps:
        notes.append("no element arrived, so nothing was compared")
    elif not result.steps_with_weights:
        notes.append("without weights, only the draws say anything of the learner")
    return replace(result, notes=(*result.notes, *notes))
