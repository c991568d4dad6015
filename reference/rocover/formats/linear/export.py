"""From an instance to a model whose numbers are all decimals and whose names can all be spelt."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from rocover.errors import InputError, LimitError
from rocover.formats.linear.model import OBJECTIVE, Column, Constraint, LinearModel
from rocover.formats.linear.notes import Notes, rounded
from rocover.problems import Instance, is_paper_problem
from rocover.rationals import MAX_DIGITS, ONE, parse, to_decimal, to_text

_RESERVED = re.compile(
    rf"{OBJECTIVE}|(?:serve|link)_\d+|bnd|marker|name|rows|columns|rhs|ranges|bounds?|endata|end"
    r"|obj(?:sense|name).*|(?:min|max)(?:imi[sz]e|imum)?|st|s\.t\.?|st\.|subject|such|free|sos|sets"
    r"|bin(?:ary|aries)?|gen(?:erals?)?|int(?:egers?)?|semis?|lazy|user|pwlobj|indicators"
    r"|[cq]section|qc?matrix|quadobj|delayedrows|modelcuts|usercuts|lazycons|gencons|pwl(?:nam|con)",
    re.IGNORECASE,
)
_LARGEST_WHOLE_SCALE = 10**6
_TOO_LONG = 10**MAX_DIGITS


def to_model(instance: Instance, spelling: re.Pattern[str]) -> tuple[LinearModel, Notes]:
    """The offline program of ``instance``. ``spelling`` matches the names that a format allows."""
    if not is_paper_problem(instance):
        raise InputError(f"{instance.kind} would not read back from MPS or LP; write it as json")
    program, notes = instance.program(range(instance.size)), Notes(instance.kind)
    resources = len(instance.costs)
    names = _written(instance.names.resources, resources, "column", spelling, notes)
    names += [f"serve_{k}" for k in range(len(program.serves))]
    model = LinearModel()
    for i, (name, cost, upper) in enumerate(zip(names, program.costs, program.upper, strict=True)):
        column = Column(name, cost=cost, integer=i < resources, upper=ONE if upper else None)
        if cost.denominator > 1 and (written := parse(_within_limit(rounded(cost)))) != cost:
            _within_limit(to_text(cost))
            column.cost, notes.costs[name] = written, cost
        model.columns.append(column)

    elements = iter(_written(instance.names.elements, instance.size, "row", spelling, notes))
    for k, row in enumerate(program.rows):
        name = f"link_{k}" if program.serves and row.bound == 0 else next(elements)
        scale = _scale({a.denominator for a in row.coefficients.values()})
        terms = {i: a if scale == 1 else a * scale for i, a in row.coefficients.items()}
        model.rows.append(Constraint(name, terms=terms, bound=row.bound * scale))
    return model, notes


def decimal(value: Fraction) -> str:
    """The exact digits of a number whose denominator divides a power of ten."""
    if value.denominator == 1 and abs(value.numerator) < 10**17:
        return str(value.numerator)
    digits = value.numerator.bit_length() + value.denominator.bit_length()
    return _within_limit(to_decimal(value, max(digits, 17)))


def _within_limit(number: str) -> str:
    try:
        parse(number)
    except InputError as error:
        raise LimitError(f"the file could not be read back: {error}") from None
    return number


def _scale(denominators: set[int]) -> Fraction:
    """A factor that makes a row decimal, and stays in the range where solvers are accurate."""
    common = 1
    for denominator in denominators:
        common = math.lcm(common, denominator)
        if common >= _TOO_LONG:
            raise LimitError(
                f"a row's common denominator is longer than the limit of {MAX_DIGITS:,} digits; "
                "native JSON needs none"
            )
    if pow(10, common.bit_length(), common) == 0:
        return ONE
    shift = 0 if common <= _LARGEST_WHOLE_SCALE else len(str(common)) - 1
    return Fraction(common, 10**shift)


def _written(
    names: Sequence[str], count: int, axis: str, spelling: re.Pattern[str], notes: Notes
) -> list[str]:
    """The names themselves if the format can take them all, and otherwise made-up ones."""
    usable = all(spelling.fullmatch(name) and not _RESERVED.fullmatch(name) for name in names)
    if usable and len(set(names)) == count:
        return list(names)
    made_up = [f"{'r' if axis == 'row' else 'x'}{k}" for k in range(count)]
    if names:
        notes.names.update({(axis, new): name for new, name in zip(made_up, names, strict=True)})
    else:
        notes.unnamed.add(axis)
    return made_up
