"""What the oracle reports."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from rocover import Instance
from rocover.formats.native import to_native
from rocover.rationals import to_decimal, to_text

Status: TypeAlias = Literal["holds", "fails", "undecided"]
Value: TypeAlias = Fraction | float | int | str | Mapping[int, int] | tuple[int, ...] | None


@dataclass(frozen=True, kw_only=True)
class Divergence:
    """Where a program departs. ``step`` counts from 0, and is ``None`` for a statistical test."""

    step: int | None
    field: str
    expected: Value
    actual: Value
    rule: str
    paper: str | None = None
    resource: int | None = None

    def __str__(self) -> str:
        where = self.field + ("" if self.resource is None else f" of resource {self.resource}")
        lines = [
            where if self.step is None else f"step {self.step}, {where}",
            f"  expected  {_show(self.expected)}",
            f"  actual    {_show(self.actual)}",
            f"  rule      {self.rule}",
        ]
        return "\n".join(lines + ([f"  paper     {self.paper}"] if self.paper else []))


@dataclass(frozen=True, order=True)
class Allowance:
    """A step where the trace took the other side of a close comparison, and was followed."""

    step: int
    kind: str


@dataclass(frozen=True)
class Case:
    """Everything that fixes one driven run."""

    instance: Instance
    order: tuple[int, ...]
    seed: int
    learner: str
    est: str
    boxed: bool


@dataclass(frozen=True, kw_only=True)
class Conformance:
    """The oracle's verdict. It is true in a condition only when ``status`` is ``holds``.

    ``steps`` were replayed in ``traces`` traces, and ``steps_with_weights`` of them gave weights.
    A single trace that holds has its exact ``cost``, whether its solution is exactly ``feasible``,
    and its ``allowances``. A driven run that does not hold has its ``case`` and a
    ``reproduction``. A statistical test has its ``comparisons`` and ``false_alarm_rate``.
    """

    status: Status
    divergence: Divergence | None = None
    traces: int = 1
    steps: int = 0
    steps_with_weights: int = 0
    cost: Fraction | None = None
    feasible: bool | None = None
    allowances: tuple[Allowance, ...] = ()
    case: Case | None = None
    reproduction: str | None = None
    comparisons: int | None = None
    false_alarm_rate: Fraction | None = None
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.status == "holds"

    def to_json(self) -> dict[str, object]:
        """The object that ``rocover conform --json`` prints."""
        document: dict[str, object] = {"status": self.status}
        if self.divergence:
            document |= {key: _json(value) for key, value in vars(self.divergence).items()}
        optional = ("cost", "feasible", "comparisons", "false_alarm_rate", "reproduction")
        for key in ("traces", "steps", "steps_with_weights", *optional):
            if (value := getattr(self, key)) is not None:
                document[key] = _json(value)
        if self.case:
            document["case"] = vars(self.case) | {"instance": to_native(self.case.instance)}
        allowances = [asdict(allowance) for allowance in self.allowances]
        return document | {"allowances": allowances, "notes": list(self.notes)}

    def __str__(self) -> str:
        traces = "1 trace" if self.traces == 1 else f"{self.traces:,} traces"
        summary = f"{traces}, {self.steps:,} steps, {self.steps_with_weights:,} with weights"
        lines = [f"{self.status}: {self.divergence or summary}"]
        if self.cost is not None:
            lines.append(f"  cost      {_show(self.cost)}")
        if self.false_alarm_rate is not None:
            rate = to_decimal(self.false_alarm_rate)
            lines.append(f"  test      {self.comparisons} comparisons, false-alarm rate ≤ {rate}")
        if self.allowances:
            taken = ", ".join(f"{a.kind} at step {a.step}" for a in self.allowances[:10])
            lines.append(f"  followed  {taken}" + ", …" * (len(self.allowances) > 10))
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


def qualified(result: Conformance) -> Conformance:
    """``result``, saying what a pass has left unchecked."""
    if not result or result.steps_with_weights:
        return result
    note = "without weights, only the draws say anything of the learner"
    if not result.steps:
        note = "no element arrived, so nothing was compared"
    return replace(result, notes=(*result.notes, note))
