"""The offline problem as data: minimise ⟨c,x⟩ subject to rows ⟨a,x⟩ ≥ b and x ≥ 0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rocover.errors import InputError
from rocover.problems.plain import Costs, are_plain, exact_costs, plain_terms
from rocover.rationals import Sparse, Vector, shown, signed
from rocover.values import listed, whole


@dataclass(frozen=True)
class Row:
    """The constraint ⟨coefficients, x⟩ ≥ bound."""

    coefficients: Sparse
    bound: Fraction

    def __post_init__(self) -> None:
        """A user's integers become fractions here, or dividing them would give floats."""
        terms = self.coefficients
        if not isinstance(terms, Mapping):
            raise InputError(f"a row's coefficients are {shown(terms)}; give a dict by variable")
        if not are_plain(terms.items()):
            object.__setattr__(self, "coefficients", dict(plain_terms(terms.items(), "a row")))
        object.__setattr__(self, "bound", signed(self.bound, "a row's bound"))


@dataclass(frozen=True)
class Program:
    """A linear program with costs ≥ 0. The resources' variables come first and are the integers.

    ``upper`` has each variable's upper bound, or ``None``. ``serves`` names, for each variable
    after the resources, the element whose service it pays for. ``whole_service`` promises that
    whole resources always allow a cheapest service that is whole too.
    """

    costs: Vector
    rows: Sequence[Row]
    upper: Sequence[int | None]
    serves: Sequence[int] = ()
    whole_service: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.costs, Costs):
            object.__setattr__(self, "costs", exact_costs(listed(self.costs, "costs"), "variable"))
        for name in ("rows", "upper", "serves"):
            if type(given := getattr(self, name)) not in (list, tuple):
                object.__setattr__(self, name, listed(given, f"a program's {name}"))
        plain = set(map(type, self.upper)) <= {int, type(None)}
        if not plain or min(filter(None, self.upper), default=0) < 0:
            upper = [None if u is None else whole(u, "an upper bound") for u in self.upper]
            object.__setattr__(self, "upper", upper)
        if len(self.upper) != len(self.costs):
            raise InputError(
                f"a program has {len(self.costs)} costs, but {len(self.upper)} upper bounds"
            )
